//! The text form of a feed: `"CH4:1, O2:64 g"`.

use super::{Dose, FeedError, Recipe};
use crate::units::{Quantity, Unit};

impl Recipe {
    /// An entry ends at its amount, so a name may hold commas. A lone name has the amount 1.
    pub fn parse(text: &str) -> Result<Self, FeedError> {
        let mut doses = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let (name, after) = match rest.split_once(':') {
                Some(split) => split,
                None if doses.is_empty() && !rest.contains(", ") && !rest.contains(" + ") => {
                    (rest, "1")
                }
                None => return Err(FeedError::NoAmount(rest.into())),
            };
            let name = name.trim();
            if let Some((bare, _)) = name.split_once(", ") {
                return Err(FeedError::NoAmount(bare.into()));
            }
            let (dose, after) = leading_dose(name, after.trim_start())?;
            doses.push((name.to_owned(), dose));
            rest = after.trim_start_matches(is_separator);
        }
        Self::new(doses)
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(is_separator).unwrap_or(text.len()))
}

fn leading_dose<'a>(name: &str, text: &'a str) -> Result<(Dose, &'a str), FeedError> {
    let (word, rest) = first_word(text);
    if name.is_empty() {
        return Err(FeedError::NoName);
    } else if word.is_empty() {
        return Err(FeedError::NoAmount(name.into()));
    }
    let unreadable = |text: &str| FeedError::Unreadable { name: name.into(), text: text.into() };
    let mut quantity = read_word(word).ok_or_else(|| unreadable(word))?;
    let mut after = rest;
    if quantity.is_plain()
        && let Some((unit, after_unit)) = leading_unit(rest)
    {
        quantity = unit.of(quantity.si());
        after = after_unit;
    }
    let dose = Dose::of(&quantity).ok_or_else(|| unreadable(&text[..text.len() - after.len()]))?;
    Ok((dose, after))
}

/// A number or a fraction, with any unit that is joined to it.
fn read_word(word: &str) -> Option<Quantity> {
    if word.starts_with(|c: char| c.is_ascii_digit())
        && let Ok(number) = word.parse()
    {
        return Some(Unit::ONE.of(number));
    }
    let fraction = word.split_once('/').and_then(|(over, under)| {
        let under = Quantity::parse(under).ok()?;
        Some(under.unit().clone().of(over.parse::<f64>().ok()? / under.value()))
    });
    fraction.or_else(|| Quantity::parse(word).ok()).filter(|quantity| !quantity.si().is_nan())
}

/// Entries may be parted by spaces alone, so a word with a colon after it is the next name.
fn leading_unit(text: &str) -> Option<(Unit, &str)> {
    let (word, rest) = first_word(text.trim_start());
    let is_name = word.contains(':') || rest.trim_start().starts_with(':');
    if word.is_empty() || is_name || word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some((Unit::parse(word).ok()?, rest))
}
