//! A better start in a sweep or a search: when the costs change as they did last time, the
//! answer moves as it did last time.

use super::Dual;
use crate::thermo::equilibrium::vector::dot;

/// The least squared cosine between two changes of the costs that count as the same direction.
const SAME_DIRECTION: f64 = 0.99;
/// The furthest that a logarithm is moved.
const MAX_MOVE: f64 = 1.0;

#[derive(Debug, Default)]
pub struct Trend {
    /// Those of the last problem: the components, and the costs of the gases.
    components: Vec<usize>,
    costs: Vec<f64>,
    /// From the problem before that one: the change of the costs, and its answer.
    change: Vec<f64>,
    from: Vec<f64>,
}

impl Trend {
    pub fn clear(&mut self) {
        self.costs.clear();
    }
}

impl Dual {
    /// Call it after `resume`.
    pub fn follow_trend(&mut self, costs: &[f64]) {
        let mut trend = std::mem::take(&mut self.trend);
        let costs = &costs[..self.gases];
        if trend.costs.len() != costs.len() || trend.components != self.tableau.components {
            trend.components.clone_from(&self.tableau.components);
            trend.change.clear();
            trend.from.clear();
        } else {
            trend.costs.iter_mut().zip(costs).for_each(|(old, new)| *old = new - *old);
            let overlap = dot(&trend.costs, &trend.change);
            let ratio = overlap / dot(&trend.change, &trend.change);
            let is_parallel = overlap * ratio > SAME_DIRECTION * dot(&trend.costs, &trend.costs);
            self.move_on(&mut trend.from, if is_parallel { ratio } else { 0.0 });
            std::mem::swap(&mut trend.costs, &mut trend.change);
        }
        trend.costs.clear();
        trend.costs.extend(costs);
        self.trend = trend;
    }

    /// Repeats `ratio` times the move since `from`, which becomes the present place: ln(activity)
    /// of each component, and then the amount of gas.
    fn move_on(&mut self, from: &mut Vec<f64>, ratio: f64) {
        let rows = self.balances.len();
        from.resize(rows + 1, 1.0);
        for (row, from) in from[..rows].iter_mut().enumerate() {
            let here = self.ln_activities[self.tableau.components[row]];
            let further = ratio * (here - std::mem::replace(from, here));
            if further != 0.0 && further.abs() < MAX_MOVE && !self.balances[row].is_pinned {
                let room = self.first_limit(self.gases, self.tableau.row(row), further.signum());
                if room.is_none_or(|limit| limit.1 > further.abs()) {
                    self.shift(row, further);
                }
            }
        }
        let growth =
            ratio * (1.0 - std::mem::replace(&mut from[rows], self.gas_amount) / self.gas_amount);
        if growth.abs() < 0.5 * MAX_MOVE {
            self.gas_amount *= 1.0 + growth;
        }
    }
}
