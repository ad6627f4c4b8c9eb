//! Which columns hold numbers, and so what any one row is.

use super::field::{Kind, kind};
use super::rows::{Row, commonest};

pub(super) struct Shape {
    /// The usual number of fields in a row.
    pub width: usize,
    /// The same without the empty ones that separators at the ends of the rows make.
    pub used: usize,
    /// For each column, whether it mostly holds numbers.
    numeric: Vec<bool>,
    numeric_count: usize,
}

/// What a row has in the columns of numbers.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub values: usize,
    pub texts: usize,
}

impl Shape {
    pub fn of<'a>(sample: impl Iterator<Item = Row<'a>> + Clone) -> Self {
        let weighed: Vec<_> = sample.clone().map(|row| (row, row.values())).collect();
        let data = || weighed.iter().filter(|(_, values)| *values > 0);
        let width = commonest(data().map(|(row, values)| (row.len(), *values)))
            .or_else(|| commonest(sample.map(|row| (row.len(), row.len()))))
            .unwrap_or(0);
        let used = data()
            .filter(|(row, _)| row.len() >= width)
            .map(|(row, _)| row.reach())
            .max()
            .unwrap_or(width);
        let mut votes = vec![0_isize; width];
        for (row, values) in data().filter(|(row, _)| row.len() >= width) {
            for (vote, field) in votes.iter_mut().zip(row.fields()) {
                match kind(field) {
                    Kind::Value => *vote += *values as isize,
                    Kind::Text => *vote -= *values as isize,
                    _ => {}
                }
            }
        }
        let numeric: Vec<_> = votes.iter().map(|vote| *vote > 0).collect();
        Self { width, used, numeric_count: numeric.iter().filter(|is| **is).count(), numeric }
    }

    pub fn has_numbers(&self) -> bool {
        self.numeric_count > 0
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.numeric.get(column) == Some(&true)
    }

    /// Text that is marked as such is data, wherever it stands.
    pub fn tally<'a>(&self, fields: impl Iterator<Item = &'a str>) -> Tally {
        let mut tally = Tally::default();
        for (field, _) in fields.zip(&self.numeric).filter(|(_, numeric)| **numeric) {
            match kind(field) {
                Kind::Value | Kind::Guarded => tally.values += 1,
                Kind::Text => tally.texts += 1,
                Kind::Missing => {}
            }
        }
        tally
    }

    pub fn has_value(&self, row: Row) -> bool {
        let mut cells = row.fields().zip(&self.numeric);
        cells.any(|(field, numeric)| *numeric && matches!(kind(field), Kind::Value | Kind::Guarded))
    }

    /// A row that is data beyond doubt.
    pub fn is_solid(&self, row: Row) -> bool {
        let Tally { values, texts } = self.tally(row.fields());
        texts == 0 && values > 0 && (values * 2 > self.numeric_count || row.len() == self.width)
    }

    /// Whether the columns of numbers have names here. One name alone is a title.
    pub fn is_header<'a>(&self, fields: impl Iterator<Item = &'a str> + Clone) -> bool {
        let Tally { values, texts } = self.tally(fields.clone());
        let mut filled = fields.enumerate().filter(|(_, field)| !field.is_empty());
        let is_title = filled.next().is_some_and(|(at, _)| at == 0) && filled.next().is_none();
        texts > values && texts * 2 >= self.numeric_count && !(is_title && self.width > 1)
    }
}
