//! The named units and the SI prefixes. Factors follow NIST Special Publication 811.

use super::{Dimension as D, Unit};

const POUND: f64 = 0.453_592_37;
const INCH: f64 = 0.0254;
const FOOT: f64 = 12.0 * INCH;
const GRAVITY: f64 = 9.806_65;
const ATMOSPHERE: f64 = 101_325.0;
const BTU: f64 = 1_055.055_852_62;
/// The Avogadro and Boltzmann constants, which are exact.
pub(super) const MOLECULES_PER_MOLE: f64 = 6.022_140_76e23;
pub(super) const GAS_CONSTANT: f64 = MOLECULES_PER_MOLE * 1.380_649e-23;
const STANDARD_CUBIC_FOOT: f64 = FOOT * FOOT * FOOT * ideal_gas((60.0 + 459.67) / 1.8);

/// The moles in a cubic metre at 1 atm.
const fn ideal_gas(kelvin: f64) -> f64 {
    ATMOSPHERE / (GAS_CONSTANT * kelvin)
}

/// Spellings (the first is the one shown), dimension, SI factor, and whether prefixes apply.
type Symbol = (&'static [&'static str], D, f64, bool);

const SYMBOLS: &[Symbol] = &[
    (&["K", "kelvin", "°K", "degK"], D::TEMPERATURE, 1.0, true),
    (&["°C", "C", "degC", "℃", "ºC", "˚C", "oC", "celsius"], D::TEMPERATURE, 1.0, false),
    (&["°F", "F", "degF", "℉", "ºF", "˚F", "fahrenheit"], D::TEMPERATURE, 5.0 / 9.0, false),
    (&["°R", "degR", "rankine"], D::TEMPERATURE, 5.0 / 9.0, false),
    (&["Pa", "pascal"], D::PRESSURE, 1.0, true),
    (&["bar", "Bar", "bara"], D::PRESSURE, 1e5, true),
    (&["atm", "Atm", "atmosphere"], D::PRESSURE, ATMOSPHERE, false),
    (&["mmHg", "mmhg"], D::PRESSURE, 133.322_387_415, false),
    (&["Torr", "torr"], D::PRESSURE, ATMOSPHERE / 760.0, true),
    (&["psi", "psia"], D::PRESSURE, POUND * GRAVITY / (INCH * INCH), false),
    (&["mmH2O"], D::PRESSURE, GRAVITY, false),
    (&["inH2O"], D::PRESSURE, 1e3 * INCH * GRAVITY, false),
    (&["mol", "mole"], D::AMOUNT, 1.0, true),
    (&["lbmol"], D::AMOUNT, 1e3 * POUND, false),
    (&["Nm³", "Nm3"], D::AMOUNT, ideal_gas(273.15), false),
    (&["Sm³", "Sm3"], D::AMOUNT, ideal_gas(288.15), false),
    (&["scf", "SCF"], D::AMOUNT, STANDARD_CUBIC_FOOT, false),
    (&["MMscf", "MMSCF"], D::AMOUNT, 1e6 * STANDARD_CUBIC_FOOT, false),
    (&["g", "gram"], D::MASS, 1e-3, true),
    (&["tonne"], D::MASS, 1e3, false),
    (&["t"], D::MASS, 1e3, false),
    (&["lb", "lbm"], D::MASS, POUND, false),
    (&["u", "Da", "amu"], D::MASS, 1.660_539_066_60e-27, false),
    (&["m", "metre", "meter"], D::LENGTH, 1.0, true),
    (&["Å", "angstrom", "\u{212b}"], D::LENGTH, 1e-10, false),
    (&["in", "inch"], D::LENGTH, INCH, false),
    (&["ft"], D::LENGTH, FOOT, false),
    (&["L", "l", "litre", "liter"], D::VOLUME, 1e-3, true),
    (&["gal", "gallon"], D::VOLUME, 231.0 * INCH * INCH * INCH, false),
    (&["J", "joule"], D::ENERGY, 1.0, true),
    (&["cal"], D::ENERGY, 4.184, true),
    (&["eV"], D::ENERGY, 1.602_176_634e-19, true),
    (&["Wh"], D::ENERGY, 3600.0, true),
    (&["Btu", "BTU"], D::ENERGY, BTU, false),
    (&["MMBtu", "MMBTU"], D::ENERGY, 1e6 * BTU, false),
    (&["erg"], D::ENERGY, 1e-7, false),
    (&["hartree"], D::ENERGY, 4.359_744_722_207_1e-18, false),
    (&["s", "second"], D::TIME, 1.0, true),
    (&["min", "minute"], D::TIME, 60.0, false),
    (&["h", "hr", "hour"], D::TIME, 3600.0, false),
    (&["d", "day"], D::TIME, 86_400.0, false),
    (&["Hz"], D::NONE.per(D::TIME), 1.0, true),
    (&["cP"], D::PRESSURE.times(D::TIME), 1e-3, false),
    (&["N"], D::ENERGY.per(D::LENGTH), 1.0, true),
    (&["W"], D::POWER, 1.0, true),
    (&["hp"], D::POWER, 550.0 * FOOT * POUND * GRAVITY, false),
    (&["V"], D::VOLTAGE, 1.0, true),
    (&["A"], D::CURRENT, 1.0, true),
    (&["coulomb"], D::CHARGE, 1.0, false),
    (&["M"], D::MOLAR_DENSITY, 1e3, true),
    (&["%", "percent"], D::NONE, 1e-2, false),
    (&["ppm"], D::NONE, 1e-6, false),
    (&["ppb"], D::NONE, 1e-9, false),
];

