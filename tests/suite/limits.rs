//! Past each limit of `docs/limits.md` the binary refuses with status 1, in 2 GiB of address space.

use std::fs;

use crate::support::gibbs_after;

/// With standard input endless, and these files.
#[track_caller]
fn assert_refused(files: &[(String, String)], arguments: &[&str], message: &str) {
    let home = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(home.path().join(name), text).unwrap());
    let mut command = gibbs_after("ulimit -v 2097152; exec </dev/zero", home.path());
    let done = command.args(arguments).output().unwrap();
    let said = String::from_utf8_lossy(&done.stderr);
    assert_eq!(done.status.code(), Some(1), "{arguments:?}: {said}");
    assert!(said.contains(message) && said.len() < 3000, "{arguments:?}: {said}");
}

#[track_caller]
fn assert_script_refused(script: &str, message: &str) {
    assert_refused(&[("a.rhai".into(), script.into())], &["a.rhai"], message);
}

#[test]
fn nesting() {
    for (open, close) in [("(", ")"), ("[", "]"), ("#{a: ", "}"), ("-2^", ""), ("1 + ", "")] {
        let script = format!("{}1{}", open.repeat(20_000), close.repeat(20_000));
        assert_script_refused(&script, "nested too deeply");
    }
    assert_script_refused("fn f(x) { solve(|y| f(y), 1) } f(1)", "nested too deeply");
    assert_script_refused("let a = []; for i in 0..70 { a = [a] } show(a)", "limit is 64 levels");
    let import = |i| (format!("{i}.rhai"), format!("import \"{}\" as m;", i + 1));
    assert_refused(&Vec::from_iter((0..40).map(import)), &["0.rhai"], "the limit is 32");
}

#[test]
fn texts_that_functions_read() {
    let call = |name: &str, piece: &str, count| format!("{name}({:?})", piece.repeat(count));
    assert_script_refused(&call("molar_mass", "(", 100_001), "the limit is 100000 bytes");
    assert_script_refused(&call("molar_mass", "(", 100_000), "(((");
    assert_script_refused(&call("qty", "1 (", 100), "limit of 200 characters");
    assert_script_refused(&format!("balance(\"{}H = H2\")", "H2 + ".repeat(200)), "200 terms");
}

#[test]
fn sizes_and_memory() {
    assert_script_refused("linspace(0, 1, 1e12)", "the limit is 2000000");
    assert_script_refused(r#"let s = ""; s.pad(100000000, "x")"#, "the limit is 64 MiB");
    assert_script_refused(r#"let s = "x"; loop { s += s }"#, "the limit is 512 MiB");
    // The items share one text, until they are shown.
    let shared = r#"let s = "x"; for i in 0..27 { s += s } let a = []; a.pad(100, s); show(a)"#;
    assert_script_refused(shared, "the limit of 2 GiB");
}

#[test]
fn endless_files() {
    for arguments in [&["/dev/zero"][..], &["check", "/dev/zero"], &[], &["--plain"]] {
        assert_refused(&[], arguments, "the limit is 8 MiB");
    }
    assert_script_refused(r#"read_table("/dev/zero")"#, "the limit is 256 MiB");
    assert_script_refused(r#"load_species("/dev/zero")"#, "the limit is 64 MiB");
    let files = [("a.csv".into(), format!("a\n{}", "1,".repeat(600_000)))];
    assert_refused(&files, &["-e", r#"read_table("a.csv")"#], "line 2: the line is too long");
}
