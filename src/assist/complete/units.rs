//! Units: after a number, after `to`, and in quotes.

use super::{Completion, CompletionKind, Offers};
use crate::assist::Analysis;
use crate::script::syntax::{Node, Syntax};
use crate::units::{Dimension, Unit, unit_names};

impl Analysis<'_> {
    /// Offers for this `Unit`, of which `typed` lies before the cursor.
    pub(super) fn units_at<'w>(&self, unit: Node, typed: &'w str) -> Offers<'w> {
        let word = last_word(typed);
        let before = &typed[..typed.len() - word.len()];
        let is_in_brackets = before.matches('(').count() > before.matches(')').count();
        if before.ends_with(' ') && !is_in_brackets {
            let mut offers = Offers::new(word);
            offers.offer("to", conversion);
            return offers;
        }
        let converted = unit.inside(Syntax::Conversion).map(|conversion| conversion.child(0));
        let written = converted.filter(|value| value.is(Syntax::Quantity) && before.is_empty());
        let like = written.and_then(|quantity| Unit::parse(quantity.child(1).text()).ok());
        let mut offers = units(typed, like.map(|unit| unit.dimension()));
        // In `5 kJ/n` a variable ends the unit.
        if converted.is_none() && before.ends_with(['/', '*']) {
            self.offer_variables(unit, &mut offers);
        }
        offers
    }
}

pub(super) fn conversion() -> Completion {
    let summary = "The same quantity, shown in another unit.";
    Completion::new(CompletionKind::Keyword, "to", "x to unit", summary).inserting("to ".into())
}

/// Offers for the last word of a unit. Those of the dimension come first.
pub(super) fn units(typed: &str, dimension: Option<Dimension>) -> Offers<'_> {
    let mut offers = Offers::new(last_word(typed));
    let mut known: Vec<_> =
        unit_names().filter_map(|name| Some((name, Unit::parse(name).ok()?.dimension()))).collect();
    known.sort_by_key(|(_, measure)| Some(*measure) != dimension);
    for (name, measure) in known {
        offers.offer(name, || {
            let summary = format!("It measures {}.", measure.name());
            Completion::new(CompletionKind::Unit, name, name, &summary)
        });
    }
    // Few keyboards have the degree sign.
    for name in ["degC", "degF"].into_iter().filter(|_| !last_word(typed).is_empty()) {
        let sign = name.replace("deg", "°");
        let item = Completion::new(CompletionKind::Unit, name, &sign, "A temperature reading.");
        offers.offer(name, || item.inserting(sign));
    }
    offers
}

fn last_word(typed: &str) -> &str {
    let before = typed.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
    &typed[before.len()..]
}
