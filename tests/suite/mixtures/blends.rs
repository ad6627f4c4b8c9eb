//! Mixtures of fixed composition as fluids.

use gibbs::thermo::Context;
use gibbs::thermo::constants::BAR;
use gibbs::thermo::fluid::{Caloric, FluidPhase};
use gibbs::thermo::mixture::{blend, is_blend, refrigerants};

use super::assert_close;
use crate::support::{error, number, printed};

/// From CoolProp 8.1.0.
#[test]
fn reference_mixtures_match_an_independent_program() {
    let cx = Context::default();
    let gas = blend("CH4:0.9, N2:0.1", None).unwrap().state(300.0, 100.0 * BAR, &cx).unwrap();
    assert_close(gas.z(), 0.8768274, 1e-6);
    assert_close(gas.sound().unwrap(), 435.725, 1e-4);
    let refrigerant = blend("R454B", None).unwrap();
    let [bubble, dew] =
        [0.0, 1.0].map(|quality| refrigerant.saturated_at_t(280.0, quality, &cx).unwrap());
    assert_close(bubble.p(), 948707.32, 1e-5);
    assert_close(dew.p(), 906916.62, 1e-5);
    assert_close(dew.h() - bubble.h(), 15787.49, 1e-4);
    assert_eq!(cx.take_warnings(), []);
}

#[test]
fn every_pair_of_properties_gives_the_same_state() {
    let cx = Context::default();
    for model in ["pr", "psrk"] {
        let fluid = blend("propane:1, pentane:1", Some(model)).unwrap();
        let boiling = fluid.saturated_at_p(5.0 * BAR, 0.4, &cx).unwrap();
        assert_eq!(boiling.phase(), FluidPhase::TwoPhase);
        for t in [250.0, boiling.t(), 450.0] {
            let state = fluid.state(t, 5.0 * BAR, &cx).unwrap();
            for wanted in [Caloric::Enthalpy(state.h()), Caloric::Entropy(state.s())] {
                assert_close(fluid.flash(state.p(), wanted, &cx).unwrap().t(), t, 1e-8);
            }
            assert_close(fluid.state_at_density(t, state.rho(), &cx).unwrap().p(), state.p(), 1e-5);
        }
        let flashed = fluid.state(boiling.t(), boiling.p(), &cx).unwrap();
        assert_close(flashed.vapor_fraction().unwrap(), 0.4, 1e-7);
        // dh = T ds along the isobar, within the two phases.
        let warmer = fluid.state(boiling.t() + 0.01, boiling.p(), &cx).unwrap();
        assert_close((warmer.h() - flashed.h()) / (warmer.s() - flashed.s()), boiling.t(), 1e-4);
    }
}

#[test]
fn every_refrigerant_has_its_components() {
    for (name, _) in refrigerants().filter(|(name, _)| is_blend(name)) {
        assert!(blend(name, None).is_ok_and(|fluid| fluid.name() == name), "{name}");
    }
    assert!(!is_blend("R410A") && is_blend("r-513a"));
}

#[test]
fn a_feed_may_be_by_mass_or_of_one_substance() {
    let molar_mass = number(r#"fluid("H2:1 g, N2:1 g").molar_mass"#);
    assert_close(molar_mass * 1e3, 2.0 / (1.0 / 2.01588 + 1.0 / 28.0134), 1e-4);
    assert_close(number(r#"fluid("air:1, H2:1").molar_mass"#) * 1e3, (28.965 + 2.016) / 2.0, 1e-4);
    assert_eq!(printed(r#"fluid("CH4:1, N2:0").name"#), "methane");
    assert!(printed(r#"fluid("propane:1, butane:1", "pr").psat(300)"#).contains("bubble point"));
    assert!(error(r#"fluid("CH4:1, Ar:1", "mie")"#).contains("pure"));
}
