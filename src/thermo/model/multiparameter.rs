//! The residual Helmholtz energy of a reference equation: a long sum of fitted terms in
//! δ = ρ/ρr and τ = Tr/T (Span, Multiparameter Equations of State, 2000).

use num_dual::DualNum;

use super::critical::{CriticalConstants, CriticalPoint};
use super::jet::{Jet, scaled};
use super::surface::Surface;

/// Powers of δ are tabulated up to this exponent.
const HIGHEST_POWER: usize = 15;
/// The non-analytic terms are singular at δ = 1, so they are evaluated this far from it.
const SINGULARITY_OFFSET: f64 = 1e-12;
/// A term damped by this power of e is lost in rounding, and so are its derivatives.
const VANISHED: f64 = -70.0;

#[derive(Clone, Debug, Default)]
pub struct Multiparameter {
    /// The value of R that the equation was fitted with.
    pub gas_constant: f64,
    pub critical: CriticalPoint,
    /// The acentric factor.
    pub omega: f64,
    pub t_reducing: f64,
    pub rho_reducing: f64,
    pub terms: Vec<FittedTerm>,
    pub critical_terms: Vec<CriticalTerm>,
}

/// n δ^d τ^t exp(damping).
#[derive(Clone, Copy, Debug)]
pub struct FittedTerm {
    pub n: f64,
    pub d: usize,
    pub t: f64,
    pub damping: Damping,
}

#[derive(Clone, Copy, Debug)]
pub enum Damping {
    None,
    /// −g δ^l
    Density {
        l: usize,
        g: f64,
    },
    /// −g δ^l − h τ^m
    Both {
        l: usize,
        g: f64,
        m: f64,
        h: f64,
    },
    /// −η (δ − ε)² − β (τ − γ)²
    Gaussian {
        eta: f64,
        epsilon: f64,
        beta: f64,
        gamma: f64,
    },
    /// −η (δ − ε)² − β (δ − γ)
    Kunz {
        eta: f64,
        epsilon: f64,
        beta: f64,
        gamma: f64,
    },
    /// −η (δ − ε)² + 1/(β (τ − γ)² + b)
    Associating {
        eta: f64,
        epsilon: f64,
        beta: f64,
        gamma: f64,
        b: f64,
    },
}

/// n Δ^b δ ψ, which shapes the critical region of water and carbon dioxide. The `scale` of
/// θ and Δ are A and B of IAPWS-95, and the `width` of ψ its C and D.
#[derive(Clone, Copy, Debug)]
pub struct CriticalTerm {
    pub n: f64,
    pub a: f64,
    pub b: f64,
    pub beta: f64,
    pub scale: [f64; 2],
    pub width: [f64; 2],
}

impl Multiparameter {
    pub fn constants(&self) -> CriticalConstants {
        CriticalConstants { tc: self.critical.t, pc: self.critical.p, omega: self.omega }
    }

    pub fn helmholtz(&self, tau: Jet, delta: Jet) -> Jet {
        let mut sum = sum_of_terms(&self.terms, tau, delta);
        for term in self.critical_terms_at(tau.re, delta.re) {
            sum += term.at(tau, delta);
        }
        sum
    }

    /// Every derivative of `helmholtz` in one pass over the terms.
    pub(super) fn surface(&self, tau: f64, delta: f64) -> Surface {
        let mut sum = surface_of_terms(&self.terms, tau, delta);
        for term in self.critical_terms_at(tau, delta) {
            sum += Surface::of(|tau, delta| term.at(tau, delta), tau, delta);
        }
        sum
    }

    fn critical_terms_at(&self, tau: f64, delta: f64) -> impl Iterator<Item = &CriticalTerm> {
        let damping = move |[c, d]: [f64; 2]| -c * (delta - 1.0).powi(2) - d * (tau - 1.0).powi(2);
        self.critical_terms.iter().filter(move |term| damping(term.width) > VANISHED)
    }
}

pub fn sum_of_terms(terms: &[FittedTerm], tau: Jet, delta: Jet) -> Jet {
    surface_of_terms(terms, tau.re, delta.re).along(tau, delta)
}

