//! What can go wrong with an equation, and with the states asked of a reaction.

use super::given::ConstantsError;
use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::feed::FeedError;
use crate::thermo::species::SpeciesError;

const EXAMPLE: &str = "write an equation such as \"N2 + 3 H2 = 2 NH3\"";

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ReactionError {
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Numeric(#[from] NumericError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    #[error(transparent)]
    Feed(#[from] FeedError),
    #[error(transparent)]
    Equilibrium(#[from] EquilibriumError),
    #[error(transparent)]
    Constants(#[from] ConstantsError),
    #[error(transparent)]
    State(#[from] StateError),
    #[error("the equation has no arrow between reactants and products\n{EXAMPLE}")]
    NoArrow,
    #[error("the equation has more than one arrow\nwrite each step as a reaction of its own")]
    ManyArrows,
    #[error("a species is missing among the {0} of the equation\n{EXAMPLE}")]
    EmptyTerm(&'static str),
    #[error("the equation has more than {0} terms\nequilibrate handles large systems")]
    TooManyTerms(usize),
    #[error(
        "`{0}` is not a usable coefficient\n\
         write a positive number from 1e-9 to 1e9, in a form such as 2, 0.5 or 1/2"
    )]
    Coefficient(String),
    #[error(
        "the equation does not balance in {what}: {} on the left, {} on the right\n{way_out}",
        brief(*left), brief(*right)
    )]
    Unbalanced { what: String, left: f64, right: f64, way_out: String },
    #[error(
        "the equation cannot be balanced: {0} is on one side only\n\
         add the species that carries it on the other side"
    )]
    OneSided(String),
    #[error(
        "the equation cannot be balanced: no coefficients conserve every element\n\
         look for a missing species or a mistyped formula"
    )]
    NoBalance,
    #[error("the equation cannot be balanced without more species\nin water it reads {0}")]
    Incomplete(String),
    #[error("the equation balances only without {0}\nleave it out, or add what it turns into")]
    Bystander(String),
    #[error("the equation balances only with {0} on the other side\nmove it across the arrow")]
    WrongSide(String),
    #[error(
        "the equation balances in more than one way: it holds {0} independent reactions\n\
         write the coefficients that you mean, or use equilibrate to let them all run"
    )]
    ManyBalances(usize),
    #[error("the coefficients are too large to find exactly\nwrite them into the equation")]
    Overflow,
    #[error(
        "nothing changes in this reaction: both sides are the same\n\
         for a change of phase, name the phases: \"H2O(l) = H2O(g)\""
    )]
    NoChange,
    #[error(
        "nothing changes in this reaction: {0} stands for its ions\n\
         a strong electrolyte has no constant of its own; the option `k` gives it one"
    )]
    Apart(String),
    #[error(
        "{0} is a placeholder, so it has no critical constants for the option `gas`\n\
         name a substance, or leave the gas ideal"
    )]
    NotReal(String),
    #[error("{name} is e^{}, beyond the range of a float\nuse .ln_kp(T)", brief(*ln))]
    BeyondFloat { name: &'static str, ln: f64 },
    #[error(
        "the feed has no {0}, and α is the converted fraction of this first reactant\n\
             add it to the feed, or use .equilibrium(T, P, feed) for the composition"
    )]
    NoFirstReactant(String),
    #[error(
        "{0} is not used up, and α is the converted fraction of this first reactant\n\
             write the reactant of interest first"
    )]
    FirstReactantStays(String),
    #[error(
        "no state has α = {}: with this feed, its range is between {} and {}\n{}",
        brief(*alpha), brief(*low), brief(*high), alpha_advice(*alpha, *low, *high)
    )]
    AlphaBeyondFeed { alpha: f64, low: f64, high: f64 },
    #[error(
        "no temperature gives α = {}: from {} to {} K, its range is between {} and {}\n\
         ask for an α in this range, or change the pressure or the feed",
        brief(*alpha), brief(t.0), brief(t.1), brief(covered.0), brief(covered.1)
    )]
    NoTemperature { alpha: f64, t: (f64, f64), covered: (f64, f64) },
    #[error(
        "temperature does not decide α here: it is {} over the whole range, {} to {} K\n\
         change the pressure or the feed",
        brief(*alpha), brief(t.0), brief(t.1)
    )]
    TemperatureHasNoEffect { alpha: f64, t: (f64, f64) },
    #[error(
        "the species of this reaction have no temperature range in common\n\
             look at their ranges, and at the phases written"
    )]
    NoCommonRange,
    #[error(
        "pressure has no effect on this reaction: at {} K, α is {} at every pressure\n\
         the moles of gas do not change; use .t_for_alpha, or another feed",
        brief(*t), brief(*alpha)
    )]
    PressureHasNoEffect { t: f64, alpha: f64 },
    #[error(
        "the pressure for this α would be about 1e{log10:.0} Pa, beyond the range of a float\n\
         at 1 bar α is {}; try another temperature",
        brief(*alpha)
    )]
    NoPressure { log10: f64, alpha: f64 },
    #[error(
        "no pressure gives α = {} at {} K\n\
         ask for another α, or change the temperature or the feed",
        brief(*alpha), brief(*t)
    )]
    NoSuchPressure { alpha: f64, t: f64 },
    #[error(
        "the reactions cancel, and nothing is left to react\n\
         check their signs: a - b takes b backwards"
    )]
    Cancelled,
    #[error("{0} reactions are too many: the limit is {1}\nequilibrate handles large systems")]
    TooManyReactions(usize, usize),
    #[error("the reactions have more than {0} species\nequilibrate handles large systems")]
    TooManySpecies(usize),
    #[error("there is no reaction in the list\nwrite reactions([\"N2O4 = 2 NO2\", ...])")]
    NoReactions,
    #[error("the reactions have different models for the option `{0}`\ngive them the same one")]
    OtherModels(&'static str),
    #[error(
        "the number of electrons is not known: {0}\n\
         give it, as in reaction(\"...\", #{{electrons: 2}}), or write a half reaction with e-"
    )]
    NoElectrons(&'static str),
    #[error(
        "`electrons` is {}, but the equation has {} e-\nleave the option out",
        brief(*given), brief(*written)
    )]
    OtherElectrons { written: f64, given: f64 },
}

