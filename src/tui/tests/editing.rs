use super::*;
use crate::tui::screen::Request;

#[test]
fn enter_runs_what_is_typed_and_only_tab_completes() {
    let mut user = User::new();
    user.enters("let ab = 5").enters("let abc = 7").enters("let abcd = 9");
    user.types("100 + abc").presses("Enter").finds("107");
    user.enters("let rx = reaction(\"COCl2 = CO + Cl2\")").types("rx.al").finds("alpha(T, P");
    assert_eq!(user.presses("Tab").typed(), "rx.alpha(");
    assert_eq!(user.presses("Ctrl-C").types("\\alpha").presses("Tab").typed(), "α");
    assert_eq!(
        user.presses("Ctrl-C").types(":the").presses("Tab").types("li").presses("Tab").typed(),
        ":theme light"
    );
}

#[test]
fn the_line_below_gives_the_signature_or_the_fault() {
    let mut user = User::new();
    user.types("linspace(1, ").finds("linspace(a");
    user.presses("Ctrl-C").types("sqrtt(2) + 1").finds("sqrtt'");
}

#[test]
fn an_unfinished_input_goes_on_until_it_is_whole_or_given_up() {
    let mut user = User::new();
    user.types("(40 +")
        .presses("Enter")
        .finds("still open")
        .types("2)")
        .presses("Enter")
        .finds("42");
    user.types("(1").presses("Enter Enter Enter").finds("error");
    assert_eq!(user.typed(), "");
}

#[test]
fn a_paste_is_one_input_and_fails_as_one() {
    let mut user = User::new();
    user.enters("let a = 1").send(Input::Paste("a = 2\rnope()\r".into()));
    assert_eq!(user.typed(), "a = 2\nnope()\n");
    user.presses("Enter").enters("a + 100").finds("101");
}

#[test]
fn earlier_inputs_come_back_by_arrow_and_by_search() {
    let mut user = User::new();
    user.enters("11").enters("[1,\n2]").enters("33").types("4");
    assert_eq!(user.presses("Up Up Up Up").typed(), "11");
    assert_eq!(user.presses("Down Down Down Down").typed(), "4");
    assert_eq!(user.presses("Ctrl-R").types("1").presses("Ctrl-R Enter").typed(), "11");
    assert_eq!(user.presses("Ctrl-R").types("3").presses("Esc").typed(), "11");
}

#[test]
fn ctrl_c_stops_the_computation_and_what_waits_for_it() {
    let mut user = User::new();
    user.enters("let a = 1").types("loop { a += 1 }").hits("Enter").types("a = 5").hits("Enter");
    user.presses("Ctrl-C").finds("interrupted").enters("a + 100").finds("101");
}

#[test]
fn ctrl_d_quits_only_when_nothing_is_typed() {
    let mut user = User::new();
    assert_eq!(user.types("1").presses("Left Ctrl-D").screen.requests, []);
    assert_eq!(user.presses("Ctrl-D").screen.requests, [Request::Quit]);
}

#[test]
fn altgr_types_and_a_release_does_not() {
    let mut user = User::new();
    let alt_gr = KeyEvent::new(KeyCode::Char('{'), KeyModifiers::CONTROL | KeyModifiers::ALT);
    let release = KeyEvent { kind: crossterm::event::KeyEventKind::Release, ..alt_gr };
    assert_eq!(user.send(Input::Key(alt_gr)).send(Input::Key(release)).typed(), "{");
}

#[test]
fn an_idle_screen_sets_no_timer() {
    let mut user = User::new();
    user.enters("1").types("2").sees();
    assert_eq!(user.screen.next_change(), None);
}
