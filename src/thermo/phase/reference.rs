//! Fugacity coefficients of joined reference equations.
//!
//! Between its vapour and its liquid a fitted isotherm has loops without meaning, which can even
//! look stable. So each phase is approached from its own side, and never across a falling stretch.

use std::convert::Infallible;

use super::activity::towards;
use super::root::{Branch, Root, dot};
use crate::thermo::model::{Jet, Multifluid, SquareMatrix, constants, rising_root, scaled};

/// Below this τ an isotherm rises all the way.
const WITHOUT_LOOPS: f64 = 0.85;
/// The longest step in δ = ρ/ρr, too short to cross a falling stretch.
const LONGEST_STEP: f64 = 0.2;
/// In δ: where the search for a liquid starts, and beyond which neither search goes on.
const LIQUID_START: f64 = 3.4;
const THINNEST_LIQUID: f64 = 0.6;
const DENSEST_VAPOR: f64 = 1.4;
const DENSEST: f64 = 12.0;
const MAX_STEPS: usize = 100;
const STEP_RTOL: f64 = 1e-9;
/// The amount that is added to one mole, for a slope.
const NUDGE: f64 = 1e-7;

pub struct ReferenceIsotherm<'a> {
    pub equations: &'a Multifluid,
    pub t: f64,
}

/// One composition, at the pressure P vr/RT.
struct Search<'a> {
    equations: &'a Multifluid,
    x: Vec<Jet>,
    tau: f64,
    pressure: f64,
}

impl ReferenceIsotherm<'_> {
    fn search(&self, p: f64, x: &[f64]) -> Search<'_> {
        let x = constants(x);
        let (t_reducing, v_reducing) = self.equations.reducing(&x);
        let pressure = p * v_reducing.re / (self.equations.gas_constant() * self.t);
        Search { equations: self.equations, x, tau: t_reducing.re / self.t, pressure }
    }

    pub fn ln_phi(&self, p: f64, x: &[f64], branch: Branch, out: &mut [f64]) -> Option<Root> {
        let search = self.search(p, x);
        let delta = search.density(branch)?;
        Some(search.ln_phi(x, delta, out))
    }

    /// Writes each residual chemical potential over RT, and gives ρRT and Z.
    pub fn at_denseness(&self, x: &[f64], delta: f64, out: &mut [f64]) -> (f64, f64) {
        let search = self.search(1.0, x);
        let z = 1.0 + search.helmholtz(delta).v1;
        search.potentials(x, delta, z, out);
        (delta / search.pressure, z)
    }

    /// n ∂ln φᵢ/∂nⱼ at constant T and P, by differences.
    pub fn slopes(&self, p: f64, x: &[f64], root: &Root, out: &mut SquareMatrix) {
        let mut here = vec![0.0; x.len()];
        self.search(p, x).ln_phi(x, root.denseness, &mut here);
        for j in 0..x.len() {
            let mut moved: Vec<f64> = x.iter().map(|x| x * (1.0 - NUDGE)).collect();
            moved[j] += NUDGE;
            let search = self.search(p, &moved);
            let delta = search.walk(root.denseness).unwrap_or(root.denseness);
            search.ln_phi(&moved, delta, out.row_mut(j));
            for (slope, here) in out.row_mut(j).iter_mut().zip(&here) {
                *slope = (*slope - here) / NUDGE;
            }
        }
        // Gibbs and Duhem's equation removes most of the error, which matters near critical points.
        for j in 0..x.len() {
            let mean = dot(out.row(j), x);
            out.row_mut(j).iter_mut().for_each(|slope| *slope -= mean);
        }
    }
}

impl Search<'_> {
    fn helmholtz(&self, delta: f64) -> Jet {
        self.equations.mixed(self.equations.parts(Jet::from(self.tau), scaled(delta)), &self.x)
    }

    /// By how much the pressure at δ is too high, and its slope.
    fn excess(&self, delta: f64) -> (f64, f64) {
        let a = self.helmholtz(delta);
        (delta * (1.0 + a.v1) - self.pressure, 1.0 + 2.0 * a.v1 + a.v2)
    }

    fn density(&self, branch: Branch) -> Option<f64> {
        if self.tau < WITHOUT_LOOPS {
            return self.between((0.0, DENSEST), self.pressure.min(1.0));
        }
        let vapor = || self.walk(self.pressure.min(0.5 * LONGEST_STEP / self.tau.powi(4)));
        let liquid = || self.walk(LIQUID_START);
        let energy = |delta: f64| self.helmholtz(delta).re + self.pressure / delta + delta.ln();
        match branch {
            Branch::Vapor => vapor().or_else(liquid),
            Branch::Liquid => liquid().or_else(vapor),
            Branch::Stable => match (vapor(), liquid()) {
                (Some(thin), Some(dense)) if energy(dense) < energy(thin) => Some(dense),
                (thin, dense) => thin.or(dense),
            },
        }
    }

    fn between(&self, bracket: (f64, f64), guess: f64) -> Option<f64> {
        let Ok(delta) =
            rising_root(|delta| Ok::<_, Infallible>(self.excess(delta)), bracket, guess);
        let (excess, slope) = self.excess(delta);
        (excess.abs() <= STEP_RTOL * (self.pressure + delta * slope)).then_some(delta)
    }

    /// The root that can be reached from `start` along a rising isotherm.
    fn walk(&self, start: f64) -> Option<f64> {
        let allowed =
            if start < THINNEST_LIQUID { 0.0..DENSEST_VAPOR } else { THINNEST_LIQUID..DENSEST };
        let mut delta = start;
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..MAX_STEPS {
            let (excess, slope) = self.excess(delta);
            let step = -excess / slope;
            if !(slope > 0.0 && allowed.contains(&delta)) {
                return None;
            } else if step.abs() <= STEP_RTOL * delta {
                return Some(delta + step);
            }
            match last {
                Some((before, was)) if was * excess < 0.0 => {
                    return self.between((before.min(delta), before.max(delta)), delta);
                }
                Some((_, was)) if excess.abs() > was.abs() => return None,
                _ => last = Some((delta, excess)),
            }
            let longest =
                if start < THINNEST_LIQUID { LONGEST_STEP.min(delta) } else { LONGEST_STEP };
            delta += step.clamp(-LONGEST_STEP.min(0.5 * delta), longest);
        }
        None
    }

    fn ln_phi(&self, x: &[f64], delta: f64, out: &mut [f64]) -> Root {
        let z = self.pressure / delta;
        self.potentials(x, delta, z, out);
        out.iter_mut().for_each(|out| *out -= z.ln());
        let is_liquid = delta > 1.0 && self.tau > 1.0;
        Root { z, denseness: delta, is_liquid, branch: Branch::Stable }
    }

    /// ∂(nα)/∂nᵢ, by the chain rule through τ and δ.
    fn potentials(&self, x: &[f64], delta: f64, z: f64, out: &mut [f64]) {
        let parts: Vec<Jet> = self.equations.parts(scaled(self.tau), Jet::from(delta)).collect();
        let by_tau = self.equations.mixed(parts.iter().copied(), &self.x);
        for (i, out) in out.iter_mut().enumerate() {
            let moving = towards(x, &[i]);
            let (t, v) = self.equations.reducing(&moving);
            let by_x = self.equations.mixed(parts.iter().map(|part| Jet::from(part.re)), &moving);
            let by_reducing = (z - 1.0) * (1.0 + v.v1 / v.re) + by_tau.v1 * t.v1 / t.re;
            *out = by_tau.re + by_x.v1 + by_reducing;
        }
    }
}
