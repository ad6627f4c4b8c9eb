//! CHEMKIN thermo data: a line of names, then three of coefficients, the hotter range first.
//!
//! Records are found by their coefficients, so a broken one never takes its neighbour along.

use std::collections::HashSet;

use super::chemkin_head::{self, USUAL_COMMON_TEMPERATURE, further_elements};
use super::fortran::{Line, number};
use super::notes::{Notes, Remark};
use super::record::{Data, Record};
use crate::thermo::constants::ATM;
use crate::thermo::species::Interval;

const FIELD_WIDTH: usize = 15;
const COUNTS: [usize; 3] = [5, 5, 4];
/// Default temperatures that no THERMO line announces start below this, as few wavenumbers do.
const HIGHEST_LOW_DEFAULT: f64 = 400.0;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Outside any section. Many files have no THERMO line.
    Open,
    Thermo,
    Ended,
    Site,
    Other,
}

struct Scan<'a> {
    section: Section,
    /// The lowest, the highest and the common temperature for records that leave them blank.
    defaults: [Option<f64>; 3],
    /// Whether they may still come: no record or other default has been read since THERMO.
    is_at_top: bool,
    surface_species: HashSet<String>,
    records: Vec<Record>,
    notes: &'a mut Notes,
}

pub(super) fn records(lines: &[Line], notes: &mut Notes) -> Vec<Record> {
    let defaults = [None, None, Some(USUAL_COMMON_TEMPERATURE)];
    let mut scan = Scan {
        section: Section::Open,
        defaults,
        is_at_top: true,
        surface_species: HashSet::new(),
        records: Vec::new(),
        notes,
    };
    let is_part = |before: &Line, line: &Line| {
        let is_continued = before.text.ends_with('&') && further_elements(line).is_some();
        line.holds_numbers() || line.first_word == "TEMP" || is_continued
    };
    lines.chunk_by(is_part).for_each(|group| scan.group(group));
    scan.records
}

fn keyword(line: &Line) -> Option<Section> {
    let word = line.first_word.split('/').next().unwrap_or_default().to_uppercase();
    match word.as_str() {
        "THERMO" | "THERM" | "THER" => Some(Section::Thermo),
        "END" | "ENDOFDATA" => Some(Section::Ended),
        "SITE" => Some(Section::Site),
        "ELEMENTS" | "ELEM" | "SPECIES" | "SPEC" | "BULK" => Some(Section::Open),
        // Prose between records may start with the same words.
        "REACTIONS" | "REAC" | "TRANSPORT"
            if line.first_word.starts_with(&word[..2]) || line.text.len() < 24 =>
        {
            Some(Section::Other)
        }
        _ => None,
    }
}

fn is_thermo_line(line: &Line) -> bool {
    keyword(line) == Some(Section::Thermo) && line.text.split_whitespace().count() <= 2
}

fn is_whole_record(lines: &[Line]) -> bool {
    coefficients(&lines[1..]).is_ok() && chemkin_head::read(&lines[0], &[]).is_ok()
}

