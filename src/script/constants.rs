//! The names that are defined everywhere.

use crate::report::inline_text;
use crate::thermo::constants::{AVOGADRO, BOLTZMANN, FARADAY, LIGHT_SPEED, PLANCK, R};
use crate::units::{Dimension, Quantity, Unit};

const PER_MOLE: Unit = Unit::new("mol⁻¹", Dimension::NONE.per(Dimension::AMOUNT), 1.0);
const JOULE_SECOND: Unit = Unit::new("J·s", Dimension::ENERGY.times(Dimension::TIME), 1.0);

pub struct Constant {
    pub name: &'static str,
    pub summary: &'static str,
    unit: Unit,
    si: f64,
}

/// `h`, `c` and `F` are spelt out: inside a `fn` they would silently stand in for a user's own.
pub static CONSTANTS: [Constant; 7] = [
    constant("R", "The molar gas constant.", Unit::J_PER_MOL_K, R),
    constant("kB", "The Boltzmann constant.", Unit::J_PER_K, BOLTZMANN),
    constant("NA", "The Avogadro constant.", PER_MOLE, AVOGADRO),
    constant("faraday", "The Faraday constant, F.", Unit::COULOMB_PER_MOL, FARADAY),
    constant("planck", "The Planck constant, h.", JOULE_SECOND, PLANCK),
    constant("light_speed", "The speed of light, c.", Unit::M_PER_S, LIGHT_SPEED),
    constant("pi", "A circle's circumference over its diameter.", Unit::ONE, std::f64::consts::PI),
];

const fn constant(name: &'static str, summary: &'static str, unit: Unit, si: f64) -> Constant {
    Constant { name, summary, unit, si }
}

impl Constant {
    pub fn named(name: &str) -> Option<&'static Self> {
        CONSTANTS.iter().find(|constant| constant.name == name)
    }

    /// The one that textbooks write with this symbol.
    pub(super) fn with_symbol(symbol: &str) -> Option<&'static Self> {
        CONSTANTS.iter().find(|constant| constant.summary.ends_with(&format!(", {symbol}.")))
    }

    pub fn value(&self) -> Quantity {
        self.unit.clone().show(self.si)
    }

    /// Such as `R = 8.314462618 J/(mol·K)`.
    pub fn definition(&self) -> String {
        format!("{} = {}", self.name, inline_text(&self.value().into(), 10))
    }
}
