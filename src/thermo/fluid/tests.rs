use super::*;
use crate::thermo::WarningKind;
use crate::thermo::constants::{ATM, BAR, R};
use crate::thermo::model::CubicKind;

fn fluid(name: &str, model: &str) -> Fluid {
    Fluid::named(name, Some(model.parse().unwrap())).unwrap()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, rtol: f64) {
    assert!((actual / expected - 1.0).abs() < rtol, "{actual} is not {expected}");
}

/// IAPWS R6-95(2018), table 7: K, kg/m³, MPa, kJ/(kg·K), m/s, kJ/(kg·K).
#[test]
fn water_meets_the_check_values_of_iapws() {
    let (water, cx) = (fluid("water", "reference"), Context::default());
    let mass = water.molar_mass().unwrap();
    for [t, rho, p, cv, sound, s] in [
        [300.0, 996.556, 0.099_241_835_2, 4.130_181_12, 1_501.519_14, 0.393_062_643],
        [500.0, 0.435, 0.099_967_942_3, 1.508_175_41, 548.314_253, 7.944_882_71],
        [647.0, 358.0, 22.038_475_6, 6.183_157_28, 252.145_078, 4.320_923_07],
        [900.0, 870.769, 700.000_006, 2.664_223_50, 2_019.336_08, 4.172_238_02],
    ] {
        let state = water.state_at_density(t, rho / mass, &cx).unwrap();
        assert_close(state.p(), p * 1e6, 1e-8);
        assert_close(state.cv().unwrap() / mass, cv * 1e3, 1e-8);
        assert_close(state.sound().unwrap(), sound, 1e-8);
        assert_close(state.s() / mass, s * 1e3, 1e-8);
    }
    assert_eq!(cx.take_warnings(), []);
}

/// IAPWS R6-95(2018), table 8: K, MPa, and kJ/kg of the liquid and the vapour.
#[test]
fn boiling_water_meets_the_check_values_of_iapws() {
    let (water, cx) = (fluid("H2O", "reference"), Context::default());
    let per_kg = |state: FluidState| state.h() / water.molar_mass().unwrap() / 1e3;
    for [t, p, liquid, vapor] in [
        [275.0, 0.698_451_167e-3, 7.759_722_02, 2_504.289_95],
        [625.0, 16.908_269_3, 1_686.269_76, 2_550.716_25],
    ] {
        assert_close(water.psat(t, &cx).unwrap(), p * 1e6, 1e-8);
        assert_close(water.tsat(p * 1e6, &cx).unwrap(), t, 1e-9);
        assert_close(per_kg(water.saturated_at_t(t, 0.0, &cx).unwrap()), liquid, 1e-7);
        assert_close(per_kg(water.saturated_at_t(t, 1.0, &cx).unwrap()), vapor, 1e-8);
    }
}

#[test]
fn every_reference_fluid_boils_from_its_lowest_temperature_to_its_critical_point() {
    assert!(reference_names().count() > 100);
    let cx = Context::default();
    for entry in database::entries() {
        let (name, fluid) = (entry.name(), fluid(entry.name(), "reference"));
        let critical = fluid.critical_point().unwrap();
        assert!(
            fluid.model().isothermal(critical.t, critical.rho).stiffness.abs() < 1e-6,
            "{name}"
        );
        assert!(fluid.psat(fluid.range().0, &cx).unwrap() > 0.0, "{name}");
        assert_close(fluid.psat(critical.t * (1.0 - 1e-6), &cx).unwrap(), critical.p, 2e-5);
        // CoolProp's acentric factor, which for a blend is that of its dew or bubble line.
        let omega = -(fluid.psat(0.7 * critical.t, &cx).unwrap() / critical.p).log10() - 1.0;
        let is_blend = fluid.limits().glide.is_some();
        assert!(
            is_blend || (omega - entry.parse().unwrap().residual.omega).abs() < 0.01,
            "{name}: {omega}"
        );
    }
}

