//! The checks that a record must pass to become a species.

use super::namesakes::Distinct;
use super::notes::{Notes, Remark};
use super::record::{Data, Record, SAME_LIMIT};
use crate::numeric::{brief, roughly};
use crate::thermo::constants::R;
use crate::thermo::species::{Definition, Interval, Phase, Polynomial, Species};

/// Far beyond any property, and safe to add and subtract.
const LARGEST: f64 = 1e100;
/// For a range without an end, K.
const HOTTEST_CHECKED: f64 = 1e5;
/// Two ranges meet if H/RT and S/R agree within this, for each unit of Cp/R.
const JOINT_TOLERANCE: f64 = 1e-3;
/// And if the heat capacities of a gas agree within this fraction.
const JOINT_CP_RTOL: f64 = 0.01;

pub(super) fn into_species(records: Vec<Record>, file: &str, notes: &mut Notes) -> Vec<Species> {
    let mut distinct = Distinct::default();
    for mut record in records {
        match checked(&record) {
            Ok((data, gap)) => {
                let (line, count) = (record.line, distinct.records.len());
                let gap = gap.map(|gap| format!("{} by {gap}", record.name));
                record.data = data;
                distinct.add(record, notes);
                if let Some(gap) = gap.filter(|_| distinct.records.len() > count) {
                    notes.remark(Remark::Gap, line, &gap);
                }
            }
            Err(fault) => notes.broken(record.line, &record.name, fault),
        }
    }
    distinct.records.into_iter().filter_map(|record| species(record, file)).collect()
}

/// The data, and the first jump between ranges that should meet.
fn checked(record: &Record) -> Result<(Data, Option<String>), String> {
    match record.data {
        Data::Enthalpy { t, h } if t > 0.0 => Ok((Data::Enthalpy { t, h }, None)),
        Data::Enthalpy { .. } => Err("its temperature is not above 0 K".into()),
        Data::Table(ref rows) if rows.is_empty() => Err("it has no range of temperature".into()),
        Data::Table(ref rows) => Ok((Data::Table(finite(rows.clone())?), None)),
        Data::Fit(ref fits) => {
            let fits = finite(in_order(fits.clone())?)?;
            let gap = fits.windows(2).find_map(|pair| gap(&pair[0], &pair[1], record.phase));
            Ok((Data::Table(fits), gap))
        }
    }
}

fn species(record: Record, file: &str) -> Option<Species> {
    let Record { line, name, formula, phase, p_ref, data, is_reactant, .. } = record;
    let source = format!("{file}, line {line}");
    let mut definition = Definition { name, formula, phase, range: (0.0, 0.0), p_ref, source };
    let intervals = match data {
        Data::Enthalpy { t, h } => return Some(Species::from_enthalpy(definition, t, h)),
        Data::Table(intervals) | Data::Fit(intervals) => intervals,
    };
    definition.range = (intervals.first()?.t_min, intervals.last()?.t_max);
    let species = Species::from_file(definition, Polynomial(intervals));
    Some(if is_reactant { species.into_reactant() } else { species })
}

fn finite(intervals: Vec<Interval>) -> Result<Vec<Interval>, String> {
    let is_finite = |interval: &Interval| {
        let t = interval.t_max.min(HOTTEST_CHECKED).max(interval.t_min);
        let at = interval.properties(t);
        interval.coefficients.into_iter().chain([at.cp, at.h, at.s]).all(|x| x.abs() < LARGEST)
    };
    match intervals.iter().all(is_finite) {
        true => Ok(intervals),
        false => Err("a number in it is too large".into()),
    }
}

/// The ranges that hold anything, if they follow one another.
fn in_order(mut intervals: Vec<Interval>) -> Result<Vec<Interval>, String> {
    // A record has room for two ranges, and one that is not needed is filled with zeros.
    if intervals.len() > 1 {
        intervals.retain(|interval| interval.coefficients != [0.0; 9]);
    }
    let first = *intervals.first().ok_or("its coefficients are all zero")?;
    intervals.retain(|interval| interval.t_min < interval.t_max);
    let range = |low: f64, high: f64| format!("{} to {} K", brief(low), brief(high));
    if intervals.first().is_none_or(|coldest| coldest.t_min < 0.0) {
        return Err(format!("{} is no range of temperature", range(first.t_min, first.t_max)));
    }
    match intervals.windows(2).find(|pair| (pair[0].t_max - pair[1].t_min).abs() > SAME_LIMIT) {
        Some([a, b]) => {
            let (a, b) = (range(a.t_min, a.t_max), range(b.t_min, b.t_max));
            Err(format!("its ranges, {a} and {b}, do not follow one another"))
        }
        _ => Ok(intervals),
    }
}

/// The jump between two ranges, if it is more than rounding. The Cp of a solid may really jump.
fn gap(colder: &Interval, hotter: &Interval, phase: Phase) -> Option<String> {
    let t = colder.t_max;
    let (below, above) = (colder.properties(t), hotter.properties(t));
    let (cp, h, s) = (above.cp - below.cp, above.h - below.h, above.s - below.s);
    let size = below.cp.abs().max(R);
    let amount = |value: f64| roughly(value.abs());
    if h.abs() > JOINT_TOLERANCE * size * t {
        Some(format!("{} kJ/mol in H", amount(h / 1e3)))
    } else if s.abs() > JOINT_TOLERANCE * (size + below.s.abs()) {
        Some(format!("{} J/(mol·K) in S", amount(s)))
    } else if phase == Phase::Gas && cp.abs() > JOINT_CP_RTOL * size {
        Some(format!("{} J/(mol·K) in Cp", amount(cp)))
    } else {
        None
    }
}
