use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn quantity(text: &str) -> Quantity {
    Quantity::parse(text).unwrap()
}

#[test]
fn spellings_by_hand_agree() {
    for text in [
        "J/mol/K",
        "J/(mol K)",
        "J/mol K",
        "J/(mol*K)",
        "J/mol-K",
        "J mol^-1 K^-1",
        "J·mol⁻¹·K⁻¹",
        "J.mol-1.K-1",
        "J mol**-1 K^(-1)",
    ] {
        assert_eq!(Unit::parse(text), Ok(Unit::J_PER_MOL_K), "{text}");
    }
}

#[test]
fn factors_match_nist_sp_811() {
    for (text, si) in [
        ("1 psi", 6.894_757e3),
        ("1 mmHg", 1.333_224e2),
        ("1 Btu/lb", 2.326e3),
        ("1 cal/(g °C)", 4.184e3),
        ("1 ft3", 2.831_685e-2),
        ("-40 °F", 233.15),
        ("2eV", 3.204_353e-19),
        ("1e3.mbar", 1e5),
    ] {
        assert!((quantity(text).si() / si - 1.0).abs() < 1e-6, "{text}");
    }
}

#[test]
fn readings_are_not_intervals() {
    assert!(quantity("20 C").add(&quantity("5 C")).is_err());
    assert!(quantity("20 C").neg().is_err());
    assert!((quantity("20 C").add(&quantity("5 K")).unwrap().value() - 25.0).abs() < 1e-12);
    assert_eq!(quantity("30 C").sub(&quantity("20 C")).unwrap().unit(), &Unit::KELVIN);
}

fn any_unit() -> impl Strategy<Value = Unit> {
    let name = prop::sample::select(unit_names().collect::<Vec<_>>());
    let factor = (name, -3..=3).prop_map(|(name, power)| format!("{name}^{power}"));
    prop::collection::vec(factor, 1..4).prop_map(|all| Unit::parse(&all.join(" ")).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn labels_read_back(unit in any_unit()) {
        for unit in [Unit::usual(unit.dimension()), unit] {
            let again = quantity(&format!("1 {}", unit.label()));
            prop_assert_eq!(again.dimension(), unit.dimension());
            prop_assert!((again.unit().factor / unit.factor - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn division_undoes_multiplication(a in any_unit(), b in any_unit()) {
        let (a, b) = (a.of(3.0), b.of(7.0));
        let back = a.mul(&b).unwrap().div(&b).unwrap();
        prop_assert_eq!(back.dimension(), a.dimension());
        prop_assert!((back.si() / a.si() - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_change_of_unit_keeps_the_quantity(unit in any_unit(), value in -1e6..1e6_f64) {
        let usual = unit.clone().of(value).to(&Unit::usual(unit.dimension())).unwrap();
        let back = quantity(&format!("{:e} {}", usual.value(), usual.unit().label()));
        prop_assert!((back.to(&unit).unwrap().value() - value).abs() <= 1e-12 * (value.abs() + 500.0));
    }

    #[test]
    fn only_like_dimensions_add_and_compare(a in any_unit(), b in any_unit()) {
        let is_like = a.dimension() == b.dimension();
        let (a, b) = (a.of(3.0), b.of(7.0));
        prop_assert_eq!(a.sub(&b).is_ok(), is_like);
        prop_assert_eq!(a.compare(&b).is_ok(), is_like);
    }

    #[test]
    fn any_text_gives_a_number_or_an_error(text in "[-+−.e0-9]{0,6}(\\PC|[ Kk/^(µ°]){0,5}") {
        prop_assert!(Quantity::parse(&text).map_or(true, |quantity| !quantity.si().is_nan()));
    }

    #[test]
    fn any_text_gives_a_usable_unit_or_an_error(text in "[JKmol0-9()/^*. ⁻¹°C-]{0,12}") {
        prop_assert!(Unit::parse(&text).map_or(true, |unit| unit.factor.is_normal()));
    }
}
