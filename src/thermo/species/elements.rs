//! The elements in their reference states, and properties of formation from them.

use super::database;
use super::{Phase, Species, SpeciesError};
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Element;
use crate::thermo::substance::Substance;
use crate::thermo::{Context, solute};

/// Elements whose gaseous reference state has two atoms, as in the NIST-JANAF tables.
const DIATOMIC: [&str; 10] = ["H", "D", "N", "O", "F", "Cl", "Br", "I", "S", "P"];

/// The enthalpy of the gaseous atom at 0 K on the database's scale, J/mol.
pub fn atom_enthalpy_at_zero(element: Element) -> Option<f64> {
    let (substance, _) = Substance::listed_as(element.symbol())?;
    let gas = database::family(substance).phases().find(|species| species.is_gas())?;
    Some(gas.h(T_STANDARD, &Context::default()).ok()? - database::enthalpy_content(substance)?)
}

/// The condensed element up to its boiling point at 1 bar, then the gas. Carbon stays graphite.
fn reference_state(element: Element, t: f64, context: &Context) -> Result<Species, SpeciesError> {
    let symbol = element.symbol();
    let molecule = match element {
        Element::ELECTRON => "e-".into(),
        _ if DIATOMIC.contains(&symbol) => format!("{symbol}2"),
        _ => symbol.into(),
    };
    let substances =
        [symbol, &molecule].map(|name| Some(database::family(Substance::listed_as(name)?.0)));
    let gas = substances[1].and_then(|substance| substance.phases().find(|s| s.is_gas()));
    // An added gas is seldom the one that its element boils to.
    let gas = gas.filter(|gas| !gas.is_added());
    let condensed = substances.iter().flatten().filter_map(|substance| substance.condensed());
    let condensed = condensed.into_iter().find(Species::has_entropy);
    let quiet = context.quiet();
    let g_per_atom = |species: &Species| {
        let g = species.g(t, &quiet).ok().filter(|_| species.exists_at(t));
        g.map_or(f64::INFINITY, |g| g / species.formula().count(element))
    };
    match (condensed, gas.filter(|_| element != Element::CARBON)) {
        (Some(condensed), Some(gas)) if g_per_atom(&condensed) <= g_per_atom(gas) => Ok(condensed),
        (_, Some(gas)) => Ok(gas.clone()),
        (Some(condensed), None) => Ok(condensed),
        (None, None) => Err(SpeciesError::NoElement(symbol)),
    }
}

impl Species {
    /// The enthalpy of formation from the elements at `t`.
    pub fn hf(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        self.less_elements(t, context, |species| species.h(t, context))
    }

    /// The Gibbs energy of formation from the elements at `t` and this species' `p_ref`.
    pub fn gf(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        let g = |species: &Species| Ok(species.properties_at(t, self.p_ref(), context)?.g(t));
        self.less_elements(t, context, g)
    }

    fn less_elements(
        &self,
        t: f64,
        context: &Context,
        property: impl Fn(&Species) -> Result<f64, SpeciesError>,
    ) -> Result<f64, SpeciesError> {
        solute::check_zeros([(self, 1.0)])?;
        let mut change = property(self)?;
        for &(mut element, count) in self.formula().counts() {
            // An ion in water is formed against the hydrogen electrode, where e⁻ is ½ H₂ less H⁺.
            if element == Element::ELECTRON && self.phase() == Phase::Aqueous {
                element = Element::HYDROGEN;
            }
            let reference = reference_state(element, t, context)?;
            change -= count / reference.formula().count(element) * property(&reference)?;
        }
        Ok(change)
    }
}
