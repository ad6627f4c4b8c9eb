//! The bare problem, with rows that are not elements, against closed forms.

use gibbs::thermo::Context;
use gibbs::thermo::equilibrium::Residence::{Held, Mixture, Pure};
use gibbs::thermo::equilibrium::{
    Conserved, EquilibriumError, Minimizer, Minimum, Residence, Size,
};

use super::assert_close;
use crate::random::Random;

fn fed(rows: &[&[f64]], columns: &[Residence], amounts: &[f64]) -> Minimizer {
    let names = (0..rows.len()).map(|row| Conserved::Named(row.to_string())).collect();
    let mut minimizer = Minimizer::new(names, columns, |row, column| rows[row][column]);
    minimizer.feed_columns(amounts).unwrap();
    minimizer
}

fn solve(minimizer: &mut Minimizer, costs: &[f64], sizes: &[Size]) -> Vec<f64> {
    minimizer.solve(costs, sizes, &Context::default()).unwrap().amounts
}

#[test]
fn a_held_solvent_ionises_at_any_constant() {
    // H2O, H+ and OH-, with rows of protons and of water.
    let rows: [&[f64]; 2] = [&[0.0, 1.0, -1.0], &[1.0, 0.0, 1.0]];
    for kw in [1e-14_f64, 1e6] {
        let mut minimizer = fed(&rows, &[Held, Mixture(0), Mixture(0)], &[0.0; 3]);
        let amounts = solve(&mut minimizer, &[0.0, 0.0, -kw.ln()], &[Size::Given(2.0)]);
        assert_close(amounts[1], 2.0 * kw.sqrt(), 1e-10);
        assert_close(amounts[0], -amounts[2], 1e-10);
    }
}

#[test]
fn a_salt_dissolves_up_to_its_solubility_product() {
    let rows: [&[f64]; 2] = [&[1.0, 1.0, 0.0], &[2.0, 0.0, 1.0]];
    let costs = [4e-9_f64.ln(), 0.0, 0.0];
    for (salt, dissolved) in [(1.0, 1e-3), (1e-4, 1e-4)] {
        let mut minimizer = fed(&rows, &[Pure, Mixture(0), Mixture(0)], &[salt, 0.0, 0.0]);
        assert_close(solve(&mut minimizer, &costs, &[Size::Given(1.0)])[1], dissolved, 1e-10);
    }
}

#[test]
fn a_reservoir_that_feeds_a_cheaper_solid_is_an_error() {
    let mut minimizer = fed(&[&[1.0, 1.0]], &[Held, Pure], &[0.0, 0.0]);
    let outcome = minimizer.solve(&[0.0, -1.0], &[], &Context::default());
    assert_eq!(outcome.err(), Some(EquilibriumError::Boundless));
}

#[test]
fn a_gas_and_a_liquid_follow_raoults_law_and_vanish_beyond_it() {
    let rows: [&[f64]; 2] = [&[1.0, 0.0, 1.0, 0.0], &[0.0, 1.0, 0.0, 1.0]];
    let columns = [Mixture(0), Mixture(0), Mixture(1), Mixture(1)];
    let mut minimizer = fed(&rows, &columns, &[1.0, 1.0, 0.0, 0.0]);
    // With vapour pressures of 2 and ½, the dew point is at 0.8 and the bubble point at 1.25.
    for (p, gas) in [(1.0_f64, 1.0), (0.7, 2.0), (1.3, 0.0), (1.0, 1.0)] {
        let costs = [p.ln(), p.ln(), 2f64.ln(), 0.5f64.ln()];
        let amounts = solve(&mut minimizer, &costs, &[Size::Free; 2]);
        assert_close(amounts[0] + amounts[1], gas, 1e-9);
    }
}

