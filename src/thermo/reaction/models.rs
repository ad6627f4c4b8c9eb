//! The models of a reaction's gas and of its liquids, and what they add to the ideal ones.

use std::rc::Rc;

use super::ReactionError;
use super::placeholder::is_placeholder;
use crate::thermo::Context;
use crate::thermo::equilibrium::{Equilibrium, LiquidModel, LiquidSolution, RealGas, Vessel};
use crate::thermo::model::CubicKind;
use crate::thermo::species::Species;

/// An amount that gives an absent phase its composition, and changes nothing else, mol.
pub const TRACE: f64 = 1e-100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GasModel {
    Ideal,
    Cubic(CubicKind),
}

/// What is left open is ideal or pure, and warns where that is poor.
#[derive(Clone, Copy, Debug, Default)]
pub struct Models {
    pub gas: Option<GasModel>,
    pub liquid: Option<LiquidModel>,
}

impl Models {
    pub fn mixes_liquids(self) -> bool {
        self.liquid.is_some_and(|liquid| liquid != LiquidModel::Pure)
    }

    /// These, and `others` for what these leave open.
    pub(super) fn or(self, others: Self) -> Self {
        Self { gas: self.gas.or(others.gas), liquid: self.liquid.or(others.liquid) }
    }

    /// The models of two reactions that take place together.
    pub(super) fn joined(self, other: Self) -> Result<Self, ReactionError> {
        if self.gas.zip(other.gas).is_some_and(|(own, other)| own != other) {
            Err(ReactionError::OtherModels("gas"))
        } else if self.liquid.zip(other.liquid).is_some_and(|(own, other)| own != other) {
            Err(ReactionError::OtherModels("liquid"))
        } else {
            Ok(self.or(other))
        }
    }
}

/// The models, prepared for a list of species. Amounts are in mol, in the order of that list.
#[derive(Clone, Debug)]
pub struct Mixing {
    pub gas: Option<Rc<RealGas>>,
    pub liquid: Option<LiquidSolution>,
}

impl Mixing {
    pub fn new(models: Models, species: &[Species]) -> Result<Self, ReactionError> {
        let gas = match models.gas {
            Some(GasModel::Cubic(kind)) => {
                if let Some(unknown) = species.iter().find(|s| s.is_gas() && is_placeholder(s)) {
                    return Err(ReactionError::NotReal(unknown.label()));
                }
                Some(Rc::new(RealGas::new(kind, species)))
            }
            _ => None,
        };
        let liquid = LiquidSolution::new(models.liquid.unwrap_or(LiquidModel::Pure), species)?;
        Ok(Self { gas, liquid })
    }

    pub fn is_ideal(&self) -> bool {
        self.gas.is_none() && self.liquid.as_ref().is_none_or(LiquidSolution::is_ideal)
    }

    /// For each species, ln of its activity over the ideal one.
    pub fn shifts(
        &self,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
    ) -> Result<Vec<f64>, ReactionError> {
        let mut shifts = vec![0.0; amounts.len()];
        if let Some(gas) = &self.gas {
            gas.shifts(t, vessel, amounts, &mut shifts)?;
        }
        if let Some(liquid) = &self.liquid {
            liquid.shifts(t, amounts, &mut shifts)?;
        }
        Ok(shifts)
    }

    /// Turns a state of ideal gas and pure liquids into that of the models.
    pub fn correct(&self, state: &mut Equilibrium, vessel: Vessel) -> Result<(), ReactionError> {
        if let Some(gas) = &self.gas {
            gas.correct(state, vessel)?;
        }
        if let Some(liquid) = &self.liquid {
            liquid.correct(state)?;
        }
        Ok(())
    }

    pub fn warn_of_doubts(
        &self,
        state: &Equilibrium,
        context: &Context,
    ) -> Result<(), ReactionError> {
        if let Some(gas) = &self.gas {
            gas.warn_of_doubts(state, context)?;
        }
        if let Some(liquid) = &self.liquid {
            liquid.warn_if_split(state, context);
        }
        Ok(())
    }
}
