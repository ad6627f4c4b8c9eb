//! The catalogue is complete and true, and the reference manual is made from it.

use std::path::Path;
use std::{env, fs};

use gibbs::report::Output;
use gibbs::script::Input;
use gibbs::script::catalogue::{Entry, Kind, Type, all_entries, catalogue, reference};

use crate::support::{number, text_of, with_session};

fn documented() -> impl Iterator<Item = &'static Entry> {
    catalogue().entries.iter().filter(|entry| entry.kind != Kind::Unit)
}

#[test]
fn every_example_runs_and_uses_its_function() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("therm.dat"), include_str!("../data/species/chemkin.dat"))
        .unwrap();
    let faults = with_session(|recorded| {
        recorded.session.allow_writes(true);
        let fresh = recorded.session.snapshot();
        let fault = |entry: &Entry| {
            recorded.session.restore(&fresh);
            let outputs = recorded.run(&Input::script(&folder.path().join("a"), entry.example));
            let is_used = entry.kind == Kind::Index || entry.example.contains(entry.name);
            let failure = outputs.iter().find(|output| matches!(output, Output::Error(_)));
            (!is_used || failure.is_some())
                .then(|| format!("{}\n{}", entry.signature(), text_of(&outputs)))
        };
        documented().filter_map(fault).collect::<Vec<_>>()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_entry_has_a_sentence_and_a_known_receiver() {
    let kinds = catalogue().object_names().chain(["number", "quantity", "array", "text"]);
    let kinds: Vec<_> = kinds.collect();
    for entry in &catalogue().entries {
        assert!(entry.summary.ends_with('.'), "{}", entry.signature());
        assert!(entry.receiver.is_none_or(|kind| kinds.contains(&kind)), "{}", entry.signature());
    }
}

fn is_known(kind: Type) -> bool {
    match kind {
        Type::Word(_) | Type::Choice(_) => true,
        Type::Object(name) => catalogue().object_names().any(|known| known == name),
        Type::List(item) => is_known(*item),
        Type::Options(keys) => keys.iter().all(|key| is_known(key.kind)),
        Type::Either(alternatives) => alternatives.iter().copied().all(is_known),
        Type::Unknown(_) => false,
    }
}

#[test]
fn every_type_in_a_signature_is_known() {
    for entry in all_entries() {
        let mut types = entry.parameters.iter().map(|p| p.kind).chain([entry.returns]);
        assert!(types.all(is_known), "{}: see src/script/catalogue/types.rs", entry.signature());
    }
}

#[test]
fn bindings_reach_the_engine_through_the_catalogue_only() {
    let mut paths = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src/script/bindings")];
    while let Some(path) = paths.pop() {
        match path.read_dir() {
            Ok(folder) => paths.extend(folder.map(|entry| entry.unwrap().path())),
            Err(_) => assert!(!fs::read_to_string(&path).unwrap().contains("Engine"), "{path:?}"),
        }
    }
}

#[test]
fn a_unit_after_a_number_is_the_unit_of_that_name() {
    let units = catalogue().entries.iter().filter(|entry| entry.kind == Kind::Unit);
    let checks: Vec<_> = units.map(|u| format!("2.5.{0} == qty(2.5, \"{0}\")", u.name)).collect();
    let script = format!("[{}].filter(|same| same).len", checks.join(", "));
    assert_eq!(number(&script), checks.len() as f64);
}

#[test]
fn the_reference_manual_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference.md");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, reference()).unwrap();
    }
    let is_current = fs::read_to_string(path).is_ok_and(|text| text == reference());
    assert!(is_current, "run: UPDATE_DOCS=1 cargo test --test suite catalogue");
}
