//! The one number type that models are compiled for.

use num_dual::Dual2_64;

/// A value with its first two derivatives along one direction.
pub type Jet = Dual2_64;

/// Seeds x so that a function's derivatives come out as x f′ and x² f″.
pub fn scaled(x: f64) -> Jet {
    Jet::new(x, x, 0.0)
}

/// Values that do not vary along the direction.
pub fn constants(values: &[f64]) -> Vec<Jet> {
    values.iter().map(|&value| Jet::from(value)).collect()
}

/// Σ xᵢ vᵢ.
pub fn weighted(x: &[Jet], values: impl IntoIterator<Item = f64>) -> Jet {
    x.iter().zip(values).map(|(x, value)| *x * value).sum()
}
