//! Properties of formulas, equations, balancing and feeds.

use gibbs::thermo::Context;
use gibbs::thermo::feed::Feed;
use gibbs::thermo::formula::{Element, Formula};
use gibbs::thermo::reaction::{Particulars, Reaction, ReactionError, balance};
use gibbs::thermo::species::Library;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SYMBOLS: [&str; 7] = ["H", "C", "N", "O", "Cl", "Co", "Fe"];

type Atoms = Vec<(&'static str, u32)>;

fn atoms() -> impl Strategy<Value = Atoms> {
    prop::collection::vec((prop::sample::select(&SYMBOLS[..]), 1..30_u32), 1..6)
}

fn spelled(atoms: &Atoms) -> String {
    atoms.iter().map(|(symbol, count)| format!("{symbol}{count}")).collect()
}

fn count(atoms: &Atoms, symbol: &str) -> f64 {
    atoms.iter().filter(|atom| atom.0 == symbol).map(|atom| f64::from(atom.1)).sum()
}

/// Text made of pieces that mean something to one of the readers.
fn jumble() -> impl Strategy<Value = String> {
    let pieces = "H2|O|C|e|Fe|water|NO+|e-|2|0|1/2|0.5|1e400|½|₂|³|⁺|+| + |-|=| = |>|<|⇌|(|)|[|]|\
                  (l)|(s)|(aq)|^|·|*|.|,|, |:|:1|/| |g|é|\n|99999999999999999999";
    let piece = prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..10).prop_map(|pieces| pieces.concat())
}

fn balanced(text: &str) -> Result<String, ReactionError> {
    balance(text, &Library::default(), &Context::default())
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn brackets_and_hydrates_multiply(
        [a, b, c] in [atoms(), atoms(), atoms()],
        m in 1..9_u32,
        n in 1..9_u32,
    ) {
        let text = format!("{}[({}){m}]2·{n}{}", spelled(&a), spelled(&b), spelled(&c));
        let formula = Formula::parse(&text).unwrap();
        for symbol in SYMBOLS {
            let [a, b, c] = [&a, &b, &c].map(|atoms| count(atoms, symbol));
            let expected = a + f64::from(2 * m) * b + f64::from(n) * c;
            prop_assert_eq!(formula.count(Element::from_symbol(symbol).unwrap()), expected);
        }
    }

    #[test]
    fn a_formula_reads_back_in_any_order(mut atoms in atoms(), charge in "(\\^[1-4]?[+-])?") {
        let formula = Formula::parse(&(spelled(&atoms) + charge.as_str())).unwrap();
        atoms.reverse();
        prop_assert_eq!(&Formula::parse(&(spelled(&atoms) + charge.as_str())).unwrap(), &formula);
        prop_assert_eq!(Formula::parse(&formula.to_string()).unwrap(), formula);
    }

    /// CxHyOz + (x + y/4 − z/2) O₂ = x CO₂ + y/2 H₂O.
    #[test]
    fn combustion_gets_the_least_coefficients(x in 2..60_u32, y in 2..120_u32, z in 2..4_u32) {
        let fuel = format!("C{x}H{y}O{z}");
        let coefficients = [4, 4 * x + y - 2 * z, 4 * x, 2 * y];
        let divisor = coefficients.into_iter().fold(0, gcd);
        let written = |n| if n == divisor { String::new() } else { format!("{} ", n / divisor) };
        let [a, b, c, d] = coefficients.map(written);
        let expected = format!("{a}{fuel} + {b}O2 = {c}CO2 + {d}H2O");
        prop_assert_eq!(&balanced(&format!("{fuel}+O2->CO2+H2O")).unwrap(), &expected);
        prop_assert_eq!(balanced(&expected).unwrap(), expected);
    }

    #[test]
    fn a_feed_keeps_its_amounts(a in 1e-30..1e30, b in 0.0..1e3_f64, separator in ", |,| |; ") {
        let library = Library::default();
        let feed = Feed::parse(&format!("C4H10,n-butane:{a:e}{separator}He: {b} g")).unwrap();
        let amounts = feed.resolve(|name| library.species(name, &Context::default())).unwrap();
        prop_assert_eq!(amounts[0].1, a);
        prop_assert!((amounts[1].1 * 4.002_602 - b).abs() <= 1e-12 * b);
    }

    #[test]
    fn any_text_gives_a_formula_with_a_mass_or_an_error(text in jumble()) {
        if let Ok(formula) = Formula::parse(&text) {
            prop_assert!(formula.molar_mass().is_finite());
        }
    }

    #[test]
    fn any_text_gives_a_feed_of_usable_amounts_or_an_error(names in jumble(), amounts in jumble()) {
        let helium = Library::default().find("He").unwrap().species;
        if let Ok(feed) = Feed::parse(&format!("{names}:{amounts}")) {
            let total = feed.resolve(|_| Ok::<_, ()>(helium.clone())).unwrap()[0].1;
            prop_assert!(total > 0.0 && total.is_finite());
        }
    }

    #[test]
    fn any_equation_that_balances_reads_back(left in jumble(), right in jumble()) {
        for text in [format!("{left}={right}"), format!("{left}H2={left}H")] {
            if let Ok(found) = balanced(&text) {
                prop_assert_eq!(balanced(&found), Ok(found));
            }
        }
    }
}

