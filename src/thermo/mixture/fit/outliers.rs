//! Rows that lie far off a fit, as typing errors do.
//!
//! A bad row drags a least-squares fit towards itself and can hide another. So a robust fit picks
//! the suspects, and each row is judged against the least-squares fit of the others.

use super::search::{Objective, Optimum};
use super::{POOR_RMS, median};
use crate::thermo::Context;
use crate::thermo::mixture::error::Result;
use crate::thermo::mixture::measurement::Measurement;

/// A row is far off at this many times the others' scatter, unless it is within the floors:
/// a relative error of P and an error of y that good measurements can have.
const FAR: f64 = 6.0;
const P_FLOOR: f64 = 0.02;
const Y_FLOOR: f64 = 0.04;
/// The scatter of fewer points than this, beyond the parameters, says too little.
const MIN_SPARE_POINTS: usize = 3;

/// A neighbour with this share of a row's error shows a trend, unless the error is gross.
const TREND_SHARE: f64 = 0.25;
const BEYOND_ANY_TREND: f64 = 0.25;
/// A model misses most in the most dilute liquids, where no neighbour can show the trend.
const DILUTE_ALLOWANCE: f64 = 2.5;
const MAX_WARNINGS: usize = 5;
/// The standard deviation of normal errors over the median of their sizes.
const DEVIATION_PER_MEDIAN: f64 = 1.4826;

/// Warns of the rows that are far off, and gives their numbers.
pub(super) fn point_out(all: &Objective, robust: &Optimum, cx: &Context) -> Result<Vec<usize>> {
    let clean = fit_of_the_rest(all, robust)?.filter(|clean| clean.rms < POOR_RMS);
    let Some(clean) = clean else { return Ok(Vec::new()) };
    let mut found = off_in_pressure(all, &clean)?;
    found.extend(off_in_vapor(all, &clean)?);
    found.sort_by_key(|entry| entry.0);
    found.dedup_by_key(|entry| entry.0);
    for (row, how) in found.iter().take(MAX_WARNINGS) {
        let message =
            format!("row {row} lies far off the {} fit, and still counts: {how}", all.model());
        all.mixture.warn_of_data(&format!("row {row}"), message, cx);
    }
    if found.len() > MAX_WARNINGS {
        let more = found.len() - MAX_WARNINGS;
        all.mixture.warn_of_data(
            "rows",
            format!("more rows lie far off the fit: {more}; .outliers lists them all"),
            cx,
        );
    }
    Ok(found.into_iter().map(|entry| entry.0).collect())
}

/// `error` is relative, and `scatter` is the others' standard deviation.
fn is_far(error: f64, scatter: f64) -> bool {
    error.ln_1p().abs() > P_FLOOR.max(FAR * scatter)
}

/// The standard deviation, from the median size of the errors.
fn scatter(errors: impl Iterator<Item = f64>) -> f64 {
    DEVIATION_PER_MEDIAN * median(errors.map(f64::abs))
}

/// The fit without the suspects, if enough rows remain to judge by.
fn fit_of_the_rest(all: &Objective, robust: &Optimum) -> Result<Option<Optimum>> {
    let errors = all.residuals(&robust.place)?.unwrap_or_default();
    let usual = scatter(errors.iter().copied());
    let (mut rest, mut errors) = (all.clone(), errors.into_iter());
    rest.points.retain(|_| errors.next().is_some_and(|error| !is_far(error, usual)));
    match rest.points.len() >= robust.place.len() + MIN_SPARE_POINTS {
        true => rest.descend(&robust.place),
        false => Ok(None),
    }
}

fn off_in_pressure(all: &Objective, clean: &Optimum) -> Result<Vec<(usize, String)>> {
    let residuals = all.residuals(&clean.place)?.unwrap_or_default();
    let mut rows: Vec<_> = all.points.iter().map(|entry| entry.0).zip(residuals).collect();
    rows.sort_by(|a, b| a.0.x[0].total_cmp(&b.0.x[0]));
    let errors: Vec<f64> = rows.iter().map(|row| row.1).collect();
    let is_mixed = |row: &(&Measurement, f64)| !row.0.x.contains(&1.0);
    let most_dilute = [rows.iter().position(is_mixed), rows.iter().rposition(is_mixed)];
    let usual = |i| clean.rms * if most_dilute.contains(&Some(i)) { DILUTE_ALLOWANCE } else { 1.0 };
    let far = (0..rows.len()).filter(|&i| is_far(errors[i], usual(i)) && !is_trend(&errors, i));
    let describe = |residual: f64| {
        let (excess, usual) = (100.0 * (1.0 / (1.0 + residual) - 1.0), 100.0 * clean.rms);
        let (size, side) = (excess.abs(), if excess > 0.0 { "high" } else { "low" });
        let size = if size < 1e4 { format!("{size:.1} %") } else { "far".into() };
        format!("P is {size} too {side} for its T and x, the others {usual:.1} % off")
    };
    Ok(far.map(|i| (rows[i].0.row, describe(errors[i]))).collect())
}

/// Where a model has the wrong shape, as many have in dilute liquids, the neighbours in x are
/// off the same way. That is no fault of the row.
fn is_trend(errors: &[f64], i: usize) -> bool {
    let neighbours = [i.wrapping_sub(1), i + 1].into_iter().filter_map(|j| errors.get(j));
    let shared = neighbours.map(|other| other / errors[i]).fold(0.0, f64::max);
    shared > TREND_SHARE && errors[i].ln_1p().abs() < BEYOND_ANY_TREND
}

fn off_in_vapor(all: &Objective, clean: &Optimum) -> Result<Vec<(usize, String)>> {
    let phases = all.phases(&clean.parameters)?;
    let mut misses = Vec::new();
    for entry @ (point, _) in &all.points {
        let Some(measured) = &point.y else { continue };
        let partial = all.partial_pressures(&phases, entry);
        let total: f64 = partial.iter().sum();
        let model = partial.iter().map(|own| own / total);
        let miss = measured.iter().zip(model).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        misses.push((point.row, miss));
    }
    if misses.len() <= MIN_SPARE_POINTS {
        return Ok(Vec::new());
    }
    let usual = scatter(misses.iter().map(|entry| entry.1));
    misses.retain(|entry| entry.1 > Y_FLOOR.max(FAR * usual));
    let describe = |miss: f64| format!("y is off by {miss:.3}, the others by {usual:.3}");
    Ok(misses.into_iter().map(|(row, miss)| (row, describe(miss))).collect())
}
