//! The `thermo` entry of a species in Cantera's YAML input.

use serde_json::Value;

use super::cantera_units::{Scales, amount};
use crate::thermo::constants::{ATM, T_STANDARD};
use crate::thermo::species::Interval;
use crate::units::Dimension;

/// The ranges and the reference pressure.
pub(super) fn model(thermo: &Value, scales: Scales) -> Result<(Vec<Interval>, f64), String> {
    let scales = scales.within(thermo)?;
    let intervals = match thermo["model"].as_str().ok_or("it has no thermo model")? {
        "NASA7" => ranges(thermo, Interval::nasa7)?,
        "NASA9" => {
            ranges(thermo, |t_min, t_max, coefficients| Interval { t_min, t_max, coefficients })?
        }
        "Shomate" => ranges(thermo, Interval::shomate)?,
        "constant-cp" => vec![constant_cp(thermo, scales)?],
        other => {
            return Err(format!(
                "its model is {other}, and not NASA7, NASA9, Shomate or constant-cp"
            ));
        }
    };
    match amount(thermo, "reference-pressure", Dimension::PRESSURE, scales.pressure)? {
        Some(p) if p <= 0.0 => Err("its reference pressure is not positive".into()),
        p => Ok((intervals, p.unwrap_or(ATM))),
    }
}

fn constant_cp(thermo: &Value, scales: Scales) -> Result<Interval, String> {
    let temperature = |key, usual| {
        Ok::<_, String>(amount(thermo, key, Dimension::TEMPERATURE, 1.0)?.unwrap_or(usual))
    };
    let molar = |key, dimension| {
        Ok::<_, String>(amount(thermo, key, dimension, scales.molar_energy())?.unwrap_or(0.0))
    };
    let (h, s) = (molar("h0", Dimension::MOLAR_ENERGY)?, molar("s0", Dimension::MOLAR_ENTROPY)?);
    let cp = [molar("cp0", Dimension::MOLAR_ENTROPY)?, 0.0, 0.0, 0.0];
    let interval = Interval::maier_kelley(temperature("T0", T_STANDARD)?, h, s, cp);
    Ok(Interval {
        t_min: temperature("T-min", 0.0)?,
        t_max: temperature("T-max", f64::INFINITY)?,
        ..interval
    })
}

fn ranges<const N: usize>(
    thermo: &Value,
    interval: fn(f64, f64, [f64; N]) -> Interval,
) -> Result<Vec<Interval>, String> {
    let limits = numbers(&thermo["temperature-ranges"])
        .ok_or("its temperature-ranges are not a list of numbers")?;
    let rows = thermo["data"].as_array().ok_or("it has no data")?;
    if limits.len() != rows.len() + 1 {
        return Err(format!(
            "it has {} temperatures for {} rows of data",
            limits.len(),
            rows.len()
        ));
    }
    let read = |(limits, row): (&[f64], &Value)| {
        let row = numbers(row).and_then(|row| row.try_into().ok());
        Ok(interval(
            limits[0],
            limits[1],
            row.ok_or(format!("a row of its data is not {N} numbers"))?,
        ))
    };
    limits.windows(2).zip(rows).map(read).collect()
}

fn numbers(list: &Value) -> Option<Vec<f64>> {
    let written = |item: &Value| super::fortran::number(item.as_str()?.trim_end_matches('K'));
    list.as_array()?.iter().map(|item| item.as_f64().or_else(|| written(item))).collect()
}
