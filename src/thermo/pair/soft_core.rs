//! Integrals over a potential's core, x < 1.

use std::iter::successors;

use num_dual::DualNum;

use super::error::TEMPERATURES;
use super::panels::nodes;
use super::potential::{Potential, Shape};

/// Above this u/kT, the Boltzmann factor is below the last digit.
pub(super) const FORBIDDEN: f64 = 45.0;
/// Derivatives of the diameter that are carried.
const ORDERS: usize = 5;

/// Quadrature nodes from x = 1 inward, fit for every temperature. A hard core has none.
#[derive(Debug)]
pub(super) struct SoftCore(Vec<Node>);

#[derive(Debug)]
pub(super) struct Node {
    pub x: f64,
    pub weight: f64,
    pub u: f64,
}

impl SoftCore {
    pub fn new(potential: &Potential) -> Self {
        let knots = core_knots(potential);
        let node = |(x, weight): (f64, f64)| Node { x, weight, u: potential.energy(x) };
        let mut nodes: Vec<Node> = nodes(&knots).map(node).collect();
        nodes.sort_by(|a, b| b.x.total_cmp(&a.x));
        Self(nodes)
    }

    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// The Barker–Henderson diameter, d = ∫₀¹ (1 − e^(−βu)) dx.
    pub fn diameter<D: DualNum<f64> + Copy>(&self, t: D) -> D {
        if self.0.is_empty() {
            return D::one();
        }
        // The Taylor series in β/β₀ − 1 is summed in plain numbers, which is the cheaper way.
        let beta = t.re().recip();
        let mut series = [0.0; ORDERS + 1];
        let series = &mut series[..=D::NDERIV.min(ORDERS)];
        for node in self.0.iter().take_while(|node| beta * node.u < FORBIDDEN) {
            let mut term = node.weight * (-beta * node.u).exp();
            for sum in series.iter_mut() {
                *sum += term;
                term *= -beta * node.u;
            }
        }
        let step = t.recip() / beta - 1.0;
        let horner = |sum: D, (k, &moment): (usize, &f64)| sum * step / (k + 1) as f64 + moment;
        D::one() - series.iter().enumerate().rev().fold(D::zero(), horner)
    }
}

/// Rising knots up to x = 1, between which u changes by a factor of about 3.
pub(super) fn core_knots(potential: &Potential) -> Vec<f64> {
    let (n, core) = match potential.shape {
        Shape::SoftSphere { n } => (n, 0.0),
        Shape::Mie { n, core, .. } => (n, core),
        _ => return Vec::new(),
    };
    // At depth s the distance is y = e^(−s/n): u is first linear in s, and then exponential.
    let at = |depth: f64| core + (1.0 - core) * (-depth / n).exp();
    let highest = FORBIDDEN * TEMPERATURES.end();
    let depths = successors(Some(TEMPERATURES.start() / 10.0), |&depth: &f64| {
        (potential.energy(at(depth)) < highest).then_some(depth + (2.0 * depth).min(1.0))
    });
    let mut knots: Vec<f64> = [1.0].into_iter().chain(depths.map(at)).collect();
    knots.reverse();
    knots
}
