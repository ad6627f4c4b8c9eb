//! The pair potentials u(x)/ε, and their long-range integrals.

use std::f64::consts::PI;
use std::fmt;
use std::iter::successors;

use super::error::{PairError, check_distance, require};
use super::panels::{panel, sinc};

/// Steeper than this, a wall is narrower than the digits of x can resolve.
const STEEPEST: f64 = 1e6;
/// A tail ends for quadrature where |u|x³ is below this, or at `FARTHEST`.
const NEGLIGIBLE_TAIL: f64 = 1e-12;
const FARTHEST: f64 = 1e5;
/// Half waves of a tail's Fourier integral that are summed before its asymptotic form is used.
const TAIL_HALF_WAVES: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Potential {
    pub(super) shape: Shape,
    /// μ/√(4πε₀εσ³).
    pub(super) dipole: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    HardSphere,
    Sutherland {
        gamma: f64,
    },
    SquareWell {
        width: f64,
    },
    Yukawa {
        decay: f64,
    },
    SoftSphere {
        n: f64,
    },
    /// `scale` (y⁻ⁿ − y⁻ᵐ) with y = (x − core)/(1 − core), and a well of depth 1.
    Mie {
        n: f64,
        m: f64,
        scale: f64,
        core: f64,
    },
}

impl Potential {
    fn spherical(shape: Shape) -> Self {
        Self { shape, dipole: 0.0 }
    }

    pub fn hard_sphere() -> Self {
        Self::spherical(Shape::HardSphere)
    }

    pub fn sutherland(gamma: f64) -> Result<Self, PairError> {
        Ok(Self::spherical(Shape::Sutherland { gamma: exponent(gamma, "the exponent γ")? }))
    }

    pub fn soft_sphere(n: f64) -> Result<Self, PairError> {
        Ok(Self::spherical(Shape::SoftSphere { n: exponent(n, "the exponent n")? }))
    }

    pub fn square_well(width: f64) -> Result<Self, PairError> {
        require(width, (1.0..=10.0).contains(&width), "the well's outer edge λ", "from 1 to 10")?;
        Ok(Self::spherical(Shape::SquareWell { width }))
    }

    pub fn yukawa(decay: f64) -> Result<Self, PairError> {
        let is_allowed = (1e-3..=STEEPEST).contains(&decay);
        require(decay, is_allowed, "the inverse range λ", "positive, from 0.001 to 1e6")?;
        Ok(Self::spherical(Shape::Yukawa { decay }))
    }

    pub fn lennard_jones() -> Self {
        Self::spherical(Shape::Mie { n: 12.0, m: 6.0, scale: 4.0, core: 0.0 })
    }

    pub fn mie(n: f64, m: f64) -> Result<Self, PairError> {
        exponent(m, "the attractive exponent m")?;
        exponent(n, "the repulsive exponent n")?;
        require(n, n > m * 1.0001, "the repulsive exponent n", "above m, as in mie(12, 6)")?;
        let scale = n / (n - m) * (n / m).powf(m / (n - m));
        Ok(Self::spherical(Shape::Mie { n, m, scale, core: 0.0 }))
    }

    pub fn kihara(core: f64) -> Result<Self, PairError> {
        require(core, (0.0..=0.9999).contains(&core), "the core a", "from 0 to below 1")?;
        Ok(Self::spherical(Shape::Mie { n: 12.0, m: 6.0, scale: 4.0, core }))
    }

    pub fn stockmayer(dipole: f64) -> Result<Self, PairError> {
        require(dipole, dipole >= 0.0, "the reduced dipole moment μ", "0 or positive")?;
        Ok(Self { dipole, ..Self::lennard_jones() })
    }

    /// u/ε, infinite inside a hard core. Dipoles average to nothing over orientations.
    pub fn u(&self, x: f64) -> Result<f64, PairError> {
        Ok(self.energy(check_distance(x)?))
    }

    /// u/ε, with the outer limit at contact.
    pub(super) fn energy(&self, x: f64) -> f64 {
        match self.shape {
            Shape::SoftSphere { n } => x.powf(-n),
            Shape::Mie { core, .. } if x <= core => f64::INFINITY,
            Shape::Mie { n, m, scale, core } => {
                let depth = ((1.0 - core) / (x - core)).ln();
                scale * (m * depth).exp() * ((n - m) * depth).exp_m1()
            }
            _ if x < 1.0 => f64::INFINITY,
            Shape::Sutherland { gamma } => -x.powf(-gamma),
            Shape::SquareWell { width } if x < width => -1.0,
            Shape::Yukawa { decay } => -(decay * (1.0 - x)).exp() / x,
            Shape::HardSphere | Shape::SquareWell { .. } => 0.0,
        }
    }

