//! A statement as a script file must have it, in order to show what the sheet shows.

use std::ops::Range;

use crate::report::Table;
use crate::script::Session;
use crate::script::syntax::{StatementKind, Tree};

#[derive(Clone, Default)]
pub struct Written {
    /// In its input, with the semicolon.
    pub span: Range<usize>,
    /// With the forms of the prompt spelt out.
    code: String,
    pub has_semicolon: bool,
    pub is_block: bool,
    /// Its value is shown.
    pub is_shown: bool,
    pub uses_answer: bool,
    /// Its value is used later, as `ans`.
    pub is_kept: bool,
    /// The name of a function, and the number of its parameters.
    pub defines: Option<(String, usize)>,
    /// A later one defines the same.
    pub is_replaced: bool,
    assigns: Option<String>,
    /// The variable that it assigns to is shown.
    shows_variable: bool,
}

pub fn statements_of(tree: &Tree) -> Vec<Written> {
    let mut written = Vec::new();
    for statement in tree.statements() {
        let mut one = Written {
            span: statement.span.start..statement.end,
            code: tree.script_code(&statement),
            has_semicolon: statement.has_semicolon,
            is_block: statement.is_block,
            uses_answer: statement.uses_answer,
            ..Written::default()
        };
        match statement.kind {
            StatementKind::Value => one.is_shown = statement.ends_part,
            StatementKind::Function { name, arity } => one.defines = Some((name.to_owned(), arity)),
            StatementKind::Let(name) | StatementKind::Assignment(Some(name)) => {
                one.assigns = Some(name.to_owned());
            }
            _ => {}
        }
        written.push(one);
    }
    written
}

/// Notes which variables an input that has just run has shown.
pub fn mark_shown_variables(statements: &mut [Written], session: &Session) {
    for statement in statements.iter_mut().filter(|statement| !statement.has_semicolon) {
        statement.shows_variable =
            statement.assigns.as_ref().is_some_and(|name| session.is_showable(name));
    }
}

/// The last table that an input has assigned, which is then noted as shown.
pub fn preview(statements: &mut [Written], session: &Session) -> Option<Table> {
    statements.iter_mut().rev().find_map(|statement| {
        let table = session.table(statement.assigns.as_ref()?)?;
        statement.shows_variable = true;
        Some(table)
    })
}

impl Written {
    pub fn text(&self) -> String {
        let code = &self.code;
        match self {
            Self { is_replaced: true, .. } => format!("/* Defined again below: {code} */"),
            Self { is_kept: true, .. } => format!("let ans = {code}; show(ans);"),
            Self { is_shown: true, .. } => format!("show({code});"),
            Self { shows_variable: true, assigns: Some(name), .. } => {
                format!("{code}; show({name});")
            }
            Self { is_block: true, .. } => code.clone(),
            _ => format!("{code};"),
        }
    }
}
