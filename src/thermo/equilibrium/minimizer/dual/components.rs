//! Which species the balances are written in: the phases that are present, then the most
//! abundant gases.

use super::{BALANCE_RTOL, Balance, Dual, NEGLIGIBLE};

/// A gas replaces a component when its ln x is higher by this much.
const EXCHANGE_MARGIN: f64 = 0.5;

impl Dual {
    /// Unpins the phase with the most negative amount, if there is one.
    pub(super) fn release_negative_phase(&mut self) -> bool {
        let is_negative =
            |b: &Balance| b.is_pinned && b.left < -NEGLIGIBLE.max(BALANCE_RTOL * b.size);
        let rows = self.balances.iter().enumerate();
        let negative = rows.filter(|&(row, balance)| is_negative(balance) && !self.is_held(row));
        let Some((row, _)) = negative.min_by(|a, b| a.1.left.total_cmp(&b.1.left)) else {
            return false;
        };
        self.balances[row].is_pinned = false;
        self.choose_components();
        true
    }

    /// Makes a species whose activity has reached 1 a component that stays at 1.
    pub(super) fn pin(&mut self, row: usize, column: usize) {
        self.tableau.exchange(row, column);
        self.ln_activities[column] = 0.0;
        self.balances[row].is_pinned = true;
        self.update_supplies();
    }

    /// Exchanges components until no gas appears in the balance of a rarer one.
    pub(super) fn choose_components(&mut self) {
        let mut has_changed = false;
        while let Some((row, gas)) = self.better_component() {
            self.tableau.exchange(row, gas);
            has_changed = true;
        }
        if has_changed {
            self.update_supplies();
        }
    }

    /// The most abundant gas that should be a component, with the row that it should take.
    fn better_component(&self) -> Option<(usize, usize)> {
        let unpinned = || (0..self.balances.len()).filter(|&row| !self.balances[row].is_pinned);
        let rarest = unpinned().map(|row| self.abundance(row)).fold(f64::INFINITY, f64::min);
        let (mut best, mut highest) = (None, rarest + EXCHANGE_MARGIN);
        for (gas, &ln_fraction) in self.ln_activities[..self.gases].iter().enumerate() {
            if ln_fraction > highest
                && let Some(row) = self.rarest_row_of(gas, unpinned())
                && ln_fraction > self.abundance(row) + EXCHANGE_MARGIN
            {
                (best, highest) = (Some((row, gas)), ln_fraction);
            }
        }
        best
    }

    /// Of the balances in which a species appears, that with the rarest component.
    pub(super) fn rarest_row_of(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        let rows = rows.filter(|&row| self.tableau.row(row)[column] != 0.0);
        rows.min_by(|&a, &b| self.abundance(a).total_cmp(&self.abundance(b)))
    }

    /// ln x of a row's component.
    pub(super) fn abundance(&self, row: usize) -> f64 {
        let column = self.tableau.components[row];
        if column < self.gases { self.ln_activities[column] } else { f64::NEG_INFINITY }
    }

    pub(super) fn update_supplies(&mut self) {
        for (row, balance) in self.balances.iter_mut().enumerate() {
            balance.supply = self.inventory.of_component(self.tableau.per_element(row));
        }
    }
}
