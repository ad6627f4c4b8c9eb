//! Showing values, parameters, help and checks.

use std::sync::Arc;

use crate::report::{Output, Value, inline_text};
use crate::script::Param;
use crate::script::catalogue::{catalogue, help, overview};
use crate::script::native::{Binder, Call, Failure, Result, fail};
use crate::units::Quantity;

use super::arrays::value_in;

const DEFAULT_TOLERANCE: f64 = 1e-9;

pub fn bind(b: &mut Binder) {
    b.topic(
        "Scripts",
        "Output, parameters, help and checks. `print(text)` writes a line, and a text in back-ticks \
         takes values as `${x}`. `import \"file\" as m;` runs another script.",
    );
    b.def(
        "show(value: any)",
        "Shows a value, a table or a chart from a script.",
        "show(1 atm)",
        |call| {
            call.emit(Output::Shown(call.arg("value").value()?));
            Ok(())
        },
    );
    b.def(
        "show(label: text, value: any)",
        "A labelled answer: it is followed through what-if steps and is a column of a sweep. \
         A table or a chart takes the label as its title.",
        r#"show("Molar volume", R * 300 K / 1 bar)"#,
        show_labelled,
    );
    b.def(
        "fixed(x: quantity, decimals: integer) -> text",
        "A number or a quantity as text with so many decimals.",
        "fixed(748.0912 K, 2)",
        |call| {
            let (x, decimals) = (call.arg("x").quantity()?, call.arg("decimals").count(0..=30)?);
            Ok(format!("{:.decimals$} {}", x.value(), x.unit().label()).trim_end().to_owned())
        },
    );
    b.def(
        "significant(x: quantity, digits: integer) -> text",
        "A number or a quantity as text with so many significant digits.",
        "significant(1 / 3, 3)",
        |call| {
            Ok(inline_text(&call.arg("x").quantity()?.into(), call.arg("digits").count(1..=17)?))
        },
    );
    b.def(
        "param(name: text, default: any) -> any",
        "A number, quantity or text that the user can vary: live in the terminal interface, or with --set.",
        r#"param("fuel", "CH4")"#,
        param,
    );
    b.def(
        "param(name: text, default: quantity, lo: quantity, hi: quantity) -> quantity",
        "A parameter that stays between two limits.",
        r#"param("P", 1 atm, 0.1 atm, 100 atm)"#,
        param,
    );
    b.def(
        "help(word?: any)",
        "Help on a function, a topic or a value's type.",
        r#"help("solve")"#,
        |call| {
            let text = match call.optional("word") {
                None => Ok(overview()),
                Some(word) if word.kind() == "text" => help(&word.text()?),
                Some(value) if catalogue().object_names().any(|name| name == value.kind()) => {
                    help(value.kind())
                }
                Some(value) => help(if value.kind() == "array" { "arrays" } else { "units" }),
            };
            call.emit(Output::Print(text.map_err(Failure::new)?));
            Ok(())
        },
    );
    b.def(
        "assert_close(a: quantity, b: quantity, rtol?: number)",
        "An error unless a and b agree within a relative tolerance, by default 1e-9.",
        "assert_close(1 atm, 760 mmHg, 1e-6)",
        assert_close,
    );
}

fn show_labelled(call: &Call) -> Result<()> {
    let label = call.arg("label").text()?.trim().to_owned();
    if label.is_empty() {
        fail!(
            "an answer needs a label\ngive one, such as \"Flame temperature\", or write show(value)"
        );
    }
    call.emit(match call.arg("value").value()? {
        Value::Table(mut table) => {
            table.title = Some(label);
            Output::Shown(Value::Table(table))
        }
        Value::Chart(mut chart) => {
            Arc::make_mut(&mut chart).title = Some(label);
            Output::Shown(Value::Chart(chart))
        }
        value => Output::Answer(label, value),
    });
    Ok(())
}

fn param(call: &Call) -> Result<Value> {
    let (name, default) = (call.arg("name").text()?.to_string(), call.arg("default"));
    if !matches!(default.kind(), "number" | "quantity" | "text" | "bool") {
        return Err(default.mismatch("a number, a quantity or a text"));
    }
    let value = default.value()?;
    let mut param = Param { name, default: value.clone(), value, range: None };
    if call.optional("lo").is_some() {
        let default = default.quantity()?;
        let limit =
            |name| value_in(default.unit(), &call.arg(name)).map(|x| default.unit().clone().of(x));
        param.range = Some((limit("lo")?, limit("hi")?));
        param.check_range(&default).map_err(Failure::new)?;
    }
    if let Some(text) = call.host.settings.borrow().get(&param.name) {
        param.value = param.parse(text).map_err(Failure::new)?;
    }
    call.host.note_declared(&param.name)?;
    let (value, params) = (param.value.clone(), &mut call.host.state.borrow_mut().params);
    match params.iter_mut().find(|known| known.name == param.name) {
        Some(known) => *known = param,
        None => params.push(param),
    }
    Ok(value)
}

fn assert_close(call: &Call) -> Result<()> {
    let (a, b) = (call.arg("a").quantity()?, call.arg("b").quantity()?);
    let tolerance = call.optional("rtol").map_or(Ok(DEFAULT_TOLERANCE), |rtol| rtol.number())?;
    let (difference, size) = (a.sub(&b)?.si().abs(), a.si().abs().max(b.si().abs()));
    if difference > tolerance * size {
        let [a, b] = [a, b].map(|x: Quantity| format!("{:?} {}", x.value(), x.unit().label()));
        let (a, b, relative) = (a.trim_end(), b.trim_end(), difference / size);
        fail!(
            "{a} and {b} are not close: they differ by {relative:.2e}, and the tolerance is {tolerance:e}"
        );
    }
    Ok(())
}
