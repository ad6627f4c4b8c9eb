//! The structure of hard spheres of unit diameter: the Percus–Yevick solution with the
//! correction of Verlet and Weis, Phys. Rev. A 5, 939 (1972).

use std::f64::consts::PI;

use super::panels::{integrate, panel, sinc};

/// The packing fraction of close-packed spheres, π/√18.
pub(super) const CLOSE_PACKED: f64 = 0.740_480_489_693_061;
/// Diameters out to which h is kept. At freezing it has fallen to 1e-10 there.
const SHELLS: usize = 32;
/// Taylor terms in one shell.
const TERMS: usize = 44;
/// Decay lengths over which the correction is given quadrature knots.
const CORRECTION_REACH: u32 = 24;

/// x·h(x) in one shell, in powers of the distance from its inner edge.
type Shell = [f64; TERMS];

#[derive(Debug)]
pub(super) struct HardSpheres {
    /// The smaller spheres whose oscillations are in phase with the true ones.
    inner: PercusYevick,
    inner_diameter: f64,
    /// The correction at contact, and its rate of decay.
    amplitude: f64,
    decay: f64,
}

impl HardSpheres {
    pub fn new(packing: f64) -> Self {
        // The correction's range is infinite at zero density.
        let packing = packing.max(1e-30);
        let eta = packing - packing * packing / 16.0;
        let amplitude =
            0.75 * eta * eta * (1.0 - 0.7117 * eta - 0.114 * eta * eta) / (1.0 - eta).powi(4);
        let contact = (1.0 + eta / 2.0) / (1.0 - eta).powi(2);
        Self {
            inner: PercusYevick::new(eta),
            inner_diameter: (eta / packing).cbrt(),
            amplitude,
            decay: 24.0 * amplitude / (eta * contact),
        }
    }

    /// g − 1, with the outer limit at contact.
    pub fn h(&self, x: f64) -> f64 {
        if x < 1.0 {
            return -1.0;
        }
        let phase = self.decay * (x - 1.0);
        let wave = if phase < 40.0 { (-phase).exp() * phase.cos() } else { 0.0 };
        self.inner.h(x / self.inner_diameter) + self.amplitude * wave / x
    }

    /// Knots between which h is close to a polynomial.
    pub fn knots(&self) -> impl Iterator<Item = f64> {
        let shells = (2..=SHELLS).map(|n| n as f64 * self.inner_diameter);
        let correction = (3..=CORRECTION_REACH).step_by(3).map(|n| 1.0 + f64::from(n) / self.decay);
        shells.chain(correction).chain([1.5, 2.5])
    }

    /// The Fourier transform of h.
    pub fn transform(&self, k: f64) -> f64 {
        let (d, mu) = (self.inner_diameter, self.decay);
        // Far out, every part has fallen below the last digit of S(k), and k⁴ may overflow.
        if k > 1e10 {
            return 0.0;
        }
        let in_gap = |(x, w): (f64, f64)| w * (1.0 + self.inner.h(x / d)) * x * x * sinc(k * x);
        let gap: f64 = panel(d, 1.0).map(in_gap).sum();
        let waves = mu * (2.0 * mu * mu + k * k) * sinc(k) + k * k * k.cos();
        let correction = self.amplitude * waves / (4.0 * mu.powi(4) + k.powi(4));
        d.powi(3) * self.inner.transform(k * d) + 4.0 * PI * (correction - gap)
    }
}

#[derive(Debug)]
pub(super) struct PercusYevick {
    eta: f64,
    shells: Vec<Shell>,
}

impl PercusYevick {
    pub fn new(eta: f64) -> Self {
        let mut core = [0.0; TERMS];
        core[1] = -1.0;
        let shells = std::iter::successors(Some(core), |shell| Some(next_shell(eta, shell)));
        Self { eta, shells: shells.take(SHELLS).collect() }
    }

    /// h outside the core.
    pub fn h(&self, x: f64) -> f64 {
        let n = (x as usize).max(1);
        let Some(shell) = self.shells.get(n) else { return 0.0 };
        let s = x - n as f64;
        // Odd and even terms apart, so that two chains of multiplications run side by side.
        let horner =
            |(even, odd), pair: &[f64]| (even * (s * s) + pair[0], odd * (s * s) + pair[1]);
        let (even, odd) = shell.chunks_exact(2).rev().fold((0.0, 0.0), horner);
        (even + odd * s) / x
    }

    /// The Fourier transform of h, from Wertheim's cubic c(x).
    pub fn transform(&self, k: f64) -> f64 {
        let eta = self.eta;
        let c0 = -(1.0 + 2.0 * eta).powi(2) / (1.0 - eta).powi(4);
        let c1 = 6.0 * eta * (1.0 + eta / 2.0).powi(2) / (1.0 - eta).powi(4);
        let c3 = eta * c0 / 2.0;
        let integral = if k < 2.0 {
            integrate(&[0.0, 1.0], |x| (c0 + c1 * x + c3 * x.powi(3)) * x * x * sinc(k * x))
        } else {
            let ((sin, cos), k2) = (k.sin_cos(), k * k);
            let quartic = 4.0 * k * (k2 - 6.0) * sin - (k2 * k2 - 12.0 * k2 + 24.0) * cos + 24.0;
            c0 * (sin - k * cos) / (k * k2)
                + c1 * (2.0 * k * sin + (2.0 - k2) * cos - 2.0) / (k2 * k2)
                + c3 * quartic / k2.powi(3)
        };
        4.0 * PI * integral / (1.0 - 24.0 * eta * integral)
    }
}

/// In Baxter's form of the equation, f = x·h obeys f(x) = 12η ∫₀¹ Q(t) f(x − t) dt with Q a
/// quadratic. The same integrals with Q′ and Q″ close a linear system of differential equations,
/// which is solved as a power series. Starting each shell from the integrals keeps it stable.
fn next_shell(eta: f64, inner: &Shell) -> Shell {
    let curvature = (1.0 + 2.0 * eta) / (1.0 - eta).powi(2);
    let slope_0 = -1.5 * eta / (1.0 - eta).powi(2);
    let (q_0, slope_1) = (-curvature / 2.0 - slope_0, curvature + slope_0);
    let moment = |p: usize| -> f64 {
        inner.iter().enumerate().map(|(i, term)| term / (i + p + 1) as f64).sum()
    };
    let (m0, m1, m2) = (moment(0), moment(1), moment(2));
    let mut f = 12.0 * eta * (curvature * m2 / 2.0 - slope_1 * m1);
    let (mut with_slope, mut with_curvature) = (slope_1 * m0 - curvature * m1, curvature * m0);
    std::array::from_fn(|i| {
        let (term, order) = (f, (i + 1) as f64);
        f = 12.0 * eta * (q_0 * term + with_slope) / order;
        with_slope = (slope_0 * term - slope_1 * inner[i] + with_curvature) / order;
        with_curvature = curvature * (term - inner[i]) / order;
        term
    })
}
