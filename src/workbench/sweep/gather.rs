//! Builds a sweep's table, row by row.

use std::collections::HashMap;

use super::cases::settings;
use crate::report::{Cell, Column, Output, Place, Problem, Table, Value, inline_text};
use crate::script::Input;
use crate::thermo::WarningKind;
use crate::units::Unit;
use crate::workbench::Settings;
use crate::workbench::answers::{MAX_ANSWERS, single};
use crate::workbench::recorder::{Placed, Recording};

pub const NO_ANSWERS: &str =
    "there is no labelled answer to gather\nmark each with show(label, value)";
const MAX_CELLS: usize = 16_000_000;
const MAX_WARNINGS: usize = 20;

/// The index of an input, and a line of it.
type Line = (usize, usize);

struct Growing {
    label: String,
    line: Line,
    /// That of its first number.
    unit: Option<Unit>,
    cells: Vec<Cell>,
    /// It is worked out once, and so has one cell.
    is_fixed: bool,
}

struct Warned {
    kind: WarningKind,
    problem: Problem,
    /// `None` for one that does not depend on the row.
    first_row: Option<usize>,
    last_row: Option<usize>,
    rows: usize,
}

pub struct Gathered<'a> {
    cases: &'a Table,
    digits: usize,
    columns: Vec<Growing>,
    /// The columns of the answers that vary, by label. One that is shown again gets another.
    by_label: HashMap<String, Vec<usize>>,
    /// A cell for each row so far.
    errors: Vec<Cell>,
    first_error: Option<(usize, Problem)>,
    warnings: Vec<Warned>,
}

impl Growing {
    /// The answers of one line come in two lots, those that vary last.
    fn place_in_line(&self, inputs: &[Input]) -> usize {
        let (input, line) = self.line;
        let text = inputs[input].text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
        text.find(&format!("show(\"{}\"", self.label)).unwrap_or(usize::MAX)
    }

    fn push(&mut self, value: &Value, digits: usize) {
        let value = single(value, digits);
        let number = value.quantity().and_then(|quantity| {
            let unit = self.unit.get_or_insert_with(|| quantity.unit().clone());
            quantity.to(unit).ok().filter(|converted| converted.value().is_finite())
        });
        self.cells.push(match (value, number) {
            (Value::Nothing, _) => Cell::Empty,
            (Value::Bool(truth), _) => Cell::Bool(truth),
            (Value::Integer(whole), Some(number)) if *number.unit() == Unit::ONE => {
                Cell::Integer(whole)
            }
            (_, Some(number)) => Cell::Number(number.value()),
            // A quantity of another kind than its column's keeps its unit this way.
            (other, None) => Cell::Text(inline_text(&other, digits).into()),
        });
    }
}

impl<'a> Gathered<'a> {
    pub fn new(cases: &'a Table, digits: usize) -> Self {
        let (columns, by_label, errors, first_error, warnings) = Default::default();
        Self { cases, digits, columns, by_label, errors, first_error, warnings }
    }

    fn new_column(&mut self, label: String, line: Line, is_fixed: bool) -> usize {
        self.columns.push(Growing { label, line, unit: None, cells: Vec::new(), is_fixed });
        self.columns.len() - 1
    }

    pub fn add_fixed(&mut self, input: usize, outputs: Vec<Placed>) {
        for (line, output) in outputs {
            match output {
                Output::Answer(label, value) if self.columns.len() <= MAX_ANSWERS => {
                    let index = self.new_column(label, (input, line), true);
                    self.columns[index].push(&value, self.digits);
                }
                Output::Warning(kind, problem) => self.warn(kind, problem, None),
                _ => {}
            }
        }
    }

    pub fn add_case(&mut self, recordings: Vec<(usize, Recording)>) -> Result<(), Problem> {
        let row = self.errors.len();
        let problem = recordings.last().and_then(|(_, recording)| recording.problem()).cloned();
        self.errors
            .push(problem.as_ref().map_or(Cell::Empty, |p| Cell::Text(p.message.as_str().into())));
        self.first_error = self.first_error.take().or(problem.map(|problem| (row, problem)));
        for (input, recording) in recordings {
            for (line, output) in recording.outputs {
                match output {
                    Output::Answer(label, value) => {
                        self.add_answer(label, &value, (input, line), row)
                    }
                    Output::Warning(kind, problem) => self.warn(kind, problem, Some(row)),
                    _ => {}
                }
                self.check_size()?;
            }
        }
        Ok(())
    }

