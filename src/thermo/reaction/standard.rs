//! Standard changes per mole of reaction, and the equilibrium constants.

use super::{Reaction, ReactionError};
use crate::numeric::brief;
use crate::thermo::constants::R;
use crate::thermo::species::{Properties, Species, SpeciesError, check_pressure};
use crate::thermo::{Context, WarningKind};

/// The standard concentration of Kc, mol/m³.
const ONE_MOLAR: f64 = 1000.0;

impl Reaction {
    /// ΔCp, ΔH and ΔS, with every gas at the reaction's reference pressure.
    pub fn change(&self, t: f64, context: &Context) -> Result<Properties, ReactionError> {
        let mut sum = Properties { cp: 0.0, h: 0.0, s: 0.0 };
        for (species, nu) in self.changing() {
            let Properties { cp, h, s } = species.properties_at(t, self.p_ref(), context)?;
            sum = Properties { cp: sum.cp + nu * cp, h: sum.h + nu * h, s: sum.s + nu * s };
        }
        self.finite(sum.cp + sum.g(t), t)?;
        Ok(sum)
    }

    /// ΔH alone, for which a reactant needs no more than an enthalpy.
    pub fn dh(&self, t: f64, context: &Context) -> Result<f64, ReactionError> {
        let terms = self.changing().map(|(species, nu)| species.h(t, context).map(|h| nu * h));
        self.finite(terms.sum::<Result<_, _>>()?, t)
    }

    /// Δ(PV) = Δn RT, by which ΔH exceeds ΔU and ΔG exceeds ΔA.
    pub fn dpv(&self, t: f64) -> f64 {
        self.0.gas_change * R * t
    }

    /// ln K with the activity of a gas as its partial pressure over `p`: ln Kp for a reference
    /// pressure, and ln Kx for the total pressure.
    pub fn ln_k(&self, t: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        let ln_kp = self.finite(-self.change(t, context)?.g(t) / (R * t), t)?;
        check_pressure(p)?;
        Ok(ln_kp - self.0.gas_change * (p.ln() - self.p_ref().ln()))
    }

    pub fn kp(&self, t: f64, p_ref: f64, context: &Context) -> Result<f64, ReactionError> {
        constant("Kp", self.ln_k(t, p_ref, context)?)
    }

    pub fn kx(&self, t: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        constant("Kx", self.ln_k(t, p, context)?)
    }

    /// K by concentrations relative to 1 mol/L.
    pub fn kc(&self, t: f64, context: &Context) -> Result<f64, ReactionError> {
        constant("Kc", self.ln_k(t, ONE_MOLAR * R * t, context)?)
    }

    /// Warns where a name without a phase means a solid or liquid that would have boiled away.
    pub(super) fn warn_if_boiling(&self, t: f64, p: f64, context: &Context) {
        let g = |species: &Species| species.properties_at(t, p, &context.quiet()).map(|at| at.g(t));
        for [condensed, gas] in
            self.0.vapours.iter().filter(|pair| !self.species().contains(&pair[1]))
        {
            if g(gas).is_ok_and(|gas| g(condensed).is_ok_and(|condensed| gas < condensed)) {
                context.warn(WarningKind::PhaseSplit, gas.name(), || {
                    let (name, gas, t) = (condensed.name(), gas.label(), brief(t));
                    format!(
                        "{name} is taken as condensed, but at {t} K and this pressure it boils; \
                         write {gas} for the vapour"
                    )
                });
            }
        }
    }

    fn finite(&self, value: f64, t: f64) -> Result<f64, ReactionError> {
        let error = || SpeciesError::NotFinite { name: self.to_string(), t };
        Ok(Some(value).filter(|value| value.is_finite()).ok_or_else(error)?)
    }
}

fn constant(name: &'static str, ln: f64) -> Result<f64, ReactionError> {
    Some(ln.exp()).filter(|k| k.is_normal()).ok_or(ReactionError::BeyondFloat { name, ln })
}
