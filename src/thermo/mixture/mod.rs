//! Liquid mixtures under an ideal vapour: yᵢP = xᵢγᵢPᵢˢᵃᵗ.

mod activity;
mod cautions;
mod component;
mod diagram;
mod error;
mod fit;
mod flash;
mod liquid;
mod model;
mod saturation;
mod settle;
#[cfg(test)]
mod tests;

pub use component::{Antoine, Component};
pub use error::MixtureError;
pub use fit::{Comparison, FitReport, Measurement};
pub use model::Model;
pub use saturation::{Condition, State};

use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::phase::PhaseModel;
use activity::{activity, published_gamma};
use component::positive;
use error::Result;

/// How far from 1 the sum of typed mole fractions may be.
const SUM_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Mixture {
    components: Vec<Component>,
    model: Model,
    /// NRTL's non-randomness.
    alpha: f64,
    /// Those of [`Model::adjustable`]; empty while they wait for a fit.
    parameters: Vec<f64>,
    activity: Option<PhaseModel>,
    origin: Origin,
}

/// Where the parameters come from.
#[derive(Clone, Debug)]
pub enum Origin {
    Given,
    /// The paper's γ for one of its nine systems.
    Published,
    Fitted(FitReport),
}

impl Mixture {
    pub fn new(components: Vec<Component>, model: Model, given: &[(String, f64)]) -> Result<Self> {
        check_components(&components)?;
        let alpha = given.iter().find(|entry| entry.0 == "alpha");
        let alpha = alpha.map_or(model::DEFAULT_ALPHA, |entry| entry.1);
        let (parameters, activity, origin) = (Vec::new(), None, Origin::Given);
        let bare = Self { components, model, alpha, parameters, activity, origin };
        if model.adjustable().len() == 2 {
            let advice = "\"unifac\", \"ideal\", \"vdw\" and \"associated\" take any number";
            bare.require_binary(&format!("the {model} model"), advice)?;
        }
        let published = published_gamma(&bare.components).filter(|_| model == Model::Associated);
        match (model.ordered(given)?, published) {
            (Some(parameters), _) => bare.with(parameters, Origin::Given),
            (None, Some(gamma)) => bare.with(vec![gamma], Origin::Published),
            (None, None) => Ok(bare),
        }
    }

    fn with(&self, parameters: Vec<f64>, origin: Origin) -> Result<Self> {
        let activity = Some(self.activity_with(&parameters)?);
        Ok(Self { components: self.components.clone(), parameters, activity, origin, ..*self })
    }

    fn activity_with(&self, parameters: &[f64]) -> Result<PhaseModel> {
        activity(self.model, &self.components, parameters, self.alpha)
    }

    fn activity(&self) -> Result<&PhaseModel> {
        self.activity.as_ref().ok_or(MixtureError::Unfitted(self.model))
    }

    pub fn components(&self) -> &[Component] {
        &self.components
    }

    pub fn model(&self) -> Model {
        self.model
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn require_parameters(&self) -> Result<()> {
        self.activity().map(drop)
    }

    pub fn parameters(&self) -> Vec<(&'static str, f64)> {
        let adjustable = self.model.adjustable().iter().copied().zip(self.parameters.clone());
        adjustable.chain((self.model == Model::Nrtl).then_some(("alpha", self.alpha))).collect()
    }

    /// Such as "ethanol + water".
    pub fn name(&self) -> String {
        self.components.iter().map(|c| c.name.as_str()).collect::<Vec<_>>().join(" + ")
    }

    pub fn activity_coefficients(&self, t: f64, x: &[f64], cx: &Context) -> Result<Vec<f64>> {
        let ln_gamma = self.ln_gamma(t, &self.composition(x)?, cx)?;
        let gamma: Vec<f64> = ln_gamma.into_iter().map(f64::exp).collect();
        if gamma.iter().all(|g| g.is_normal()) { Ok(gamma) } else { Err(MixtureError::Overflow(t)) }
    }

    /// Gᴱ = RT Σ xᵢ ln γᵢ, in J/mol.
    pub fn excess_gibbs(&self, t: f64, x: &[f64], cx: &Context) -> Result<f64> {
        let x = self.composition(x)?;
        Ok(R * t * dot(&x, &self.ln_gamma(t, &x, cx)?))
    }

    fn ln_gamma(&self, t: f64, x: &[f64], cx: &Context) -> Result<Vec<f64>> {
        let ln_gamma = self.liquid(t)?.ln_gamma(x)?;
        self.warn_of_model(t, cx);
        self.warn_if_split(t, x, cx)?;
        Ok(ln_gamma)
    }

    /// Checked mole fractions that add up to 1. For a binary, x₁ alone will do.
    fn composition(&self, given: &[f64]) -> Result<Vec<f64>> {
        let wanted = self.components.len();
        let x = match *given {
            [x1] if wanted == 2 => vec![x1, 1.0 - x1],
            _ if given.len() == wanted => given.to_vec(),
            _ => return Err(MixtureError::FractionCount { given: given.len(), wanted }),
        };
        self.check_fractions(&x)?;
        match x.iter().sum::<f64>() {
            sum if (sum - 1.0).abs() > SUM_TOLERANCE => Err(MixtureError::FractionSum(sum)),
            _ => Ok(normalized(x)),
        }
    }

    fn check_fractions(&self, x: &[f64]) -> Result<()> {
        match self.components.iter().zip(x).find(|(_, x)| !(0.0..=1.0).contains(*x)) {
            Some((of, &value)) => Err(MixtureError::Fraction { name: of.name.clone(), value }),
            None => Ok(()),
        }
    }

    fn require_binary(&self, what: &str, advice: &'static str) -> Result<()> {
        match self.components.len() {
            2 => Ok(()),
            count => Err(MixtureError::NotBinary { what: what.into(), count, advice }),
        }
    }

    /// ln(Pᵢˢᵃᵗ/Pa) of each component.
    fn ln_psat(&self, t: f64) -> Result<Vec<f64>> {
        let t = positive(t, "temperature")?;
        let ln_p = self.components.iter().map(|component| Ok(component.curve()?.ln_p(t)));
        finite(ln_p.collect::<Result<_>>()?, t)
    }
}

fn check_components(components: &[Component]) -> Result<()> {
    if components.len() < 2 {
        return Err(MixtureError::TooFewComponents);
    }
    let is_repeat = |&i: &usize| components[..i].iter().any(|c| c.name == components[i].name);
    match (1..components.len()).find(is_repeat) {
        Some(i) => Err(MixtureError::Repeated(components[i].name.clone())),
        None => Ok(()),
    }
}

fn finite(values: Vec<f64>, t: f64) -> Result<Vec<f64>> {
    if values.iter().all(|v| v.is_finite()) { Ok(values) } else { Err(MixtureError::Overflow(t)) }
}

fn normalized(mut amounts: Vec<f64>) -> Vec<f64> {
    let sum: f64 = amounts.iter().sum();
    amounts.iter_mut().for_each(|amount| *amount /= sum);
    amounts
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
