//! The quick way to a state at a pressure and an enthalpy or entropy: Newton's method on T and ρ
//! at once. Both rise along an isobar, so a stable state that is plainly outside the dome is the
//! answer. Any other outcome is left to the search in `flash`.

use super::curve::SaturationCurve;
use super::state::Caloric;
use super::{Fluid, FluidPhase, FluidState};

const MAX_STEPS: usize = 20;
/// The step after one this short would be lost in rounding.
const LAST_STEP: f64 = 1e-7;
/// The longest steps in ln T, in the ln ρ of a gas, and in that of a dense fluid.
const LONGEST_STEPS: [f64; 3] = [0.5, 1.0, 0.15];
/// The interpolated curve is trusted to these shares of T and of the liquid's density.
const BOILING_MARGIN: f64 = 2e-3;
const DENSITY_MARGIN: f64 = 0.03;
/// Within this share of Tc, nothing is plain.
const NEAR_CRITICAL: f64 = 0.01;
/// Isotherms may turn over beyond this multiple of the critical density.
const DENSEST: f64 = 3.5;
/// Above the critical pressure the search starts at this multiple of Tc.
const ABOVE_DOME: f64 = 1.3;

/// A step of Newton's method.
struct Step {
    ln_t: f64,
    ln_rho: f64,
}

impl Fluid {
    pub(super) fn flash_directly(&self, p: f64, wanted: Caloric) -> Option<FluidState> {
        let curve = self.curve()?;
        let (mut t, mut rho, mut step) = self.first_step(curve, p, wanted)?;
        let mut steps = 0;
        while step.ln_t.abs().max(step.ln_rho.abs()) > LAST_STEP && steps < MAX_STEPS {
            let longest = LONGEST_STEPS[1 + usize::from(rho > curve.critical().liquid)];
            let share = (LONGEST_STEPS[0] / step.ln_t.abs()).min(longest / step.ln_rho.abs());
            t *= (share.min(1.0) * step.ln_t).exp();
            rho *= (share.min(1.0) * step.ln_rho).exp();
            step = self.newton_step(t, rho, p, wanted)?;
            steps += 1;
        }
        t *= step.ln_t.exp();
        rho *= step.ln_rho.exp();
        let phase = self.plain_phase(curve, t, p, rho).filter(|_| steps < MAX_STEPS)?;
        FluidState::new(self, (t, p, rho), phase).ok().filter(|state| wanted.is_met(state))
    }

    /// From the saturated phase whose step leads away from the dome.
    fn first_step(
        &self,
        curve: &SaturationCurve,
        p: f64,
        wanted: Caloric,
    ) -> Option<(f64, f64, Step)> {
        let from = |t, rho| Some((t, rho, self.newton_step(t, rho, p, wanted)?));
        let critical = curve.critical();
        if p >= critical.p {
            let t = ABOVE_DOME * critical.t;
            return from(t, (p / (self.model().gas_constant() * t)).min(2.0 * critical.liquid));
        }
        let pair = curve.estimate_at(curve.estimate_boiling_point(p).0)?;
        let as_gas = from(pair.t, pair.vapor).filter(|start| start.2.ln_t > 0.0);
        as_gas.or_else(|| from(pair.t, pair.liquid).filter(|start| start.2.ln_t < 0.0))
    }

    /// `None` where the fluid is not stable.
    fn newton_step(&self, t: f64, rho: f64, p: f64, wanted: Caloric) -> Option<Step> {
        let (isothermal, thermal) = self.model().derivatives(t, rho);
        let ideal = self.ideal_gas().at(t, rho);
        let r = self.model().gas_constant();
        let cv = ideal.cv + thermal.cv_res;
        let u = ideal.u + thermal.u_res;
        let (stiffness, pressing) = (isothermal.stiffness, thermal.thermal_pressure);
        let (excess, by_t, by_rho) = match wanted {
            Caloric::Enthalpy(h) => {
                (u + isothermal.z - h / (r * t), cv + pressing, stiffness - pressing)
            }
            Caloric::Entropy(s) => (u - ideal.a - isothermal.a_res - s / r, cv, -pressing),
        };
        let excess_z = isothermal.z - p / (rho * r * t);
        let determinant = by_t * stiffness - by_rho * pressing;
        let ln_t = (by_rho * excess_z - stiffness * excess) / determinant;
        let ln_rho = -(excess_z + pressing * ln_t) / stiffness;
        (stiffness > 0.0 && cv > 0.0 && ln_rho.is_finite()).then_some(Step { ln_t, ln_rho })
    }

    fn plain_phase(&self, curve: &SaturationCurve, t: f64, p: f64, rho: f64) -> Option<FluidPhase> {
        let critical = curve.critical();
        let (t_min, t_max) = self.range();
        let is_inside = (t_min..=t_max).contains(&t) && p <= self.highest_pressure();
        let is_critical = (t / critical.t - 1.0).abs() < NEAR_CRITICAL;
        if !is_inside || is_critical || rho > DENSEST * critical.liquid {
            return None;
        } else if t > critical.t {
            return Some(self.phase(t, p, false));
        }
        let pair = curve.estimate_at(t)?;
        let superheat = t / curve.estimate_boiling_point(p.min(critical.p)).0 - 1.0;
        if superheat > BOILING_MARGIN && rho < pair.vapor {
            return Some(FluidPhase::Gas);
        }
        let is_liquid = superheat < -BOILING_MARGIN && rho > (1.0 - DENSITY_MARGIN) * pair.liquid;
        is_liquid.then_some(FluidPhase::Liquid)
    }
}
