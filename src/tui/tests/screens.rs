use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::tui::areas::Focus;
use crate::tui::keys::{self, KEYS};
use crate::workbench::TRY_FIRST;
use crate::workbench::commands::COMMANDS;

const FIRST_MINUTE: [&str; 5] = [
    r#"let rx = reaction("COCl2 = CO + Cl2")"#,
    r#"let P = param("P", 1.atm, 0.1.atm, 100.atm)"#,
    "rx.t_for_alpha(0.5, P)",
    r#"let t = table("T", steps(300.K, 1200.K, 25.K)).col("α", |T| rx.alpha(T, P));"#,
    "plot(t)",
];

fn after_first_minute(mut user: User) -> User {
    FIRST_MINUTE.iter().for_each(|input| _ = user.enters(input));
    user
}

#[test]
fn at_three_sizes() {
    let (mut newcomer, mut user) = (User::new(), after_first_minute(User::new()));
    for size in [(80, 24), (160, 50), (40, 12)] {
        (newcomer.size, user.size) = (size, size);
        let first = newcomer.sees().replace(env!("CARGO_PKG_VERSION"), "X.Y.Z");
        let screens = [first, user.sees(), user.presses("F6 F6 Left").sees()];
        user.presses("Esc");
        insta::assert_snapshot!(format!("{}x{}", size.0, size.1), screens.join("\n"));
    }
}

#[test]
fn the_three_things_to_try_work() {
    for (index, code) in TRY_FIRST.iter().enumerate() {
        let mut user = User::new();
        user.presses(&format!("Tab {}Tab", "Down ".repeat(index)));
        assert_eq!(user.typed(), *code);
        user.size = (100, 500);
        user.presses("Enter").misses("error").misses("warning");
    }
}

#[test]
fn ascii_screens_hold_nothing_else() {
    let ascii = |start: &mut Start, _: &std::path::Path| {
        (start.appearance.ascii, start.appearance.braille) = (true, false);
    };
    let mut user = after_first_minute(User::starting(ascii));
    for keys in ["F6", "F6", "F4", "F1", "F2", "Esc Up Up", "Ctrl-R", "Esc F3"] {
        let screen = user.presses(keys).sees();
        assert!(screen.is_ascii(), "{screen}");
    }
}

#[test]
fn control_characters_never_reach_the_screen() {
    let mut user = User::new();
    user.enters("let s = \"\\x1b[2J\"; param(s, s); show(table(s, [s])); print(s); // \x1b\u{9b}");
    for keys in ["Up", "Ctrl-R", "Esc F2", "F4 Left"] {
        let screen = user.presses(keys).sees();
        assert!(!screen.contains(|c: char| c.is_control() && c != '\n'), "{screen:?}");
    }
}

#[test]
fn a_long_wide_table_scrolls_under_its_header() {
    let mut user = User::new();
    user.enters("let a = steps(1, 100000, 1); let t = table(\"n\", a);");
    user.enters("for i in 0..12 { t = t.col(`column${i}`, a) } t").finds("more ▸");
    user.presses("F6 End").finds("column0").finds("100000 of 100000");
    user.presses("Right").misses("column0").finds("◂ more").presses("Home PgDn").finds("10-19 of");
}

#[test]
fn earlier_results_come_back() {
    let mut user = User::new();
    user.enters("table(\"first\", [1])").enters("table(\"second\", [2])").finds("Table 2/2");
    user.presses("F7").finds("Table 1/2").finds("│ first");
    user.presses("F6").types("]").finds("Table 2/2").presses("Enter").misses("Session");
    user.types("1").finds("Session");
    assert_eq!((user.typed(), user.screen.focus), ("1", Focus::Session));
}

#[test]
fn f7_and_f8_go_through_both_kinds_in_the_order_made() {
    let mut user = User::new();
    user.size = (40, 12);
    user.enters("plot(|x| x, 0, 1)")
        .enters("table(\"n\", [1])")
        .enters("plot(|x| -x, 0, 1)")
        .sees();
    user.presses("F7").finds("Table 1/1").presses("F7 F7").finds("Chart 1/2");
    user.presses("F8").finds("Table 1/1").presses("F8 F8").finds("Chart 2/2");
}

#[test]
fn a_long_answer_gets_the_room_of_the_results() {
    let mut user = User::new();
    user.enters("table(\"n\", [1])").enters("for i in 0..15 { print(`line ${i}.`) }");
    user.finds("line 0.").misses("Table").enters("1").finds("Table");
}

#[test]
fn the_session_scrolls_to_both_ends() {
    let mut user = User::new();
    user.enters("for i in 0..500 { print(`line ${i}.`) }").finds("line 499.");
    user.presses("PgUp").misses("line 499.").finds("line 479.");
    user.presses("Ctrl-Home").finds("› for i").presses("PgDn").finds("line 20.").misses("› for");
    user.types("x").finds("line 499.");
}

#[test]
fn help_is_searched_by_typing_and_opens_on_the_call_at_the_cursor() {
    let mut user = User::new();
    user.presses("F1").types("undo").finds("Ctrl-_").misses("Ctrl-Y");
    user.presses("Esc").types("solve(1, ").presses("F1").finds("Search: solve").finds("Example");
}

#[test]
fn every_key_in_the_table_can_be_pressed_and_is_documented() {
    let manual = include_str!("../../../docs/interface.md");
    for group in KEYS {
        for (names, action) in group.bindings.iter().flat_map(|binding| binding.keys) {
            for name in names.split(' ') {
                assert_eq!(keys::action(key(name), &[group.scope]), Some(*action), "{name}");
                assert!(manual.contains(&format!("`{name}`")), "the manual lacks {name}");
            }
        }
    }
    for command in COMMANDS {
        let usage = command.usage.replace('|', "\\|");
        assert!(manual.contains(&format!("`{usage}`")), "the manual lacks {usage}");
    }
}

fn any_key() -> impl Strategy<Value = &'static str> {
    let keys = KEYS.iter().flat_map(|group| group.bindings).flat_map(|binding| binding.keys);
    prop::sample::select(keys.filter_map(|(names, _)| names.split(' ').next()).collect::<Vec<_>>())
}

#[test]
fn no_keys_at_any_size_make_it_panic() {
    let texts = prop::sample::select(&["rx.", "温n\u{307}", "f(\"", "\\al", ":th", "\n", "1"][..]);
    let sizes = prop_oneof![(0..12_u16, 0..8_u16), (0..130_u16, 0..50_u16)];
    let moves = (any_key(), prop::option::weighted(0.3, texts), sizes);
    let user = std::cell::RefCell::new(after_first_minute(User::new()));
    let config = ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() };
    proptest!(config, |((name, text, size) in moves)| {
        let user = &mut *user.borrow_mut();
        user.size = size;
        let screen = user.types(text.unwrap_or_default()).presses(name).sees();
        prop_assert!(screen.lines().count() <= size.1.into());
    });
}
