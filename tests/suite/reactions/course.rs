//! One reaction by its species' data, at a held pressure.

use gibbs::thermo::Context;
use gibbs::thermo::constants::{ATM, BAR, R};
use gibbs::thermo::equilibrium::Vessel;
use gibbs::thermo::feed::Recipe;
use gibbs::thermo::reaction::{Course, Law, Load, Particulars, Reaction, Reactor};
use gibbs::thermo::species::{Library, Species};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::assert_close;

const GAS_REACTIONS: [(&str, [&str; 4]); 4] = [
    ("COCl2 = CO + Cl2", ["COCl2", "CO", "Cl2", "Ar"]),
    ("N2 + 3 H2 = 2 NH3", ["N2", "H2", "NH3", "Ar"]),
    ("H2 + 1/2 O2 = H2O", ["H2", "O2", "H2O", "Ar"]),
    ("CO + H2O = CO2 + H2", ["CO", "H2O", "CO2", "H2"]),
];

fn reaction(text: &str) -> &'static Reaction {
    let reaction = Reaction::new(text, &Particulars::default(), &Library::default(), &quiet());
    Box::leak(Box::new(reaction.unwrap()))
}

fn law(text: &str) -> Law<'static> {
    reaction(text).law(&())
}

fn load(feed: Option<&str>) -> Option<Load> {
    feed.map(|feed| Load::Written(Recipe::parse(feed).unwrap()))
}

fn course(text: &str, feed: Option<&str>) -> Course<'static> {
    law(text).course(load(feed).as_ref(), &Library::default(), &quiet()).unwrap()
}

fn composition(text: &str, feed: Option<&str>, t: f64, p: f64) -> Vec<(Species, f64)> {
    let reactor = Reactor { t, vessel: Vessel::Pressure(p), hold: None, to: None };
    let state = law(text).equilibrium(load(feed).as_ref(), reactor, &Library::default(), &quiet());
    state.unwrap().amounts().map(|(species, n)| (species.clone(), n)).collect()
}

fn quiet() -> Context {
    Context::default()
}

#[test]
fn dissociation_keeps_its_digits_at_both_ends() {
    let text = "COCl2 = CO + Cl2";
    for (t, p) in [(40.0, BAR), (85.0, BAR), (800.0, ATM), (3000.0, 1e-20), (3000.0, 1e-200)] {
        let k = law(text).k("Kx", t, p, &quiet()).unwrap();
        let alpha = (k / (1.0 + k)).sqrt();
        assert_close(course(text, None).alpha(t, p, &quiet()).unwrap(), alpha, 1e-12);
        let left = composition(text, None, t, p)[0].1;
        assert_close(left, 1.0 / ((1.0 + k) * (1.0 + alpha)), 1e-12);
    }
}

#[test]
fn a_constant_beyond_floats_still_gives_the_composition() {
    let (small, large) = ("2 H2 + O2 = 2 H2O", "200 H2 + 100 O2 = 200 H2O");
    assert!(law(large).k("Kp", 300.0, BAR, &quiet()).is_err());
    let oxygen = |text| composition(text, Some("H2:2, O2:1"), 300.0, BAR)[1].1;
    assert_close(oxygen(large), oxygen(small), 1e-11);
}

#[test]
fn van_t_hoff_holds() {
    for text in ["N2 + 3 H2 = 2 NH3", "CaCO3 = CaO + CO2", "Fe2O3 + CO = Fe3O4 + CO2"] {
        let (reaction, t, step) = (law(text), 777.0, 0.01);
        let ln_k = |t| reaction.ln_k(t, BAR, &quiet()).unwrap();
        let slope = (ln_k(t + step) - ln_k(t - step)) / (2.0 * step);
        assert_close(slope * R * t * t, reaction.dh(t, &quiet()).unwrap(), 1e-6);
    }
}

#[test]
fn a_solid_decomposes_until_its_gas_has_the_equilibrium_pressure() {
    let text = "CaCO3 = CaO + CO2";
    let x = law(text).k("Kx", 1100.0, ATM, &quiet()).unwrap();
    let alpha = |feed| course(text, Some(feed)).alpha(1100.0, ATM, &quiet()).unwrap();
    assert_eq!([alpha("CaCO3:1"), alpha("CaCO3:1, N2:100")], [0.0, 1.0]);
    assert_close(alpha("CaCO3:2, N2:1"), x / (1.0 - x) / 2.0, 1e-12);
    assert_close(course(text, None).p_for_alpha(0.5, 1100.0, &quiet()).unwrap(), x * ATM, 1e-12);
}

/// IAPWS-95 has 372.756 K at 1 bar; taking steam as ideal costs 0.4 K.
#[test]
fn water_boils() {
    let t = course("H2O(l) = H2O(g)", None).t_for_alpha(0.5, BAR, &quiet()).unwrap();
    assert_close(t, 372.756, 2e-3);
}

#[test]
fn ice_melts_where_its_data_end() {
    assert_eq!(course("ice = water(l)", None).t_for_alpha(0.5, BAR, &quiet()), Ok(273.15));
}

#[test]
fn air_and_liquid_water_in_a_feed_take_part() {
    let alpha = |text, feed| course(text, Some(feed)).alpha(900.0, BAR, &quiet()).unwrap();
    let (oxidation, reforming) = ("2 SO2 + O2 = 2 SO3", "CH4 + H2O = CO + 3 H2");
    let by_parts = alpha(oxidation, "SO2:1, O2:2.09476, N2:7.90524");
    assert_close(alpha(oxidation, "SO2:1, air:10"), by_parts, 1e-12);
    assert_eq!(alpha(reforming, "CH4:1, H2O(l):3"), alpha(reforming, "CH4:1, H2O:3"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_feed_ends_at_the_law_of_mass_action(
        (text, names) in prop::sample::select(&GAS_REACTIONS[..]),
        decades in prop::array::uniform4(-8.0..3.0),
        t in 200.0..5000.0,
        ln_p in 0.0..20.0_f64,
    ) {
        let fed = decades.map(|decades| 10_f64.powf(decades));
        let feed: Vec<_> = names.iter().zip(fed).map(|(name, n)| format!("{name}:{n}")).collect();
        let amounts = composition(text, Some(&feed.join(", ")), t, ln_p.exp());
        let total: f64 = amounts.iter().map(|entry| entry.1).sum();
        let terms = reaction(text).coefficients().into_iter().zip(&amounts);
        let ln_q: f64 = terms.map(|(nu, (_, n))| nu * (n / total).ln()).sum();
        prop_assert!((ln_q - law(text).ln_k(t, ln_p.exp(), &quiet()).unwrap()).abs() < 1e-10);
        let mass = |place: usize, n: f64| n * amounts[place].0.molar_mass();
        let before = (0..4).map(|place| mass(place, fed[place])).sum();
        assert_close((0..4).map(|place| mass(place, amounts[place].1)).sum(), before, 1e-13);
    }

    #[test]
    fn the_inverses_undo_alpha(
        (text, _) in prop::sample::select(&GAS_REACTIONS[..2]),
        t in 300.0..1100.0,
        ln_p in 10.0..17.0_f64,
    ) {
        let (course, p) = (course(text, None), ln_p.exp());
        let alpha = course.alpha(t, p, &quiet()).unwrap();
        assert_close(course.t_for_alpha(alpha, p, &quiet()).unwrap(), t, 1e-9);
        assert_close(course.p_for_alpha(alpha, t, &quiet()).unwrap(), p, 1e-9);
    }
}
