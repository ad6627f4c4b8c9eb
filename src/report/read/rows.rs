//! Rows of text fields, packed so that a million of them cost little more than their text.

use std::collections::HashSet;

use super::dialect::Dialect;
use super::field::{Kind, kind};

#[derive(Default)]
pub(super) struct Rows {
    /// `None` for a workbook.
    pub dialect: Option<Dialect>,
    /// Comment lines near the top, by line number and without their marks.
    pub comments: Vec<(usize, String)>,
    /// The text of the rows near the top, for cutting a header in another way.
    pub sources: Vec<String>,
    /// Comment lines with no space after their mark, which may be rows that start with `#1`.
    pub tight_comments: Vec<(usize, String)>,
    /// The lines with a quote that is never closed.
    pub open_quotes: Vec<usize>,
    /// Whether any field runs over several lines.
    pub has_line_breaks: bool,
    /// In a workbook that tells: the line and the field of each number shown as a percentage.
    pub percentages: Option<HashSet<(usize, usize)>>,
    /// Warnings for when these rows are used, by line.
    pub remarks: Vec<(usize, String)>,
    text: String,
    /// Where each field ends in `text`.
    ends: Vec<usize>,
    /// The line number of each row, and the end of its fields in `ends`.
    rows: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: usize,
    text: &'a str,
    start: usize,
    ends: &'a [usize],
}

impl Rows {
    pub fn new(dialect: Option<Dialect>) -> Self {
        Self { dialect, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn cells(&self) -> usize {
        self.ends.len()
    }

    /// Keeps the row unless it is empty or a ruled line, and says whether it did.
    pub fn push(&mut self, line: usize, fields: &[impl AsRef<str>]) -> bool {
        if is_blank_or_rule(fields) {
            return false;
        }
        for field in fields {
            self.text.push_str(field.as_ref());
            self.ends.push(self.text.len());
        }
        self.rows.push((line, self.ends.len()));
        true
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
        let (line, end) = self.rows[index];
        Row { line, text: &self.text, start, ends: &self.ends[first..end] }
    }

    pub fn from(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.len()).map(|index| self.row(index))
    }
}

fn is_blank_or_rule(fields: &[impl AsRef<str>]) -> bool {
    let fields = || fields.iter().map(AsRef::as_ref);
    let is_drawn = |field: &str| field.chars().all(|c| "-=_*~+:| ─━═┼".contains(c));
    // A row of single dashes is a row of missing values.
    let is_long = |field: &str| field.chars().count() > 2 || field.contains(['─', ':']);
    fields().all(is_drawn) && (fields().all(str::is_empty) || fields().any(is_long))
}

impl<'a> Row<'a> {
    pub fn len(self) -> usize {
        self.ends.len()
    }

    /// Empty beyond the end of the row.
    pub fn get(self, index: usize) -> &'a str {
        let Some(&end) = self.ends.get(index) else { return "" };
        &self.text[index.checked_sub(1).map_or(self.start, |before| self.ends[before])..end]
    }

    pub fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len()).map(move |index| self.get(index))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.fields().filter(|field| !field.is_empty())
    }

    /// The number of fields up to the last one that is not empty.
    pub fn reach(self) -> usize {
        (0..self.len()).rfind(|index| !self.get(*index).is_empty()).map_or(0, |last| last + 1)
    }

    /// How many fields are numbers.
    pub fn values(self) -> usize {
        self.fields().filter(|field| kind(field) == Kind::Value).count()
    }
}

/// The key with the greatest total weight; of equals, the largest.
pub(super) fn commonest(weighted: impl Iterator<Item = (usize, usize)>) -> Option<usize> {
    let mut totals = std::collections::BTreeMap::new();
    weighted.for_each(|(key, weight)| *totals.entry(key).or_insert(0) += weight);
    totals.into_iter().max_by_key(|(_, total)| *total).map(|(key, _)| key)
}
