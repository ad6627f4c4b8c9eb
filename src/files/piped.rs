//! Standard input, which carries either the script or its data.

use std::io::{self, IsTerminal, Stdin};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{FileError, read_limited};

static HOLDS_SCRIPT: AtomicBool = AtomicBool::new(false);
/// A pipe can be read only once, and a sweep runs its script many times.
static DATA: OnceLock<Vec<u8>> = OnceLock::new();

pub fn piped_script() -> Stdin {
    HOLDS_SCRIPT.store(true, Ordering::Relaxed);
    io::stdin()
}

pub fn piped_data(limit: u64) -> Result<&'static [u8], FileError> {
    if let Some(bytes) = DATA.get() {
        return Ok(bytes);
    } else if io::stdin().is_terminal() {
        return Err(FileError::NoPipe("it is the keyboard"));
    } else if HOLDS_SCRIPT.load(Ordering::Relaxed) {
        return Err(FileError::NoPipe("the script comes from there"));
    }
    let bytes = read_limited(io::stdin(), Path::new("standard input"), limit)?;
    Ok(DATA.get_or_init(|| bytes))
}
