//! What a mixture is made of.

use std::sync::Arc;

use super::choice::{LOW_PRESSURE, ModelChoice};
use super::component::Component;
use super::error::{MixtureError, Result};
use super::measurement::Comparison;
use super::method::{BuiltModel, complete};
use super::model::MixtureModel;
use super::parameters::{ModelParameters, ParameterValue};
use super::published::published_gamma;
use crate::thermo::Context;
use crate::thermo::constants::BAR;

/// How far from 1 the sum of typed mole fractions may be.
const SUM_TOLERANCE: f64 = 1e-6;
pub(super) const MAX_COMPONENTS: usize = 200;

#[derive(Clone, Debug)]
pub struct Mixture {
    pub(super) components: Arc<[Component]>,
    /// `None` if the model is gibbs's choice.
    pub(super) parameters: Option<ModelParameters>,
    pub(super) choice: ModelChoice,
    pub(super) provenance: Provenance,
}

/// Where the parameters come from.
#[derive(Clone, Debug)]
pub enum Provenance {
    Given,
    /// The paper's γ for one of its nine systems.
    Published,
    Fitted(Arc<FitReport>),
}

#[derive(Clone, Debug)]
pub struct FitReport {
    /// Standard errors of the adjustable parameters, when the data fix them.
    pub errors: Option<Vec<f64>>,
    pub comparison: Comparison,
    /// The rows that lie far off the fit. They are part of it all the same.
    pub outliers: Vec<usize>,
}

impl Mixture {
    /// With the best model for the components and for each state.
    pub fn best(components: Vec<Component>) -> Result<Self> {
        check_components(&components)?;
        let choice = ModelChoice::best_for(&components)?;
        Ok(Self {
            components: components.into(),
            parameters: None,
            choice,
            provenance: Provenance::Given,
        })
    }

    pub fn new(
        components: Vec<Component>,
        model: MixtureModel,
        given: &[(String, ParameterValue)],
    ) -> Result<Self> {
        check_components(&components)?;
        let mut parameters = ModelParameters::new(model, components.len(), given)?;
        complete(&mut parameters, &components)?;
        let published = published_gamma(&components).filter(|_| model == MixtureModel::Associated);
        let bare = Self {
            components: components.into(),
            parameters: Some(parameters.clone()),
            choice: ModelChoice::None,
            provenance: Provenance::Given,
        };
        if matches!(model, MixtureModel::Margules | MixtureModel::VanLaar) {
            let advice = "\"nrtl\", \"wilson\", \"uniquac\" and \"unifac\" take any number";
            bare.require_binary(&format!("the {model} model"), advice)?;
        }
        match (parameters.await_fit(), published) {
            (false, _) => bare.with(parameters, Provenance::Given),
            (true, Some(gamma)) => bare.with(parameters.adjusted(&[gamma]), Provenance::Published),
            (true, None) => Ok(bare),
        }
    }

    pub(super) fn with(&self, parameters: ModelParameters, provenance: Provenance) -> Result<Self> {
        let choice = ModelChoice::Only(Arc::new(BuiltModel::new(&self.components, &parameters)?));
        let components = Arc::clone(&self.components);
        Ok(Self { components, parameters: Some(parameters), choice, provenance })
    }

    /// That for low pressures, and that for the others. Mostly they are the same.
    pub(super) fn methods(&self) -> Result<[&Arc<BuiltModel>; 2]> {
        match &self.choice {
            ModelChoice::None => {
                Err(MixtureError::Unfitted(self.model().unwrap_or(MixtureModel::Ideal)))
            }
            ModelChoice::Only(only) => Ok([only, only]),
            ModelChoice::ByState { low, high } => Ok([low, high]),
        }
    }

    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The model that the user named.
    pub fn model(&self) -> Option<MixtureModel> {
        self.parameters.as_ref().map(ModelParameters::model)
    }

    /// The model or models in use, such as "unifac model".
    pub fn model_in_words(&self) -> String {
        match &self.choice {
            ModelChoice::None => format!("{} model", self.model().unwrap_or(MixtureModel::Ideal)),
            ModelChoice::Only(only) => format!("{} model", only.model),
            ModelChoice::ByState { low, high } => format!("{} or {} model", low.model, high.model),
        }
    }

