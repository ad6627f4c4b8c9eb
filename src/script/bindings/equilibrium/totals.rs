//! The units of totals, which are flows when the feed was in flows.

use crate::units::{Dimension, Unit};

const HOUR: f64 = 3600.0;

pub struct TotalUnits {
    pub amount: Unit,
    pub mass: Unit,
    pub volume: Unit,
    pub energy: Unit,
    pub entropy: Unit,
}

impl TotalUnits {
    pub const fn new(is_flow: bool) -> Self {
        if is_flow { Self::FLOWS } else { Self::AMOUNTS }
    }

    const AMOUNTS: Self = Self {
        amount: Unit::MOLE,
        mass: Unit::GRAM,
        volume: Unit::LITRE,
        energy: Unit::KILOJOULE,
        entropy: Unit::J_PER_K,
    };

    const FLOWS: Self = Self {
        amount: rate("kmol/h", Dimension::AMOUNT, 1e3 / HOUR),
        mass: rate("kg/h", Dimension::MASS, 1.0 / HOUR),
        volume: rate("m³/h", Dimension::VOLUME, 1.0 / HOUR),
        energy: rate("kW", Dimension::ENERGY, 1e3),
        entropy: rate("kW/K", Dimension::ENTROPY, 1e3),
    };
}

const fn rate(label: &'static str, of: Dimension, factor: f64) -> Unit {
    Unit::new(label, of.per(Dimension::TIME), factor)
}