/// The equal-area rule gives 0.647 Pc at 0.9 Tc, and B₂ = b − a/RT is −b at 27Tc/16.
#[test]
fn van_der_waals_boils_at_its_known_reduced_pressure() {
    let own =
        Fluid::cubic(CubicKind::VanDerWaals, [100.0, BAR, 0.0], MolecularData::default()).unwrap();
    assert_close(own.psat(90.0, &Context::default()).unwrap(), 0.647 * BAR, 1e-4);
    assert_close(own.b2(168.75, &Context::default()).unwrap(), -R * 100.0 / (8.0 * BAR), 1e-12);
}

/// The propane of `thermo` 0.6.1 at 300 K: Z at 50 bar, and the vapour pressure.
#[test]
fn cubics_agree_with_thermo() {
    let cx = Context::default();
    for (kind, z, psat) in [
        (CubicKind::PengRobinson, 0.167_604_351, 998_024.21),
        (CubicKind::SoaveRedlichKwong, 0.189_441_914, 1_009_266.51),
        (CubicKind::RedlichKwong, 0.193_574_046, 1_152_204.93),
    ] {
        let own =
            Fluid::cubic(kind, [369.83, 42.48 * BAR, 0.152], MolecularData::default()).unwrap();
        assert_close(own.state(300.0, 50.0 * BAR, &cx).unwrap().z(), z, 1e-8);
        assert_close(own.psat(300.0, &cx).unwrap(), psat, 1e-8);
    }
}

#[test]
fn names_formulas_and_numbers_find_the_same_fluid() {
    let name = |text| Fluid::named(text, None).map(|fluid| fluid.label());
    for text in ["CO₂", "O2C", "Carbon Dioxide", "R-744", "124-38-9", "CO2(l)"] {
        assert_eq!(name(text).unwrap(), "carbon dioxide (reference equation)");
    }
    assert_eq!(name("COCl2").unwrap(), "phosgene (matched cubic)");
    assert!(name("C2H6O").unwrap_err().to_string().contains("dimethyl ether"));
    assert!(name("R410").unwrap_err().to_string().contains("R410A"));
}

#[test]
fn states_outside_the_range_warn_and_those_inside_do_not() {
    let warnings = |name, model, t, p| {
        let cx = Context::default();
        fluid(name, model).state(t, p, &cx).unwrap();
        cx.take_warnings().into_iter().map(|warning| warning.kind).collect::<Vec<_>>()
    };
    assert_eq!(warnings("water", "reference", 273.15, ATM), []);
    assert_eq!(warnings("water", "reference", 260.0, ATM), [WarningKind::PhaseSplit]);
    assert_eq!(warnings("water", "reference", 2500.0, ATM), [WarningKind::OutOfRange]);
    assert_eq!(warnings("argon", "reference", 100.0, 2e8), [WarningKind::PhaseSplit]);
    assert_eq!(warnings("argon", "sutherland", 160.0, ATM), [WarningKind::OutOfRange]);
    assert_eq!(warnings("xenon", "sutherland", 330.0, 1e7), [WarningKind::PoorModel]);
    assert_eq!(warnings("naphthalene", "pr", 300.0, ATM), [WarningKind::PhaseSplit]);
    assert_eq!(warnings("air", "reference", 300.0, ATM), []);
    assert_eq!(warnings("air", "reference", 80.0, ATM), [WarningKind::PoorModel]);
}

#[test]
fn absurd_states_are_errors_or_finite() {
    let cx = Context::default();
    let values = [f64::NAN, -1.0, 0.0, 1e-310, 1e-30, 1.0, 300.0, 1e12, 1e300, f64::INFINITY];
    for model in ["reference", "pr", "ideal", "sutherland", "mie"] {
        let argon = fluid("argon", model);
        for (x, y) in values.iter().flat_map(|&x| values.map(|y| (x, y))) {
            let states = [argon.state(x, y, &cx), argon.state_at_density(x, y, &cx)];
            for state in states.into_iter().flatten() {
                let sum = state.rho() + state.z() + state.h() + state.s() + state.g();
                assert!(sum.is_finite() && state.p() > 0.0, "{model} at {x} and {y}");
            }
        }
    }
}
