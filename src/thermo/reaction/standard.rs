//! Standard changes per mole of reaction, and the equilibrium constants.

use super::given::ConstantsError;
use super::given::{Functions, Given, GivenValue, Measure};
use super::{Reaction, ReactionError, Source};
use crate::numeric::derivative;
use crate::thermo::constants::{BAR, R};
use crate::thermo::species::{Species, SpeciesError, check_pressure, check_temperature};
use crate::thermo::{Context, solute};

/// The standard concentration, mol/m³.
pub(super) const ONE_MOLAR: f64 = 1000.0;
/// A temperature this close to `t_ref` is `t_ref`, whatever a change of unit did to it.
const SAME_TEMPERATURE: f64 = 1e-12;
/// The relative step over which ΔH of a user's function gives ΔCp.
const CP_STEP: f64 = 1e-3;

/// A reaction with the means to evaluate its constants. Gases are at the reaction's reference
/// pressure, unless a method takes another.
#[derive(Clone, Copy)]
pub struct Law<'a> {
    pub reaction: &'a Reaction,
    functions: &'a dyn Functions,
}

/// A reaction at one temperature: Σ ν ln(activity) = ln K, with gases over 1 bar.
#[derive(Clone, Debug)]
pub struct MassAction {
    /// Each species that changes, with its coefficient: negative for a reactant.
    pub terms: Vec<(Species, f64)>,
    pub ln_k: f64,
}

type Change = Result<f64, ReactionError>;

impl Reaction {
    pub fn law<'a>(&'a self, functions: &'a dyn Functions) -> Law<'a> {
        Law { reaction: self, functions }
    }

    /// Δ(PV) = Δn RT, by which ΔH exceeds ΔU and ΔG exceeds ΔA.
    pub fn dpv(&self, t: f64) -> f64 {
        self.0.gas_change * R * t
    }

    /// Σ ν X over the species.
    fn sum(&self, of: impl Fn(&Species) -> Result<f64, SpeciesError>) -> Change {
        if self.is_in_water() {
            solute::check_zeros(self.changing())?;
        }
        self.changing().map(|(species, nu)| Ok(nu * of(species)?)).sum()
    }

    /// ΔH by the species' own data, whatever is given.
    pub(super) fn dh_of_data(&self, t: f64, context: &Context) -> Change {
        self.sum(|species| species.h(t, context))
    }

    pub(super) fn dg_of_data(&self, t: f64, context: &Context) -> Change {
        self.sum(|species| Ok(species.properties_at(t, self.p_ref(), context)?.g(t)))
    }
}

