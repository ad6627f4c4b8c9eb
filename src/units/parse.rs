//! Units as people type them.
//!
//! All that follows a `/` is below the line, so `J/mol K`, `J/mol/K` and `J/(mol·K)` agree.

use super::display::label;
use super::spelling::{Factor, as_meant, grouped_number, plain_spelling, run_together};
use super::{Dimension, Quantity, Unit, UnitError, symbols};

/// The longest unit text, in characters; it also bounds the depth of brackets.
const MAX_LENGTH: usize = 200;
const SEPARATORS: [char; 7] = ['*', '·', '⋅', '∙', '×', '.', '-'];

type Factors = Vec<Factor>;

impl Unit {
    pub fn parse(text: &str) -> Result<Self, UnitError> {
        let text = text.trim();
        if let Some(unit) = symbols::lookup(text) {
            return Ok(unit);
        }
        let mut parser = Parser { text, rest: "" };
        if text.chars().count() > MAX_LENGTH {
            return Err(parser.fault("it is over the limit of 200 characters"));
        }
        let plain = plain_spelling(text);
        parser.rest = &plain;
        let factors = parser.product()?;
        if !parser.rest.is_empty() {
            return Err(parser.fault("a bracket is not opened"));
        }
        combine(as_meant(factors)).ok_or_else(|| parser.fault("a power is too large or too fine"))
    }
}

impl Quantity {
    /// Reads a number and its unit, such as `33.9 J/(mol K)`, `10atm` or `101 325 Pa`.
    pub fn parse(text: &str) -> Result<Self, UnitError> {
        let plain = grouped_number(&text.trim().replace('−', "-"));
        let digits = plain.bytes().take_while(|b| b"+-.eE0123456789".contains(b)).count();
        let number = |end: usize| Some((plain[..end].parse::<f64>().ok()?, plain[end..].trim()));
        let longest = (1..=digits.min(MAX_LENGTH)).rev().find_map(number);
        let (value, unit) = longest.ok_or_else(|| UnitError::NoNumber(text.to_owned()))?;
        // A script's spelling, `1.5.atm`, is read too.
        match unit.strip_prefix('.').unwrap_or(unit) {
            "" => Ok(Unit::ONE.of(value)),
            unit if starts_with_number(unit) => Err(UnitError::TwoNumbers(text.to_owned())),
            unit => Ok(Unit::parse(unit)?.written(value)),
        }
    }
}

/// The 1 of `1/s` is part of the unit, and a lone 1 is the unit of a plain number.
fn starts_with_number(unit: &str) -> bool {
    let after_one = unit.strip_prefix('1').map(str::trim_start);
    unit.starts_with(|c: char| c.is_ascii_digit())
        && !after_one.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// Within a product, readings are intervals and lose their offset.
fn combine(factors: Factors) -> Option<Unit> {
    if let [Factor { unit, power: 1.0, .. }] = factors.as_slice() {
        return Some(unit.clone());
    }
    let (mut dimension, mut factor) = (Dimension::NONE, 1.0);
    for Factor { unit, power, .. } in &factors {
        dimension = dimension.times(unit.dimension.pow(*power)?).pow(1.0)?;
        factor *= unit.factor.powf(*power);
    }
    let named: Vec<_> = factors.iter().map(|factor| (factor.unit.label(), factor.power)).collect();
    factor.is_normal().then(|| Unit::labelled(label(&named), dimension, factor))
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn fault(&self, problem: &'static str) -> UnitError {
        UnitError::Malformed { text: self.text.chars().take(40).collect(), problem }
    }

    fn eat(&mut self, symbols: &[char]) -> bool {
        self.rest.strip_prefix(symbols).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn span(&self, from: usize, fits: impl Fn(char) -> bool) -> usize {
        self.rest[from..].find(|c| !fits(c)).map_or(self.rest.len(), |end| from + end)
    }

    fn product(&mut self) -> Result<Factors, UnitError> {
        let (mut factors, mut sign) = (Factors::new(), 1.0);
        loop {
            self.rest = self.rest.trim_start();
            let is_bracketed = self.rest.starts_with('(');
            let mut group = self.group()?;
            let power = self.power()?;
            // In `molK2`, the power is that of the last name.
            let raised = if is_bracketed { 0 } else { group.len().saturating_sub(1) };
            for (index, factor) in group.iter_mut().enumerate() {
                factor.power *= if index < raised { sign } else { sign * power };
            }
            factors.append(&mut group);
            self.rest = self.rest.trim_start();
            if self.rest.is_empty() || self.rest.starts_with(')') {
                return Ok(factors);
            }
            if self.eat(&['/']) {
                sign = -1.0;
            } else {
                self.eat(&SEPARATORS);
            }
        }
    }

    fn group(&mut self) -> Result<Factors, UnitError> {
        if self.eat(&['(']) {
            let inner = self.product()?;
            return self.eat(&[')']).then_some(inner).ok_or(self.fault("a bracket is not closed"));
        }
        if self.span(0, |c| c.is_ascii_digit()) == 1 && self.eat(&['1']) {
            return Ok(Factors::new());
        }
        let with_digits = symbols::WITH_DIGITS.iter().find(|name| self.rest.starts_with(**name));
        let letters = self.span(0, |c| c.is_alphabetic() || "°˚℃℉%∆".contains(c));
        let name = self.take(with_digits.map_or(letters, |name| name.len()));
        if name.is_empty() {
            return Err(self.fault("a unit name is missing"));
        }
        let is_alone = name == self.text;
        let single = Factor::named(name).map(|factor| vec![factor]);
        single
            .or_else(|| run_together(name, is_alone))
            .ok_or_else(|| UnitError::Unknown { name: name.to_owned() })
    }

    /// `^-1`, `^(1/2)`, `^0.5`, or digits straight after the name, as in `cm3` and `mol-1`.
    fn power(&mut self) -> Result<f64, UnitError> {
        let marked = self.eat(&['^']);
        let bracketed = marked && self.eat(&['(', '{']);
        let Some(mut power) = self.number(marked) else {
            return if marked { Err(self.fault("a power is missing")) } else { Ok(1.0) };
        };
        if bracketed && self.eat(&['/']) {
            power /= self.number(false).ok_or(self.fault("a power is missing"))?;
        }
        if bracketed && !self.eat(&[')', '}']) {
            return Err(self.fault("a bracket is not closed"));
        }
        Ok(power)
    }

    fn number(&mut self, decimal: bool) -> Option<f64> {
        let digits_from = |from| self.span(from, |c| c.is_ascii_digit());
        let mut end = digits_from(usize::from(self.rest.starts_with('-')));
        if decimal && self.rest[end..].starts_with('.') && digits_from(end + 1) > end + 1 {
            end = digits_from(end + 1);
        }
        let number = self.rest[..end].parse().ok()?;
        self.take(end);
        Some(number)
    }
}
