//! Units in Cantera's YAML input: after a number, or in a `units` entry for bare numbers.

use serde_json::Value;

use crate::thermo::constants::AVOGADRO;
use crate::units::{Dimension, Quantity, Unit};

/// Cantera's own names, as multiples of ours.
const ALIASES: [(&str, f64, &str); 6] = [
    ("gmol", 1.0, "mol"),
    ("kgmol", 1.0, "kmol"),
    ("molec", 1.0 / AVOGADRO, "mol"),
    ("dyn", 1e-5, "N"),
    ("cc", 1.0, "mL"),
    ("C", 1.0, "K"),
];

/// The SI values of the units that bare numbers are in.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    energy: f64,
    amount: f64,
    pub pressure: f64,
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
            Some(label) => factor(label, dimension).ok_or(format!("'{label}' is no unit of {key}")),
        };
        Ok(Self {
            energy: scale("energy", Dimension::ENERGY, self.energy)?,
            amount: scale("quantity", Dimension::AMOUNT, self.amount)?,
            pressure: scale("pressure", Dimension::PRESSURE, self.pressure)?,
        })
    }

    pub fn molar_energy(self) -> f64 {
        self.energy / self.amount
    }
}

/// An item of a list that holds the units of the others.
pub(super) fn is_units_item(item: &Value) -> bool {
    item.as_object().is_some_and(|map| map.len() == 1 && map.contains_key("units"))
}

/// In SI, from a bare number or one with its unit.
pub(super) fn amount(
    map: &Value,
    key: &str,
    dimension: Dimension,
    bare: f64,
) -> Result<Option<f64>, String> {
    let value = match &map[key] {
        Value::Null => return Ok(None),
        Value::String(text) => written(text, dimension, bare),
        other => other.as_f64().map(|value| value * bare),
    };
    let fault = || format!("its {key}, {}, is not {}", map[key], dimension.name());
    value.filter(|value| value.is_finite()).map(Some).ok_or_else(fault)
}

fn written(text: &str, dimension: Dimension, bare: f64) -> Option<f64> {
    match Quantity::parse(text) {
        Ok(quantity) if quantity.is_plain() => Some(quantity.si() * bare),
        Ok(quantity) if quantity.dimension() == dimension => Some(quantity.si()),
        _ => {
            let (number, unit) = text.trim().split_once(' ')?;
            Some(number.parse::<f64>().ok()? * factor(unit, dimension)?)
        }
    }
}

/// Cantera joins units with `*` and `/`, each of which acts on the next unit alone.
fn factor(text: &str, wanted: Dimension) -> Option<f64> {
    let mut product = Unit::ONE.of(1.0);
    for term in text.replace('/', "*/").split('*').map(str::trim) {
        let sign = if term.starts_with('/') { -1.0 } else { 1.0 };
        let term = term.trim_start_matches(['/', ' ']);
        let (name, power) = term.split_once('^').unwrap_or((term, "1"));
        let alias = ALIASES.iter().find(|alias| alias.0 == name);
        let (size, name) = alias.map_or((1.0, name), |alias| (alias.1, alias.2));
        let unit = Unit::parse(name).ok()?.of(size);
        product = product.mul(&unit.pow(sign * power.parse::<f64>().ok()?).ok()?).ok()?;
    }
    (product.dimension() == wanted).then(|| product.si())
}
