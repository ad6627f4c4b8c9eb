//! Units as people type them.
//!
//! All that follows a `/` is below the line, so `J/mol K`, `J/mol/K` and `J/(mol·K)` agree.

use super::display::{SUPERSCRIPTS, label};
use super::{Dimension, Quantity, Unit, UnitError, symbols};

/// The longest unit text, in characters; it also bounds the depth of brackets.
const MAX_LENGTH: usize = 200;
const SEPARATORS: [char; 7] = ['*', '·', '⋅', '∙', '×', '.', '-'];

type Factors = Vec<(Unit, f64)>;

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
        // C is Celsius everywhere else, but nobody means degrees per mole.
        if ["C/mol", "C mol-1", "C mol^-1", "C·mol-1"].contains(&plain.as_str()) {
            return Ok(Self::COULOMB_PER_MOL);
        }
        parser.rest = &plain;
        let factors = parser.product()?;
        if !parser.rest.is_empty() {
            return Err(parser.fault("a bracket is not opened"));
        }
        combine(factors).ok_or_else(|| parser.fault("a power is too large or too fine"))
    }
}

impl Quantity {
    /// Reads a number and its unit, such as `33.9 J/(mol K)` or `10atm`.
    pub fn parse(text: &str) -> Result<Self, UnitError> {
        let plain = text.trim().replace('−', "-");
        let digits = plain.bytes().take_while(|b| b"+-.eE0123456789".contains(b)).count();
        let number = |end: usize| Some((plain[..end].parse::<f64>().ok()?, plain[end..].trim()));
        let longest = (1..=digits.min(MAX_LENGTH)).rev().find_map(number);
        let (value, unit) = longest.ok_or_else(|| UnitError::NoNumber(text.to_owned()))?;
        // A script's spelling, `1.5.atm`, is read too.
        match unit.strip_prefix('.').unwrap_or(unit) {
            "" => Ok(Unit::ONE.of(value)),
            unit => Ok(Unit::parse(unit)?.of(value)),
        }
    }
}

fn plain_spelling(text: &str) -> String {
    let lower = |c: char| match SUPERSCRIPTS.iter().position(|s| *s == c) {
        Some(digit) => char::from_digit(digit as u32, 10).unwrap_or('-'),
        None if c == '−' || c == '–' => '-',
        None if c.is_whitespace() => ' ',
        None => c,
    };
    let text: String = text.chars().map(lower).collect();
    text.replace("**", "^").replace("mm Hg", "mmHg").replace("° ", "°").replace("deg ", "deg")
}

/// Within a product, °C and °F are intervals and lose their offset.
fn combine(factors: Factors) -> Option<Unit> {
    if let [(unit, 1.0)] = factors.as_slice() {
        return Some(unit.clone());
    }
    let (mut dimension, mut factor) = (Dimension::NONE, 1.0);
    for (unit, power) in &factors {
        dimension = dimension.times(unit.dimension.pow(*power)?).pow(1.0)?;
        factor *= unit.factor.powf(*power);
    }
    let named: Vec<_> = factors.iter().map(|(unit, power)| (unit.label(), *power)).collect();
    let unit = Unit { label: label(&named).into(), dimension, factor, offset: 0.0 };
    factor.is_normal().then_some(unit)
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
            let group = self.group()?;
            let power = sign * self.power()?;
            factors.extend(group.into_iter().map(|(unit, inner)| (unit, inner * power)));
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
        match self.take(self.span(0, |c| c.is_alphabetic() || "°˚℃℉%".contains(c))) {
            "" => Err(self.fault("a unit name is missing")),
            name => match symbols::lookup(name) {
                Some(unit) => Ok(vec![(unit, 1.0)]),
                None => Err(UnitError::Unknown { name: name.to_owned() }),
            },
        }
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
