//! Mixtures as scripts use them: users' tables and compounds, and what goes wrong with them.

use crate::support::{error, number, printed};

/// `m` is a known mixture, `t` its Txy table with a column P, and `blank` awaits a fit.
const SETUP: &str = r#"
    let m = mixture(["ethanol", "water"], "wilson", #{l12: 0.17, l21: 0.87});
    let t = m.txy(1.atm, 9).col("P", |x| 1.atm);
    let blank = mixture(["ethanol", "water"], "wilson");
"#;

fn with_columns(liquid: &str, values: &str) -> String {
    format!(
        r#"{SETUP} let d = table("{liquid}", {values}).col("Temp", t["T"]).col("p_exp", t["P"]);"#
    )
}

#[test]
fn columns_are_found_as_people_head_them() {
    let (first, second) = (r#"t["x1"]"#, r#"t["x1"].map(|x| 1 - x)"#);
    let of_first = ["x", "X(1)", "x₁", "x(EtOH)"].map(|name| (name, first));
    for (name, values) in of_first.into_iter().chain([("x2", second), ("x_water", second)]) {
        let l12 = number(&format!("{} blank.fit(d).parameters.l12", with_columns(name, values)));
        assert!((l12 - 0.17).abs() < 1e-7, "{name}");
    }
}

#[test]
fn a_table_that_cannot_be_fitted_says_why() {
    let liquid = r#"t["x1"]"#;
    for (script, part) in [
        (with_columns("w1", liquid), "no column x1; its columns are w1, Temp, p_exp"),
        (with_columns("x", r#"t["x1"].map(|x| 100 * x)"#), "row 2: the mole fraction of ethanol"),
        (
            with_columns("x", liquid) + r#"d = d.col("x2", |x| 0.5);"#,
            "row 1: the mole fractions add",
        ),
        (with_columns("x", liquid) + r#"d = d.col("X1", |x| x);"#, "both x and X1"),
        (SETUP.to_owned() + r#"let d = m.txy(1.atm, 9).col("P", |x| 1);"#, "P has no unit"),
    ] {
        let message = error(&(script + "blank.fit(d)"));
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn a_row_with_an_empty_cell_is_left_out_aloud() {
    let data = with_columns("x", r#"t["x1"].map(|x| if x == 0.5 { () } else { x })"#);
    let text = printed(&(data + "blank.fit(d).residuals.len"));
    assert_eq!(text, "warning: left out for an empty T, P or x: row 5\n8");
}

#[test]
fn a_column_under_another_name_is_known_by_its_unit() {
    let script = r#"m.deviation(m.txy(1.atm, 9).col("Druck", |x| 1.atm)).p_rel < 1e-12"#;
    let warning = "warning: using the column Druck, the only one that holds a pressure";
    assert_eq!(printed(&format!("{SETUP} {script}")), format!("{warning}\ntrue"));
}

#[test]
fn a_ternary_table_needs_all_fractions_but_one() {
    let script = r#"
        let m = mixture(["acetone", "methanol", "water"], "unifac");
        let b = m.bubble_p(330, [0.2, 0.3, 0.5]);
        let d = table("x3", [0.5]).col("x1", [0.2]).col("T", [330]).col("P", [b.P / 1.25]);
        m.deviation(d).p_rel"#;
    assert!((number(script) - 0.25).abs() < 1e-12);
}

/// One equation, converted by hand: log10(P/bar) = 5 − 1600/(T/K − 40) is 1 bar at 360 K.
#[test]
fn antoine_constants_mean_the_same_in_any_units() {
    for options in [
        r#"[5, 1600, -40], log: "log10", p_unit: "bar", t_unit: "K""#,
        r#"[7 * ln(10), 1600 * ln(10), 233.15], log: "ln", p_unit: "kPa", t_unit: "°C""#,
        r#"[10, 2880, 387.67], log: "log10", p_unit: "Pa", t_unit: "F""#,
    ] {
        let p = number(&format!(r#"compound("own", #{{antoine: {options}}}).psat(360)"#));
        assert!((p / 1e5 - 1.0).abs() < 1e-10, "{options}");
    }
    let unstated = error(r#"compound("own", #{antoine: [5, 1600, -40], log: "ln"})"#);
    assert!(unstated.contains("missing: p_unit, t_unit"));
}

/// The CRC Handbook has 80.09 °C.
#[test]
fn a_compound_boils_where_its_vapour_pressure_is_met() {
    let benzene = r#"let c = compound("benzene"); let T = c.tsat(1.atm);"#;
    assert!((number(&format!("{benzene} T")) - 353.24).abs() < 0.1);
    assert!((number(&format!("{benzene} c.psat(T)")) - 101_325.0).abs() < 1e-6);
    assert!(error(&format!("{benzene} c.tsat(100.atm)")).contains("critical"));
}
