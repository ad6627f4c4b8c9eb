//! Excess Gibbs energies, as in Poling, Prausnitz and O'Connell, The Properties of Gases and
//! Liquids (2001), chapter 8.

use num_dual::DualNum;

use super::jet::{Jet, weighted};
use super::lattice::Lattice;
use super::matrix::SquareMatrix;
use crate::thermo::constants::R;

/// A model of a liquid, with all its numbers.
#[derive(Clone, Debug)]
pub enum Excess {
    Ideal,
    /// Van Laar's theory, Gᴱ = Σ xᵢbᵢ(δᵢ − δ̄)², with b and δ = √a/b of each component, and δ̄
    /// the mean by the volumes xᵢbᵢ.
    VanDerWaals(Vec<(f64, f64)>),
    /// Gᴱ/RT = x₁x₂ (A₂₁x₁ + A₁₂x₂), with A₁₂ and A₂₁.
    Margules([f64; 2]),
    /// Gᴱ/RT = A₁₂A₂₁x₁x₂/(A₁₂x₁ + A₂₁x₂).
    VanLaar([f64; 2]),
    /// Gᴱ/RT = −Σ xᵢ ln Σ xⱼΛᵢⱼ, with the terms of ln Λ.
    Wilson(PairTerms),
    /// Gᴱ/RT = Σ xᵢ (Σ xⱼτⱼᵢGⱼᵢ)/(Σ xⱼGⱼᵢ), with G = exp(−ατ).
    Nrtl {
        tau: PairTerms,
        alpha: SquareMatrix,
    },
    /// UNIQUAC and the UNIFAC methods.
    Lattice(Lattice),
}

/// a + b/T for each ordered pair.
#[derive(Clone, Debug)]
pub struct PairTerms {
    pub a: SquareMatrix,
    pub b: SquareMatrix,
}

impl PairTerms {
    fn at(&self, t: Jet) -> impl Iterator<Item = Jet> + Clone {
        let inverse = t.recip();
        self.a.cells().iter().zip(self.b.cells()).map(move |(a, b)| inverse * *b + *a)
    }
}

impl Excess {
    /// Association leaves a₁ alone and multiplies b₁ by γ³ (Aghamiri, Modarress, Mansoori and
    /// Touba). `critical` holds Tc and Pc.
    pub fn van_der_waals(critical: &[(f64, f64)], gamma: f64) -> Self {
        let constants = |(index, &(tc, pc)): (usize, &(f64, f64))| {
            let a = 27.0 * (R * tc).powi(2) / (64.0 * pc);
            let b = R * tc / (8.0 * pc) * if index == 0 { gamma.powi(3) } else { 1.0 };
            (b, a.sqrt() / b)
        };
        Self::VanDerWaals(critical.iter().enumerate().map(constants).collect())
    }

    /// Whether some composition could split into two liquids.
    pub fn can_split(&self) -> bool {
        !matches!(self, Self::Ideal | Self::Wilson(_))
    }

    /// All that depends on the temperature alone, for [`Self::gibbs`].
    pub fn coefficients(&self, t: Jet) -> Vec<Jet> {
        match self {
            Self::Ideal | Self::Margules(_) | Self::VanLaar(_) => Vec::new(),
            Self::VanDerWaals(_) => vec![(t * R).recip()],
            Self::Wilson(terms) => terms.at(t).map(|ln_lambda| ln_lambda.exp()).collect(),
            Self::Nrtl { tau, alpha } => {
                let pairs = tau.at(t).zip(alpha.cells());
                let weights = pairs.map(|(tau, alpha)| (tau, (tau * -alpha).exp()));
                weights.flat_map(|(tau, g)| [g, tau * g]).collect()
            }
            Self::Lattice(lattice) => lattice.coefficients(t),
        }
    }

    /// Gᴱ/RT.
    pub fn gibbs(&self, coefficients: &[Jet], x: &[Jet]) -> Jet {
        match self {
            Self::Ideal | Self::VanLaar([0.0, _]) => Jet::from(0.0),
            Self::VanDerWaals(liquids) => van_der_waals(liquids, x) * coefficients[0],
            Self::Margules([a12, a21]) => x[0] * x[1] * (x[0] * *a21 + x[1] * *a12),
            Self::VanLaar([a12, a21]) => x[0] * x[1] * (a12 * a21) / (x[0] * *a12 + x[1] * *a21),
            Self::Wilson(_) => wilson(coefficients, x),
            Self::Nrtl { .. } => nrtl(coefficients, x),
            Self::Lattice(lattice) => lattice.gibbs(coefficients, x),
        }
    }
}

fn van_der_waals(liquids: &[(f64, f64)], x: &[Jet]) -> Jet {
    let volume = weighted(x, liquids.iter().map(|(b, _)| *b));
    let mean = weighted(x, liquids.iter().map(|(b, delta)| b * delta)) / volume;
    liquids.iter().zip(x).map(|((b, delta), x)| *x * (mean - *delta).powi(2) * *b).sum()
}

fn wilson(lambda: &[Jet], x: &[Jet]) -> Jet {
    let mut sum = Jet::from(0.0);
    for (row, own) in lambda.chunks(x.len()).zip(x) {
        let around: Jet = row.iter().zip(x).map(|(lambda, x)| lambda * x).sum();
        sum -= around.ln() * own;
    }
    sum
}

/// `weights` holds G and τG of each pair.
fn nrtl(weights: &[Jet], x: &[Jet]) -> Jet {
    let count = x.len();
    let mut sum = Jet::from(0.0);
    for i in 0..count {
        let mut around = Jet::from(0.0);
        let mut energy = Jet::from(0.0);
        for j in 0..count {
            around += x[j] * weights[2 * (j * count + i)];
            energy += x[j] * weights[2 * (j * count + i) + 1];
        }
        sum += x[i] * energy / around;
    }
    sum
}
