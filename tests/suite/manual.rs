//! The `rhai` blocks of each page run, in order and in one session, and show what they claim.

use std::fs;
use std::path::{Path, PathBuf};

use gibbs::report::{Output, inline_text};
use gibbs::script::Input;
use gibbs::script::syntax::{Tree, is_unfinished};

use crate::support::{Recorded, text_of, with_session};

/// A block's inputs as a user would enter them.
fn inputs(block: &str) -> Vec<String> {
    let mut inputs: Vec<String> = Vec::new();
    for line in block.lines().filter(|line| !line.trim().is_empty()) {
        match inputs.last_mut() {
            Some(last) if is_unfinished(last) || line.trim_start().starts_with('.') => {
                *last += &format!("\n{line}");
            }
            _ => inputs.push(line.to_owned()),
        }
    }
    inputs
}

/// An example is typed, but finds its files as a script does: beside it.
fn as_script(session: &Recorded, text: &str) -> String {
    let input = Input::typed(text);
    let tree = Tree::new(&input, &session.session.surroundings());
    if tree.is_broken() {
        return text.to_owned();
    }
    let statements = tree.statements();
    statements.iter().map(|one| tree.script_code(one)).collect::<Vec<_>>().join(";\n")
}

/// `// → text` claims the start of the value, or of an error or a warning.
fn fault(session: &mut Recorded, folder: &Path, text: &str) -> Option<String> {
    let script = as_script(session, text);
    let outputs = session.run(&Input::script(&folder.join("page"), &script));
    let claim = text.rsplit_once("// → ").map(|(_, claim)| claim.trim());
    let shows = |output: &Output, claim: &str| match output {
        Output::Last(value) | Output::Shown(value) if inline_text(value, 6).starts_with(claim) => {
            true
        }
        _ => text_of(std::slice::from_ref(output)).starts_with(claim),
    };
    let is_right = match claim {
        Some(claim) => outputs.iter().any(|output| shows(output, claim)),
        None => !matches!(outputs.last(), Some(Output::Error(_))),
    };
    (!is_right).then(|| format!("{text}\ngave {}", text_of(&outputs)))
}

/// A block fenced as ```` ```text data.csv ```` is a file for the page's examples.
fn faults(page: &Path) -> Vec<String> {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    with_session(|session| {
        session.session.allow_writes(true);
        let mut faults = Vec::new();
        for block in text.split("\n```").skip(1).step_by(2) {
            let (fence, body) = block.split_once('\n').unwrap_or_default();
            if let Some((_, name)) = fence.split_once(' ') {
                fs::write(folder.path().join(name), format!("{body}\n")).unwrap();
            } else if fence == "rhai" {
                faults.extend(
                    inputs(body).iter().filter_map(|text| fault(session, folder.path(), text)),
                );
            }
        }
        faults
    })
}

#[test]
fn every_example_in_the_manual_runs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let only = std::env::var("PAGE").unwrap_or_default();
    let is_page = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        path.exists() && name.ends_with(".md") && name != "reference.md" && name.contains(&only)
    };
    let pages = pages.chain([root.join("README.md")]).filter(is_page);
    let report = |page: PathBuf| faults(&page).into_iter().map(move |f| format!("{page:?}: {f}"));
    let faults: Vec<_> = pages.flat_map(report).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
