//! The built-in table of pure compounds, for fluids and mixtures alike.

mod heat_capacity;
mod lookup;
mod row;
#[cfg(test)]
mod tests;
mod vapor_pressure;

pub use heat_capacity::IdealGasCp;
pub use lookup::{find, key as name_key, names};
pub use vapor_pressure::{Equation, VaporPressure};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum CompoundError {
    #[error("unknown compound `{name}`\n{}", suggestion(near))]
    Unknown { name: String, near: Vec<&'static str> },
    #[error("`{name}` fits more than one compound\nwrite one of: {}", candidates.join("; "))]
    Ambiguous { name: String, candidates: Vec<&'static str> },
    #[error(
        "cannot tell which compound the structure `{name}` is\n\
         write its name; these have its atoms: {}", isomers.join("; ")
    )]
    Structure { name: String, isomers: Vec<&'static str> },
}

fn suggestion(near: &[&str]) -> String {
    match near {
        [] => "compounds(\"text\") searches the built-in ones by name or formula".into(),
        [only] => format!("did you mean {only}?"),
        [others @ .., last] => format!("did you mean {} or {last}?", others.join(", ")),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Compound {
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

/// Every compound whose formula is the text, or one of whose names holds it.
pub fn search(text: &str) -> Vec<Compound> {
    lookup::containing(text).filter_map(row::Row::compound).collect()
}
