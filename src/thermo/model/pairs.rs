//! The terms that join two reference equations, from `data/fluids/pairs.txt`, whose header gives
//! the format.

use super::multiparameter::FittedTerm;

const DATA: &str = include_str!("../../../data/fluids/pairs.txt");

pub struct PairRecord {
    pub reducing: Reducing,
    /// With the pair's weight F in its coefficients.
    pub departure: Vec<FittedTerm>,
    is_estimate: bool,
}

/// The two published forms of a pair's part in the reducing temperature and volume.
#[derive(Clone, Copy)]
pub enum Reducing {
    Kunz { beta_t: f64, gamma_t: f64, beta_v: f64, gamma_v: f64 },
    Lemmon { xi: f64, zeta: f64 },
}

impl PairRecord {
    /// By the two CAS numbers, in the order of the publication.
    pub fn find(first: &str, second: &str) -> Option<Self> {
        let (_, rest) = DATA.split_once(&format!("\npair {first} {second} "))?;
        let mut words = rest.lines().next()?.split(' ');
        let is_estimate = words.next()? == "estimate";
        let function = words.next()?;
        let numbers: Vec<f64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let (weight, reducing) = match numbers[..] {
            [weight, beta_t, gamma_t, beta_v, gamma_v] => {
                (weight, Reducing::Kunz { beta_t, gamma_t, beta_v, gamma_v })
            }
            [weight, xi, zeta] => (weight, Reducing::Lemmon { xi, zeta }),
            _ => return None,
        };
        let departure = if weight == 0.0 { Vec::new() } else { departure(function, weight)? };
        Some(Self { reducing, departure, is_estimate })
    }

    pub fn is_fitted(&self) -> bool {
        !self.is_estimate
    }
}

fn departure(function: &str, weight: f64) -> Option<Vec<FittedTerm>> {
    let (_, rest) = DATA.split_once(&format!("\nfunction {function}\n"))?;
    let term = |line: &str| {
        let (kind, numbers) = line.split_once(' ')?;
        let numbers: Vec<f64> =
            numbers.split(' ').map(|n| n.parse().ok()).collect::<Option<_>>()?;
        let term = FittedTerm::read(kind, &numbers)?;
        Some(FittedTerm { n: term.n * weight, ..term })
    };
    rest.lines().take_while(|line| !line.is_empty()).map(term).collect()
}
