//! Finding a temperature that was meant as an interval, and the reverse.
//!
//! A heat capacity and an entropy have one dimension, and so have a temperature and an interval.
//! None of this changes a number: it decides whether there is a warning.

use super::origin::{Degrees, Origin};
use super::symbols::{GAS_CONSTANT, MOLECULES_PER_MOLE};
use super::{Dimension as D, Quantity, Unit};

/// In kelvin. Few temperatures that are shown in °C lie below it, and most intervals do.
const COLD: f64 = 150.0;
/// Air, steam, N₂, O₂, CO₂, Ar, CH₄, He and H₂ in g/mol, whose R/M people type.
const COMMON_GASES: [f64; 9] = [28.97, 18.015, 28.013, 31.999, 44.01, 39.948, 16.043, 4.003, 2.016];

/// What multiplies an interval, when it is written with kelvin.
const COEFFICIENTS: [D; 7] = [
    D::SPECIFIC_ENTROPY,
    D::ENTROPY.per(D::VOLUME),
    D::CONDUCTANCE,
    D::CONDUCTANCE.per(D::LENGTH),
    D::CONDUCTANCE.per(D::AREA),
    D::TEMPERATURE.per(D::POWER),
    D::TEMPERATURE.per(D::MOLALITY),
];
/// The same, unless it is an entropy or an expansivity beside a temperature.
const TWO_FACED: [D; 3] = [D::MOLAR_ENTROPY, D::ENTROPY, D::NONE.per(D::TEMPERATURE)];

impl Origin {
    pub fn of_sum(left: &Quantity, right: &Quantity) -> Self {
        let may_be_interval = |q: &Quantity| q.unit.is_interval || q.origin == Self::Difference;
        match (left.origin, right.origin) {
            _ if left.unit.is_reading() || right.unit.is_reading() => Self::Unknown,
            _ if may_be_interval(left) || may_be_interval(right) => Self::Difference,
            (Self::Times(_), _) => Self::Unknown,
            (same, other) if same == other || right.is_plain() => same,
            (_, other) if left.is_plain() => other,
            _ => Self::Unknown,
        }
    }

    pub fn of_difference(left: &Quantity, right: &Quantity) -> Self {
        match right.degrees() {
            Some(reading) => Self::Less(reading),
            None if right.dimension() != D::TEMPERATURE => Self::of_sum(left, right),
            None if left.unit.is_reading() && right.unit.is_interval => Self::Unknown,
            None => Self::Difference,
        }
    }

    /// What is known of one factor holds for the product, if the other has no temperature in it.
    pub fn of_product(left: &Quantity, right: &Quantity) -> Self {
        let (known, other) = match (left.dimension().degrees(), right.dimension().degrees()) {
            (_, 0.0) => (left, right),
            (0.0, _) => (right, left),
            _ => return Self::Unknown,
        };
        match (known.reading(), known.origin) {
            (Some(reading), _) => Self::Times(reading),
            (_, Self::Less(_)) => Self::Unknown,
            (_, Self::Difference) if !other.is_plain() => Self::Unknown,
            (_, origin) => origin,
        }
    }
}

impl Unit {
    /// A quantity as a user typed it, whose unit and size say what it is.
    pub fn written(self, value: f64) -> Quantity {
        let quantity = self.of(value);
        let dimension = quantity.dimension();
        let label = quantity.unit.label();
        if dimension.degrees().abs() != 1.0 || dimension == D::TEMPERATURE {
            return quantity;
        }
        let origin = if is_gas_constant(&quantity) {
            Origin::Unknown
        } else if label.contains("°C") || label.contains("°F") {
            Origin::Coefficient
        } else if value < 0.0 && dimension.degrees() < 0.0 {
            // No heat capacity is negative, so this is a change of entropy.
            Origin::Unknown
        } else if COEFFICIENTS.contains(&dimension) {
            Origin::Coefficient
        } else if TWO_FACED.contains(&dimension) {
            Origin::PerhapsCoefficient
        } else {
            Origin::Unknown
        };
        quantity.with(origin)
    }
}

/// For a mole, a molecule or a kilogram of a common gas, to the digits that people remember.
fn is_gas_constant(quantity: &Quantity) -> bool {
    let is_near = |constant: f64, share: f64| (quantity.si / constant - 1.0).abs() < share;
    match quantity.dimension() {
        D::MOLAR_ENTROPY => is_near(GAS_CONSTANT, 0.01),
        D::ENTROPY => is_near(GAS_CONSTANT / MOLECULES_PER_MOLE, 0.02),
        D::SPECIFIC_ENTROPY => COMMON_GASES.iter().any(|m| is_near(1e3 * GAS_CONSTANT / m, 0.0015)),
        _ => false,
    }
}

impl Quantity {
    pub(super) fn with(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// Marks it as a heat capacity, and so as no entropy.
    pub fn into_heat_capacity(self) -> Self {
        self.with(Origin::Coefficient)
    }

    fn degrees(&self) -> Option<Degrees> {
        let is_reading = self.unit.is_reading() && self.dimension() == D::TEMPERATURE;
        is_reading.then_some(Degrees { number: self.value, is_fahrenheit: self.unit.factor < 1.0 })
    }

    /// The reading that this is, or is a multiple of.
    fn reading(&self) -> Option<Degrees> {
        match self.origin {
            Origin::Times(reading) if self.dimension().degrees() == 1.0 => {
                self.degrees().or(Some(reading))
            }
            _ => self.degrees(),
        }
    }

    /// The reading that seems to stand for an interval in this product (`power` 1) or quotient (−1).
    pub fn reading_for_interval(&self, right: &Self, power: f64) -> Option<Degrees> {
        let is_cancelled = self.dimension().degrees() == -power * right.dimension().degrees();
        let is_heat_per_rise = power < 0.0
            && self.dimension() == D::ENERGY
            && right.dimension() == D::MASS.times(D::TEMPERATURE);
        match (self.origin, right.origin) {
            _ if is_heat_per_rise => right.reading(),
            _ if !is_cancelled => None,
            (Origin::Coefficient, _) => right.reading(),
            (_, Origin::Coefficient) => self.reading(),
            // Books write T ΔS and Cp ΔT, and 25 °C is the temperature of their tables.
            (Origin::PerhapsCoefficient, _) => right.reading().filter(|r| r.number != 25.0),
            _ => None,
        }
    }

    /// The reading, if one of the two is a reading and the other an interval of temperature.
    pub fn reading_against_interval(&self, other: &Self) -> Option<Degrees> {
        let against = |reading: &Self, interval: &Self| {
            reading
                .degrees()
                .filter(|_| interval.unit.is_interval && interval.dimension() == D::TEMPERATURE)
        };
        against(self, other).or_else(|| against(other, self))
    }

    /// Whether these kelvins are more likely an interval than a temperature, though not marked so.
    pub fn seems_an_interval(&self) -> bool {
        matches!(self.origin, Origin::Difference | Origin::Coefficient)
            && !self.unit.is_interval
            && !self.unit.is_reading()
            && self.dimension() == D::TEMPERATURE
            && self.si < COLD
    }

    /// The reading whose subtraction made this interval.
    pub fn subtracted_reading(&self) -> Option<Degrees> {
        match self.origin {
            Origin::Less(reading) => Some(reading),
            _ => None,
        }
    }
}
