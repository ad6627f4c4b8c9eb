//! Inside quotes: species, compounds, choices, units, columns and paths.

use super::{Completion, CompletionKind, Offers, paths};
use crate::assist::Analysis;
use crate::assist::values::Keys;
use crate::report::format_number;
use crate::script::examples::EXAMPLES;
use crate::thermo::mixture::refrigerants;
use crate::thermo::species::Library;
use crate::thermo::substance::{self, Need, Substance};
use crate::units::{Unit, unit_names};

/// Each is looked up for its description, and nobody reads further.
const MAX_SUBSTANCES: usize = 40;

impl Analysis<'_> {
    /// Offers for the text at this token, of which `typed` lies before the cursor.
    pub(super) fn texts<'w>(&self, at: usize, typed: &'w str) -> Option<Offers<'w>> {
        if self.outline.is_key(at) {
            return Some(self.keys(at, typed, true));
        } else if self.outline.word_before(at) == "import" {
            return Some(self.scripts(typed));
        }
        let expected = self.expected(at);
        let wants = |word| expected.iter().any(|(_, kind)| kind.has(word));
        let mut offers = match () {
            () if wants("path") => return Some(paths::files(typed, &self.input.folder, "")),
            () if wants("unit") => return Some(units(typed)),
            () if wants("equation") => Offers::new(last_term(typed)?),
            () if wants("feed") => Offers::new(last_name_in_feed(typed)?),
            () => Offers::new(typed),
        };
        self.offer_choices(at, "", &mut offers);
        if ["substance", "equation", "feed", "formula"].into_iter().any(wants) {
            self.offer_species(&mut offers);
        }
        if wants("compound") {
            let is_fluid = expected.iter().any(|(entry, _)| entry.returns.has("Fluid"));
            offer_compounds(if is_fluid { Need::Fluid } else { Need::Compound }, &mut offers);
        }
        if wants("column") || self.outline.is_postfix(at.wrapping_sub(1)) && expected.is_empty() {
            self.offer_columns(at, wants("column"), &mut offers);
        }
        Some(offers)
    }

    pub(super) fn offer_choices(&self, at: usize, quote: &str, offers: &mut Offers) {
        for (entry, kind) in self.expected(at) {
            for choice in kind.choices() {
                let (label, summary) = (format!("{quote}{choice}{quote}"), entry.usage());
                let summary = format!("A choice in {summary}.");
                let item = Completion::new(CompletionKind::Choice, &label, &label, &summary);
                offers.offer(&label, || item);
            }
        }
    }

    pub(super) fn offer_species(&self, offers: &mut Offers) {
        let library = &self.known.library;
        let names = library.names();
        offer_best(offers, names.iter().map(|name| (name.as_str(), ())), |name, ()| {
            let (label, summary) = describe_species(library, name)?;
            Some(if label == name { summary } else { format!("{label}: {summary}") })
        });
    }

    /// The keys of the map or table that is indexed or passed here; for a table that has not been
    /// made yet, the names that the text gives to columns.
    fn offer_columns(&self, at: usize, is_column: bool, offers: &mut Offers) {
        let outline = &self.outline;
        let mut around =
            std::iter::successors(outline.seat(at).opener, |at| outline.seat(*at).opener);
        let Some(before) = around.find(|open| outline.is_postfix(*open)).map(|open| open - 1)
        else {
            return;
        };
        let owner = match self.call(before) {
            Some(_) if !is_column => return,
            Some(call) if call.first.is_some_and(|first| first.kind == "Chart") => {
                call.arguments.first().and_then(|table| self.expression(table.clone()))
            }
            Some(call) => call.first,
            None => self.value_at(before),
        };
        let mut names = owner.map(|owner| self.keys_of(owner)).unwrap_or_default();
        if is_column && !owner.is_some_and(|owner| matches!(owner.keys, Keys::Held(_))) {
            names.extend((0..at).filter_map(|earlier| self.new_column(earlier)));
        }
        let summary = if is_column { "A column." } else { "A key." };
        for name in names {
            offers.offer(name, || Completion::new(CompletionKind::Key, name, name, summary));
        }
    }

    /// The name in a call such as `table("T", …)` or `t.col("α", …)`.
    fn new_column(&self, at: usize) -> Option<&str> {
        let name = self.outline.literal(at).filter(|_| self.outline.word(at + 1) == ",")?;
        let forms = self.forms(&self.call(at.checked_sub(2)?)?);
        let entry = forms.first().filter(|entry| entry.returns.has("Table"))?;
        entry.parameters.first()?.kind.has("text").then_some(name)
    }

    fn scripts<'w>(&self, typed: &'w str) -> Offers<'w> {
        let mut offers = paths::files(typed, &self.input.folder, ".rhai");
        let users = self.known.scripts.iter().map(|folder| paths::files(typed, folder, ".rhai"));
        for (_, item) in users.flat_map(|found| found.items) {
            offers.offer(&item.label.clone(), || item);
        }
        for example in EXAMPLES.iter().filter(|_| !typed.contains('/')) {
            let (name, summary) = (example.name, example.summary());
            offers.offer(name, || Completion::new(CompletionKind::Module, name, name, summary));
        }
        offers
    }
}

