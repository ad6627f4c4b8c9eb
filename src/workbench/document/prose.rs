//! Comments as Markdown in which every character of the user's still shows, and nothing runs.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::report::sanitize;

const LINK_STARTS: [&str; 4] = ["https://", "http://", "mailto:", "#"];
/// A paragraph put below the prose, which an open code fence would take in.
const PROBE: &str = "\n\nend";

pub fn parser(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES)
}

/// Headings, lists, tables, emphasis, code and links to the web work. HTML and pictures are text,
/// and so are the stars of `2*a*b`.
pub fn tamed(prose: &str) -> String {
    let lines: Vec<String> = prose.lines().map(|line| sanitize(line, false)).collect();
    let prose = lines.join("\n");
    let code = code_ranges(&prose);
    let mut escaped = String::with_capacity(prose.len());
    let mut previous = ' ';
    for (at, c) in prose.char_indices() {
        let rest = &prose[at + c.len_utf8()..];
        let is_operand = |c: char| c.is_alphanumeric() || "()".contains(c);
        let is_markup = match c {
            '<' => !LINK_STARTS[..2].iter().any(|start| rest.starts_with(start)),
            '!' => rest.starts_with('['),
            '*' => is_operand(previous) && rest.starts_with(is_operand),
            '(' => previous == ']' && !LINK_STARTS.iter().any(|start| rest.starts_with(start)),
            ':' => previous == ']',
            _ => false,
        };
        let next_code = code.get(code.partition_point(|range| range.end <= at));
        if is_markup && previous != '\\' && !next_code.is_some_and(|range| range.contains(&at)) {
            escaped.push('\\');
        }
        escaped.push(c);
        previous = c;
    }
    if is_tame(&escaped) { escaped } else { literal_lines(&prose) }
}

fn code_ranges(prose: &str) -> Vec<Range<usize>> {
    let is_code = |event: &Event| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_)));
    parser(prose).into_offset_iter().filter(|(event, _)| is_code(event)).map(|(_, at)| at).collect()
}

fn is_tame(markdown: &str) -> bool {
    let probed = format!("{markdown}{PROBE}");
    let is_harmless = |event: &Event| match event {
        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => false,
        Event::Start(Tag::Link { dest_url, .. }) => {
            LINK_STARTS.iter().any(|start| dest_url.starts_with(start))
        }
        _ => true,
    };
    let events: Vec<Event> = parser(&probed).collect();
    let is_closed = matches!(events.iter().nth_back(2), Some(Event::Start(Tag::Paragraph)));
    is_closed && events.iter().all(is_harmless)
}

fn literal_lines(text: &str) -> String {
    text.lines().map(|line| literal(line.trim())).collect::<Vec<_>>().join("\n")
}

/// One line that Markdown shows as it is, in a table's cell too.
pub fn literal(text: &str) -> String {
    let text = sanitize(text, false);
    let mut escaped = String::with_capacity(text.len());
    let mut previous = ' ';
    let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let starts_block = match c {
            '-' | '+' | '=' => at == 0 && !rest.starts_with(char::is_alphanumeric),
            '#' => at == 0,
            '.' | ')' => at > 0 && at == digits && rest.starts_with(' '),
            _ => false,
        };
        let is_in_word = previous.is_alphanumeric() && rest.starts_with(char::is_alphanumeric);
        let is_markup = "\\`*<>|&~$".contains(c)
            || (c == '_' && !is_in_word)
            || (previous == ']' && "(:[".contains(c));
        if starts_block || is_markup {
            escaped.push('\\');
        }
        escaped.push(c);
        previous = c;
    }
    escaped
}
