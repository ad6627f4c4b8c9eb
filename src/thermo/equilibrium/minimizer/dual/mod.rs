//! The minimum of the Gibbs energy at one temperature, found through its convex dual.
//!
//! With element potentials λ, a species of formula a and cost g = G/RT has the activity
//! exp(a·λ − g): the mole fraction of a gas, and at most 1 for a condensed phase. For a given
//! amount of gas N, equilibrium is the maximum of b·λ − N Σ exp(a·λ − g) under those limits.
//!
//! Any mixed phase is "the gas" here, and any conserved quantity an "element".
//!
//! The balances are written in components: the condensed phases that are present, whose
//! activities are pinned to 1, and then the most abundant gases. No gas then appears in the
//! balance of a rarer one, so each balance is solved to its own precision, however small.

mod components;
mod gas_amount;
mod newton;
mod relax;
mod relist;
mod simplex;
mod trend;

use super::inventory::Inventory;
use super::matrix::Matrix;
use super::tableau::Tableau;
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::{add_scaled, exponentials, multiply};

/// Mole fractions below this are reported as zero.
pub const LEAST_FRACTION: f64 = 1e-250;
/// A balance whose terms are all below this is left alone.
const NEGLIGIBLE: f64 = 1e-260;
/// The relative error left in the balance of a main component.
const BALANCE_RTOL: f64 = 5e-13;
/// What that grows by with each unit of ln x, whose own rounding grows so.
const BALANCE_RTOL_PER_LOG: f64 = 2e-14;
/// From this relative error of a balance on, Newton's method would crawl.
const FAR_FROM_BALANCE: f64 = 0.3;
/// An earlier answer that gives a gas a higher ln x than this is no help as a start.
const WILD_LN_FRACTION: f64 = 5.0;
/// A problem is near the last one if it is solved in so many steps.
const FEW_STEPS: usize = 25;
/// Real problems take tens of steps; species that a short list forces to zero take hundreds.
const MAX_STEPS: usize = 20_000;

/// Whether the amount of gas is given, or follows from mole fractions that add up to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GasAmount {
    /// In the unit of the inventory.
    Given(f64),
    Free,
}

/// The sums over the gases in the balance of one component.
#[derive(Clone, Copy, Debug, Default)]
struct Balance {
    /// The amount of the component in the feed, b.
    supply: f64,
    /// Σ ν x.
    in_gas: f64,
    /// b/N − Σ ν x: an error, or for a pinned phase its amount over N.
    left: f64,
    /// The same sum with every term taken as positive.
    size: f64,
    is_pinned: bool,
}

#[derive(Debug)]
pub struct Dual {
    tableau: Tableau,
    gases: usize,
    /// The first column that is held.
    held_from: usize,
    species: usize,
    inventory: Inventory,
    /// a·λ − g for each column; for those of the elements, that is λ.
    ln_activities: Vec<f64>,
    fractions: Vec<f64>,
    /// N, in the unit of the inventory.
    gas_amount: f64,
    /// Whether it was given, in the last problem.
    is_amount_given: bool,
    balances: Vec<Balance>,
    /// ν x, a row for each component.
    terms: Vec<f64>,
    workspace: newton::StepBuffers,
    trend: trend::Trend,
}

impl Dual {
    pub fn new(matrix: &Matrix) -> Self {
        let tableau = matrix.counts.clone();
        let gases = matrix.pure.start;
        Self {
            gases,
            held_from: matrix.pure.end,
            species: matrix.columns.len(),
            inventory: Inventory::empty(tableau.rows()),
            ln_activities: vec![f64::NAN; tableau.width()],
            fractions: vec![0.0; gases],
            gas_amount: 1.0,
            is_amount_given: false,
            balances: vec![Balance::default(); tableau.rows()],
            terms: vec![0.0; tableau.rows() * gases],
            workspace: newton::StepBuffers::default(),
            trend: trend::Trend::default(),
            tableau,
        }
    }

    pub fn inventory(&self) -> &Inventory {
        &self.inventory
    }

    pub fn set_inventory(&mut self, inventory: Inventory) {
        self.inventory = inventory;
        self.update_supplies();
    }

    /// μ/RT of each element.
    pub fn potentials(&self) -> &[f64] {
        &self.ln_activities[self.species..]
    }

    pub fn has_answer(&self) -> bool {
        self.ln_activities.last().is_some_and(|log| !log.is_nan())
    }

    pub fn forget(&mut self) {
        self.ln_activities.fill(f64::NAN);
    }

    /// Starts from the components of the last answer and their activities, if that is possible.
    pub fn resume(&mut self, costs: &[f64]) -> bool {
        let potential = |&column: &usize| self.ln_activities[column] + costs[column];
        let mut potentials = std::mem::take(&mut self.workspace.changes);
        potentials.clear();
        potentials.extend(self.tableau.components.iter().map(potential));
        if potentials.is_empty() || !potentials.iter().all(|potential| potential.is_finite()) {
            return false;
        }
        self.ln_activities.iter_mut().zip(costs).for_each(|(value, cost)| *value = -cost);
        self.tableau.add_rows(&mut self.ln_activities, potentials.iter().copied().enumerate());
        self.workspace.changes = potentials;
        let (gases, condensed) = self.ln_activities[..self.held_from].split_at(self.gases);
        gases.iter().all(|&y| y < WILD_LN_FRACTION) && condensed.iter().all(|&y| y <= 0.0)
    }

