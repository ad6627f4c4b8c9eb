//! The vapour-liquid coexistence curve of any model.
//!
//! Reference equations have spurious stable-looking branches inside the dome, so a solver that
//! starts from a rough guess can end on one. The curve is therefore traced once, in small steps
//! from the critical point, and every later solution starts from its nodes.

use crate::thermo::model::CriticalPoint;
use crate::thermo::model::Isopleth;

/// The trace starts at this depth, √(1 − T/Tc), from the first of these ρ/ρc that leads to two
/// phases. They must lie outside the dome, and short of close packing.
const FIRST_DEPTH: f64 = 0.1;
const FIRST_DENSITIES: [(f64, f64); 4] = [(1.7, 0.4), (2.1, 0.25), (1.45, 0.6), (1.3, 0.7)];
const DEPTH_STEP: f64 = 0.03;
/// The trace ends where even this step fails.
const SMALLEST_DEPTH_STEP: f64 = 1e-3;
/// Nearer the critical point, rounding hides the difference between the phases.
const SMALLEST_DEPTH: f64 = 2e-4;
const DENSITY_RTOL: f64 = 1e-9;
/// The rounding error of G/RT.
const GIBBS_NOISE: f64 = 1e-13;
const MAX_ITERATIONS: usize = 40;

/// Two phases in equilibrium, with their densities in mol/m³.
#[derive(Clone, Copy, Debug)]
pub struct Coexistence {
    pub t: f64,
    pub p: f64,
    pub liquid: f64,
    pub vapor: f64,
}

impl Coexistence {
    /// The lever rule. A density within `rtol` of a phase's is that phase alone.
    pub fn vapor_fraction(&self, rho: f64, rtol: f64) -> f64 {
        if rho >= self.liquid * (1.0 - rtol) {
            0.0
        } else if rho <= self.vapor * (1.0 + rtol) {
            1.0
        } else {
            (self.liquid - rho) / (self.liquid - self.vapor) * self.vapor / rho
        }
    }
}

#[derive(Debug)]
pub struct SaturationCurve {
    /// By falling temperature, from the critical point. There are at least two.
    nodes: Vec<Coexistence>,
}

impl SaturationCurve {
    /// Follows the curve down to `t_floor`, or as far as it exists.
    pub fn trace(model: &Isopleth, critical: CriticalPoint, t_floor: f64) -> Option<Self> {
        let CriticalPoint { t, p, rho } = critical;
        let mut curve = Self { nodes: vec![Coexistence { t, p, liquid: rho, vapor: rho }] };
        let first = |&(liquid, vapor): &(f64, f64)| {
            let t = curve.t_at(FIRST_DEPTH);
            refine(model, Coexistence { t, p, liquid: rho * liquid, vapor: rho * vapor })
        };
        let (mut depth, mut guess) = (FIRST_DEPTH, FIRST_DENSITIES.iter().find_map(first)?);
        while depth > SMALLEST_DEPTH
            && let Some(node) = refine(model, Coexistence { t: curve.t_at(depth), ..guess })
        {
            curve.nodes.insert(1, node);
            (depth, guess) = (0.5 * depth, node);
        }
        (curve.nodes.len() > 1).then(|| curve.extended(model, t_floor))
    }

    fn extended(mut self, model: &Isopleth, t_floor: f64) -> Self {
        let mut step = DEPTH_STEP;
        while step > SMALLEST_DEPTH_STEP && self.coldest().t > t_floor {
            let last = self.coldest();
            let t = self.t_at(self.depth(last.t) + step).max(t_floor);
            match refine(model, self.interpolate(self.nodes.len() - 1, t)) {
                Some(node) if node.p < last.p => self.nodes.push(node),
                _ => step *= 0.5,
            }
        }
        self
    }

    pub fn critical(&self) -> Coexistence {
        self.nodes[0]
    }

    pub fn coldest(&self) -> Coexistence {
        self.nodes[self.nodes.len() - 1]
    }

