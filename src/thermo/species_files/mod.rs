//! Species from users' files: CHEMKIN, NASA-9, Cantera YAML and JANAF, known by their content.
//!
//! Each reader turns a file into records, and notes what it cannot read. `checks` then tests
//! the records, whatever their source, and makes species of them.

mod cantera;
mod cantera_entries;
mod cantera_model;
mod cantera_phase;
mod cantera_units;
mod checks;
mod chemkin;
mod chemkin_head;
mod fortran;
mod janaf;
mod namesakes;
mod nasa9;
mod notes;
mod phase;
mod record;

use std::path::Path;

use crate::files;
use crate::thermo::Context;
use crate::thermo::species::Species;
use notes::Notes;

/// NASA's whole database has 1.2 MB.
const MAX_FILE_BYTES: u64 = 64 << 20;
const KINDS: &str = "the kinds are CHEMKIN thermo data (NASA-7, alone or in a mechanism), \
                     NASA-9 thermo.inp, Cantera YAML, and NIST-JANAF tables as text";

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct LoadError(String);

/// Every sound record of a file, in its order. The others are reported as warnings.
pub fn read_species(path: &Path, context: &Context) -> Result<Vec<Species>, LoadError> {
    let bytes = files::read_bytes(path, MAX_FILE_BYTES).map_err(|e| LoadError(e.to_string()))?;
    parse_species(&bytes, path, context)
}

/// The same from the bytes of a file; `path` is for messages.
pub fn parse_species(
    bytes: &[u8],
    path: &Path,
    context: &Context,
) -> Result<Vec<Species>, LoadError> {
    let text = &*files::decode(bytes);
    let mut notes = Notes::default();
    let fail = |problem: String| LoadError(format!("{}: {problem}", path.display()));
    let records = if cantera::is_yaml(text) {
        cantera::records(text, &mut notes).map_err(fail)?
    } else if janaf::is_table(text) {
        janaf::records(text, &mut notes).map_err(fail)?
    } else {
        let mut lines = fortran::lines(text);
        let mut records = nasa9::take_records(&mut lines, &mut notes);
        context.check_interrupt().map_err(|stop| LoadError(stop.to_string()))?;
        records.extend(chemkin::records(&lines, &mut notes));
        records.sort_by_key(|record| record.line);
        records
    };
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let species = checks::into_species(records, &file, &mut notes);
    if species.is_empty() {
        return Err(fail(match notes.first_fault() {
            Some(fault) => format!("no species can be read\n{fault}\n{KINDS}"),
            None => format!("this is no known kind of species file\n{}{KINDS}", advice(text)),
        }));
    }
    notes.report(&path.display().to_string(), context);
    Ok(species)
}

/// For files that are often taken for species data.
fn advice(text: &str) -> &'static str {
    let has_line = |start: &str| {
        let starts =
            |line: &str| line.get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start));
        text.lines().map(str::trim_start).any(starts)
    };
    if has_line("species(") || has_line("<ctml") {
        "convert Cantera's older formats with its cti2yaml or ctml2yaml\n"
    } else if has_line("reactions") {
        "this mechanism has no THERMO section; load its thermo file, often named therm.dat\n"
    } else if has_line("<!doctype") || has_line("<html") {
        "this is a web page; download the data as plain text\n"
    } else {
        ""
    }
}
