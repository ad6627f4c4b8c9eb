//! One line of text, cut into fields.

use std::borrow::Cow;
use std::ops::Range;

use super::dialect::Dialect;
use super::field::{Kind, kind};

pub(super) type Fields<'a> = Vec<Cow<'a, str>>;

/// Cuts the first row of `text` into `fields`, and returns its length without the line end.
/// Only a quoted field goes on beyond the first line.
pub(super) fn split<'a>(text: &'a str, dialect: Dialect, fields: &mut Fields<'a>) -> usize {
    fields.clear();
    let line = text.split('\n').next().unwrap_or_default();
    match dialect {
        Dialect::Separated(b'|') if !line.starts_with('"') => fields.extend(between_bars(line)),
        Dialect::Separated(separator) => return separated(text, separator, fields),
        _ => fields.extend(words(line, dialect).into_iter().map(|word| unquoted(&line[word]))),
    }
    line.len()
}

pub(super) fn fields_of(line: &str, dialect: Dialect) -> Fields<'_> {
    let mut fields = Fields::new();
    split(line, dialect, &mut fields);
    fields
}

fn separated<'a>(text: &'a str, separator: u8, fields: &mut Fields<'a>) -> usize {
    let mut start = 0;
    loop {
        let rest = &text[start..];
        let (field, length) = quoted(rest, separator).unwrap_or_else(|| {
            let end = rest.bytes().position(|b| b == separator || b == b'\n').unwrap_or(rest.len());
            (trimmed(&rest[..end]).into(), end)
        });
        fields.push(field);
        start += length;
        if text.as_bytes().get(start) != Some(&separator) {
            return start;
        }
        start += 1;
    }
}

/// Joined files have byte-order marks in their middle.
fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
}

/// A field in quotes and its length. A quote that is not closed at the end of a field is text.
fn quoted(text: &str, separator: u8) -> Option<(Cow<'_, str>, usize)> {
    let padded = text.trim_start_matches(' ');
    let inside = padded.strip_prefix('"').or_else(|| padded.strip_prefix("=\""))?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let after = inside[end + 1..].trim_start_matches(' ');
    if after.bytes().next().is_some_and(|b| b != separator && b != b'\n') {
        return None;
    }
    let field = &inside[..end];
    let field = if field.starts_with('\'') { field } else { trimmed(field) };
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Some((field, text.len() - after.len()))
}

/// Whether a quote in a row is anything but the start or the end of a field, or doubled within.
pub(super) fn has_stray_quote(mut row: &str, separator: u8) -> bool {
    while row.contains('"') {
        let plain = || row.bytes().position(|b| b == separator).unwrap_or(row.len());
        let length = match quoted(row, separator) {
            Some((_, length)) => length,
            None if row[..plain()].contains('"') => return true,
            None => plain(),
        };
        row = row.get(length + 1..).unwrap_or_default();
    }
    false
}

fn unquoted(word: &str) -> Cow<'_, str> {
    quoted(word, b' ').map_or(trimmed(word).into(), |(field, _)| field)
}

/// A row of a Markdown table.
fn between_bars(line: &str) -> Fields<'_> {
    let line = line.trim();
    let mut cells = vec![String::new()];
    let mut rest = line.strip_prefix('|').unwrap_or(line).chars();
    while let (Some(c), Some(cell)) = (rest.next(), cells.last_mut()) {
        match c {
            '\\' if rest.as_str().starts_with(|c: char| c.is_ascii_punctuation()) => {
                cell.extend(rest.next());
            }
            '|' if rest.as_str().is_empty() && line.starts_with('|') => {}
            '|' => cells.push(String::new()),
            '*' if rest.as_str().starts_with('*') => _ = rest.next(),

            _ => cell.push(c),
        }
    }
    cells.iter().map(|cell| cell.trim().to_owned().into()).collect()
}

/// The fields of an aligned line, up to any comment. Quotes and brackets hold spaces, and a
/// unit stays with the name before it.
pub(super) fn words(line: &str, dialect: Dialect) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    while let Some(skipped) = line[start..].find(|c| !is_gap(c)) {
        let gap = &line[start..start + skipped];
        start += skipped;
        let rest = &line[start..];
        let end = start + word_length(rest);
        let is_comment = rest.starts_with(['#', '!']) && !rest.starts_with("#N/A");
        match words.last_mut() {
            Some(_) if is_comment => break,
            Some(last) if gap == " " && dialect == Dialect::Gaps => last.end = end,
            Some(last) if gap == " " && belong_together(&line[last.clone()], rest) => {
                last.end = end
            }
            _ => words.push(start..end),
        }
        start = end;
    }
    let kind_of = |word: &Range<usize>| kind(&line[word.clone()]);
    if dialect == Dialect::Phrases && words.iter().any(|word| kind_of(word) == Kind::Value) {
        let phrases = words.chunk_by(|a, b| kind_of(a) == Kind::Text && kind_of(b) == Kind::Text);
        return phrases.map(|phrase| phrase[0].start..phrase[phrase.len() - 1].end).collect();
    }
    words
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() && !"\u{2009}\u{202f}".contains(c)
}

fn belong_together(before: &str, rest: &str) -> bool {
    let is_name = before.starts_with(char::is_alphabetic) && !before.ends_with([')', ']']);
    before.ends_with('/') || rest.starts_with('/') || (is_name && rest.starts_with(['(', '[']))
}

fn word_length(text: &str) -> usize {
    let plain = text.find(is_gap).unwrap_or(text.len());
    if let Some(inside) = text.strip_prefix('"') {
        return inside.find('"').map_or(plain, |end| plain.max(end + 2));
    }
    let mut depth = 0;
    for (at, c) in text.char_indices().take(plain + 40) {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ if is_gap(c) && depth <= 0 => return at,
            _ => {}
        }
        if depth <= 0 && at + c.len_utf8() == text.len() {
            return text.len();
        }
    }
    plain
}
