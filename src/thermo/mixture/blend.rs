//! Mixtures as fluids: `"CH4:0.9, N2:0.1"`, and the refrigerants of `data/fluids/blends.txt`.

use std::sync::Arc;

use super::choice::ModelChoice;
use super::component::Component;
use super::definition::Mixture;
use super::error::{MixtureError, Result};
use super::method::BuiltModel;
use super::model::MixtureModel;
use crate::thermo::Context;
use crate::thermo::feed::{AIR, Amount, Feed};
use crate::thermo::fluid::{Blend, BlendLabel, Fluid, FluidModel};
use crate::thermo::phase::PhaseModel;

const REFRIGERANTS: &str = include_str!("../../../data/fluids/blends.txt");
/// A longer list of components is cut short in a name.
const NAMED_COMPONENTS: usize = 3;

/// The name and the feed of each refrigerant blend.
pub fn refrigerants() -> impl Iterator<Item = (&'static str, &'static str)> {
    REFRIGERANTS
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(' '))
}

fn refrigerant(text: &str) -> Option<(&'static str, &'static str)> {
    let key = text.replace([' ', '-'], "");
    let could_be = key.starts_with(['r', 'R']);
    could_be.then(|| refrigerants().find(|entry| entry.0.eq_ignore_ascii_case(&key))).flatten()
}

/// Whether the text is meant as a mixture. A blend with an equation of its own is a pure fluid.
pub fn is_blend(text: &str) -> bool {
    text.contains(':') || refrigerant(text).is_some() && crate::thermo::fluid::find(text).is_err()
}

/// The fluid for a text that [`is_blend`]. `model` is the name that the user gave.
pub fn blend(text: &str, model: Option<&str>) -> Result<Fluid> {
    let known = refrigerant(text);
    let (components, z) = read(known.map_or(text, |entry| entry.1))?;
    if let [only] = &components[..] {
        return Ok(Fluid::named(&only.name, model.map(str::parse).transpose()?)?);
    }
    let mut mixture = Mixture::best(components)?;
    let (kind, method) = method(&mixture, model)?;
    mixture.choice = ModelChoice::Only(Arc::clone(&method));
    let of = &mixture.components;
    let shares: Vec<String> =
        of.iter().zip(&z).map(|(c, z)| format!("{} {z:.4}", c.name)).collect();
    let label = BlendLabel {
        name: known.map_or_else(|| short_name(of), |entry| entry.0.to_owned()),
        kind,
        source: format!("mole fractions: {}", shares.join(", ")),
        molar_mass: of.iter().zip(&z).map(|(component, z)| z * molar_mass(component)).sum(),
    };
    let gases = method.ideal_gases(of).to_vec();
    let phases = method.phases.clone();
    let review = move |split: &_, cx: &Context| {
        // Only an activity model refuses a state.
        mixture.review(&mixture.state(&method, Clone::clone(split)), cx).ok();
    };
    Ok(Fluid::of_blend(Blend { phases, z, review: Box::new(review) }, &gases, label))
}

fn molar_mass(component: &Component) -> f64 {
    component.built_in.as_ref().map_or(0.0, |compound| compound.molar_mass)
}

/// The components that are there, and their mole fractions.
fn read(feed: &str) -> Result<(Vec<Component>, Vec<f64>)> {
    let mut components: Vec<Component> = Vec::new();
    let mut amounts: Vec<f64> = Vec::new();
    for (name, amount) in Feed::parse(feed)?.into_recipe().entries() {
        let is_air = name.eq_ignore_ascii_case("air");
        let parts: Vec<(&str, f64)> =
            if is_air { AIR.to_vec() } else { vec![(name.as_str(), 1.0)] };
        let found = |(name, share): (&str, f64)| Ok((Component::find(name)?, share));
        let parts: Vec<(Component, f64)> = parts.into_iter().map(found).collect::<Result<_>>()?;
        let per_mole: f64 = match amount {
            Amount::Kilograms(_) => {
                parts.iter().map(|(part, share)| share * molar_mass(part)).sum()
            }
            _ => 1.0,
        };
        for (component, share) in parts {
            let moles = share * amount.value() / per_mole;
            if let Some(same) = components.iter().position(|known| known.name == component.name) {
                amounts[same] += moles;
            } else if moles > 0.0 {
                components.push(component);
                amounts.push(moles);
            }
        }
    }
    let largest = amounts.iter().copied().fold(0.0, f64::max);
    let total: f64 = amounts.iter().map(|moles| moles / largest).sum();
    Ok((
        components,
        amounts.iter().map(|moles| (moles / largest / total).max(f64::MIN_POSITIVE)).collect(),
    ))
}

fn short_name(of: &[Component]) -> String {
    let names: Vec<&str> = of.iter().take(NAMED_COMPONENTS).map(|c| c.name.as_str()).collect();
    match of.len() - names.len() {
        0 => names.join(" + "),
        more => format!("{} + {more} more", names.join(" + ")),
    }
}

/// Without a name: the reference equations, or else the best equation of state.
fn method(mixture: &Mixture, name: Option<&str>) -> Result<(FluidModel, Arc<BuiltModel>)> {
    let of = &mixture.components;
    let plain = |model| BuiltModel::plain(model, of).map(Arc::new);
    let method = match name {
        None => plain(MixtureModel::Reference)
            .or_else(|_| mixture.methods().map(|both| Arc::clone(both[1])))?,
        Some(name) if MixtureModel::named(name) == Some(MixtureModel::Psrk) => {
            plain(MixtureModel::Psrk)?
        }
        Some(name) => {
            let kind = name.parse()?;
            let method = match kind {
                FluidModel::Reference => BuiltModel::plain(MixtureModel::Reference, of)?,
                FluidModel::Matched | FluidModel::Ideal => BuiltModel::matched(of)?,
                FluidModel::Cubic(cubic) => {
                    let constants =
                        of.iter().map(|c| c.constants().map(Some)).collect::<Result<Vec<_>>>()?;
                    BuiltModel::of(MixtureModel::PengRobinson, PhaseModel::cubic(cubic, &constants))
                }
                _ => return Err(MixtureError::NotForBlends(kind.title())),
            };
            return Ok((kind, Arc::new(method)));
        }
    };
    let kind = match method.model {
        MixtureModel::Reference => FluidModel::Reference,
        MixtureModel::Psrk => FluidModel::Psrk,
        _ => FluidModel::Matched,
    };
    Ok((kind, method))
}
