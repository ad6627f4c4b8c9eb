//! The catalogue as help text and as the reference manual.

use std::fmt::Write;

use super::{Entry, Kind, Topic, all_entries, catalogue};
use crate::script::CONSTANTS;
use crate::script::advice::type_word;
use crate::script::near::did_you_mean;

const MAX_MATCHES: usize = 20;

/// What `help()` prints.
pub fn overview() -> String {
    let mut text = "Try:\n  rx = COCl2 = CO + Cl2\n  rx.alpha(500 °C, 2 atm)\n  \
                    plot(|T| rx.alpha(T, 1 atm), 400 K, 1200 K)\nTopics:\n"
        .to_owned();
    for topic in &catalogue().topics {
        let _ =
            writeln!(text, "  {}: {}", topic.name.to_lowercase(), first_sentence(topic.summary));
    }
    text + "help(\"alpha\") explains a function, a topic or a type; any other word is searched for."
}

pub fn first_sentence(text: &str) -> &str {
    text.split_inclusive(". ").next().unwrap_or(text).trim_end()
}

/// Help on a function, a topic or a type, or else the functions that mention the word.
pub fn help(word: &str) -> Result<String, String> {
    let word = word.trim().trim_start_matches('.').trim_end_matches("()");
    // `x?` asks by the name that `type_of` gives.
    let word = match type_word(word) {
        "number" | "quantity" => "units",
        "array" => "arrays",
        other => other,
    };
    let (all, lower) = (all_entries(), word.to_lowercase());
    let is_named = |entry: &&Entry| match word.split_once('.') {
        Some((receiver, name)) => entry.name == name && entry.belongs_to(receiver),
        None => entry.name == word,
    };
    let mut parts: Vec<_> = all.clone().filter(is_named).map(describe).collect();
    parts.extend(Some(constants(word)).filter(|found| !found.is_empty()));
    let topic = catalogue().topics.iter().find(|topic| topic.name.to_lowercase() == lower);
    let mut kinds = catalogue().object_names().chain(["text", "map", "function"]);
    let kind = kinds.find(|name| name.to_lowercase() == lower);
    if let Some(topic) = topic {
        parts.push(format!("{}\n{}{}", topic.summary, list(described(topic)), units(topic)));
    } else if let Some(kind) = kind {
        parts.push(format!("A {kind} has:\n{}", list(all.clone().filter(|e| e.belongs_to(kind)))));
    }
    if !parts.is_empty() {
        return Ok(parts.join("\n\n"));
    }
    let mentions = |e: &&Entry| format!("{} {}", e.name, e.summary).to_lowercase().contains(&lower);
    let found =
        list(all.clone().filter(|e| e.kind != Kind::Unit).filter(mentions).take(MAX_MATCHES));
    if found.is_empty() {
        let names = all.map(|e| e.name).chain(catalogue().topics.iter().map(|t| t.name));
        let hint = did_you_mean(word, names).unwrap_or_else(|| "help() lists the topics".into());
        return Err(format!("no help on '{word}'\n{hint}"));
    }
    Ok(found)
}

fn describe(entry: &Entry) -> String {
    let example = match entry.example {
        "" => String::new(),
        example => format!("\n  Example:\n    {}", example.replace('\n', "\n    ")),
    };
    format!("{}\n  {}{example}", entry.signature(), entry.summary)
}

/// The constant of this name, or all of them.
fn constants(word: &str) -> String {
    let is_all = ["constant", "constants"].contains(&word.to_lowercase().as_str());
    let named = CONSTANTS.iter().filter(|known| is_all || known.name.eq_ignore_ascii_case(word));
    let lines = named.map(|known| format!("{}\n  {}", known.definition(), known.summary));
    lines.collect::<Vec<_>>().join("\n")
}

fn list<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let line = |entry: &Entry| {
        let receiver = entry.receiver.map(|name| format!("{name}.")).unwrap_or_default();
        format!("  {receiver}{}: {}", entry.usage(), first_sentence(entry.summary))
    };
    entries.map(line).collect::<Vec<_>>().join("\n")
}

fn described(topic: &Topic) -> impl Iterator<Item = &'static Entry> {
    catalogue().entries.iter().filter(|e| e.topic == topic.name && e.kind != Kind::Unit)
}

fn units(topic: &Topic) -> String {
    let units =
        catalogue().entries.iter().filter(|e| e.topic == topic.name && e.kind == Kind::Unit);
    match units.map(|entry| entry.name).collect::<Vec<_>>().join(", ") {
        names if names.is_empty() => names,
        names => format!("\n\nUnits include {names}. Those can also follow a dot, as in `T.K`."),
    }
}

/// The text of `docs/reference.md`.
pub fn reference() -> String {
    let mut text = "# Function reference\n\n\
        Every function, method and property that gibbs adds to [Rhai](https://rhai.rs/book/). \
        `help(\"name\")` shows the same text. A `?` marks an argument that may be left out.\n\n\
        <!-- Generated from the function catalogue: \
        UPDATE_DOCS=1 cargo test --test suite catalogue -->\n\n"
        .to_owned();
    for Topic { name, .. } in &catalogue().topics {
        let _ = writeln!(text, "- [{name}](#{})", name.to_lowercase().replace(' ', "-"));
    }
    for topic in &catalogue().topics {
        let _ = writeln!(text, "\n## {}\n\n{}{}", topic.name, topic.summary, units(topic));
        for entry in described(topic) {
            let (signature, Entry { summary, example, .. }) = (entry.signature(), entry);
            let _ = writeln!(text, "\n**`{signature}`**\\\n{summary}\n```rhai\n{example}\n```");
        }
    }
    text
}
