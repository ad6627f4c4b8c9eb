//! An equation of state at a fixed composition, and its derivatives by T and ρ.

use num_dual::DualNum;

use super::jet::{Jet, constants, scaled};
use super::residual::Residual;
use super::surface::Surface;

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
pub struct ThermalSlopes {
    /// U_res/RT = −T ∂α/∂T.
    pub u_res: f64,
    /// Cv_res/R.
    pub cv_res: f64,
    /// (∂P/∂T)/ρR at constant density.
    pub thermal_pressure: f64,
}

impl Isothermal {
    fn new(a: Jet) -> Self {
        Self { a_res: a.re, z: 1.0 + a.v1, stiffness: 1.0 + 2.0 * a.v1 + a.v2 }
    }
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
        Isothermal::new(a)
    }

    pub fn derivatives(&self, t: f64, rho: f64) -> (Isothermal, ThermalSlopes) {
        let Surface { a, d1, d2, t1, t2, mixed } = self.surface(t, rho);
        let isothermal = Isothermal::new(Jet::new(a, d1, d2));
        (
            isothermal,
            ThermalSlopes { u_res: t1, cv_res: -t2, thermal_pressure: isothermal.z - mixed },
        )
    }

    fn surface(&self, t: f64, rho: f64) -> Surface {
        if let Residual::Reference(equations) = &self.residual
            && let [only] = equations.components()
        {
            return only.surface(only.t_reducing / t, rho / only.rho_reducing);
        }
        Surface::of(|tau, rho| self.helmholtz(tau.recip() * t, rho), 1.0, rho)
    }

    pub fn second_virial(&self, t: f64) -> f64 {
        self.helmholtz(Jet::from(t), scaled(DILUTE)).v1 / DILUTE
    }
}
