//! The correlation functions of a model fluid.

use std::rc::Rc;

use super::{Pair, reduced};
use crate::report::{Record, Value};
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::pair::{Closure, Structure};

const CLOSURES: [(&str, Option<Closure>); 4] = [
    ("reference", None),
    ("py", Some(Closure::PercusYevick)),
    ("hnc", Some(Closure::HypernettedChain)),
    ("msa", Some(Closure::MeanSpherical)),
];

impl Object for Rc<Structure> {
    const NAME: &'static str = "Structure";

    fn value(&self) -> Value {
        let theory = self.closure().map_or("reference hard spheres".into(), |c| c.to_string());
        let title = format!("{}: {theory}", super::title(self.potential, self.t, self.rho));
        let mut record = Record::new(title).field("coordination", self.coordination());
        if self.rho > 0.0 {
            let (x, g) = self.first_peak();
            record.notes.push(format!("the first peak of g is {g:.3} at x = {x:.3}"));
        }
        record.into()
    }
}

fn this(call: &Call) -> Result<Rc<Structure>> {
    call.this()
}

pub fn bind(b: &mut Binder) {
    b.object::<Rc<Structure>>();
    b.def(
        r#"Potential.structure(t: number, rho: number, closure?: "reference"|"py"|"hnc"|"msa") -> Structure"#,
        "The structure of the reference hard spheres, or by a closure of the Ornstein–Zernike equation.",
        r#"lennard_jones().structure(2, 0.5, "hnc")"#,
        |call| {
            let (t, rho) = (reduced(call, "t")?, reduced(call, "rho")?);
            let closure = call.optional("closure").map_or(Ok(None), |arg| arg.choice(&CLOSURES))?;
            let potential = call.this::<Pair>()?.potential();
            Ok(Rc::new(Structure::new(potential, t, rho, closure, call.context())?))
        },
    );
    b.def(
        "Structure.g(x: number) -> number",
        "The radial distribution function. At contact it is the limit from outside.",
        "hard_sphere().structure(1, 0.5).g(1)",
        |call| Ok(this(call)?.g(reduced(call, "x")?)?),
    );
    b.def(
        "Structure.h(x: number) -> number",
        "The total correlation function, g − 1.",
        "hard_sphere().structure(1, 0.5).h(1.5)",
        |call| Ok(this(call)?.h(reduced(call, "x")?)?),
    );
    b.def(
        "Structure.c(x: number) -> number",
        "The direct correlation function.",
        "hard_sphere().structure(1, 0.5).c(0.5)",
        |call| Ok(this(call)?.c(reduced(call, "x")?)?),
    );
    b.def(
        "Structure.s(k: number) -> number",
        "The structure factor at the reduced wavenumber kσ.",
        "hard_sphere().structure(1, 0.5).s(6.5)",
        |call| Ok(this(call)?.s(reduced(call, "k")?)?),
    );
    b.def(
        "Structure.coordination -> number",
        "The number of neighbours out to the first minimum of g.",
        "hard_sphere().structure(1, 0.9).coordination",
        |call| Ok(this(call)?.coordination()),
    );
}
