//! The built-in table of pure compounds, for fluids and mixtures alike.

mod heat_capacity;
mod liquid_volume;
mod lookup;
mod row;
#[cfg(test)]
mod tests;
mod vapor_pressure;

pub use heat_capacity::IdealGasCp;
pub use liquid_volume::LiquidVolume;
pub use lookup::{find, identify, search};
pub use vapor_pressure::{Equation, VaporPressure};

use crate::thermo::substance::{Substance, did_you_mean, one_of};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum CompoundError {
    #[error("unknown compound `{name}`\n{}", suggestion(near))]
    Unknown { name: String, near: Vec<String> },
    #[error("`{name}` fits more than one compound\nwrite one of: {}", one_of(candidates))]
    Ambiguous { name: String, candidates: Vec<String> },
    #[error(
        "cannot tell which compound the structure `{name}` is\n\
         write its name; these have its atoms: {}",
        one_of(isomers)
    )]
    Structure { name: String, isomers: Vec<String> },
    #[error("{name} is known, but its critical constants are not\n{others}")]
    NoData { name: String, others: String },
    #[error("`{name}` is neither a gas nor a pure liquid\nthe fluid is \"{fluid}\"")]
    NotFluid { name: String, fluid: String },
}

fn suggestion(near: &[String]) -> String {
    match near {
        [] => "compounds(\"text\") searches the built-in ones by name or formula".into(),
        _ => did_you_mean(near),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Compound {
    pub substance: Substance,
    pub name: &'static str,
    /// As a chemist writes it, such as `C2H5OH` or `NH3`.
    pub formula: &'static str,
    pub cas: &'static str,
    /// kg/mol.
    pub molar_mass: f64,
    pub tc: f64,
    pub pc: f64,
    pub omega: f64,
    /// The melting point.
    pub t_melt: Option<f64>,
    pub vapor_pressure: Option<VaporPressure>,
    pub cp: Option<IdealGasCp>,
    /// Original UNIFAC subgroups as (number, count); empty when the method has none for it.
    pub groups: Vec<(u16, u32)>,
}

impl Compound {
    /// Carboxylic acids, hydrogen fluoride and nitrogen dioxide pair up even as gases.
    pub fn associates_as_vapor(&self) -> bool {
        const ACID_GROUPS: [u16; 2] = [42, 43];
        const OTHERS: [&str; 3] = ["7664-39-3", "10102-44-0", "10544-72-6"];
        OTHERS.contains(&self.cas) || self.groups.iter().any(|g| ACID_GROUPS.contains(&g.0))
    }
}
