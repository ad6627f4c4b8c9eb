//! What people mean by the ways in which they write units and numbers.

use super::display::SUPERSCRIPTS;
use super::{Dimension as D, Unit, symbols};

const REPLACEMENTS: [(&str, &str); 14] = [
    ("**", "^"),
    ("mm Hg", "mmHg"),
    ("H₂O", "H2O"),
    ("mm H2O", "mmH2O"),
    ("in H2O", "inH2O"),
    ("Nm^3", "Nm3"),
    ("Sm^3", "Sm3"),
    ("lb-mole", "lbmol"),
    ("lb-mol", "lbmol"),
    ("kgmole", "kmol"),
    ("kgmol", "kmol"),
    ("° ", "°"),
    ("deg ", "deg"),
    ("\u{212a}", "K"),
];

/// Products that are written as one word, besides those that end in a degree.
const ONE_WORD: [(&str, &str); 6] =
    [("Pa", "s"), ("mPa", "s"), ("L", "atm"), ("L", "bar"), ("K", "mol"), ("K", "kg")];
const DEGREES: [&str; 9] = ["°C", "°F", "°R", "°K", "degC", "degF", "K", "C", "F"];

/// One name of a product, with its power.
pub(super) struct Factor {
    pub unit: Unit,
    pub power: f64,
    /// It was written `C`, which is Celsius or coulomb.
    is_bare_c: bool,
}

impl Factor {
    pub fn named(name: &str) -> Option<Self> {
        Some(Self { unit: symbols::lookup(name)?, power: 1.0, is_bare_c: name == "C" })
    }
}

pub(super) fn plain_spelling(text: &str) -> String {
    let lower = |c: char| match SUPERSCRIPTS.iter().position(|s| *s == c) {
        Some(digit) => char::from_digit(digit as u32, 10).unwrap_or('-'),
        None if c == '−' || c == '–' => '-',
        None if c.is_whitespace() => ' ',
        None => c,
    };
    let mut plain: String = text.chars().map(lower).collect();
    for (written, usual) in REPLACEMENTS {
        if plain.contains(written) {
            plain = plain.replace(written, usual);
        }
    }
    marked_pressure(&plain).unwrap_or(plain)
}

/// `bar(g)` is a gauge pressure and no product with grams, and `bar(a)` is an absolute one.
fn marked_pressure(text: &str) -> Option<String> {
    let marks = [("(g)", "g"), (" g", "g"), ("(a)", ""), ("(abs)", "")];
    let name = marks.iter().find_map(|(mark, ending)| {
        text.strip_suffix(mark).map(|stem| format!("{}{ending}", stem.trim_end()))
    })?;
    symbols::lookup(&name).filter(|unit| unit.dimension == D::PRESSURE).map(|_| name)
}

/// The two units of a word such as `molK`, `g°C` or `Pas`. Alone, only the last is a unit.
pub(super) fn run_together(word: &str, is_alone: bool) -> Option<Vec<Factor>> {
    let is_listed = |(first, second): &(&str, &str)| word.strip_prefix(first) == Some(second);
    let listed = ONE_WORD.into_iter().find(is_listed);
    let per_degree = || {
        DEGREES.iter().find_map(|degree| {
            let stem = word.strip_suffix(degree)?;
            let sizes = [D::AMOUNT, D::MASS, D::LENGTH, D::VOLUME, D::TIME];
            sizes.contains(&symbols::lookup(stem)?.dimension).then_some((stem, *degree))
        })
    };
    let (first, second) = listed.or_else(per_degree)?;
    if is_alone && second != "s" {
        return None;
    }
    Some(vec![Factor::named(first)?, Factor::named(second)?])
}

/// Settles the names that mean something else beside certain others.
pub(super) fn as_meant(mut factors: Vec<Factor>) -> Vec<Factor> {
    if factors.len() < 2 {
        return factors;
    }
    for index in 0..factors.len() {
        let Some(others) = dimension_without(&factors, index) else { break };
        let names = other_meaning(&factors[index], others);
        if !names.is_empty() {
            let power = factors[index].power;
            let meant = names.iter().filter_map(|name| Factor::named(name));
            factors.splice(index..=index, meant.map(|factor| Factor { power, ..factor }));
            break;
        }
    }
    factors
}

fn dimension_without(factors: &[Factor], left_out: usize) -> Option<D> {
    let mut others = factors.iter().enumerate().filter(|(index, _)| *index != left_out);
    others.try_fold(D::NONE, |product, (_, factor)| {
        product.times(factor.unit.dimension.pow(factor.power)?).pow(1.0)
    })
}

/// The names that a factor stands for beside units of this dimension; none if it is itself.
fn other_meaning(factor: &Factor, others: D) -> &'static [&'static str] {
    let per = |dimension| D::NONE.per(dimension);
    // The Faraday constant, a dipole moment, a surface charge, an energy; and a permittivity.
    let beside_a_charge =
        [per(D::AMOUNT), D::LENGTH, per(D::AREA), D::VOLTAGE, D::VOLTAGE.per(D::AMOUNT)];
    let is_charge = (factor.power == 1.0 && beside_a_charge.contains(&others))
        || (factor.power == 2.0 && others == per(D::ENERGY.times(D::LENGTH)));
    match (factor.unit.label(), factor.power) {
        _ if factor.is_bare_c && is_charge => &["coulomb"],
        // A thermal conductivity, an expansion coefficient; a viscosity.
        ("mK", -1.0) if [D::POWER, D::LENGTH].contains(&others) => &["m", "K"],
        ("ms", -1.0) if others == D::MASS => &["m", "s"],
        _ => &[],
    }
}

/// The text without the spaces that group the digits of its first number in threes.
pub(super) fn grouped_number(text: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let length = text.find(|c: char| !is_digit(c) && !"+-.".contains(c)).unwrap_or(text.len());
    let mut number = text[..length].to_owned();
    let mut rest = &text[length..];
    while let Some(after) = rest.strip_prefix([' ', '\u{a0}', '\u{2009}', '\u{202f}']) {
        let before = number.len() - number.trim_end_matches(is_digit).len();
        let next = after.len() - after.trim_start_matches(is_digit).len();
        let is_fraction = number.contains('.');
        let is_group = match is_fraction {
            true => before.is_multiple_of(3) && (1..=4).contains(&next) && !after.starts_with("1/"),
            false => next == 3,
        };
        if before == 0 || !is_group {
            break;
        }
        let is_part = |c: char| is_digit(c) || (c == '.' && !is_fraction);
        let end = after.find(|c| !is_part(c)).unwrap_or(after.len());
        number += &after[..end];
        rest = &after[end..];
    }
    number + rest
}
