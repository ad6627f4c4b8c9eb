//! Heating values: the heat of complete combustion at 25 °C.

use super::{Phase, Species, SpeciesError};
use crate::thermo::Context;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Element;
use crate::thermo::substance::Substance;

/// What each element burns to. Oxygen and the noble gases have no enthalpy to count.
const PRODUCTS: [(&str, &str); 11] = [
    ("C", "CO2"),
    ("H", "H2O"),
    ("S", "SO2"),
    ("N", "N2"),
    ("O", "O2"),
    ("He", "He"),
    ("Ne", "Ne"),
    ("Ar", "Ar"),
    ("Kr", "Kr"),
    ("Xe", "Xe"),
    ("D", "D2O"),
];

impl Species {
    /// J/mol given off on burning to CO₂, SO₂, N₂ and `water` in that phase: the liquid for the
    /// higher heating value, and the gas for the lower.
    pub fn heating_value(&self, water: Phase, context: &Context) -> Result<f64, SpeciesError> {
        let mut heat = self.h(T_STANDARD, context)?;
        for &(element, count) in self.formula().counts() {
            let unburnt = || SpeciesError::NoCombustion { name: self.label(), element };
            let product = product_of(element, water).ok_or_else(unburnt)?;
            heat -= count / product.formula().count(element) * product.h(T_STANDARD, context)?;
        }
        // The fits of the elements miss zero by a few mJ/mol.
        Ok(if heat.abs() < 1.0 { 0.0 } else { heat })
    }
}

fn product_of(element: Element, water: Phase) -> Option<Species> {
    let (_, name) = PRODUCTS.iter().find(|entry| entry.0 == element.symbol())?;
    let phase = if name.ends_with("2O") { water } else { Phase::Gas };
    Species::of(Substance::listed_as(name)?.0, phase)
}
