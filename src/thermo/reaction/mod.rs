//! Reactions: an equation with its standard changes, and how far it goes, alone or with others.
//!
//! `reading` finds the species of an equation, and `standard` its changes, from their data or from
//! `given` constants. A `charge` is a feed for it. One reaction settles on its `course`, a `set` of
//! them in the general solver, and `outcome` makes the result of both.

mod balance;
mod cell;
mod charge;
mod completion;
mod compression;
mod conversion;
mod course;
mod doubts;
mod equation;
mod error;
mod given;
mod hess;
mod inverse;
mod loader;
mod models;
mod names;
mod network;
mod outcome;
mod oxidation;
mod parts;
mod ph;
mod placeholder;
mod quotient;
mod reading;
mod set;
mod standard;
mod water;

use std::fmt;
use std::rc::Rc;

pub use completion::balance;
pub use course::Course;
pub use error::ReactionError;
pub use given::{ConstantsError, Function, Functions, Given, GivenValue, Measure};
pub use loader::{Load, ONE_LITRE};
pub use models::{GasModel, Models};
pub use outcome::Reactor;
pub use set::ReactionSet;
pub use standard::{Law, MassAction};

use crate::numeric::{NumericError, root_between};
use crate::thermo::species::{Library, Species};
use crate::thermo::{Context, WarningKind};
use equation::Term;
use reading::{Milieu, Reader};

/// A sum of coefficients this small beside their sizes is zero, but for rounding.
const CANCELLED: f64 = 1e-13;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Reaction(Rc<Parts>);

/// All that is said of a reaction beside its equation.
#[derive(Clone, Debug, Default)]
pub struct Particulars {
    /// Species that stand in for the library's.
    pub listed: Vec<Species>,
    pub given: Option<Given>,
    /// Pa.
    pub p_ref: Option<f64>,
    pub models: Models,
    pub electrons: Option<f64>,
}

#[derive(Debug)]
struct Parts {
    terms: Vec<Term>,
    /// The species of each term.
    species: Vec<Species>,
    /// Each species once, with its net coefficient: zero for an inert written on both sides.
    net: Vec<(Species, f64)>,
    /// For each of those, its amount on the left.
    written: Vec<f64>,
    /// The species given in place of the library's, for the names in a feed.
    listed: Vec<Species>,
    /// Each condensed species whose phase was not written, with its vapour.
    vapours: Vec<[Species; 2]>,
    p_ref: f64,
    gas_change: f64,
    source: Source,
    milieu: Milieu,
    models: Models,
    electrons: Option<f64>,
    /// No coefficient was written, and the first one found is not 1.
    is_scale_assumed: bool,
    /// For an equation whose unphased ions are gases: the same with solutes.
    in_water: Option<Result<Reaction, ReactionError>>,
}

/// Where the standard changes come from.
#[derive(Debug)]
enum Source {
    Data,
    Given(Given),
    /// Other reactions, each with its factor.
    Steps(Vec<(f64, Reaction)>),
}

impl Reaction {
    /// Reads and balances an equation.
    pub fn new(
        text: &str,
        particulars: &Particulars,
        library: &Library,
        context: &Context,
    ) -> Result<Self, ReactionError> {
        let listed = &particulars.listed;
        let is_listed = |name: &str| listed.iter().any(|species| species.is_named(name));
        let terms =
            equation::parse(text, |name| is_listed(name) || library.try_find(name).is_ok())?;
        let reader = Reader { listed, is_given: particulars.given.is_some(), library };
        let mut parts = Parts::of_reading(reader.read(&terms, context)?, particulars, library)?;
        if !parts.milieu.is_water && !reader.is_given && reader.has_loose_ions(&terms) {
            let reading = reader.substances(&terms, true, &context.quiet());
            let twin = reading.and_then(|reading| Parts::of_reading(reading, particulars, library));
            parts.in_water = Some(twin.map(Self::from));
        }
        let reaction = Self::from(parts);
        if let (written @ 1e-9.., Some(given)) =
            (reaction.free_electrons().abs(), particulars.electrons)
            && written != given
        {
            return Err(ReactionError::OtherElectrons { written, given });
        } else if reader.is_given {
            reaction.warn_of_scale(context);
        }
        Ok(reaction)
    }

    /// The signed coefficients in written order.
    pub fn coefficients(&self) -> Vec<f64> {
        self.0.terms.iter().map(|term| term.coefficient).collect()
    }

    /// The species in written order.
    pub fn species(&self) -> &[Species] {
        &self.0.species
    }

    /// The reference pressure that is given, or that the species have in common, or else 1 bar.
    pub fn p_ref(&self) -> f64 {
        self.0.p_ref
    }

    pub fn is_in_water(&self) -> bool {
        self.0.milieu.is_water
    }

    pub fn has_placeholders(&self) -> bool {
        self.0.milieu.has_placeholders
    }

    pub fn models(&self) -> Models {
        self.0.models
    }

    /// The constants that stand in for the data, unless this is a sum of reactions.
    pub fn given(&self) -> Option<&Given> {
        match &self.0.source {
            Source::Given(given) => Some(given),
            _ => None,
        }
    }

    /// For a result that is per mole of reaction.
    pub fn warn_of_scale(&self, context: &Context) {
        if self.0.is_scale_assumed {
            let equation = balance::as_written(&self.0.terms);
            context.warn(WarningKind::Ambiguous, &equation, || {
                format!("the values are for {equation}; write coefficients to choose the scale")
            });
        }
    }

    fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    fn is_of_data(&self) -> bool {
        matches!(self.0.source, Source::Data)
    }

    /// Whether a constant is given as K or Kc, which is then the problem's own, whatever its gas.
    fn is_empirical(&self) -> bool {
        match &self.0.source {
            Source::Data => false,
            Source::Given(given) => matches!(given.constant, Some((Measure::K | Measure::Kc, _))),
            Source::Steps(steps) => steps.iter().all(|step| step.1.is_empirical()),
        }
    }

    /// The reaction with its unphased ions as solutes.
    fn dissolved(&self) -> Result<&Self, ReactionError> {
        self.0.in_water.as_ref().map_or(Ok(self), |twin| twin.as_ref().map_err(Clone::clone))
    }

    /// The species that are used up or formed, with their net coefficients.
    fn changing(&self) -> impl Iterator<Item = (&Species, f64)> {
        self.0.net.iter().filter(|entry| entry.1 != 0.0).map(|(species, nu)| (species, *nu))
    }
}

impl From<Parts> for Reaction {
    fn from(parts: Parts) -> Self {
        Self(Rc::new(parts))
    }
}

impl fmt::Display for Reaction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&equation::write(&self.0.terms, self.species().iter().map(Species::label)))
    }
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
