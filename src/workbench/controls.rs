//! Keeps a parameter's control true to the variable that holds the parameter.

use std::collections::HashMap;

use super::declarations::declared_name;
use crate::report::{Value, inline_text};
use crate::script::syntax::{StatementKind, Syntax, Tree};
use crate::script::{Input, Param, Session};

/// The variable of each parameter, from `let P = param("P", …)`.
#[derive(Default)]
pub struct Bindings(HashMap<String, String>);

/// An input such as `P = 7 atm`, which is taken to set the parameter.
pub struct Setter {
    pub param: Param,
    variable: String,
    /// A `let` may also mean a new variable that has nothing to do with the parameter.
    is_let: bool,
}

/// A value as `--set` takes it, with every digit.
pub fn exact_text(value: &Value) -> String {
    match (value, value.quantity()) {
        (Value::Integer(whole), _) => whole.to_string(),
        (_, Some(quantity)) => {
            let number = quantity.value();
            let is_ordinary = number == 0.0 || (1e-5..1e15).contains(&number.abs());
            let number = if is_ordinary { format!("{number}") } else { format!("{number:e}") };
            format!("{number} {}", quantity.unit().label()).trim_end().to_owned()
        }
        (_, None) => inline_text(value, 1),
    }
}

fn is_same(one: &Value, other: &Value) -> bool {
    match one.quantity().zip(other.quantity()) {
        Some((one, other)) => one.compare(&other).is_ok_and(|order| order.is_eq()),
        None => one == other,
    }
}

impl Bindings {
    pub fn note(&mut self, input: &Input) {
        if !input.text.contains("param") {
            return;
        }
        let tree = Tree::of(input);
        for statement in tree.statements() {
            let value = tree.node(statement.node).children().next_back();
            if let StatementKind::Let(variable) | StatementKind::Assignment(Some(variable)) =
                statement.kind
                && let Some(param) = value.and_then(declared_name)
            {
                self.0.retain(|_, held_by| held_by != variable);
                self.0.insert(param.to_owned(), variable.to_owned());
            }
        }
    }

    pub fn overridden(&self, session: &Session) -> Vec<(String, Value)> {
        let overriding = |param: Param| {
            let value = session.single_value(self.0.get(&param.name)?)?;
            (!is_same(&value, &param.value)).then_some((param.name, value))
        };
        session.params().into_iter().filter_map(overriding).collect()
    }

    /// A value that rests on other variables is a formula, which stays on the sheet as any input.
    pub fn setter(&self, input: &Input, session: &Session) -> Option<Setter> {
        if self.0.is_empty() {
            return None;
        }
        let tree = Tree::new(input, &session.surroundings());
        let [statement] = &tree.statements()[..] else { return None };
        let (StatementKind::Let(variable) | StatementKind::Assignment(Some(variable))) =
            statement.kind
        else {
            return None;
        };
        let is_formula = tree.calls("param").next().is_some()
            || tree.all(Syntax::Closure).next().is_some()
            || tree.nodes().any(|name| name.is_variable() && name.text() != variable);
        let holds =
            |param: &Param| self.0.get(&param.name).is_some_and(|held_by| held_by == variable);
        let param = session.params().into_iter().find(holds).filter(|_| !is_formula)?;
        let is_let = matches!(statement.kind, StatementKind::Let(_));
        let is_in_step = is_same(&session.single_value(variable)?, &param.value);
        is_in_step.then(|| Setter { param, variable: variable.to_owned(), is_let })
    }
}

impl Setter {
    /// The parameter's new setting, once the input has run.
    pub fn text(&self, session: &Session) -> Option<String> {
        let value = session.single_value(&self.variable)?;
        let is_text = |value: &Value| matches!(value, Value::Text(_));
        let text =
            Some(exact_text(&value)).filter(|_| is_text(&value) == is_text(&self.param.value));
        text.filter(|text| !self.is_let || self.param.parse(text).is_ok())
    }
}
