//! Tables by their rows, several curves, and values as CSV.

use crate::support::{error, gibbs, printed};

const TABLE: &str = r#"let t = table("T", [400.K, 300.K, 500.K]).col("n", [1, (), 0.5]);"#;

#[test]
fn rows_are_read_chosen_and_ordered() {
    for (code, expected) in [
        ("[t[0], t[-1].n]", "[#{T: 400 K, n: 1}, 0.5]"),
        ("let all = 0; for row in t { all += row.T } all", "1200 K"),
        (r#"t.derive("y", |row| row.T / 100.K).y"#, "[4, 3, 5]"),
        ("t.filter(|row| row.T > 350.K).n", "[1, 0.5]"),
        (r#"t.select(["n", "T"]).columns"#, r#"["n", "T"]"#),
        (r#"t.sorted("n").T"#, "[500 K, 400 K, 300 K]"),
        ("table([#{a: 1, P: 2.bar}, #{P: 100.kPa}])[1]", "#{P: 1 bar, a: ()}"),
        (r#"table(fluid("water").state(t.T, 1.bar)).T"#, "[400 K, 300 K, 500 K]"),
    ] {
        assert_eq!(printed(&format!("{TABLE} {code}")), expected, "{code}");
    }
    for (code, cause) in [
        ("t[3]", "no row 3"),
        ("t.filter(|row| row.T)", "true or false"),
        (r#"t.derive("y", |row| 1 / (row.T - 300.K))"#, "row 1"),
        (r#"t.select(["T", "T"])"#, "twice"),
        ("table([#{P: 1.bar}, #{P: 1.K}])", "P[1]"),
    ] {
        assert!(error(&format!("{TABLE} {code}")).contains(cause), "{code}");
    }
}

#[test]
fn a_mark_reads_off_each_curve() {
    let chart = "plot(#{line: |x| 3 * x, square: |x| x^2}, 0, 2)";
    assert!(
        printed(&format!("{chart}.mark(0.5)")).contains("at x = 0.5:  line = 1.5  square = 0.25")
    );
    // Between two points, only the digits are shown that a straight line gets right.
    assert!(printed(&format!("{chart}.mark(1 / 3)")).contains("line ≈ 1  square ≈ 0.1111\n"));
    assert!(error(&format!("{chart}.mark(3)")).contains("from 0 to 2"));
}

fn csv(script: &str, input: &str) -> String {
    let home = tempfile::tempdir().unwrap();
    let mut command = gibbs(home.path());
    let run = command.args(["--format", "csv", "-e", script]).write_stdin(input).assert().success();
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

#[test]
fn whatever_has_fields_gives_csv() {
    assert_eq!(csv(r#"#{a: 1.bar, b: "", c: [1, 2]}"#, ""), "a [bar],b,c.1,c.2\n1.0,,1,2\n");
    assert_eq!(csv("[#{a: 1.bar}, #{a: 200.kPa}]", ""), "\"a [bar]\"\n1.0\n2.0\n");
    assert_eq!(csv("#{x: [1, 2], y: [3, 4]}", ""), "x,y\n1,3\n2,4\n");
    assert!(csv(r#"fluid("water").state(300, 1.bar)"#, "").contains("T [K],P [bar]"));
    let flame = r#"equilibrate("CH4:1, O2:2, N2:7.52", 2000, 1.atm)"#;
    let whole = csv(flame, "");
    assert!(whole.starts_with("species,n [mol],x,T [K],P [bar]"), "{whole}");
    assert_eq!((whole.lines().count() - 1).to_string(), printed(&format!("{flame}.table().len")));
}

#[test]
fn a_table_comes_from_standard_input() {
    let twice = r#"read_table("-").col("y", read_table("-").x * 2)"#;
    assert_eq!(csv(twice, "x\n1\n2\n"), "x,y\n1,2\n2,4\n");
    let home = tempfile::tempdir().unwrap();
    let piped = gibbs(home.path()).write_stdin("read_table(\"-\")\n").output().unwrap();
    assert!(String::from_utf8_lossy(&piped.stderr).contains("the script comes from there"));
}

#[test]
fn a_low_chart_has_three_ticks_or_more() {
    use gibbs::report::{ChartView, Layout, Value, chart_view, plain_text};

    let limits =
        [(0.0, 1.0), (58.0, 79.0), (351.4, 373.1), (-110.0, 35.0), (0.02, 0.97), (1e5, 7e6)];
    for (lo, hi) in limits {
        let Value::Chart(chart) = crate::support::value(&format!("plot(|x| x, {lo:?}, {hi:?})"))
        else {
            panic!("no chart");
        };
        for height in 8..=15 {
            let lines =
                chart_view(&chart, ChartView { height, ..Default::default() }, &Layout::default());
            let ticks = lines.iter().filter(|line| plain_text(line).contains('┤')).count();
            assert!(ticks >= 3, "{ticks} ticks from {lo} to {hi} in {height} lines");
        }
    }
}

#[test]
fn one_cell_is_read_as_the_whole_column_has_it() {
    for (code, expected) in [
        (
            r#"let i = 1; [t["T"][i + 1], t.T[i].si, t.n[i], t["T"][-1], t.n.len]"#,
            "[500 K, 300, (), 500 K, 3]",
        ),
        (r#"let name = "n"; [0, 2].map(|i| t[name][i])"#, "[1, 0.5]"),
        (
            r#"let m = #{a: [[1], [2]]}; m.a[1].push(3); m["a"][0] = 7; [m.a[0], m["a"][1]]"#,
            "[7, [2, 3]]",
        ),
        ("t.columns[1]", "n"),
    ] {
        assert_eq!(printed(&format!("{TABLE} {code}")), expected, "{code}");
    }
    assert!(error(&format!("{TABLE} t.T[3]")).contains('3'));
    assert!(error(&format!(r#"{TABLE} t["P"][0]"#)).contains("no column"));
}
