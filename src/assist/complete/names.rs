//! Names in code: variables, functions, members and option keys.

use super::units::conversion;
use super::{Completion, CompletionKind, Offers};
use crate::assist::Analysis;
use crate::assist::hover::{Doc, constant_docs};
use crate::assist::values::{Inferred, Keys};
use crate::script::UserFunction;
use crate::script::catalogue::{Entry, Kind, all_entries, first_sentence};
use crate::script::syntax::{KEYWORDS, Node, Syntax, is_name};

impl Analysis<'_> {
    pub(super) fn members<'w>(&self, owner: Option<Inferred>, word: &'w str) -> Offers<'w> {
        let mut offers = Offers::new(word);
        if let Some(map) = owner.filter(|owner| owner.kind == "map") {
            for key in self.keys_of(map).into_iter().filter(|key| is_name(key)) {
                offers.offer(key, || Completion::new(CompletionKind::Key, key, key, "A key."));
            }
        }
        let is_member = |entry: &&Entry| match owner {
            Some(owner) if owner.kind == "array" => {
                owner.may_have(entry) && entry.kind != Kind::Unit
            }
            Some(owner) => entry.belongs_to(owner.kind),
            None => entry.receiver.is_some(),
        };
        let mut members: Vec<_> = all_entries().filter(is_member).collect();
        members.retain(|entry| entry.kind != Kind::Index);
        // What follows a value of unknown type is most often an object's member, seldom a unit.
        members.sort_by_key(|entry| owner.is_none() && entry.kind == Kind::Unit);
        for entry in members {
            offers.offer(entry.name, || of_entry(entry));
        }
        offers
    }

    pub(super) fn keys_of(&self, value: Inferred) -> Vec<&str> {
        match value.keys {
            Keys::Unknown => Vec::new(),
            Keys::Declared(map) => map.keys().iter().map(|key| key.name).collect(),
            Keys::Held(index) => {
                self.known.variables[index].keys.iter().map(String::as_str).collect()
            }
            Keys::Written(map) => {
                self.tree.node(map).children().filter_map(|pair| pair.child(0).key()).collect()
            }
        }
    }

    /// The options that the map around this key still lacks, or the species of a feed.
    pub(super) fn keys<'w>(&self, at: Node, word: &'w str, is_quoted: bool) -> Offers<'w> {
        let mut offers = Offers::new(word);
        let Some(map) = at.parent().and_then(Node::parent) else { return offers };
        let others = map.children().map(|pair| pair.child(0)).filter(|key| *key != at);
        let given: Vec<_> = others.filter_map(Node::key).collect();
        for (entry, key) in self.options(at).iter().filter(|(_, key)| !given.contains(&key.name)) {
            let (detail, summary) = (key.to_string(), format!("An option of {}.", entry.name));
            offers.offer(key.name, || {
                Completion::new(CompletionKind::Key, key.name, &detail, &summary)
            });
        }
        if self.expected(map).iter().any(|(_, kind)| kind.has("feed")) {
            self.offer_species(&mut offers);
        }
        for (_, item) in offers.items.iter_mut().filter(|_| !is_quoted) {
            let quote = if is_name(&item.label) { "" } else { "\"" };
            item.insert = format!("{quote}{}{quote}: ", item.label);
        }
        offers
    }

    pub(super) fn imported<'w>(&self, at: Node, word: &'w str) -> Option<Offers<'w>> {
        let mut offers = Offers::new(word);
        for function in &self.module_before(at)?.functions {
            offers.offer(&function.head.name, || of_function(&function.head, &function.summary));
        }
        Some(offers)
    }

    pub(super) fn free_names<'w>(&self, at: Node, word: &'w str) -> Offers<'w> {
        let mut offers = Offers::new(word);
        if word.is_empty() {
            self.offer_choices(at, "\"", &mut offers);
        }
        if at.follows_value() {
            offers.offer("to", conversion);
            offer_keywords(&mut offers);
            return offers;
        }
        self.offer_variables(at, &mut offers);
        let mut own: Vec<_> = self.functions.values().flatten().collect();
        own.sort_by_key(|function| &function.head.name);
        let own = own.into_iter().map(|function| (&function.head, function.summary.as_str()));
        for (head, summary) in own.chain(self.known.functions.iter().map(|head| (head, ""))) {
            offers.offer(&head.name, || of_function(head, summary));
        }
        let earlier = self.known.modules.keys().map(String::as_str);
        let mut modules: Vec<_> = self.imports.keys().map(String::as_str).chain(earlier).collect();
        modules.sort();
        for name in modules {
            let item = Completion::new(CompletionKind::Module, name, name, "An imported script.");
            offers.offer(name, || item.inserting(format!("{name}::")));
        }
        for entry in all_entries().filter(|entry| entry.kind == Kind::Function) {
            offers.offer(entry.name, || of_entry(entry));
        }
        for (name, doc) in constant_docs() {
            offers.offer(name, || of_doc(CompletionKind::Constant, name, &doc));
        }
        offer_keywords(&mut offers);
        if self.input.file.is_none() && !word.is_empty() && may_be_term(at) {
            self.offer_species(&mut offers);
        }
        offers
    }

    pub(super) fn offer_variables(&self, at: Node, offers: &mut Offers) {
        for declaration in at.visible() {
            let name = declaration.text();
            let doc = || self.declaration_doc(declaration);
            offers.offer(name, || of_doc(CompletionKind::Variable, name, &doc()));
        }
        for held in self.known.variables.iter().filter(|_| !at.is_in_function()) {
            offers.offer(&held.name, || {
                let detail = format!("{}: {}", held.name, held.kind);
                Completion::new(CompletionKind::Variable, &held.name, &detail, &held.summary)
            });
        }
    }
}

fn offer_keywords(offers: &mut Offers) {
    for name in KEYWORDS {
        offers.offer(name, || Completion::new(CompletionKind::Keyword, name, name, "A keyword."));
    }
}

/// Whether a name starts a typed line, where a species or an equation may.
fn may_be_term(name: Node) -> bool {
    name.inside(Syntax::Program).is_some() && !name.follows_value()
}

fn of_doc(kind: CompletionKind, name: &str, doc: &Doc) -> Completion {
    Completion::new(kind, name, &doc.heading, &doc.summary)
}

fn of_entry(entry: &Entry) -> Completion {
    let item =
        |kind| Completion::new(kind, entry.name, &entry.usage(), first_sentence(entry.summary));
    match entry.kind {
        Kind::Function => called(item(CompletionKind::Function)),
        Kind::Method => called(item(CompletionKind::Method)),
        Kind::Unit => item(CompletionKind::Unit),
        Kind::Property | Kind::Index => item(CompletionKind::Property),
    }
}

fn of_function(function: &UserFunction, summary: &str) -> Completion {
    let summary = if summary.is_empty() { "A function of your own." } else { summary };
    called(Completion::new(CompletionKind::Function, &function.name, &function.usage(), summary))
}

/// With the bracket that opens the arguments, or both if there are none.
fn called(item: Completion) -> Completion {
    let insert = format!("{}{}", item.label, if item.detail.ends_with("()") { "()" } else { "(" });
    item.inserting(insert)
}
