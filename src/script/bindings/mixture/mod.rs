//! Liquid mixtures and their vapour.

mod association;
mod compound;
mod diagram;
mod fit;
mod measurements;
mod phases;

use std::rc::Rc;

use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result, fail};
use crate::thermo::mixture::{Component, Mixture, Model, Origin};
use crate::units::Unit;

impl Object for Rc<Mixture> {
    const NAME: &'static str = "Mixture";

    fn value(&self) -> Value {
        let mut record = Record::new(format!("{}, {} model", self.name(), self.model()));
        let has_parameters = self.require_parameters().is_ok();
        if has_parameters && !self.parameters().is_empty() {
            record = record.field("parameters", map(self.parameters()));
        }
        match self.origin() {
            Origin::Fitted(report) => record = fit::describe(record, self, report),
            Origin::Published => record.notes.push("gamma is from Aghamiri et al.".into()),
            Origin::Given if has_parameters => {}
            Origin::Given => record.notes.push("no parameters yet: .fit(table) finds them".into()),
        }
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.topic("Mixtures", "Liquids and their vapour: diagrams, flashes and fits. A composition is an array, or x₁ alone for a binary.");
    b.object::<Rc<Mixture>>();
    b.def(
        r#"mixture(components: [compound|Compound], model: "unifac"|"ideal"|"vdw"|"associated"|"margules"|"van-laar"|"wilson"|"nrtl", parameters?: #{gamma: number, a12: number, a21: number, l12: number, l21: number, t12: number, t21: number, alpha: number}) -> Mixture"#,
        "A liquid mixture under an ideal vapour. Parameters: gamma (associated), a12 and a21 (margules, van-laar), l12 and l21 (wilson), t12, t21 and alpha (nrtl); leave them out in order to fit them.",
        r#"mixture(["ethanol", "water"], "wilson", #{l12: 0.17, l21: 0.87})"#,
        new_mixture,
    );
    b.def(
        "Mixture.activity(T: temperature, x: number|[number]) -> [number]",
        "The activity coefficient of each component.",
        r#"mixture(["ethanol", "water"], "unifac").activity(350, 0.2)"#,
        |call| {
            let (t, x) = (call.arg("T").temperature()?, composition(&call.arg("x"))?);
            Ok(this(call)?.activity_coefficients(t, &x, call.context())?)
        },
    );
    b.def(
        "Mixture.ge(T: temperature, x: number|[number]) -> quantity",
        "The molar excess Gibbs energy.",
        r#"mixture(["ethanol", "water"], "unifac").ge(350, 0.5)"#,
        |call| {
            let (t, x) = (call.arg("T").temperature()?, composition(&call.arg("x"))?);
            Ok(Unit::KJ_PER_MOL.show(this(call)?.excess_gibbs(t, &x, call.context())?))
        },
    );
    b.def(
        "Mixture.parameters -> map",
        "The model's parameters: given, fitted or published.",
        r#"mixture(["ethanol", "hexane"], "associated").parameters"#,
        |call| {
            let mixture = this(call)?;
            mixture.require_parameters()?;
            Ok(map(mixture.parameters()))
        },
    );
    phases::bind(b);
    diagram::bind(b);
    fit::bind(b);
    compound::bind(b);
    association::bind(b);
}

fn this(call: &Call) -> Result<Rc<Mixture>> {
    call.this()
}

fn new_mixture(call: &Call) -> Result<Rc<Mixture>> {
    if call.arg("components").kind() == "text" {
        fail!(
            "the components of a mixture are an array\nwrite mixture([\"ethanol\", \"water\"], \"unifac\")"
        );
    }
    let components = call.arg("components").each(|item| match item.as_object::<Component>() {
        Some(own) => Ok(own),
        None => Ok(Component::find(&item.substance_name(call)?)?),
    })?;
    let model = Model::named(&call.arg("model").text()?)?;
    let mut given = Vec::new();
    if let Some(parameters) = call.optional("parameters") {
        for (name, value) in parameters.entries()? {
            given.push((name, value.number()?));
        }
    }
    Ok(Rc::new(Mixture::new(components, model, &given)?))
}

fn composition(arg: &Arg) -> Result<Vec<f64>> {
    match arg.kind() {
        "array" => arg.each(Arg::number),
        "number" => Ok(vec![arg.number()?]),
        _ => Err(arg.mismatch("an array of mole fractions, or x₁ alone for a binary")),
    }
}

fn map<'a>(entries: impl IntoIterator<Item = (&'a str, f64)>) -> Value {
    Value::Map(entries.into_iter().map(|(name, value)| (name.to_owned(), value.into())).collect())
}
