//! What the names of an equation mean in water.

use std::sync::LazyLock;

use super::Reaction;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{
    Definition, Library, Model, Phase, Properties, Species, SpeciesError,
};
use crate::thermo::{Context, WarningKind, solute};

/// Below this, ions are more likely meant in water than in a gas, K.
const WET_BELOW: f64 = 600.0;
/// Gases that an equation in water means as gases.
const BUBBLES: [&str; 11] = ["H2", "O2", "O3", "N2", "F2", "Cl2", "NO", "NO2", "N2O", "CO", "CH4"];
/// And those that it does when they are given off.
const GIVEN_OFF: [&str; 3] = ["CO2", "SO2", "H2S"];

/// The electron of the standard hydrogen electrode: ½ H₂ less H⁺, which is zero by convention.
#[derive(Debug)]
struct HydrogenElectrode(Species);

static ELECTRON: LazyLock<Result<Species, SpeciesError>> = LazyLock::new(|| {
    let library = Library::default();
    let hydrogen = library.find("H2(g)")?.species;
    let source = "the standard hydrogen electrode";
    let definition = Definition::own("e-", source, &library)?;
    let definition = Definition { phase: Phase::Aqueous, range: hydrogen.range(), ..definition };
    Ok(Species::new(definition, HydrogenElectrode(hydrogen)))
});

impl Model for HydrogenElectrode {
    fn properties(&self, t: f64, context: &Context) -> Properties {
        let unknown = Properties { cp: f64::NAN, h: f64::NAN, s: f64::NAN };
        let Properties { cp, h, s } = self.0.properties(t, context).unwrap_or(unknown);
        Properties { cp: cp / 2.0, h: h / 2.0, s: s / 2.0 }
    }
}

pub fn electron() -> Result<Species, SpeciesError> {
    ELECTRON.clone()
}

pub fn names_electron(name: &str) -> bool {
    matches!(Phase::split(name).0, "e-" | "e⁻" | "e−" | "e^-" | "electron")
}

pub fn is_electron(species: &Species) -> bool {
    names_electron(species.name())
}

fn spells(formula: &Formula, text: &str) -> bool {
    Formula::parse(text).is_ok_and(|spelled| spelled == *formula)
}

pub fn is_water(formula: &Formula) -> bool {
    spells(formula, "H2O")
}

pub fn is_liquid_water(species: &Species) -> bool {
    species.phase() == Phase::Liquid && is_water(species.formula())
}

pub fn is_hydrogen_ion(formula: &Formula) -> bool {
    spells(formula, "H+") || spells(formula, "H3O+")
}

pub fn is_hydroxide(formula: &Formula) -> bool {
    spells(formula, "OH-")
}

pub fn is_solute(species: &Species) -> bool {
    species.phase() == Phase::Aqueous
}

/// The formula of a name in water, where the digit before a sign may read otherwise than in a gas.
pub fn formula(name: &str, library: &Library) -> Result<Formula, SpeciesError> {
    let stem = Phase::split(name).0;
    match (solute::formula(stem), library.formula(name)) {
        (Ok(ion), _) if ion.charge() != 0.0 => Ok(ion),
        (_, Ok(formula)) => Ok(formula),
        (_, Err(error)) => {
            let found = solute::find(stem).or_else(|| solute::solid(stem));
            found.map(|found| found.formula().clone()).ok_or(error)
        }
    }
}

/// Which dissolved salts of an equation stand for their ions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Salts {
    /// None: a given constant is for the equation as written.
    Whole,
    /// Those that form no pair. Beside ions, `CuSO4(aq)` is the pair.
    Strong,
    All,
}

/// What a species is in the solution, if not itself: H₃O⁺ is H⁺ with one water.
pub fn constituents(species: &Species, salts: Salts) -> Option<Vec<(Species, f64)>> {
    let is_pair = || solute::record_of(species).is_some_and(|record| !record.is_sum());
    match salts {
        _ if !is_solute(species) => None,
        _ if spells(species.formula(), "H3O+") => {
            let water = Library::default().try_find("H2O(l)").ok()?.species;
            Some(vec![(solute::find("H+")?, 1.0), (water, 1.0)])
        }
        Salts::Whole => None,
        Salts::Strong if is_pair() => None,
        _ => solute::ions(species),
    }
}

/// Warns where a name with no phase is not taken as the solute that it probably means.
pub fn warn_if_undissolved(name: &str, species: &Species, nu: f64, context: &Context) {
    let formula = species.formula();
    let is_among = |gases: &[&str]| gases.iter().any(|gas| spells(formula, gas));
    let is_doubtful = match species.phase() {
        Phase::Aqueous => false,
        Phase::Gas => !(is_among(&BUBBLES) || (nu > 0.0 && is_among(&GIVEN_OFF))),
        Phase::Liquid | Phase::Solid => {
            formula.count(Element::HYDROGEN) > 0.0
                && formula.counts().iter().all(|count| count.0.is_non_metal())
                && !is_water(formula)
        }
    };
    if is_doubtful && (!species.has_data() || solute::find(name).is_some()) {
        context.warn(WarningKind::Ambiguous, name, || {
            let (phase, tag) = (species.phase(), species.phase().tag());
            format!("{name} is taken as a {phase}; write {name}(aq) for the solute, or {name}{tag}")
        });
    }
}

impl Reaction {
    pub(super) fn is_solvent(&self, species: &Species) -> bool {
        self.is_in_water() && is_liquid_water(species)
    }

    pub(super) fn warn_of_gaseous_ions(&self, t: f64, context: &Context) {
        if t < WET_BELOW && matches!(self.0.in_water, Some(Ok(_))) {
            context.warn(WarningKind::Ambiguous, "gaseous ions", || {
                let is_ion = |s: &&Species| s.is_gas() && s.formula().charge() != 0.0;
                let ion = self.species().iter().filter(is_ion).find(|ion| !is_electron(ion));
                let ion = ion.map_or("H+", Species::name);
                format!("the ions are taken as gases; write {ion}(aq) for water, or {ion}(g)")
            });
        }
    }
}
