//! Empty cells in aligned text, which only the positions of their neighbours reveal.

use std::ops::Range;

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::split::{Fields, words};

/// The characters that each column takes up. Empty if the text is not aligned.
#[derive(Default)]
pub(super) struct Alignment(Vec<Range<usize>>);

impl Alignment {
    pub fn of(sample: &[&str], dialect: Dialect) -> Self {
        if matches!(dialect, Dialect::Separated(_)) {
            return Self::default();
        }
        let rows: Vec<_> = sample.iter().map(|line| (*line, words(line, dialect))).collect();
        let is_data = |(line, words): &&(&str, Vec<Range<usize>>)| {
            let is_value = |word: &&Range<usize>| kind(&line[(*word).clone()]) == Kind::Value;
            words.iter().filter(is_value).count() * 2 >= words.len() && !line.contains('\t')
        };
        let data = || rows.iter().filter(is_data);
        let count = data().map(|(_, words)| words.len()).max().unwrap_or(0);
        let full = || data().filter(|(_, words)| words.len() == count);
        // With single spaces throughout, nothing shows which cell is the empty one.
        if !data().any(|(line, _)| line.trim_end().contains("  ")) {
            return Self::default();
        }
        let merged = full().map(|(line, words)| positions(line, words)).reduce(|all, row| {
            all.iter().zip(row).map(|(a, b)| a.start.min(b.start)..a.end.max(b.end)).collect()
        });
        let are_apart =
            |spans: &Vec<Range<usize>>| spans.windows(2).all(|s| s[0].end <= s[1].start);
        Self(merged.filter(are_apart).unwrap_or_default())
    }

    /// Puts empty fields into a short row, if each of its words lies under just one column.
    pub fn fill(&self, line: &str, dialect: Dialect, fields: &mut Fields) {
        if fields.len() >= self.0.len() || line.contains('\t') {
            return;
        }
        let column = |word: &Range<usize>| {
            let first = self.0.partition_point(|span| span.end <= word.start);
            let touches = |index| self.0.get(index).is_some_and(|s: &Range<_>| s.start < word.end);
            (touches(first) && !touches(first + 1)).then_some(first)
        };
        let columns: Option<Vec<_>> =
            positions(line, &words(line, dialect)).iter().map(column).collect();
        if let Some(columns) = columns.filter(|columns| columns.is_sorted_by(|a, b| a < b)) {
            let mut filled = vec!["".into(); self.0.len()];
            columns.into_iter().zip(fields.drain(..)).for_each(|(at, field)| filled[at] = field);
            *fields = filled;
        }
    }
}

/// From bytes to characters.
fn positions(line: &str, words: &[Range<usize>]) -> Vec<Range<usize>> {
    let (mut byte, mut position) = (0, 0);
    let mut advance = |to: usize| {
        position += line[byte..to].chars().count();
        byte = to;
        position
    };
    words.iter().map(|word| advance(word.start)..advance(word.end)).collect()
}
