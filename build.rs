//! Lists the scripts of `scripts/`, which are built into the binary.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=scripts");
    let mut rows = Vec::new();
    for entry in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("scripts"))? {
        let path = entry?.path();
        if let Some(name) = path.file_name().and_then(|n| n.to_str()?.strip_suffix(".rhai")) {
            rows.push(format!("Example {{ name: {name:?}, text: include_str!({path:?}) }},"));
        }
    }
    rows.sort();
    let list = format!("&[{}]", rows.concat());
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("examples.rs"), list)?)
}
