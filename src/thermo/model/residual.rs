//! Every equation of state is one function: the residual Helmholtz energy A_res/RT of T, ρ and x.

use std::sync::Arc;

use super::cubic::Cubic;
use super::cubic_component::CubicComponent;
use super::jet::Jet;
use super::mie::SaftMie;
use super::multifluid::Multifluid;
use super::multiparameter::Multiparameter;
use super::particles::Particles;
use crate::thermo::constants::R;

/// No reference equation reaches this multiple of its critical density.
const DENSEST_REFERENCE: f64 = 12.0;

pub enum Residual {
    Ideal,
    Reference(Arc<Multifluid>),
    Cubic(Arc<Cubic>),
    /// This and the next are for one component.
    Particles(Particles),
    Mie(Box<SaftMie>),
}

impl Residual {
    pub fn pure_reference(equation: Multiparameter) -> Self {
        Self::Reference(Arc::new(Multifluid::pure(equation)))
    }

    pub fn pure_cubic(component: CubicComponent) -> Self {
        Self::Cubic(Arc::new(Cubic::new(component.kind, vec![component])))
    }

    pub fn helmholtz(&self, t: Jet, rho: Jet, x: &[Jet]) -> Jet {
        match self {
            Self::Ideal => Jet::from(0.0),
            Self::Reference(equations) => equations.helmholtz(t, rho, x),
            Self::Cubic(cubic) => cubic.helmholtz(t, rho, x),
            Self::Particles(particles) => particles.helmholtz(t, rho),
            Self::Mie(mie) => mie.helmholtz(t, rho),
        }
    }

    pub fn gas_constant(&self) -> f64 {
        if let Self::Reference(equations) = self { equations.gas_constant() } else { R }
    }

    /// The density at which the model ends, such as that of close packing.
    pub fn max_density(&self, t: f64, x: &[Jet]) -> f64 {
        match self {
            Self::Ideal => f64::INFINITY,
            Self::Reference(equations) => DENSEST_REFERENCE / equations.reducing(x).1.re,
            Self::Cubic(cubic) => (cubic.covolume(x) - cubic.shift(x)).re.recip(),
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

    /// Whether Cv diverges at the critical point, as that of a real pure fluid does.
    pub fn is_singular(&self) -> bool {
        let Self::Reference(equations) = self else { return false };
        matches!(equations.components(), [only] if !only.critical_terms.is_empty())
    }
}
