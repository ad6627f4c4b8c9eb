//! Labelled answers, their changes, and sweeps in the interface.

use super::pty::{Home, SHIFT_RIGHT, Terminal};

fn doubling() -> Terminal {
    let mut terminal = Terminal::new();
    terminal
        .send("let x = param(\"x\", 10 m, 0 m, 20 m)\rshow(\"Twice\", 2 * x)\r")
        .shows("│ Twice  20 m");
    terminal
}

#[test]
fn an_answer_shows_its_change_from_the_last_step_or_from_the_pin() {
    let mut terminal = doubling();
    terminal.send(SHIFT_RIGHT).shows("22 m  +2 m").send(SHIFT_RIGHT).shows("24 m  +2 m");
    terminal.send(":pin\r").shows("Answers, pinned").send(SHIFT_RIGHT).shows("26 m  +2 m");
    terminal.send(SHIFT_RIGHT).shows("28 m  +4 m").send(":pin off\r").misses("Answers, pinned");
    terminal.send(":set x 1 m\r").shows("2 m  -26 m");
}

#[test]
fn a_sweep_gives_a_table_and_leaves_the_session_as_it_was() {
    let mut terminal = doubling();
    terminal.send(":sweep x\r").shows("Twice [m]").shows("of 21");
    terminal.send(":sweep x 100 cm 3 m 3\r").shows("x [cm]").send(":export a.csv\r").shows("wrote");
    assert_eq!(
        terminal.home().read("a.csv"),
        "x [cm],Twice [cm]\n100.0,200.0\n200.0,400.0\n300.0,600.0\n"
    );
    terminal.send("x * 7\r").shows("70 m").send(":sweep x 1 30\r").shows("outside its range");
}

#[test]
fn ctrl_c_stops_a_sweep_and_keeps_its_rows() {
    let mut terminal = doubling();
    terminal.send("while x > 11 m {}\r:sweep x\r").shows("12 of 21").send("\x03");
    terminal.shows("interrupted after 12 of 21 cases").shows("Twice [m]");
}

#[test]
fn a_text_that_a_closure_holds_is_still_its_parameter() {
    let mut terminal = Terminal::new();
    terminal.send("let s = param(\"s\", \"abc\"); let f = || s; 6 * 7\r").shows("42").shows("2›");
    assert!(!terminal.shows(" s = abc").parser.screen().contents().contains("then"));
}

#[test]
fn the_control_follows_an_assignment_to_its_variable() {
    let mut terminal = doubling();
    terminal.send("x = 7.m\r").shows("x ◂ 7 m ▸").shows("│ Twice  14 m");
    terminal.send(SHIFT_RIGHT).shows("│ Twice  16 m").send("x = 99 m\r").shows("outside its range");
    terminal.send("let k = 3; x = k * x;\r").shows("x ◂ 8 m ▸ then 24 m");
}

/// The temperatures are those of the worksheet that the example comes from.
#[test]
fn phosgene_opens_on_its_dissociation_and_a_step_moves_curve_and_answers() {
    let mut terminal = Home::new().opens(&["example", "phosgene", "-i"]);
    terminal.shows("Dissociation at 1 atm").shows("│ T at 50%  748.091 K").shows("P ◂ 1 atm ▸");
    terminal.send(SHIFT_RIGHT).shows("Dissociation at 1.2 atm").misses("748.091");
}
