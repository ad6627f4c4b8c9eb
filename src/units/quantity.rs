//! A number with a unit, and its arithmetic.

use std::cmp::Ordering;

use super::origin::Origin;
use super::{Dimension, Unit, UnitError};

/// Made with [`Unit::show`] or [`Unit::of`]. Both numbers are kept, so that neither a change of
/// unit nor reading back what was typed rounds anything.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub(super) si: f64,
    pub(super) value: f64,
    pub(super) unit: Unit,
    pub(super) origin: Origin,
}

impl PartialEq for Quantity {
    fn eq(&self, other: &Self) -> bool {
        (self.si, self.value, &self.unit) == (other.si, other.value, &other.unit)
    }
}

impl Unit {
    /// The unit of the first that has one; an absolute one if intervals are mixed with others.
    pub fn common_to(values: &[Quantity]) -> Self {
        let mut units = values.iter().filter(|value| !value.is_plain()).map(Quantity::unit);
        let Some(first) = units.next() else { return Self::ONE };
        let is_mixed = units.any(|unit| unit.is_interval != first.is_interval);
        if is_mixed { first.absolute() } else { first.clone() }
    }

    /// The quantity whose SI value is `si`, shown in this unit.
    pub fn show(self, si: f64) -> Quantity {
        Quantity { si, value: self.value_of(si), unit: self, origin: Origin::Unknown }
    }

    /// The quantity that reads `value` in this unit.
    pub fn of(self, value: f64) -> Quantity {
        Quantity { si: self.to_si(value), value, unit: self, origin: Origin::Unknown }
    }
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

    /// The same SI value in exactly this unit.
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

    /// As a script converts: an interval stays one, so that 60 K of warming are 108 °F.
    pub fn shown_in(&self, unit: &Unit) -> Result<Self, UnitError> {
        let unit = if self.unit.is_interval { unit.for_intervals() } else { unit.clone() };
        let converted = self.to(&unit)?;
        Ok(Self { unit, origin: self.origin, ..converted })
    }

    /// The same unit, or one with an absolute zero in place of a reading's.
    pub fn absolute_unit(&self) -> Unit {
        if self.unit.is_reading() { self.unit.absolute() } else { self.unit.clone() }
    }

    fn misused_reading(&self, of_degrees: &'static str, of_gauge: &'static str) -> UnitError {
        match self.dimension() {
            Dimension::TEMPERATURE => UnitError::Reading(of_degrees),
            _ => UnitError::Gauge(of_gauge),
        }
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
            "give the number its unit, as in 10 K or 5 kJ/mol, or drop the unit with .si"
        } else if differ_by(Dimension::TEMPERATURE) {
            "they differ by a temperature: if one was multiplied by a bare T, write T.K"
        } else if differ_by(Dimension::AMOUNT) {
            "they differ by an amount: multiply the molar one by an amount, such as 1 mol"
        } else {
            "both sides need the same dimension"
        };
        Err(UnitError::Mismatch { action, left: self.describe(), right: other.describe(), advice })
    }

    pub fn add(&self, other: &Self) -> Result<Self, UnitError> {
        let leading = self.leading(other, "add")?;
        let are_intervals = [self, other].iter().all(|q| q.unit.is_interval || q.is_plain());
        let unit = match (self.unit.is_reading(), other.unit.is_reading()) {
            (true, true) => {
                return Err(self.misused_reading("add two temperatures", "add two pressures"));
            }
            (false, true) => other.unit.clone(),
            (false, false) if leading.unit.is_interval && !are_intervals => leading.unit.absolute(),
            _ => leading.unit.clone(),
        };
        Ok(unit.show(self.si + other.si).with(Origin::of_sum(self, other)))
    }

    /// Less a reading, it is an interval. Less kelvins, it may be a lower temperature as well.
    pub fn sub(&self, other: &Self) -> Result<Self, UnitError> {
        let leading = self.leading(other, "subtract")?;
        if self.is_plain() && other.unit.is_reading() {
            return other.neg();
        }
        let unit = match other.unit.is_reading() && !leading.unit.is_interval {
            true => leading.absolute_unit().for_intervals(),
            false => leading.absolute_unit(),
        };
        Ok(unit.show(self.si - other.si).with(Origin::of_difference(self, other)))
    }

    pub fn neg(&self) -> Result<Self, UnitError> {
        if self.unit.is_reading() {
            return Err(self.misused_reading("negate a temperature", "negate this pressure"));
        }
        Ok(Self { si: -self.si, value: -self.value, ..self.clone() })
    }

    pub fn mul(&self, other: &Self) -> Result<Self, UnitError> {
        let si = self.si * other.si;
        let product = match (self.is_plain(), other.is_plain()) {
            (_, true) => self.absolute_unit().show(si),
            (true, _) => other.absolute_unit().show(si),
            _ => self.derived(self.dimension().times(other.dimension()).pow(1.0), si)?,
        };
        Ok(product.with(Origin::of_product(self, other)))
    }

    pub fn div(&self, other: &Self) -> Result<Self, UnitError> {
        let si = self.si / other.si;
        let quotient = match other.is_plain() {
            true => self.absolute_unit().show(si),
            false => self.derived(self.dimension().per(other.dimension()).pow(1.0), si)?,
        };
        Ok(quotient.with(Origin::of_product(self, other)))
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
            "\ndivide by NA for one molecule, or multiply by an amount such as 1 mol",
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
