//! The species that may form, with their data laid out for evaluating all at once.

use std::sync::Arc;

use super::vector::dot;
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::species::{Interval, Properties, Species, SpeciesError};

/// So many gases are evaluated side by side.
const LANES: usize = 8;

#[derive(Debug)]
pub struct Candidates {
    /// Single phases, the gases first.
    pub species: Arc<[Species]>,
    pub gases: usize,
    /// For each species, polynomials that cover all temperatures. Empty for other models.
    fits: Vec<Vec<Interval>>,
    /// The range of each species that is a plain polynomial, and an empty one for the others.
    sure: Vec<(f64, f64)>,
    /// The gases that have no polynomials, and the solids and liquids.
    singles: Vec<usize>,
    /// The coefficients of the other gases, which hold above the first of `window` up to the second.
    blocks: Vec<[[f64; LANES]; 9]>,
    window: (f64, f64),
    /// The temperature of the fields below, K.
    t: f64,
    terms: Terms,
    /// G/RT at 1 bar. Infinite for a phase that does not exist at this temperature.
    gibbs: Vec<f64>,
    /// H/RT and Cp/R of the species that have no polynomials.
    modelled: Vec<(f64, f64)>,
}

/// What each of the nine coefficients adds to H/RT, G/RT and Cp/R.
#[derive(Debug, Default)]
struct Terms {
    h: [f64; 9],
    g: [f64; 9],
    cp: [f64; 9],
}

impl Terms {
    fn at(t: f64) -> Self {
        let ln_t = t.ln();
        let inverse = t.recip();
        let cp = [inverse * inverse, inverse, 1.0, t, t * t, t.powi(3), t.powi(4), 0.0, 0.0];
        let [over, _, _, _, t2, t3, t4, ..] = cp;
        let h = [-over, ln_t * inverse, 1.0, t / 2.0, t2 / 3.0, t3 / 4.0, t4 / 5.0, inverse, 0.0];
        let s = [-over / 2.0, -inverse, ln_t, t, t2 / 2.0, t3 / 3.0, t4 / 4.0, 0.0, 1.0];
        Self { h, g: std::array::from_fn(|term| h[term] - s[term]), cp }
    }
}

impl Candidates {
    pub fn new(mut species: Vec<Species>) -> Self {
        species.sort_by_key(|species| !species.is_gas());
        let gases = species.partition_point(Species::is_gas);
        let fits: Vec<_> = species.iter().map(|s| fits(s).unwrap_or_default()).collect();
        let sure = species.iter().zip(&fits).map(|(species, fits)| {
            if fits.is_empty() || species.is_added() {
                (f64::INFINITY, 0.0)
            } else {
                species.range()
            }
        });
        Self {
            gases,
            sure: sure.collect(),
            singles: (0..fits.len()).filter(|&at| at >= gases || fits[at].is_empty()).collect(),
            fits,
            blocks: vec![[[0.0; LANES]; 9]; gases.div_ceil(LANES)],
            window: (f64::NAN, f64::NAN),
            t: f64::NAN,
            terms: Terms::default(),
            gibbs: vec![0.0; species.len().max(gases.next_multiple_of(LANES))],
            modelled: vec![(0.0, 0.0); species.len()],
            species: species.into(),
        }
    }

    pub fn condensed(&self) -> &[Species] {
        &self.species[self.gases..]
    }

    pub fn evaluate(&mut self, t: f64, context: &Context) -> Result<(), SpeciesError> {
        if t == self.t {
            return Ok(());
        }
        self.t = f64::NAN;
        self.terms = Terms::at(t);
        if !(self.window.0 < t && t <= self.window.1) {
            self.lay_out(t);
        }
        for (block, gibbs) in self.blocks.iter().zip(self.gibbs.as_chunks_mut::<LANES>().0) {
            let mut sums = [0.0; LANES];
            for (coefficients, term) in block.iter().zip(self.terms.g) {
                for lane in 0..LANES {
                    sums[lane] += coefficients[lane] * term;
                }
            }
            *gibbs = sums;
        }
        let gases = &self.gibbs[..self.gases];
        if !dot(gases, gases).is_finite() {
            let place = gases.iter().position(|g| !(g * g).is_finite()).unwrap_or_default();
            return Err(SpeciesError::NotFinite { name: self.species[place].label(), t });
        }
        for single in 0..self.singles.len() {
            self.evaluate_single(self.singles[single], t, context)?;
        }
        self.t = t;
        Ok(())
    }

