//! A number with a unit, and its arithmetic.

use std::cmp::Ordering;

use super::{Dimension, Unit, UnitError};

/// Made with [`Unit::show`] or [`Unit::of`]. Both numbers are kept, so that neither a change of
/// unit nor reading back what was typed rounds anything.
#[derive(Clone, Debug, PartialEq)]
pub struct Quantity {
    pub(super) si: f64,
    pub(super) value: f64,
    pub(super) unit: Unit,
}

impl Quantity {
    pub fn si(&self) -> f64 {
        self.si
    }

    /// The number in the unit shown.
    pub fn value(&self) -> f64 {
        self.value
    }

    pub fn unit(&self) -> &Unit {
        &self.unit
    }

    pub fn dimension(&self) -> Dimension {
        self.unit.dimension
    }

    pub fn is_plain(&self) -> bool {
        self.dimension() == Dimension::NONE
    }

    pub fn is_finite(&self) -> bool {
        self.si.is_finite() && self.value.is_finite()
    }

    /// Such as "a pressure (atm)", for messages.
    pub fn describe(&self) -> String {
        let name = self.dimension().name();
        match self.is_plain() || name.starts_with("a quantity") {
            true => name,
            false => format!("{name} ({})", self.unit.label),
        }
    }

    pub fn to(&self, unit: &Unit) -> Result<Self, UnitError> {
        if *unit == self.unit {
            Ok(self.clone())
        } else if unit.dimension == self.dimension() {
            Ok(unit.clone().show(self.si))
        } else {
            let (from, to) = (self.describe(), unit.dimension.name());
            let advice = bridge(self.dimension(), unit.dimension);
            Err(UnitError::Conversion { from, unit: unit.label().to_owned(), to, advice })
        }
    }

    /// The same unit, or kelvin in place of °C and °F.
    pub fn absolute_unit(&self) -> Unit {
        if self.unit.is_reading() { Unit::KELVIN } else { self.unit.clone() }
    }

    /// The operand whose unit a sum takes. A plain 0 goes with any dimension.
    fn leading<'a>(&'a self, other: &'a Self, action: &'static str) -> Result<&'a Self, UnitError> {
        let is_zero = |q: &Self| q.is_plain() && q.si == 0.0;
        if self.dimension() == other.dimension() || is_zero(other) {
            return Ok(self);
        }
        if is_zero(self) {
            return Ok(other);
        }
        let (a, b) = (self.dimension(), other.dimension());
        let differ_by = |factor| a.per(b) == factor || b.per(a) == factor;
        let advice = if self.is_plain() || other.is_plain() {
            "give the number its unit, as in 10.K or qty(5, \"kJ/mol\"), or drop the unit with .si"
        } else if differ_by(Dimension::TEMPERATURE) {
            "they differ by a temperature: if one was multiplied by a bare T, write T.K"
        } else if differ_by(Dimension::AMOUNT) {
            "they differ by an amount: multiply the molar one by an amount, such as 1.mol"
        } else {
            "both sides need the same dimension"
        };
        Err(UnitError::Mismatch { action, left: self.describe(), right: other.describe(), advice })
    }

    pub fn add(&self, other: &Self) -> Result<Self, UnitError> {
        let leading = self.leading(other, "add")?;
        let unit = match (self.unit.is_reading(), other.unit.is_reading()) {
            (true, true) => return Err(UnitError::Reading("add two temperatures")),
            (false, true) => &other.unit,
            _ => &leading.unit,
        };
        Ok(unit.clone().show(self.si + other.si))
    }

    /// A difference with a reading is in kelvin, which is right whether it is meant as an
    /// interval or as a lower temperature.
    pub fn sub(&self, other: &Self) -> Result<Self, UnitError> {
        let leading = self.leading(other, "subtract")?;
        if self.is_plain() && other.unit.is_reading() {
            return other.neg();
        }
        Ok(leading.absolute_unit().show(self.si - other.si))
    }

    pub fn neg(&self) -> Result<Self, UnitError> {
        if self.unit.is_reading() {
            return Err(UnitError::Reading("negate a temperature"));
        }
        Ok(Self { si: -self.si, value: -self.value, unit: self.unit.clone() })
    }

    pub fn mul(&self, other: &Self) -> Result<Self, UnitError> {
        let si = self.si * other.si;
        match (self.is_plain(), other.is_plain()) {
            (_, true) => Ok(self.absolute_unit().show(si)),
            (true, _) => Ok(other.absolute_unit().show(si)),
            _ => self.derived(self.dimension().times(other.dimension()).pow(1.0), si),
        }
    }

    pub fn div(&self, other: &Self) -> Result<Self, UnitError> {
        let si = self.si / other.si;
        match other.is_plain() {
            true => Ok(self.absolute_unit().show(si)),
            false => self.derived(self.dimension().per(other.dimension()).pow(1.0), si),
        }
    }

    pub fn pow(&self, power: f64) -> Result<Self, UnitError> {
        self.derived(self.dimension().pow(power), self.si.powf(power))
    }

    fn derived(&self, dimension: Option<Dimension>, si: f64) -> Result<Self, UnitError> {
        Ok(Unit::usual(dimension.ok_or_else(|| UnitError::Power(self.describe()))?).show(si))
    }

    pub fn compare(&self, other: &Self) -> Result<Ordering, UnitError> {
        self.leading(other, "compare")?;
        Ok(self.si.partial_cmp(&other.si).unwrap_or(Ordering::Equal))
    }
}

/// What turns one dimension into the other, where chemists speak of the two as one.
fn bridge(from: Dimension, to: Dimension) -> &'static str {
    use Dimension as D;
    let bridges = [
        (
            D::AMOUNT,
            "\ndivide by NA for one molecule, or multiply by an amount such as 1.mol",
            "\nmultiply by NA if it is of one molecule, or divide by its amount",
        ),
        (
            D::MOLAR_MASS,
            "\nmultiply by the molar mass, as molar_mass(\"H2O\") gives it",
            "\ndivide by the molar mass, as molar_mass(\"H2O\") gives it",
        ),
        (
            D::ENERGY.per(D::WAVENUMBER),
            "\nmultiply by planck * light_speed",
            "\ndivide by planck * light_speed",
        ),
        (
            D::MOLAR_ENERGY.per(D::WAVENUMBER),
            "\nmultiply by planck * light_speed * NA",
            "\ndivide by planck * light_speed * NA",
        ),
    ];
    let advice = bridges.into_iter().find_map(|(factor, up, down)| {
        (from.times(factor) == to).then_some(up).or((to.times(factor) == from).then_some(down))
    });
    advice.unwrap_or_default()
}
