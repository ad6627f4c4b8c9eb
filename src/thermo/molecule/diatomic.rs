//! A diatomic gas from its well.

use super::built_in::{self, Row, mean_mass, reduced};
use super::error::{ENERGY, LENGTH, MASS, check_count};
use super::gas::{Gas, Vibration, define};
use super::levels::{Level, Levels};
use super::rotation::Rotation;
use super::well::{Constants, Shape, Well};
use super::{MoleculeError, WAVENUMBER, rovibration};
use crate::numeric::brief;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{Definition, Library, Species, atom_enthalpy_at_zero};
use crate::thermo::{Context, WarningKind};

/// The closed form is an integral over the levels, and reaches one beyond the last.
const FEWEST_LEVELS: f64 = 3.0;
/// Up to here the entropy stays within 1 % of what NASA Glenn data there are, K.
const HOTTEST: f64 = 10_000.0;
/// The same for molecules with low excited states that their built-in levels lack.
const HOTTEST_OF_FEW: [(&str, f64); 4] =
    [("Li2", 2000.0), ("S2", 4000.0), ("Na2", 4500.0), ("I2", 5500.0)];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Method {
    /// Every level of rotation and vibration.
    #[default]
    Rovib,
    /// The vibrational levels, with a rigid rotor.
    Sum,
    /// The published formula for the vibrational sum, with a rigid rotor.
    Closed,
}

/// A constant that is left out is the built-in one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DiatomicOptions {
    pub shape: Shape,
    pub method: Method,
    pub de: Option<f64>,
    pub we: Option<f64>,
    pub alpha_e: Option<f64>,
    pub re: Option<f64>,
    pub masses: Option<[f64; 2]>,
    /// Energies and degeneracies.
    pub electronic: Option<Vec<(f64, f64)>>,
}

pub fn diatomic(
    text: &str,
    options: &DiatomicOptions,
    library: &Library,
    context: &Context,
) -> Result<Species, MoleculeError> {
    let definition = define(text, "", library)?;
    let atoms = two_atoms(&definition.name, &definition.formula)?;
    for mass in options.masses.into_iter().flatten() {
        MASS.check("masses", mass)?;
    }
    let row =
        built_in::find(atoms).map(|row| options.masses.map_or(row.clone(), |m| row.with_masses(m)));
    let row = row.as_ref();
    let (mut gas, well) = options.gas(&definition.name, atoms, row, context)?;
    if let Some(row) = row.filter(|_| options.de.is_none()) {
        let is_usual = *options == DiatomicOptions::default() && row.has_atoms(atoms);
        gas.h_zero += correction_of_d0(row.name, is_usual.then_some(&gas), context)?;
    }
    let origin = options.source(atoms, row);
    let [de, we, re] = [well.de, well.we, well.re].map(brief);
    let source = format!("{origin}: De = {de} cm⁻¹, ωe = {we} cm⁻¹, re = {re} Å");
    Ok(Species::new(Definition { source, ..definition }, gas))
}

/// Tables of D0 and of enthalpies of formation disagree, by up to 10 kJ/mol. This shift, J/mol,
/// gives the usual model of a built-in molecule the database's enthalpy at 25 °C. Its other
/// models and isotopes share it.
fn correction_of_d0(name: &str, usual: Option<&Gas>, cx: &Context) -> Result<f64, MoleculeError> {
    let Some(row) = built_in::rows().iter().find(|row| row.name == name) else { return Ok(0.0) };
    if let Some(known) = row.correction.get() {
        return Ok(*known);
    }
    let quiet = cx.quiet();
    let species = Library::default().try_find(&format!("{name}(g)")).ok();
    let Some(measured) = species.and_then(|found| found.species.h(T_STANDARD, &quiet).ok()) else {
        return Ok(0.0);
    };
    let enthalpy = |gas: &Gas| gas.h_zero + gas.enthalpy_content(T_STANDARD);
    let computed = match usual {
        Some(gas) => enthalpy(gas),
        None => enthalpy(&DiatomicOptions::default().gas(name, row.atoms, Some(row), &quiet)?.0),
    };
    Ok(*row.correction.get_or_init(|| measured - computed))
}

fn two_atoms(name: &str, formula: &Formula) -> Result<[Element; 2], MoleculeError> {
    match *formula.counts() {
        _ if formula.charge() != 0.0 => Err(MoleculeError::Ion(name.into())),
        [(atom, 2.0)] => Ok([atom, atom]),
        [(first, 1.0), (second, 1.0)] => Ok([first, second]),
        _ => Err(MoleculeError::NotDiatomic(name.into())),
    }
}

fn motions(
    well: &Well,
    method: Method,
    cx: &Context,
) -> Result<(Rotation, Vibration), MoleculeError> {
    let rigid = Rotation::Linear(well.be());
    let sum = || {
        let levels: Vec<Level> = well.levels().into_iter().map(|energy| (energy, 1.0)).collect();
        Vibration::Sum(Levels::new(&levels))
    };
    Ok(match method {
        _ if well.shape == Shape::Harmonic => (rigid, Vibration::Harmonic(vec![well.we])),
        Method::Closed if well.ladder().count() < FEWEST_LEVELS => {
            return Err(MoleculeError::TooFewLevels);
        }
        Method::Closed => (rigid, Vibration::Closed(well.ladder())),
        Method::Sum => (rigid, sum()),
        Method::Rovib => {
            (Rotation::Coupled(Levels::new(&rovibration::levels(well, cx)?), well.be()), sum())
        }
    })
}

