//! One set of substances, prepared for the minimizer. Each answer is the start for the next.
//!
//! Water and the solutes are one mixed phase, so hydrates take their water from it. A cost's
//! shift turns its mole fraction into an activity. The textbook's ideal solution instead has a
//! fixed kilogram of water at activity 1.

use std::f64::consts::LN_10;
use std::rc::Rc;

use super::activity::{ActivityWorkspace, Bulk};
use super::contents::Contents;
use super::portion::Portion;
use super::solvent::MOLAR_MASS;
use super::{Solution, SolutionOptions, WaterError};
use crate::thermo::Context;
use crate::thermo::constants::BAR;
use crate::thermo::equilibrium::{Conserved, Minimizer, Minimum, Residence, Size};
use crate::thermo::solute::{Parts, WaterComponent};

const WATER: usize = 0;
/// No solution in water has solutes whose activities add up to more.
const MOLTEN: f64 = 10.0;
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
    workspace: ActivityWorkspace,
}

impl Beaker {
    pub fn new(portions: Vec<Portion>, contents: Contents, setup: &SolutionOptions) -> Self {
        let mut counts: Vec<_> =
            contents.columns.iter().map(|c| contents.counts(&c.parts)).collect();
        // A held pH is a reservoir of protons.
        counts.extend(setup.ph.map(|_| contents.counts(&Parts::one(WaterComponent::PROTON))));
        let residence = |column: usize| match column {
            WATER if setup.is_ideal => Residence::Held,
            _ if column < contents.solids.start => Residence::Mixture(0),
            _ if column < contents.solids.end => Residence::Pure,
            _ => Residence::Held,
        };
        let residences: Vec<Residence> = (0..counts.len()).map(residence).collect();
        let name =
            |&row: &WaterComponent| Conserved::Named(contents.chemistry.component(row).name.into());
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
            workspace: ActivityWorkspace::default(),
        }
    }

    /// The equilibrium of these amounts of the portions, in mol, with 1 kg of water.
    pub fn solve(
        &mut self,
        amounts: &[f64],
        t: f64,
        setup: &SolutionOptions,
        context: &Context,
    ) -> Result<Solution, WaterError> {
        let costs = self.costs(t, setup, context)?;
        let fed = amounts.iter().copied().chain([1.0 / MOLAR_MASS]);
        self.minimizer.feed_with(fed, |row, portion| self.fed_counts[portion][row])?;
        let minimum = match setup.is_ideal {
            true => self.minimizer.solve(&costs, &[Size::Given(1.0)], context)?,
            false => {
                self.real_minimum(&costs, context).map_err(|error| self.explained(error, &costs))?
            }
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

    fn costs(
        &mut self,
        t: f64,
        setup: &SolutionOptions,
        context: &Context,
    ) -> Result<Vec<f64>, WaterError> {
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

    /// A search that fails because held gases alone call for a molten salt has no end.
    fn explained(&self, error: WaterError, costs: &[f64]) -> WaterError {
        let held_proton = costs.get(self.contents.columns.len());
        let protons: Vec<f64> = match held_proton {
            Some(&held) => vec![held],
            None => (-4..=32).map(|half| costs[1] - 0.5 * f64::from(half) * LN_10).collect(),
        };
        let is_molten = |&proton: &f64| self.activity_of_held(proton, costs) > MOLTEN;
        match error {
            WaterError::Equilibrium(_) if protons.iter().all(is_molten) => WaterError::Boundless,
            other => other,
        }
    }

    /// The sum of the activities that the held gases fix at this μ/RT of the proton.
    fn activity_of_held(&self, proton: f64, costs: &[f64]) -> f64 {
        let columns = &self.contents.columns;
        let mut known =
            vec![(WaterComponent::WATER, costs[WATER]), (WaterComponent::PROTON, proton)];
        let potential = |known: &[(WaterComponent, f64)], parts: &Parts| {
            known.iter().map(|&(component, mu)| mu * parts.count(component)).sum::<f64>()
        };
        for gas in self.contents.gases() {
            let parts = &columns[gas].parts;
            let own =
                parts.solutes().map(|(c, n)| (c, (costs[gas] - potential(&known, parts)) / n));
            known.extend(own.take(1).collect::<Vec<_>>());
        }
        let is_known = |part: (WaterComponent, f64)| known.iter().any(|entry| entry.0 == part.0);
        let fixed = self.contents.solutes().filter(|&s| columns[s].parts.iter().all(is_known));
        fixed.map(|solute| (potential(&known, &columns[solute].parts) - costs[solute]).exp()).sum()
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
            let Bulk { ln_water, .. } = contents.activity.evaluate(&molalities, *t, workspace);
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
