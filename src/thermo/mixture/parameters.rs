//! The parameters of a model, as users give them and as a fit finds them.

use super::error::{MixtureError, Result};
use super::model::MixtureModel;
use crate::thermo::model::{PairTerms, SquareMatrix};

/// Renon and Prausnitz's usual non-randomness, AIChE J. 14, 135 (1968).
const DEFAULT_ALPHA: f64 = 0.3;
/// Even helium's kᵢⱼ stay below this; a larger one is a percentage.
const LARGEST_KIJ: f64 = 2.0;

#[derive(Clone, Debug, PartialEq)]
pub enum ParameterValue {
    Number(f64),
    /// One for each component.
    List(Vec<f64>),
    /// A row for each component.
    Matrix(Vec<Vec<f64>>),
}

/// In the order of [`MixtureModel::keys`].
#[derive(Clone, Debug)]
pub struct ModelParameters {
    model: MixtureModel,
    /// Of the components.
    count: usize,
    entries: Vec<(&'static str, ParameterValue)>,
}

impl ModelParameters {
    pub fn new(
        model: MixtureModel,
        count: usize,
        given: &[(String, ParameterValue)],
    ) -> Result<Self> {
        if let Some((name, _)) = given.iter().find(|(name, _)| !model.keys().contains(&&**name)) {
            return Err(MixtureError::UnknownParameter { model, name: name.clone() });
        }
        let entry = |&key: &&'static str| {
            let found = given.iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone());
            let usual = match key {
                "alpha" => Some(ParameterValue::Number(DEFAULT_ALPHA)),
                "kij" => Some(ParameterValue::Number(0.0)),
                _ => None,
            };
            Some((key, found.or(usual)?))
        };
        Ok(Self { model, count, entries: model.keys().iter().filter_map(entry).collect() })
    }

    /// With these values of [`MixtureModel::adjustable`] in place of any that were given.
    pub fn adjusted(&self, values: &[f64]) -> Self {
        let numbers = self.model.adjustable().iter().zip(values);
        let mut entries: Vec<_> = match (self.model, values) {
            (MixtureModel::Uniquac, &[a12, a21]) => {
                vec![("a", ParameterValue::Matrix(vec![vec![0.0, a12], vec![a21, 0.0]]))]
            }
            _ => numbers.map(|(name, value)| (*name, ParameterValue::Number(*value))).collect(),
        };
        entries.extend(self.entries.iter().filter(|entry| is_fixed(entry.0)).cloned());
        Self { entries, ..*self }
    }

    pub fn model(&self) -> MixtureModel {
        self.model
    }

    pub fn entries(&self) -> &[(&'static str, ParameterValue)] {
        &self.entries
    }

    /// Whether the model has parameters that must be given or fitted, and none of them.
    pub fn await_fit(&self) -> bool {
        !self.model.adjustable().is_empty() && self.entries.iter().all(|entry| is_fixed(entry.0))
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn set(&mut self, name: &'static str, setting: ParameterValue) {
        self.entries.push((name, setting));
    }

    fn get(&self, name: &str) -> Option<&ParameterValue> {
        self.entries.iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    fn misshapen(&self, name: &'static str, wanted: impl Into<String>) -> MixtureError {
        MixtureError::Misshapen { model: self.model, name, wanted: wanted.into() }
    }

    pub fn number(&self, name: &'static str) -> Result<f64> {
        match self.get(name) {
            Some(ParameterValue::Number(value)) => Ok(*value),
            Some(_) => Err(self.misshapen(name, "a number")),
            None => Err(MixtureError::MissingParameter { model: self.model, name }),
        }
    }

    /// The two adjustable numbers of a binary.
    pub fn pair(&self) -> Result<[f64; 2]> {
        let names = self.model.adjustable();
        if self.count != 2 {
            let what = format!("the {} model with {}", self.model, names.join(" and "));
            let advice =
                "\"nrtl\", \"wilson\" and \"uniquac\" take any number, with matrices a and b";
            return Err(MixtureError::NotBinary { what, count: self.count, advice });
        }
        Ok([self.number(names[0])?, self.number(names[1])?])
    }

    pub fn sizes(&self, name: &'static str) -> Result<&[f64]> {
        match self.get(name) {
            Some(ParameterValue::List(all))
                if all.len() == self.count && all.iter().all(|v| *v > 0.0) =>
            {
                Ok(all)
            }
            _ => Err(self.misshapen(name, format!("{} positive numbers", self.count))),
        }
    }

    /// One that is not given is zero.
    fn matrix(&self, name: &'static str) -> Result<SquareMatrix> {
        let count = self.count;
        match self.get(name) {
            None => Ok(SquareMatrix::zeros(count)),
            Some(ParameterValue::Matrix(rows))
                if rows.len() == count && rows.iter().all(|row| row.len() == count) =>
            {
                if name != "alpha" && (0..count).any(|i| rows[i][i] != 0.0) {
                    return Err(self.misshapen(name, "zero on its diagonal"));
                }
                Ok(SquareMatrix::from_fn(count, |i, j| rows[i][j]))
            }
            Some(_) => {
                Err(self.misshapen(name, format!("a matrix of {count} rows of {count} numbers")))
            }
        }
    }

    /// From the matrices, or else from a binary's two numbers, which `to_a` turns into terms.
    pub fn terms(&self, to_a: impl Fn([f64; 2]) -> Result<[f64; 2]>) -> Result<PairTerms> {
        let number = self.model.adjustable().iter().find(|name| self.has(name));
        match (self.has("a") || self.has("b"), number) {
            (true, None) => Ok(PairTerms { a: self.matrix("a")?, b: self.matrix("b")? }),
            (true, Some(name)) => Err(self.misshapen(name, "left out beside the matrices a and b")),
            (false, _) => {
                let [a12, a21] = to_a(self.pair()?)?;
                Ok(PairTerms { a: SquareMatrix::binary(a12, a21), b: SquareMatrix::zeros(2) })
            }
        }
    }

    /// One number for every pair, or a matrix that is the same in both directions.
    fn symmetric(&self, name: &'static str) -> Result<SquareMatrix> {
        let count = self.count;
        if let Some(&ParameterValue::Number(value)) = self.get(name) {
            return Ok(SquareMatrix::from_fn(count, |i, j| if i == j { 0.0 } else { value }));
        }
        let matrix = self.matrix(name)?;
        let mut pairs = (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
        match pairs.find(|&(i, j)| matrix[(i, j)] != matrix[(j, i)]) {
            Some((i, j)) => Err(self.misshapen(
                name,
                format!("symmetric, but differs for components {} and {}", i + 1, j + 1),
            )),
            None => Ok(matrix),
        }
    }

    pub fn alpha(&self) -> Result<SquareMatrix> {
        self.symmetric("alpha")
    }

    pub fn kij(&self) -> Result<SquareMatrix> {
        let kij = match self.get("kij") {
            Some(ParameterValue::Number(value)) if *value != 0.0 && self.count > 2 => {
                self.matrix("kij")?
            }
            _ => self.symmetric("kij")?,
        };
        if kij.cells().iter().any(|value| value.abs() > LARGEST_KIJ) {
            return Err(self.misshapen("kij", "from -2 to 2, and is mostly from 0 to 0.2"));
        }
        Ok(kij)
    }
}

/// Whether a fit leaves it alone.
fn is_fixed(name: &str) -> bool {
    matches!(name, "alpha" | "r" | "q")
}
