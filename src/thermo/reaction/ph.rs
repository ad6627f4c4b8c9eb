//! The pH of an ideal solution, and whether water's own ions would change it.

use super::charge::{Charge, Site};
use super::standard::ONE_MOLAR;
use super::{Law, ReactionError, water};
use crate::thermo::constants::R;
use crate::thermo::equilibrium::Ph;
use crate::thermo::formula::Formula;
use crate::thermo::species::{Library, Species};
use crate::thermo::{Context, WarningKind};

/// The error in ln [H⁺] from which a pH is doubtful: 0.02 in pH.
const NOTABLE: f64 = 0.05;
const NO_IONS: &str = "neither H+ nor OH- is in this equilibrium, so the pH is that of pure water";
const NOT_NEUTRALISED: &str = "H+ and OH- would form water, and that is not among the reactions\n\
                               solution(feed, T) has every reaction";
const TOO_DILUTE: &str = "water's own ions are left out, and here they change the pH";

/// `None` outside water, and where the constant of water is needed and not known.
/// `solve` gives the amounts that another feed reaches.
pub fn of(
    charge: &Charge,
    amounts: &[f64],
    laws: &[Law],
    t: f64,
    solve: impl Fn(&Charge) -> Result<Vec<f64>, ReactionError>,
    context: &Context,
) -> Option<Ph> {
    let litres = charge.water? * ONE_MOLAR;
    let present = |is_ion: fn(&Formula) -> bool| {
        let is_solute = |i: &usize| charge.sites[*i] == Site::Solute && amounts[*i] > 0.0;
        (0..amounts.len()).filter(is_solute).find(|&i| is_ion(charge.species[i].formula()))
    };
    let ln_c = |ion: usize| (amounts[ion] / litres).ln();
    // Water would give as much of the other ion as its constant allows, and the same of this one.
    let doubt_of = |ion: usize, ln_kw: f64| {
        let from_water = (ln_kw - ln_c(ion)).exp() * litres;
        if from_water < NOTABLE * amounts[ion] {
            return None;
        }
        let mut with_more = charge.clone();
        with_more.fed[ion] += from_water;
        let moves = |more: Vec<f64>| (more[ion] / amounts[ion]).ln() > NOTABLE;
        solve(&with_more).map_or(true, moves).then_some(TOO_DILUTE)
    };
    let (ln_h, doubt) =
        match (present(water::is_hydrogen_ion), present(water::is_hydroxide), ln_kw(t)) {
            (Some(acid), Some(_), _) if laws.iter().any(has_both_ions) => (ln_c(acid), None),
            (Some(acid), Some(base), Some(ln_kw)) => {
                if (ln_c(acid) + ln_c(base) - ln_kw).abs() > NOTABLE {
                    context.warn(WarningKind::PoorModel, "H+ and OH-", || NOT_NEUTRALISED.into());
                }
                (ln_c(acid), None)
            }
            (Some(acid), _, ln_kw) => (ln_c(acid), ln_kw.and_then(|ln_kw| doubt_of(acid, ln_kw))),
            (None, Some(base), Some(ln_kw)) => (ln_kw - ln_c(base), doubt_of(base, ln_kw)),
            (None, None, Some(ln_kw)) => (ln_kw / 2.0, Some(NO_IONS)),
            (None, _, None) => return None,
        };
    Some(Ph { value: -ln_h / std::f64::consts::LN_10, doubt })
}

fn has_both_ions(law: &Law) -> bool {
    let has = |is_ion: fn(&Formula) -> bool| law.reaction.changing().any(|t| is_ion(t.0.formula()));
    has(water::is_hydrogen_ion) && has(water::is_hydroxide)
}

fn ln_kw(t: f64) -> Option<f64> {
    let library = Library::default();
    let g = |name: &str| {
        let species: Species = library.try_find(name).ok()?.species;
        species.g(t, &Context::default()).ok()
    };
    Some((g("H2O(l)")? - g("H+(aq)")? - g("OH-(aq)")?) / (R * t))
}
