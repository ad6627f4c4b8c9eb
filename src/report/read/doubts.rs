//! Warnings of lines that may have been meant otherwise than they are read.

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::outline::Outline;
use super::rows::{Row, Rows};
use super::split::fields_of;
use super::{Job, also, quoted};

/// Such as `#1,20` among rows that start with a name. Before a number, the mark puts a row aside.
pub(super) fn of_comments(rows: &Rows, outline: &Outline, job: &Job) {
    let Some(dialect) = rows.dialect.filter(|_| job.options.comment.is_none()) else { return };
    let width = outline.shape.width.max(outline.headings.len());
    let is_like_a_row = |(line, text): &&(usize, String)| {
        let fields = fields_of(text, dialect);
        let has_value = fields.iter().skip(1).any(|field| kind(field) == Kind::Value);
        *line > outline.header_line && fields.len() == width && has_value
    };
    let mut doubtful = rows.tight_comments.iter().filter(is_like_a_row);
    if let Some((line, text)) = doubtful.next().filter(|_| !outline.shape.is_numeric(0)) {
        let more = also(1 + doubtful.count());
        job.warn_at(
            *line,
            &format!(
                "{} is taken for a comment and is left out{more}\n\
                 if it is data, give #{{comment: \"\"}}; if not, name the mark, as in #{{comment: \"#\"}}",
                quoted(text)
            ),
        );
    }
}

/// A quote that is never closed stays text, and one that is closed too late takes in rows.
pub(super) fn of_quotes(rows: &Rows, data: &[Row], job: &Job) {
    if let Some(line) = rows.open_quotes.first() {
        let more = also(rows.open_quotes.len());
        let problem = format!("a quote is never closed, and stays part of the text{more}");
        job.warn_at(*line, &format!("{problem}\nclose it, or take it out"));
    }
    let Some(dialect @ Dialect::Separated(_)) = rows.dialect else { return };
    let has_rows_inside = |row: &&Row| {
        let is_like_the_row = |line: &str| {
            let fields = fields_of(line, dialect);
            fields.len() == row.len() && fields.iter().any(|field| kind(field) == Kind::Value)
        };
        row.len() > 1 && row.fields().any(|field| field.split('\n').skip(1).any(is_like_the_row))
    };
    if let Some(row) = data.iter().filter(|_| rows.has_line_breaks).find(has_rows_inside) {
        job.warn_at(
            row.line,
            "a quoted text runs over lines that look like rows\n\
             if they are rows, close the quote on this line",
        );
    }
}
