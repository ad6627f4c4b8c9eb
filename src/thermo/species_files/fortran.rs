//! Lines and numbers of files that Fortran programs read by column.

use std::ops::Range;

const TAB_STOP: usize = 8;

/// A line without its comment. Each byte of `text` is one column.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: String,
    /// The first word as it is written, in any script.
    pub first_word: &'a str,
}

/// The lines that hold anything.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    fn line((source, number): (&str, usize)) -> Option<Line<'_>> {
        let source = source.trim_start_matches('\u{feff}').split('!').next()?.trim_end();
        let first_word = source.split_whitespace().next().filter(|word| !word.starts_with('#'))?;
        let mut text = String::with_capacity(source.len());
        for c in source.chars() {
            match c {
                '\t' => text.push_str(&" ".repeat(TAB_STOP - text.len() % TAB_STOP)),
                '−' | '–' => text.push('-'),
                _ if c.is_whitespace() => text.push(' '),
                _ => text.push(if c.is_ascii() { c } else { '?' }),
            }
        }
        Some(Line { number, text, first_word })
    }
    text.lines().zip(1..).filter_map(line).collect()
}

impl Line<'_> {
    /// Counted from 0; empty beyond the end of the line.
    pub fn columns(&self, range: Range<usize>) -> &str {
        &self.text[range.start.min(self.text.len())..range.end.min(self.text.len())]
    }

    pub fn starts_with(&self, keyword: &str) -> bool {
        self.first_word
            .get(..keyword.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(keyword))
    }

    /// Whether it looks like a line of coefficients, even a damaged one.
    pub fn holds_numbers(&self) -> bool {
        let start = &self.text.trim_start().as_bytes()[..self.first_word.chars().count().min(10)];
        let numeric = start.iter().filter(|b| b.is_ascii_digit() || b".+-".contains(b)).count();
        let letters = self.text.bytes().filter(|b| b.is_ascii_alphabetic() && !b"EeDd".contains(b));
        start.contains(&b'.')
            && numeric + 1 >= start.len()
            && letters.count() <= 4
            && !start[0].is_ascii_alphabetic()
    }

    /// At least `count` coefficients in fields of this width, and whether they keep to those.
    pub fn coefficients(&self, count: usize, width: usize) -> Option<(Vec<f64>, bool)> {
        let field = |index: usize| number(self.columns(index * width..(index + 1) * width));
        let fixed: Option<Vec<_>> = (0..count).map(field).collect();
        let spaced = numbers(&self.text);
        if spaced.len() >= count {
            let is_in_columns = fixed.is_some_and(|fixed| spaced.starts_with(&fixed));
            return Some((spaced, is_in_columns));
        }
        // Numbers that fill their fields touch, and only the columns part them.
        let is_whole = self.text.len() >= count * width
            && (number(self.columns(count * width..(count + 1) * width)).is_some()
                || self.columns(count * width..count * width + 1).trim().is_empty());
        fixed.filter(|_| is_whole).map(|fixed| (fixed, true))
    }
}

/// A field such as `0.72E 01` or `1.5D-03`.
pub(super) fn number(field: &str) -> Option<f64> {
    let field = field.trim().to_ascii_uppercase().replace('D', "E");
    let field = field.replace("E ", "E+").replace("E+ ", "E+").replace("E- ", "E-");
    let has_digits = field.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    field.parse().ok().filter(|value: &f64| has_digits && value.is_finite())
}

/// The numbers with a point that start a line, parted by spaces or just by their signs.
pub(super) fn numbers(mut text: &str) -> Vec<f64> {
    let mut found = Vec::new();
    let mut has_exponents = false;
    loop {
        text = text.trim_start_matches([' ', ',']);
        let (mantissa, exponent) = number_lengths(text);
        let (word, rest) = text.split_at(mantissa + exponent);
        let Some(value) = number(word).filter(|_| word.contains('.')) else { return found };
        // A file that is cut off ends in a part of a number.
        let is_cut = rest.is_empty() && has_exponents && exponent < "E+00".len() && value != 0.0;
        if is_cut || rest.starts_with(|c: char| !" ,+-".contains(c)) {
            return found;
        }
        found.push(value);
        (text, has_exponents) = (rest, has_exponents || exponent > 0);
    }
}

fn number_lengths(text: &str) -> (usize, usize) {
    let run = |from: usize, fits: fn(&u8) -> bool| {
        text.as_bytes()[from..].iter().take_while(|b| fits(b)).count()
    };
    let sign = run(0, |b| b"+-".contains(b)).min(1);
    let mantissa = sign + run(sign, |b| b.is_ascii_digit() || *b == b'.');
    if !text[mantissa..].starts_with(['E', 'e', 'D', 'd']) {
        return (mantissa, 0);
    }
    let lead = 1 + run(mantissa + 1, |b| b"+- ".contains(b)).min(2);
    // A third digit belongs to the exponent only after a zero, as some compilers write it.
    let most = if text[mantissa + lead..].starts_with('0') { 3 } else { 2 };
    (mantissa, lead + run(mantissa + lead, u8::is_ascii_digit).min(most))
}

/// Symbols and counts in fields of one width, such as `C   2H   6`. Unused fields count zero.
pub(super) fn element_fields(text: &str, width: usize) -> Option<Vec<(&str, f64)>> {
    let field = |start: usize| {
        let field = &text[start..text.len().min(start + width)];
        let (symbol, count) = field.split_at(field.len().min(2));
        let (symbol, count) = (symbol.trim(), count.trim());
        let is_symbol = !symbol.is_empty() && symbol.bytes().all(|b| b.is_ascii_alphabetic());
        let is_filler = |text: &str| text.bytes().all(|b| b"0. ".contains(&b));
        match is_filler(count) {
            true => (is_symbol || is_filler(symbol)).then_some((symbol, 0.0)),
            false => Some((symbol, number(count).filter(|_| is_symbol)?)),
        }
    };
    (0..text.len()).step_by(width).map(field).collect()
}

/// The symbols and counts that end `text`, however they are spaced, and the text before them.
pub(super) fn element_words(mut text: &str) -> (Vec<(&str, f64)>, &str) {
    let mut counts = Vec::new();
    loop {
        let trimmed = text.trim_end();
        let before = trimmed.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let before = before.strip_suffix('-').unwrap_or(before);
        let Some(count) = number(&trimmed[before.len()..]) else { break };
        let rest = before.trim_end().trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let symbol = &before.trim_end()[rest.len()..];
        if count != 0.0 && !(1..=2).contains(&symbol.len()) {
            break;
        }
        counts.push((symbol, count));
        text = rest;
    }
    counts.reverse();
    (counts, text)
}
