//! Tables and charts as scripts use them.

use std::fs;

use gibbs::report::Value;

use crate::support::{error, gibbs, number, printed, value};

fn points(script: &str) -> Vec<Vec<Option<(f64, f64)>>> {
    let Value::Chart(chart) = value(script) else { panic!("{script} is no chart") };
    chart.series.iter().map(|series| series.points.clone()).collect()
}

#[test]
fn a_column_takes_the_unit_of_its_first_quantity() {
    let script = r#"table("P", [0, 2.bar, 50.kPa, ()]).col("n", |P| if P != () { P / 1.bar })"#;
    assert_eq!(
        printed(script),
        "P [bar]    n\n───────  ───\n    0.0  0.0\n    2.0  2.0\n    0.5  0.5\n"
    );
    assert_eq!(number(r#"table("T", [25.C]).col("RT", |T| R * T / R)["RT"][0]"#), 298.15);
}

#[test]
fn mistakes_say_what_is_wrong() {
    let t = r#"table("T", [300.K, 400.K])"#;
    let mistakes = [
        (format!(r#"{t}.col("y", [1])"#), "1 values, but the table has 2 rows"),
        (format!(r#"{t}.col("T", [1, 2])"#), "already has a column"),
        (format!(r#"{t}.col("y", [1.bar, 1.K])"#), "must be a pressure"),
        (format!(r#"{t}["t"]"#), "did you mean T?"),
        (format!("plot({t})"), "two columns of numbers"),
        (
            format!(r#"plot(|P| 1, 1.bar, 2.bar).points({t}, "T", "T")"#),
            "the x axis shows a pressure",
        ),
        ("plot(|x| -x, 1, 2).log_y()".to_owned(), "needs positive values"),
        ("plot(|x| sqrt(x), -2, -1)".to_owned(), "square root"),
    ];
    for (script, cause) in mistakes {
        assert!(error(&script).contains(cause), "{script}\n{}", error(&script));
    }
}

#[test]
fn points_are_converted_to_the_axes() {
    let script = r#"let t = table("T", [0.C, 100.C]).col("P", [50.kPa, ()]);
                    plot(|T| 1.bar, 200.K, 400.K).points(t, "T", "P")"#;
    assert_eq!(points(script)[1], [Some((273.15, 0.5)), None]);
}

#[test]
fn a_curve_has_a_gap_where_its_function_has_no_value() {
    let script = "plot(|x| 1 / x, 0, 1)";
    assert_eq!((points(script)[0][0], points(script)[0][100]), (None, Some((0.5, 2.0))));
    assert!(printed(script).starts_with("warning: the curve leaves out 1 of 201 points"));
}

#[test]
fn saved_text_is_never_a_formula_or_markup() {
    let home = tempfile::tempdir().unwrap();
    let script =
        r#"let t = table("T", [300.K]).col("note", ["=A1|<b>"]); t.save("a.csv"); t.save("a.md")"#;
    gibbs(home.path()).args(["-e", script]).assert().success();
    let saved = |name| fs::read_to_string(home.path().join(name)).unwrap();
    assert_eq!(saved("a.csv"), "T [K],note\n300.0,\"'=A1|<b>\"\n");
    assert!(saved("a.md").ends_with("| 300.0 | '=A1\\|\\<b\\> |\n"));
}

/// Written by openpyxl: a cover sheet, then a title, a header, units and two rows from cell B2.
#[test]
fn a_workbook_gives_its_first_sheet_of_data() {
    let read = |options| {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/workbook.xlsx");
        format!("read_table({path:?}, #{{{options}}})")
    };
    assert_eq!(number(&format!(r#"{}["P"][1]"#, read(""))), 101_325.0);
    assert_eq!(number(&format!(r#"{}["T"][0]"#, read("sheet: 2"))), 298.65);
    assert!(error(&read(r#"sheet: "x""#)).contains("'About', 'Data'"));
}
