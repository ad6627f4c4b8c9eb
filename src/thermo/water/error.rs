//! Why a solution may have no answer.

use crate::numeric::{Interrupted, brief};
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::species::SpeciesError;
use crate::thermo::substance::did_you_mean_line;

const OWN_CONSTANT: &str = "the option `reactions` adds your own, with their constants";

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum WaterError {
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Equilibrium(EquilibriumError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    #[error(
        "the feed is not neutral: it has a net charge of {} mol\n\
         add the ions that balance it, or feed whole salts, as in \"NaCl:0.1\"",
        brief(*.0)
    )]
    Charged(f64),
    #[error(
        "unknown ion `{name}`\n{}search(\"(aq)\") lists the solutes; {OWN_CONSTANT}",
        did_you_mean_line(hints)
    )]
    UnknownIon { name: String, hints: Vec<String> },
    #[error(
        "there are no data for `{name}` in water\n{}\
         a feed holds salts, acids, bases and the solutes of search(\"(aq)\"), and there is no \
         redox; {OWN_CONSTANT}",
        did_you_mean_line(hints)
    )]
    NoData { name: String, hints: Vec<String> },
    #[error(
        "there is no solubility product for `{0}`\n\
         write a solid's formula, with its water if it is a hydrate, or a mineral's name; \
         {OWN_CONSTANT}"
    )]
    NoSolid(String),
    #[error("there are no data for `{0}` as a gas that dissolves\n{OWN_CONSTANT}")]
    NoGas(String),
    #[error("{name} is in the solution only as its ions\nask for one of them: {ions}")]
    AsIons { name: String, ions: String },
    #[error("{0} is a solid\n.n(name) is its amount, and .saturation(name) its log Q/K")]
    NotSolute(String),
    #[error("water is the solvent, and has no molality\n.n(\"H2O\") is its amount")]
    Solvent,
    #[error("the solution has no {missing}, so log Q/K of {solid} is minus infinity\nfeed some")]
    Absent { solid: String, missing: String },
    #[error("`{0}` is not an element\nwrite its symbol, such as \"Ca\"; .m(name) is one solute")]
    NoElement(String),
    #[error("{0} has no formula, so its mass says nothing\ngive its amount in mol")]
    NoMass(String),
    #[error(
        "{0} is given as a pressure in the feed\n\
         hold it as an option, as in #{{gases: #{{CO2: 0.01 atm}}}}"
    )]
    PressureFed(String),
    #[error("a solution is made of amounts, not of flows\ndivide them by the flow of water in kg")]
    Flow,
    #[error(
        "{} mol of {name} in 1 kg of water is outside what can be computed\n\
         an amount is zero, or from {} to {} mol",
        brief(*moles), brief(limits.0), brief(limits.1)
    )]
    Amount { name: String, moles: f64, limits: (f64, f64) },
    #[error("a solution takes at most {0} substances, solids or reactions\nleave out the least")]
    TooMany(usize),
    #[error(
        "water has no solutions to compute at {} K\n\
         the data are for 0 to 100 °C; a bare number is kelvin, so write 25 °C",
        brief(*.0)
    )]
    Temperature(f64),
    #[error("a held pH is from -2 to 16, not {}", brief(*.0))]
    Ph(f64),
    #[error("the solids take up all of the water, so no solution is left\nfeed less")]
    Dry,
    #[error(
        "the held gases or pH would dissolve more than a solution can hold\n\
         give a very soluble gas as an amount in the feed, or hold less of it"
    )]
    Boundless,
    #[error(
        "the constants of `reactions` contradict each other\nleave out one that follows from the rest"
    )]
    Contradiction,
    #[error(
        "`reactions` cannot hold {0}\n\
         its species are solutes, solids, gases and the solvent; add half reactions to a whole one"
    )]
    Foreign(String),
    #[error(
        "a reaction of `reactions` does not conserve charge: {}\n\
         write a charge of two or more after `^`, as in CaL^2-",
        .0.join(", ")
    )]
    ChargeLost(Vec<String>),
    #[error("{0} is held twice\nleave one of its names out")]
    HeldTwice(String),
    #[error("the solution is too strong for its freezing or boiling point to be found\ndilute it")]
    TooStrong,
    #[error("the volume of the sample must be above zero")]
    NoSample,
    #[error("a volume of the titrant is negative\nthey are what has been added so far")]
    NegativeVolume,
    #[error("the titrant's {0} is an amount\ngive its concentration, such as 0.1 M")]
    TitrantAmount(String),
}

impl From<EquilibriumError> for WaterError {
    fn from(error: EquilibriumError) -> Self {
        match error {
            EquilibriumError::Boundless => Self::Boundless,
            EquilibriumError::Interrupted(interrupted) => Self::Interrupted(interrupted),
            other => Self::Equilibrium(other),
        }
    }
}