    /// The two phases at a temperature from the coldest node to the critical point.
    pub fn at(&self, model: &Isopleth, t: f64) -> Option<Coexistence> {
        let colder = self.nodes.partition_point(|node| node.t > t).max(1);
        let outside = Coexistence { t, ..*self.nodes.get(colder)? };
        let guess = self.interpolate(colder, t);
        if colder == 1 {
            return (self.depth(outside.t) < 10.0 * SMALLEST_DEPTH).then_some(guess);
        }
        refine(model, guess).or_else(|| refine(model, outside))
    }

    /// The same by interpolation alone.
    pub fn estimate_at(&self, t: f64) -> Option<Coexistence> {
        let colder = self.nodes.partition_point(|node| node.t > t);
        (1..self.nodes.len()).contains(&colder).then(|| self.interpolate(colder, t))
    }

    /// An estimate of the boiling point, and of d ln P/dT there.
    pub fn estimate_boiling_point(&self, p: f64) -> (f64, f64) {
        let colder = self.nodes.partition_point(|node| node.p > p).clamp(1, self.nodes.len() - 1);
        let (warm, cold) = (self.nodes[colder - 1], self.nodes[colder]);
        let clausius = (warm.p / cold.p).ln() / (1.0 / cold.t - 1.0 / warm.t);
        let t = 1.0 / (1.0 / warm.t + (warm.p / p).ln() / clausius);
        (t, clausius / (t * t))
    }

    /// From node `colder` and the one before it, in the variables that are nearly linear.
    fn interpolate(&self, colder: usize, t: f64) -> Coexistence {
        let (warm, cold) = (self.nodes[colder - 1], self.nodes[colder]);
        let share =
            (self.depth(t) - self.depth(warm.t)) / (self.depth(cold.t) - self.depth(warm.t));
        let mix = |a: f64, b: f64| a + share * (b - a);
        let rho_c = self.nodes[0].vapor;
        let energy = |node: Coexistence| node.t * (node.vapor / rho_c).ln();
        Coexistence {
            t,
            p: warm.p + (cold.p - warm.p) * (t - warm.t) / (cold.t - warm.t),
            liquid: mix(warm.liquid, cold.liquid),
            vapor: rho_c * (mix(energy(warm), energy(cold)) / t).exp(),
        }
    }

    fn depth(&self, t: f64) -> f64 {
        (1.0 - t / self.nodes[0].t).sqrt()
    }

    fn t_at(&self, depth: f64) -> f64 {
        self.nodes[0].t * (1.0 - depth * depth)
    }
}

/// Newton's method on equal pressure and Gibbs energy, in the logarithm of the vapour density.
fn refine(model: &Isopleth, guess: Coexistence) -> Option<Coexistence> {
    let Coexistence { t, mut liquid, mut vapor, .. } = guess;
    for _ in 0..MAX_ITERATIONS {
        let (l, v) = (model.isothermal(t, liquid), model.isothermal(t, vapor));
        let gap = 1.0 - vapor / liquid;
        if !(l.stiffness > 0.0 && v.stiffness > 0.0 && gap > 0.0 && vapor.is_normal()) {
            return None;
        }
        let excess_z = v.z * vapor / liquid - l.z;
        let excess_g = l.a_res - v.a_res + l.z - v.z - (vapor / liquid).ln();
        // The change of P/(ρRT) on the vapour's side that brings both phases to one tangent.
        let change = (excess_g + excess_z) / gap;
        let vapor_step = change / v.stiffness;
        let liquid_step = (excess_z + change * vapor / liquid) / l.stiffness;
        let p = (v.z + change) * vapor * model.gas_constant() * t;
        vapor *= vapor_step.exp();
        liquid *= 1.0 + liquid_step;
        let noise = GIBBS_NOISE / (gap * l.stiffness.min(v.stiffness));
        if vapor_step.abs().max(liquid_step.abs()) < DENSITY_RTOL.max(noise.min(0.01 * gap)) {
            return (liquid < model.max_density(t)).then_some(Coexistence { t, p, liquid, vapor });
        }
    }
    None
}
