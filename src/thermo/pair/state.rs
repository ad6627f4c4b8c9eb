//! The state of a model fluid at a reduced temperature and density.

use num_dual::{Dual2_64, Dual64};

use super::error::{PairError, check_density, check_temperature};
use super::hard_spheres::CLOSE_PACKED;
use super::perturbation::{COLDEST_RELIABLE, Compressibility, DENSEST_FLUID, Perturbation};
use super::potential::{Potential, Shape};
use crate::numeric::brief;
use crate::thermo::{Context, WarningKind};

/// Densities at which a phase of lower free energy is sought, and refinements of each candidate.
const TRIAL_PHASES: usize = 24;
const REFINEMENTS: usize = 3;
/// The free energy per σ³, in kT, that a second phase must gain to count.
const LEAST_GAIN: f64 = 1e-12;

/// The uniform fluid, in reduced units.
#[derive(Clone, Copy, Debug)]
pub struct PairState {
    pub potential: Potential,
    pub t: f64,
    pub rho: f64,
    pub z: f64,
    /// A_res/NkT.
    pub a_res: f64,
    /// U_res/Nε.
    pub u_res: f64,
    /// a₀, a₁ and a₂.
    pub terms: [f64; 3],
    /// The isothermal compressibility κε/σ³.
    pub kappa: f64,
    /// Whether the fluid would rather separate into liquid and vapour.
    pub is_two_phase: bool,
}

impl Perturbation {
    pub fn state(
        &self,
        t: f64,
        rho: f64,
        a2: Compressibility,
        cx: &Context,
    ) -> Result<PairState, PairError> {
        let isotherm = self.isotherm(check_temperature(t)?, a2);
        let limit = CLOSE_PACKED / isotherm.volume;
        check_density(rho, limit)?;
        let by_density = self.isotherm(Dual2_64::from(t), a2).a_res(Dual2_64::new(rho, 1.0, 0.0));
        let by_temperature = self.isotherm(Dual64::new(t, 1.0), a2).a_res(Dual64::from(rho));
        let z = 1.0 + rho * by_density.v1;
        let stiffness = 1.0 + rho * (2.0 * by_density.v1 + rho * by_density.v2);

        // The height of the free energy density above its tangent at this state.
        let mu = rho.ln() + by_density.re + z - 1.0;
        let height = |trial: f64| trial * (trial.ln() - 1.0 + isotherm.a_res(trial) - mu) + rho * z;
        let densest = limit * DENSEST_FLUID / 2f64.sqrt();
        let is_two_phase = stiffness <= 0.0 || z < 0.0 || dips_below_zero(height, rho, densest);

        let state = PairState {
            potential: self.potential(),
            t,
            rho,
            z,
            a_res: by_density.re,
            u_res: -t * t * by_temperature.eps + 0.0,
            terms: isotherm.terms(rho).map(|term| term + 0.0),
            kappa: (rho * t * stiffness).recip(),
            is_two_phase,
        };
        state.warn(densest, cx);
        Ok(state)
    }
}

impl PairState {
    fn warn(&self, densest: f64, cx: &Context) {
        let Self { potential, t, rho, .. } = *self;
        if rho > densest {
            warn_of_freezing(potential, rho, densest, cx);
        }
        if t < COLDEST_RELIABLE && potential.shape != Shape::HardSphere {
            cx.warn(WarningKind::PoorModel, &potential.to_string(), || {
                let t = brief(t);
                format!("perturbation theory is poor below T* = {COLDEST_RELIABLE}, and T* is {t}")
            });
        }
        if self.is_two_phase {
            cx.warn(WarningKind::PhaseSplit, &potential.to_string(), || {
                format!(
                    "{potential} is two-phase at T* = {}, ρ* = {}: the values are those of the \
                     uniform fluid, which would separate into liquid and vapour",
                    brief(t),
                    brief(rho)
                )
            });
        }
    }
}

pub(super) fn warn_of_freezing(potential: Potential, rho: f64, densest: f64, cx: &Context) {
    cx.warn(WarningKind::OutOfRange, &potential.to_string(), || {
        format!(
            "ρ* = {} is outside the fluid range of {potential}: its cores freeze by ρ* = {}",
            brief(rho),
            brief(densest)
        )
    });
}

/// Whether `height` is negative at some density up to `densest`. It touches zero at `own`.
fn dips_below_zero(height: impl Fn(f64) -> f64, own: f64, densest: f64) -> bool {
    if own == 0.0 {
        return false;
    }
    // Even in √ρ, which gives the vapour its share of the trials.
    let step = densest.sqrt() / TRIAL_PHASES as f64;
    let at = |root: f64| height((root * root).max(f64::MIN_POSITIVE));
    let heights: [f64; TRIAL_PHASES + 1] = std::array::from_fn(|i| at(step * i as f64));
    let refined = |i: usize| {
        let (mut root, mut step) = (step * i as f64, step);
        for _ in 0..REFINEMENTS {
            let (left, middle, right) = (at(root - step), at(root), at(root + step));
            root +=
                step * ((left - right) / (2.0 * (left + right - 2.0 * middle))).clamp(-1.0, 1.0);
            step /= 4.0;
        }
        at(root)
    };
    let is_other_minimum = |&i: &usize| {
        let is_lowest = (i == 0 || heights[i] <= heights[i - 1]) && heights[i] <= heights[i + 1];
        is_lowest && (step * i as f64 - own.sqrt()).abs() > step
    };
    let minima = (0..TRIAL_PHASES).filter(is_other_minimum).map(|i| refined(i.max(1)));
    heights.into_iter().chain(minima).any(|height| height < -LEAST_GAIN)
}
