//! The reaction quotient of a state, and ΔG there.

use super::error::StateError;
use super::models::Mixing;
use super::names::Cast;
use super::standard::ONE_MOLAR;
use super::{Law, Reaction, ReactionError, water};
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::equilibrium::Vessel;
use crate::thermo::feed::{Amount, Recipe};
use crate::thermo::species::{Library, Phase, Species};

/// The species of a reaction and then any others, each with what the state says of it.
struct State<'a> {
    reaction: &'a Reaction,
    entries: Vec<(Species, Option<Amount>)>,
}

impl Reaction {
    /// Pressures count over the reference pressure, and concentrations over 1 mol/L.
    pub fn q(&self, state: &Recipe, library: &Library, cx: &Context) -> Result<f64, ReactionError> {
        let state = State::new(self, state, library, cx)?;
        let activities = state.activities(None)?;
        let is_absent = |&(nu, activity): &(f64, f64)| activity == 0.0 && nu != 0.0;
        match activities.iter().position(|entry| is_absent(entry) && entry.0 < 0.0) {
            Some(place) => return Err(StateError::Zero(state.entries[place].0.label(), "Q").into()),
            None if activities.iter().any(is_absent) => return Ok(0.0),
            None => {}
        }
        // A product of powers is exact where it can be, as in 3²/(2 × 0.5³) = 36.
        let product: f64 = activities.iter().map(|(nu, activity)| activity.powf(*nu)).product();
        let ln_q = ln_product(&activities);
        let q = [product, ln_q.exp()].into_iter().find(|q| q.is_normal());
        Ok(q.ok_or(StateError::BeyondFloat(ln_q))?)
    }
}

impl Law<'_> {
    /// ΔG° + RT ln Q, where a gas of some concentration has the pressure cRT.
    pub fn dg_in(
        self,
        t: f64,
        state: &Recipe,
        library: &Library,
        context: &Context,
    ) -> Result<f64, ReactionError> {
        let standard = self.dg(t, context)?;
        let state = State::new(self.reaction, state, library, context)?;
        let activities = state.activities(Some(t))?;
        if let Some(place) = activities.iter().position(|entry| entry.0 != 0.0 && entry.1 == 0.0) {
            return Err(StateError::Zero(state.entries[place].0.label(), "ΔG").into());
        }
        Ok(standard + R * t * (ln_product(&activities) + state.ln_correction(t, &activities)?))
    }
}

fn ln_product(activities: &[(f64, f64)]) -> f64 {
    activities.iter().filter(|entry| entry.0 != 0.0).map(|(nu, activity)| nu * activity.ln()).sum()
}

/// The activity of a solute.
fn in_solution(amount: Amount) -> Option<f64> {
    match amount {
        Amount::Plain(activity) | Amount::Molality(activity) => Some(activity),
        Amount::Concentration(c) => Some(c / ONE_MOLAR),
        _ => None,
    }
}

impl<'a> State<'a> {
    fn new(
        reaction: &'a Reaction,
        state: &Recipe,
        library: &Library,
        context: &Context,
    ) -> Result<Self, ReactionError> {
        let cast = Cast::of_one(reaction);
        let mut entries: Vec<(_, Option<Amount>)> =
            cast.species.iter().map(|one| (one.clone(), None)).collect();
        for (name, amount) in state.entries() {
            let species = match cast.own(name, Some(*amount), library)? {
                Some(own) => own,
                None => cast.inert(name, Some(*amount), library, context)?,
            };
            if let Some(ions) = cast.ions_of(&species, library)? {
                let molar = in_solution(*amount).ok_or(StateError::NoLevel(name.clone()))?;
                for (ion, count) in ions {
                    if let Some((_, level)) = entries.iter_mut().find(|entry| entry.0 == ion) {
                        let before = level.and_then(in_solution).unwrap_or(0.0);
                        *level = Some(Amount::Plain(before + count * molar));
                    }
                }
                continue;
            }
            match entries.iter_mut().find(|entry| entry.0 == species) {
                Some((solute, Some(level))) if water::is_solute(solute) => {
                    let sum = in_solution(*level).zip(in_solution(*amount)).map(|(a, b)| a + b);
                    *level = Amount::Plain(sum.ok_or(StateError::NoLevel(name.clone()))?);
                }
                Some((_, Some(_))) => return Err(StateError::Twice(species.label()).into()),
                Some((_, empty)) => *empty = Some(*amount),
                None => entries.push((species, Some(*amount))),
            }
        }
        Ok(Self { reaction, entries })
    }

    /// The coefficient and the ideal activity of each entry. With a temperature, every gas counts
    /// by its pressure.
    fn activities(&self, t: Option<f64>) -> Result<Vec<(f64, f64)>, StateError> {
        let mut activities = Vec::new();
        for (place, (species, amount)) in self.entries.iter().enumerate() {
            let nu = self.reaction.0.net.get(place).map_or(0.0, |entry| entry.1);
            let activity = match self.activity(species, *amount, t) {
                Err(StateError::Missing(_)) if nu == 0.0 => 0.0,
                outcome => outcome?,
            };
            activities.push((nu, activity));
        }
        Ok(activities)
    }

    fn activity(
        &self,
        species: &Species,
        amount: Option<Amount>,
        t: Option<f64>,
    ) -> Result<f64, StateError> {
        let reaction = self.reaction;
        let is_pure = match species.phase() {
            Phase::Liquid if reaction.is_solvent(species) => true,
            Phase::Liquid => amount.is_none() && !reaction.models().mixes_liquids(),
            Phase::Aqueous => water::is_electron(species),
            phase => phase == Phase::Solid,
        };
        match (amount, t) {
            _ if is_pure => Ok(1.0),
            (None, _) => Err(StateError::Missing(species.label())),
            (Some(Amount::Pressure(p)), _) if species.is_gas() => Ok(p / reaction.p_ref()),
            (Some(Amount::Pressure(_)), _) => Err(StateError::NoGas(species.label())),
            (Some(Amount::Concentration(c)), Some(t)) if species.is_gas() => {
                Ok(c * R * t / reaction.p_ref())
            }
            (Some(level), _) => in_solution(level).ok_or(StateError::NoLevel(species.label())),
        }
    }

    /// Σ ν ln φ and Σ ν ln γ. The partial pressures add up to the pressure.
    fn ln_correction(&self, t: f64, activities: &[(f64, f64)]) -> Result<f64, ReactionError> {
        let species: Vec<Species> = self.entries.iter().map(|entry| entry.0.clone()).collect();
        let mixing = Mixing::new(self.reaction.models(), &species)?;
        if mixing.is_ideal() {
            return Ok(0.0);
        }
        let amounts: Vec<f64> = activities.iter().map(|entry| entry.1).collect();
        let gases = amounts.iter().zip(&species).filter(|entry| entry.1.is_gas());
        let p = gases.map(|entry| entry.0).sum::<f64>() * self.reaction.p_ref();
        let vessel = Vessel::Pressure(if p > 0.0 { p } else { self.reaction.p_ref() });
        let shifts = mixing.shifts(t, vessel, &amounts)?;
        Ok(activities.iter().zip(shifts).map(|(entry, shift)| entry.0 * shift).sum())
    }
}
