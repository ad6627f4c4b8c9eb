//! What a name in a feed or an option puts into the water.

use super::constituent::Constituent;
use super::{Chemistry, WaterError};
use crate::thermo::formula::Formula;
use crate::thermo::solute::{self, Parts, WaterComponent, WaterRecord, split_charge};
use crate::thermo::species::{Library, Phase, Species};
use crate::thermo::substance::{self, Need};

#[derive(Clone, Debug)]
pub struct Portion {
    name: String,
    pub parts: Parts,
    pub charge: f64,
    /// kg/mol, unless it is a placeholder.
    pub molar_mass: Option<f64>,
    /// The solid that it is, if that has a solubility product.
    pub solid: Option<&'static WaterRecord>,
}

impl Portion {
    pub fn read(name: &str, chemistry: &Chemistry, library: &Library) -> Result<Self, WaterError> {
        let (stem, phase) = Phase::split(name.trim());
        let own = chemistry.find_own(stem, None).map(|own| own.parts.clone());
        let solid = solute::solid_record(stem).filter(|_| own.is_none());
        let parts = own
            .or_else(|| Some(solid?.parts.clone()))
            .or_else(|| own_salt(stem, chemistry))
            .or_else(|| solute::parts_of(stem))
            .or_else(|| by_other_name(stem, library))
            .ok_or_else(|| unknown(stem))?;
        let formula = formula_of(&parts, chemistry);
        let is_weighed =
            |part: (WaterComponent, f64)| has_atoms(chemistry.component(part.0).species());
        let molar_mass = parts.iter().all(is_weighed).then(|| formula.molar_mass());
        let by_formula = || solute::solids().iter().find(|solid| solid.parts == parts);
        let solid = solid.or_else(by_formula).filter(|_| phase != Some(Phase::Aqueous));
        Ok(Self { charge: formula.charge(), molar_mass, solid, parts, name: stem.into() })
    }

    /// Its dry solid, if it is a compound of a metal whose salts may be insoluble.
    pub fn dry_solid(&self, library: &Library) -> Option<Constituent> {
        let is_metal = |(component, _): (WaterComponent, f64)| {
            let ion = solute::solutes().get(component.0);
            ion.is_some_and(|ion| ion.charge() >= 2.0 || ion.name == "Ag+")
        };
        self.parts.solutes().any(is_metal).then(|| dry_solid(&self.name, library))?
    }
}

fn has_atoms(species: &Species) -> bool {
    species.formula().counts().len() > usize::from(species.formula().charge() != 0.0)
}

/// A placeholder counts only with its charge.
pub fn formula_of(parts: &Parts, chemistry: &Chemistry) -> Formula {
    let mut atoms = Vec::new();
    for (component, times) in parts.iter() {
        let of = chemistry.component(component);
        atoms.extend(of.species().formula().counts().iter().map(|&(e, n)| (e, n * times)));
    }
    Formula::from_counts(atoms)
}

/// `NaA`, `CaA2` or `BHCl`, where A⁻ and BH⁺ are a user's own.
fn own_salt(stem: &str, chemistry: &Chemistry) -> Option<Parts> {
    let with_ion = |own: &Constituent| {
        let (before, after) = stem.split_once(split_charge(&own.name)?.0)?;
        let (count, after) = leading_count(after);
        let other = [before, after].concat();
        let atoms = other.trim_end_matches(|c: char| c.is_ascii_digit());
        let readings = [(other.as_str(), 1.0), (atoms, leading_count(&other[atoms.len()..]).0)];
        readings.into_iter().find_map(|(atoms, times)| {
            let charge = -own.charge * count / times;
            let sign = if charge > 0.0 { '+' } else { '-' };
            let ion = solute::solute_record(&format!("{atoms}^{}{sign}", charge.abs()))?;
            let mut parts = Parts::default();
            parts.add_all(&own.parts, count);
            parts.add_all(&ion.parts, times);
            Some(parts)
        })
    };
    chemistry.own.iter().filter(|own| own.charge != 0.0).find_map(with_ion)
}

fn leading_count(text: &str) -> (f64, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (text[..text.len() - rest.len()].parse().unwrap_or(1.0), rest)
}

/// A synonym, a CAS number or a loaded species.
fn by_other_name(stem: &str, library: &Library) -> Option<Parts> {
    if Formula::parse(stem).is_ok() {
        return None;
    }
    let formula = library.formula(stem).ok()?;
    let substance = substance::find(stem, Need::Species);
    let common = substance.ok().and_then(|found| found.substance.common_name());
    let named = common.and_then(solute::parts_of);
    named.or_else(|| solute::parts_of_inorganic(&formula))
}

pub fn unknown(stem: &str) -> WaterError {
    let name = stem.to_owned();
    let hints = solute::near(stem);
    match solute::formula(stem) {
        Ok(formula) if formula.charge() != 0.0 => WaterError::UnknownIon { name, hints },
        _ => WaterError::NoData { name, hints },
    }
}

/// A solid with a solubility product, or else one that has only dry data.
pub fn solid(
    name: &str,
    chemistry: &Chemistry,
    library: &Library,
) -> Result<Constituent, WaterError> {
    let stem = Phase::split(name.trim()).0;
    if let Some(own) = chemistry.find_own(stem, Some(Phase::Solid)) {
        return Ok(own.clone());
    }
    let by_name = || {
        let parts = solute::parts_of(stem).or_else(|| by_other_name(stem, library))?;
        solute::solids().iter().find(|solid| solid.parts == parts)
    };
    let dry = || dry_solid(stem, library);
    let record = solute::solid_record(stem).or_else(by_name);
    record.map(Constituent::built_in).or_else(dry).ok_or_else(|| WaterError::NoSolid(stem.into()))
}

fn dry_solid(stem: &str, library: &Library) -> Option<Constituent> {
    let found = library.try_find(&format!("{stem}(s)")).ok()?;
    Constituent::dry(&found.species).filter(|_| found.species.has_entropy())
}

pub fn gas(
    name: &str,
    chemistry: &Chemistry,
    library: &Library,
) -> Result<Constituent, WaterError> {
    let stem = Phase::split(name.trim()).0;
    let dry = || Constituent::dry(&library.try_find(&format!("{stem}(g)")).ok()?.species);
    let found = chemistry.find_own(stem, Some(Phase::Gas)).cloned().or_else(dry);
    let dissolves = |gas: &Constituent| gas.charge == 0.0 && gas.parts.solutes().next().is_some();
    found.filter(dissolves).ok_or_else(|| WaterError::NoGas(stem.into()))
}
