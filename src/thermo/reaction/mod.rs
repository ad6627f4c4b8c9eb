//! One reaction between ideal gases and pure condensed phases.

mod balance;
mod conversion;
mod course;
mod equation;
mod error;
mod feed;
mod inverse;
mod standard;

use std::fmt;
use std::sync::Arc;

pub use balance::balance;
pub use course::Course;
pub use error::ReactionError;

use crate::numeric::{NumericError, root_between};
use crate::thermo::constants::BAR;
use crate::thermo::species::{Library, Species, SpeciesError};
use crate::thermo::{Context, WarningKind};
use equation::Term;

/// A sum of coefficients this small beside their sizes is zero, but for rounding.
const CANCELLED: f64 = 1e-13;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Reaction(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    terms: Vec<Term>,
    /// The species of each term.
    species: Vec<Species>,
    /// Each species once, with its net coefficient: zero for an inert written on both sides.
    net: Vec<(Species, f64)>,
    /// The species given in place of the library's, for the names in a feed.
    given: Vec<Species>,
    /// Each condensed species whose phase was not written, with its vapour.
    vapours: Vec<[Species; 2]>,
    p_ref: f64,
    gas_change: f64,
}

impl Reaction {
    /// Reads and balances an equation. The `given` species stand in for the library's.
    pub fn new(
        text: &str,
        given: Vec<Species>,
        library: &Library,
        context: &Context,
    ) -> Result<Self, ReactionError> {
        let is_given = |name: &str| given.iter().any(|species| species.is_named(name));
        let terms = equation::parse(text, |name| is_given(name) || library.try_find(name).is_ok())?;
        let species = species_of(&terms, &given, library, context)?;
        let formulas: Vec<_> = species.iter().map(|species| species.formula().clone()).collect();
        let terms = balance::balanced(terms, &formulas)?;
        let net = net_coefficients(&terms, &species);
        if net.iter().all(|entry| entry.1 >= 0.0) || net.iter().all(|entry| entry.1 <= 0.0) {
            return Err(ReactionError::NoChange);
        }
        let mut pressures = net.iter().filter(|entry| entry.1 != 0.0).map(|entry| entry.0.p_ref());
        let p_ref = pressures.next().filter(|&first| pressures.all(|p| p == first)).unwrap_or(BAR);
        let gas_change = exact_sum(net.iter().filter(|e| e.0.is_gas()).map(|entry| entry.1));
        let vapours =
            terms.iter().zip(&species).filter_map(|(t, s)| with_vapour(&t.name, s, library));
        let vapours = vapours.collect();
        Ok(Self(Arc::new(Parts { terms, species, net, given, vapours, p_ref, gas_change })))
    }

    /// The signed coefficients in written order.
    pub fn coefficients(&self) -> Vec<f64> {
        self.0.terms.iter().map(|term| term.coefficient).collect()
    }

    /// The species in written order.
    pub fn species(&self) -> &[Species] {
        &self.0.species
    }

    /// The reference pressure that the species have in common, or else 1 bar.
    pub fn p_ref(&self) -> f64 {
        self.0.p_ref
    }

    /// The species that are used up or formed, with their net coefficients.
    fn changing(&self) -> impl Iterator<Item = (&Species, f64)> {
        self.0.net.iter().filter(|entry| entry.1 != 0.0).map(|(species, nu)| (species, *nu))
    }
}

impl fmt::Display for Reaction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&equation::write(&self.0.terms, self.species().iter().map(Species::label)))
    }
}

fn species_of(
    terms: &[Term],
    given: &[Species],
    library: &Library,
    context: &Context,
) -> Result<Vec<Species>, SpeciesError> {
    let mut found = Vec::new();
    for term in terms {
        // A species that another term names outright is not also meant by this one.
        let is_free = |species: &&Species| {
            species.is_named(&term.name) || !terms.iter().any(|other| species.is_named(&other.name))
        };
        let free: Vec<Species> = given.iter().filter(is_free).cloned().collect();
        let stand_in = if free.is_empty() { None } else { library.stand_in(&term.name, &free)? };
        found.push(stand_in.map_or_else(|| library.species(&term.name, context), Ok)?);
    }
    if let Some(unused) = given.iter().find(|species| !found.contains(species))
        && let Some(other) = found.iter().find(|species| !given.contains(species))
    {
        let (unused, other) = (unused.label(), other.label());
        context.warn(WarningKind::Assumed, &unused, || {
            format!("the listed {unused} is not in the equation, and {other} is the database's")
        });
    }
    Ok(found)
}

fn with_vapour(name: &str, species: &Species, library: &Library) -> Option<[Species; 2]> {
    let found = (!species.is_gas()).then(|| library.try_find(name).ok())??;
    let gas = found.phases.into_iter().find(Species::is_gas)?;
    (found.species == *species).then_some([found.species, gas])
}

fn net_coefficients(terms: &[Term], species: &[Species]) -> Vec<(Species, f64)> {
    let mut net: Vec<(Species, f64)> = Vec::new();
    for one in species {
        if net.iter().all(|entry| entry.0 != *one) {
            let own = terms.iter().zip(species).filter(|(_, other)| *other == one);
            net.push((one.clone(), exact_sum(own.map(|(term, _)| term.coefficient))));
        }
    }
    net
}

fn exact_sum(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, size) = values.fold((0.0, 0.0), |(sum, size), x| (sum + x, size + x.abs()));
    if f64::abs(sum) <= CANCELLED * size { 0.0 } else { sum }
}

/// Where `f` changes sign, be it at a root or at the small jump between two fitted ranges.
fn sign_change(
    f: impl FnMut(f64) -> Result<f64, ReactionError>,
    lo: f64,
    hi: f64,
) -> Result<f64, ReactionError> {
    match root_between(f, lo, hi) {
        Err(ReactionError::Numeric(NumericError::Discontinuity(x))) => Ok(x),
        result => result,
    }
}
