//! A sheet's prose, set to the width of its pane.

use crate::report::{Layout, Line, Role};
use crate::tui::paint::wrap;

/// A line that is indented this much more than its paragraph is set as it stands.
const VERBATIM_INDENT: usize = 4;

struct Paragraph {
    text: String,
    /// Where its later lines start.
    hang: usize,
    /// A following line joins it.
    is_open: bool,
}

/// The width of a mark such as `- ` or `12. `.
fn list_mark(line: &str) -> usize {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    match &line.as_bytes()[digits..] {
        [b'-' | b'*', b' ', ..] if digits == 0 => 2,
        [b'.' | b')', b' ', ..] if (1..=2).contains(&digits) => digits + 2,
        _ => 0,
    }
}

fn paragraphs(prose: &str) -> Vec<Paragraph> {
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for line in prose.lines() {
        let words = line.trim_start();
        let indent = line.len() - words.len();
        let stands_alone = words.is_empty() || words.starts_with(['#', '|']);
        match paragraphs.last_mut().filter(|last| last.is_open) {
            Some(last)
                if !stands_alone
                    && list_mark(words) == 0
                    && indent < last.hang + VERBATIM_INDENT =>
            {
                last.text += &format!(" {words}");
            }
            _ => paragraphs.push(Paragraph {
                text: line.to_owned(),
                hang: indent + list_mark(words),
                is_open: !stands_alone && indent < VERBATIM_INDENT,
            }),
        }
    }
    paragraphs
}

pub fn prose_lines(prose: &str, layout: &Layout) -> Vec<Line> {
    let set = |paragraph: Paragraph| {
        let heading = paragraph
            .text
            .strip_prefix('#')
            .and_then(|rest| rest.trim_start_matches('#').strip_prefix(' '));
        let span = match heading {
            Some(heading) => layout.span(heading, Role::Title),
            None => layout.span(&paragraph.text, Role::Plain),
        };
        wrap(vec![span], layout.width, paragraph.hang)
    };
    paragraphs(prose).into_iter().flat_map(set).collect()
}
