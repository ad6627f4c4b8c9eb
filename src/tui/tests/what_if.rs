use std::fs;

use super::*;
use crate::script;

fn watching(text: &str, settings: &[(&str, &str)]) -> User {
    User::starting(|start, home| {
        let path = home.join("model.rhai");
        fs::write(&path, text).unwrap();
        (start.script, start.watch) = (script::Input::read(&path).ok(), Some(path));
        start.settings = settings.iter().map(|(k, v)| (k.to_string(), v.to_string())).collect();
    })
}

impl User {
    /// As editors do it: by writing another file and renaming it.
    fn saves(&mut self, text: &str) -> &mut Self {
        fs::write(self.path("draft"), text).unwrap();
        fs::rename(self.path("draft"), self.path("model.rhai")).unwrap();
        self.receive();
        self.wait()
    }
}

#[test]
fn a_step_redoes_the_inputs_since_the_param_from_the_state_before_it() {
    let mut user = User::new();
    user.enters("let sum = 1000").enters("let n = param(\"n\", 3)").enters("sum += n; sum");
    user.finds("1003").presses("Shift-Right").finds("1004").misses("1003");
    user.presses("F4").types("50").presses("Enter").finds("1050").presses("Delete").finds("1003");
    user.enters("")
        .presses("Esc")
        .enters(":set n = 7")
        .finds("1007")
        .enters("sum * 2")
        .finds("2014");
}

#[test]
fn the_chart_that_changed_comes_forward_with_its_old_curve() {
    let mut user = User::new();
    user.enters("let n = param(\"n\", 1)").enters("plot(|x| x^n, 0, 1)");
    let before = user.screen.bench.results.charts.current().unwrap().value.clone();
    user.enters("plot(|x| x, 0, 1)").finds("Chart 2/2").presses("Shift-Right").finds("Chart 1/2");
    let results = &user.screen.bench.results;
    assert_eq!(results.baseline(results.charts.current().unwrap().origin), Some(&*before));
}

#[test]
fn a_param_written_anew_takes_its_new_default() {
    let mut user = User::new();
    user.enters("param(\"n\", 1)")
        .presses("Shift-Right")
        .enters("100 + param(\"n\", 1)")
        .finds("102");
    user.enters("param(\"n\", 7); nope").enters("200 + param(\"n\", 1)").finds("202");
    user.enters("param(\"n\", 3.atm)").finds("n ◂ 3 atm ▸");
}

#[test]
fn a_held_key_makes_two_runs_not_twenty() {
    let mut user = User::new();
    user.enters("1000 + param(\"n\", 0)").hits(&["Shift-Right"; 20].join(" "));
    user.receive();
    user.receive();
    assert_eq!(user.screen.bench.busy_since(), None);
    user.finds("1020");
}

#[test]
fn a_bare_number_takes_the_unit_on_show_and_a_wrong_value_changes_nothing() {
    let mut user = User::new();
    user.enters("param(\"P\", 1.bar, 1.bar, 9.bar).si").presses("F4").types("3").finds("P = 3 bar");
    user.presses("Enter").finds("300000").types("4 K").presses("Enter").finds("cannot set P");
    user.presses("Esc").types("10").presses("Enter").finds("outside its range").finds("300000");
}

#[test]
fn a_value_that_fails_is_taken_back() {
    let mut user = User::new();
    user.enters("120 / param(\"n\", 1)").presses("Shift-Left");
    user.finds("kept the last good result").finds("  120\n").finds("n ◂ 1 ▸");
    user.presses("Shift-Right").finds("  60\n").misses("error");
}

#[test]
fn a_later_input_that_fails_shows_no_stale_result_and_recovers() {
    let mut user = User::new();
    user.enters("let n = param(\"n\", 1)").enters("table(\"x\", [1 / n])").finds("Table");
    user.presses("Shift-Left").finds("an input now fails").misses("Table");
    user.presses("Shift-Right").finds("Table").misses("error");
}

#[test]
fn files_are_written_again_only_when_asked() {
    let mut user = User::new();
    let path = user.path("out.csv");
    user.enters(&format!("table(\"n\", [param(\"n\", 1)]).save({path:?})")).presses("Shift-Right");
    assert_eq!(fs::read_to_string(&path).unwrap(), "n\n1\n");
    user.finds("files were left").enters(":rerun").misses("files were left");
    assert_eq!(fs::read_to_string(&path).unwrap(), "n\n2\n");
}

#[test]
fn a_saved_script_runs_again_and_a_broken_one_keeps_the_last_result() {
    let mut user = watching("let a = 100 + param(\"n\", 1); show(a);", &[("n", "2")]);
    user.enters("a * 2").finds("102").finds("204");
    user.saves("let a = 300 + param(\"n\", 1); show(a);").finds("302").finds("604").misses("102");
    user.saves("let a = ;").finds("model.rhai:1").finds("302").enters("a + 1").finds("303");
    user.saves("let a = 500; show(a);").finds("501").misses("error").misses("n ◂");
}

#[test]
fn a_script_that_starts_broken_or_endless_can_be_mended() {
    let mut user = watching("nope();", &[]);
    user.saves("still_not();").finds("still_not").misses("nope");
    fs::write(user.path("model.rhai"), "loop {}").unwrap();
    user.receive();
    user.saves("show(6 * 7);").finds("42").misses("error");
}

#[test]
fn an_unknown_setting_is_an_error() {
    watching("param(\"speed\", 1);", &[("sped", "2")]).finds("unknown parameter 'sped'");
}

#[test]
fn an_edited_script_follows_a_param_that_was_typed_first() {
    let mut user = watching("show(1);", &[]);
    user.enters("param(\"n\", 1)").saves("show(700 + param(\"n\", 1));");
    user.presses("Shift-Right").finds("702");
}

#[test]
fn one_ctrl_c_stops_a_replay_and_the_steps_behind_it() {
    let mut user = User::new();
    user.enters("let n = param(\"n\", 1); while n > 1 {} 100 + n").hits("Shift-Right Shift-Right");
    user.presses("Ctrl-C")
        .finds("n ◂ 1 ▸")
        .finds("101")
        .enters("200 + param(\"n\", 1)")
        .finds("201");
}

#[test]
fn a_setting_outlives_a_broken_init_script() {
    let mut user = User::starting(|start, home| {
        fs::write(home.join("init.rhai"), "nope();").unwrap();
        start.script = Some(script::Input::typed("100 + param(\"n\", 1)"));
        start.settings = [("n".into(), "5".into())].into();
    });
    user.finds("init.rhai:1").finds("105");
}

#[test]
fn a_sweep_is_marked_once_the_sheet_has_changed() {
    let mut user = User::new();
    user.enters("show(\"y\", param(\"n\", 1, 0, 4) * 2)").enters(":sweep n").misses("has changed");
    user.presses("Shift-Right").finds("the sheet has changed since this sweep");
}
