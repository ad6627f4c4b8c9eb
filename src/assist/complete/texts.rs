//! Inside quotes: species, compounds, choices, units, columns and paths.

use super::units::units;
use super::{Completion, CompletionKind, Offers, paths};
use crate::assist::Analysis;
use crate::assist::values::Keys;
use crate::report::format_number;
use crate::script::examples::EXAMPLES;
use crate::script::syntax::{Node, Syntax};
use crate::thermo::mixture::refrigerants;
use crate::thermo::species::Library;
use crate::thermo::substance::{self, Need, Substance};

/// Each is looked up for its description, and nobody reads further.
const MAX_SUBSTANCES: usize = 40;

impl Analysis<'_> {
    /// Offers for this text, of which `typed` lies before the cursor.
    pub(super) fn texts<'w>(&self, at: Node, typed: &'w str) -> Option<Offers<'w>> {
        if at.is(Syntax::Key) {
            return Some(self.keys(at, typed, true));
        } else if at.inside(Syntax::Import).is_some() {
            return Some(self.scripts(typed));
        } else if at.inside(Syntax::Conversion).is_some() {
            return Some(units(typed, None));
        }
        let expected = self.expected(at);
        let wants = |word| expected.iter().any(|(_, kind)| kind.has(word));
        let mut offers = match () {
            () if wants("path") => return Some(paths::files(typed, &self.input.folder, "")),
            () if wants("unit") => return Some(units(typed, None)),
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
        if wants("column") || (at.inside(Syntax::Index).is_some() && expected.is_empty()) {
            self.offer_columns(at, wants("column"), &mut offers);
        }
        Some(offers)
    }

    pub(super) fn offer_choices(&self, at: Node, quote: &str, offers: &mut Offers) {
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
        offer_best(offers, library.names().map(|name| (name, ())), |name, ()| {
            let (label, summary) = describe_species(library, name)?;
            Some(if label == name { summary } else { format!("{label}: {summary}") })
        });
    }

    /// The keys of the map or table that is indexed or passed here; for a table that has not been
    /// made yet, the names that the text gives to columns.
    fn offer_columns(&self, at: Node, is_column: bool, offers: &mut Offers) {
        let is_applied = |node: &Node| matches!(node.syntax(), Syntax::Arguments | Syntax::Index);
        let Some(around) = at.ancestors().find(is_applied) else { return };
        let call = around.parent().filter(|_| around.is(Syntax::Arguments));
        let owner = match call.and_then(|call| self.call(call)) {
            Some(_) if !is_column => return,
            Some(call) if call.first.is_some_and(|first| first.kind == "Chart") => {
                call.arguments.first().and_then(|table| self.value(*table))
            }
            Some(call) => call.first,
            None => self.value(around.child(0)),
        };
        let mut names = owner.map(|owner| self.keys_of(owner)).unwrap_or_default();
        if is_column && !owner.is_some_and(|owner| matches!(owner.keys, Keys::Held(_))) {
            let earlier = self.tree.all(Syntax::Text).take_while(|text| *text != at);
            names.extend(earlier.filter_map(|text| self.new_column(text)));
        }
        let summary = if is_column { "A column." } else { "A key." };
        for name in names {
            offers.offer(name, || Completion::new(CompletionKind::Key, name, name, summary));
        }
    }

    /// The name in a call such as `table("T", …)` or `t.col("α", …)`.
    fn new_column<'t>(&self, text: Node<'t>) -> Option<&'t str> {
        let name = text.literal().filter(|_| text.position() == 0 && text.separator().is_some())?;
        let forms = self.forms(&self.call(text.inside(Syntax::Arguments)?.parent()?)?);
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

/// The name that an unfinished equation ends with; none right after a charge or a digit.
pub(super) fn last_term(typed: &str) -> Option<&str> {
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
