use std::fs;

use super::*;
use crate::tui::screen::Request;

#[test]
fn a_saved_session_runs_as_a_script_and_shows_the_same() {
    let mut user =
        User::starting(|_, home| fs::write(home.join("init.rhai"), "let k = 7").unwrap());
    let path = user.finds("Three things to try").path("session.rhai");
    user.enters("fn f(x) { x * 3 }")
        .enters("nope")
        .enters("let a = f(k)\na * 100")
        .enters("ans + 1");
    user.enters(&format!(":save {path}")).enters(&format!(":save {path}")).finds("exists");
    User::new().enters(&format!(":load {path}")).finds("2100").finds("2101").misses("error");
}

#[test]
fn export_overwrites_only_when_asked() {
    let mut user = User::new();
    let path = user.path("t.csv");
    fs::write(&path, "precious").unwrap();
    user.enters("table(\"T\", [300.K])").enters(&format!(":export {path}")).finds(":export!");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    user.enters(&format!(":export! {path}"));
    assert!(fs::read_to_string(&path).unwrap().contains("\n300"));
    user.enters(&format!(":export {path}.svg")).finds("no chart yet");
}

#[test]
fn copy_sends_the_value_as_osc_52() {
    let mut user = User::new();
    // "foobar" in Base64 is a test vector of RFC 4648.
    let sent = [Request::Send("\x1b]52;c;Zm9vYmFy\x07".into())];
    assert_eq!(user.enters("\"foobar\"").enters(":copy").screen.requests, sent);
}

#[test]
fn digits_apply_to_earlier_answers_too() {
    let mut user = User::new();
    user.enters("1 / 3")
        .enters(":digits 9")
        .finds("0.333333333\n")
        .enters(":digits 0")
        .finds("1 to 17");
}

#[test]
fn reset_forgets_and_clear_does_not() {
    let mut user = User::new();
    user.enters("let a = 41").enters(":clear").misses("41").enters("a + 1").finds("42");
    user.enters(":reset").enters("a + 1").finds("error").misses("42");
}

#[test]
fn a_wrong_command_names_the_way_out() {
    let mut user = User::new();
    user.enters(":exprot").finds("export").enters(":load").finds(":load FILE");
    user.enters(":s x").finds(":set, :save, :sweep").enters(":theme drak").finds("dark");
}