#[test]
fn equations_are_read_as_chemists_write_them() {
    let water = [-2.0, -1.0, 2.0];
    let halved = [-1.0, -0.5, 1.0];
    let cases: &[(&str, &[f64])] = &[
        ("2H2+O2-->2H2O", &water),
        ("H₂ + O₂ ⟶ H₂O", &water),
        ("hydrogen + oxygen <==> water", &water),
        ("2*H2 + 1 O2 == 2 H2O (l)", &water),
        ("H2 + ½O2 <-> H2O", &halved),
        ("H2 + (1/2) O2 => H2O", &halved),
        ("H2 + 5e-1 O2 ⇌ H2O", &halved),
        ("½ N2 + 1½ H2 = NH3", &[-0.5, -1.5, 1.0]),
        ("CH4 + 2(O2 + 3.76 N2) = CO2 + 2 H2O + 7.52 N2", &[-1.0, -2.0, -7.52, 1.0, 2.0, 7.52]),
        ("NO+ + e- = NO", &[-1.0, -1.0, 1.0]),
        ("Cl+e-->Cl-", &[-1.0, -1.0, 1.0]),
        ("N2 = 2N+ + 2e-", &[-1.0, 2.0, 2.0]),
        ("2-propanol = acetone + H2", &[-1.0, 1.0, 1.0]),
        ("2 2-propanol + O2 = 2 acetone + 2 H2O", &[-2.0, -1.0, 2.0, 2.0]),
        ("CH2=CH2 + H2 = CH3-CH3", &[-1.0, -1.0, 1.0]),
        ("Fe0.95O + CO = Fe + CO2", &[-20.0, -20.0, 19.0, 20.0]),
    ];
    for (text, expected) in cases {
        let reaction =
            Reaction::new(text, &Particulars::default(), &Library::default(), &Context::default());
        assert_eq!(reaction.map(|r| r.coefficients()).as_deref(), Ok(*expected), "{text}");
    }
}

#[test]
fn redox_equations_balance_in_atoms_and_charge() {
    for expected in [
        "MnO4- + 5 Fe2+ + 8 H+ = Mn2+ + 5 Fe3+ + 4 H2O",
        "Cr2O7^2-(aq) + 14 H+(aq) + 6 e- = 2 Cr^3+(aq) + 7 H2O(l)",
        "CuSO4·5H2O = CuSO4 + 5 H2O",
        "10 K4[Fe(CN)6] + 122 KMnO4 + 299 H2SO4 = \
         162 KHSO4 + 5 Fe2(SO4)3 + 122 MnSO4 + 60 HNO3 + 60 CO2 + 188 H2O",
    ] {
        let words: Vec<_> = expected.split(' ').filter(|w| w.parse::<u32>().is_err()).collect();
        assert_eq!(balanced(&words.join(" ")).as_deref(), Ok(expected));
    }
}