impl<'a> Law<'a> {
    /// The law of another reaction, whose functions are run in the same way.
    pub(super) fn of<'b>(self, reaction: &'b Reaction) -> Law<'b>
    where
        'a: 'b,
    {
        reaction.law(self.functions)
    }

    pub fn dg(self, t: f64, context: &Context) -> Change {
        let p_ref = self.reaction.p_ref();
        let dg = match self.source(t, context)? {
            Source::Data => self.reaction.dg_of_data(t, context),
            Source::Given(given) => self.given_dg(given, t, context),
            Source::Steps(steps) => self.over(steps, |step| step.dg_at(t, p_ref, context)),
        };
        self.finite(dg?, t)
    }

    /// ΔH, for which a reactant needs no more than an enthalpy.
    pub fn dh(self, t: f64, context: &Context) -> Change {
        let dh = match self.source(t, context)? {
            Source::Data => self.reaction.dh_of_data(t, context),
            Source::Given(Given { dh: Some(dh), .. }) => Ok(*dh),
            Source::Given(Given { ds: Some(ds), .. }) => Ok(self.dg(t, context)? + t * ds),
            Source::Given(Given { constant: Some((_, GivenValue::Function(_))), .. }) => {
                self.van_t_hoff(t, context)
            }
            Source::Given(_) => self.with_data()?.dh_of_data(t, context),
            Source::Steps(steps) => self.over(steps, |step| step.dh(t, context)),
        };
        self.finite(dh?, t)
    }

    pub fn ds(self, t: f64, context: &Context) -> Change {
        let p_ref = self.reaction.p_ref();
        let ds = match self.source(t, context)? {
            Source::Data => {
                self.reaction.sum(|species| Ok(species.properties_at(t, p_ref, context)?.s))?
            }
            Source::Given(Given { ds: Some(ds), .. }) => *ds,
            _ => (-self.dg(t, context)? + self.dh(t, context)?) / t,
        };
        self.finite(ds, t)
    }

    pub fn dcp(self, t: f64, context: &Context) -> Change {
        let of_data = |species: &Species| species.cp(t, context);
        let dcp = match self.source(t, context)? {
            Source::Data => self.reaction.sum(of_data),
            Source::Given(given) if given.dh.is_some() || given.ds.is_some() => Ok(0.0),
            Source::Given(Given { constant: Some((_, GivenValue::Function(_))), .. }) => {
                let step = CP_STEP * t;
                Ok((self.dh(t + step, context)? - self.dh(t - step, context)?) / (2.0 * step))
            }
            Source::Given(_) => self.with_data()?.sum(of_data),
            Source::Steps(steps) => self.over(steps, |step| step.dcp(t, context)),
        };
        self.finite(dcp?, t)
    }

    /// ΔG with every gas at the pressure `p`.
    pub(super) fn dg_at(self, t: f64, p: f64, context: &Context) -> Change {
        let dg = self.dg(t, context)?;
        check_pressure(p)?;
        Ok(dg + self.reaction.dpv(t) * (p.ln() - self.reaction.p_ref().ln()))
    }

    /// ln K with the activity of a gas as its partial pressure over `p`: ln Kp for a reference
    /// pressure, and ln Kx for the total pressure.
    pub fn ln_k(self, t: f64, p: f64, context: &Context) -> Change {
        self.finite(-self.dg_at(t, p, context)? / (R * t) + 0.0, t)
    }

    /// K by partial pressures over `p`, which a message calls `name`.
    pub fn k(self, name: &'static str, t: f64, p: f64, context: &Context) -> Change {
        let ln = self.ln_k(t, p, context)?;
        Some(ln.exp()).filter(|k| k.is_normal()).ok_or(ReactionError::BeyondFloat { name, ln })
    }

    /// K by concentrations relative to 1 mol/L.
    pub fn kc(self, t: f64, context: &Context) -> Change {
        self.k("Kc", t, self.molar_pressure(t), context)
    }

    pub fn mass_action(self, t: f64, context: &Context) -> Result<MassAction, ReactionError> {
        let ln_k = self.ln_k(t, BAR, context)?;
        let terms = self.reaction.changing().map(|(species, nu)| (species.clone(), nu));
        Ok(MassAction { terms: terms.collect(), ln_k })
    }

    /// The pressure that Kc refers a gas to. In water, Kc is K.
    fn molar_pressure(self, t: f64) -> f64 {
        if self.reaction.is_in_water() { self.reaction.p_ref() } else { ONE_MOLAR * R * t }
    }

    fn source(self, t: f64, context: &Context) -> Result<&'a Source, ReactionError> {
        check_temperature(t)?;
        self.reaction.warn_of_gaseous_ions(t, context);
        Ok(&self.reaction.0.source)
    }

    fn over(self, steps: &[(f64, Reaction)], change: impl Fn(Law) -> Change) -> Change {
        steps.iter().map(|(factor, step)| Ok(factor * change(self.of(step))?)).sum()
    }

    fn given_dg(self, given: &Given, t: f64, context: &Context) -> Change {
        let (measure, value) = match (&given.constant, given.dh, given.ds) {
            (None, Some(dh), Some(ds)) => return Ok(dh - t * ds),
            (None, ..) => return Err(ConstantsError::NoEntropy(self.reaction.to_string()).into()),
            (Some((measure, GivenValue::Number(value))), ..) => (*measure, *value),
            (Some((measure, GivenValue::Function(function))), ..) => {
                (*measure, measure.check(self.functions.value(function, *measure, t)?)?)
            }
        };
        let t_ref = given.t_ref.unwrap_or(t);
        let at_ref = self.as_dg(measure, value, t_ref);
        Ok(match (given.dh, given.ds) {
            _ if (t - t_ref).abs() <= SAME_TEMPERATURE * t => at_ref,
            (Some(dh), _) => dh + (at_ref - dh) * t / t_ref,
            (_, Some(ds)) => at_ref - ds * (t - t_ref),
            // The data keep their ΔH and ΔCp, so the difference is one of entropy.
            (None, None) => {
                let of_data = |t| self.with_data()?.dg_of_data(t, context);
                of_data(t)? + (at_ref - of_data(t_ref)?) * t / t_ref
            }
        })
    }

    fn as_dg(self, measure: Measure, value: f64, t: f64) -> f64 {
        let to_p_ref = (self.reaction.p_ref() / self.molar_pressure(t)).ln();
        match measure {
            Measure::K => -R * t * value.ln(),
            Measure::Kc => -R * t * value.ln() + self.reaction.dpv(t) * to_p_ref,
            Measure::Dg => value,
        }
    }

    /// ΔH = RT² d ln K/dT.
    fn van_t_hoff(self, t: f64, context: &Context) -> Change {
        let ln_k = |t| self.ln_k(t, self.reaction.p_ref(), context);
        ln_k(t)?;
        Ok(R * t * t * derivative(|t| Ok::<_, ReactionError>(ln_k(t).ok()), t)?)
    }

    /// The reaction, if its species can stand in for a ΔH that is not given.
    fn with_data(self) -> Result<&'a Reaction, ReactionError> {
        match self.reaction.changing().find(|(species, _)| !species.has_data()) {
            Some((lacking, _)) => Err(ConstantsError::NoEnthalpy(lacking.label()).into()),
            None => Ok(self.reaction),
        }
    }

    fn finite(self, value: f64, t: f64) -> Change {
        let error = || SpeciesError::NotFinite { name: self.reaction.to_string(), t };
        Ok(Some(value).filter(|value| value.is_finite()).ok_or_else(error)?)
    }
}
