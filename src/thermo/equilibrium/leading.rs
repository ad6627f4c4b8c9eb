//! Which of the many species of an equilibrium are worth showing.

use super::Equilibrium;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::Species;

/// The species that hold at least `least_share` of some element in one of the states, with
/// their amounts in each: at most `count` of them, the most abundant first. Judging by element
/// keeps in sight where the sulfur of a nearly clean fuel goes.
///
/// The states are of one feed and one choice of species.
pub fn leading_species(
    states: &[Equilibrium],
    least_share: f64,
    count: usize,
) -> Vec<(&Species, Vec<f64>)> {
    let Some(first) = states.first() else { return Vec::new() };
    let counts = first.amounts().flat_map(|(species, n)| {
        species.formula().counts().iter().map(move |&(element, count)| (element, count * n))
    });
    let totals = Formula::from_counts(counts);
    let all: f64 = first.moles.iter().sum();
    let mut ranked: Vec<(usize, f64, f64)> = Vec::new();
    for (place, species) in first.species.iter().enumerate() {
        let peak = states.iter().map(|state| state.moles[place]).fold(0.0, f64::max);
        let atoms = species.formula().counts().iter().filter(|atom| atom.0 != Element::ELECTRON);
        let share =
            atoms.map(|&(element, n)| n * peak / totals.count(element)).fold(peak / all, f64::max);
        if share >= least_share {
            ranked.push((place, share, peak));
        }
    }
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked.truncate(count);
    ranked.sort_by(|a, b| b.2.total_cmp(&a.2));
    let amounts = |place: usize| states.iter().map(|state| state.moles[place]).collect();
    ranked.into_iter().map(|(place, ..)| (&first.species[place], amounts(place))).collect()
}
