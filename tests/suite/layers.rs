//! Imports point down the list of layers, never up.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 12] = [
    "cli",
    "tui",
    "workbench",
    "lsp",
    "assist",
    "settings",
    "script",
    "report",
    "thermo",
    "numeric",
    "units",
    "files",
];

/// Each crate, and the lowest layer that may know of it.
const CONFINED: [(&str, &str); 3] =
    [("rhai::", "script"), ("ratatui::", "settings"), ("crossterm::", "settings")];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|ending| ending == "rs"))
        .collect()
}

#[test]
fn imports_point_one_way() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let folders = fs::read_dir(&src).unwrap().filter(|e| e.as_ref().unwrap().path().is_dir());
    assert_eq!(folders.count(), LAYERS.len(), "a folder of src/ is not in the list of layers");
    for (depth, layer) in LAYERS.iter().enumerate() {
        let above = &LAYERS[..depth];
        let mut banned: Vec<String> = above.iter().map(|up| format!("crate::{up}")).collect();
        // A grouped import would hide the layer from this test.
        banned.push("crate::{".into());
        let confined = CONFINED.iter().filter(|(_, lowest)| above.contains(lowest));
        banned.extend(confined.map(|(name, _)| name.to_string()));
        for path in sources(&src.join(layer)) {
            let text = fs::read_to_string(&path).unwrap();
            for import in &banned {
                assert!(!text.contains(import), "{} uses {import}", path.display());
            }
        }
    }
}
