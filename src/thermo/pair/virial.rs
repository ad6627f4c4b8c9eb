//! The exact second virial coefficient.

use std::f64::consts::TAU;

use super::error::{PairError, check_temperature};
use super::panels::{between, integrate};
use super::potential::Potential;
use super::soft_core::{FORBIDDEN, SoftCore};

/// Extra knots in each panel of the tail, and halvings of the first: in the cold, the
/// Boltzmann factor is a much sharper function than u.
const SUBDIVISIONS: i32 = 8;

impl Potential {
    /// B₂/σ³ = 2π ∫ (1 − ⟨e^(−u/kT)⟩) x² dx, the mean being over orientations.
    pub fn b2(&self, t: f64) -> Result<f64, PairError> {
        let beta = check_temperature(t)?.recip();
        let core = SoftCore::new(self);
        let open = |x, u| x * x * (-self.mean_force(beta, x, u)).exp();
        let reached: f64 = core.nodes().iter().map(|n| n.weight * open(n.x, n.u)).sum();

        let knots = refined(&self.tail_knots());
        let end = knots.last().copied().unwrap_or(1.0);
        let mayer = |x: f64| x * x * (-self.mean_force(beta, x, self.energy(x))).exp_m1();
        let dipoles = (beta * self.dipole.powi(2)).powi(2) / (9.0 * end.powi(3));
        let beyond = beta * self.tail_integral(end) - dipoles;

        let b2 = TAU * (1.0 / 3.0 - reached - integrate(&knots, mayer) + beyond);
        if b2.is_finite() {
            Ok(b2)
        } else {
            Err(PairError::Overflow { potential: self.to_string(), t })
        }
    }

    /// −ln ⟨e^(−βu)⟩.
    fn mean_force(&self, beta: f64, x: f64, u: f64) -> f64 {
        let coupling = beta * self.dipole.powi(2) / x.powi(3);
        match self.dipole == 0.0 || beta * u - 2.0 * coupling > FORBIDDEN {
            true => beta * u,
            false => beta * u - dipole_excess(coupling).ln_1p(),
        }
    }
}

fn refined(knots: &[f64]) -> Vec<f64> {
    let [first, second, ..] = *knots else { return knots.to_vec() };
    let halvings = (1..3 * SUBDIVISIONS / 2).map(|i| first + (second - first) / 2f64.powi(i));
    let parts = knots.windows(2).flat_map(|ends| {
        let step = (ends[1] - ends[0]) / f64::from(SUBDIVISIONS);
        (0..SUBDIVISIONS).map(move |i| ends[0] + step * f64::from(i))
    });
    between(first, knots[knots.len() - 1], halvings.chain(parts))
}

/// ⟨e^(yf)⟩ − 1 for two dipoles with the angular factor f: Σ (2y)²ᵏ gₖ/(2k + 1)!, where
/// gₖ = ∫₀¹ ((1 + 3c²)/4)ᵏ dc. Every term is positive.
fn dipole_excess(y: f64) -> f64 {
    let (mut sum, mut power, mut g, mut k) = (0.0_f64, 1.0, 1.0, 0.0);
    loop {
        k += 1.0;
        power *= 2.0 * y * y / (k * (2.0 * k + 1.0));
        g = (1.0 + k * g / 2.0) / (2.0 * k + 1.0);
        sum += power * g;
        if power * g <= f64::EPSILON * sum || !sum.is_finite() {
            return sum;
        }
    }
}
