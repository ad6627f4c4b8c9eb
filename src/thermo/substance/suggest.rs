//! Names to offer: all of them, those that hold a text, and those near a mistyped one.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::LazyLock;

use super::common_names;
use super::identity::{Need, Substance};
use super::isomers::isomers;
use super::phase::Phase;
use super::resolve::find;
use super::spelling::name_key;
use crate::thermo::formula::{Formula, plain_digits};

const MAX_NEAR_NAMES: usize = 4;
/// Longer texts are not typing mistakes, and would be slow to compare.
const MAX_NAME_LENGTH: usize = 80;

struct Name {
    text: Cow<'static, str>,
    key: String,
    substance: Substance,
}

static NAMES: LazyLock<Vec<Name>> = LazyLock::new(all_names);

fn all_names() -> Vec<Name> {
    let meaning = |listed| Some(Substance::listed_as(Phase::split(listed).0)?.0);
    let common = common_names::all();
    let mut names: Vec<(Cow<str>, Substance)> =
        common.filter_map(|(name, listed)| Some((name.into(), meaning(listed)?))).collect();
    for substance in Substance::all() {
        names.push((substance.listed_name().into(), substance));
        let others = substance.names().chain(substance.spellings());
        names.extend(others.map(|name| (name.into(), substance)));
    }
    let mut seen = HashSet::new();
    names.retain(|(text, _)| seen.insert(text.clone()));
    let keyed = |(text, substance): (Cow<'static, str>, _)| {
        let key = name_key(&text);
        Name { text, key, substance }
    };
    names.into_iter().map(keyed).collect()
}

/// Every name of every substance that has what is needed, for completion.
pub fn names(need: Need) -> impl Iterator<Item = (&'static str, Substance)> {
    let served = NAMES.iter().filter(move |name| name.substance.serves(need));
    served.map(|name| (&*name.text, name.substance))
}

/// The substances whose formula is `text` or whose names hold it, closest first.
pub fn search(text: &str) -> Vec<Substance> {
    let text = plain_digits(text.trim());
    let mut found = Vec::from_iter(find(&text, Need::Species).map(|found| found.substance));
    let isomers = Formula::parse(&text).map(|formula| isomers(&formula.key())).unwrap_or_default();
    found.extend(&isomers);
    if isomers.is_empty() {
        let key = name_key(&text);
        found.extend(NAMES.iter().filter(|name| name.key.contains(&key)).map(|n| n.substance));
    } else {
        // Letter case counts in a formula that is known: `CO` should not bring up cobalt.
        found.extend(Substance::core().filter(|other| other.listed_name().contains(&*text)));
    }
    let mut seen = HashSet::new();
    found.retain(|substance| seen.insert(*substance));
    found
}

/// The names nearest to `text`, among those that have what is needed and `others`.
pub fn near_names<'a>(
    text: &str,
    need: Need,
    others: impl Iterator<Item = &'a str>,
) -> Vec<String> {
    if text.is_empty() || text.len() > MAX_NAME_LENGTH {
        return Vec::new();
    }
    let slip = Slip::new(text);
    let mut near = Vec::new();
    for name in NAMES.iter() {
        let distance = slip.distance(&name.text, &name.key);
        if let Some(distance) = distance.filter(|_| name.substance.serves(need)) {
            near.push((distance, name.text.to_string(), Some(name.substance)));
        }
    }
    for name in others {
        near.extend(slip.distance(name, &name_key(name)).map(|d| (d, name.to_owned(), None)));
    }
    let least = near.iter().map(|entry| entry.0).min();
    near.retain(|entry| Some(entry.0) == least);
    near.sort_by(|a, b| (a.1.len(), &a.1).cmp(&(b.1.len(), &b.1)));
    let mut seen = HashSet::new();
    near.retain(|entry| entry.2.is_none_or(|substance| seen.insert(substance)));
    let mut names: Vec<String> = near.into_iter().map(|entry| entry.1).collect();
    names.dedup();
    names.truncate(MAX_NEAR_NAMES);
    names
}

/// A text that names nothing.
struct Slip {
    lower: String,
    key: String,
    /// With the letters that it has digits or capitals for.
    look_alike: String,
    formula: Option<Formula>,
    most_edits: usize,
}

impl Slip {
    fn new(text: &str) -> Self {
        let lower = plain_digits(text).to_lowercase();
        let key = name_key(&lower);
        let look_alike = key.replace('0', "o").replace("ci", "cl").replace("c1", "cl");
        let most_edits = key.chars().count().div_ceil(4).min(3);
        Self { lower, key, look_alike, formula: Formula::parse(text).ok(), most_edits }
    }

    /// In half edits. `xylene` is the family of `o-xylene`, which is nearer than any slip.
    fn distance(&self, name: &str, key: &str) -> Option<usize> {
        let is_ion = name.ends_with('-') && !self.lower.ends_with('-');
        if !is_ion && (key == self.key || key == self.look_alike) {
            return Some(0);
        }
        if self.formula.is_none() && key.contains(&self.key) {
            if name.split_once('-').is_some_and(|(_, family)| family == self.lower) {
                return Some(1);
            } else if holds_words(&name.to_lowercase(), &self.lower) {
                return Some(2);
            }
        }
        if key.len().abs_diff(self.key.len()) > self.most_edits {
            return None;
        }
        let edits = strsim::osa_distance(&self.key, key) + usize::from(is_ion);
        (edits <= self.most_edits && self.has_elements_of(name)).then_some(2 * edits)
    }

    /// ZnO is no slip for SnO: a formula is near only to others of its elements.
    fn has_elements_of(&self, name: &str) -> bool {
        let Some(formula) = &self.formula else { return true };
        Formula::parse(name).is_ok_and(|other| other.elements() == formula.elements())
    }
}

fn holds_words(name: &str, text: &str) -> bool {
    let is_break = |c: char| !c.is_alphanumeric();
    text.split(is_break).all(|word| name.split(is_break).any(|own| own == word))
}
