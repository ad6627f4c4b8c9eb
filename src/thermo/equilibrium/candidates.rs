//! The species that may form, with their data laid out for evaluating all at once.

use std::sync::Arc;

use super::vector::dot;
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::formula::Element;
use crate::thermo::species::{Interval, Properties, Species, SpeciesError};

#[derive(Debug)]
pub struct Candidates {
    pub elements: Vec<Element>,
    /// Single phases, the gases first.
    pub species: Arc<[Species]>,
    pub gases: usize,
    /// For each species, polynomials that cover all temperatures. Empty for other models.
    fits: Vec<Vec<Interval>>,
    /// ln(1 bar / reference pressure) of each gas.
    to_one_bar: Vec<f64>,
    /// The temperature of the two lists below, K.
    t: f64,
    /// H/RT. Infinite for a phase that does not exist at this temperature.
    pub enthalpies: Vec<f64>,
    /// S/R at 1 bar.
    pub entropies: Vec<f64>,
}

impl Candidates {
    pub fn new(elements: Vec<Element>, mut species: Vec<Species>) -> Self {
        species.sort_by_key(|species| !species.is_gas());
        let to_one_bar = |s: &Species| if s.is_gas() { (BAR / s.p_ref()).ln() } else { 0.0 };
        Self {
            gases: species.partition_point(Species::is_gas),
            fits: species.iter().map(|species| fits(species).unwrap_or_default()).collect(),
            to_one_bar: species.iter().map(to_one_bar).collect(),
            t: f64::NAN,
            enthalpies: vec![0.0; species.len()],
            entropies: vec![0.0; species.len()],
            species: species.into(),
            elements,
        }
    }

    pub fn condensed(&self) -> &[Species] {
        &self.species[self.gases..]
    }

    /// The species that are not polynomials, whose models may have warnings of their own.
    pub fn is_modelled(&self, place: usize) -> bool {
        self.fits[place].is_empty()
    }

    pub fn evaluate(&mut self, t: f64, context: &Context) -> Result<(), SpeciesError> {
        if t == self.t {
            return Ok(());
        }
        self.t = f64::NAN;
        let (h_terms, s_terms) = terms(t);
        for (place, species) in self.species.iter().enumerate() {
            if place >= self.gases && !species.exists_at(t) {
                (self.enthalpies[place], self.entropies[place]) = (f64::INFINITY, 0.0);
                continue;
            }
            let (h, s) = match self.fits[place].iter().find(|fit| t <= fit.t_max) {
                Some(fit) => (dot(&fit.coefficients, &h_terms), dot(&fit.coefficients, &s_terms)),
                None => reduced(species.properties(t, &context.quiet())?, t),
            };
            if !(h - s).is_finite() {
                return Err(SpeciesError::NotFinite { name: species.label(), t });
            }
            (self.enthalpies[place], self.entropies[place]) = (h, s - self.to_one_bar[place]);
        }
        self.t = t;
        Ok(())
    }

    /// G/RT of each species, with the gases at pressure `p`.
    pub fn costs(&self, p: f64) -> Vec<f64> {
        let mut costs = Vec::with_capacity(self.species.len());
        costs.extend(self.enthalpies.iter().zip(&self.entropies).map(|(h, s)| h - s));
        let compression = p.ln() - BAR.ln();
        costs[..self.gases].iter_mut().for_each(|cost| *cost += compression);
        costs
    }
}

fn reduced(properties: Properties, t: f64) -> (f64, f64) {
    (properties.h / (R * t), properties.s / R)
}

/// What each of the nine coefficients adds to H/RT and to S/R.
fn terms(t: f64) -> ([f64; 9], [f64; 9]) {
    let terms: [(f64, f64); 9] = std::array::from_fn(|term| {
        let coefficients = std::array::from_fn(|place| f64::from(place == term));
        reduced(Interval { t_min: t, t_max: t, coefficients }.properties(t), t)
    });
    (terms.map(|term| term.0), terms.map(|term| term.1))
}

/// The intervals of a species, with one of constant Cp beyond each limit of its range.
fn fits(species: &Species) -> Option<Vec<Interval>> {
    let (low, high) = species.range();
    let mut fits = species.intervals()?;
    let beyond = |limit: f64, fits: &[Interval]| {
        let fit = fits.iter().find(|fit| limit <= fit.t_max).or(fits.last())?;
        let Properties { cp, h, s } = fit.properties(limit);
        Some(Interval::maier_kelley(limit, h, s, [cp, 0.0, 0.0, 0.0]))
    };
    let (below, above) = (beyond(low, &fits)?, beyond(high, &fits)?);
    fits.last_mut()?.t_max = high;
    fits.iter_mut().for_each(|fit| fit.t_max = fit.t_max.min(high));
    if low > 0.0 {
        fits.insert(0, Interval { t_max: low, ..below });
    }
    fits.push(above);
    Some(fits)
}
