//! Changes the columns that are worked on, and keeps the answer.

use super::Dual;
use crate::thermo::equilibrium::minimizer::matrix::Matrix;

impl Dual {
    /// The columns of the species that the balances are written in.
    pub fn components(&self) -> impl Iterator<Item = usize> {
        self.tableau.components.iter().copied().filter(|&column| column < self.species)
    }

    /// ln of the mole fraction that would be as much as all the terms of some balance.
    pub fn ln_smallest_balance(&self) -> f64 {
        self.balances.iter().map(|balance| balance.size).fold(1.0, f64::min).ln()
    }

    /// `from` and `to` are places of the matrix, in order. Both hold the components and all
    /// places that are not mixed. `logs` has ln(activity) of every place.
    pub fn relist(&mut self, matrix: &Matrix, from: &[usize], to: &[usize], logs: &[f64]) {
        let moved = |&column: &usize| match from.get(column) {
            Some(place) => to.partition_point(|other| other < place),
            None => column - from.len() + to.len(),
        };
        let components: Vec<usize> = self.tableau.components.iter().map(moved).collect();
        let mut ln_activities = Vec::with_capacity(to.len() + components.len());
        ln_activities.extend(to.iter().map(|&place| logs[place]));
        ln_activities.extend(self.potentials());
        for (&new, &old) in components.iter().zip(&self.tableau.components) {
            ln_activities[new] = self.ln_activities[old];
        }
        self.ln_activities = ln_activities;
        self.tableau = self.tableau.relisted(&matrix.counts, to, components);
        self.gases = self.gases + to.len() - from.len();
        self.held_from = self.held_from + to.len() - from.len();
        self.species = to.len();
        self.fractions.resize(self.gases, 0.0);
        self.terms.resize(self.balances.len() * self.gases, 0.0);
        self.trend.clear();
        self.refresh();
        self.measure();
    }
}