/// The name of a species with its phase, and a line about it.
pub fn describe_species(library: &Library, name: &str) -> Option<(String, String)> {
    let species = library.try_find(name).ok()?.species;
    let common =
        species.substance().and_then(Substance::common_name).filter(|common| *common != name);
    let (lo, hi) = species.range();
    let [mass, lo, hi] = [species.molar_mass() * 1e3, lo, hi].map(|x| format_number(x, 5));
    let common = common.map(|common| format!("{common}, ")).unwrap_or_default();
    Some((species.label(), format!("{common}{}, {mass} g/mol, {lo} to {hi} K", species.phase())))
}

/// Offers the best of very many names, the shortest first.
fn offer_best<'n, T>(
    offers: &mut Offers,
    names: impl Iterator<Item = (&'n str, T)>,
    describe: impl Fn(&str, T) -> Option<String>,
) {
    let ranked = names.filter_map(|(name, data)| Some((offers.rank(name)?, name, data)));
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(rank, name, _)| (*rank, name.len()));
    for (_, name, data) in ranked.into_iter().take(MAX_SUBSTANCES) {
        let summary = || describe(name, data).unwrap_or_default();
        offers.offer(name, || Completion::new(CompletionKind::Species, name, name, &summary()));
    }
}

fn offer_compounds(need: Need, offers: &mut Offers) {
    offer_best(offers, substance::names(need), |_, substance| match substance.cas() {
        "" => Some("A fluid with a reference equation.".to_owned()),
        cas => Some(format!("{}, CAS {cas}", substance.formula())),
    });
    for (name, _) in refrigerants().filter(|_| need == Need::Fluid) {
        offers.offer(name, || {
            Completion::new(CompletionKind::Species, name, name, "A refrigerant blend.")
        });
    }
}

fn units(typed: &str) -> Offers<'_> {
    let before = typed.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
    let mut offers = Offers::new(&typed[before.len()..]);
    for name in unit_names() {
        offers.offer(name, || {
            let measure = Unit::parse(name).map(|unit| unit.dimension().name()).unwrap_or_default();
            Completion::new(CompletionKind::Unit, name, name, &format!("The unit of {measure}."))
        });
    }
    offers
}

/// The name that an unfinished equation ends with; none right after a charge or a digit.
fn last_term(typed: &str) -> Option<&str> {
    let is_break = |c| matches!(c, '+' | '=' | '>' | '←'..='⇿' | '⟵'..='⟿');
    let term = typed.rsplit(is_break).next()?.trim_start();
    let name = term.trim_start_matches(|c: char| c.is_numeric() || matches!(c, '.' | '/'));
    match name.chars().next() {
        // The digits of `2-propanol` are no coefficient.
        Some('-' | ',') => Some(term),
        None if !typed.is_empty() && !typed.ends_with(' ') => None,
        _ => Some(name.trim_start()),
    }
}

/// The name that an unfinished feed ends with; none within an amount.
fn last_name_in_feed(typed: &str) -> Option<&str> {
    match typed.rsplit_once(':') {
        Some((_, amount)) => Some(amount.split_once([',', ';'])?.1.trim_start()),
        None => Some(typed.trim_start()),
    }
}