/// A feed or a state that a reaction cannot take.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum StateError {
    #[error(
        "the state has no value for {0}\n\
         give a pressure or a concentration for each gas and solute, as in #{{N2: 2 bar}}"
    )]
    Missing(String),
    #[error(
        "the state has an amount for {0}, which says nothing of its activity\n\
         give a pressure or a concentration, as in #{{N2: 2 bar}} or #{{\"Cu2+\": 0.1 M}}"
    )]
    NoLevel(String),
    #[error("the state names {0} twice\nkeep one of the two")]
    Twice(String),
    #[error("{0} is no gas, so it has no partial pressure\ngive its amount or its concentration")]
    NoGas(String),
    #[error("the state has none of {0}, so {1} is infinite\ngive it a small value instead")]
    Zero(String, &'static str),
    #[error("Q is e^{}, beyond the range of a float\nuse .dg(T, state)", brief(*.0))]
    BeyondFloat(f64),
    #[error(
        "{0} is not in the equation, and would take no part\n\
         feed the ions that it gives, or write {0}(aq) or {0}(g) if it is inert\n\
         solution(feed, T) dissolves it, and finds every reaction"
    )]
    Undissolved(String),
    #[error("{0} is a placeholder, so it has no molar mass\nfeed it in mol")]
    NoMass(String),
    #[error(
        "a half reaction has no equilibrium of its own\n\
         subtract another that takes up its electrons, or use .emf(T, state)"
    )]
    HalfReaction,
    #[error(
        "the reaction never stops: what it uses up is in excess\n\
         give the amount of each solid and liquid in the feed"
    )]
    Unbounded,
    #[error(
        "together, the reactions make matter from nothing\ncheck the coefficients of placeholders"
    )]
    NothingConserved,
    #[error(
        "hold: \"{0}\" needs the heat capacity of the whole mixture, but {1}\n\
         hold the temperature, or name substances with data and feed their amounts"
    )]
    NoHeatCapacity(&'static str, String),
}

fn alpha_advice(alpha: f64, low: f64, high: f64) -> String {
    if alpha == low || alpha == high {
        "the ends of that range are approached but never reached; ask for a value inside".into()
    } else if alpha > 1.0 && alpha <= 100.0 {
        format!("α is a fraction: for a percentage, write {}%", brief(alpha))
    } else {
        "ask for an α in this range, or change the feed".into()
    }
}
