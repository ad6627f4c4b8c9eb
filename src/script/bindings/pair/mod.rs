//! Pair potentials, in reduced units.

mod state;
mod structure;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use crate::report::{Record, Value, format_number};
use crate::script::native::{Binder, Call, Object, Result, fail};
use crate::thermo::pair::{PairError, Perturbation, Potential};

/// Prepared potentials that are kept, so that a loop may name one anew at each step.
const REMEMBERED: usize = 16;

thread_local! {
    static THEORIES: RefCell<VecDeque<Arc<Perturbation>>> = RefCell::default();
}

#[derive(Clone, Copy)]
pub struct Pair(Potential);

impl Pair {
    pub fn potential(self) -> Potential {
        self.0
    }

    pub fn theory(self) -> Result<Arc<Perturbation>, PairError> {
        THEORIES.with_borrow_mut(|theories| {
            if let Some(known) = theories.iter().find(|theory| theory.potential() == self.0) {
                return Ok(Arc::clone(known));
            }
            let theory = Arc::new(Perturbation::new(self.0)?);
            theories.truncate(REMEMBERED - 1);
            theories.push_front(Arc::clone(&theory));
            Ok(theory)
        })
    }
}

impl Object for Pair {
    const NAME: &'static str = "Potential";

    fn value(&self) -> Value {
        let notes = vec!["a pair potential in reduced units: x = r/σ, T* = kT/ε, ρ* = ρσ³".into()];
        Record { notes, ..Record::new(self.0.to_string()) }.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "Pair potentials",
        "Model fluids: perturbation theory and structure. All values are plain numbers in reduced \
         units: x = r/σ, t = kT/ε and rho = ρσ³.",
    );
    b.object::<Pair>();
    hard_cores(b);
    soft_cores(b);
    b.def(
        "Potential.u(x: number) -> number",
        "The energy u/ε at x = r/σ. At contact with a hard core it is the limit from outside.",
        "lennard_jones().u(1.5)",
        |call| {
            let (potential, x) = (call.this::<Pair>()?.potential(), reduced(call, "x")?);
            match potential.u(x)? {
                u if u.is_finite() => Ok(u),
                _ => fail!(
                    "u is infinite at x = {x}, inside the core of {potential}\nstart from x = 1"
                ),
            }
        },
    );
    b.def(
        "Potential.b2(t: number) -> number",
        "The exact second virial coefficient B₂/σ³.",
        "lennard_jones().b2(1)",
        |call| Ok(call.this::<Pair>()?.potential().b2(reduced(call, "t")?)?),
    );
    state::bind(b);
    structure::bind(b);
}

fn hard_cores(b: &mut Binder) {
    b.def(
        "sutherland(γ: number) -> Potential",
        "A hard core with the attraction −x^−γ, for γ above 3. Noble gases have γ = 6.",
        "sutherland(6).b2(1)",
        |call| Ok(Pair(Potential::sutherland(reduced(call, "γ")?)?)),
    );
    b.def(
        "hard_sphere() -> Potential",
        "A hard core and nothing more.",
        "hard_sphere().state(1, 0.5).z",
        |_| Ok(Pair(Potential::hard_sphere())),
    );
    b.def(
        "square_well(λ: number) -> Potential",
        "A hard core with u = −1 out to x = λ.",
        "square_well(1.5).b2(2)",
        |call| Ok(Pair(Potential::square_well(reduced(call, "λ")?)?)),
    );
    b.def(
        "yukawa(λ: number) -> Potential",
        "A hard core with the attraction −exp(−λ(x − 1))/x.",
        "yukawa(1.8).b2(1.5)",
        |call| Ok(Pair(Potential::yukawa(reduced(call, "λ")?)?)),
    );
}

fn soft_cores(b: &mut Binder) {
    b.def(
        "soft_sphere(n: number) -> Potential",
        "The repulsion x^−n, for n above 3.",
        "soft_sphere(12).b2(1)",
        |call| Ok(Pair(Potential::soft_sphere(reduced(call, "n")?)?)),
    );
    b.def(
        "lennard_jones() -> Potential",
        "The potential 4(x^−12 − x^−6).",
        "solve(|t| lennard_jones().b2(t), 3, 4)",
        |_| Ok(Pair(Potential::lennard_jones())),
    );
    b.def(
        "mie(n: number, m: number) -> Potential",
        "The potential x^−n − x^−m, scaled to a well of depth 1.",
        "mie(20, 6).b2(1)",
        |call| Ok(Pair(Potential::mie(reduced(call, "n")?, reduced(call, "m")?)?)),
    );
    b.def(
        "kihara(a: number) -> Potential",
        "Lennard-Jones in (x − a)/(1 − a), around a hard core of diameter a.",
        "kihara(0.1).b2(1)",
        |call| Ok(Pair(Potential::kihara(reduced(call, "a")?)?)),
    );
    b.def(
        "stockmayer(μ: number) -> Potential",
        "Lennard-Jones with a point dipole μ/√(4πε₀εσ³). It gives B₂, but no state or structure.",
        "stockmayer(1).b2(1)",
        |call| Ok(Pair(Potential::stockmayer(reduced(call, "μ")?)?)),
    );
}

fn reduced(call: &Call, name: &'static str) -> Result<f64> {
    let arg = call.arg(name);
    if arg.kind() == "quantity" {
        fail!(
            "{} must be a plain number in reduced units: x = r/σ, t = kT/ε, rho = ρσ³\n\
             fluid(potential, #{{sigma: 3.4 Å, epsilon: 120}}) works in real units",
            arg.label()
        );
    }
    arg.number()
}

fn title(potential: Potential, t: f64, rho: f64) -> String {
    format!("{potential} at T* = {}, ρ* = {}", format_number(t, 6), format_number(rho, 6))
}
