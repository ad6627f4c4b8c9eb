//! Columns of numbers and text from columns of fields.

use super::dialect::Dialect;
use super::field::{Kind, Number, kind, number, truth, unguarded, with_unit, without_uncertainty};
use super::rows::{Row, Rows};
use super::{Job, ReadError, also, quoted};
use crate::report::{Cell, Column};
use crate::units::Unit;

/// A column before its cells are read.
pub(super) struct Draft {
    pub name: String,
    pub unit: Unit,
    /// Its place among the fields of a row.
    pub index: usize,
    /// Its unit will be %, by the file or by an option.
    pub is_percent: bool,
    /// An option gives its unit.
    pub is_settled: bool,
}

/// A column whose ambiguous numbers wait for the rest of the file.
#[derive(Default)]
struct Reading {
    cells: Vec<Cell>,
    marks: Marks,
    /// The row, the mark, and the value if that mark parts thousands.
    ambiguous: Vec<(usize, u8, i64)>,
    /// Rows whose numbers came with units of their own.
    units: Vec<(usize, Unit)>,
    /// Rows with text that is not marked as such.
    strays: Vec<usize>,
    /// Rows with a mark for a missing value.
    missing: Vec<usize>,
    /// Rows whose numbers came with an uncertainty.
    uncertain: Vec<usize>,
    values: usize,
}

/// The decimal marks that unambiguous numbers use.
#[derive(Clone, Copy, Default)]
struct Marks {
    point: bool,
    comma: bool,
}

impl Marks {
    fn only(self) -> Option<u8> {
        (self.point != self.comma).then_some(if self.point { b'.' } else { b',' })
    }
}

pub(super) fn columns(
    drafts: Vec<Draft>,
    data: &[Row],
    rows: &Rows,
    job: &Job,
) -> Result<Vec<Column>, ReadError> {
    let read = |draft: &Draft| Reading::of(draft.index, data, job);
    let readings = drafts.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let marks = Marks {
        point: readings.iter().any(|reading| reading.marks.point),
        comma: readings.iter().any(|reading| reading.marks.comma),
    };
    let finish = |(mut draft, mut reading): (Draft, Reading)| {
        reading.settle_marks(&draft, data, marks, rows.dialect, job)?;
        if draft.is_percent && rows.dialect.is_none() {
            reading.settle_percentages(&draft, data, rows, job);
        }
        if reading.values > reading.strays.len() || reading.strays.is_empty() {
            reading.settle_units(&mut draft, data, job)?;
            reading.warn_of_oddities(&draft, data, job);
        } else {
            reading.keep_as_text(&draft, data);
        }
        Ok(Column::new(draft.name, draft.unit, reading.cells))
    };
    drafts.into_iter().zip(readings).map(finish).collect()
}

impl Reading {
    fn of(index: usize, data: &[Row], job: &Job) -> Result<Self, ReadError> {
        let mut reading = Self { cells: Vec::with_capacity(data.len()), ..Self::default() };
        for (row, fields) in data.iter().enumerate() {
            job.context.check_interrupt()?;
            let cell = reading.cell(row, fields.get(index));
            reading.cells.push(cell);
        }
        Ok(reading)
    }

    fn cell(&mut self, row: usize, field: &str) -> Cell {
        let number = number(field).or_else(|| {
            let (digits, unit) = with_unit(field)?;
            self.units.push((row, unit));
            number(digits)
        });
        let number =
            number.or_else(|| without_uncertainty(field).inspect(|_| self.uncertain.push(row)));
        self.values += usize::from(number.is_some());
        match number {
            Some(Number::Plain(cell, mark)) => {
                self.marks.point |= mark == Some(b'.');
                self.marks.comma |= mark == Some(b',');
                cell
            }
            Some(Number::Ambiguous { mark, if_decimal, if_grouped }) => {
                self.ambiguous.push((row, mark, if_grouped));
                Cell::Number(if_decimal)
            }
            None => self.word(row, field),
        }
    }

    fn word(&mut self, row: usize, field: &str) -> Cell {
        match (kind(field), truth(field)) {
            (_, Some(truth)) => Cell::Bool(truth),
            (Kind::Missing, _) => {
                self.missing.extend((!matches!(field, "" | "N/A")).then_some(row));
                Cell::Empty
            }
            (Kind::Guarded, _) => Cell::Text(unguarded(field).into()),
            _ => {
                self.strays.push(row);
                match self.cells.last() {
                    Some(Cell::Text(above)) if **above == *field => Cell::Text(above.clone()),
                    _ => Cell::Text(field.into()),
                }
            }
        }
    }