/// A term is a function of δ times one of τ, so its derivatives share one exponential.
fn surface_of_terms(terms: &[FittedTerm], tau: f64, delta: f64) -> Surface {
    let ln_tau = tau.ln();
    let mut powers = [1.0; HIGHEST_POWER + 1];
    for i in 1..powers.len() {
        powers[i] = powers[i - 1] * delta;
    }
    let mut sum = Surface::default();
    for term in terms {
        let (of_delta, of_tau) = term.damping.at(tau, &powers);
        let exponent = term.t * ln_tau + of_delta.re + of_tau.re;
        if exponent < VANISHED && of_delta.re + of_tau.re < VANISHED {
            continue;
        }
        let a = term.n * powers[term.d] * exponent.exp();
        let by_delta = term.d as f64 + of_delta.v1;
        let by_tau = term.t + of_tau.v1;
        sum += Surface {
            a,
            d1: a * by_delta,
            d2: a * (by_delta * by_delta - term.d as f64 + of_delta.v2),
            t1: a * by_tau,
            t2: a * (by_tau * by_tau - term.t + of_tau.v2),
            mixed: a * by_delta * by_tau,
        };
    }
    sum
}

impl FittedTerm {
    /// From a line of the data files: its kind, then n, d, t and the figures of the damping.
    pub fn read(kind: &str, numbers: &[f64]) -> Option<Self> {
        let (&[n, d, t], rest) = numbers.split_first_chunk()?;
        Some(Self { n, d: power(d)?, t, damping: damping(kind, rest)? })
    }
}

fn damping(kind: &str, numbers: &[f64]) -> Option<Damping> {
    Some(match (kind, numbers) {
        ("e", &[]) => Damping::None,
        ("e", &[l, g]) => Damping::Density { l: power(l)?, g },
        ("e", &[l, g, m, h]) => Damping::Both { l: power(l)?, g, m, h },
        ("g", &[eta, epsilon, beta, gamma]) => Damping::Gaussian { eta, epsilon, beta, gamma },
        ("a", &[eta, epsilon, beta, gamma, b]) => {
            Damping::Associating { eta, epsilon, beta, gamma, b }
        }
        ("k", &[eta, epsilon, beta, gamma]) => Damping::Kunz { eta, epsilon, beta, gamma },
        _ => return None,
    })
}

fn power(exponent: f64) -> Option<usize> {
    (0..=HIGHEST_POWER).find(|&whole| whole as f64 == exponent)
}

impl Damping {
    /// Its part in δ and its part in τ, each with the derivatives that `scaled` seeds.
    fn at(&self, tau: f64, delta_powers: &[f64]) -> (Jet, Jet) {
        let delta = scaled(delta_powers[1]);
        let none = Jet::from(0.0);
        let power = |value: f64, m: f64| Jet::new(value, m * value, m * (m - 1.0) * value);
        match *self {
            Self::None => (none, none),
            Self::Density { l, g } => (power(-g * delta_powers[l], l as f64), none),
            Self::Both { l, g, m, h } => {
                (power(-g * delta_powers[l], l as f64), power(-h * tau.powf(m), m))
            }
            Self::Gaussian { eta, epsilon, beta, gamma } => {
                (square(delta - epsilon) * -eta, square(scaled(tau) - gamma) * -beta)
            }
            Self::Kunz { eta, epsilon, beta, gamma } => {
                (square(delta - epsilon) * -eta - (delta - gamma) * beta, none)
            }
            Self::Associating { eta, epsilon, beta, gamma, b } => {
                (square(delta - epsilon) * -eta, (square(scaled(tau) - gamma) * beta + b).recip())
            }
        }
    }
}

impl CriticalTerm {
    fn at(&self, tau: Jet, delta: Jet) -> Jet {
        let mut offset = delta - 1.0;
        if offset.re.abs() < SINGULARITY_OFFSET {
            offset.re = SINGULARITY_OFFSET;
        }
        let gap = square(offset);
        let psi = (gap * -self.width[0] - square(tau - 1.0) * self.width[1]).exp();
        let theta = gap.powf(0.5 / self.beta) * self.scale[0] - (tau - 1.0);
        let distance = square(theta) + gap.powf(self.a) * self.scale[1];
        distance.powf(self.b) * delta * psi * self.n
    }
}

fn square(x: Jet) -> Jet {
    x * x
}