fn atom_enthalpy(atom: Element, context: &Context) -> f64 {
    atom_enthalpy_at_zero(atom).unwrap_or_else(|| {
        context.warn(WarningKind::Assumed, atom.symbol(), || {
            format!("the database has no {atom} atom, so enthalpies count from that atom at 0 K")
        });
        0.0
    })
}

impl DiatomicOptions {
    fn gas(
        &self,
        name: &str,
        atoms: [Element; 2],
        row: Option<&Row>,
        context: &Context,
    ) -> Result<(Gas, Well), MoleculeError> {
        let masses = self.masses.or(row.map(|row| row.masses)).unwrap_or(atoms.map(mean_mass));
        let well = Well::new(self.shape, self.constants(name, row, reduced(masses))?)?;
        let electronic = self.electronic(row)?;
        let (rotation, vibration) = motions(&well, self.method, context)?;
        let d0 = row.filter(|_| self.de.is_none()).map_or(well.de - well.level(0.0), |row| row.d0);
        let apart: f64 = atoms.iter().map(|atom| atom_enthalpy(*atom, context)).sum();
        let gas = Gas {
            name: name.into(),
            mass: self.masses.unwrap_or(atoms.map(mean_mass)).iter().sum(),
            rotation,
            symmetry: if atoms[0] == atoms[1] && masses[0] == masses[1] { 2.0 } else { 1.0 },
            vibration,
            electronic,
            h_zero: apart - d0 * WAVENUMBER,
            well: Some(well),
            hottest: self.hottest(row),
        };
        Ok((gas, well))
    }

    fn constants(
        &self,
        name: &str,
        row: Option<&Row>,
        reduced_mass: f64,
    ) -> Result<Constants, MoleculeError> {
        let mut missing = Vec::new();
        let mut take = |key, own: Option<f64>, built_in: Option<f64>| match own {
            Some(own) => (if key == "re" { LENGTH } else { ENERGY }).check(key, own),
            None => Ok(built_in.unwrap_or_else(|| {
                missing.push(format!("`{key}`"));
                f64::NAN
            })),
        };
        let unread = (self.shape != Shape::Tietz).then_some(0.0);
        let constants = Constants {
            de: take("de", self.de, row.map(Row::de))?,
            we: take("we", self.we, row.map(|row| row.we))?,
            re: take("re", self.re, row.map(|row| row.re))?,
            alpha_e: take("alpha_e", self.alpha_e, row.map(|row| row.alpha_e).or(unread))?,
            reduced_mass,
        };
        if missing.is_empty() {
            return Ok(constants);
        }
        let known = built_in::rows().iter().map(|row| row.name).collect::<Vec<_>>().join(" ");
        Err(MoleculeError::Missing { name: name.into(), missing: missing.join(", "), known })
    }

    fn electronic(&self, row: Option<&Row>) -> Result<Levels, MoleculeError> {
        let Some(levels) = self.electronic.as_ref().or(row.map(|row| &row.electronic)) else {
            return Ok(Levels::new(&[(0.0, 1.0)]));
        };
        for &(energy, degeneracy) in levels {
            check_count("a degeneracy in `electronic`", degeneracy)?;
            if energy != 0.0 {
                ENERGY.check("electronic", energy)?;
            }
        }
        match levels.iter().any(|level| level.0 == 0.0) {
            true => Ok(Levels::new(levels)),
            false => Err(MoleculeError::NoGroundLevel),
        }
    }

    fn hottest(&self, row: Option<&Row>) -> f64 {
        let limit = HOTTEST_OF_FEW.iter().find(|limit| row.is_some_and(|row| row.name == limit.0));
        limit.filter(|_| self.electronic.is_none()).map_or(HOTTEST, |limit| limit.1)
    }

    fn source(&self, atoms: [Element; 2], row: Option<&Row>) -> String {
        let well = match self.shape {
            Shape::Tietz => "Tietz well",
            Shape::ManningRosen => "Manning–Rosen well",
            Shape::RosenMorse => "Rosen–Morse well",
            Shape::Morse => "Morse well",
            Shape::Harmonic => "harmonic oscillator",
        };
        let method = match self.method {
            _ if self.shape == Shape::Harmonic => "rigid rotor",
            Method::Rovib => "every rotation-vibration level",
            Method::Sum => "vibrational sum, rigid rotor",
            Method::Closed => "closed form, rigid rotor",
        };
        let is_own = [self.de, self.we, self.re, self.alpha_e].iter().any(Option::is_some);
        let constants = match row.filter(|_| !is_own) {
            None => "own constants".into(),
            Some(row) if self.masses.is_some() || !row.has_atoms(atoms) => {
                format!("constants of {}, scaled to the masses", row.name)
            }
            Some(_) => "built-in constants".into(),
        };
        format!("{well}, {method}; {constants}")
    }
}
