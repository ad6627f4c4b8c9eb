//! `--sweep` and `--cases`.

use std::fs;

use crate::support::gibbs;

/// Exit status, standard output and standard error, in a folder with these files.
fn call(files: &[(&str, &str)], arguments: &[&str]) -> (i32, String, String) {
    let home = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(home.path().join(name), text).unwrap());
    let done = gibbs(home.path()).args(["--format", "csv"]).args(arguments).output().unwrap();
    assert_eq!(home.path().read_dir().unwrap().count(), files.len(), "a file was written");
    let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), out, err)
}

#[test]
fn a_sweep_is_one_table_in_the_order_of_the_script_and_saves_nothing() {
    let script = r#"let P = param("P", 1 atm); show("Twice", 2 * P); show("One", 1); print("no");
                    show("P", P > 1.2 atm); table("x", [P]).save("out.csv");"#;
    let expected =
        "P [atm],Twice [atm],One,P #2\n1.0,2.0,1,false\n1.5,3.0,1,true\n2.0,4.0,1,true\n";
    for range in ["P=1atm..2atm:3", "P=1..2 atm:3", "P=1.atm..2.atm:3"] {
        assert_eq!(
            call(&[], &["-e", script, "--sweep", range]),
            (0, expected.into(), String::new())
        );
    }
    assert_eq!(call(&[], &["-e", script, "--sweep", "P=1bar..2bar"]).1.lines().count(), 1 + 21);
}

#[test]
fn a_case_that_fails_has_its_error_in_the_table() {
    let script =
        r#"let n = param("n", 5); show("Text", param("s", "a") + "!"); show("Part", 12 / n);"#;
    let files = [("a.rhai", script), ("cases.csv", "n,s\n4,x\n0,y\n,z\n")];
    let (status, out, err) = call(&files, &["a.rhai", "--cases", "cases.csv"]);
    assert_eq!(out, "n,s,Text,Part,error\n4,x,x!,3.0,\n0,y,y!,,division by zero\n,z,z!,2.4,\n");
    assert!(status == 1 && err.contains("in 1 of 3 cases, first at n = 0"), "{err}");
}

#[test]
fn mistakes_are_named() {
    let script = r#"show("y", param("x" + "", 1))"#;
    let cases: [(&[&str], i32, &str); 6] = [
        (&["-e", script, "--sweep", "X=1..2"], 2, "unknown parameter 'X' in --sweep"),
        (&["-e", script, "--cases", "cases.csv"], 2, "unknown parameter 'z' in --cases"),
        (&["-e", script, "--sweep", "x=1"], 2, "NAME=LO..HI"),
        (&["-e", script, "--sweep", "x=1..2:99999999"], 2, "from 2 to"),
        (&["-e", "param(\"x\", 1)", "--sweep", "x=1..2"], 1, "show(label, value)"),
        (
            &["-e", "for i in 0..2000 { show(`${i}`, param(\"x\", 1)) }", "--sweep", "x=1..2"],
            1,
            "at most 1000",
        ),
    ];
    for (arguments, expected, message) in cases {
        let (status, out, err) = call(&[("cases.csv", "x,z\n1,2\n")], arguments);
        assert!(
            status == expected && out.is_empty() && err.contains(message),
            "{arguments:?}: {err}"
        );
    }
}

#[test]
fn a_warning_is_given_once_with_its_cases() {
    let script = r#"show("h", species("CO2").h(param("T", 300 K)))"#;
    let (status, _, err) = call(&[], &["-e", script, "--sweep", "T=150..210:4"]);
    assert!(
        status == 0 && err.matches("warning").count() == 1 && err.contains("in 3 of 4 cases"),
        "{err}"
    );
    assert_eq!(call(&[], &["--strict", "-e", script, "--sweep", "T=150..210:4"]).0, 1);
}

/// The clock is read once if, and only if, the statement runs once.
#[test]
fn what_does_not_depend_on_the_parameter_runs_once() {
    let script = r#"let x = param("x", 1); let start = timestamp(); let y = 2 * x;
                    let waited = 0; for i in 0..9 { waited = start.elapsed; } show("once", waited + 0 * y);"#;
    let (_, out, _) = call(&[], &["-e", script, "--sweep", "x=1..5:5"]);
    let times: Vec<_> = out.lines().skip(1).map(|row| row.split_once(',').unwrap().1).collect();
    assert!(times.len() == 5 && times.iter().all(|time| *time == times[0]), "{out}");
}

/// Each hides a dependence on `x`, or a reason why a statement must not be moved ahead.
const TANGLED: [&str; 15] = [
    "let a = 1; let b = a + x; a = 10; show(\"y\", a + b);",
    "let a = 1; let b = a + x; let a = 10; show(\"y\", a * b);",
    "let xs = [1]; xs.push(x); let n = xs.len; show(\"y\", xs[n - 1] * n);",
    "let xs = [1]; push(xs, x); show(\"y\", xs[-1] * xs.len);",
    "let m = #{a: [1]}; m.a[0] += x; show(\"y\", m.a[0]);",
    "let k = 1; let f = |v| v * k; k = x; let y = f(3); show(\"y\", y);",
    "let k = 1; f(v) = v * k; let y = f(x); k = 5; show(\"y\", y + k);",
    "let sum = 0; let add = |v| sum += v; add.call(x); let y = sum * 2; show(\"y\", y);",
    "let sum = 0; let add = |v| sum += v; let other = add; other.call(x); show(\"y\", sum);",
    "show(\"y\", outer()); fn outer() { inner() + 1 } fn inner() { param(\"x\", 1) }",
    "fn grow(by) { this += by } let a = 1; a.grow(x); show(\"y\", a);",
    "const K = 3; fn f(v) { global::K * v } show(\"y\", f(x));",
    "if x > 0 { show(\"y\", x); return; } throw \"not reached\";",
    "import \"inner\" as m; let y = m::twice(); show(\"y\", y);",
    "let total = 0; for i in 0..x { total += i; } show(\"y\", `${total}` + \"!\");",
];

#[test]
fn a_sweep_gives_what_runs_of_their_own_give() {
    for body in TANGLED {
        let script = format!("let x = param(\"x\", 1);\n{}", body.replace("; ", ";\n"));
        let files =
            [("a.rhai", script.as_str()), ("inner.rhai", "fn twice() { 2 * param(\"x\", 1) }")];
        let (_, swept, err) = call(&files, &["a.rhai", "--sweep", "x=2..4:2"]);
        let alone =
            |set| call(&files, &["a.rhai", "--set", set]).1.lines().nth(1).unwrap().to_owned();
        assert_eq!(
            swept,
            format!("x,y\n2.0,{}\n4.0,{}\n", alone("x=2"), alone("x=4")),
            "{body}\n{err}"
        );
    }
}

#[test]
fn a_mistyped_setting_writes_nothing_however_the_name_is_made() {
    let script = r#"table("a", [7]).save("out.csv"); let a = read_table("out.csv").a[0];
                    print(a * param("sp" + "eed", 1));"#;
    let (status, _, err) = call(&[], &["-e", script, "--set", "sped=2"]);
    assert!(status == 2 && err.contains("did you mean speed?"), "{err}");
    let home = tempfile::tempdir().unwrap();
    gibbs(home.path()).args(["-i", "-e", script, "--set", "sped=2"]).assert().stdout("7\n");
    assert!(!home.path().join("out.csv").exists());
    gibbs(home.path()).args(["-e", script, "--set", "speed=2"]).assert().success().stdout("14\n");
    assert_eq!(fs::read_to_string(home.path().join("out.csv")).unwrap(), "a\n7\n");
}
