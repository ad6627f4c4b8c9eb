//! Where the header, the units and the data are.

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::header::{at_line, cut_to, header_row, in_comment, is_units, recut};
use super::rows::{Row, Rows};
use super::shape::Shape;
use super::{Header, Job, ReadError, SAMPLE_ROWS, quoted};

pub(super) struct Outline {
    pub shape: Shape,
    /// Empty if the file has no header.
    pub headings: Vec<String>,
    /// The row of units below the header, if there is one.
    pub units: Vec<String>,
    pub header_line: usize,
    /// The index of the first row of data.
    pub first: usize,
}

pub(super) fn find(rows: &Rows, job: &Job) -> Result<Outline, ReadError> {
    let (shape, header, first) = match job.options.header {
        Header::Line(line) => {
            let first = rows.from(0).take_while(|row| row.line <= line).count();
            let shape = shape_below(rows, first);
            let header = at_line(rows, line, first, shape.width, job)?;
            (shape, Some(header), first)
        }
        Header::First => {
            let shape = shape_below(rows, 1);
            let header = recut(rows, 0, shape.width);
            (shape, Some(header), 1)
        }
        wanted => {
            let shape = Shape::of(rows.from(0).take(SAMPLE_ROWS));
            let solid = rows.from(0).take(SAMPLE_ROWS).position(|row| shape.is_solid(row));
            let found = (wanted == Header::Find).then(|| header_row(rows, &shape, solid)).flatten();
            let first = found.map_or_else(|| first_data(rows, &shape, solid), |index| index + 1);
            warn_of_skipped(rows, found.unwrap_or(first), &shape, job);
            let in_comment = || in_comment(rows, first, &shape).filter(|_| wanted == Header::Find);
            let header = found.map(|index| recut(rows, index, shape.width)).or_else(in_comment);
            (shape, header, first)
        }
    };
    let (header_line, headings) = header.unwrap_or_default();
    let mut outline = Outline { shape, headings, units: Vec::new(), header_line, first };
    if !outline.headings.is_empty() {
        outline.find_units(rows);
        if outline.headings.len() + 1 == outline.shape.width && has_row_names(rows, outline.first) {
            outline.headings.insert(0, String::new());
        }
        outline.check_spacing(rows, job)?;
    }
    Ok(outline)
}

impl Outline {
    /// In the row or the comment just below the header.
    fn find_units(&mut self, rows: &Rows) {
        let has_units = |row: &Row| {
            let is_dashes = row.filled().all(|field| ["-", "–", "—"].contains(&field));
            is_dashes || (is_units(row.fields()) && self.shape.tally(row.fields()).texts > 0)
        };
        if let Some(row) = rows.from(self.first).next().filter(has_units) {
            self.units = row.fields().map(str::to_owned).collect();
            self.first += 1;
        } else if let Some((_, text)) = rows.comments.iter().find(|c| c.0 == self.header_line + 1) {
            let fields = cut_to(text, rows.dialect, self.shape.width);
            self.units =
                fields.filter(|f| is_units(f.iter().map(String::as_str))).unwrap_or_default();
        }
    }

    /// With only spaces between them, too many or too few names cannot be put over their columns.
    fn check_spacing(&mut self, rows: &Rows, job: &Job) -> Result<(), ReadError> {
        if matches!(rows.dialect, None | Some(Dialect::Separated(_))) || self.first == rows.len() {
            return Ok(());
        }
        let (width, line) = (self.shape.width, self.header_line);
        for (what, fields) in [("names", &mut self.headings), ("units", &mut self.units)] {
            match fields.len() {
                count if count == 0 || count == width => {}
                _ if job.options.columns.is_some() => fields.clear(),
                count => {
                    return Err(job.error_at(
                        line,
                        &format!(
                            "the header has {count} {what}, but the rows have {width} columns\n\
                         name them yourself, as in #{{columns: [\"T [K]\", \"x\"]}}"
                        ),
                    ));
                }
            }
        }
        Ok(())
    }
}

/// The shape of the table under a header, whatever follows that table.
fn shape_below(rows: &Rows, first: usize) -> Shape {
    let lead = rows.from(first).take(2).take_while(|row| row.values() == 0).count();
    let data = rows.from(first + lead).take(SAMPLE_ROWS).take_while(|row| row.values() > 0);
    Shape::of(rows.from(first).take(lead + data.count()))
}

/// In a file with no header: the first solid row, or damaged rows just above it.
fn first_data(rows: &Rows, shape: &Shape, solid: Option<usize>) -> usize {
    let is_data = |index: &usize| {
        let (row, tally) = (rows.row(*index), shape.tally(rows.row(*index).fields()));
        row.len() == shape.width && tally.values > 0 && tally.values >= tally.texts
    };
    let solid = solid.unwrap_or(0);
    (0..solid).rev().take_while(is_data).last().unwrap_or(solid)
}

fn warn_of_skipped(rows: &Rows, count: usize, shape: &Shape, job: &Job) {
    let is_numbers =
        |row: &Row| row.values() * 2 > row.filled().count() && row.values() * 2 >= shape.width;
    let skipped = || rows.from(0).take(count);
    let solid = || skipped().filter(|row| shape.is_solid(*row));
    if let Some(row) = skipped().find(is_numbers).or_else(|| solid().nth(2).and(solid().next())) {
        let text = quoted(&row.filled().collect::<Vec<_>>().join(" "));
        job.warn_at(
            row.line,
            &format!(
                "{text} is above the table and is left out\n\
             if the table starts elsewhere, give the line of its header, as in #{{header: 1}}"
            ),
        );
    }
}

/// R and pandas write a first column of names or row numbers, with no heading.
fn has_row_names(rows: &Rows, first: usize) -> bool {
    let names = || rows.from(first).take(SAMPLE_ROWS).map(|row| row.get(0));
    let counts_from = |start: usize| names().zip(start..).all(|(name, n)| name == n.to_string());
    let is_last_filled =
        rows.from(first).take(SAMPLE_ROWS).any(|row| !row.get(row.len() - 1).is_empty());
    is_last_filled
        && (counts_from(0) || counts_from(1) || names().all(|name| kind(name) == Kind::Text))
}
