//! Pure species: their models, the built-in database, and how names are read.

mod caveat;
mod combustion;
mod construction;
mod database;
mod elements;
mod error;
mod family;
mod identity;
mod library;
mod loading;
mod lookup;
mod matched;
mod model;
mod polynomial;
mod properties;
mod recent;
mod search;
mod solutes;
mod stand_in;
mod volume;

use std::any::Any;
use std::sync::Arc;

pub use elements::atom_enthalpy_at_zero;
pub use error::SpeciesError;
pub use library::{DataSet, Library};
pub use matched::Match;
pub use model::{Model, Properties};
pub use polynomial::{Interval, Polynomial};
pub use properties::{check_pressure, check_temperature};
pub use search::Hit;

pub use crate::thermo::substance::Phase;

use self::caveat::Caveat;
use crate::thermo::constants::{BAR, R};
use crate::thermo::formula::Formula;
use crate::thermo::substance::Substance;

/// The range of a species that has no limits, K.
pub const UNLIMITED: (f64, f64) = (0.0, f64::INFINITY);

/// All that makes a species, but for its model.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub formula: Formula,
    pub phase: Phase,
    /// K.
    pub range: (f64, f64),
    /// The pressure that the model's entropy is for, Pa.
    pub p_ref: f64,
    pub source: String,
}

impl Definition {
    /// For a user's own species: a gas unless `text` has a phase, at 1 bar and without limits.
    pub fn own(text: &str, source: &str, library: &Library) -> Result<Self, SpeciesError> {
        let (name, formula) = (text.trim().to_owned(), library.formula(text)?);
        let phase = match library.try_find(text) {
            Ok(known) if known.is_phase_written => known.species.phase(),
            _ => Phase::split(&name).1.unwrap_or(Phase::Gas),
        };
        Ok(Self { name, formula, phase, range: UNLIMITED, p_ref: BAR, source: source.into() })
    }
}

/// One phase of a substance, or its condensed phases in turn. Cheap to clone; two are equal
/// only if they are the same object, as the answers of a `Library` to the same name are.
#[derive(Clone, Debug)]
pub struct Species {
    parts: Arc<Parts>,
    /// The name by which this gas was asked for, if that may have meant its liquid or solid.
    unphased_name: Option<Arc<str>>,
}

#[derive(Clone, Debug)]
struct Parts {
    definition: Definition,
    data: Data,
    origin: Origin,
    caveat: Option<Caveat>,
    /// Whether this is the coldest solid of its substance.
    is_coldest_solid: bool,
    /// Whether its file lists it as a reactant, which never forms in an equilibrium.
    is_reactant_only: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    Nasa(Substance),
    /// Built in, from another source.
    Added(Substance),
    Own,
}

#[derive(Clone, Debug)]
enum Data {
    /// `s_shift` takes the model's entropy to the reference pressure of the species.
    Model { model: Arc<dyn Model>, s_shift: f64 },
    /// An enthalpy at the one temperature of the range.
    Enthalpy(f64),
    /// An enthalpy at 25 °C, and a heat capacity that takes it over a short range.
    NearRoom { h: f64, cp: f64 },
    /// Single phases in order of temperature, of which the stable one holds.
    Forms(Vec<Species>),
    /// None at all: its reaction has a given constant.
    Missing,
}

impl Species {
    /// A name that finds this species again.
    pub fn name(&self) -> &str {
        &self.parts.definition.name
    }

    /// The name, with a tag for the phase if it has none: `CO2(g)`, `Fe(s)`, `SiO2(a-qz)`.
    pub fn label(&self) -> String {
        let name = self.name();
        let is_tagged = Phase::split(name).1 == Some(self.phase())
            || (!self.is_gas() && family::split_form(name, self.formula()).is_some());
        if is_tagged { name.into() } else { format!("{name}{}", self.phase().tag()) }
    }

    pub fn formula(&self) -> &Formula {
        &self.parts.definition.formula
    }

    /// The formula as the name spells it, `NaCl`, or else in Hill order.
    pub fn written_formula(&self) -> String {
        let name = self.name();
        let stems =
            [Some(name), name.rsplit_once('(').map(|split| split.0), name.split(',').next()];
        let spells = |stem: &&str| Formula::parse(stem).as_ref() == Ok(self.formula());
        stems
            .into_iter()
            .flatten()
            .find(spells)
            .map_or_else(|| self.formula().to_string(), String::from)
    }

    /// For a species that follows the stable condensed phase, the one at 25 °C.
    pub fn phase(&self) -> Phase {
        self.parts.definition.phase
    }

    pub fn is_gas(&self) -> bool {
        self.phase() == Phase::Gas
    }

    /// kg/mol.
    pub fn molar_mass(&self) -> f64 {
        let Data::Model { model, .. } = &self.parts.data else {
            return self.formula().molar_mass();
        };
        model.molar_mass().unwrap_or_else(|| self.formula().molar_mass())
    }

    /// The temperatures that the data are for, K.
    pub fn range(&self) -> (f64, f64) {
        self.parts.definition.range
    }

    /// Pa.
    pub fn p_ref(&self) -> f64 {
        self.parts.definition.p_ref
    }

    pub fn source(&self) -> &str {
        &self.parts.definition.source
    }

    /// The coldest solid of a substance is extrapolated below its range, as a gas is.
    pub fn is_coldest_solid(&self) -> bool {
        self.parts.is_coldest_solid
    }

    /// Whether it is more than a name and a formula.
    pub fn has_data(&self) -> bool {
        !matches!(self.parts.data, Data::Missing)
    }

    /// Whether there is more to this species than an enthalpy at one temperature.
    pub fn has_entropy(&self) -> bool {
        matches!(self.parts.data, Data::Model { .. } | Data::Forms(_))
    }

    /// The single phases that this species stands for: itself, if it is one.
    pub fn forms(&self) -> &[Species] {
        match &self.parts.data {
            Data::Forms(forms) => forms,
            _ => std::slice::from_ref(self),
        }
    }

    /// The model of a single phase, if it is an `M`.
    pub fn model<M: Model>(&self) -> Option<&M> {
        let Data::Model { model, .. } = &self.parts.data else { return None };
        (model.as_ref() as &dyn Any).downcast_ref()
    }

    /// The coefficients of a single phase that has them, for its own `p_ref`.
    pub fn intervals(&self) -> Option<Vec<Interval>> {
        let Data::Model { s_shift, .. } = self.parts.data else { return None };
        let mut intervals = self.model::<Polynomial>()?.0.clone();
        intervals.iter_mut().for_each(|interval| interval.coefficients[8] += s_shift / R);
        Some(intervals)
    }
}

impl PartialEq for Species {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.parts, &other.parts)
    }
}

impl Eq for Species {}

impl std::hash::Hash for Species {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.parts).hash(state);
    }
}
