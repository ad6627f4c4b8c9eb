//! Reading a formula as a salt, an acid or a base: as components, with no change of valence.

use super::spelling::{split_charge, without_idle_brackets};
use super::table::{Parts, WaterComponent, WaterRecord, solutes};
use crate::thermo::formula::{Element, ElementSet, Formula, plain_digits};

/// Kinds of ion in one salt, as in Mohr's salt and polyhalite.
const MAX_KINDS: usize = 4;
/// Salts take hundreds of tries; the formula of a large molecule would take millions.
const MAX_TRIES: usize = 10_000;
/// Of one ion in a formula.
const MAX_COUNT: f64 = 64.0;

/// `text` is how the formula was written, which tells an acetate from its isomers.
pub fn salt_of_formula(formula: &Formula, text: &str) -> Option<Parts> {
    let elements = skeleton(formula);
    let components = solutes().iter().take_while(|record| record.is_component());
    let numbered = components.zip((0..).map(WaterComponent)).skip(2);
    let fitting = numbered.filter(|(record, _)| {
        is_ion_or_base(record) && skeleton(record.formula()).is_subset_of(elements)
    });
    let blocks = fitting.map(|entry| entry.1).collect();
    let mut search = Search { formula, text, blocks, tries: 0, best: None };
    // The fewest kinds of ion are the likeliest.
    for kinds in 0..=MAX_KINDS {
        if search.best.is_none() && formula.charge() == 0.0 {
            search.extend(&Parts::default(), formula, kinds);
        }
    }
    search.best.filter(|_| search.tries <= MAX_TRIES).map(|best| best.1)
}

/// With formulas in place of the short names of ligands, as in `NaOAc` and `Na2CaEDTA`.
pub fn spelled_out(text: &str) -> String {
    let text = text.replace("OAc", "(CH3COO)").replace("AcO", "(CH3COO)");
    if Formula::parse(&text).is_ok() {
        return text;
    }
    let components = solutes().iter().take_while(|record| record.is_component());
    let named = components.filter_map(|record| Some((split_charge(record.name)?.0, record.key)));
    let held = named.filter(|(name, _)| text.contains(name) && Formula::parse(name).is_err());
    match held.max_by_key(|(name, _)| name.len()) {
        Some((name, key)) => {
            text.replace(name, &format!("({})", key.split('^').next().unwrap_or(key)))
        }
        None => text,
    }
}

fn oxygen() -> Element {
    Element::from_symbol("O").unwrap_or(Element::HYDROGEN)
}

fn is_of_skeleton(element: Element) -> bool {
    ![Element::ELECTRON, Element::HYDROGEN, oxygen()].contains(&element)
}

/// The elements other than those of water.
fn skeleton(formula: &Formula) -> ElementSet {
    formula.counts().iter().map(|count| count.0).filter(|&e| is_of_skeleton(e)).collect()
}

/// Gases and sugars are part of no salt.
fn is_ion_or_base(record: &'static WaterRecord) -> bool {
    let has_charged_form = |other: &'static WaterRecord| {
        let is_own = other.parts.solutes().eq(record.parts.iter());
        is_own && other.key.contains('^')
    };
    let is_made_of_water = skeleton(record.formula()) == ElementSet::default();
    !is_made_of_water && (record.charge() != 0.0 || solutes().iter().any(has_charged_form))
}

fn is_ammonia(component: WaterComponent) -> bool {
    component.record().name == "NH3"
}

struct Search<'a> {
    formula: &'a Formula,
    text: &'a str,
    blocks: Vec<WaterComponent>,
    tries: usize,
    /// That with the least water.
    best: Option<(f64, Parts)>,
}

