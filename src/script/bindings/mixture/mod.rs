//! Mixtures of gases and liquids.

mod association;
mod compound;
mod diagram;
mod fit;
mod measurements;
mod phase;
mod phases;

use std::rc::Rc;

use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result, fail};
use crate::thermo::mixture::{
    Component, Mixture, MixtureError, MixtureModel, ParameterValue, Provenance,
};
use crate::units::Unit;

impl Object for Rc<Mixture> {
    const NAME: &'static str = "Mixture";

    fn value(&self) -> Value {
        let mut record = Record::new(format!("{}, {}", self.name(), self.model_in_words()));
        let has_parameters = self.require_parameters().is_ok();
        if has_parameters && !self.parameters().is_empty() {
            record = record.field("parameters", parameters(self));
        }
        match self.provenance() {
            Provenance::Fitted(report) => record = fit::describe(record, self, report),
            Provenance::Published => record.notes.push("gamma is from Aghamiri et al.".into()),
            Provenance::Given if has_parameters => {}
            Provenance::Given => {
                record.notes.push("no parameters yet: .fit(table) finds them".into())
            }
        }
        record.notes.extend(self.notes());
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.topic("Mixtures", "Gases and liquids: diagrams, flashes and fits. A composition is an array, or x₁ alone for a binary.");
    b.object::<Rc<Mixture>>();
    b.def(
        r#"mixture(components: [compound|Compound], model?: "unifac"|"dortmund"|"psrk"|"pr"|"srk"|"reference"|"ideal"|"vdw"|"associated"|"margules"|"van-laar"|"wilson"|"nrtl"|"uniquac", parameters?: #{kij: number|[[number]], gamma: number, a12: number, a21: number, l12: number, l21: number, t12: number, t21: number, alpha: number|[[number]], a: [[number]], b: [[number|temperature]], r: [number], q: [number]}) -> Mixture"#,
        "A mixture; with no model, by the best for its components and state. Parameters: kij (pr, srk), matrices a and b of a + b/T (nrtl, wilson, uniquac), alpha (nrtl), r and q (uniquac), gamma (associated); of a binary also a12 and a21 (margules, van-laar), l12 and l21 (wilson), t12 and t21 (nrtl). Leave them out in order to fit them.",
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
        "Mixture.he(T: temperature, x: number|[number]) -> quantity",
        "The molar excess enthalpy: the heat that mixing the liquids takes up.",
        r#"mixture(["ethanol", "hexane"], "dortmund").he(25 °C, 0.5)"#,
        |call| {
            let t = call.arg("T").temperature()?;
            let x = composition(&call.arg("x"))?;
            Ok(Unit::KJ_PER_MOL.show(this(call)?.excess_enthalpy(t, &x, call.context())?))
        },
    );
    b.def(
        "Mixture.parameters -> map",
        "The model's parameters: given, fitted or published.",
        r#"mixture(["ethanol", "hexane"], "associated").parameters"#,
        |call| {
            let mixture = this(call)?;
            mixture.require_parameters()?;
            Ok(parameters(&mixture))
        },
    );
    phases::bind(b);
    phase::bind(b);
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
    let mixture = match call.optional("model") {
        Some(model) => named(components, &model, call.optional("parameters"))?,
        None => Mixture::best(components)?,
    };
    mixture.cite(call.context());
    Ok(Rc::new(mixture))
}

fn named(components: Vec<Component>, model: &Arg, parameters: Option<Arg>) -> Result<Mixture> {
    if model.kind() == "map" {
        fail!(
            "parameters belong to a model, and none is named\nwrite mixture(names, \"pr\", #{{kij: 0.1}})"
        );
    }
    let name = model.text()?;
    let model =
        MixtureModel::named(&name).ok_or_else(|| MixtureError::UnknownModel(name.to_string()))?;
    let mut given = Vec::new();
    for (name, value) in parameters.map(|given| given.entries()).transpose()?.unwrap_or_default() {
        let setting = setting(&value, name == "b")?;
        given.push((name, setting));
    }
    Ok(Mixture::new(components, model, &given)?)
}

fn setting(arg: &Arg, is_in_kelvin: bool) -> Result<ParameterValue> {
    let number = |cell: &Arg| if is_in_kelvin { cell.si_or(&Unit::KELVIN) } else { cell.number() };
    Ok(match arg.kind() {
        "array" if arg.items()?.iter().any(|item| item.kind() == "array") => {
            ParameterValue::Matrix(arg.each(|row| row.each(|cell| number(cell)))?)
        }
        "array" => ParameterValue::List(arg.each(|cell| number(cell))?),
        _ => ParameterValue::Number(number(arg)?),
    })
}

fn parameters(mixture: &Mixture) -> Value {
    let entry = |(name, setting): &(&str, ParameterValue)| {
        let value = match setting.clone() {
            ParameterValue::Number(value) => value.into(),
            ParameterValue::List(values) => values.into(),
            ParameterValue::Matrix(rows) => {
                Value::List(rows.into_iter().map(Value::from).collect())
            }
        };
        ((*name).to_owned(), value)
    };
    Value::Map(mixture.parameters().iter().map(entry).collect())
}

fn composition(arg: &Arg) -> Result<Vec<f64>> {
    match arg.kind() {
        "array" => arg.each(Arg::number),
        "number" => Ok(vec![arg.number()?]),
        _ => Err(arg.mismatch("an array of mole fractions, or x₁ alone for a binary")),
    }
}
