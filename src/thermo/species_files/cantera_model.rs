//! The `thermo` entry of a species in Cantera's YAML input.

use serde_json::Value;

use crate::thermo::constants::{ATM, AVOGADRO, T_STANDARD};
use crate::thermo::species::Interval;
use crate::units::{Dimension, Quantity, Unit};

/// The SI values of the units that bare numbers are in.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    energy: f64,
    amount: f64,
    pressure: f64,
}

impl Default for Scales {
    /// J, kmol and Pa.
    fn default() -> Self {
        Self { energy: 1.0, amount: 1e3, pressure: 1.0 }
    }
}

impl Scales {
    /// With what a `units` entry of this map changes.
    pub fn within(self, map: &Value) -> Result<Self, String> {
        let scale = |key: &str, dimension, outer: f64| match map["units"][key].as_str() {
            None => Ok(outer),
            Some("molec") => Ok(1.0 / AVOGADRO),
            Some("gmol") => Ok(1.0),
            Some("dyn/cm^2") => Ok(0.1),
            Some(label) => {
                let unit = Unit::parse(label).ok().filter(|unit| unit.dimension() == dimension);
                unit.map(|unit| unit.to_si(1.0)).ok_or(format!("'{label}' is no unit of {key}"))
            }
        };
        Ok(Self {
            energy: scale("energy", Dimension::ENERGY, self.energy)?,
            amount: scale("quantity", Dimension::AMOUNT, self.amount)?,
            pressure: scale("pressure", Dimension::PRESSURE, self.pressure)?,
        })
    }
}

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

/// In SI, from a bare number or one with its unit.
fn amount(map: &Value, key: &str, dimension: Dimension, bare: f64) -> Result<Option<f64>, String> {
    let si = |quantity: Quantity| match quantity.is_plain() {
        true => Some(quantity.si() * bare),
        false => (quantity.dimension() == dimension).then(|| quantity.si()),
    };
    let value = match &map[key] {
        Value::Null => return Ok(None),
        Value::String(text) => match text.strip_suffix("/molec") {
            Some(each) => {
                Quantity::parse(&format!("{each}/mol")).ok().and_then(si).map(|si| si * AVOGADRO)
            }
            None => Quantity::parse(text).ok().and_then(si),
        },
        other => other.as_f64().map(|value| value * bare),
    };
    let fault = || format!("its {key}, {}, is not {}", map[key], dimension.name());
    value.filter(|value| value.is_finite()).map(Some).ok_or_else(fault)
}

fn constant_cp(thermo: &Value, scales: Scales) -> Result<Interval, String> {
    let temperature = |key, usual| {
        Ok::<_, String>(amount(thermo, key, Dimension::TEMPERATURE, 1.0)?.unwrap_or(usual))
    };
    let molar = |key, dimension| {
        Ok::<_, String>(
            amount(thermo, key, dimension, scales.energy / scales.amount)?.unwrap_or(0.0),
        )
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
