//! One set of substances, prepared for the minimizer. Each answer is the start for the next.
//!
//! Water and the solutes are one mixed phase, so hydrates take their water from it. A cost's
//! shift turns its mole fraction into an activity. The textbook's ideal solution instead has a
//! fixed kilogram of water at activity 1.

use std::f64::consts::LN_10;
use std::rc::Rc;

use super::activity::{Medium, Workspace};
use super::contents::Contents;
use super::portion::Portion;
use super::solvent::MOLAR_MASS;
use super::{Setup, Solution, WaterError};
use crate::thermo::Context;
use crate::thermo::constants::BAR;
use crate::thermo::equilibrium::{Conserved, Minimizer, Minimum, Residence, Size};
use crate::thermo::solute::{Component, Parts};

const WATER: usize = 0;
/// With less water than this for each solute particle, the shifts grow no further.
const LEAST_WATER: f64 = 1e-3;

#[derive(Debug)]
pub struct Beaker {
    pub portions: Vec<Portion>,
    contents: Rc<Contents>,
    minimizer: Minimizer,
    /// The counts of each portion, and last of water.
    fed_counts: Vec<Vec<f64>>,
    /// The temperature that `standard_costs` are for, K.
    t: f64,
    standard_costs: Vec<f64>,
    shifts: Vec<f64>,
    workspace: Workspace,
}

impl Beaker {
    pub fn new(portions: Vec<Portion>, contents: Contents, setup: &Setup) -> Self {
        let mut counts: Vec<_> =
            contents.columns.iter().map(|c| contents.counts(&c.parts)).collect();
        // A held pH is a reservoir of protons.
        counts.extend(setup.ph.map(|_| contents.counts(&Parts::one(Component::PROTON))));
        let residence = |column: usize| match column {
            WATER if setup.is_ideal => Residence::Held,
            _ if column < contents.solids.start => Residence::Mixture(0),
            _ if column < contents.solids.end => Residence::Pure,
            _ => Residence::Held,
        };
        let residences: Vec<Residence> = (0..counts.len()).map(residence).collect();
        let name =
            |&row: &Component| Conserved::Named(contents.chemistry.component(row).name.into());
        let rows = contents.rows.iter().map(name).collect();
        let mut fed_counts: Vec<_> = portions.iter().map(|p| contents.counts(&p.parts)).collect();
        fed_counts.push(counts[WATER].clone());
        Self {
            minimizer: Minimizer::new(rows, &residences, |row, column| counts[column][row]),
            portions,
            contents: Rc::new(contents),
            fed_counts,
            t: f64::NAN,
            standard_costs: Vec::new(),
            shifts: Vec::new(),
            workspace: Workspace::default(),
        }
    }

    /// The equilibrium of these amounts of the portions, in mol, with 1 kg of water.
    pub fn solve(
        &mut self,
        amounts: &[f64],
        t: f64,
        setup: &Setup,
        context: &Context,
    ) -> Result<Solution, WaterError> {
        let costs = self.costs(t, setup, context)?;
        let fed = amounts.iter().copied().chain([1.0 / MOLAR_MASS]);
        self.minimizer.feed_with(fed, |row, portion| self.fed_counts[portion][row])?;
        let minimum = match setup.is_ideal {
            true => self.minimizer.solve(&costs, &[Size::Given(1.0)], context)?,
            false => self.real_minimum(&costs, context)?,
        };
        let water = if setup.is_ideal { 1.0 } else { minimum.amounts[WATER] * MOLAR_MASS };
        if water <= 0.0 {
            return Err(WaterError::Dry);
        }
        let molalities: Vec<f64> =
            minimum.amounts[self.contents.solutes()].iter().map(|n| n / water).collect();
        let medium = self.contents.activity.evaluate(&molalities, t, &mut self.workspace);
        let ln_activity =
            |(column, log): (usize, &f64)| log + self.shifts.get(column).unwrap_or(&0.0);
        let ln_activities = minimum.ln_activities.iter().enumerate().map(ln_activity).collect();
        let Minimum { amounts, potentials, .. } = minimum;
        let contents = self.contents.clone();
        Ok(Solution { t, water, medium, contents, amounts, molalities, ln_activities, potentials })
    }

    fn costs(&mut self, t: f64, setup: &Setup, context: &Context) -> Result<Vec<f64>, WaterError> {
        if t != self.t {
            // Only the constituents that turn out to matter may warn.
            let quiet = context.quiet();
            self.t = f64::NAN;
            self.standard_costs.clear();
            for column in &self.contents.columns {
                let given = self.contents.chemistry.shift(column);
                self.standard_costs.push(column.standard_cost(t, &quiet)? + given);
            }
            self.t = t;
        }
        let mut costs = self.standard_costs.clone();
        for (cost, (_, pressure)) in costs[self.contents.gases()].iter_mut().zip(&setup.gases) {
            *cost += (pressure / BAR).ln();
        }
        costs.extend(setup.ph.map(|ph| self.standard_costs[1] - ph * LN_10));
        Ok(costs)
    }

    fn real_minimum(&mut self, costs: &[f64], context: &Context) -> Result<Minimum, WaterError> {
        let is_warm = !self.shifts.is_empty();
        let mut outcome = self.iterate(costs, context);
        if is_warm && outcome.as_ref().is_err_and(|e| !matches!(e, WaterError::Interrupted(_))) {
            outcome = self.iterate(costs, context);
        }
        outcome
    }

    /// After a failure, the next attempt starts from the dilute solution.
    fn iterate(&mut self, costs: &[f64], context: &Context) -> Result<Minimum, WaterError> {
        let Self { minimizer, contents, workspace, t, .. } = self;
        let mut shifts = std::mem::take(&mut self.shifts);
        if shifts.is_empty() {
            shifts.resize(costs.len(), 0.0);
            shifts[contents.solutes()].fill(-MOLAR_MASS.ln());
        }
        let mut molalities = Vec::with_capacity(contents.solids.start);
        let correct = |minimum: &Minimum, shifts: &mut [f64]| {
            let per_water = find_molalities(minimum, contents, &mut molalities);
            let Medium { ln_water, .. } = contents.activity.evaluate(&molalities, *t, workspace);
            let ln_fraction = -per_water.ln_1p();
            let ln_scale = -MOLAR_MASS.ln() - ln_fraction;
            shifts[WATER] = ln_water - ln_fraction;
            for (shift, ln_gamma) in shifts[1..].iter_mut().zip(workspace.ln_gammas()) {
                *shift = ln_gamma + ln_scale;
            }
            Ok::<(), WaterError>(())
        };
        let minimum =
            minimizer.solve_corrected(costs, &[Size::Free], &mut shifts, correct, context)?;
        self.shifts = shifts;
        Ok(minimum)
    }
}

/// Those of the first drop, if there is no liquid. Gives the solute particles for each of water.
fn find_molalities(minimum: &Minimum, contents: &Contents, molalities: &mut Vec<f64>) -> f64 {
    let is_dry = minimum.amounts[WATER] == 0.0;
    let share =
        |column: usize| if is_dry { minimum.fraction(column) } else { minimum.amounts[column] };
    molalities.clear();
    molalities.extend(contents.solutes().map(share));
    let solutes: f64 = molalities.iter().sum();
    let water = share(WATER).max(LEAST_WATER * solutes).max(f64::MIN_POSITIVE);
    molalities.iter_mut().for_each(|amount| *amount /= water * MOLAR_MASS);
    solutes / water
}
