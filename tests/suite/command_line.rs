//! The binary's arguments, streams and exit statuses.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::gibbs;

/// Exit status, standard output and standard error, in a folder with these files.
fn call(files: &[(&str, &str)], arguments: &[&str], input: &str) -> (i32, String, String) {
    let home = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let done = gibbs(home.path()).args(arguments).write_stdin(input).output().unwrap();
    let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), out, err)
}

fn success(out: &str) -> (i32, String, String) {
    (0, out.to_owned(), String::new())
}

#[test]
fn scripts_come_from_files_arguments_and_pipes() {
    let file = [("a.rhai", "\u{feff}#!/usr/bin/env gibbs\r\nshow(param(\"P\", 1.atm));\r\n7")];
    assert_eq!(call(&file, &["a.rhai"], ""), success("1 atm\n"));
    assert_eq!(call(&file, &["run", "a.rhai", "--set", "P=2bar"], ""), success("2 bar\n"));
    assert_eq!(call(&file, &["--set", "P=2bar", "run", "a.rhai"], ""), success("2 bar\n"));
    assert_eq!(call(&[], &["-e", "-2^2"], ""), success("-4\n"));
    assert_eq!(call(&[], &[], "let a = 2\na\na + 1\n"), success("2\n3\n"));
}

#[test]
fn json_has_the_values_and_nothing_else() {
    let (status, out, err) = call(&[], &["--format", "json", "-e", "print(1); show(2.K); 1/3"], "");
    assert_eq!((status, err.as_str()), (0, "1\n"));
    assert_eq!(out, "{\"value\":2.0,\"unit\":\"K\"}\n0.3333333333333333\n");
}

#[test]
fn a_labelled_answer_keeps_its_label() {
    let script = "show(\"Boiling\", 373.K)";
    assert_eq!(call(&[], &["-e", script], ""), success("Boiling: 373 K\n"));
    let json = "{\"label\":\"Boiling\",\"value\":{\"value\":373.0,\"unit\":\"K\"}}\n";
    assert_eq!(call(&[], &["--format", "json", "-e", script], ""), success(json));
    assert!(call(&[], &["-e", "show(\"Runs\", table(\"n\", [1]))"], "").1.starts_with("Runs\n"));
}

#[test]
fn strict_ends_the_run_at_a_warning_before_anything_more_is_written() {
    let home = tempfile::tempdir().unwrap();
    let script = "print(1); try { table(\"h\", [species(\"CO2\").h(150)]).save(\"a.csv\") } \
                  catch { print(2) } print(3)";
    let done = gibbs(home.path()).args(["--strict", "-e", script]).assert().code(1).stdout("1\n");
    assert!(String::from_utf8_lossy(&done.get_output().stderr).contains("--strict"));
    assert!(!home.path().join("a.csv").exists());
    gibbs(home.path()).args(["-e", script]).assert().success().stdout("1\n3\n");
    assert_eq!(call(&[], &["--strict", "-e", "1"], ""), success("1\n"));
}

#[test]
fn a_run_is_a_document_with_each_result_under_its_code() {
    let script = "// Sums\n\nlet a = param(\"a\", 20);\nprint(a + 1);\n// Then more.\nshow(\"Twice\", 2 * a);\n1 / 0;";
    let (status, out, err) = call(&[("a.rhai", script)], &["--format", "markdown", "a.rhai"], "");
    let order =
        ["Sums", "print(a + 1);", "21", "Then more.", "2 * a", "40", "1 / 0", "division by zero"];
    let mut rest = out.as_str();
    for piece in order {
        rest =
            rest.split_once(piece).unwrap_or_else(|| panic!("{piece} is out of place in\n{out}")).1;
    }
    assert!(status == 1 && err.contains("division by zero"), "{err}");
    assert!(call(&[], &["--format", "html", "-e", "plot(|x| x, 0, 1)"], "").1.contains("<svg"));
    assert_eq!(call(&[], &["--format", "html", "-i", "-e", "1"], "").0, 2);
}

#[test]
fn answers_are_one_table_in_csv() {
    let script = "for n in 1..3 { show(\"n\", n); show(\"L\", n * 2 m); }";
    assert_eq!(
        call(&[], &["--format", "csv", "-e", script], ""),
        success("n,L [m]\n1,2.0\n2,4.0\n")
    );
}

#[test]
fn the_status_tells_a_failed_script_from_a_wrong_call() {
    let cases: [(&[&str], i32, &str); 6] = [
        (&["-e", "1 / 0"], 1, "division by zero"),
        (&["missing.rhai"], 1, "not found"),
        (&["--set", "Q=1", "-e", "show(param(\"P\", 1))"], 2, "unknown parameter 'Q'"),
        (&["example", "unit"], 2, "did you mean units?"),
        (&["--theme", "drak", "-e", "1"], 2, "did you mean dark?"),
        (&["--format", "xml"], 2, "xml"),
    ];
    for (arguments, expected, message) in cases {
        let (status, out, err) = call(&[], arguments, "");
        assert!(
            status == expected && out.is_empty() && err.contains(message),
            "{arguments:?}: {err}"
        );
    }
}

#[test]
fn output_is_plain_unless_colour_is_asked_for() {
    let script = "print(\"\\x1b[2J α\"); 25.C";
    let (_, ascii, _) = call(&[], &["--ascii", "-e", script], "");
    assert!(ascii.is_ascii() && !ascii.contains('\x1b'), "{ascii}");
    assert!(call(&[], &["--color", "always", "-e", "25.C"], "").1.contains("\x1b[36m"));
}

#[test]
fn a_script_run_reads_the_settings_but_not_init() {
    let config = (".config/gibbs/config.toml", "version = 1\ndigits = 3\n");
    assert_eq!(call(&[config], &["-e", "pi"], ""), success("3.14\n"));
    assert_eq!(call(&[(".config/gibbs/init.rhai", "let a = 1;")], &["-e", "a"], "").0, 1);
    let library = (".config/gibbs/scripts/mine.rhai", "fn two() { 2 }");
    assert_eq!(call(&[library], &["-e", "import \"mine\" as m; m::two()"], ""), success("2\n"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gibbs"));
    command.args(["-e", "loop { print(1) }"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[test]
fn completions_and_the_manual_page_know_the_options() {
    assert!(call(&[], &["completions", "bash"], "").1.contains("--format"));
    assert!(call(&[], &["man"], "").1.contains(".TH gibbs 1"));
}
