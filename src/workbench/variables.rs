//! The list of a session's variables, functions and parameters.

use unicode_width::UnicodeWidthStr;

use super::Workbench;
use crate::report::{Layout, Line, Role, blank, inline_text};
use crate::script::Param;

const MAX_NAME_WIDTH: usize = 24;

/// One line for each that mentions `query`.
pub fn variable_lines(bench: &Workbench, query: &str, layout: &Layout) -> Vec<Line> {
    let variables =
        bench.known.variables.iter().map(|v| (v.name.clone(), v.kind, v.summary.clone()));
    let functions = bench.known.functions.iter().map(|f| (f.name.clone(), "fn", f.usage()));
    let params = bench.what_if.params.iter().map(|param| {
        let limits = limits(param, layout.digits).map(|limits| format!(" ({limits})"));
        let value = inline_text(&param.value, layout.digits);
        (param.name.clone(), "param", format!("{value}{}", limits.unwrap_or_default()))
    });
    let query = query.to_lowercase();
    let rows: Vec<_> = variables
        .chain(functions)
        .chain(params)
        .filter(|(name, kind, _)| format!("{name} {kind}").to_lowercase().contains(&query))
        .map(|(name, kind, value)| (layout.span(&name, Role::Label), kind, value))
        .collect();
    let names = rows.iter().map(|row| row.0.text.width()).max().unwrap_or(0).min(MAX_NAME_WIDTH);
    let kinds = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
    let line = |(name, kind, value): (crate::report::Span, &str, String)| {
        let gap = blank(names.saturating_sub(name.text.width()) + 2);
        let kind = layout.span(&format!("{kind:kinds$}  "), Role::Faint);
        vec![name, gap, kind, layout.span(&value, Role::Plain)]
    };
    rows.into_iter().map(line).collect()
}

/// Such as `0.1 atm to 100 atm`.
pub fn limits(param: &Param, digits: usize) -> Option<String> {
    let (lo, hi) = param.range.clone()?;
    Some(format!("{} to {}", inline_text(&lo.into(), digits), inline_text(&hi.into(), digits)))
}
