//! The liquid against its pure liquids: activity coefficients and excess energies.

use std::sync::Arc;

use super::component::positive;
use super::definition::Mixture;
use super::error::{MixtureError, Result};
use super::method::BuiltModel;
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::model::ModelError;
use crate::thermo::phase::{Branch, Correction};

/// An equation of state is read this far above the highest vapour pressure of a component.
const ABOVE_BOILING: f64 = 1.1;

/// Each ln γ, and the excess enthalpy.
struct Mixing {
    x: Vec<f64>,
    ln_gamma: Vec<f64>,
    h: f64,
}

impl Mixture {
    pub fn activity_coefficients(&self, t: f64, x: &[f64], cx: &Context) -> Result<Vec<f64>> {
        let gamma: Vec<f64> = self.mixing(t, x, cx)?.ln_gamma.into_iter().map(f64::exp).collect();
        if gamma.iter().all(|g| g.is_normal()) {
            Ok(gamma)
        } else {
            Err(ModelError::Overflow(t).into())
        }
    }

    /// Gᴱ = RT Σ xᵢ ln γᵢ, in J/mol.
    pub fn excess_gibbs(&self, t: f64, x: &[f64], cx: &Context) -> Result<f64> {
        let Mixing { x, ln_gamma, .. } = self.mixing(t, x, cx)?;
        Ok(R * t * x.iter().zip(ln_gamma).map(|(x, ln_gamma)| x * ln_gamma).sum::<f64>())
    }

    /// Hᴱ = −T² ∂(Gᴱ/T)/∂T, in J/mol.
    pub fn excess_enthalpy(&self, t: f64, x: &[f64], cx: &Context) -> Result<f64> {
        let h = self.mixing(t, x, cx)?.h;
        self.warn_of_excess_enthalpy(cx);
        Ok(h + 0.0)
    }

    fn mixing(&self, t: f64, x: &[f64], cx: &Context) -> Result<Mixing> {
        let x = self.composition(x)?;
        let t = positive(t, "temperature")?;
        let [method, _] = self.methods()?;
        let (p, mixing) = match method.phases.critical_constants() {
            None => {
                let Correction { ln_coefficients, h, .. } =
                    method.phases.liquid_alone().correction(t, BAR, &x, Branch::Liquid)?;
                (BAR, Mixing { x, ln_gamma: ln_coefficients, h })
            }
            Some(constants) => {
                let highest =
                    constants.iter().map(|c| c.estimate_ln_psat(t).exp()).fold(0.0, f64::max);
                let p = BAR.max(ABOVE_BOILING * highest);
                (p, self.against_pure_liquids(method, t, p, x)?)
            }
        };
        self.warn_of_model(method, t, cx);
        self.warn_of_gap(method, [(t, p, &mixing.x[..])].into_iter(), cx)?;
        Ok(mixing)
    }

    /// γᵢ is φᵢ over that of the pure liquid at the same T and P.
    fn against_pure_liquids(
        &self,
        method: &Arc<BuiltModel>,
        t: f64,
        p: f64,
        x: Vec<f64>,
    ) -> Result<Mixing> {
        let mixed = method.phases.correction(t, p, &x, Branch::Liquid)?;
        let mut mixing = Mixing { ln_gamma: mixed.ln_coefficients, h: mixed.h, x };
        for (i, component) in self.components.iter().enumerate() {
            let alone: Vec<f64> = (0..mixing.x.len()).map(|j| f64::from(i == j)).collect();
            let pure = method.phases.correction(t, p, &alone, Branch::Liquid)?;
            if !pure.is_liquid {
                return Err(MixtureError::NoPureLiquid { name: component.name.clone(), t });
            }
            mixing.ln_gamma[i] -= pure.ln_coefficients[i];
            mixing.h -= mixing.x[i] * pure.h;
        }
        Ok(mixing)
    }
}
