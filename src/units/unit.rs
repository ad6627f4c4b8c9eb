//! A unit: how a quantity is shown.

use std::borrow::Cow;

use super::{Dimension as D, Quantity};

/// `si = (value + offset) × factor`; only °C and °F have an offset.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub(super) label: Cow<'static, str>,
    pub(super) dimension: D,
    pub(super) factor: f64,
    pub(super) offset: f64,
}

impl Unit {
    /// The unit of a plain number.
    pub const ONE: Self = Self::new("", D::NONE, 1.0);
    pub const KELVIN: Self = Self::new("K", D::TEMPERATURE, 1.0);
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
    pub const KJ_PER_KG_K: Self =
        Self::new("kJ/(kg·K)", D::SPECIFIC_ENERGY.per(D::TEMPERATURE), 1e3);
    pub const G_PER_MOL: Self = Self::new("g/mol", D::MOLAR_MASS, 1e-3);
    pub const MOL_PER_L: Self = Self::new("mol/L", D::MOLAR_DENSITY, 1e3);
    pub const KG_PER_M3: Self = Self::new("kg/m³", D::MASS_DENSITY, 1.0);
    pub const CM3_PER_MOL: Self = Self::new("cm³/mol", D::MOLAR_VOLUME, 1e-6);
    pub const M_PER_S: Self = Self::new("m/s", D::SPEED, 1.0);
    pub const COULOMB_PER_MOL: Self = Self::new("coulomb/mol", D::CHARGE.per(D::AMOUNT), 1.0);
    pub const M3_PER_KG: Self = Self::new("m³/kg", D::VOLUME.per(D::MASS), 1.0);
    pub const L_PER_MOL: Self = Self::new("L/mol", D::MOLAR_VOLUME, 1e-3);
    pub const PER_CM: Self = Self::new("cm⁻¹", D::WAVENUMBER, 1e2);

    pub const fn new(label: &'static str, dimension: D, factor: f64) -> Self {
        Self { label: Cow::Borrowed(label), dimension, factor, offset: 0.0 }
    }

    pub fn label(&self) -> &str {
        &self.label
    }

    pub fn dimension(&self) -> D {
        self.dimension
    }

    /// True for °C and °F, whose zero is not absolute.
    pub fn is_reading(&self) -> bool {
        self.offset != 0.0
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

    /// The quantity whose SI value is `si`, shown in this unit.
    pub fn show(self, si: f64) -> Quantity {
        Quantity { si, value: self.value_of(si), unit: self }
    }

    /// The quantity that reads `value` in this unit.
    pub fn of(self, value: f64) -> Quantity {
        Quantity { si: self.to_si(value), value, unit: self }
    }
}