    /// The amount of each species at equilibrium, in the unit of the inventory.
    pub fn solve(
        &mut self,
        gas: GasAmount,
        context: &Context,
    ) -> Result<Vec<f64>, EquilibriumError> {
        self.begin(gas);
        match gas {
            GasAmount::Given(amount) => self.settle_with(amount, context)?,
            GasAmount::Free => self.find_gas_amount(context)?,
        }
        Ok(self.amounts())
    }

    /// Whether a few steps reach equilibrium.
    pub fn solve_if_near(&mut self, gas: GasAmount) -> bool {
        self.begin(gas);
        let mut steps = (0..FEW_STEPS).map(|_| self.advance(gas));
        steps.find(|outcome| !matches!(outcome, Ok(false))).is_some_and(|outcome| outcome.is_ok())
    }

    fn begin(&mut self, gas: GasAmount) {
        self.is_amount_given = gas != GasAmount::Free;
        if let GasAmount::Given(amount) = gas {
            self.gas_amount = amount;
        }
        self.refresh();
    }

    fn has_gas(&self) -> bool {
        self.is_amount_given || !self.is_all_condensed()
    }

    /// Those of the last answer.
    pub fn amounts(&self) -> Vec<f64> {
        let gas_amount = if self.has_gas() { self.gas_amount } else { 0.0 };
        let amount = |&x: &f64| if x < LEAST_FRACTION { 0.0 } else { gas_amount * x };
        let mut amounts = Vec::with_capacity(self.species);
        amounts.extend(self.fractions.iter().map(amount));
        amounts.resize(self.species, 0.0);
        for (balance, &column) in self.balances.iter().zip(&self.tableau.components) {
            if balance.is_pinned && balance.size >= LEAST_FRACTION {
                let left = balance.supply - gas_amount * balance.in_gas;
                amounts[column] = if column < self.held_from { left.max(0.0) } else { left };
            }
        }
        amounts
    }

    /// Equilibrium with this amount of gas. Every step climbs the dual, so it always ends.
    fn settle_with(&mut self, gas_amount: f64, context: &Context) -> Result<(), EquilibriumError> {
        self.gas_amount = gas_amount;
        for _ in 0..MAX_STEPS {
            context.check_interrupt()?;
            if self.advance(GasAmount::Given(gas_amount))? {
                return Ok(());
            }
        }
        Err(EquilibriumError::NoConvergence)
    }

    /// Takes one step, or tells that none is needed.
    fn advance(&mut self, gas: GasAmount) -> Result<bool, EquilibriumError> {
        self.measure();
        if gas == GasAmount::Free && self.is_all_condensed() {
            return Ok(true);
        }
        let is_off = |row: usize| {
            let log = self.ln_activities[self.tableau.components[row]].abs();
            self.error(row) > BALANCE_RTOL + BALANCE_RTOL_PER_LOG * log
        };
        if self.open_rows().any(|row| self.error(row) > FAR_FROM_BALANCE) {
            self.relax()?;
        } else if self.open_rows().any(is_off) || (gas == GasAmount::Free && !self.is_gas_whole()) {
            self.newton_step(gas)?;
        } else {
            return Ok(!self.release_negative_phase());
        }
        Ok(false)
    }

    fn measure(&mut self) {
        for (row, balance) in self.balances.iter_mut().enumerate() {
            let terms = &mut self.terms[row * self.gases..(row + 1) * self.gases];
            let (net, gross) = multiply(terms, self.tableau.row(row), &self.fractions);
            let supply = balance.supply / self.gas_amount;
            balance.in_gas = net;
            balance.left = supply - balance.in_gas;
            balance.size = supply.abs() + gross;
        }
    }

    /// The balances that the gas has to meet.
    fn open_rows(&self) -> impl Iterator<Item = usize> {
        let is_open = |balance: &Balance| !balance.is_pinned && balance.size > NEGLIGIBLE;
        (0..self.balances.len()).filter(move |&row| is_open(&self.balances[row]))
    }

    fn is_held(&self, row: usize) -> bool {
        (self.held_from..self.species).contains(&self.tableau.components[row])
    }

    fn error(&self, row: usize) -> f64 {
        self.balances[row].left.abs() / self.balances[row].size
    }

    /// Raises the potential of a row's component and keeps those of the others.
    fn shift(&mut self, row: usize, by: f64) {
        add_scaled(&mut self.ln_activities, by, self.tableau.row(row));
    }

    /// The first species from column `from` on whose activity reaches 1 when each ln(activity)
    /// moves at `sign` times its rate, and how far that is.
    fn first_limit(&self, from: usize, rates: &[f64], sign: f64) -> Option<(usize, f64)> {
        let mut first = (from, f64::INFINITY);
        for (column, rate) in rates[..self.held_from].iter().enumerate().skip(from) {
            let (rate, room) = (sign * rate, -self.ln_activities[column]);
            if rate > 0.0 && room < first.1 * rate {
                first = (column, room / rate);
            }
        }
        first.1.is_finite().then_some((first.0, first.1.max(0.0)))
    }

    /// Brings the components and the mole fractions up to date after a long move.
    fn refresh(&mut self) {
        self.choose_components();
        exponentials(&mut self.fractions, &self.ln_activities);
    }
}
