//! Arithmetic item by item, and functions that map over arrays.

use crate::support::{error, printed};

#[test]
fn arithmetic_goes_item_by_item() {
    for (script, expected) in [
        ("[1, 2] * 2 + 1", "[3, 5]"),
        ("2 / [1, 4] - [1, 1]", "[1, -0.5]"),
        ("-[1, 2]^2", "[-1, -4]"),
        ("[[1, 2], [3]] * 2.bar", "[[2 bar, 4 bar], [6 bar]]"),
        ("[1, ()] * 2", "[2, ()]"),
        ("[1, 2].plus([3, 4])", "[4, 6]"),
        ("let xs = [1, 2]; xs *= 2; xs += 10; xs", "[2, 4, 10]"),
        ("let xs = [1]; let ys = xs + [2, 3]; [xs, ys]", "[[1], [1, 2, 3]]"),
    ] {
        assert_eq!(printed(script), expected, "{script}");
    }
    assert!(printed("[1, 2] + [3, 4]").contains("xs.plus(ys)"));
    assert!(error("[1, 2] * [1, 2, 3]").contains("2 and 3"));
}

#[test]
fn an_array_in_place_of_a_number_gives_an_array() {
    let prelude = r#"let rx = reaction("N2O4 = 2 NO2"); let f = fluid("water");"#;
    for call in [
        "ln(X)",
        "X.bar.to(\"kPa\").value",
        "max(X, 320)",
        "rx.kp(X)",
        "rx.alpha(X, X.kPa)",
        "f.psat(X)",
    ] {
        let (whole, each) = (call.replace('X', "xs"), call.replace('X', "x"));
        let script = format!("{prelude} let xs = [300, 350]; {whole} == xs.map(|x| {each})");
        assert_eq!(printed(&script), "true", "{call}");
    }
    assert_eq!(printed("[sqrt([]), sqrt([4, ()]), min([3, 1])]"), "[[], [2, ()], 1]");
    assert!(error("ln([1, -1])").contains("index 1"));
    assert!(error("hypot([1], [1, 2])").contains("1 and 2"));
    assert!(error("[1, 2].min").contains("no property"));
}

#[test]
fn every_way_to_order_compares_as_the_operators_do() {
    assert_eq!(printed("[3.0, 1.5, 2].order_by(|a, b| a - b)"), "[1.5, 2, 3]");
    assert_eq!(printed("[1.atm, 1.bar].order()"), "[1 bar, 1 atm]");
    assert_eq!(printed("[1, 2.5, 2].order_desc()"), "[2.5, 2, 1]");
    assert!(error("[1.atm, 1.K].order()").contains("cannot compare"));
}
