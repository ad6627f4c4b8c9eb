//! SAFT-VR Mie (Lafitte and co-workers, 2013) for spherical molecules, as `feos` implements it.

use std::f64::consts::SQRT_2;

use feos::saftvrmie::{SaftVRMie, SaftVRMieParameters, SaftVRMieRecord};
use feos_core::parameter::{Identifier, PureRecord};
use feos_core::{ResidualDyn, StateHD};
use nalgebra::DVector;

use super::jet::Jet;
use super::particles::PairScale;
use crate::thermo::constants::AVOGADRO;

/// London's dispersion forces fall off with this power of the distance.
pub const LONDON: f64 = 6.0;
/// The theory rests on fits to simulations of the fluid, which is frozen above this ρσ³.
const DENSEST_FLUID: f64 = 1.1;
const ANGSTROM: f64 = 1e-10;
/// Molecules in 1 Å³ at 1 mol/m³.
const NUMBER_DENSITY: f64 = AVOGADRO * ANGSTROM * ANGSTROM * ANGSTROM;
/// `feos` divides by powers of the density. Below this one, in mol/m³, A_res is linear in it.
const LINEAR_BELOW: f64 = 1e-7;

pub struct SaftMie {
    theory: SaftVRMie,
    pub scale: PairScale,
}

impl SaftMie {
    pub fn new(scale: PairScale, repulsive: f64) -> Option<Self> {
        let PairScale { sigma, epsilon } = scale;
        let record = SaftVRMieRecord::new(1.0, sigma / ANGSTROM, epsilon, repulsive, LONDON);
        // The molar mass is no part of the Helmholtz energy.
        let record = PureRecord::new(Identifier::default(), 1.0, record);
        Some(Self { theory: SaftVRMie::new(SaftVRMieParameters::new_pure(record).ok()?), scale })
    }

    pub fn max_density(&self) -> f64 {
        SQRT_2 * self.scale.unit_density()
    }

    pub fn fluid_density(&self) -> f64 {
        DENSEST_FLUID * self.scale.unit_density()
    }

    pub fn helmholtz(&self, t: Jet, rho: Jet) -> Jet {
        if rho.re < LINEAR_BELOW {
            return self.helmholtz(t, Jet::from(LINEAR_BELOW)) * rho / LINEAR_BELOW;
        }
        let density = rho * NUMBER_DENSITY;
        let state = StateHD {
            temperature: t,
            molefracs: DVector::from_element(1, Jet::from(1.0)),
            partial_density: DVector::from_element(1, density),
        };
        let parts = self.theory.reduced_helmholtz_energy_density_contributions(&state);
        parts.into_iter().map(|(_, part)| part).sum::<Jet>() / density
    }
}
