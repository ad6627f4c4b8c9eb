//! `equilibrate` as scripts see it: options, sweeps, warnings and errors.

use gibbs::report::Value;

use super::assert_close;
use crate::support::{error, number, printed, value};

#[test]
fn own_species_give_the_worksheets_half_dissociated_phosgene() {
    let script = r#"
        let own = |formula, hf, s, a, b, c|
            maier_kelley(formula, #{hf: hf, s: s, a: a, b: b, c: c, t_ref: 298, p_ref: 1.atm});
        let only = [
            own.call("COCl2", -219500, 283.64, 67.15, 0.01203, -904000),
            own.call("CO", -110530, 197.55, 28.41, 0.0041, -46000),
            own.call("Cl2", 0, 222.98, 37.03, 0.00067, -285000),
        ];
        equilibrate("phosgene:1", 748.0910, 1.atm, #{only: only}).n("CCl2O")"#;
    assert_close(number(script), 0.5, 1e-5);
}

#[test]
fn own_species_stand_for_their_names_in_the_feed() {
    let script = r#"let own = maier_kelley("Ar", #{hf: 5000, s: 150, a: 20});
        equilibrate("argon:1", 500, 1.bar, #{hold: "HP", only: [own]}).T"#;
    assert_close(number(script), 500.0, 1e-9);
}

#[test]
fn a_name_without_a_phase_counts_all_phases() {
    let wet = r#"let e = equilibrate("H2O:2, N2:1", 330, 1.bar);"#;
    let [all, steam, water] =
        ["H2O", "H2O(g)", "H2O(l)"].map(|name| number(&format!("{wet} e.n({name:?})")));
    assert!(steam > 0.1 && water > 0.1);
    assert_close(all, steam + water, 1e-15);
    assert_close(number(&format!(r#"{wet} e.x("water")"#)), steam / (1.0 + steam), 1e-9);
}

#[test]
fn omitted_graphite_does_not_form() {
    let soot = |options| number(&format!(r#"equilibrate("CO:2", 700, 1.bar{options}).n("C(s)")"#));
    assert_close(soot(""), 1.0, 0.02);
    assert_eq!(soot(r#", #{omit: ["C"]}"#), 0.0);
}

#[test]
fn a_sweep_has_the_species_that_matter_to_each_element() {
    let feed = r#""H2:1, H2S:1e-9""#;
    let Value::Table(table) = value(&format!("equilibrate({feed}, [500, 2000], 1.bar)")) else {
        panic!("a sweep is a table");
    };
    let names: Vec<&str> = table.columns.iter().map(|column| column.name.as_str()).collect();
    assert_eq!(names[..4], ["T", "H2", "H", "H2S"]);
    let alone = number(&format!(r#"equilibrate({feed}, 2000, 1.bar).n("H2S")"#));
    assert_close(table.columns[3].si(1).unwrap(), alone, 1e-9);
}

#[test]
fn doubtful_answers_come_with_a_warning() {
    for (arguments, warning) in [
        (r#""H20:1", 300, 1.bar"#, "fed as 20 H"),
        (r#""Na:1, Cl:1", 250, 1.bar"#, "NaCl(cr) has data for"),
        (r#""H2O:1", 620, 200.bar"#, "H2O(l) would probably form"),
        (r#""H2O:1", 300, 1.bar, #{only: ["H2O"]}"#, "H2O(l) would form"),
        (r#""Ar:1", 12000, 1.bar"#, "ions: true"),
        (r#""H2(l):2, O2(l):1", 20.27, 1.bar, #{hold: "HP"}"#, "O2(l) is fed at 90.17 K"),
    ] {
        let text = printed(&format!("equilibrate({arguments}).T"));
        assert!(text.contains(warning), "{arguments}: {text}");
    }
    for arguments in [r#""H2O:1", 25.C, 1.bar"#, r#""H2O:1", 300, 1.bar, #{only: ["H2O(g)"]}"#] {
        let text = printed(&format!("equilibrate({arguments}).T"));
        assert!(!text.contains("warning"), "{arguments}: {text}");
    }
}

#[test]
fn a_problem_without_an_answer_names_its_cause() {
    for (arguments, cause) in [
        (r#""CO2:1, O2:1", 900, 1.bar, #{only: ["CO2", "CO"]}"#, "cannot hold all the O "),
        (r#""Au:1", 300, 1.bar, #{data: "nasa"}"#, "no species of the element Au"),
        (r#""Na+:1", 3000, 1.bar"#, "net charge"),
        (r#""H2:1, O2:1e-200", 300, 1.bar"#, "too little O"),
        (r#""CaCO3:1", 900, 1.bar, #{hold: "TV"}"#, "no volume"),
        (r#""C:1", 900, 1.bar, #{hold: "TV", to: 1.L, only: ["C(s)"]}"#, "no gas forms"),
        (r#""H2:1", 300, 1.bar, #{hold: "UV", to: 2.bar}"#, "final volume"),
        (r#""He:1", 300, 1.bar, #{hold: "SP", to: 1e-3.Pa}"#, "colder than 10 K"),
        (r#""H2:1", 300, 1.bar, #{only: ["H2", maier_kelley("H2", #{a: 29})]}"#, "count twice"),
        (r#""H2:1", 300, 1.bar, #{inert: ["N2"]}"#, "the feed has none"),
        (r#""H2O:1, NaCl(aq):1", 300, 1.bar"#, "solution(feed, T)"),
        (r#""N2:1", 300, 1.bar, #{gas: "pr", hold: "TV", to: 1 cm^3}"#, "denser"),
        (r#""CO2:1", 250, 1.bar, #{gas: "pr", hold: "TV", to: 0.1 L}"#, "partly liquid"),
    ] {
        let message = error(&format!("equilibrate({arguments})"));
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
