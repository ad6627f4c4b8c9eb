//! `gibbs check`.

use std::fs;

use crate::support::gibbs;

/// The status, standard output and standard error of a check of all but the files named `lib`.
fn check(files: &[(&str, &str)], more: &[&str]) -> (i32, String, String) {
    let home = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(home.path().join(name), text).unwrap());
    let names = files.iter().map(|(name, _)| name).filter(|name| !name.starts_with("lib"));
    let output = gibbs(home.path()).arg("check").args(names).args(more).output().unwrap();
    assert_eq!(home.path().read_dir().unwrap().count(), files.len(), "a file was written");
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_sound_script_is_not_run() {
    let script = r#"print("ran"); table("x", [1]).save("out.csv"); loop {}"#;
    assert_eq!(check(&[("a.rhai", script)], &[]), (0, String::new(), String::new()));
}

#[test]
fn each_problem_is_a_line_with_its_place() {
    let files = [
        ("a.rhai", "let size = 1;\r\nlet ΔH = sise + exp();\r\n"),
        ("b.rhai", "import \"lib\" as lib;\nlib::twise(1);\nother::f();"),
        ("lib.rhai", "fn twice(x) { 2 * x }"),
    ];
    let expected = "\
        a.rhai:2:10: unknown variable 'sise'; did you mean size?\n\
        a.rhai:2:17: exp does not take 0 arguments; write exp(x)\n\
        b.rhai:2:6: the module 'lib' has no function 'twise'; did you mean twice?\n\
        b.rhai:3:1: unknown module 'other'; import it first: import \"file\" as other;\n";
    assert_eq!(check(&files, &[]), (1, expected.to_owned(), String::new()));
}

#[test]
fn a_warning_is_no_failure() {
    let (status, out, _) = check(&[("a.rhai", r#"balance("3 H2 + O2 = H2O")"#)], &[]);
    assert!(status == 0 && out.starts_with("a.rhai:1:9: warning: "), "{out}");
}

#[test]
fn a_missing_file_does_not_stop_the_others() {
    let (status, out, errors) = check(&[("lib.rhai", "let x = 1\nx")], &["gone.rhai", "lib.rhai"]);
    assert!(status == 1 && errors.contains("gone.rhai"), "{errors}");
    assert!(out.starts_with("lib.rhai:1:10: a semicolon is missing"), "{out}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let (status, out, _) = check(&[("a.rhai", "species(\"\u{1b}[2J\")")], &[]);
    assert!(status == 1 && out.contains("[2J") && !out.contains('\u{1b}'), "{out:?}");
}
