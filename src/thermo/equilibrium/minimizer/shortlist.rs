//! Most species of a large gas are too rare to affect any balance. The solver works on the
//! others, and the rare ones follow from its potentials. The check covers them all.

use super::Minimizer;
use super::dual::GasAmount;
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;

/// Fewer mixed columns than this are all kept.
const LONG_LIST: usize = 48;
/// A column has to be listed from this far below the smallest balance, in logarithms. It is
/// listed from further down, so that the list serves the next problems too.
const LN_FELT: f64 = -27.0;
const LN_LISTED: f64 = -31.0;
/// A list is cut when it is longer than needed by this factor.
const SLACK: f64 = 1.15;

impl Minimizer {
    /// The amounts of the listed columns and ln(activity) of all, for the costs that are set.
    pub(super) fn settle_listed(
        &mut self,
        gas: GasAmount,
        context: &Context,
    ) -> Result<(Vec<f64>, Vec<f64>), EquilibriumError> {
        for _ in 0..2 {
            if self.listed.len() == self.matrix.columns.len() {
                break;
            }
            self.listed_costs.clear();
            self.listed_costs.extend(self.listed.iter().map(|&place| self.costs[place]));
            self.listed_costs.resize(self.listed.len() + self.matrix.rows.len(), 0.0);
            if !self.dual.resume(&self.listed_costs) {
                break;
            }
            self.dual.follow_trend(&self.listed_costs);
            if !self.dual.solve_if_near(gas) {
                break;
            }
            let logs = self.ln_activities();
            let felt = self.dual.ln_smallest_balance() + LN_FELT;
            let in_list = self.listed.iter().filter(|&&place| logs[place] > felt).count();
            if count_above(&logs, felt) == in_list {
                return Ok((self.dual.amounts(), logs));
            }
            self.list_what_matters(&logs);
        }
        self.list_all();
        let amounts = self.settle(gas, context)?;
        Ok((amounts, self.ln_activities()))
    }

    /// Prepares for the next problem, after an answer with these ln(activity).
    pub(super) fn shorten_list(&mut self, logs: &[f64]) {
        let mixed = self.matrix.pure.start;
        if mixed < LONG_LIST || self.matrix.mixtures.len() > 1 {
            return;
        }
        let wanted = count_above(&logs[..mixed], self.dual.ln_smallest_balance() + LN_LISTED);
        let listed = self.listed.len() - (logs.len() - mixed);
        if listed as f64 > SLACK * (wanted + self.matrix.rows.len()) as f64 {
            self.list_what_matters(logs);
        }
    }

    fn list_what_matters(&mut self, logs: &[f64]) {
        let least = self.dual.ln_smallest_balance() + LN_LISTED;
        let components: Vec<usize> = self.dual.components().map(|at| self.listed[at]).collect();
        let matters = |&place: &usize| {
            logs[place] > least || place >= self.matrix.pure.start || components.contains(&place)
        };
        let listed: Vec<usize> = (0..logs.len()).filter(matters).collect();
        self.dual.relist(&self.matrix, &self.listed, &listed, logs);
        self.listed = listed;
    }

    fn list_all(&mut self) {
        if self.listed.len() < self.matrix.columns.len() {
            let all: Vec<usize> = (0..self.matrix.columns.len()).collect();
            self.dual.relist(&self.matrix, &self.listed, &all, &vec![f64::NEG_INFINITY; all.len()]);
            self.dual.forget();
            self.listed = all;
        }
    }
}

fn count_above(logs: &[f64], least: f64) -> usize {
    logs.iter().map(|&log| usize::from(log > least)).sum()
}