impl Scan<'_> {
    /// A line with the lines of numbers below it.
    fn group(&mut self, lines: &[Line]) {
        let (first, below) = (&lines[0], &lines[1..]);
        if let Some(section) = keyword(first) {
            // `END PRODUCTS` ends no section, and the END of another section no thermo data.
            let is_last =
                self.section == Section::Thermo && first.text.split_whitespace().count() == 1;
            self.section = match section {
                Section::Ended if !is_last && self.section != Section::Ended => Section::Open,
                _ => section,
            };
        }
        // Prose may start with a keyword, and must not hide the records after it.
        if matches!(self.section, Section::Other | Section::Site) && is_whole_record(lines) {
            self.section = Section::Open;
        }
        match self.section {
            Section::Other => {}
            Section::Site => {
                let names = first.text.split_whitespace().filter_map(|word| word.split('/').next());
                self.surface_species.extend(names.map(str::to_uppercase));
            }
            _ if is_thermo_line(first) => {
                self.is_at_top = true;
                let rest = self.after_defaults(below, temperatures);
                self.orphans(rest);
            }
            _ if first.holds_numbers() => {
                let rest = self.after_defaults(lines, unannounced_temperatures);
                self.orphans(rest);
            }
            _ => self.record(first, below),
        }
    }

    /// Takes the default temperatures from the first of these lines, if it has them.
    fn after_defaults<'a, 'b>(
        &mut self,
        lines: &'a [Line<'b>],
        read: fn(&Line) -> Option<[f64; 3]>,
    ) -> &'a [Line<'b>] {
        let Some(defaults) = lines.first().filter(|_| self.is_at_top).and_then(read) else {
            return lines;
        };
        self.defaults = defaults.map(Some);
        self.is_at_top = false;
        &lines[1..]
    }

    fn orphans(&mut self, lines: &[Line]) {
        if let Some(first) = lines.first().filter(|_| self.section != Section::Ended) {
            self.notes.broken(first.number, "a record", "its first line is missing");
        }
    }

    fn record(&mut self, first: &Line, below: &[Line]) {
        let is_continuation = |line: &&Line| !line.holds_numbers() && line.first_word != "TEMP";
        let (continued, below) = below.split_at(below.iter().take_while(is_continuation).count());
        let (head, name) = (chemkin_head::read(first, continued), first.first_word);
        let is_record = head.as_ref().is_ok_and(|head| head.temperatures[1].is_some())
            || below.iter().any(|line| {
                line.coefficients(4, FIELD_WIDTH).is_some() && line.text.contains(['E', 'e', 'D'])
            });
        if !is_record {
            self.after_defaults(below, unannounced_temperatures);
            return;
        }
        self.is_at_top = false;
        if self.section == Section::Ended {
            return self.notes.remark(Remark::AfterEnd, first.number, name);
        } else if self.surface_species.contains(&name.to_uppercase()) {
            return self.notes.remark(Remark::NotPure, first.number, name);
        }
        // Three lines too many are the next record, whose first line is commented out.
        let (own, beyond) = below.split_at(if below.len().is_multiple_of(3) {
            below.len().min(3)
        } else {
            below.len()
        });
        self.orphans(beyond);
        let read = head.and_then(|head| {
            let (numbers, astray) = coefficients(own)?;
            let data = Data::Fit(self.intervals(head.temperatures, numbers)?);
            Ok((head, data, astray))
        });
        match read {
            Err(fault) => self.notes.broken(first.number, name, fault),
            Ok((head, data, astray)) => {
                if !head.is_in_columns {
                    let subject = format!("{} as {}", head.name, head.formula);
                    self.notes.remark(Remark::OutOfColumns, first.number, &subject);
                } else if let Some(line) = astray {
                    self.notes.remark(Remark::OutOfColumns, line, &head.name);
                }
                let record = Record::new(first.number, &head.name, head.formula, head.phase, data);
                self.records.push(Record { p_ref: ATM, remark: head.remark, ..record });
            }
        }
    }

    fn intervals(
        &self,
        given: [Option<f64>; 3],
        [hot, cold]: [[f64; 7]; 2],
    ) -> Result<Vec<Interval>, String> {
        let [Some(low), Some(high), Some(common)] =
            [0, 1, 2].map(|i| given[i].or(self.defaults[i]))
        else {
            return Err("it gives no temperatures, and the file has no default ones".into());
        };
        let common = common.min(high).max(low);
        // With one range, its coefficients may stand in either place.
        let hot = if common == low && hot == [0.0; 7] { cold } else { hot };
        let cold = if common == high && cold == [0.0; 7] { hot } else { cold };
        Ok(vec![Interval::nasa7(low, common, cold), Interval::nasa7(common, high, hot)])
    }
}

/// The line below THERMO gives them in rising order; records give the common one last.
fn temperatures(line: &Line) -> Option<[f64; 3]> {
    let words = line.text.split([' ', ',']).filter(|word| !word.is_empty());
    let mut given: Vec<_> = words.map_while(number).take(3).collect();
    given.sort_by(f64::total_cmp);
    match given[..] {
        [low, common, high] if low >= 1.0 && !line.text.contains("E-") => Some([low, high, common]),
        _ => None,
    }
}

/// Notes above the first record may hold numbers too.
fn unannounced_temperatures(line: &Line) -> Option<[f64; 3]> {
    let is_alone = line.text.split_whitespace().count() == 3 && !line.text.contains(',');
    temperatures(line).filter(|[low, ..]| is_alone && *low <= HIGHEST_LOW_DEFAULT)
}

/// The hotter and the colder range, and the first line that is out of its columns.
fn coefficients(lines: &[Line]) -> Result<([[f64; 7]; 2], Option<usize>), String> {
    if lines.first().is_some_and(|line| line.first_word == "TEMP") {
        return Err("it has more than two ranges, which needs the NASA-9 or YAML form".into());
    } else if lines.len() != COUNTS.len() {
        return Err(format!("it has {} lines of coefficients, not 3", lines.len()));
    }
    let mut marks: Vec<_> = lines.iter().filter_map(|line| line.text.rsplit(' ').next()).collect();
    let was_sorted = marks.is_sorted();
    marks.sort_unstable();
    if marks == ["2", "3", "4"] && !was_sorted {
        return Err("its lines are out of order".into());
    }
    let (mut all, mut astray) = (Vec::new(), None);
    for (line, count) in lines.iter().zip(COUNTS) {
        let read = line.coefficients(count, FIELD_WIDTH).filter(|(numbers, _)| numbers.len() <= 5);
        let (numbers, is_in_columns) =
            read.ok_or_else(|| format!("line {} does not hold {count} numbers", line.number))?;
        all.extend(&numbers[..count]);
        astray = astray.or((!is_in_columns).then_some(line.number));
    }
    Ok(([0, 7].map(|start| std::array::from_fn(|index| all[start + index])), astray))
}
