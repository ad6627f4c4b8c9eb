//! How many electrons a reaction moves, from the oxidation states on its two sides.

use crate::thermo::formula::{Element, Formula};

/// Elements that keep one state in compounds, those that keep it most surely first.
#[rustfmt::skip]
const FIXED: [(&str, f64); 19] = [
    ("F", -1.0), ("Li", 1.0), ("Na", 1.0), ("K", 1.0), ("Rb", 1.0), ("Cs", 1.0), ("Be", 2.0),
    ("Mg", 2.0), ("Ca", 2.0), ("Sr", 2.0), ("Ba", 2.0), ("H", 1.0), ("D", 1.0), ("T", 1.0),
    ("O", -2.0), ("Al", 3.0), ("Zn", 2.0), ("Cd", 2.0), ("Ag", 1.0),
];

/// A non-metal's states by the oxygen that it binds in an anion, the most oxygen first.
type Anions = (&'static str, &'static [(f64, f64)]);

const HALOGEN: &[(f64, f64)] = &[(4.0, 7.0), (3.0, 5.0), (0.0, -1.0)];
const ANIONS: [Anions; 8] = [
    ("S", &[(4.0, 6.0), (3.0, 4.0), (0.0, -2.0)]),
    ("P", &[(3.0, 5.0)]),
    ("Si", &[(2.0, 4.0)]),
    ("Cl", HALOGEN),
    ("Br", HALOGEN),
    ("I", HALOGEN),
    ("N", &[(3.0, 5.0), (0.0, -3.0)]),
    ("C", &[(3.0, 4.0)]),
];
/// Fewer electrons than this are the rounding of mean states.
const NONE_MOVED: f64 = 1e-9;

/// So many atoms of an element in one state.
#[derive(Clone, Copy)]
struct Atoms {
    element: Element,
    state: f64,
    count: f64,
}

/// The electrons that the oxidised atoms lose: 0 if none do, and `None` if a state is open.
/// The coefficients of reactants are negative.
pub fn electrons_moved<'a>(terms: impl Iterator<Item = (&'a Formula, f64)>) -> Option<f64> {
    let mut atoms = Vec::new();
    for (formula, nu) in terms {
        atoms.extend(states(formula)?.into_iter().map(|a| Atoms { count: nu * a.count, ..a }));
    }
    atoms.sort_by(|a, b| a.element.cmp(&b.element).then(a.state.total_cmp(&b.state)));
    // Between two states, the atoms that rise are those that the lower states lose on balance.
    let mut moved = 0.0;
    for of_element in atoms.chunk_by(|a, b| a.element == b.element) {
        let mut rising = 0.0;
        for [lower, higher] in of_element.array_windows() {
            rising -= lower.count;
            moved += f64::max(rising, 0.0) * (higher.state - lower.state);
        }
    }
    Some(if moved < NONE_MOVED { 0.0 } else { moved })
}

/// The mean state of each element. The last one left open takes what the charge requires.
fn states(formula: &Formula) -> Option<Vec<Atoms>> {
    let count = |symbol| Element::from_symbol(symbol).map_or(0.0, |e| formula.count(e));
    let mut open = formula.counts().to_vec();
    open.retain(|entry| entry.0 != Element::ELECTRON);
    let mut settled = Vec::new();
    let mut settle = |symbol: &str, state: f64| {
        let place = open.iter().position(|entry| entry.0.symbol() == symbol);
        if let Some(place) = place.filter(|_| open.len() > 1) {
            let (element, count) = open.remove(place);
            settled.push(Atoms { element, state, count });
        }
    };
    FIXED.into_iter().for_each(|(symbol, state)| settle(symbol, state));
    // Hydrogen beyond that of ammonia holds oxygen as water.
    let as_water = (count("H") - 4.0 * count("N")).max(0.0) / 2.0;
    let mut oxygen = (count("O") - as_water.floor()).max(0.0);
    for (symbol, anions) in ANIONS.into_iter().filter(|entry| count(entry.0) > 0.0) {
        if let Some(&(bound, state)) = anions.iter().find(|a| a.0 * count(symbol) <= oxygen) {
            oxygen -= bound * count(symbol);
            settle(symbol, state);
        }
    }
    // What is left of carbon beside nitrogen and a metal is cyanide.
    if count("N") > 0.0 && count("C") == count("N") {
        settle("C", 2.0);
    }
    let [(element, count)] = open[..] else { return None };
    let taken: f64 = settled.iter().map(|atoms| atoms.state * atoms.count).sum();
    settled.push(Atoms { element, state: (formula.charge() - taken) / count, count });
    Some(settled)
}
