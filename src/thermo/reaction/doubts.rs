//! Warnings about an answer that is right for the phases as they are taken, where those are wrong.

use super::charge::{Charge, Site};
use super::hess::are_same;
use super::{Law, ReactionError};
use crate::numeric::brief;
use crate::thermo::equilibrium::{Equilibrium, Vessel, warn_if_liquids_mix, warn_if_not_ideal};
use crate::thermo::species::{Phase, Species};
use crate::thermo::{Context, WarningKind};

/// A liquid that is used up would stay in a solution from this activity on.
const NOTABLE_ACTIVITY: f64 = 0.01;
/// A liquid with a smaller share of all of them is a trace.
const NOTABLE_SHARE: f64 = 1e-4;
/// No solution in water holds more than this, mol/m³.
const MOST_SOLUTES: f64 = 40e3;

impl Charge {
    pub fn warn_of_doubts(
        &self,
        laws: &[Law],
        state: &Equilibrium,
        context: &Context,
    ) -> Result<(), ReactionError> {
        for law in laws {
            warn_if_boiling(*law, state, context);
        }
        let is_empirical = laws.iter().all(|law| law.reaction.is_empirical());
        if self.models.gas.is_none() && !is_empirical {
            warn_if_not_ideal(state, context);
        }
        if self.models.liquid.is_none() {
            warn_if_liquids_mix(&self.liquids_in_play(laws, state, context), state.t, context);
        }
        let amounts: Vec<f64> = state.amounts().map(|entry| entry.1).collect();
        let dissolved = self.total(Site::Solute, &amounts);
        if self.water.is_some_and(|volume| dissolved > MOST_SOLUTES * volume) {
            context.warn(WarningKind::PoorModel, "solutes", || {
                "there are more solutes than water can hold; solution(feed, T) is not ideal".into()
            });
        }
        self.mixing.warn_of_doubts(state, context)
    }

    /// Whether a reaction has all its reactants, or all its products.
    pub fn can_run(&self, law: Law) -> bool {
        self.lacking(law, -1.0).is_none() || self.lacking(law, 1.0).is_none()
    }

    pub fn warn_if_none_can_run(&self, laws: &[Law], context: &Context) {
        if !laws.iter().any(|law| self.can_run(*law))
            && let Some(lacking) = self.lacking(laws[0], -1.0).map(Species::label)
        {
            context.warn(WarningKind::Data, &format!("feed without {lacking}"), || {
                format!("nothing can react: the feed has no {lacking}, and lacks a product too")
            });
        }
    }

    /// A species on the side of this sign of which none is fed.
    fn lacking(&self, law: Law, side: f64) -> Option<&Species> {
        let is_absent = |i: usize| self.fed[i] == 0.0 && self.sites[i] != Site::Excess;
        let mut terms = self.terms_of(law).into_iter();
        terms.find(|&(i, nu)| nu * side > 0.0 && is_absent(i)).map(|(i, _)| &self.species[i])
    }

    /// The liquids that are present, and those that a solution would keep from being used up.
    fn liquids_in_play<'a>(
        &self,
        laws: &[Law],
        state: &'a Equilibrium,
        context: &Context,
    ) -> Vec<&'a Species> {
        let all: Vec<_> = state.amounts().collect();
        let is_liquid = |i: &usize| all[*i].0.phase() == Phase::Liquid;
        if (0..all.len()).filter(is_liquid).count() < 2 {
            return Vec::new();
        }
        let liquid: f64 = (0..all.len()).filter(is_liquid).map(|i| all[i].1).sum();
        let is_present =
            |i: &usize| all[*i].1 > NOTABLE_SHARE * liquid || self.sites[*i] == Site::Excess;
        let mut in_play: Vec<usize> = (0..all.len()).filter(is_present).collect();
        for law in laws {
            let terms = self.terms_of(*law);
            let absent = || terms.iter().filter(|(i, _)| is_liquid(i) && all[*i].1 == 0.0);
            let order: f64 = absent().map(|term| term.1.abs()).sum();
            if self.ln_gap(*law, state, context).abs() < -order * NOTABLE_ACTIVITY.ln() {
                in_play.extend(absent().map(|term| term.0));
            }
        }
        in_play.sort_unstable();
        in_play.dedup();
        in_play.into_iter().filter(is_liquid).map(|i| all[i].0).collect()
    }

    /// The place and the coefficient of each species that a reaction changes.
    fn terms_of(&self, law: Law) -> Vec<(usize, f64)> {
        let itself = |one| self.species.iter().position(|other| one == other);
        let place =
            |one| itself(one).or_else(|| self.species.iter().position(|s| are_same(one, s)));
        law.reaction.changing().filter_map(|(one, nu)| Some((place(one)?, nu))).collect()
    }

    /// ln Q − ln K of ideal phases: not zero where a pure phase has run out.
    fn ln_gap(&self, law: Law, state: &Equilibrium, context: &Context) -> f64 {
        let amounts: Vec<f64> = state.amounts().map(|entry| entry.1).collect();
        let ln_activity = |i: usize| match self.sites[i] {
            Site::Gas | Site::Solute => amounts[i].ln(),
            _ => 0.0,
        };
        let ln_q: f64 = self.terms_of(law).into_iter().map(|(i, nu)| nu * ln_activity(i)).sum();
        let vessel = match state.volume {
            0.0 => Vessel::Pressure(state.p),
            volume => Vessel::Volume(volume),
        };
        ln_q - self.ln_k(law, state.t, vessel, &context.quiet()).unwrap_or(f64::INFINITY)
    }
}

/// A name without a phase may mean a solid or liquid that would have boiled away.
fn warn_if_boiling(law: Law, state: &Equilibrium, context: &Context) {
    let (t, p) = (state.t, state.p);
    let g = |species: &Species| species.properties_at(t, p, &context.quiet()).map(|at| at.g(t));
    let is_left_out = |pair: &&[Species; 2]| state.amounts().all(|entry| *entry.0 != pair[1]);
    for [condensed, gas] in law.reaction.0.vapours.iter().filter(is_left_out) {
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
