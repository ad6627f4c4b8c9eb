//! Reference equations of any number of components, joined as in GERG-2008 (Kunz and Wagner,
//! J. Chem. Eng. Data 57, 3032, 2012):
//!
//! α(τ, δ, x) = Σ xᵢ αᵢ(τ, δ) + Σ xᵢxⱼFᵢⱼ αᵢⱼ(τ, δ), with τ = Tr(x)/T and δ = ρ vr(x).

use num_dual::DualNum;

use super::error::ModelError;
use super::jet::Jet;
use super::multiparameter::{FittedTerm, Multiparameter, sum_of_terms};
use super::pairs::{PairRecord, Reducing};
use crate::thermo::constants::R;

#[derive(Clone, Debug)]
pub struct Multifluid {
    components: Vec<Multiparameter>,
    pairs: Vec<JoinedPair>,
}

#[derive(Clone, Debug)]
struct JoinedPair {
    first: usize,
    second: usize,
    /// β², and 2βγ times the pair's mean, for Tr and for vr.
    temperature: (f64, f64),
    volume: (f64, f64),
    /// Fᵢⱼαᵢⱼ.
    departure: Vec<FittedTerm>,
    is_fitted: bool,
}

impl Multifluid {
    pub fn pure(equation: Multiparameter) -> Self {
        Self { components: vec![equation], pairs: Vec::new() }
    }

    /// `names` holds each component's name, and its CAS number by which its pairs are found.
    pub fn new(components: Vec<Multiparameter>, names: &[[&str; 2]]) -> Result<Self, ModelError> {
        let mut pairs = Vec::new();
        for j in 0..components.len() {
            for i in 0..j {
                let find = |(first, second): (usize, usize)| {
                    let record = PairRecord::find(names[first][1], names[second][1])?;
                    Some(JoinedPair::new(record, first, second, &components))
                };
                let missing = || ModelError::NoPair(names[i][0].into(), names[j][0].into());
                pairs.push([(i, j), (j, i)].into_iter().find_map(find).ok_or_else(missing)?);
            }
        }
        Ok(Self { components, pairs })
    }

    pub fn components(&self) -> &[Multiparameter] {
        &self.components
    }

    /// The pairs whose published terms are a combining rule, fitted to no measurements.
    pub fn unfitted_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.pairs.iter().filter(|pair| !pair.is_fitted).map(|pair| (pair.first, pair.second))
    }

    /// A pure fluid keeps the value that its equation was fitted with.
    pub fn gas_constant(&self) -> f64 {
        if let [only] = self.components() { only.gas_constant } else { R }
    }

    /// Tr and vr: Σ xᵢ²Yᵢ + Σ 2xᵢxⱼ βγ Yᵢⱼ (xᵢ + xⱼ)/(β²xᵢ + xⱼ).
    pub fn reducing(&self, x: &[Jet]) -> (Jet, Jet) {
        let mut t = Jet::from(0.0);
        let mut v = Jet::from(0.0);
        for (equation, x) in self.components.iter().zip(x) {
            t += x * x * equation.t_reducing;
            v += x * x / equation.rho_reducing;
        }
        for pair in &self.pairs {
            let (first, second) = (x[pair.first], x[pair.second]);
            if first.re + second.re > f64::EPSILON {
                let product = first * second * (first + second);
                t += product / (first * pair.temperature.0 + second) * pair.temperature.1;
                v += product / (first * pair.volume.0 + second) * pair.volume.1;
            }
        }
        (t, v)
    }

    pub fn helmholtz(&self, t: Jet, rho: Jet, x: &[Jet]) -> Jet {
        if let [only] = self.components() {
            return only.helmholtz(t.recip() * only.t_reducing, rho / only.rho_reducing);
        }
        let (t_reducing, v_reducing) = self.reducing(x);
        self.mixed(self.parts(t_reducing / t, rho * v_reducing), x)
    }

    /// Each αᵢ, and then each Fᵢⱼαᵢⱼ.
    pub fn parts(&self, tau: Jet, delta: Jet) -> impl Iterator<Item = Jet> {
        let pure = self.components.iter().map(move |equation| equation.helmholtz(tau, delta));
        pure.chain(self.departures().map(move |pair| sum_of_terms(&pair.departure, tau, delta)))
    }

    /// α from its `parts`.
    pub fn mixed(&self, parts: impl Iterator<Item = Jet>, x: &[Jet]) -> Jet {
        let products = self.departures().map(|pair| x[pair.first] * x[pair.second]);
        x.iter().copied().chain(products).zip(parts).map(|(weight, part)| weight * part).sum()
    }

    fn departures(&self) -> impl Iterator<Item = &JoinedPair> {
        self.pairs.iter().filter(|pair| !pair.departure.is_empty())
    }
}

impl JoinedPair {
    fn new(record: PairRecord, first: usize, second: usize, all: &[Multiparameter]) -> Self {
        let [t1, t2] = [first, second].map(|i| all[i].t_reducing);
        let [v1, v2] = [first, second].map(|i| all[i].rho_reducing.recip());
        let mean_t = (t1 * t2).sqrt();
        let mean_v = (0.5 * (v1.cbrt() + v2.cbrt())).powi(3);
        let (temperature, volume) = match record.reducing {
            Reducing::Kunz { beta_t, gamma_t, beta_v, gamma_v } => (
                (beta_t * beta_t, 2.0 * beta_t * gamma_t * mean_t),
                (beta_v * beta_v, 2.0 * beta_v * gamma_v * mean_v),
            ),
            Reducing::Lemmon { xi, zeta } => ((1.0, t1 + t2 + xi), (1.0, v1 + v2 + zeta)),
        };
        let is_fitted = record.is_fitted();
        Self { first, second, temperature, volume, departure: record.departure, is_fitted }
    }
}
