//! Errors and warnings as lines.

use super::styled::blank;
use super::text::{head, sanitize, shorten, width};
use super::{Layout, Line, Place, Problem, Role, Span};

/// The least room for a source line, however narrow the screen.
const LEAST_SOURCE_WIDTH: usize = 24;

pub(super) fn warning(problem: &Problem, layout: &Layout) -> Vec<Line> {
    let Problem { message, hints, .. } = problem;
    let mut lines = vec![labelled("warning: ", Role::Warning, message, layout)];
    lines.extend(hints.iter().map(|hint| labelled("  ", Role::Hint, hint, layout)));
    lines
}

pub(super) fn error(problem: &Problem, layout: &Layout) -> Vec<Line> {
    let mut lines = vec![labelled("error: ", Role::Error, &problem.message, layout)];
    for (lead, place) in [("at", &problem.place), ("called from", &problem.called_from)] {
        lines.extend(place.iter().flat_map(|place| excerpt(lead, place, layout)));
    }
    for hint in &problem.hints {
        // An indented line continues the hint above it.
        let label = if hint.starts_with(' ') { "      " } else { "  hint: " };
        lines.push(labelled(label, Role::Hint, hint, layout));
    }
    lines
}

fn labelled(label: &str, role: Role, text: &str, layout: &Layout) -> Line {
    vec![layout.span(label, role), layout.span(text, Role::Plain)]
}

fn excerpt(lead: &str, place: &Place, layout: &Layout) -> [Line; 3] {
    let text = &place.text;
    let start = text.floor_char_boundary(place.span.start);
    let end = text.floor_char_boundary(place.span.end).max(start);
    let file = place.file.as_deref().unwrap_or("input");
    let address = format!("  {lead} {file}:{}:{}", place.line, place.column());

    let room = layout.width.saturating_sub(4).max(LEAST_SOURCE_WIDTH);
    let safe = |part: &str| sanitize(part, layout.ascii);
    let (marked, after) = (safe(&text[start..end]), safe(text[end..].trim_end()));
    let marked = shorten(&marked, room * 2 / 3, layout.ascii);
    let reserved = width(&marked) + width(&after).clamp(1, room / 4);
    let before = tail(&safe(text[..start].trim_start()), room - reserved, layout.ascii);
    let after = shorten(&after, room.saturating_sub(width(&before) + width(&marked)), layout.ascii);

    let carets = layout.span(&"^".repeat(width(&marked).max(1)), Role::Error);
    let marks = vec![blank(4 + width(&before)), carets];
    let source = Span { text: format!("    {before}{marked}{after}"), role: Role::Plain };
    [vec![layout.span(&address, Role::Faint)], vec![source], marks]
}

/// The end of `text`, within `columns`.
fn tail(text: &str, columns: usize, ascii: bool) -> String {
    let excess = width(text).saturating_sub(columns);
    if excess == 0 {
        return text.to_owned();
    }
    let dots = if ascii { "..." } else { "…" };
    format!("{dots}{}", &text[head(text, excess + width(dots) + 1).len()..])
}
