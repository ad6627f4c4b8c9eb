//! Why a feed cannot be used.

use crate::numeric::brief;
use crate::thermo::formula::Element;
use crate::thermo::species::SpeciesError;

const EXAMPLE: &str = "write a feed as \"CH4:1, O2:2\" or #{CH4: 1, \"H2O(l)\": 36 g}";

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FeedError {
    #[error("the feed holds nothing: it needs a positive amount\n{EXAMPLE}")]
    Empty,
    #[error("`{0}` in the feed has no amount\n{EXAMPLE}")]
    NoAmount(String),
    #[error("an amount in the feed has no name before it\n{EXAMPLE}")]
    NoName,
    #[error(
        "cannot read `{text}` as the amount of {name}\n\
         write a number of moles, or one with a unit such as kmol, g or kg/h"
    )]
    Unreadable { name: String, text: String },
    #[error("the amount of {name} is negative ({})\namounts are positive or zero", brief(*value))]
    Negative { name: String, value: f64 },
    #[error("the amount of {0} is too large to compute with\nscale the whole feed down")]
    TooLarge(String),
    #[error("the feed is too long: the limit is {0} entries\nadd up those of the same substance")]
    TooLong(usize),
    #[error(
        "{flow} is a flow and {amount} is not\n\
         give all of them as flows, such as 100 kmol/h or 5 t/h, or none"
    )]
    FlowsAndAmounts { flow: String, amount: String },
    #[error(
        "{name} is fed as a {kind}, but an amount or a mass is needed here\n\
         a reaction's .equilibrium(T, feed) takes concentrations and partial pressures, and \
         solution(feed, T) takes molalities"
    )]
    NotAnAmount { name: String, kind: &'static str },
    #[error("a closed vessel takes no flows\ngive amounts, or hold the pressure")]
    FlowIntoVessel,
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(
        "the equivalence ratio must be above zero, not {}\n\
         1 is stoichiometric, and 0.8 is 25 % excess air", brief(*.0)
    )]
    EquivalenceRatio(f64),
    #[error(
        "the fuel needs no oxygen: it is burnt already, or has enough of its own\nthe fuel comes first, as in fuel_air(\"CH4\", 1)"
    )]
    NoFuel,
    #[error("the oxidiser has no oxygen to give\nwrite one such as \"O2:1, N2:3.76\" or \"Air\"")]
    NoOxidiser,
    #[error("it is not settled what {0} burns to\nwrite the amounts of the feed yourself")]
    NoValence(Element),
}