    /// How the model was chosen, and what it assumes.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let ModelChoice::ByState { low, high } = &self.choice {
            let (low, high, limit) = (low.model, high.model, LOW_PRESSURE / BAR);
            notes.push(format!(
                "{high} for a vapour above {limit} bar or a component above its Tc; otherwise {low}"
            ));
        } else if self.parameters.is_none() {
            notes.push("chosen as the best for these components".into());
        }
        if let Ok([_, high]) = self.methods()
            && let Some(lack) = &high.lack
        {
            let assumption = if high.model == MixtureModel::Ideal { "" } else { " with kij = 0" };
            notes.push(format!("{}{assumption} stands in, since {lack}", high.model));
        }
        if self.parameters().contains(&("kij", ParameterValue::Number(0.0))) {
            notes.push(
                "kij is 0 for every pair; give it as an option, or .fit(table) finds it".into(),
            );
        }
        notes
    }

    pub fn cite(&self, cx: &Context) {
        let methods = self.methods().into_iter().flatten();
        methods.filter_map(|method| method.model.source()).for_each(|source| cx.cite(source));
        let curves =
            self.components.iter().filter_map(|component| component.vapor_pressure.as_ref());
        if self.methods().is_ok_and(|[low, _]| !low.model.is_equation_of_state()) {
            curves.for_each(|curve| cx.cite(&format!("vapour pressure: {}", curve.source)));
        }
    }

    pub fn provenance(&self) -> &Provenance {
        &self.provenance
    }

    pub fn require_parameters(&self) -> Result<()> {
        self.methods().map(drop)
    }

    pub fn parameters(&self) -> &[(&'static str, ParameterValue)] {
        self.parameters.as_ref().map_or(&[], ModelParameters::entries)
    }

    /// Such as "ethanol + water".
    pub fn name(&self) -> String {
        self.components.iter().map(|c| c.name.as_str()).collect::<Vec<_>>().join(" + ")
    }

    /// Checked mole fractions that add up to 1. For a binary, x₁ alone will do.
    pub(super) fn composition(&self, given: &[f64]) -> Result<Vec<f64>> {
        let wanted = self.components.len();
        let x = match *given {
            [x1] if wanted == 2 => vec![x1, 1.0 - x1],
            _ if given.len() == wanted => given.to_vec(),
            _ => return Err(MixtureError::FractionCount { given: given.len(), wanted }),
        };
        self.normalized(x, SUM_TOLERANCE)
    }

    /// Fractions whose sum is within `tolerance` of 1, scaled to that.
    pub(super) fn normalized(&self, mut x: Vec<f64>, tolerance: f64) -> Result<Vec<f64>> {
        if let Some((of, &value)) =
            self.components.iter().zip(&x).find(|(_, x)| !(0.0..=1.0).contains(*x))
        {
            return Err(MixtureError::Fraction { name: of.name.clone(), value });
        }
        let sum: f64 = x.iter().sum();
        if (sum - 1.0).abs() > tolerance {
            return Err(MixtureError::FractionSum(sum));
        }
        x.iter_mut().for_each(|x| *x /= sum);
        Ok(x)
    }

    pub(super) fn require_binary(&self, what: &str, advice: &'static str) -> Result<()> {
        match self.components.len() {
            2 => Ok(()),
            count => Err(MixtureError::NotBinary { what: what.into(), count, advice }),
        }
    }
}

fn check_components(components: &[Component]) -> Result<()> {
    if components.len() < 2 {
        return Err(MixtureError::TooFewComponents);
    } else if components.len() > MAX_COMPONENTS {
        return Err(MixtureError::TooManyComponents(MAX_COMPONENTS));
    }
    let is_repeat = |&i: &usize| components[..i].iter().any(|c| c.name == components[i].name);
    match (1..components.len()).find(is_repeat) {
        Some(i) => Err(MixtureError::Repeated(components[i].name.clone())),
        None => Ok(()),
    }
}
