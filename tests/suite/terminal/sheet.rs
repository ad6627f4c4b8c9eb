//! Reading, correcting and saving a sheet.

use std::fs;

use super::pty::{ALT_DOWN, ALT_UP, GIBBS, Home, SHIFT_RIGHT, Terminal};

const CLEAR_LINE: &str = "\x15";

fn three_inputs(home: &Home) -> Terminal {
    let mut terminal = home.opens(&[]);
    terminal
        .send("let a = 2\rlet b = a * 100\rb + 1\r")
        .shows("3› b + 1")
        .shows("   201")
        .shows("4›");
    terminal
}

#[test]
fn a_fix_runs_the_later_inputs_again_and_can_be_undone() {
    let mut terminal = three_inputs(&Home::new());
    terminal
        .send(":fix 1\r")
        .shows("fixing input 1")
        .send("5\r")
        .shows("2501")
        .shows("1› let a = 25");
    terminal.send(":undo\r").shows("   201").misses("2501");
}

#[test]
fn alt_and_the_arrows_move_through_the_inputs_and_esc_leaves_them() {
    let mut terminal = three_inputs(&Home::new());
    terminal.send("half").send(&ALT_UP.repeat(3)).shows("fixing input 1");
    terminal.send(ALT_DOWN).shows("fixing input 2").send("0").shows("a * 1000");
    terminal.send("\x1b").shows("4› half").misses("1000");
}

#[test]
fn a_fix_that_fails_keeps_the_sheet_and_what_was_typed() {
    let mut terminal = three_inputs(&Home::new());
    terminal.send(":fix 1\r").shows("fixing").send(" + nope\r").shows("kept the last good result");
    terminal.shows("1› let a = 2 + nope").shows("   201");
    terminal.send("\x7f\x7f\x7f\x7f1\r").shows("   301").misses("error");
}

#[test]
fn an_input_that_loses_its_variable_stays_on_the_sheet() {
    let mut terminal = three_inputs(&Home::new());
    terminal.send(":drop 1\r").shows("an input now fails (1)").shows("2› b + 1").misses("201");
    terminal.send(":fix 1\r").shows("fixing").send(CLEAR_LINE).send("b = 7\r").shows("   8");
}

#[test]
fn the_editor_has_the_keyboard_to_itself() {
    let home = Home::new();
    home.write(
        "editor",
        "echo which; read value; sed \"s/= 2/= $value/\" \"$1\" > new; cat new > \"$1\"",
    );
    for (term, enter) in [("xterm", "\r"), ("dumb", "\n")] {
        let mut terminal = home.runs(&["/usr/bin/env", "EDITOR=sh editor", GIBBS], term);
        terminal.shows("gibbs").send(&format!("let a = 2{enter}a * 100 + 1{enter}")).shows("201");
        terminal.send(&format!(":edit{enter}")).shows("which").send("7\n").shows("701");
        terminal.send(&format!("a * 9{enter}")).shows("63");
    }
}

#[test]
fn an_edit_that_fails_comes_back_to_the_editor() {
    let home = Home::new();
    home.write("editor", "cp \"$1\" seen; sed 's/nope/5/; s/= 2/= nope/' seen > \"$1\"");
    let mut terminal = home.runs(&["/usr/bin/env", "VISUAL=sh editor", GIBBS], "xterm");
    terminal.shows("gibbs").send("let a = 2\ra * 100\r").shows("200");
    terminal.send(":edit\r").shows(":edit opens your text again").send("a + 40\r").shows("42");
    terminal.send(":edit\r").shows("500").shows("45");
}

#[test]
fn a_script_is_read_under_its_prose_and_moving_brings_its_charts() {
    let home = Home::new();
    let script = "// First a line,\n// then a bend.\nlet k = 2;\nshow(\"Line\", plot(|x| k * x, 0, 1));\n\
                  show(\"Bend\", plot(|x| x^k, 0, 1));\n";
    home.write("a.rhai", script);
    let mut terminal = home.opens(&["-i", "a.rhai"]);
    terminal.shows("Chart 2/2").shows("4›").send(&ALT_UP.repeat(2)).shows("Chart 1/2");
    terminal.shows("First a line, then a bend.").shows("1› let k = 2;");
}

#[test]
fn corrections_to_a_watched_file_are_not_lost_without_a_word() {
    let home = Home::new();
    home.write("a.rhai", "let k = 2;\nshow(k * 100);\n");
    let mut terminal = home.opens(&["-i", "a.rhai"]);
    terminal
        .shows("200")
        .shows("3›")
        .send(":fix 1\r")
        .shows("fixing")
        .send(CLEAR_LINE)
        .send("k = 3\r");
    terminal.shows("300").shows(":save! a.rhai");
    home.write("a.rhai", "let k = 4;\nshow(k * 100);\n");
    terminal.shows("400").shows("your corrections").send(":undo\r").shows("300");
    terminal.send("k + 50\r").shows("53").send(":save! a.rhai\r").shows("show(k + 50)");
    assert_eq!(home.read("a.rhai"), "let k = 3;\nshow(k * 100);\nshow(k + 50);\n");
}

