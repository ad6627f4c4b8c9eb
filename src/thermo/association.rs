//! The chemical theory of a pure hydrogen-bonded fluid: chains grow by P(i−1) + P₁ ⇌ P(i).
//!
//! The true mole fractions are Xᵢ = κ₂ ⋯ κᵢ X₁ⁱ with ΣXᵢ = 1 (Aghamiri, Modarress, Mansoori and
//! Touba, "A simple mixture model for hydrogen-bonded fluids based on chemical theory").

use crate::numeric::{NumericError, brief, root_between};

/// Every chain up to the limit is kept in memory.
const MAX_LIMIT: usize = 100_000;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum AssociationError {
    #[error("an association constant cannot be {}\nκ is zero or positive", brief(*.0))]
    Constant(f64),
    #[error(
        "the longest chain must have 1 to {MAX_LIMIT} molecules\n\
         association(κ) has chains of every length"
    )]
    Limit,
    #[error("a chain cannot have a length of {}\n{}", brief(*.0), .1)]
    Length(f64, &'static str),
    #[error(
        "the continuous distribution needs one positive κ for every step\n\
         use association(κ) or association(κ, limit); .x(i) gives the share of whole chains"
    )]
    NotContinuous,
    #[error(
        "γ is defined for chains without a limit, and positive constants\n\
         write association(κ).gamma(κ_critical)"
    )]
    NoGamma,
    #[error(transparent)]
    Numeric(#[from] NumericError),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Association {
    Unlimited {
        kappa: f64,
    },
    /// `constants` are κ₂, κ₃, …, and `fractions` are X₁, X₂, ….
    Finite {
        constants: Vec<f64>,
        fractions: Vec<f64>,
    },
}

impl Association {
    pub fn unlimited(kappa: f64) -> Result<Self, AssociationError> {
        Ok(Self::Unlimited { kappa: checked(kappa)? })
    }

    /// Equal constants, up to chains of `limit` molecules.
    pub fn limited(kappa: f64, limit: usize) -> Result<Self, AssociationError> {
        match limit {
            1..=MAX_LIMIT => Self::stepwise(vec![checked(kappa)?; limit - 1]),
            _ => Err(AssociationError::Limit),
        }
    }

    /// Solved for ln X₁, since the products of the constants soon leave the range of a float.
    pub fn stepwise(constants: Vec<f64>) -> Result<Self, AssociationError> {
        if constants.len() >= MAX_LIMIT {
            return Err(AssociationError::Limit);
        }
        let steps = constants.iter().map(|&kappa| Ok(checked(kappa)?.ln()));
        let steps = steps.collect::<Result<Vec<f64>, AssociationError>>()?;
        let ln_fractions = |ln_x1: f64| {
            let longer = steps.iter().scan(ln_x1, move |ln_x, step| {
                *ln_x += step + ln_x1;
                Some(*ln_x)
            });
            std::iter::once(ln_x1).chain(longer).collect::<Vec<f64>>()
        };
        // No chain is more plentiful than in the unlimited case with the largest constant.
        let lowest = -constants.iter().copied().fold(0.0, f64::max).ln_1p() - 1.0;
        let ln_total = |ln_x1| Ok::<_, NumericError>(ln_sum_exp(&ln_fractions(ln_x1)));
        let ln_x = ln_fractions(root_between(ln_total, lowest, 0.0)?);
        let rounding = ln_sum_exp(&ln_x);
        let fractions = ln_x.iter().map(|ln_x| (ln_x - rounding).exp()).collect();
        Ok(Self::Finite { constants, fractions })
    }

    /// The true mole fraction of the chain of `length` molecules.
    pub fn fraction(&self, length: f64) -> Result<f64, AssociationError> {
        if length < 1.0 || length.fract() != 0.0 {
            let advice = "x(1) is the monomer and x(2) the dimer; .distribution(I) takes any I";
            return Err(AssociationError::Length(length, advice));
        }
        Ok(match self {
            Self::Unlimited { kappa } if length == 1.0 => 1.0 / (1.0 + kappa),
            Self::Unlimited { kappa } => ((length - 1.0) * ln_ratio(*kappa)).exp() / (1.0 + kappa),
            Self::Finite { fractions, .. } => *fractions.get(length as usize - 1).unwrap_or(&0.0),
        })
    }

    /// The mean chain length, Σ i Xᵢ.
    pub fn size(&self) -> f64 {
        match self {
            Self::Unlimited { kappa } => 1.0 + kappa,
            Self::Finite { fractions, .. } => {
                fractions.iter().zip(1..).map(|(x, length)| x * f64::from(length)).sum()
            }
        }
    }

