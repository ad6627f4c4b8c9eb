//! The warning that an answer probably hangs on a solid that the data lack.

use super::Equilibrium;
use crate::thermo::constants::R;
use crate::thermo::formula::Element;
use crate::thermo::species::Species;
use crate::thermo::{Context, WarningKind};

const NOBLE_METALS: [&str; 9] = ["Ru", "Rh", "Pd", "Ag", "Os", "Ir", "Pt", "Au", "Hg"];
/// What attacks metals, the name of the product, and the chemical potential of an atom from
/// which a typical base metal gives way, J/mol against the element.
const ATTACKERS: [(&str, &str, f64); 6] = [
    ("O", "oxide", -150e3),
    ("S", "sulfide", -70e3),
    ("F", "fluoride", -200e3),
    ("Cl", "chloride", -100e3),
    ("Br", "bromide", -80e3),
    ("I", "iodide", -40e3),
];
/// Few solid compounds last beyond this, K.
const HOTTEST: f64 = 2200.0;
/// In free oxygen and from this temperature on, most salts and vapours turn to oxides too, K.
const ROASTING: f64 = 900.0;
/// Oxygen is free from this ln(p/bar) on.
const LN_FREE_OXYGEN: f64 = -7.0;
/// The share of a metal that has to be left.
const LEFT_OVER: f64 = 0.01;

/// A base metal and an element that attacks it.
#[derive(Debug)]
pub struct Gap {
    metal: Element,
    attacker: Element,
    product: &'static str,
    least_potential: f64,
    /// Their solid and liquid compounds.
    known: Vec<Species>,
    /// The phases of the attacker alone.
    free: Vec<Species>,
}

/// `species` are all that are known of these elements, omitted ones too.
pub fn gaps(elements: &[Element], species: &[Species]) -> Vec<Gap> {
    let is_metal = |e: &&Element| {
        **e != Element::ELECTRON && !e.is_non_metal() && !NOBLE_METALS.contains(&e.symbol())
    };
    let made_of = |parts: &[Element]| {
        let parts = parts.iter().copied().collect();
        species.iter().filter(move |species| species.formula().elements() == parts).cloned()
    };
    let mut gaps = Vec::new();
    for &metal in elements.iter().filter(is_metal) {
        for (symbol, product, least_potential) in ATTACKERS {
            if let Some(&attacker) = elements.iter().find(|element| element.symbol() == symbol) {
                let known = made_of(&[metal, attacker]).filter(|s| !s.is_gas()).collect();
                let free = made_of(&[attacker]).collect();
                gaps.push(Gap { metal, attacker, product, least_potential, known, free });
            }
        }
    }
    gaps
}

impl Gap {
    pub fn warn_if_felt(&self, state: &Equilibrium, context: &Context) {
        if state.t > HOTTEST || self.known.iter().any(|species| species.exists_at(state.t)) {
            return;
        }
        let Some(potential) = self.potential(state, context) else { return };
        let is_roasted = self.product == "oxide"
            && state.t >= ROASTING
            && 2.0 * potential / (R * state.t) > LN_FREE_OXYGEN;
        if is_roasted || (potential > self.least_potential && self.is_metal_left(state)) {
            let Self { metal, product, .. } = self;
            context.warn(WarningKind::PhaseSplit, &format!("{metal} {product}"), || {
                format!(
                    "a solid {product} of {metal} would probably form, but the data have none at \
                     this temperature; the option `add` takes a species of your own"
                )
            });
        }
    }

    /// μ of an atom of the attacker, less that in its most stable phase at 1 bar, J/mol.
    fn potential(&self, state: &Equilibrium, context: &Context) -> Option<f64> {
        let quiet = context.quiet();
        let offered = state.potentials().iter().find(|entry| entry.0 == self.attacker)?.1;
        let present = self.free.iter().filter(|species| species.exists_at(state.t));
        let per_atom = present.filter_map(|species| {
            Some(species.g(state.t, &quiet).ok()? / species.formula().count(self.attacker))
        });
        Some(offered * R * state.t - per_atom.reduce(f64::min)?)
    }

    /// Whether some of it is uncombined, or is an oxide or sulfide only as a vapour.
    fn is_metal_left(&self, state: &Equilibrium) -> bool {
        let has_volatile_products = !matches!(self.product, "oxide" | "sulfide");
        let partner = if has_volatile_products { self.metal } else { self.attacker };
        let parts = [self.metal, partner].into_iter().collect();
        let mut left = 0.0;
        let mut all = 0.0;
        for (species, n) in state.amounts().filter(|entry| entry.1 > 0.0) {
            let atoms = n * species.formula().count(self.metal);
            all += atoms;
            if species.formula().elements().is_subset_of(parts) {
                left += atoms;
            }
        }
        left > LEFT_OVER * all
    }
}
