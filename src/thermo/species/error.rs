//! What can go wrong with a species or its name.

use super::Phase;
use crate::numeric::brief;
use crate::thermo::formula::{Element, FormulaError};
use crate::thermo::substance::{did_you_mean_line, one_of};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SpeciesError {
    #[error(transparent)]
    Formula(#[from] FormulaError),
    #[error(
        "unknown species `{name}`\n{}\
         search(\"text\") lists species; maier_kelley, shomate and load_species add more",
        did_you_mean_line(near)
    )]
    Unknown { name: String, near: Vec<String> },
    #[error("`{name}` fits more than one species\nwrite one of: {}", one_of(candidates))]
    Ambiguous { name: String, candidates: Vec<String> },
    #[error(
        "cannot tell which species the structure `{name}` is\n\
         write its name; these have its atoms: {}",
        one_of(isomers)
    )]
    Structure { name: String, isomers: Vec<String> },
    #[error("{name} is known, but its enthalpy of formation is not\n{others}")]
    NoStandardState { name: String, others: String },
    #[error("there are no data for {0}\nmaier_kelley defines a species with its own")]
    NoData(String),
    #[error("there are no data for {name} as a {phase}\nthere are for {}", known.join(", "))]
    NoSuchPhase { name: String, phase: Phase, known: Vec<String> },
    #[error(
        "there are no data for `{name}` in water\n{}\
         search(\"(aq)\") lists the solutes; a reaction takes a constant of your own as #{{k: …}}",
        did_you_mean_line(near)
    )]
    Dissolved { name: String, near: Vec<String> },
    #[error(
        "{0} is known only by its reactions in water, and has no data of formation\n\
         use it in reactions that keep the molecule whole, and in `solution`"
    )]
    NoFormation(String),
    #[error(
        "unknown species `{0}`\n\
         a placeholder needs a given constant, as in reaction(\"A + B = 2 C\", #{{k: 4}})"
    )]
    Placeholder(String),
    #[error("`{name}` is not in this equilibrium\nit has {}", present.join(", "))]
    NotAmong { name: String, present: Vec<String> },
    #[error("a temperature must be above absolute zero, not {} K", brief(*.0))]
    Temperature(f64),
    #[error("a pressure must be above zero, not {} Pa", brief(*.0))]
    Pressure(f64),
    #[error(
        "{name} has data for {covered} K, not for {} K\n\
         use a phase that exists at that temperature; search(\"{formula}\") lists them",
        brief(*t)
    )]
    OutOfRange { name: String, formula: String, covered: String, t: f64 },
    #[error(
        "the only datum for {name} is its enthalpy at {} K\n\
         at that temperature it can be a reactant of .dh or of a flame; \
         maier_kelley defines a species with more",
        brief(*t)
    )]
    OnlyEnthalpy { name: String, t: f64 },
    #[error(
        "the properties of {name} at {} K are not finite numbers\n\
         check the temperature and the data of the species",
        brief(*t)
    )]
    NotFinite { name: String, t: f64 },
    #[error(
        "there are no data for the element {0}, so none of formation from it\n\
         .h(T) and .g(T) do not need them"
    )]
    NoElement(&'static str),
    #[error(
        "{name} has no heating value, since nothing fixes what its {} burns to\n\
         write the reaction and take its .dh(25 °C)",
        if *element == Element::ELECTRON { "charge" } else { element.symbol() }
    )]
    NoCombustion { name: String, element: Element },
}