#[test]
fn corrected_costs_meet_mass_action_in_activities() {
    let mut minimizer = fed(&[&[1.0, 1.0]], &[Mixture(0); 2], &[1.0, 0.0]);
    let margules = |minimum: &Minimum, shifts: &mut [f64]| {
        shifts[0] = -6.0 * minimum.fraction(1).powi(2);
        shifts[1] = -6.0 * minimum.fraction(0).powi(2);
        Ok::<_, EquilibriumError>(())
    };
    let context = Context::default();
    let minimum =
        minimizer.solve_corrected(&[0.0, -2.0], &[Size::Free], &mut [0.0; 2], margules, &context);
    let x = minimum.unwrap().amounts[1];
    assert_close((x / (1.0 - x)).ln() + 6.0 * (2.0 * x - 1.0), 2.0, 1e-9);
}

/// Each column is a signed sum of the first few, which are mixed: its activity is then known
/// from theirs without the solver's potentials.
#[test]
fn random_signed_matrices_meet_mass_action() {
    for seed in 0..400 {
        let random = &mut Random(seed);
        let rows = random.pick(&[1, 2, 3, 4]);
        let mut columns = vec![Mixture(0); rows];
        let kinds = [Mixture(0), Mixture(0), Mixture(1), Pure];
        columns.extend((0..random.pick(&[1, 3, 6])).map(|_| random.pick(&kinds)));
        let mut counts = vec![vec![0.0; columns.len()]; rows];
        for (row, line) in counts.iter_mut().enumerate() {
            line[row] = 1.0;
            line[rows..].fill_with(|| random.pick(&[-1.0, 0.0, 0.0, 1.0, 1.0, 2.0]));
        }
        // No pure phase may form out of nothing.
        let uses_some = |column: usize| counts.iter().map(|line| line[column]).sum::<f64>() > 0.0;
        let cost = |column| if uses_some(column) { 20.0 * random.unit() - 8.0 } else { 9.0 };
        let mut costs: Vec<f64> = (0..columns.len()).map(cost).collect();
        costs[..rows].fill(0.0);
        let feed: Vec<f64> = columns.iter().map(|_| random.log_uniform(1e-9, 1.0)).collect();
        let lines: Vec<&[f64]> = counts.iter().map(Vec::as_slice).collect();
        let mut minimizer = fed(&lines, &columns, &feed);
        let outcome = minimizer.solve(&costs, &[Size::Given(1.0); 2], &Context::default());
        let amounts = outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}")).amounts;
        for (column, &amount) in amounts.iter().enumerate() {
            let offered: f64 = (0..rows).map(|row| counts[row][column] * amounts[row].ln()).sum();
            let log = offered - costs[column];
            let holds = match columns[column] {
                Pure => log < 1e-8 && (amount == 0.0 || log > -1e-8),
                _ => (log - amount.ln()).abs() < 1e-8,
            };
            assert!(holds, "seed {seed}, column {column}");
        }
    }
}

#[test]
fn the_response_is_the_slope_of_the_heat() {
    // A2, A, AB, B and a solid A2B.
    let rows: [&[f64]; 2] = [&[2.0, 1.0, 1.0, 0.0, 2.0], &[0.0, 0.0, 1.0, 1.0, 1.0]];
    let columns = [Mixture(0), Mixture(0), Mixture(0), Mixture(0), Pure];
    let heats = [1.0, 4.0, -2.0, 0.5, -7.0];
    for (size, solid) in [(Size::Free, 5.0), (Size::Given(2.0), 5.0), (Size::Given(2.0), -3.0)] {
        let mut minimizer = fed(&rows, &columns, &[1.0, 0.0, 0.0, 3.0, 0.0]);
        let mut heat_at = |step: f64| {
            let base = [0.0, 0.5, -0.3, 0.0, solid];
            let costs: Vec<f64> = base.iter().zip(heats).map(|(cost, h)| cost - step * h).collect();
            solve(&mut minimizer, &costs, &[size])
                .iter()
                .zip(heats)
                .map(|(n, h)| n * h)
                .sum::<f64>()
        };
        let slope = (heat_at(1e-5) - heat_at(-1e-5)) / 2e-5;
        heat_at(0.0);
        assert_close(minimizer.response(&heats), slope, 1e-6);
    }
}
