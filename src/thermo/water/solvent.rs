//! Liquid water at 1 atm: its constants for Debye and Hückel, and its colligative properties.

use crate::thermo::constants::R;

/// kg/mol.
pub const MOLAR_MASS: f64 = 0.018_015_28;
const NEWTON_STEPS: usize = 12;

/// A change of phase of pure water: its temperature in K, ΔH in J/mol and ΔCp in J/(mol·K),
/// from the liquid.
pub struct Transition {
    pub t: f64,
    dh: f64,
    dcp: f64,
}

pub const FREEZING: Transition = Transition { t: 273.15, dh: -6009.5, dcp: -37.9 };
pub const BOILING: Transition = Transition { t: 373.124, dh: 40_657.0, dcp: -42.0 };

impl Transition {
    /// Where water of this activity makes the change: ln a = ΔG/RT.
    pub fn temperature(&self, ln_activity: f64) -> f64 {
        let mut t = self.t;
        for _ in 0..NEWTON_STEPS {
            let dh = self.dh + self.dcp * (t - self.t);
            let ds = self.dh / self.t + self.dcp * (t / self.t).ln();
            // In 1/T the curve is nearly straight.
            let excess = (dh / t - ds) / R - ln_activity;
            t = 1.0 / (1.0 / t - excess * R / dh);
        }
        t
    }
}

/// kg/m³. Kell, J. Chem. Eng. Data 20, 97 (1975).
pub fn density(t: f64) -> f64 {
    const OVER: [f64; 6] =
        [999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12];
    let celsius = t - FREEZING.t;
    OVER.iter().rev().fold(0.0, |sum, a| sum * celsius + a) / (1.0 + 16.87985e-3 * celsius)
}

/// Bradley and Pitzer, J. Phys. Chem. 83, 1599 (1979), at 1 bar.
fn permittivity(t: f64) -> f64 {
    let at_1000_bar = 342.79 * (t * (-5.0866e-3 + 9.469e-7 * t)).exp();
    let c = -2.0525 + 3115.9 / (t - 182.89);
    let b = -8032.5 + 4.2142e6 / t + 2.1417 * t;
    at_1000_bar + c * ((b + 1.0) / (b + 1000.0)).ln()
}

/// ln γ = −`slope` z² √I / (1 + `screening` a √I), with the ion size a in Å.
#[derive(Clone, Copy, Debug, Default)]
pub struct DebyeHueckel {
    pub slope: f64,
    pub screening: f64,
}

impl DebyeHueckel {
    pub fn at(t: f64) -> Self {
        let product = permittivity(t) * t;
        let root = (density(t) / 1000.0 / product).sqrt();
        Self { slope: 3.0 * 1.400_608e6 * root / product, screening: 50.2912 * root }
    }
}

/// Pa.
pub fn osmotic_pressure(t: f64, ln_activity: f64) -> f64 {
    (0.0 - ln_activity) * R * t * density(t) / MOLAR_MASS
}
