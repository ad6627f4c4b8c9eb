//! An equation of state at a fixed composition, and its derivatives by T and ρ.

use super::jet::{Jet, constants, scaled};
use super::residual::Residual;

/// B₂ is read off at this density, in mol/m³, where B₃ no longer counts.
const DILUTE: f64 = 1e-30;

pub struct Isopleth {
    residual: Residual,
    x: Vec<Jet>,
}

/// What varies along an isotherm, with α = A_res/RT.
#[derive(Clone, Copy, Debug)]
pub struct Isothermal {
    pub a_res: f64,
    /// P/ρRT = 1 + ρ ∂α/∂ρ.
    pub z: f64,
    /// (∂P/∂ρ)/RT, positive where a phase can exist.
    pub stiffness: f64,
}

/// What needs derivatives by temperature.
#[derive(Clone, Copy, Debug)]
pub struct Thermal {
    /// U_res/RT = −T ∂α/∂T.
    pub u_res: f64,
    /// Cv_res/R.
    pub cv_res: f64,
    /// (∂P/∂T)/ρR at constant density.
    pub thermal_pressure: f64,
}

impl Isopleth {
    pub fn new(residual: Residual, x: &[f64]) -> Self {
        Self { residual, x: constants(x) }
    }

    pub fn pure(residual: Residual) -> Self {
        Self::new(residual, &[1.0])
    }

    pub fn residual(&self) -> &Residual {
        &self.residual
    }

    pub fn gas_constant(&self) -> f64 {
        self.residual.gas_constant()
    }

    /// The density at which the model ends, such as that of close packing.
    pub fn max_density(&self, t: f64) -> f64 {
        self.residual.max_density(t, &self.x)
    }

    fn helmholtz(&self, t: Jet, rho: Jet) -> Jet {
        self.residual.helmholtz(t, rho, &self.x)
    }

    pub fn pressure(&self, t: f64, rho: f64) -> f64 {
        self.isothermal(t, rho).z * rho * self.gas_constant() * t
    }

    pub fn isothermal(&self, t: f64, rho: f64) -> Isothermal {
        let a = self.helmholtz(Jet::from(t), scaled(rho));
        Isothermal { a_res: a.re, z: 1.0 + a.v1, stiffness: 1.0 + 2.0 * a.v1 + a.v2 }
    }

    pub fn derivatives(&self, t: f64, rho: f64) -> (Isothermal, Thermal) {
        let isothermal = self.isothermal(t, rho);
        let by_t = self.helmholtz(scaled(t), Jet::from(rho));
        // Scaling both at once gives T²α_TT + 2Tρ α_Tρ + ρ²α_ρρ, and so the mixed derivative.
        let by_both = self.helmholtz(scaled(t), scaled(rho));
        let by_rho = isothermal.stiffness + 1.0 - 2.0 * isothermal.z;
        let mixed = 0.5 * (by_both.v2 - by_t.v2 - by_rho);
        let thermal = Thermal {
            u_res: -by_t.v1,
            cv_res: -2.0 * by_t.v1 - by_t.v2,
            thermal_pressure: isothermal.z + mixed,
        };
        (isothermal, thermal)
    }

    pub fn second_virial(&self, t: f64) -> f64 {
        self.helmholtz(Jet::from(t), scaled(DILUTE)).v1 / DILUTE
    }
}