    fn add_answer(&mut self, label: String, value: &Value, line: Line, row: usize) {
        let mut known = self.by_label.get(&label).into_iter().flatten().copied();
        let index =
            known.find(|index| self.columns[*index].cells.len() <= row).unwrap_or_else(|| {
                let index = self.new_column(label.clone(), line, false);
                self.by_label.entry(label).or_default().push(index);
                index
            });
        self.columns[index].cells.resize(row, Cell::Empty);
        self.columns[index].push(value, self.digits);
    }

    fn check_size(&self) -> Result<(), Problem> {
        let text = if self.columns.len() > MAX_ANSWERS {
            format!(
                "a sweep gathers at most {MAX_ANSWERS} answers\nkeep each label the same in every case"
            )
        } else if self.columns.len() * self.cases.rows() > MAX_CELLS {
            format!("the table would pass the limit of {MAX_CELLS} cells\nrun the cases in parts")
        } else {
            return Ok(());
        };
        Err(Problem::new(&text))
    }

    /// Rows mostly differ only in a warning's figures, so one of each kind and place stands for all.
    fn warn(&mut self, kind: WarningKind, problem: Problem, row: Option<usize>) {
        let words = |problem: &Problem| problem.message.replace(|c: char| !c.is_alphabetic(), "");
        let place = |problem: &Problem| problem.place.as_deref().map(|Place { line, .. }| *line);
        let is_same = |old: &&mut Warned| {
            old.kind == kind
                && place(&old.problem) == place(&problem)
                && words(&old.problem) == words(&problem)
        };
        if let Some(old) = self.warnings.iter_mut().find(is_same) {
            old.rows += usize::from(std::mem::replace(&mut old.last_row, row) != row);
        } else if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Warned { kind, problem, first_row: row, last_row: row, rows: 1 });
        }
    }

    /// Such as `in 3 of 21 cases, first at P = 10 atm`.
    fn extent(&self, rows: usize, first: usize) -> String {
        let values = settings(self.cases, first, &Settings::new());
        let values: Vec<_> = values.iter().map(|(name, text)| format!("{name} = {text}")).collect();
        format!("in {rows} of {} cases, first at {}", self.errors.len(), values.join(", "))
    }

    /// `inputs` are those that ran, whole.
    pub fn finish(mut self, inputs: &[Input]) -> Vec<Output> {
        let mut outputs = Vec::new();
        for Warned { kind, mut problem, first_row, rows, .. } in std::mem::take(&mut self.warnings)
        {
            problem.hints.extend(first_row.map(|first| self.extent(rows, first)));
            outputs.push(Output::Warning(kind, problem));
        }
        let failed = self.errors.iter().filter(|cell| **cell != Cell::Empty).count();
        let error = if self.errors.len() < self.cases.rows() {
            let (done, all) = (self.errors.len(), self.cases.rows());
            Some(Problem::new(&format!("interrupted after {done} of {all} cases")))
        } else if let Some((row, mut problem)) = self.first_error.take() {
            problem.hints.push(self.extent(failed, row));
            Some(problem)
        } else if self.columns.is_empty() && !self.errors.is_empty() {
            return vec![Output::Error(Problem::new(NO_ANSWERS))];
        } else {
            None
        };
        self.columns.sort_by_cached_key(|column| (column.line, column.place_in_line(inputs)));
        outputs.push(Output::Shown(Value::Table(self.table(failed > 0))));
        outputs.extend(error.map(Output::Error));
        outputs
    }

    fn table(self, has_errors: bool) -> Table {
        let rows = self.errors.len();
        let mut table = Table::default();
        for Column { name, unit, cells } in &self.cases.columns {
            table.columns.push(Column::new(name, unit.clone(), cells[..rows].to_vec()));
        }
        for Growing { label, unit, mut cells, is_fixed, .. } in self.columns {
            let filling = cells.first().filter(|_| is_fixed).cloned().unwrap_or(Cell::Empty);
            cells.resize(rows, filling);
            let name = unused_name(&table, &label);
            table.columns.push(Column::new(name, unit.unwrap_or(Unit::ONE), cells));
        }
        if has_errors {
            let name = unused_name(&table, "error");
            table.columns.push(Column::new(name, Unit::ONE, self.errors));
        }
        table
    }
}

fn unused_name(table: &Table, label: &str) -> String {
    let mut names = [label.to_owned()].into_iter().chain((2..).map(|n| format!("{label} #{n}")));
    names.find(|name| table.column(name).is_none()).unwrap_or_default()
}