    /// `1,234` follows the other numbers of its column, or else those of the file.
    fn settle_marks(
        &mut self,
        draft: &Draft,
        data: &[Row],
        file: Marks,
        dialect: Option<Dialect>,
        job: &Job,
    ) -> Result<(), ReadError> {
        let is_semicolon = dialect == Some(Dialect::Separated(b';'));
        let shown = self.marks.only().or(file.only().filter(|_| !self.marks.point));
        let mut is_told = job.options.decimal.is_some();
        for &(row, mark, if_grouped) in &self.ambiguous {
            let is_customary = (mark == b',') == is_semicolon && !(file.point && file.comma);
            let decimal = job.options.decimal.or(shown).or(is_customary.then_some(mark));
            if decimal == Some(mark) {
                continue;
            }
            let (line, text) = (data[row].line, || quoted(data[row].get(draft.index)));
            let (mark, fraction) = (char::from(mark), if_grouped as f64 / 1e3);
            if decimal.is_none() {
                return Err(job.error_at(
                    line,
                    &format!(
                        "{} could be {fraction} or {if_grouped}\n\
                     give the decimal mark: #{{decimal: \".\"}} or #{{decimal: \",\"}}",
                        text()
                    ),
                ));
            }
            if !std::mem::replace(&mut is_told, true) {
                job.warn_at(line, &format!(
                    "{} is read as {if_grouped}, since other numbers have another decimal mark\n\
                     if it means {fraction}, give #{{decimal: \"{mark}\"}}",
                    text()
                ));
            }
            self.cells[row] = Cell::Integer(if_grouped);
        }
        Ok(())
    }

    /// A workbook stores a cell that shows 5% as 0.05, which a column in % must hold as 5.
    fn settle_percentages(&mut self, draft: &Draft, data: &[Row], rows: &Rows, job: &Job) {
        let Some(formatted) = &rows.percentages else {
            let mut numbers = self.cells.iter().filter_map(Cell::number).peekable();
            if !draft.is_settled && numbers.peek().is_some() && numbers.all(|x| x.abs() <= 1.0) {
                job.warn(&format!(
                    "column {} is in %, but its numbers may be stored as fractions already\n\
                     if its cells show a % sign, give #{{units: #{{{:?}: \"\"}}}}",
                    quoted(&draft.name),
                    draft.name
                ));
            }
            return;
        };
        for (cell, row) in self.cells.iter_mut().zip(data) {
            let is_stored = number(row.get(draft.index)).is_some();
            let fraction = cell.number().filter(|_| formatted.contains(&(row.line, draft.index)));
            // Moving the decimal point gives 7 for 0.07, where a product does not.
            let shifted = fraction.and_then(|fraction| format!("{fraction}e2").parse().ok());
            if let Some(percent) = shifted.filter(|percent: &f64| is_stored && percent.is_finite())
            {
                *cell = Cell::Number(percent);
            }
        }
    }

    /// Cells such as `25 °C` give the column its unit, or are converted to the one it has.
    fn settle_units(
        &mut self,
        draft: &mut Draft,
        data: &[Row],
        job: &Job,
    ) -> Result<(), ReadError> {
        let Some((_, first)) = self.units.first() else { return Ok(()) };
        if draft.unit == Unit::ONE && self.units.len() == self.values {
            draft.unit = first.clone();
        }
        for (row, unit) in self.units.iter().filter(|(_, unit)| *unit != draft.unit) {
            let converted = self.cells[*row].number().map(|n| draft.unit.value_of(unit.to_si(n)));
            let field = data[*row].get(draft.index);
            self.cells[*row] = match converted.filter(|value| value.is_finite()) {
                Some(value) if unit.dimension() == draft.unit.dimension() => Cell::Number(value),
                _ => {
                    job.context.check_interrupt()?;
                    self.strays.push(*row);
                    Cell::Text(field.into())
                }
            };
        }
        Ok(())
    }

    fn warn_of_oddities(&self, draft: &Draft, data: &[Row], job: &Job) {
        if let Some(&row) = self.uncertain.first() {
            let (text, more) = (quoted(data[row].get(draft.index)), also(self.uncertain.len()));
            job.warn_at(data[row].line, &format!("{text} is read without its uncertainty{more}"));
        }
        if let Some(&row) = self.strays.iter().min() {
            let (text, name) = (quoted(data[row].get(draft.index)), quoted(&draft.name));
            let more = also(self.strays.len());
            let problem = format!(
                "{text} is not a number like the rest of column {name}, and stays text{more}"
            );
            job.warn_at(data[row].line, &problem);
        }
    }

    /// Among names, `NA` and `2 L` are names too.
    fn keep_as_text(&mut self, draft: &Draft, data: &[Row]) {
        for row in
            self.missing.iter().chain(&self.uncertain).chain(self.units.iter().map(|(row, _)| row))
        {
            self.cells[*row] = Cell::Text(data[*row].get(draft.index).into());
        }
    }
}
