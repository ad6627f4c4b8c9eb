//! The units of totals, which are flows when the feed was in flows.

use crate::units::Unit;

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
        amount: Unit::KMOL_PER_H,
        mass: Unit::KG_PER_H,
        volume: Unit::M3_PER_H,
        energy: Unit::KILOWATT,
        entropy: Unit::KW_PER_K,
    };
}
