//! NASA Glenn's `thermo.inp` (NASA TP-2002-211556, appendix A): a line with the name, one with
//! the elements, and three for each range.

use super::fortran::{Line, element_fields, element_words, number, numbers};
use super::notes::{Notes, Remark};
use super::phase;
use super::record::{self, Data, Record};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Interval, Phase};

const FIELD_WIDTH: usize = 16;
const UNTAGGED_SOLIDS: [&str; 2] = ["Paraffin", "HAN"];
/// Elements that are read by their spacing must give the stated molar mass within this.
const MOLAR_MASS_RTOL: f64 = 0.01;

/// Reads the records of this form and takes them out of `lines`.
pub(super) fn take_records(lines: &mut Vec<Line>, notes: &mut Notes) -> Vec<Record> {
    let (mut records, mut others) = (Vec::<Record>::new(), Vec::new());
    let (mut rest, mut is_reactant) = (&lines[..], false);
    while let [first, after @ ..] = rest {
        let Some(ranges) = after.first().and_then(range_count).filter(|_| is_record(first, after))
        else {
            if first.starts_with("END") || first.starts_with("THERMO") {
                is_reactant = first.text.to_uppercase().contains("END PROD");
            }
            others.push(first.clone());
            rest = after;
            continue;
        };
        let body = after[1..].iter().take_while(|line| line.holds_numbers()).count();
        match read(first, &after[0], ranges, &after[1..=body]) {
            Ok(record) => records.push(Record { is_reactant, ..record }),
            // They are made of elements that exist only in CEA.
            Err(_) if first.starts_with("Inert") => {
                notes.remark(Remark::Inert, first.number, first.first_word)
            }
            Err(fault) => notes.broken(first.number, first.first_word, fault),
        }
        rest = &after[body + 1..];
    }
    *lines = others;
    records
}

/// Prose between CHEMKIN records may look like a second line, but has no elements or ranges.
fn is_record(first: &Line, after: &[Line]) -> bool {
    let has_range = after.get(1).is_some_and(|line| line.holds_numbers() && limits(line).is_some());
    !first.holds_numbers() && (has_range || composition(&after[0]).is_ok())
}

/// The number of ranges, if this is the second line of a record.
fn range_count(line: &Line) -> Option<usize> {
    let count = line.first_word.parse().ok().filter(|count| *count < 100)?;
    let last = line.text.rsplit(' ').next().filter(|last| last.contains('.'));
    // A reaction such as `2 OH = O + H2O  3.6E4 2.4 -2110.` starts and ends alike.
    let has_numbers = last.and_then(number).is_some() && line.text.matches('.').count() >= 3;
    (has_numbers && !line.text.contains('=')).then_some(count)
}

fn read(first: &Line, second: &Line, ranges: usize, body: &[Line]) -> Result<Record, String> {
    let (formula, is_gas, h) = composition(second)?;
    let expected = (3 * ranges).max(1);
    if body.len() != expected {
        return Err(format!("it has {} lines of numbers, not {expected}", body.len()));
    }
    let data = match ranges {
        0 => Data::Enthalpy {
            t: number(body[0].first_word).ok_or("its temperature is not a number")?,
            h,
        },
        _ => Data::Fit(body.chunks(3).map(interval).collect::<Result<_, _>>()?),
    };
    let name = first.first_word;
    let phase = match phase::tag(name) {
        _ if is_gas => Phase::Gas,
        // Fuels such as RP-1 have no tag.
        None if ranges == 0 && !UNTAGGED_SOLIDS.contains(&name) => Phase::Liquid,
        _ => phase::condensed(name),
    };
    Ok(Record::new(first.number, name, formula, phase, data))
}

/// The formula, whether it is a gas, and the enthalpy of formation.
fn composition(line: &Line) -> Result<(Formula, bool, f64), String> {
    let fault = || format!("line {} does not give elements, a phase and a molar mass", line.number);
    let last_word = |text| {
        str::trim_end(text).rsplit_once(' ').and_then(|(rest, word)| Some((rest, number(word)?)))
    };
    let (rest, h) = last_word(&line.text).ok_or_else(fault)?;
    let flag = line.columns(50..52).trim().parse::<u8>().ok();
    if let (Some(counts), Some(flag)) = (element_fields(line.columns(10..50), 8), flag) {
        return Ok((record::formula(counts)?, flag == 0, h));
    }
    let (rest, mass) = last_word(rest).ok_or_else(fault)?;
    let (rest, flag) = last_word(rest).ok_or_else(fault)?;
    let counts = element_words(rest).0;
    // The date before the elements may look like one more.
    let formulas =
        (0..counts.len().min(2)).filter_map(|skip| record::formula(counts[skip..].to_vec()).ok());
    let mut fitting =
        formulas.filter(|f| (f.molar_mass() * 1e3 / mass - 1.0).abs() < MOLAR_MASS_RTOL);
    Ok((fitting.next().ok_or_else(fault)?, flag == 0.0, h))
}

fn interval(lines: &[Line]) -> Result<Interval, String> {
    let fault = |line: &Line, what: &str| format!("line {} does not hold {what}", line.number);
    let (t_min, t_max, powers) =
        limits(&lines[0]).ok_or_else(|| fault(&lines[0], "a range and powers of T"))?;
    let (mut a, _) = lines[1]
        .coefficients(5, FIELD_WIDTH)
        .filter(|(a, _)| a.len() == 5)
        .ok_or_else(|| fault(&lines[1], "5 numbers"))?;
    let last = &lines[2];
    let fixed = || {
        [0, 1, 3, 4]
            .iter()
            .map(|i| number(last.columns(i * FIELD_WIDTH..(i + 1) * FIELD_WIDTH)))
            .collect()
    };
    let spaced = Some(numbers(&last.text))
        .filter(|found| found.len() >= 4 && found.len() == last.text.matches('.').count());
    let whole = || (last.text.len() == 5 * FIELD_WIDTH).then(fixed).flatten();
    let found = spaced.or_else(whole).unwrap_or_default();
    let ([a6, a7, b1, b2] | [a6, a7, 0.0, b1, b2]) = &found[..] else {
        return Err(fault(last, "4 numbers"));
    };
    a.extend([a6, a7]);
    let mut coefficients = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, *b1, *b2];
    for (power, value) in powers.into_iter().zip(a).filter(|(_, value)| *value != 0.0) {
        if power.fract() != 0.0 || !(-2.0..=4.0).contains(&power) {
            return Err(format!("its Cp has T to the power {power}; only -2 to 4 are read"));
        }
        coefficients[(power + 2.0) as usize] += value;
    }
    Ok(Interval { t_min, t_max, coefficients })
}

/// The number of coefficients stands hard against the upper limit, as in `1000.0007 -2.0`.
fn limits(line: &Line) -> Option<(f64, f64, Vec<f64>)> {
    let mut words = line.text.split_whitespace().peekable();
    let (low, high) = (words.next()?, words.next()?);
    let (high, count) = match words.next_if(|word| !word.contains('.')) {
        Some(count) => (high, count),
        None => high.split_at(high.len() - 1),
    };
    let count = count.parse().ok().filter(|count| (1..=7).contains(count))?;
    let powers: Vec<_> = words.take(count).map_while(number).collect();
    (powers.len() == count).then_some((number(low)?, number(high)?, powers))
}
