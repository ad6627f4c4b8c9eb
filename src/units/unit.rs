//! A unit: how a quantity is shown.

use std::borrow::Cow;

use super::Dimension as D;

/// `si = (value + offset) × factor`; only °C, °F and the gauge pressures have an offset.
#[derive(Clone, Debug)]
pub struct Unit {
    pub(super) label: Cow<'static, str>,
    pub(super) dimension: D,
    pub(super) factor: f64,
    pub(super) offset: f64,
    /// It measures the difference of two readings.
    pub(super) is_interval: bool,
}

/// An interval in kelvin is still in kelvin.
impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        (&self.label, self.dimension, self.factor, self.offset)
            == (&other.label, other.dimension, other.factor, other.offset)
    }
}

impl Unit {
    /// The unit of a plain number.
    pub const ONE: Self = Self::new("", D::NONE, 1.0);
    pub const KELVIN: Self = Self::new("K", D::TEMPERATURE, 1.0);
    pub const CELSIUS: Self = Self {
        label: Cow::Borrowed("°C"),
        dimension: D::TEMPERATURE,
        factor: 1.0,
        offset: 273.15,
        is_interval: false,
    };
    pub const BAR: Self = Self::new("bar", D::PRESSURE, 1e5);
    pub const MOLE: Self = Self::new("mol", D::AMOUNT, 1.0);
    pub const GRAM: Self = Self::new("g", D::MASS, 1e-3);
    pub const LITRE: Self = Self::new("L", D::VOLUME, 1e-3);
    pub const ANGSTROM: Self = Self::new("Å", D::LENGTH, 1e-10);
    pub const JOULE: Self = Self::new("J", D::ENERGY, 1.0);
    pub const KILOJOULE: Self = Self::new("kJ", D::ENERGY, 1e3);
    pub const J_PER_K: Self = Self::new("J/K", D::ENTROPY, 1.0);
    pub const KJ_PER_MOL: Self = Self::new("kJ/mol", D::MOLAR_ENERGY, 1e3);
    pub const J_PER_MOL_K: Self = Self::new("J/(mol·K)", D::MOLAR_ENTROPY, 1.0);
    pub const KJ_PER_KG: Self = Self::new("kJ/kg", D::SPECIFIC_ENERGY, 1e3);
    pub const KJ_PER_KG_K: Self = Self::new("kJ/(kg·K)", D::SPECIFIC_ENTROPY, 1e3);
    pub const G_PER_MOL: Self = Self::new("g/mol", D::MOLAR_MASS, 1e-3);
    pub const MOL_PER_L: Self = Self::new("mol/L", D::MOLAR_DENSITY, 1e3);
    pub const KG_PER_M3: Self = Self::new("kg/m³", D::MASS_DENSITY, 1.0);
    pub const CM3_PER_MOL: Self = Self::new("cm³/mol", D::MOLAR_VOLUME, 1e-6);
    pub const M_PER_S: Self = Self::new("m/s", D::SPEED, 1.0);
    pub const COULOMB_PER_MOL: Self = Self::new("coulomb/mol", D::CHARGE.per(D::AMOUNT), 1.0);
    pub const M3_PER_KG: Self = Self::new("m³/kg", D::VOLUME.per(D::MASS), 1.0);
    pub const L_PER_MOL: Self = Self::new("L/mol", D::MOLAR_VOLUME, 1e-3);
    pub const PER_KELVIN: Self = Self::new("K⁻¹", D::NONE.per(D::TEMPERATURE), 1.0);
    pub const PER_BAR: Self = Self::new("bar⁻¹", D::NONE.per(D::PRESSURE), 1e-5);
    pub const K_PER_BAR: Self = Self::new("K/bar", D::TEMPERATURE.per(D::PRESSURE), 1e-5);
    pub const PER_CM: Self = Self::new("cm⁻¹", D::WAVENUMBER, 1e2);
    pub const MOL_PER_KG: Self = Self::new("mol/kg", D::MOLALITY, 1.0);
    pub const VOLT: Self = Self::new("V", D::VOLTAGE, 1.0);
    pub const KILOWATT: Self = Self::new("kW", D::POWER, 1e3);
    pub const KW_PER_K: Self = Self::new("kW/K", D::CONDUCTANCE, 1e3);
    pub const KMOL_PER_H: Self = Self::new("kmol/h", D::MOLAR_FLOW, 1e3 / 3600.0);
    pub const KG_PER_H: Self = Self::new("kg/h", D::MASS_FLOW, 1.0 / 3600.0);
    pub const M3_PER_H: Self = Self::new("m³/h", D::VOLUME_FLOW, 1.0 / 3600.0);

    pub const fn new(label: &'static str, dimension: D, factor: f64) -> Self {
        Self { label: Cow::Borrowed(label), dimension, factor, offset: 0.0, is_interval: false }
    }

    pub(super) fn labelled(label: String, dimension: D, factor: f64) -> Self {
        Self { label: label.into(), ..Self::new("", dimension, factor) }
    }

    pub fn label(&self) -> &str {
        &self.label
    }

    /// The label as a file needs it to be read back: an interval in degrees is `Δ°C`.
    pub fn exact_label(&self) -> Cow<'_, str> {
        match self.is_interval && matches!(self.label(), "°C" | "°F") {
            true => format!("Δ{}", self.label).into(),
            false => self.label().into(),
        }
    }

    pub fn dimension(&self) -> D {
        self.dimension
    }

    /// True for °C, °F and the gauge pressures, whose zero is not absolute.
    pub fn is_reading(&self) -> bool {
        self.offset != 0.0
    }

    /// True for the unit of a difference of readings, such as `80 °C - 20 °C`.
    pub fn is_interval(&self) -> bool {
        self.is_interval
    }

    /// The unit whose zero is absolute: kelvin for °C and °F, and bar for barg.
    pub fn absolute(&self) -> Self {
        if self.dimension == D::TEMPERATURE && matches!(self.label(), "°C" | "°F") {
            Self::KELVIN
        } else if self.is_reading() {
            Self::labelled(self.label.trim_end_matches('g').into(), self.dimension, self.factor)
        } else {
            Self { is_interval: false, ..self.clone() }
        }
    }

    /// The unit for differences on this scale. Degrees stay degrees.
    pub fn for_intervals(&self) -> Self {
        match self.dimension {
            D::TEMPERATURE => Self { offset: 0.0, is_interval: true, ..self.clone() },
            D::PRESSURE => Self { is_interval: true, ..self.absolute() },
            _ => self.clone(),
        }
    }

    /// The SI size of a difference of one unit.
    pub fn interval(&self) -> f64 {
        self.factor
    }

    pub fn to_si(&self, value: f64) -> f64 {
        (value + self.offset) * self.factor
    }

    pub fn value_of(&self, si: f64) -> f64 {
        si / self.factor - self.offset
    }
}
