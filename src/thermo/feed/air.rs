//! Air, and how much of it a fuel needs.

use super::{Feed, FeedError, add_to};
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{Library, Species};

/// The mole fractions that the database's `Air` stands for (Gordon, 1982).
pub const AIR: [(&str, f64); 4] =
    [("N2", 0.780_84), ("O2", 0.209_476), ("Ar", 0.009_365), ("CO2", 0.000_319)];
/// The valence of each element in the products of complete combustion.
const VALENCES: [(f64, &[&str]); 8] = [
    (-2.0, &["O"]),
    (-1.0, &["F", "Cl", "Br", "I"]),
    (0.0, &["N", "He", "Ne", "Ar", "Kr", "Xe"]),
    (1.0, &["H", "D", "T", "Li", "Na", "K"]),
    (2.0, &["Be", "Mg", "Ca", "Sr", "Ba", "Zn"]),
    (3.0, &["B", "Al", "Fe"]),
    (4.0, &["C", "S", "Si", "Ti", "Zr"]),
    (5.0, &["P"]),
];
/// A smaller sum of valences, per mole, is none but for rounding.
const NO_DEMAND: f64 = 1e-9;

/// The amounts with `Air` as its gases, so that these can react or stay inert one by one.
pub fn with_air_apart<E>(
    amounts: Vec<(Species, f64)>,
    mut find: impl FnMut(&str) -> Result<Species, E>,
) -> Result<Vec<(Species, f64)>, E> {
    let mut apart = Vec::with_capacity(amounts.len());
    for (species, moles) in amounts {
        if species.name() != "Air" {
            apart.push((species, moles));
            continue;
        }
        for (name, fraction) in AIR {
            apart.push((find(name)?, fraction * moles));
        }
    }
    Ok(apart)
}

/// Mol by name of one mole of fuel with its oxidiser, at the equivalence ratio `phi`.
pub fn fuel_air(
    fuel: &Feed,
    phi: f64,
    oxidiser: &Feed,
    library: &Library,
) -> Result<Vec<(String, f64)>, FeedError> {
    if phi <= 0.0 {
        return Err(FeedError::EquivalenceRatio(phi));
    }
    let (mut amounts, demand) = one_mole(fuel, library)?;
    let (oxidiser, surplus) = one_mole(oxidiser, library)?;
    if demand < NO_DEMAND {
        return Err(FeedError::NoFuel);
    } else if surplus > -NO_DEMAND {
        return Err(FeedError::NoOxidiser);
    }
    for (name, x) in oxidiser {
        add_to(&mut amounts, name, x * demand / -surplus / phi);
    }
    Ok(amounts)
}

/// The mole fractions by name, and their sum of valences.
fn one_mole(feed: &Feed, library: &Library) -> Result<(Vec<(String, f64)>, f64), FeedError> {
    let mut amounts = Vec::new();
    let mut valences = 0.0;
    for portion in &feed.portions {
        let formula = match (&portion.species, library.try_find(&portion.name)) {
            (Some(species), _) => species.formula().clone(),
            (None, Ok(found)) => found.species.formula().clone(),
            (None, Err(_)) => library.formula(&portion.name)?,
        };
        let moles = portion.value / if portion.is_mass { formula.molar_mass() } else { 1.0 };
        valences += moles * valence(&formula)?;
        add_to(&mut amounts, portion.name.clone(), moles);
    }
    let total: f64 = amounts.iter().map(|entry| entry.1).sum();
    amounts.iter_mut().for_each(|entry| entry.1 /= total);
    Ok((amounts, valences / total))
}

fn valence(formula: &Formula) -> Result<f64, FeedError> {
    let atoms = formula.counts().iter().filter(|count| count.0 != Element::ELECTRON);
    let of_atoms = atoms.map(|&(element, count)| {
        let known = VALENCES.iter().find(|entry| entry.1.contains(&element.symbol()));
        Ok(count * known.ok_or(FeedError::NoValence(element))?.0)
    });
    of_atoms.sum()
}
