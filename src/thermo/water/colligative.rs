//! What follows from the activity of water.

use super::activity::ActivityWorkspace;
use super::solvent::{self, BOILING, FREEZING, Transition};
use super::{Solution, WaterError};
use crate::thermo::{Context, WarningKind};

/// Below this the activity of water at 0 °C is a poor guide, K.
const DEEP_FREEZING: f64 = 248.0;
const VOLATILE: &str = "C3H7OH (CH3)2CHOH CH3CN CO2 H2S SO2 NH3 Cl2 Br2 HCN CH3OH C2H5OH CH3COCH3 CH3NH2 C5H5N CH3COOH HCOOH";
/// Here the freezing point is near −100 °C, and its equation ends.
const LEAST_LN_ACTIVITY: f64 = -0.9;
/// A volatile solute matters from this share of all solutes.
const VOLATILE_SHARE: f64 = 0.01;

impl Solution {
    /// K.
    pub fn freezing_point(&self, context: &Context) -> Result<f64, WaterError> {
        let t = self.transition(&FREEZING)?;
        warn_of_deep_freezing(t, context);
        Ok(t)
    }

    /// At 1 atm, K.
    pub fn boiling_point(&self, context: &Context) -> Result<f64, WaterError> {
        warn_of_volatile_solutes(self, context);
        self.transition(&BOILING)
    }

    /// For the solutes as they are, with the activity of water near that temperature.
    fn transition(&self, transition: &Transition) -> Result<f64, WaterError> {
        let activity = &self.contents.activity;
        let medium =
            activity.evaluate(&self.molalities, transition.t, &mut ActivityWorkspace::default());
        match medium.ln_water > LEAST_LN_ACTIVITY {
            true => Ok(transition.temperature(medium.ln_water)),
            false => Err(WaterError::TooStrong),
        }
    }

    /// Pa.
    pub fn osmotic_pressure(&self) -> f64 {
        solvent::osmotic_pressure(self.t, self.medium.ln_water)
    }
}

fn warn_of_deep_freezing(t: f64, context: &Context) {
    if t < DEEP_FREEZING {
        context.warn(WarningKind::OutOfRange, "freezing point", || {
            "a freezing point below -25 °C is rough, and a salt may crystallise first".into()
        });
    }
}

fn warn_of_volatile_solutes(solution: &Solution, context: &Context) {
    let all: f64 = solution.molalities.iter().sum();
    for (name, molality, _) in solution.solutes() {
        if VOLATILE.split(' ').any(|volatile| volatile == name)
            && molality > VOLATILE_SHARE * all.max(0.1)
        {
            context.warn(WarningKind::PoorModel, "boiling point", || {
                format!(
                    "the boiling point leaves out the vapour of {name}, which lowers it\n\
                     `mixture` gives the bubble point of volatile liquids"
                )
            });
        }
    }
}
