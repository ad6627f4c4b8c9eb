//! An ideal gas whose partition function is a product of four factors.

use super::closed_form;
use super::ladder::Ladder;
use super::levels::Levels;
use super::rotation::Rotation;
use super::share::{KELVIN_PER_WAVENUMBER, Share};
use super::{MoleculeError, Well};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::species::{Definition, Library, Model, Phase, Properties};
use crate::thermo::{Context, WarningKind};

pub const PART_NAMES: [&str; 4] = ["translational", "rotational", "vibrational", "electronic"];

/// Below this kT/B, neither a symmetry number nor a classical top stands in for the true levels.
const COLDEST_ROTOR: f64 = 2.25;
/// Below this share of the vibrational temperature, the closed form is poor.
const COLDEST_CLOSED_FORM: f64 = 0.5;

#[derive(Debug)]
pub(super) enum Vibration {
    Harmonic(Vec<f64>),
    Sum(Levels),
    Closed(Ladder),
}

#[derive(Debug)]
pub struct Gas {
    pub(super) name: String,
    pub(super) mass: f64,
    pub(super) rotation: Rotation,
    pub(super) symmetry: f64,
    pub(super) vibration: Vibration,
    pub(super) electronic: Levels,
    /// The enthalpy at 0 K, J/mol.
    pub(super) h_zero: f64,
    pub(super) well: Option<Well>,
    /// The temperature above which the model is known to be poor, K.
    pub(super) hottest: f64,
}

impl Gas {
    /// The well, if the gas is made by `diatomic`.
    pub fn well(&self) -> Option<&Well> {
        self.well.as_ref()
    }

    /// The vibrational partition function, with energies from the bottom of the well.
    pub fn q_vib(&self, t: f64, context: &Context) -> f64 {
        self.warn_of_closed_form(t, context);
        let zero_point = match &self.vibration {
            Vibration::Harmonic(frequencies) => frequencies.iter().sum::<f64>() / 2.0,
            _ => self.well.map_or(0.0, |well| well.level(0.0)),
        };
        let kt = t / KELVIN_PER_WAVENUMBER;
        (self.vibration_share(kt).ln_q - zero_point / kt).exp()
    }

    /// The shares of `PART_NAMES` at 1 bar, with enthalpies from 0 K. The first holds PV.
    pub fn parts(&self, t: f64, context: &Context) -> [Properties; 4] {
        self.warn_of_closed_form(t, context);
        self.warn_of_cold_rotor(t, context);
        self.warn_of_heat(t, context);
        self.shares(t).map(|share| share.properties(t))
    }

    /// The factors of `PART_NAMES`, each from its own lowest level. The first is for one molecule
    /// in the volume kT/P.
    pub fn partition(&self, t: f64, p: f64, context: &Context) -> [f64; 4] {
        self.parts(t, context);
        let mut factors = self.shares(t).map(|share| share.ln_q.exp());
        factors[0] *= BAR / p;
        factors
    }

    /// H(T) − H(0 K).
    pub(super) fn enthalpy_content(&self, t: f64) -> f64 {
        self.shares(t).iter().map(|share| share.properties(t).h).sum()
    }

    fn shares(&self, t: f64) -> [Share; 4] {
        let kt = t / KELVIN_PER_WAVENUMBER;
        let vibration = self.vibration_share(kt);
        let mut rotation = self.rotation.share(kt, vibration);
        rotation.ln_q -= self.symmetry.ln();
        [Share::translation(self.mass, t), rotation, vibration, self.electronic.share(kt)]
    }

    fn vibration_share(&self, kt: f64) -> Share {
        match &self.vibration {
            Vibration::Harmonic(frequencies) => {
                frequencies.iter().fold(Share::default(), |sum, f| sum + Share::oscillator(f / kt))
            }
            Vibration::Sum(levels) => levels.share(kt),
            Vibration::Closed(ladder) => closed_form::share(ladder, kt),
        }
    }

    fn warn_of_closed_form(&self, t: f64, context: &Context) {
        let (Vibration::Closed(_), Some(well)) = (&self.vibration, &self.well) else { return };
        let coldest = COLDEST_CLOSED_FORM * KELVIN_PER_WAVENUMBER * well.we;
        if t < coldest {
            context.warn(WarningKind::PoorModel, &format!("closed form of {}", self.name), || {
                format!(
                    "the closed form is a high-temperature approximation, poor for {} below \
                     {coldest:.0} K; the methods \"rovib\" and \"sum\" hold at {} K",
                    self.name,
                    brief(t)
                )
            });
        }
    }

    fn warn_of_cold_rotor(&self, t: f64, context: &Context) {
        let coldest = COLDEST_ROTOR * KELVIN_PER_WAVENUMBER * self.rotation.largest_constant();
        let cause = match self.rotation {
            _ if t >= coldest => return,
            Rotation::Nonlinear(_) => "its rotation is taken as classical",
            _ if self.symmetry > 1.0 => "nuclear spin, and so ortho and para forms, are left out",
            _ => return,
        };
        context.warn(WarningKind::PoorModel, &format!("rotation of {}", self.name), || {
            let coldest = brief((coldest * 10.0).ceil() / 10.0);
            format!("{} is poor at a temperature below {coldest} K: {cause}", self.name)
        });
    }

    fn warn_of_heat(&self, t: f64, context: &Context) {
        if t > self.hottest {
            context.warn(WarningKind::PoorModel, &self.name, || {
                format!(
                    "{} from molecular constants is rough above {} K, where excited electronic \
                     states and dissociation matter",
                    self.name,
                    brief(self.hottest)
                )
            });
        }
    }
}

impl Model for Gas {
    fn molar_mass(&self) -> Option<f64> {
        Some(self.mass / 1e3)
    }

    fn properties(&self, t: f64, context: &Context) -> Properties {
        let add = |sum: Properties, part: Properties| Properties {
            cp: sum.cp + part.cp,
            h: sum.h + part.h,
            s: sum.s + part.s,
        };
        self.parts(t, context).into_iter().fold(Properties { cp: 0.0, h: self.h_zero, s: 0.0 }, add)
    }
}

/// The definition of a gas of this formula or name.
pub(super) fn define(
    text: &str,
    source: &str,
    library: &Library,
) -> Result<Definition, MoleculeError> {
    let definition = Definition::own(text, source, library)?;
    if definition.phase == Phase::Gas {
        Ok(definition)
    } else {
        Err(MoleculeError::NotGas(text.into()))
    }
}
