//! Measured bubble points, and how far a model lies from them.

use crate::thermo::flash::Split;

#[derive(Clone, Debug, PartialEq)]
pub struct Measurement {
    /// Counted from 1, for messages.
    pub row: usize,
    pub t: f64,
    pub p: f64,
    pub x: Vec<f64>,
    pub y: Option<Vec<f64>>,
}

/// Each measurement with the bubble point at its T and x. Never empty.
#[derive(Clone, Debug)]
pub struct Comparison(pub Vec<(Measurement, Split)>);

impl Comparison {
    /// P(model)/P(measured) − 1 at each point.
    fn relative_errors(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|(point, model)| model.p / point.p - 1.0)
    }

    /// The mean of |ΔP|, in Pa.
    pub fn mean_p(&self) -> f64 {
        self.mean(self.0.iter().map(|(point, model)| (model.p - point.p).abs()))
    }

    pub fn mean_p_relative(&self) -> f64 {
        self.mean(self.relative_errors().map(f64::abs))
    }

    pub fn rms(&self) -> f64 {
        self.mean(self.relative_errors().map(|error| error * error)).sqrt()
    }

    /// The mean of |Δy| over all components and the points whose vapour was measured.
    pub fn mean_y(&self) -> Option<f64> {
        let measured = self.0.iter().filter_map(|(point, model)| Some((point.y.as_ref()?, model)));
        let pairs = measured.flat_map(|(y, model)| y.iter().zip(&model.phases[0].x));
        let misses: Vec<f64> = pairs.map(|(measured, model)| (model - measured).abs()).collect();
        (!misses.is_empty()).then(|| misses.iter().sum::<f64>() / misses.len() as f64)
    }

    fn mean(&self, values: impl Iterator<Item = f64>) -> f64 {
        values.sum::<f64>() / self.0.len() as f64
    }
}
