use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::thermo::constants::ATM;
use Condition::{Pressure, Temperature};

const SOLVENTS: [&str; 10] = [
    "water",
    "methanol",
    "ethanol",
    "1-butanol",
    "acetone",
    "chloroform",
    "hexane",
    "toluene",
    "ethyl acetate",
    "decane",
];

/// The defining condition: yᵢP = xᵢγᵢPᵢˢᵃᵗ.
#[track_caller]
fn assert_coexist(mixture: &Mixture, state: &State) {
    let ln_k = mixture.ln_volatilities(state.t, &state.x).unwrap();
    for ((x, y), ln_k) in state.x.iter().zip(&state.y).zip(ln_k) {
        assert!((x * ln_k.exp() / state.p - y).abs() <= 1e-7 * y, "{state:?}");
    }
}

fn any_mixture() -> impl Strategy<Value = Mixture> {
    let names = |most| prop::sample::subsequence(SOLVENTS.to_vec(), 2..=most);
    let binary = |model: &'static str, lo: f64, hi: f64| {
        (names(2), lo..hi, lo..hi).prop_map(move |(names, a, b)| {
            let keys = Model::named(model).unwrap().adjustable();
            let [a, b] = [a, b].map(|u| if model == "wilson" { u.exp() } else { u });
            mixture(&names, model, &[(keys[0], a), (keys[1], b)])
        })
    };
    prop_oneof![
        3 => names(6).prop_map(|names| mixture(&names, "unifac", &[])),
        1 => (names(4), 0.8..1.6).prop_map(|(of, g)| mixture(&of, "associated", &[("gamma", g)])),
        1 => binary("margules", -6.0, 6.0),
        1 => binary("van-laar", 0.1, 8.0),
        1 => binary("van-laar", -8.0, -0.1),
        1 => binary("wilson", -6.0, 2.5),
        1 => binary("nrtl", -2.0, 6.0),
    ]
}

proptest! {
    // `PROPTEST_CASES=20000 cargo test --lib mixture::tests::equilibrium` runs more.
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_result_meets_its_conditions(
        mixture in any_mixture(),
        amounts in prop::array::uniform6(prop_oneof![4 => 0.01..1.0, 1 => 1e-9..1e-5]),
        t in 280.0..420.0,
        share in 0.0001..0.9999_f64,
    ) {
        let z = normalized(amounts[..mixture.components.len()].to_vec());
        let cx = Context::default();
        let bubble = mixture.bubble(Temperature(t), &z, &cx)?;
        let dew = mixture.dew(Temperature(t), &z, &cx)?;
        let p = dew.p * (bubble.p / dew.p).powf(share);
        let flash = mixture.flash(t, p, &z, &cx)?;
        [&bubble, &dew].into_iter().for_each(|state| assert_coexist(&mixture, state));
        if bubble.p / dew.p > 1.0 + 1e-6 {
            assert_coexist(&mixture, &flash);
        }
        for (z, (x, y)) in z.iter().zip(flash.x.iter().zip(&flash.y)) {
            assert_close((x + flash.vapor_fraction * (y - x)) / z, 1.0, 1e-7);
        }
        assert_close(mixture.dew(Pressure(dew.p), &z, &cx)?.t, t, 1e-9);
        // The pressure over an unstable liquid need not rise with T.
        if !mixture.liquid(t)?.would_split(&z, &cx)? {
            assert_close(mixture.bubble(Pressure(bubble.p), &z, &cx)?.t, t, 1e-9);
        }
        // No liquid forms sooner than the one that was found.
        let liquids = (-80..=80).map(|i| 1.0 / (1.0 + (0.1 * f64::from(i)).exp()));
        for x1 in liquids.filter(|_| z.len() == 2) {
            let (x, ln_k) = ([x1, 1.0 - x1], mixture.ln_volatilities(t, &[x1, 1.0 - x1])?);
            let ln_p: f64 = (0..2).map(|i| x[i] * ((x[i] / z[i]).ln() + ln_k[i])).sum();
            prop_assert!(ln_p > dew.p.ln() - 1e-9);
        }
    }
}

#[test]
fn an_ideal_flash_follows_the_lever_rule() {
    let (mixture, cx) = (mixture(&["benzene", "toluene"], "ideal", &[]), Context::default());
    let [p1, p2] = [0, 1].map(|i| mixture.components[i].psat(368.0, &cx).unwrap());
    let x1 = (ATM - p2) / (p1 - p2);
    let vapor = |p| mixture.flash(368.0, p, &[0.5], &cx).unwrap().vapor_fraction;
    assert_close(vapor(ATM), (0.5 - x1) / (x1 * p1 / ATM - x1), 1e-12);
    assert_eq!([vapor(p1), vapor(p2)], [0.0, 1.0]);
    assert_eq!(mixture.azeotrope(Pressure(ATM), &cx), Ok(None));
    assert_eq!(cx.take_warnings(), []);
}

/// With equal Margules constants, x₁ = ½ + ln(P₁/P₂)/2A.
#[test]
fn azeotropes_of_both_kinds_are_found() {
    for a in [1.5, -1.5] {
        let mixture = mixture(&["methanol", "acetone"], "margules", &[("a12", a), ("a21", a)]);
        for at in [Temperature(330.0), Pressure(ATM)] {
            let state = mixture.azeotrope(at, &Context::default()).unwrap().unwrap();
            let ln_p = mixture.ln_psat(state.t).unwrap();
            assert_close(state.x[0], 0.5 + (ln_p[0] - ln_p[1]) / (2.0 * a), 1e-10);
            assert_close(state.y[0], state.x[0], 1e-10);
        }
    }
}

#[test]
fn a_diagram_says_where_the_liquid_splits() {
    for (second, count) in [("ethanol", 0), ("toluene", 1)] {
        let (mixture, cx) = (mixture(&["water", second], "unifac", &[]), Context::default());
        let states = mixture.diagram(Pressure(ATM), 21, &cx).unwrap();
        states.iter().for_each(|state| assert_coexist(&mixture, state));
        assert_close(states[20].t, 373.124, 1e-4);
        assert_eq!(warnings(WarningKind::PhaseSplit, &cx).len(), count);
    }
}

#[test]
fn there_is_no_liquid_above_the_critical_points() {
    let (mixture, cx) = (mixture(&["ethanol", "water"], "unifac", &[]), Context::default());
    for at in [Temperature(700.0), Pressure(500.0 * ATM)] {
        assert!(matches!(mixture.bubble(at, &[0.5], &cx), Err(MixtureError::Supercritical { .. })));
    }
    assert_eq!(mixture.flash(700.0, ATM, &[0.5], &cx).unwrap().vapor_fraction, 1.0);
}
