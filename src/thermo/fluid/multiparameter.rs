//! The residual Helmholtz energy of a reference equation: a long sum of fitted terms in
//! δ = ρ/ρr and τ = Tr/T (Span, Multiparameter Equations of State, 2000).

use num_dual::DualNum;

use super::critical::CriticalPoint;
use super::model::Dual;

/// Powers of δ are tabulated up to this exponent.
pub const HIGHEST_POWER: usize = 15;
/// The non-analytic terms are singular at δ = 1, so they are evaluated this far from it.
const SINGULARITY_OFFSET: f64 = 1e-12;

#[derive(Clone, Debug, Default)]
pub struct Multiparameter {
    /// The value of R that the equation was fitted with.
    pub gas_constant: f64,
    pub critical: CriticalPoint,
    pub t_reducing: f64,
    pub rho_reducing: f64,
    pub terms: Vec<Term>,
    pub critical_terms: Vec<CriticalTerm>,
}

/// n δ^d τ^t exp(damping).
#[derive(Clone, Copy, Debug)]
pub struct Term {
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
    pub fn helmholtz(&self, t: Dual, rho: Dual) -> Dual {
        let (tau, delta) = (t.recip() * self.t_reducing, rho / self.rho_reducing);
        let ln_tau = tau.ln();
        let mut powers = [Dual::from(1.0); HIGHEST_POWER + 1];
        for i in 1..powers.len() {
            powers[i] = powers[i - 1] * delta;
        }
        let mut sum = Dual::from(0.0);
        for term in &self.terms {
            let exponent = ln_tau * term.t + term.damping.at(tau, &powers);
            sum += exponent.exp() * powers[term.d] * term.n;
        }
        for term in &self.critical_terms {
            sum += term.at(tau, delta);
        }
        sum
    }
}

impl Damping {
    fn at(&self, tau: Dual, delta_powers: &[Dual]) -> Dual {
        let delta = delta_powers[1];
        match *self {
            Self::None => Dual::from(0.0),
            Self::Density { l, g } => delta_powers[l] * -g,
            Self::Both { l, g, m, h } => delta_powers[l] * -g - tau.powf(m) * h,
            Self::Gaussian { eta, epsilon, beta, gamma } => {
                square(delta - epsilon) * -eta - square(tau - gamma) * beta
            }
            Self::Associating { eta, epsilon, beta, gamma, b } => {
                square(delta - epsilon) * -eta + (square(tau - gamma) * beta + b).recip()
            }
        }
    }
}

impl CriticalTerm {
    fn at(&self, tau: Dual, delta: Dual) -> Dual {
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

fn square(x: Dual) -> Dual {
    x * x
}