    /// The repulsive and attractive parts of u, as Weeks, Chandler and Andersen divide them.
    pub(super) fn split(&self, x: f64) -> (f64, f64) {
        let u = self.energy(x);
        match self.shape {
            Shape::Mie { n, m, core, .. } if x < core + (1.0 - core) * well_bottom(n, m) => {
                (u + 1.0, -1.0)
            }
            _ => (u.max(0.0), u.min(0.0)),
        }
    }

    pub(super) fn has_hard_core(&self) -> bool {
        !matches!(self.shape, Shape::SoftSphere { .. } | Shape::Mie { .. })
    }

    pub(super) fn require_spherical(self) -> Result<Self, PairError> {
        if self.dipole == 0.0 { Ok(self) } else { Err(PairError::NotSpherical(self.to_string())) }
    }

    /// Knots from x = 1 outward, between which u is close to a polynomial, until it is negligible.
    pub(super) fn tail_knots(&self) -> Vec<f64> {
        let scale = match self.shape {
            Shape::HardSphere => return vec![1.0],
            Shape::SquareWell { width } => return vec![1.0, width],
            Shape::Sutherland { gamma: n } | Shape::SoftSphere { n } => 1.0 / n,
            Shape::Yukawa { decay } => 1.0 / (1.0 + decay),
            Shape::Mie { n, core, .. } => (1.0 - core) / n,
        };
        let outward = successors(Some(1.0 + scale), |&x| {
            let matters = x < FARTHEST && self.energy(x).abs() * x.powi(3) > NEGLIGIBLE_TAIL;
            matters.then_some(2.0 * x - 1.0)
        });
        [1.0].into_iter().chain(outward).collect()
    }

    /// ∫ u x² dx from a distance outside the core to infinity.
    pub(super) fn tail_integral(&self, from: f64) -> f64 {
        match self.shape {
            Shape::HardSphere => 0.0,
            Shape::Sutherland { gamma } => -power_integral(gamma, 0.0, from),
            Shape::SquareWell { width } => (from.powi(3) - width.powi(3)).min(0.0) / 3.0,
            Shape::Yukawa { decay } => -(decay * (1.0 - from)).exp() * (from + 1.0 / decay) / decay,
            Shape::SoftSphere { n } => power_integral(n, 0.0, from),
            Shape::Mie { n, m, scale, core } => {
                scale * (power_integral(n, core, from) - power_integral(m, core, from))
            }
        }
    }

    /// ∫ u x² sin(kx)/kx dx to infinity, from a distance beyond which u is smooth.
    pub(super) fn tail_transform(&self, from: f64, k: f64) -> f64 {
        if k < 1e-100 {
            return self.tail_integral(from);
        }
        let half_wave = PI / k;
        let end = half_wave * ((from / half_wave).ceil() + TAIL_HALF_WAVES);
        if end <= from || !end.is_finite() || from + half_wave == from {
            return 0.0;
        }
        let (mut x, mut sum) = (from, 0.0);
        while x < end {
            let next = (x + x.min(half_wave)).min(end);
            let term = |(x, weight): (f64, f64)| weight * self.energy(x) * x * x * sinc(k * x);
            sum += panel(x, next).map(term).sum::<f64>();
            x = next;
        }
        // The rest, by parts from a node of the sine.
        sum + self.energy(end) * end * (k * end).cos() / (k * k)
    }
}

/// The energy of a fluid is finite only if u falls faster than x⁻³.
fn exponent(n: f64, name: &'static str) -> Result<f64, PairError> {
    require(n, n > 3.0 && n <= STEEPEST, name, "above 3 (and at most 1e6)")
}

fn well_bottom(n: f64, m: f64) -> f64 {
    (n / m).powf(1.0 / (n - m))
}

/// ∫ y⁻ⁿ x² dx from `from` to infinity, with y = (x − core)/(1 − core).
fn power_integral(n: f64, core: f64, from: f64) -> f64 {
    let gap = from - core;
    let moments = core * core / (n - 1.0) + 2.0 * core * gap / (n - 2.0) + gap * gap / (n - 3.0);
    gap * (gap / (1.0 - core)).powf(-n) * moments
}

/// The call that makes the potential.
impl fmt::Display for Potential {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.shape {
            _ if self.dipole > 0.0 => write!(f, "stockmayer({})", self.dipole),
            Shape::HardSphere => write!(f, "hard_sphere()"),
            Shape::Sutherland { gamma } => write!(f, "sutherland({gamma})"),
            Shape::SquareWell { width } => write!(f, "square_well({width})"),
            Shape::Yukawa { decay } => write!(f, "yukawa({decay})"),
            Shape::SoftSphere { n } => write!(f, "soft_sphere({n})"),
            Shape::Mie { core, .. } if core > 0.0 => write!(f, "kihara({core})"),
            Shape::Mie { n: 12.0, m: 6.0, .. } => write!(f, "lennard_jones()"),
            Shape::Mie { n, m, .. } => write!(f, "mie({n}, {m})"),
        }
    }
}
