//! Far from equilibrium: meets one balance at a time, in logarithms, so that a step may span
//! hundreds of decades.

use super::Dual;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::LN_UNDERFLOW;

/// A balance is met well enough when the logarithms of its sides are this close.
const LN_TOLERANCE: f64 = 0.05;
/// A term this far below the largest of its side, in logarithms, adds nothing.
const LN_INSIGNIFICANT: f64 = -12.0;
const LEAST_SLOPE: f64 = 1e-2;
/// After this many tries, every other one bisects.
const NEWTON_TRIES: usize = 6;
const MAX_TRIES: usize = 100;

/// weight · exp(log + rate · distance).
#[derive(Clone, Copy)]
struct Term {
    weight: f64,
    log: f64,
    rate: f64,
}

/// The terms that grow with the potential of a component, and those that they must equal.
struct Sides([Vec<Term>; 2]);

impl Dual {
    pub(super) fn relax(&mut self) -> Result<(), EquilibriumError> {
        let mut sides = Sides(std::array::from_fn(|_| Vec::with_capacity(self.gases + 1)));
        for row in 0..self.balances.len() {
            if !self.balances[row].is_pinned {
                self.gather(row, &mut sides);
                self.relax_row(row, &sides)?;
            }
        }
        self.refresh();
        Ok(())
    }

    fn gather(&self, row: usize, Sides(sides): &mut Sides) {
        sides.iter_mut().for_each(Vec::clear);
        for (&log, &rate) in self.ln_activities[..self.gases].iter().zip(self.tableau.row(row)) {
            if rate != 0.0 {
                sides[usize::from(rate < 0.0)].push(Term { weight: rate.abs(), log, rate });
            }
        }
        let supply = self.balances[row].supply / self.gas_amount;
        if supply != 0.0 {
            let term = Term { weight: 1.0, log: supply.abs().ln(), rate: 0.0 };
            sides[usize::from(supply > 0.0)].push(term);
        }
    }

    /// Moves one potential until its balance is met or a condensed phase appears.
    fn relax_row(&mut self, row: usize, sides: &Sides) -> Result<(), EquilibriumError> {
        let (mut excess, mut slope) = sides.ln_ratio(0.0);
        if excess.abs() < LN_TOLERANCE {
            return Ok(());
        }
        let sign = -excess.signum();
        let limit = self.first_limit(self.gases, self.tableau.row(row), sign);
        let (mut short, mut distance, mut long) = (0.0, 0.0, f64::INFINITY);
        for tries in 0..MAX_TRIES {
            distance -= sign * excess / slope.max(LEAST_SLOPE);
            let is_slow = tries > NEWTON_TRIES && tries % 2 == 1 && long.is_finite();
            if is_slow || distance <= short || distance >= long {
                distance = 0.5 * (short + long);
            }
            distance = limit.map_or(distance, |limit| distance.min(limit.1));
            (excess, slope) = sides.ln_ratio(sign * distance);
            let is_short = sign * excess < 0.0;
            let appearing = limit.filter(|limit| is_short && distance == limit.1);
            if appearing.is_some() || excess.abs() < LN_TOLERANCE {
                self.shift(row, sign * distance);
                appearing.into_iter().for_each(|(column, _)| self.pin(row, column));
                self.choose_components();
                return Ok(());
            }
            *(if is_short { &mut short } else { &mut long }) = distance;
        }
        Err(EquilibriumError::NoConvergence)
    }
}

impl Sides {
    /// The logarithm of the ratio of the sides after a move, and its slope.
    /// Against an empty side, the other one has to vanish.
    fn ln_ratio(&self, distance: f64) -> (f64, f64) {
        match self.0.each_ref().map(|terms| ln_sum(terms, distance)) {
            [Some(over), Some(under)] => (over.0 - under.0, over.1 - under.1),
            [Some(over), None] => ((over.0 - LN_UNDERFLOW).max(0.0), over.1),
            [None, Some(under)] => ((LN_UNDERFLOW - under.0).min(0.0), -under.1),
            [None, None] => (0.0, 0.0),
        }
    }
}

/// The logarithm of a sum of terms, and its slope.
fn ln_sum(terms: &[Term], distance: f64) -> Option<(f64, f64)> {
    let log_of = |term: &Term| term.log + term.rate * distance;
    let largest = terms.iter().map(log_of).reduce(|a, b| if b > a { b } else { a })?;
    let (mut sum, mut slope) = (0.0, 0.0);
    for term in terms {
        let log = log_of(term) - largest;
        if log > LN_INSIGNIFICANT {
            let value = term.weight * log.exp();
            sum += value;
            slope += value * term.rate;
        }
    }
    Some((largest + sum.ln(), slope / sum))
}