const PREFIXES: [(char, f64); 12] = [
    ('G', 1e9),
    ('M', 1e6),
    ('k', 1e3),
    ('h', 1e2),
    ('d', 1e-1),
    ('c', 1e-2),
    ('m', 1e-3),
    ('µ', 1e-6),
    ('μ', 1e-6),
    ('u', 1e-6),
    ('n', 1e-9),
    ('p', 1e-12),
];

const COMMON_PREFIXED: [&str; 16] = [
    "kPa", "MPa", "hPa", "mbar", "kJ", "MJ", "kcal", "kg", "kmol", "mmol", "mL", "cm", "dm", "nm",
    "mM", "kW",
];
const GAUGES: [&str; 5] = ["barg", "psig", "kPag", "MPag", "mbarg"];

/// The names with a digit in them, which is no power.
pub(super) const WITH_DIGITS: [&str; 4] = ["Nm3", "Sm3", "mmH2O", "inH2O"];

pub(super) fn lookup(name: &str) -> Option<Unit> {
    if let Some(gauge) = GAUGES.iter().find(|gauge| **gauge == name) {
        let factor = lookup(gauge.trim_end_matches('g'))?.factor;
        return Some(Unit { offset: ATMOSPHERE / factor, ..Unit::new(gauge, D::PRESSURE, factor) });
    }
    if let Some(degree) = name.strip_prefix(['Δ', '∆']) {
        let unit = plain_or_prefixed(degree).filter(|unit| unit.dimension == D::TEMPERATURE);
        return unit.map(|unit| unit.for_intervals());
    }
    plain_or_prefixed(name)
}

fn plain_or_prefixed(name: &str) -> Option<Unit> {
    let find = |name: &str| SYMBOLS.iter().find(|(names, ..)| names.contains(&name));
    if let Some(&(names, dimension, factor, _)) = find(name) {
        let offset = match names[0] {
            "°C" => 273.15,
            "°F" => 459.67,
            _ => 0.0,
        };
        return Some(Unit { offset, ..Unit::new(names[0], dimension, factor) });
    }
    let (prefix, scale) = PREFIXES.iter().find(|(prefix, _)| name.starts_with(*prefix))?;
    let &(names, dimension, factor, _) = find(&name[prefix.len_utf8()..]).filter(|s| s.3)?;
    Some(Unit::labelled(format!("{prefix}{}", names[0]), dimension, factor * scale))
}

/// The usual spelling of each unit, for completion and advice.
pub fn unit_names() -> impl Iterator<Item = &'static str> {
    let typed = |(names, ..): &Symbol| if names[0].ends_with('³') { names[1] } else { names[0] };
    SYMBOLS.iter().map(typed).chain(COMMON_PREFIXED).chain(GAUGES)
}

pub(super) fn advice(unknown: &str) -> String {
    let lower = unknown.to_lowercase();
    let spellings = SYMBOLS.iter().flat_map(|(names, ..)| names.iter().copied());
    let distance = |name: &&str| strsim::osa_distance(&name.to_lowercase(), &lower);
    let nearest = COMMON_PREFIXED.into_iter().chain(spellings).chain(GAUGES).min_by_key(distance);
    match nearest.filter(|name| distance(name) <= lower.chars().count() / 3) {
        Some(name) => format!("did you mean {name}? Letter case counts in units"),
        None => "units include K, °C, Pa, bar, atm, mol, g, L, J, cal and eV, with SI prefixes; \
                 put a space between two, as in J/(mol K)"
            .to_owned(),
    }
}
