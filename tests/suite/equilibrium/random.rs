//! Random problems over all elements and held pairs, judged by the conditions of equilibrium.

use gibbs::thermo::equilibrium::{ElementProblem, Equilibrium, Hold, Solver, Thermal};

use super::generator::{Case, Generator};
use super::judge::{Verdict, judge, solve};

const REFUSALS: [&str; 3] = ["Condenses", "TooDense", "Unsettled"];

#[test]
fn a_few_hundred() {
    all_are_solved(0..300);
}

#[test]
#[ignore = "run with: cargo test --release --test suite a_million -- --ignored"]
fn a_million() {
    // `SEEDS=500..600` takes a slice.
    let slice = std::env::var("SEEDS").unwrap_or("0..1000000".into());
    let (first, end) = slice.split_once("..").unwrap();
    all_are_solved(first.parse().unwrap()..end.parse().unwrap());
}

/// A real gas has one phase, and may be refused where it would have two: but seldom.
fn all_are_solved(seeds: impl IntoIterator<Item = u64>) {
    let generator = Generator::new();
    let mut solver = Solver::default();
    let mut real = 0;
    let mut refusals = Vec::new();
    let mut faults = Vec::new();
    for seed in seeds {
        let case = generator.case(seed);
        real += usize::from(case.selection.gas.is_some());
        if let Err(fault) = try_case(&case, &mut solver) {
            let is_refusal = REFUSALS.iter().any(|refusal| fault.starts_with(refusal));
            let list = if is_refusal { &mut refusals } else { &mut faults };
            list.push(format!("seed {seed}: {fault}\n  {case}"));
        }
    }
    println!("{} of {real} real gases were refused:\n{}", refusals.len(), refusals.join("\n"));
    assert!(faults.is_empty(), "{} failed:\n{}", faults.len(), faults.join("\n"));
    assert!(refusals.len() <= 1 + real / 200);
}

pub fn try_case(case: &Case, solver: &mut Solver) -> Verdict {
    let mut judged = |thermal| {
        let (atoms, vessel, t_feed) = (case.atoms.clone(), case.vessel, case.t_feed);
        let problem = ElementProblem {
            inert: case.inert.clone(),
            ..ElementProblem::new(atoms, thermal, vessel, t_feed)
        };
        let state = solve(solver, &problem, &case.selection)?;
        judge(&state, &problem, &case.selection).map(|()| state)
    };
    let cold = judged(Thermal::Temperature(case.temperatures[0]))?;
    if case.hold.keeps_temperature() {
        return Ok(());
    }
    let hot = judged(Thermal::Temperature(case.temperatures[1]))?;
    let between = |of: fn(&Equilibrium) -> f64| of(&cold) + case.share * (of(&hot) - of(&cold));
    judged(match case.hold {
        Hold::HP => Thermal::Enthalpy(between(|state| state.h.unwrap())),
        Hold::UV => Thermal::Energy(between(|state| state.energy().unwrap())),
        _ => Thermal::Entropy(between(|state| state.s.unwrap())),
    })
    .map(drop)
}