    fn lay_out(&mut self, t: f64) {
        self.window = (0.0, f64::INFINITY);
        for (place, fits) in self.fits[..self.gases].iter().enumerate() {
            let Some(at) = fits.iter().position(|fit| t <= fit.t_max) else { continue };
            let from = at.checked_sub(1).map_or(0.0, |colder| fits[colder].t_max);
            self.window = (self.window.0.max(from), self.window.1.min(fits[at].t_max));
            for (lanes, value) in self.blocks[place / LANES].iter_mut().zip(fits[at].coefficients) {
                lanes[place % LANES] = value;
            }
        }
    }

    fn evaluate_single(
        &mut self,
        place: usize,
        t: f64,
        context: &Context,
    ) -> Result<(), SpeciesError> {
        let species = &self.species[place];
        if place >= self.gases && !species.exists_at(t) {
            self.gibbs[place] = f64::INFINITY;
            return Ok(());
        }
        self.gibbs[place] = match self.fits[place].iter().find(|fit| t <= fit.t_max) {
            Some(fit) => dot(&fit.coefficients, &self.terms.g),
            None => {
                let properties = species.properties_at(t, BAR, &context.quiet())?;
                self.modelled[place] = (properties.h / (R * t), properties.cp / R);
                properties.g(t) / (R * t)
            }
        };
        match self.gibbs[place].is_finite() {
            true => Ok(()),
            false => Err(SpeciesError::NotFinite { name: species.label(), t }),
        }
    }

    /// G/RT of each species, with the gases at pressure `p`.
    pub fn write_costs(&self, p: f64, costs: &mut Vec<f64>) {
        let compression = p.ln() - BAR.ln();
        costs.clear();
        costs.extend(self.gibbs[..self.gases].iter().map(|gibbs| gibbs + compression));
        costs.extend(&self.gibbs[self.gases..self.species.len()]);
    }

    /// H/RT of a species that exists at the evaluated temperature.
    #[inline]
    pub fn enthalpy(&self, place: usize) -> f64 {
        self.of_fit(place, &self.terms.h).unwrap_or_else(|| self.modelled[place].0)
    }

    /// Its Cp/R.
    pub fn heat_capacity(&self, place: usize) -> f64 {
        self.of_fit(place, &self.terms.cp).unwrap_or_else(|| self.modelled[place].1)
    }

    #[inline]
    fn of_fit(&self, place: usize, terms: &[f64; 9]) -> Option<f64> {
        let fit = self.fits[place].iter().find(|fit| self.t <= fit.t_max)?;
        Some(dot(&fit.coefficients[..8], &terms[..8]))
    }

    /// Whether a species is known to have no warning to give at `t`.
    pub fn is_sure(&self, place: usize, t: f64) -> bool {
        let (low, high) = self.sure[place];
        low <= t && t <= high
    }
}

/// The intervals of a species at 1 bar, with one of constant Cp beyond each limit of its range.
fn fits(species: &Species) -> Option<Vec<Interval>> {
    let (low, high) = species.range();
    let mut fits = species.intervals()?;
    if species.is_gas() && species.p_ref() != BAR {
        let to_one_bar = (BAR / species.p_ref()).ln();
        fits.iter_mut().for_each(|fit| fit.coefficients[8] -= to_one_bar);
    }
    let beyond = |limit: f64, fits: &[Interval]| {
        let fit = fits.iter().find(|fit| limit <= fit.t_max).or(fits.last())?;
        let Properties { cp, h, s } = fit.properties(limit);
        Some(Interval::maier_kelley(limit, h, s, [cp, 0.0, 0.0, 0.0]))
    };
    let below = beyond(low, &fits)?;
    let above = beyond(high, &fits)?;
    fits.last_mut()?.t_max = high;
    fits.iter_mut().for_each(|fit| fit.t_max = fit.t_max.min(high));
    if low > 0.0 {
        fits.insert(0, Interval { t_max: low, ..below });
    }
    fits.push(above);
    Some(fits)
}
