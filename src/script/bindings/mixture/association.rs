//! The chains of a pure hydrogen-bonded fluid.

use std::rc::Rc;

use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result, fail};
use crate::thermo::association::Association;

const SHOWN_FRACTIONS: usize = 4;

impl Object for Rc<Association> {
    const NAME: &'static str = "Association";

    fn value(&self) -> Value {
        let (title, longest) = match &**self {
            Association::Unlimited { .. } => ("Chains of every length".to_owned(), usize::MAX),
            Association::Finite { fractions, .. } => {
                (format!("Chains up to length {}", fractions.len()), fractions.len())
            }
        };
        let mut record = Record::new(title).field("size", self.size());
        for length in 1..=longest.min(SHOWN_FRACTIONS) {
            let fraction = self.fraction(length as f64).map_or(Value::Nothing, Value::from);
            record = record.field(&format!("x({length})"), fraction);
        }
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    let this = |call: &Call| call.this::<Rc<Association>>();
    b.object::<Rc<Association>>();
    b.def(
        "association(kappa: number|[number], limit?: integer) -> Association",
        "The chain equilibrium of a pure hydrogen-bonded fluid: one constant κ for every step, up to a longest chain or without one; or [κ₂, κ₃, …] for dimers, trimers and so on.",
        "association(4)",
        |call| chains(call).map(Rc::new),
    );
    b.def(
        "Association.x(i: integer) -> number",
        "The true mole fraction of the chain of i molecules.",
        "association([3]).x(2)",
        move |call| Ok(this(call)?.fraction(call.arg("i").number()?)?),
    );
    b.def(
        "Association.size -> number",
        "The mean chain length.",
        "association(4, 10).size",
        move |call| Ok(this(call)?.size()),
    );
    b.def(
        "Association.distribution(I: number) -> number",
        "The continuous distribution of chain lengths; its integral from i − 1 to i is x(i).",
        "association(4).distribution(2.5)",
        move |call| Ok(this(call)?.distribution(call.arg("I").number()?)?),
    );
    b.def(
        "Association.gamma(kappa_critical: number) -> number",
        "The gamma of the associated mixture model, from κ at the critical point.",
        "association(4).gamma(2.8)",
        move |call| Ok(this(call)?.gamma(call.arg("kappa_critical").number()?)?),
    );
}

fn chains(call: &Call) -> Result<Association> {
    let kappa = call.arg("kappa");
    Ok(match (kappa.kind(), call.optional("limit")) {
        ("array", None) => Association::stepwise(kappa.each(Arg::number)?)?,
        ("array", Some(_)) => {
            fail!("an array of constants sets its own limit\nleave the limit out")
        }
        (_, None) => Association::unlimited(kappa.number()?)?,
        (_, Some(limit)) => {
            Association::limited(kappa.number()?, limit.integer()?.try_into().unwrap_or(0))?
        }
    })
}
