//! Every model is one function, the residual Helmholtz energy A_res/RT of T and ρ. All else
//! follows from its derivatives.

use num_dual::Dual2_64;

use super::cubic::Cubic;
use super::mie::SaftMie;
use super::multiparameter::Multiparameter;
use super::particles::Particles;
use crate::thermo::constants::R;

/// The one number type that models are compiled for: a value with two derivatives.
pub type Dual = Dual2_64;

/// No reference equation reaches this multiple of its critical density.
const DENSEST_REFERENCE: f64 = 12.0;
/// B₂ is read off at this density, in mol/m³, where B₃ no longer counts.
const DILUTE: f64 = 1e-30;

pub enum Model {
    Ideal,
    Reference(Multiparameter),
    Cubic(Cubic),
    Particles(Particles),
    Mie(Box<SaftMie>),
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

impl Model {
    pub fn helmholtz(&self, t: Dual, rho: Dual) -> Dual {
        match self {
            Self::Ideal => Dual::from(0.0),
            Self::Reference(equation) => equation.helmholtz(t, rho),
            Self::Cubic(cubic) => cubic.helmholtz(t, rho),
            Self::Particles(particles) => particles.helmholtz(t, rho),
            Self::Mie(mie) => mie.helmholtz(t, rho),
        }
    }

    pub fn gas_constant(&self) -> f64 {
        if let Self::Reference(equation) = self { equation.gas_constant } else { R }
    }

    /// The density at which the model ends, such as that of close packing.
    pub fn max_density(&self, t: f64) -> f64 {
        match self {
            Self::Ideal => f64::INFINITY,
            Self::Reference(equation) => DENSEST_REFERENCE * equation.rho_reducing,
            Self::Cubic(cubic) => cubic.covolume().recip(),
            Self::Particles(particles) => particles.max_density(t),
            Self::Mie(mie) => mie.max_density(),
        }
    }

    /// The density above which the model's own particles are a solid.
    pub fn fluid_density(&self, t: f64) -> f64 {
        match self {
            Self::Particles(particles) => particles.fluid_density(t),
            Self::Mie(mie) => mie.fluid_density(),
            Self::Ideal | Self::Reference(_) | Self::Cubic(_) => f64::INFINITY,
        }
    }

    /// Whether Cv diverges at the critical point, as that of a real fluid does.
    pub fn is_singular(&self) -> bool {
        matches!(self, Self::Reference(equation) if !equation.critical_terms.is_empty())
    }

    pub fn pressure(&self, t: f64, rho: f64) -> f64 {
        self.isothermal(t, rho).z * rho * self.gas_constant() * t
    }

    pub fn isothermal(&self, t: f64, rho: f64) -> Isothermal {
        let a = self.helmholtz(Dual::from(t), scaled(rho));
        Isothermal { a_res: a.re, z: 1.0 + a.v1, stiffness: 1.0 + 2.0 * a.v1 + a.v2 }
    }

    pub fn derivatives(&self, t: f64, rho: f64) -> (Isothermal, Thermal) {
        let isothermal = self.isothermal(t, rho);
        let by_t = self.helmholtz(scaled(t), Dual::from(rho));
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
        self.helmholtz(Dual::from(t), scaled(DILUTE)).v1 / DILUTE
    }
}

/// Seeds x so that a function's derivatives come out as x f′ and x² f″.
pub fn scaled(x: f64) -> Dual {
    Dual::new(x, x, 0.0)
}
