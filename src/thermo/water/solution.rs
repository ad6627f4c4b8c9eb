//! A solution at equilibrium.

use std::f64::consts::LN_10;
use std::rc::Rc;

use super::WaterError;
use super::activity::Bulk;
use super::contents::Contents;
use super::portion::formula_of;
use crate::thermo::formula::Element;

#[derive(Clone, Debug)]
pub struct Solution {
    /// K.
    pub t: f64,
    /// The liquid water, kg.
    pub water: f64,
    pub(super) medium: Bulk,
    pub(super) contents: Rc<Contents>,
    /// Of each column, mol.
    pub(super) amounts: Vec<f64>,
    /// Of each solute.
    pub(super) molalities: Vec<f64>,
    pub(super) ln_activities: Vec<f64>,
    /// μ/RT of each row.
    pub(super) potentials: Vec<f64>,
}

impl Solution {
    pub fn ph(&self) -> f64 {
        0.0 - self.ln_activities[1] / LN_10
    }

    /// mol/kg.
    pub fn ionic_strength(&self) -> f64 {
        self.medium.ionic_strength
    }

    /// What gave the activity coefficients.
    pub fn model(&self) -> &'static str {
        match self.medium.pitzer_share {
            _ if self.contents.activity.is_ideal() => "ideal",
            0.0 => "ion association",
            1.0 => "Pitzer",
            _ => "ion association blended with Pitzer",
        }
    }

    /// The name, molality and activity of each solute, the most abundant first.
    pub fn solutes(&self) -> Vec<(&str, f64, f64)> {
        let row = |column: usize| {
            let name: &str = &self.contents.columns[column].name;
            (name, self.molalities[column - 1], self.ln_activities[column].exp())
        };
        let mut rows: Vec<_> = self.contents.solutes().map(row).collect();
        rows.sort_by(|a, b| b.1.total_cmp(&a.1));
        rows
    }

    /// The label and amount in mol of each solid that is present.
    pub fn precipitates(&self) -> Vec<(String, f64)> {
        let present = self.contents.solids.clone().filter(|&column| self.amounts[column] > 0.0);
        present
            .map(|column| (self.contents.columns[column].label(), self.amounts[column]))
            .collect()
    }

    /// All that is dissolved of an element, mol/kg. The solvent is not counted.
    pub fn total(&self, symbol: &str) -> Result<f64, WaterError> {
        let element = Element::from_symbol(symbol.trim());
        let element = element.ok_or_else(|| WaterError::NoElement(symbol.into()))?;
        let chemistry = &self.contents.chemistry;
        let solutes = self.contents.columns[self.contents.solutes()].iter().zip(&self.molalities);
        let held =
            solutes.map(|(solute, molality)| match solute.species().formula().count(element) {
                0.0 if solute.record().is_none() => {
                    molality
                        * formula_of(&chemistry.reduced(&solute.parts), chemistry).count(element)
                }
                count => molality * count,
            });
        Ok(held.fold(0.0, |sum, term| sum + term.max(0.0)))
    }
}
