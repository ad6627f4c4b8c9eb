//! Random solutions, judged by the conditions of equilibrium.

use std::ops::Range;

use gibbs::thermo::Context;
use gibbs::thermo::feed::Amount;
use gibbs::thermo::species::Library;
use gibbs::thermo::water::{Solution, WaterError, WaterSolver};

use super::generator::{Case, case};
use super::judge::judge;

#[test]
fn a_few_hundred_solutions() {
    all_are_solved(0..400);
}

#[test]
#[ignore = "run with: cargo test --release --test suite many_solutions -- --ignored --nocapture"]
fn many_solutions() {
    let limit = |name, usual| std::env::var(name).map_or(usual, |seed| seed.parse().unwrap());
    all_are_solved(limit("FIRST_SEED", 0)..limit("END_SEED", 100_000));
}

#[test]
fn the_judge_refuses_the_answer_to_another_problem() {
    for seed in 0..40 {
        let Ok(solution) = solve(&case(seed)) else { continue };
        let mut more = case(seed);
        more.feed.iter_mut().for_each(|entry| entry.2 *= 1.000_001);
        let mut warmer = case(seed);
        warmer.t += if warmer.t < 300.0 { 0.01 } else { -0.01 };
        assert!(judge(&warmer, &solution).is_err(), "seed {seed}");
        let holds_a_solute = more.feed.iter().any(|entry| entry.1.parts.solutes().count() > 0);
        if holds_a_solute && more.setup.gases.is_empty() {
            assert!(judge(&more, &solution).is_err(), "seed {seed}");
        }
    }
}

fn solve(case: &Case) -> Result<Solution, WaterError> {
    let entries = case.feed.iter().map(|(name, _, moles)| (name.clone(), Amount::Moles(*moles)));
    let feed: Vec<_> = entries.collect();
    let library = Library::default();
    WaterSolver::default().solve(&feed, case.t, &case.setup, &library, &Context::default())
}

/// Hydrates hold up to ten waters for each ion that is fed.
fn may_dry_up(case: &Case) -> bool {
    let ions = |entry: &(String, &gibbs::thermo::solute::WaterRecord, f64)| {
        entry.2 * entry.1.parts.solutes().map(|part| part.1).sum::<f64>()
    };
    let fed: f64 = case.feed.iter().map(ions).sum();
    case.setup.solids.is_none() && 10.0 * fed > super::judge::WATER_MOLES
}

/// Only a reservoir of acid or base can dissolve a gas without end, or else ammonia near 1 bar.
fn may_be_boundless(case: &Case) -> bool {
    let is_reactive = |gas: &(String, f64)| gas.0 != "O2";
    let is_liquid_ammonia = |gas: &(String, f64)| gas.0 == "NH3" && gas.1 > 1e4;
    let gases = &case.setup.gases;
    (case.setup.ph.is_some() && gases.iter().any(is_reactive))
        || gases.iter().any(is_liquid_ammonia)
}

fn is_plausible(refusal: &WaterError, case: &Case) -> bool {
    match refusal {
        WaterError::Dry => may_dry_up(case),
        WaterError::Boundless => may_be_boundless(case),
        _ => false,
    }
}

fn all_are_solved(seeds: Range<u64>) {
    let mut faults = Vec::new();
    let mut refused = 0;
    for seed in seeds.clone() {
        let case = case(seed);
        let verdict = match solve(&case) {
            Ok(solution) => judge(&case, &solution),
            Err(error) if is_plausible(&error, &case) => {
                refused += 1;
                continue;
            }
            Err(error) => Err(error.to_string().chars().take(40).collect()),
        };
        if let Err(fault) = verdict {
            let feed: Vec<_> = case.feed.iter().map(|e| format!("{}:{}", e.0, e.2)).collect();
            let setup = &case.setup;
            let held = (&setup.solids, &setup.gases, setup.ph, setup.is_ideal);
            faults.push(format!(
                "{seed}: {fault}: \"{}\", {} K, {held:?}",
                feed.join(", "),
                case.t
            ));
        }
    }
    println!("seeds {seeds:?}: {refused} have no liquid or no end, and {} failed", faults.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
