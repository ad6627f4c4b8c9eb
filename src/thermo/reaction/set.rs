//! Several reactions at once, as a problem for the general solver.
//!
//! The rows are the components of their `Network`, which no reaction changes the sums of.

use std::rc::Rc;

use super::charge::{Charge, Site};
use super::error::StateError;
use super::given::ConstantsError;
use super::hess::{are_same, check_count};
use super::loader::Load;
use super::models::TRACE;
use super::names::Cast;
use super::network::{Network, weighted};
use super::outcome::{Reactor, Run, Settled};
use super::{Functions, Law, Models, Reaction, ReactionError};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::equilibrium::{
    Conserved, Equilibrium, Minimizer, Minimum, Residence, Size, Vessel,
};
use crate::thermo::species::Library;
use crate::thermo::{Context, WarningKind};

/// Constants of a dependent set that differ by less in ln K were rounded to three digits.
const ROUNDED: f64 = 0.01;
/// And those that differ by less than this agree.
const AGREED: f64 = 1e-4;
/// The most species of one set.
const MAX_SPECIES: usize = 400;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct ReactionSet(Rc<Members>);

#[derive(Debug)]
struct Members {
    reactions: Vec<Reaction>,
    cast: Cast,
    network: Network,
}

impl ReactionSet {
    /// `models` come before those of the reactions. If one is in water, so are all.
    pub fn new(mut reactions: Vec<Reaction>, models: Models) -> Result<Self, ReactionError> {
        check_count(reactions.len())?;
        if reactions.iter().any(Reaction::is_in_water) {
            let dissolved = reactions.iter().map(|reaction| reaction.dissolved().cloned());
            reactions = dissolved.collect::<Result<_, _>>()?;
        }
        let mut casts = reactions.iter().map(|reaction| {
            let mut cast = Cast::of_one(reaction);
            cast.models = models.or(cast.models);
            cast
        });
        let mut cast = casts.next().ok_or(ReactionError::NoReactions)?;
        casts.try_for_each(|other| cast.join(other))?;
        if cast.species.len() > MAX_SPECIES {
            return Err(ReactionError::TooManySpecies(MAX_SPECIES));
        }
        let coefficients = |reaction: &Reaction| {
            let mut row = vec![0.0; cast.species.len()];
            for (species, nu) in reaction.changing() {
                let place = cast.species.iter().position(|other| are_same(species, other));
                place.into_iter().for_each(|place| row[place] += nu);
            }
            row
        };
        let network = Network::new(&reactions.iter().map(coefficients).collect::<Vec<_>>());
        if !network.conserves_matter() {
            return Err(StateError::NothingConserved.into());
        }
        Ok(Self(Rc::new(Members { reactions, cast, network })))
    }

    pub fn reactions(&self) -> &[Reaction] {
        &self.0.reactions
    }

    pub fn models(&self) -> Models {
        self.0.cast.models
    }

    /// The places of the reactions that follow from those before them.
    pub fn dependent(&self) -> impl Iterator<Item = usize> {
        self.0.network.cycles.iter().map(|cycle| cycle.0)
    }

    pub fn equilibrium(
        &self,
        functions: &dyn Functions,
        load: Option<&Load>,
        reactor: Reactor,
        library: &Library,
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let laws: Vec<Law> = self.reactions().iter().map(|one| one.law(functions)).collect();
        let solve = |charge: &Charge, t, vessel, context: &Context| {
            self.solve(&laws, charge, t, vessel, context)
        };
        let run = Run { cast: &self.0.cast, laws: &laws, solve: &solve, library };
        let state = run.equilibrium(load, reactor, context)?;
        self.check_cycles(&laws, state.t, context)?;
        Ok(state)
    }

    fn check_cycles(&self, laws: &[Law], t: f64, context: &Context) -> Result<(), ReactionError> {
        for (place, factors) in &self.0.network.cycles {
            let ln_ks = laws.iter().map(|law| law.ln_k(t, BAR, context));
            let ln_ks = ln_ks.collect::<Result<Vec<_>, _>>()?;
            let gap = weighted(factors, &ln_ks);
            let reaction = laws[*place].reaction.to_string();
            let own = ln_ks[*place];
            if gap.abs() > ROUNDED {
                let [own, implied] = [own, own - gap].map(power_of_e);
                return Err(ConstantsError::Disagree { reaction, own, implied }.into());
            } else if gap.abs() > AGREED {
                context.warn(WarningKind::Data, &reaction, || {
                    let taken = power_of_e(own - gap);
                    format!(
                        "{reaction} follows from the reactions before it, which give K = {taken}"
                    )
                });
            }
        }
        Ok(())
    }

    fn solve(
        &self,
        laws: &[Law],
        charge: &Charge,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<Settled, ReactionError> {
        let network = &self.0.network;
        let ln_ks = laws.iter().map(|law| charge.ln_k(*law, t, vessel, context));
        let ln_ks = ln_ks.collect::<Result<Vec<_>, _>>()?;
        if !laws.iter().any(|law| charge.can_run(*law)) {
            return Ok(Settled { amounts: charge.fed.clone(), extents: vec![0.0; laws.len()] });
        }
        let columns = 0..charge.species.len();
        let costs: Vec<f64> = columns.clone().map(|column| network.cost(column, &ln_ks)).collect();
        let components: Vec<usize> = columns.filter(|&i| network.is_component(i)).collect();
        let rows =
            components.iter().map(|&i| Conserved::Named(charge.species[i].label())).collect();
        let (residences, sizes) = phases(charge, vessel);
        let mut minimizer =
            Minimizer::new(rows, &residences, |row, column| network.count(components[row], column));
        minimizer.feed_columns(&charge.fed)?;
        let correct = |minimum: &Minimum, shifts: &mut [f64]| {
            let least = |column: usize| TRACE * minimum.fraction(column).min(1.0);
            let amounts = minimum.amounts.iter().enumerate().map(|(i, n)| n.max(least(i)));
            shifts.copy_from_slice(&charge.mixing.shifts(
                t,
                vessel,
                &amounts.collect::<Vec<_>>(),
            )?);
            Ok::<_, ReactionError>(())
        };
        let mut shifts = vec![0.0; costs.len()];
        let Minimum { amounts, .. } =
            minimizer.solve_corrected(&costs, &sizes, &mut shifts, correct, context)?;
        let extents = network.extents(|species| amounts[species] - charge.fed[species]);
        Ok(Settled { amounts, extents })
    }
}

/// The phase of each species, and what fixes the size of each mixed one.
fn phases(charge: &Charge, vessel: Vessel) -> (Vec<Residence>, Vec<Size>) {
    // The constants of a charge are by amounts where the size is given.
    let by_amount = Size::Given(1.0);
    let gas = if matches!(vessel, Vessel::Pressure(_)) { Size::Free } else { by_amount };
    let mut mixed = vec![(Site::Gas, gas), (Site::Solute, by_amount), (Site::Liquid, Size::Free)];
    mixed.retain(|(phase, _)| charge.sites.contains(phase));
    let residence = |site: &Site| match mixed.iter().position(|entry| entry.0 == *site) {
        Some(number) => Residence::Mixture(number),
        None if *site == Site::Excess => Residence::Held,
        None => Residence::Pure,
    };
    (charge.sites.iter().map(residence).collect(), mixed.iter().map(|entry| entry.1).collect())
}

fn power_of_e(ln: f64) -> String {
    if ln.exp().is_normal() { brief(ln.exp()) } else { format!("e^{}", brief(ln)) }
}
