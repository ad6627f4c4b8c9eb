//! The document in Markdown, with its charts drawn in characters.

use super::blocks::{Block, Handout};
use super::prose::{literal, tamed};
use crate::report::{
    Layout, Line, Problem, Value, WrittenTable, plain_text, render_value, sanitize,
};
use crate::workbench::worksheet::Worksheet;

pub fn markdown(sheet: &Worksheet, digits: usize) -> String {
    let handout = Handout::of(sheet, digits);
    let mut parts = vec![format!("# {}", literal(&handout.title))];
    parts.extend(handout.blocks.iter().map(|part| block(part, digits)));
    parts.push(format!("---\n\nCalculated with gibbs {}.\n", env!("CARGO_PKG_VERSION")));
    parts.join("\n\n")
}

fn block(block: &Block, digits: usize) -> String {
    match block {
        Block::Heading(heading) => format!("## {heading}"),
        Block::Prose(prose) => tamed(prose),
        Block::Code(code) => fenced("rhai", code.lines().map(|line| sanitize(line, false))),
        Block::Printed(lines) => fenced("text", lines.iter().cloned()),
        Block::Values(title, rows) => values(title, rows),
        Block::Value(line) => format!("→ {}", text(line)),
        Block::Table(written) => table(written),
        Block::Chart(chart) => {
            let layout = Layout { digits, ..Layout::default() };
            let lines = render_value(&Value::Chart(chart.clone()), &layout);
            fenced("text", lines.iter().map(|line| plain_text(line)))
        }
        Block::Note(note) => literal(note),
        Block::Problem(kind, found) => problem(kind, found),
        Block::Sources(sources) => {
            lines(sources.iter().map(|source| format!("- {}", literal(source))))
        }
    }
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn text(line: &Line) -> String {
    literal(plain_text(line).trim())
}

/// The fence is longer than any run of back-ticks inside it.
fn fenced(language: &str, content: impl Iterator<Item = String>) -> String {
    let content = lines(content);
    let longest = content.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{content}\n{fence}")
}

fn row(cells: impl Iterator<Item = String>) -> String {
    format!("| {} |", cells.collect::<Vec<_>>().join(" | "))
}

fn caption(title: &str) -> Option<String> {
    (!title.trim().is_empty()).then(|| format!("**{}**\n", literal(title.trim())))
}

fn values(title: &str, rows: &[(String, Line)]) -> String {
    let item =
        |(label, value): &(String, Line)| format!("- {}: {}", literal(label.trim()), text(value));
    lines(caption(title).into_iter().chain(rows.iter().map(item))).trim_end().to_owned()
}

fn table(table: &WrittenTable) -> String {
    let mut parts = Vec::from_iter(table.title.as_deref().and_then(caption));
    if !table.headings.is_empty() {
        parts.push(row(table.headings.iter().map(text)));
        parts.push(row(table
            .are_texts
            .iter()
            .map(|is_text| if *is_text { ":--" } else { "--:" }.into())));
    }
    for cells in &table.rows {
        parts.push(row(cells.iter().map(|cell| literal(&cell.text))));
    }
    parts.extend(table.note.iter().map(|note| format!("\n{}", literal(note))));
    lines(parts.into_iter())
}

fn problem(kind: &str, problem: &Problem) -> String {
    let hints = problem.hints.iter().map(|hint| format!(">\n> {}", literal(hint.trim())));
    lines([format!("> **{kind}:** {}", literal(&problem.message))].into_iter().chain(hints))
}
