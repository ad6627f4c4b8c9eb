//! Liquids as one solution, and the warning where they are kept pure but would mix.

use super::{Equilibrium, EquilibriumError};
use crate::thermo::compound::Compound;
use crate::thermo::constants::{BAR, R};
use crate::thermo::flash::would_split;
use crate::thermo::formula::Element;
use crate::thermo::model::GroupMethod;
use crate::thermo::phase::{Branch, PhaseModel};
use crate::thermo::species::{Phase, Species};
use crate::thermo::{Context, WarningKind};

/// A liquid with a lower ln γ at infinite dilution dissolves to more than about 5 %.
const SOLUBLE: f64 = 3.0;
/// Liquids beyond these are not looked at in pairs.
const MOST_COMPARED: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiquidModel {
    Pure,
    Ideal,
    Groups(GroupMethod),
}

impl LiquidModel {
    pub const NAMED: [(&str, Self); 4] = [
        ("pure", Self::Pure),
        ("ideal", Self::Ideal),
        ("unifac", Self::Groups(GroupMethod::Unifac)),
        ("dortmund", Self::Groups(GroupMethod::Dortmund)),
    ];
}

/// The liquids among some species. Amounts are in mol, in the order of all those species.
#[derive(Clone, Debug)]
pub struct LiquidSolution {
    columns: Vec<usize>,
    /// `None` for the ideal solution.
    model: Option<PhaseModel>,
}

impl LiquidSolution {
    /// `None` where the liquids stay pure.
    pub fn new(model: LiquidModel, species: &[Species]) -> Result<Option<Self>, EquilibriumError> {
        let is_liquid = |column: &usize| species[*column].phase() == Phase::Liquid;
        let columns = || (0..species.len()).filter(is_liquid);
        let model = match model {
            LiquidModel::Pure => return Ok(None),
            LiquidModel::Groups(method) if columns().count() > 1 => {
                let compounds = columns().map(|column| compound(&species[column]));
                Some(PhaseModel::by_groups(method, &compounds.collect::<Result<Vec<_>, _>>()?)?)
            }
            _ => None,
        };
        Ok(Some(Self { columns: columns().collect(), model }))
    }

    pub fn is_ideal(&self) -> bool {
        self.model.is_none()
    }

    /// Writes ln γ of each liquid.
    pub fn shifts(
        &self,
        t: f64,
        amounts: &[f64],
        shifts: &mut [f64],
    ) -> Result<(), EquilibriumError> {
        if let (Some(model), Some((_, x))) = (&self.model, self.composition(amounts)) {
            let ln_gammas = model.ln_coefficients(t, BAR, &x, Branch::Liquid)?;
            self.columns.iter().zip(ln_gammas).for_each(|(&column, ln)| shifts[column] = ln);
        }
        Ok(())
    }

    /// Adds the enthalpy and entropy of mixing to a state of pure liquids.
    pub fn correct(&self, state: &mut Equilibrium) -> Result<(), EquilibriumError> {
        state.liquids_mix = true;
        let Some((total, x)) = self.composition(&state.moles) else { return Ok(()) };
        let ideal: f64 = x.iter().filter(|&&x| x > 0.0).map(|x| -R * x * x.ln()).sum();
        state.s = state.s.map(|s| s + total * ideal);
        if let Some(model) = &self.model {
            let excess = model.correction(state.t, BAR, &x, Branch::Liquid)?;
            state.h = state.h.map(|h| h + total * excess.h);
            state.s = state.s.map(|s| s + total * excess.s);
        }
        Ok(())
    }

    pub fn warn_if_split(&self, state: &Equilibrium, context: &Context) {
        if let (Some(model), Some((_, x))) = (&self.model, self.composition(&state.moles))
            && would_split(model, state.t, BAR, &x, Branch::Liquid, context).unwrap_or(false)
        {
            context.warn(WarningKind::PhaseSplit, "liquid solution", || {
                "by its model this solution would split into two liquids, and it is taken as one\n\
                 mixture(names).flash(T, P, z) finds the two"
                    .into()
            });
        }
    }

    /// The amount of liquid and its mole fractions, if there is any.
    fn composition(&self, amounts: &[f64]) -> Option<(f64, Vec<f64>)> {
        let own = || self.columns.iter().map(|&column| amounts[column]);
        let total: f64 = own().sum();
        (total > 0.0).then(|| (total, own().map(|n| n / total).collect()))
    }
}

fn compound(liquid: &Species) -> Result<Compound, EquilibriumError> {
    liquid.compound().ok_or_else(|| EquilibriumError::NoGroups(liquid.label()))
}

/// Warns if two of these liquids, which are taken as pure, would dissolve in each other.
pub fn warn_if_liquids_mix(liquids: &[&Species], t: f64, context: &Context) {
    let liquids = &liquids[..liquids.len().min(MOST_COMPARED)];
    let later = |place: usize| liquids[place + 1..].iter().map(move |b| (liquids[place], *b));
    let mut pairs = (0..liquids.len()).flat_map(later);
    let mixing = pairs.find_map(|(a, b)| Some((a, b, model_if_mixing(a, b, t)?)));
    if let Some((a, b, model)) = mixing {
        context.warn(WarningKind::PhaseSplit, "pure liquids", || {
            format!(
                "{} and {} are taken as pure liquids, but they would mix\n\
                 the option liquid: \"{model}\" of a reaction makes them one solution",
                a.label(),
                b.label()
            )
        });
    }
}

/// Like dissolves like, where there are no groups to tell.
#[derive(PartialEq)]
enum Kind {
    Metal,
    Salt,
    Molecules,
}

fn model_if_mixing(a: &Species, b: &Species, t: f64) -> Option<&'static str> {
    match least_ln_gamma(a, b, t) {
        Some(ln_gamma) => (ln_gamma < SOLUBLE).then_some("unifac"),
        None => (kind(a) == kind(b)).then_some("ideal"),
    }
}

/// The lower ln γ of one liquid at infinite dilution in the other.
fn least_ln_gamma(a: &Species, b: &Species, t: f64) -> Option<f64> {
    let model = PhaseModel::by_groups(GroupMethod::Unifac, &[a.compound()?, b.compound()?]).ok()?;
    let at = |x: [f64; 2]| model.ln_coefficients(t, BAR, &x, Branch::Liquid).ok();
    Some(at([0.0, 1.0])?[0].min(at([1.0, 0.0])?[1]))
}

fn kind(liquid: &Species) -> Kind {
    let mut elements = liquid.formula().counts().iter().map(|count| count.0);
    match (elements.clone().all(Element::is_non_metal), elements.any(Element::is_non_metal)) {
        (true, _) => Kind::Molecules,
        (_, true) => Kind::Salt,
        _ => Kind::Metal,
    }
}
