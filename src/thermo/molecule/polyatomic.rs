//! A rigid rotor with harmonic vibrations, of any size.

use super::MoleculeError;
use super::error::{ENERGY, ROTATION, check_count};
use super::gas::{Gas, Vibration, define};
use super::levels::Levels;
use super::rotation::Rotation;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Element;
use crate::thermo::species::{Library, Species};
use crate::thermo::{Context, WarningKind};

#[derive(Clone, Debug, Default)]
pub struct MoleculeOptions {
    pub frequencies: Vec<f64>,
    pub rotational: Vec<f64>,
    pub symmetry: Option<f64>,
    /// Of the electronic ground level.
    pub degeneracy: Option<f64>,
    /// The enthalpy of formation at 298.15 K, J/mol.
    pub hf: Option<f64>,
}

pub fn molecule(
    text: &str,
    options: &MoleculeOptions,
    library: &Library,
    context: &Context,
) -> Result<Species, MoleculeError> {
    let definition = define(text, "rigid rotor, harmonic oscillators; own constants", library)?;
    let (name, formula) = (definition.name.clone(), &definition.formula);
    let nuclei = formula.counts().iter().filter(|entry| entry.0 != Element::ELECTRON);
    let counts: Vec<f64> = nuclei.map(|entry| entry.1).collect();
    if counts.is_empty() || counts.iter().any(|count| count.fract() != 0.0) {
        return Err(MoleculeError::NotMolecule(name));
    }
    let atoms = counts.iter().sum::<f64>() as usize;
    let rotation = options.rotation(&name, atoms)?;
    let degeneracy = check_count("`degeneracy`", options.degeneracy.unwrap_or(1.0))?;
    let mut gas = Gas {
        mass: 1e3 * formula.molar_mass(),
        vibration: options.vibration(&name, atoms, &rotation)?,
        rotation,
        symmetry: options.symmetry(&name, &counts, context)?,
        electronic: Levels::new(&[(0.0, degeneracy)]),
        h_zero: 0.0,
        well: None,
        hottest: f64::INFINITY,
        name,
    };
    if options.hf.is_none() {
        context.warn(WarningKind::Assumed, &format!("hf of {}", gas.name), || {
            format!("{} has no `hf`, so its enthalpy of formation is taken as 0", gas.name)
        });
    }
    gas.h_zero = options.hf.unwrap_or(0.0) - gas.enthalpy_content(T_STANDARD);
    Ok(Species::new(definition, gas))
}

impl MoleculeOptions {
    fn rotation(&self, name: &str, atoms: usize) -> Result<Rotation, MoleculeError> {
        for &constant in &self.rotational {
            ROTATION.check("rotational", constant)?;
        }
        let needed = match (atoms, &self.rotational[..]) {
            (1, []) => return Ok(Rotation::Atom),
            (2.., &[b]) => return Ok(Rotation::Linear(b)),
            (3.., &[a, b, c]) => return Ok(Rotation::Nonlinear([a, b, c])),
            (1, _) => "none, being an atom",
            (2, _) => "one, in cm⁻¹",
            _ => "one if it is linear and otherwise three, in cm⁻¹\nrepeat those that are equal",
        };
        let given = self.rotational.len();
        Err(MoleculeError::RotationalCount { name: name.into(), given, needed })
    }

    fn vibration(
        &self,
        name: &str,
        atoms: usize,
        rotation: &Rotation,
    ) -> Result<Vibration, MoleculeError> {
        let (rigid_motions, shape) = match rotation {
            Rotation::Atom => (3, ""),
            Rotation::Nonlinear(_) => (6, " (3N − 6)"),
            _ => (5, " (3N − 5: one rotational constant means linear)"),
        };
        let (given, needed) = (self.frequencies.len(), 3 * atoms - rigid_motions);
        if given != needed {
            return Err(MoleculeError::FrequencyCount { name: name.into(), given, needed, shape });
        }
        let checked = self.frequencies.iter().map(|&value| ENERGY.check("frequencies", value));
        Ok(Vibration::Harmonic(checked.collect::<Result<_, _>>()?))
    }

    fn symmetry(&self, name: &str, counts: &[f64], cx: &Context) -> Result<f64, MoleculeError> {
        if let Some(symmetry) = self.symmetry {
            return check_count("`symmetry`", symmetry);
        }
        if counts == [2.0] {
            return Ok(2.0);
        }
        if counts.iter().any(|&count| count > 1.0) {
            cx.warn(WarningKind::Assumed, &format!("symmetry of {name}"), || {
                format!(
                    "{name} has like atoms but no `symmetry`, so its symmetry number is taken as 1"
                )
            });
        }
        Ok(1.0)
    }
}
