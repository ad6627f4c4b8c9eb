//! What counts in the spelling of a name, and how lists of names are worded.

use crate::thermo::formula::{Element, Formula};

const VARIANTS: [(&str, &str); 4] =
    [("sulph", "sulf"), ("aluminum", "aluminium"), ("cesium", "caesium"), ("ü", "u")];
/// Here the order of the elements alone tells one compound from another.
const ISOMERS_OF_HNCO: [&str; 3] = ["HCNO", "HOCN", "HONC"];
const BONDS: [char; 3] = ['-', '=', '≡'];
const MAX_LISTED: usize = 12;

/// Letter case, spaces and hyphens do not count in a name, nor British and American spellings.
pub fn name_key(name: &str) -> String {
    let mut key = name.to_lowercase();
    key.retain(|letter| !matches!(letter, ' ' | '-' | '_' | '‐' | '–'));
    for (variant, standard) in VARIANTS {
        if key.contains(variant) {
            key = key.replace(variant, standard);
        }
    }
    key
}

/// NASA writes chlorine and aluminium in capitals.
pub fn respelled(name: &str) -> String {
    name.replace("CL", "Cl").replace("AL", "Al")
}

/// `CH2=CH2` as `CH2CH2`. A dash at the end is a charge.
pub fn without_bonds(text: &str) -> Option<String> {
    let mut groups = text.split(BONDS);
    let is_drawn = groups.all(|group| group.starts_with(|c: char| c.is_ascii_uppercase()));
    (is_drawn && text.contains(BONDS)).then(|| text.replace(BONDS, ""))
}

/// `HCOOCH3` has the sum formula of acetic acid, but says that it is something else.
pub fn spells_a_structure(text: &str, formula: &Formula) -> bool {
    let symbols = text.matches(|c: char| c.is_ascii_uppercase()).count();
    let repeats_an_element =
        formula.count(Element::CARBON) > 1.0 && symbols > formula.counts().len();
    repeats_an_element || ISOMERS_OF_HNCO.contains(&text)
}

/// The question that offers near names; empty if there are none.
pub fn did_you_mean(near: &[String]) -> String {
    match near {
        [] => String::new(),
        [only] => format!("did you mean {only}?"),
        [others @ .., last] => format!("did you mean {} or {last}?", others.join(", ")),
    }
}

/// That question as a line that more advice follows; no line if there are no near names.
pub fn did_you_mean_line(near: &[String]) -> String {
    match near {
        [] => String::new(),
        _ => did_you_mean(near) + "\n",
    }
}

/// Candidates for a name, cut short if there are many.
pub fn one_of(candidates: &[String]) -> String {
    let listed = candidates[..candidates.len().min(MAX_LISTED)].join("; ");
    match candidates.len().saturating_sub(MAX_LISTED) {
        0 => listed,
        more => format!("{listed}; or {more} more, which search(formula) lists"),
    }
}
