//! The text of the help pane, from the tables of keys and commands and the function catalogue.

use crate::report::{Layout, Line, Role};
use crate::script::catalogue::{self, catalogue};
use crate::tui::keys::KEYS;
use crate::tui::paint::{wrap, wrap_indented};
use crate::workbench::commands::COMMANDS;

const LABEL_WIDTH: usize = 24;
const INTRODUCTION: &str = "Type a function, a topic, a key or any word. Below: the topics, the \
                            commands and the keys.";

type Rows = Vec<(String, String)>;

/// Everything for an empty query, otherwise what mentions it.
pub fn lines(query: &str, layout: &Layout) -> Vec<Line> {
    let (mut lines, lower) = (Vec::new(), query.to_lowercase());
    let functions = (!query.is_empty()).then(|| catalogue::help(query));
    match &functions {
        None => lines.extend(wrap(vec![layout.span(INTRODUCTION, Role::Faint)], layout.width, 0)),
        Some(Ok(text)) => lines.extend(prose(text, layout)),
        Some(Err(_)) => {}
    }
    for (title, mut rows) in sections(query.is_empty()) {
        if !title.to_lowercase().contains(&lower) {
            rows.retain(|(label, text)| format!("{label} {text}").to_lowercase().contains(&lower));
        }
        if !rows.is_empty() {
            lines.extend([Line::new(), vec![layout.span(&title, Role::Title)]]);
            lines.extend(rows.iter().flat_map(|(label, text)| row(label, text, layout)));
        }
    }
    match functions {
        Some(Err(none)) if lines.is_empty() => prose(&none, layout),
        _ => lines,
    }
}

fn sections(with_topics: bool) -> Vec<(String, Rows)> {
    let topics = catalogue().topics.iter().filter(|_| with_topics);
    let topics = topics.map(|topic| {
        (topic.name.to_lowercase(), catalogue::first_sentence(topic.summary).to_owned())
    });
    let commands = COMMANDS.iter().map(|c| (c.usage.to_owned(), c.summary.to_owned()));
    let keys = KEYS.iter().map(|group| {
        let rows = group.bindings.iter().map(|binding| (binding.label(), binding.explanation()));
        (format!("Keys: {}", group.title.to_lowercase()), rows.collect())
    });
    let first =
        [("Topics".to_owned(), topics.collect()), ("Commands".to_owned(), commands.collect())];
    first.into_iter().chain(keys).collect()
}

fn row(label: &str, text: &str, layout: &Layout) -> Vec<Line> {
    let column = if layout.width >= 2 * LABEL_WIDTH + 4 { LABEL_WIDTH } else { 0 };
    let label = layout.span(&format!("{label:column$}  "), Role::Hint);
    wrap(vec![label, layout.span(text, Role::Plain)], layout.width, column + 2)
}

/// Signatures stand out.
fn prose(text: &str, layout: &Layout) -> Vec<Line> {
    let line = |line: &str| {
        let spans = match line.split_once(": ").filter(|_| line.starts_with("  ")) {
            _ if line.starts_with("    ") => vec![layout.span(line, Role::Text)],
            Some((usage, rest)) if usage.ends_with(')') || !usage.trim().contains(' ') => {
                vec![layout.span(usage, Role::Hint), layout.span(&format!(": {rest}"), Role::Plain)]
            }
            _ if line.contains(" -> ") && !line.starts_with(' ') => {
                vec![layout.span(line, Role::Title)]
            }
            _ => vec![layout.span(line, Role::Plain)],
        };
        wrap_indented(spans, layout.width)
    };
    text.lines().flat_map(line).collect()
}
