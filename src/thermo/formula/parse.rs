//! From the text of a formula to a list of atoms.

use std::borrow::Cow;

use super::adduct::{self, is_numeric};
use super::{Element, Formula, FormulaError, charge};

/// Beyond this, counts are no longer exact in a float.
const MAX_COUNT: f64 = 1e15;
const EXAMPLES: &str = "formulas look like Ca3(PO4)2, CuSO4*5H2O, NH4+ or SO4^2-";

type Atoms = Vec<(Element, f64)>;

/// The text with Unicode subscripts as plain digits.
pub fn plain_digits(text: &str) -> Cow<'_, str> {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        _ => c,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect() }
}

pub fn atoms(text: &str) -> Result<Atoms, FormulaError> {
    let reader = Reader { formula: text.trim() };
    if reader.formula.is_empty() {
        return Err(FormulaError::Empty);
    }
    let (body, charge) = charge::split(reader.formula)
        .ok_or_else(|| reader.fault("its charge cannot be read", EXAMPLES))?;
    let mut atoms = vec![(Element::ELECTRON, -charge)];
    if (body, charge) == ("e", -1.0) {
        return Ok(atoms);
    }
    let body = plain_digits(body);
    let parts = adduct::parts(&body);
    // `3CaO·SiO2` is a formula, but `3CaO` and `3 CaO·SiO2` are amounts.
    let may_lead = parts.len() > 1 && !parts[0].trim().contains(' ');
    for (place, part) in parts.into_iter().enumerate() {
        let has_multiple = place > 0 || may_lead;
        let (times, part) = if has_multiple { reader.multiple(part.trim())? } else { (1.0, part) };
        let counts = reader.groups(part.trim())?;
        atoms.extend(counts.into_iter().map(|(element, count)| (element, count * times)));
    }
    match atoms[1..].iter().all(|atom| (1.0 / MAX_COUNT..=MAX_COUNT).contains(&atom.1)) {
        true => Ok(atoms),
        false => Err(reader.fault("a count is out of all proportion", EXAMPLES)),
    }
}

struct Reader<'a> {
    formula: &'a str,
}

impl Reader<'_> {
    fn fault(&self, fault: impl Into<String>, way_out: &'static str) -> FormulaError {
        FormulaError::Malformed { formula: self.formula.into(), fault: fault.into(), way_out }
    }

    /// The number at the start of `text`, 1 if there is none, and the rest.
    fn count<'t>(&self, text: &'t str) -> Result<(f64, &'t str), FormulaError> {
        let (digits, rest) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
        if digits.starts_with('0') && !digits.starts_with("0.") {
            let way_out = "for oxygen write the letter O, not the digit 0";
            return Err(self.fault(format!("`{digits}` is not a count"), way_out));
        }
        match digits.parse() {
            _ if digits.is_empty() => Ok((1.0, rest)),
            Ok(count) => Ok((count, rest)),
            Err(_) => Err(self.fault(format!("`{digits}` is not a count"), EXAMPLES)),
        }
    }

    /// The `5`, `0.5`, `1/2` or `½` before a part of an adduct.
    fn multiple<'t>(&self, text: &'t str) -> Result<(f64, &'t str), FormulaError> {
        if let Some(rest) = text.strip_prefix('½') {
            return Ok((0.5, rest));
        }
        let (numerator, rest) = self.count(text)?;
        let Some(rest) = rest.strip_prefix('/') else { return Ok((numerator, rest)) };
        let (denominator, rest) = self.count(rest)?;
        Ok((numerator / denominator, rest))
    }

    fn groups(&self, mut rest: &str) -> Result<Atoms, FormulaError> {
        let mut atoms = Atoms::new();
        // Each open bracket: the one that closes it, and the atoms that came before.
        let mut open: Vec<(char, Atoms)> = Vec::new();
        while let Some(next) = rest.chars().next() {
            if let Some(kind) = "([{".find(next) {
                open.push(([')', ']', '}'][kind], std::mem::take(&mut atoms)));
                rest = &rest[1..];
            } else if ")]}".contains(next) {
                let Some((_, before)) = open.pop().filter(|(closer, _)| *closer == next) else {
                    return Err(self.fault(format!("`{next}` closes no bracket"), EXAMPLES));
                };
                let times;
                (times, rest) = self.count(&rest[1..])?;
                let group = Formula::from_counts(self.not_empty(atoms)?);
                atoms = before;
                atoms.extend(group.counts().iter().map(|&(e, count)| (e, count * times)));
            } else {
                let (element, after) = self.element(next, rest)?;
                let count;
                (count, rest) = self.count(after)?;
                atoms.push((element, count));
            }
        }
        match open.last() {
            Some((closer, _)) => Err(self.fault(format!("a `{closer}` is missing"), EXAMPLES)),
            None => self.not_empty(atoms),
        }
    }

    fn not_empty(&self, atoms: Atoms) -> Result<Atoms, FormulaError> {
        match atoms.is_empty() {
            true => Err(self.fault("a part of it has no element", EXAMPLES)),
            false => Ok(atoms),
        }
    }

    fn element<'t>(&self, next: char, text: &'t str) -> Result<(Element, &'t str), FormulaError> {
        if !next.is_ascii_alphabetic() {
            return Err(self.fault(format!("`{next}` stands where an element should"), EXAMPLES));
        }
        let rest = text[1..].trim_start_matches(|c: char| c.is_ascii_lowercase());
        let symbol = &text[..text.len() - rest.len()];
        let unknown =
            || FormulaError::UnknownElement { symbol: symbol.into(), formula: self.formula.into() };
        Ok((Element::from_symbol(symbol).ok_or_else(unknown)?, rest))
    }
}
