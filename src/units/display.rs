//! The unit and the name that go with a dimension.

use super::{Dimension as D, Unit};

/// A product's unit depends on its dimension alone, never on its size, so that `.value` is
/// predictable.
static USUAL: &[(Unit, &str)] = &[
    (Unit::ONE, "a plain number"),
    (Unit::KELVIN, "a temperature"),
    (Unit::BAR, "a pressure"),
    (Unit::KJ_PER_MOL, "a molar energy"),
    (Unit::J_PER_MOL_K, "a molar entropy or heat capacity"),
    (Unit::MOLE, "an amount"),
    (Unit::GRAM, "a mass"),
    (Unit::LITRE, "a volume"),
    (Unit::JOULE, "an energy"),
    (Unit::J_PER_K, "an entropy or heat capacity"),
    (Unit::G_PER_MOL, "a molar mass"),
    (Unit::MOL_PER_L, "a molar density"),
    (Unit::KG_PER_M3, "a mass density"),
    (Unit::KJ_PER_KG, "a specific energy"),
    (Unit::KJ_PER_KG_K, "a specific entropy or heat capacity"),
    (Unit::M_PER_S, "a speed"),
    (Unit::L_PER_MOL, "a molar volume"),
    (Unit::M3_PER_KG, "a specific volume"),
    (Unit::new("m⁻¹", D::WAVENUMBER, 1.0), "an inverse length"),
    (Unit::new("coulomb", D::CHARGE, 1.0), "a charge"),
    (Unit::COULOMB_PER_MOL, "a molar charge"),
    (Unit::K_PER_BAR, "a temperature per pressure"),
    (Unit::new("m", D::LENGTH, 1.0), "a length"),
    (Unit::new("s", D::TIME, 1.0), "a time"),
    (Unit::new("W", D::POWER, 1.0), "a power"),
    (Unit::new("W/K", D::CONDUCTANCE, 1.0), "a power per degree"),
    (Unit::new("W/m²", D::POWER.per(D::AREA), 1.0), "a heat flux"),
    (Unit::new("W/(m·K)", D::CONDUCTANCE.per(D::LENGTH), 1.0), "a thermal conductivity"),
    (Unit::new("W/(m²·K)", D::CONDUCTANCE.per(D::AREA), 1.0), "a heat transfer coefficient"),
    (Unit::new("mol/s", D::MOLAR_FLOW, 1.0), "a molar flow"),
    (Unit::new("kg/s", D::MASS_FLOW, 1.0), "a mass flow"),
    (Unit::new("m³/s", D::VOLUME_FLOW, 1.0), "a volume flow"),
    (Unit::MOL_PER_KG, "a molality"),
    (Unit::new("N", D::ENERGY.per(D::LENGTH), 1.0), "a force"),
    (Unit::VOLT, "a voltage"),
    (Unit::new("bar⁻¹", D::NONE.per(D::PRESSURE), 1e-5), "an inverse pressure"),
];

const BASES: [&str; 6] = ["m", "kg", "s", "K", "mol", "A"];

impl Unit {
    /// The unit in which a computed quantity of this dimension is shown.
    pub fn usual(dimension: D) -> Self {
        match USUAL.iter().find(|(unit, _)| unit.dimension == dimension) {
            Some((unit, _)) => unit.clone(),
            None => Self::labelled(si_label(dimension), dimension, 1.0),
        }
    }
}

impl D {
    /// Such as "a pressure", for messages.
    pub fn name(self) -> String {
        match USUAL.iter().find(|(unit, _)| unit.dimension == self) {
            Some((_, name)) => (*name).to_owned(),
            None => format!("a quantity in {}", si_label(self)),
        }
    }
}

/// Mass is folded into joules or pascals where that leaves fewer factors.
fn si_label(dimension: D) -> String {
    let mass = dimension.exponents()[1];
    let spell = |(name, derived): (&'static str, D)| {
        let rest = dimension.per(derived.pow(mass)?);
        let bases = BASES.into_iter().zip(rest.exponents());
        let factors = std::iter::once((name, mass)).chain(bases);
        Some(factors.filter(|(_, power)| *power != 0.0).collect::<Vec<_>>())
    };
    let spellings = [("kg", D::MASS), ("J", D::ENERGY), ("Pa", D::PRESSURE)].map(spell);
    label(&spellings.into_iter().flatten().min_by_key(Vec::len).unwrap_or_default())
}

/// Writes factors as `J/(mol·K)`, or as `cm⁻¹` when none is above the line.
pub(super) fn label(factors: &[(impl AsRef<str>, f64)]) -> String {
    let side = |sign: f64, shown: f64| -> Vec<String> {
        let on_side = factors.iter().filter(|(_, power)| power * sign > 0.0);
        on_side.map(|(name, power)| raised(name.as_ref(), power * shown)).collect()
    };
    let (above, below) = (side(1.0, 1.0).join("·"), side(-1.0, -1.0));
    match below.as_slice() {
        [] => above,
        _ if above.is_empty() => side(-1.0, 1.0).join("·"),
        [one] => format!("{above}/{one}"),
        several => format!("{above}/({})", several.join("·")),
    }
}

pub(super) const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

fn raised(name: &str, power: f64) -> String {
    if power == 1.0 {
        name.to_owned()
    } else if power.fract() == 0.0 {
        let superscript = |c: char| SUPERSCRIPTS[c.to_digit(10).unwrap_or(10) as usize];
        name.chars().chain(power.to_string().chars().map(superscript)).collect()
    } else {
        format!("{name}^{power}")
    }
}