#[test]
fn a_saved_sheet_reopens_with_its_tables_comments_and_parameters() {
    let home = Home::new();
    let mut terminal = home.opens(&[]);
    terminal.send("// A remark\rP = param(\"P\", 1 atm)\rlet t = table(\"p\", [P * 100]);\r");
    terminal
        .shows("Table 1/1")
        .send(SHIFT_RIGHT)
        .shows("120")
        .send(":save a.rhai\r")
        .shows("wrote");
    home.opens(&["-i", "a.rhai"]).shows("A remark").shows("120").shows("P ◂ 1.2 atm ▸");
}

#[test]
fn a_watched_script_follows_its_imports() {
    let home = Home::new();
    fs::create_dir(home.path().join("lib")).unwrap();
    home.write("lib/k.rhai", "fn k() { 111 }");
    home.write("a.rhai", "import \"lib/k\" as m;\nshow(m::k());\n");
    let mut terminal = home.opens(&["-i", "a.rhai"]);
    terminal.shows("111").shows("3›");
    home.write("lib/k.rhai", "fn k() { 222 }");
    terminal.shows("222");
}

#[test]
fn formulas_have_subscripts_on_the_screen_alone() {
    let home = Home::new();
    let mut terminal = home.opens(&[]);
    terminal
        .send("table(\"name\", [\"COCl2(g)\", \"Ca2+\", \"V2\", \"R134a\"])\r")
        .shows("│ COCl₂(g)");
    terminal.shows("│ Ca2+").shows("│ V2").shows("│ R134a").send(":export a.csv\r").shows("wrote");
    assert!(home.read("a.csv").contains("COCl2(g)"));
}

#[test]
fn a_wide_table_gets_the_room_that_it_needs() {
    let mut terminal = Terminal::new();
    terminal.send("reaction(\"COCl2 = CO + Cl2\").table([300 K, 400 K])\r").shows("Table 1/1");
    for (rows, columns) in [(50, 160), (36, 120)] {
        terminal.resize(rows, columns).until("the screen's last row", |screen| {
            screen
                .contents()
                .lines()
                .nth(usize::from(rows) - 1)
                .is_some_and(|row| row.contains("F1"))
        });
        terminal.shows(" Kp ").misses("more ▸");
    }
}

#[test]
fn the_plain_interface_corrects_too() {
    let said =
        Home::new().says(&[], "let a = 2\na * 100\n:fix 1\nlet a = 3\n:fix 2\n\na\n:drop 7\n");
    assert!(said.starts_with("200\n300\nreplaced input 1; :undo takes that back\n3\n"), "{said}");
    assert!(said.contains("numbered from 1 to 3"), "{said}");
}

#[test]
fn a_script_is_saved_with_semicolons_and_shows_what_the_sheet_did() {
    let home = Home::new();
    let said = home
        .says(&[], "a = 2 // two\nfn f(x) { 1 }\nfn f(y) { 2 }\na + 1\nlet b = _\n:save s.rhai\n");
    let expected = "let a = 2; // two\n/* Defined again below: fn f(x) { 1 } */\nfn f(y) { 2 }\n\
                    let ans = a + 1; show(ans);\nlet b = ans;\n";
    assert_eq!(home.read("s.rhai"), expected);
    assert!(said.contains("the last definition of f"), "{said}");
}

#[test]
fn the_first_commands_keep_their_abbreviations() {
    let said = Home::new().says(&[], ":d 3\npi\n:e\n:res\n:resu\n");
    for expected in ["3.14\n", ":export needs an argument", "started again", "no session to resume"]
    {
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn the_oldest_results_go_before_the_memory_is_full() {
    // Twenty tables of 32 MiB each. Their last row, which holds that, is never in view.
    let mut terminal = Terminal::new();
    terminal
        .send("let s = \"x\"; for i in 0..25 { s += s; } let cells = []; cells.pad(999, ());\r");
    for number in 2..=21 {
        terminal.send("let t = table(\"s\", cells + [s] + cells);\r");
        terminal.shows(&format!("{number}› let t")).shows(&format!("table {}:", number - 1));
    }
    terminal.send("\x1b[1;5H").shows("was let go");
}

#[test]
fn the_sheet_is_exported_as_it_stands_after_a_correction() {
    let home = Home::new();
    let mut terminal = three_inputs(&home);
    terminal.send("// Why <b>so</b>\rplot(|x| b * x, 0, 1)\r").shows("Chart 1/1");
    terminal.send(":fix 1\r").shows("fixing").send("5\r").shows("replaced input 1");
    terminal.send(":export a.html\r").shows("the whole sheet");
    let page = home.read("a.html");
    assert!(
        page.contains("2501") && page.contains("<svg") && page.contains("Why &lt;b&gt;so"),
        "{page}"
    );
}
