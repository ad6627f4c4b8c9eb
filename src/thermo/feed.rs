//! What is put in: amounts or masses by name, from text such as `"CH4:1, O2:2"` or a map.

use crate::numeric::brief;
use crate::thermo::species::Species;

/// Units that an amount in the text form may carry, with their values in mol and in kg.
const MOLE_UNITS: [(&str, f64); 3] = [("mol", 1.0), ("mmol", 1e-3), ("kmol", 1e3)];
const MASS_UNITS: [(&str, f64); 3] = [("g", 1e-3), ("mg", 1e-6), ("kg", 1.0)];
/// Amounts beyond this would overflow sums and products, mol or kg.
const MAX_AMOUNT: f64 = 1e150;
const EXAMPLE: &str = "write a feed as \"CH4:1, O2:2\" or #{CH4: 1, \"H2O(l)\": 36.g}";

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FeedError {
    #[error("the feed holds nothing: it needs a positive amount\n{EXAMPLE}")]
    Empty,
    #[error("`{0}` in the feed has no amount\n{EXAMPLE}")]
    NoAmount(String),
    #[error("an amount in the feed has no name before it\n{EXAMPLE}")]
    NoName,
    #[error(
        "cannot read `{text}` as the amount of {name}\n\
         write a number of moles, or one with mol, mmol, kmol, g, mg or kg"
    )]
    Unreadable { name: String, text: String },
    #[error("the amount of {name} is negative ({})\namounts are positive or zero", brief(*value))]
    Negative { name: String, value: f64 },
    #[error("the amount of {0} is too large to compute with\nscale the whole feed down")]
    TooLarge(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    Moles(f64),
    Kilograms(f64),
}

/// Checked amounts by name. The names are looked up later, since a reaction has its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Feed(Vec<(String, Amount)>);

impl Feed {
    pub fn new(entries: Vec<(String, Amount)>) -> Result<Self, FeedError> {
        let mut total = 0.0;
        for (name, Amount::Moles(value) | Amount::Kilograms(value)) in &entries {
            match *value {
                value if value < 0.0 => {
                    return Err(FeedError::Negative { name: name.clone(), value });
                }
                value if value <= MAX_AMOUNT => total += value,
                _ => return Err(FeedError::TooLarge(name.clone())),
            }
        }
        if total > 0.0 { Ok(Self(entries)) } else { Err(FeedError::Empty) }
    }

    /// An entry ends at its amount, so a name may hold commas. A lone name is one mole.
    pub fn parse(text: &str) -> Result<Self, FeedError> {
        let mut entries = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let Some((name, after)) = rest.split_once(':') else {
                if !entries.is_empty() || rest.contains(", ") || rest.contains(" + ") {
                    return Err(FeedError::NoAmount(rest.into()));
                }
                return Self::new(vec![(rest.into(), Amount::Moles(1.0))]);
            };
            let name = name.trim();
            if let Some((bare, _)) = name.split_once(", ") {
                return Err(FeedError::NoAmount(bare.into()));
            }
            let (amount, after) = leading_amount(name, after.trim_start())?;
            entries.push((name.to_owned(), amount));
            rest = after.trim_start_matches(is_separator);
        }
        Self::new(entries)
    }

    /// The moles of each species, zeros included. Names for the same species add up.
    pub fn resolve<E>(
        &self,
        mut find: impl FnMut(&str) -> Result<Species, E>,
    ) -> Result<Vec<(Species, f64)>, E> {
        let mut amounts: Vec<(Species, f64)> = Vec::with_capacity(self.0.len());
        for (name, amount) in &self.0 {
            let species = find(name)?;
            let moles = match *amount {
                Amount::Moles(moles) => moles,
                Amount::Kilograms(mass) => mass / species.molar_mass(),
            };
            match amounts.iter_mut().find(|entry| entry.0 == species) {
                Some(entry) => entry.1 += moles,
                None => amounts.push((species, moles)),
            }
        }
        Ok(amounts)
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(is_separator).unwrap_or(text.len()))
}

fn leading_amount<'a>(name: &str, text: &'a str) -> Result<(Amount, &'a str), FeedError> {
    let (word, mut rest) = first_word(text);
    if name.is_empty() {
        return Err(FeedError::NoName);
    } else if word.is_empty() {
        return Err(FeedError::NoAmount(name.into()));
    }
    let digits = word.trim_end_matches(char::is_alphabetic);
    let mut unit = &word[digits.len()..];
    let (next, after_next) = first_word(rest.trim_start());
    if unit.is_empty() && with_unit(1.0, next).is_some() && !next.is_empty() {
        (unit, rest) = (next, after_next);
    }
    let value = match digits.split_once('/') {
        Some((over, under)) => {
            over.parse().ok().zip(under.parse().ok()).map(|(a, b): (f64, f64)| a / b)
        }
        None => digits.parse().ok(),
    };
    let amount = value.filter(|value| !value.is_nan()).and_then(|value| with_unit(value, unit));
    let unreadable = || FeedError::Unreadable { name: name.into(), text: word.into() };
    Ok((amount.ok_or_else(unreadable)?, rest))
}

fn with_unit(value: f64, unit: &str) -> Option<Amount> {
    let scaled = |units: &[(&str, f64)]| units.iter().find(|u| u.0 == unit).map(|u| value * u.1);
    let moles = if unit.is_empty() { Some(value) } else { scaled(&MOLE_UNITS) };
    moles.map(Amount::Moles).or_else(|| scaled(&MASS_UNITS).map(Amount::Kilograms))
}
