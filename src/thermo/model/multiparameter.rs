//! The residual Helmholtz energy of a reference equation: a long sum of fitted terms in
//! δ = ρ/ρr and τ = Tr/T (Span, Multiparameter Equations of State, 2000).

use num_dual::DualNum;

use super::critical::CriticalPoint;
use super::jet::Jet;

/// Powers of δ are tabulated up to this exponent.
const HIGHEST_POWER: usize = 15;
/// The non-analytic terms are singular at δ = 1, so they are evaluated this far from it.
const SINGULARITY_OFFSET: f64 = 1e-12;

#[derive(Clone, Debug, Default)]
pub struct Multiparameter {
    /// The value of R that the equation was fitted with.
    pub gas_constant: f64,
    pub critical: CriticalPoint,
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
    pub fn helmholtz(&self, tau: Jet, delta: Jet) -> Jet {
        let mut sum = sum_of_terms(&self.terms, tau, delta);
        for term in &self.critical_terms {
            sum += term.at(tau, delta);
        }
        sum
    }
}

pub fn sum_of_terms(terms: &[FittedTerm], tau: Jet, delta: Jet) -> Jet {
    let ln_tau = tau.ln();
    let mut powers = [Jet::from(1.0); HIGHEST_POWER + 1];
    for i in 1..powers.len() {
        powers[i] = powers[i - 1] * delta;
    }
    let mut sum = Jet::from(0.0);
    for term in terms {
        let exponent = ln_tau * term.t + term.damping.at(tau, &powers);
        sum += exponent.exp() * powers[term.d] * term.n;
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
    fn at(&self, tau: Jet, delta_powers: &[Jet]) -> Jet {
        let delta = delta_powers[1];
        match *self {
            Self::None => Jet::from(0.0),
            Self::Density { l, g } => delta_powers[l] * -g,
            Self::Both { l, g, m, h } => delta_powers[l] * -g - tau.powf(m) * h,
            Self::Gaussian { eta, epsilon, beta, gamma } => {
                square(delta - epsilon) * -eta - square(tau - gamma) * beta
            }
            Self::Kunz { eta, epsilon, beta, gamma } => {
                square(delta - epsilon) * -eta - (delta - gamma) * beta
            }
            Self::Associating { eta, epsilon, beta, gamma, b } => {
                square(delta - epsilon) * -eta + (square(tau - gamma) * beta + b).recip()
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