impl Search<'_> {
    /// Tries every way to account for the first element that is left.
    fn extend(&mut self, chosen: &Parts, left: &Formula, more_kinds: usize) {
        let mut open = left.counts().iter().filter(|count| is_of_skeleton(count.0));
        let Some(&(element, wanted)) = open.next() else { return self.judge(chosen, left) };
        if more_kinds == 0 {
            return;
        }
        for block in self.blocks.clone() {
            let own = block.record().formula();
            if own.count(element) == 0.0 || chosen.iter().any(|other| clash(block, other.0)) {
                continue;
            }
            let most = (wanted / own.count(element)).min(MAX_COUNT) as u32;
            for times in (1..=most).map(f64::from) {
                self.tries += 1;
                if self.tries > MAX_TRIES {
                    return;
                }
                let taken = own.counts().iter().map(|&(element, count)| (element, -count * times));
                let rest = Formula::from_counts(left.counts().iter().copied().chain(taken));
                if rest.counts().iter().any(|count| is_of_skeleton(count.0) && count.1 < 0.0) {
                    break;
                }
                let mut parts = chosen.clone();
                parts.add(block, times);
                self.extend(&parts, &rest, more_kinds - 1);
            }
        }
    }

    /// What is left must be water and protons, or electrons have moved.
    fn judge(&mut self, chosen: &Parts, left: &Formula) {
        let water = left.count(oxygen());
        let protons = left.count(Element::HYDROGEN) - 2.0 * water;
        let kinds = chosen.iter().count();
        let score = water.abs();
        let is_better = self.best.as_ref().is_none_or(|best| score < best.0);
        let is_organic = chosen.iter().any(|part| part.0.record().is_organic());
        let is_plausible = match water < 0.0 {
            true => self.is_anhydride(chosen),
            false => left.count(Element::HYDROGEN) >= 0.0 || !is_organic,
        };
        // A lone organic molecule is found by its name or not at all.
        let is_salt = kinds > 1 || !is_organic;
        if protons == left.charge()
            && (is_better && is_plausible && is_salt)
            && self.holds_its_ammonia(chosen, water)
            && is_spelled_as(self.text, chosen)
        {
            let mut parts = chosen.clone();
            parts.add(WaterComponent::WATER, water);
            parts.add(WaterComponent::PROTON, protons);
            self.best = Some((score, parts));
        }
    }

    /// SO₃, dichromates and borax take up water. SF₆ and esters do not.
    fn is_anhydride(&self, chosen: &Parts) -> bool {
        let has_no_carbon = self.formula.count(Element::CARBON) == 0.0;
        has_no_carbon && self.formula.count(oxygen()) > 0.0 && chosen.iter().count() <= 2
    }

    /// Nitrides and amides are no ammonium salts.
    fn holds_its_ammonia(&self, chosen: &Parts, water: f64) -> bool {
        let ammonia: f64 = chosen.iter().filter(|part| is_ammonia(part.0)).map(|part| part.1).sum();
        self.formula.count(Element::HYDROGEN) >= ammonia * if water < 0.0 { 4.0 } else { 3.0 }
    }
}

/// One element in two valences would be a disproportionation, but for ammonium's salts. Two
/// organic ions could be cut from a formula in too many ways.
fn clash(a: WaterComponent, b: WaterComponent) -> bool {
    let of = |component: WaterComponent| skeleton(component.record().formula());
    let are_organic = a.record().is_organic() && b.record().is_organic();
    a == b || are_organic || (of(a) == of(b) && is_ammonia(a) == is_ammonia(b))
}

/// Whether a formula that shows a structure shows that of these organic components.
pub fn is_spelled_as(text: &str, parts: &Parts) -> bool {
    let organic = parts.solutes().map(|part| part.0.record()).filter(|record| record.is_organic());
    let mut rest = comparable(text);
    let mut is_shown = false;
    let mut has_organic = false;
    for record in organic {
        has_organic = true;
        for stem in stems(record).filter(|stem| carbons(stem) > 1) {
            is_shown |= rest.contains(&stem);
            rest = rest.replace(&stem, "");
        }
    }
    !has_organic || carbons(&rest) <= usize::from(!is_shown)
}

/// The ways in which a component and its acids are written, without the charge.
fn stems(component: &'static WaterRecord) -> impl Iterator<Item = String> {
    let family = solutes().iter().filter(|other| other.parts.solutes().eq(component.parts.iter()));
    let names = family.flat_map(|record| [record.name].into_iter().chain(record.other_names()));
    let atoms = names.filter_map(|name| Some(split_charge(name)?.0));
    atoms.filter(|atoms| Formula::parse(atoms).is_ok()).map(comparable)
}

fn comparable(text: &str) -> String {
    let bare = without_idle_brackets(&plain_digits(text));
    bare.replace("CO2", "COO").replace("O2CCH3", "CH3COO").replace("OOCCH3", "CH3COO")
}

/// How many times the symbol of carbon is written.
fn carbons(text: &str) -> usize {
    let after = text.match_indices('C').map(|(place, _)| &text[place + 1..]);
    after.filter(|rest| !rest.starts_with(|c: char| c.is_ascii_lowercase())).count()
}