    /// χ(I) = −ln r · r^I with r = Xᵢ₊₁/Xᵢ, cut off at the limit and scaled to an area of 1.
    /// Its integral from i − 1 to i is Xᵢ.
    pub fn distribution(&self, length: f64) -> Result<f64, AssociationError> {
        if length < 0.0 {
            return Err(AssociationError::Length(length, "the distribution starts at 0"));
        }
        let (ln_r, limit) = match self {
            Self::Unlimited { kappa } => (ln_ratio(*kappa), f64::INFINITY),
            Self::Finite { constants, fractions } => match constants.split_first() {
                Some((kappa, rest)) if rest.iter().all(|other| other == kappa) => {
                    ((kappa * fractions[0]).ln(), fractions.len() as f64)
                }
                _ => return Err(AssociationError::NotContinuous),
            },
        };
        // Counting from the denser end keeps every exponent negative.
        let (decay, distance) = if ln_r > 0.0 { (ln_r, limit - length) } else { (-ln_r, length) };
        match decay {
            f64::INFINITY => Err(AssociationError::NotContinuous),
            _ if length > limit => Ok(0.0),
            0.0 => Ok(1.0 / limit),
            _ => Ok(decay * (-decay * distance).exp() / -(-decay * limit).exp_m1()),
        }
    }

    /// γ = ln r(Tc, Pc)/ln r(T, P), whose cube scales the van der Waals covolume.
    pub fn gamma(&self, critical_kappa: f64) -> Result<f64, AssociationError> {
        match (self, checked(critical_kappa)?) {
            (&Self::Unlimited { kappa }, critical) if kappa > 0.0 && critical > 0.0 => {
                Ok(ln_ratio(critical) / ln_ratio(kappa))
            }
            _ => Err(AssociationError::NoGamma),
        }
    }
}

fn checked(kappa: f64) -> Result<f64, AssociationError> {
    match kappa.is_finite() && kappa >= 0.0 {
        true => Ok(kappa.abs()),
        false => Err(AssociationError::Constant(kappa)),
    }
}

/// ln r = ln(κ/(1 + κ)), with all its digits for a large κ.
fn ln_ratio(kappa: f64) -> f64 {
    -kappa.recip().ln_1p()
}

/// ln Σ exp(vᵢ), without overflow.
pub(super) fn ln_sum_exp(values: &[f64]) -> f64 {
    let top = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    top + values.iter().map(|value| (value - top).exp()).sum::<f64>().ln()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::integrate;

    fn assert_close(got: f64, wanted: f64) {
        assert!((got / wanted - 1.0).abs() < 1e-9, "{got} is not {wanted}");
    }

    #[test]
    fn dimers_follow_the_quadratic() {
        for kappa in [1e-12, 0.3, 3.0, 1e8, 1e300] {
            let monomer = 2.0 / ((1.0_f64 + 4.0 * kappa).sqrt() + 1.0);
            let dimers = Association::stepwise(vec![kappa]).unwrap();
            assert_close(dimers.fraction(1.0).unwrap(), monomer);
            assert_close(dimers.fraction(2.0).unwrap(), kappa * monomer * monomer);
            assert_eq!(dimers.fraction(3.0), Ok(0.0));
        }
    }

    #[test]
    fn a_distant_limit_changes_nothing() {
        let (long, unlimited) = (Association::limited(4.0, 2000), Association::unlimited(4.0));
        for chains in [long.unwrap(), unlimited.unwrap()] {
            assert_close(chains.size(), 5.0);
            assert_close(chains.fraction(3.0).unwrap(), 0.128);
            assert_close(chains.distribution(2.0).unwrap(), -0.8_f64.ln() * 0.64);
        }
    }

    #[test]
    fn the_distribution_integrates_to_the_fractions() {
        let limited = [0.5, 5.0, 40.0].map(|kappa| Association::limited(kappa, 5));
        for chains in limited.into_iter().chain([Association::unlimited(2.5)]) {
            let chains = chains.unwrap();
            let area = integrate(|length| chains.distribution(length), 2.0, 3.0).unwrap();
            assert_close(area, chains.fraction(3.0).unwrap());
        }
    }

    #[test]
    fn a_zero_constant_ends_the_chain() {
        assert_eq!(Association::unlimited(0.0).unwrap().fraction(2.0), Ok(0.0));
        assert_close(Association::stepwise(vec![2.0, 0.0, 9.0]).unwrap().size(), 1.5);
    }

    #[test]
    fn gamma_is_a_ratio_of_logarithms() {
        let gamma = Association::unlimited(4.0).unwrap().gamma(1.0).unwrap();
        assert_close(gamma, 0.5_f64.ln() / 0.8_f64.ln());
    }
}
