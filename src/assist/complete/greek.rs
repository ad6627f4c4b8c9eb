//! `\alpha` to α.

use super::{Completion, CompletionKind, Offers};

const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho sigma tau upsilon phi chi psi omega";
const SMALL: &str = "αβγδεζηθικλμνξοπρστυφχψω";
const CAPITAL: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
/// Capitals that look like no Latin letter. The others would make two names look like one.
const DISTINCT: &str = "ΓΔΘΛΞΠΣΦΨΩ";

/// The letters for the `\name` that this text ends with, if there are any.
pub fn letters(before: &str, is_in_text: bool) -> Option<Offers<'_>> {
    let stem = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let start = stem.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'))?.len();
    let mut offers = Offers::new(&before[start..]);
    if is_in_text && matches!(offers.word, "\\" | "\\n" | "\\r" | "\\t" | "\\u" | "\\x") {
        return None;
    }
    for ((name, small), capital) in NAMES.split(' ').zip(SMALL.chars()).zip(CAPITAL.chars()) {
        let capitalised = name[..1].to_uppercase() + &name[1..];
        let capital = DISTINCT.contains(capital).then_some((capitalised.as_str(), capital));
        for (name, letter) in [(name, small)].into_iter().chain(capital) {
            let (label, detail) = (format!("\\{name}"), format!("{letter}  \\{name}"));
            let item = Completion::new(CompletionKind::Symbol, &label, &detail, "A Greek letter.");
            offers.offer(&label, || item.inserting(letter.into()));
        }
    }
    (!offers.items.is_empty()).then_some(offers)
}
