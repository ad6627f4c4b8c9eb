//! Writes that wait in memory until their run is known to be wanted. Reads see them meanwhile.
//!
//! They belong to the thread, as a session does.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::FileError;
use super::write::replace;

type Writes = Vec<(PathBuf, Vec<u8>)>;

thread_local! {
    static HELD: RefCell<Option<Writes>> = const { RefCell::new(None) };
}

/// Drops the writes that were held, and says whether the next ones are.
pub fn hold_writes(holds: bool) {
    HELD.set(holds.then(Vec::new));
}

/// Makes the writes that were held, and holds no more.
pub fn release_writes() -> Result<(), FileError> {
    HELD.take().into_iter().flatten().try_for_each(|(path, contents)| replace(&path, &contents))
}

pub fn write_whole(path: &Path, contents: &[u8]) -> Result<(), FileError> {
    HELD.with_borrow_mut(|held| match held {
        Some(held) => {
            held.retain(|(earlier, _)| !is_same(earlier, path));
            held.push((path.to_owned(), contents.to_vec()));
            Ok(())
        }
        None => replace(path, contents),
    })
}

pub(super) fn held_contents(path: &Path) -> Option<Vec<u8>> {
    HELD.with_borrow(|held| {
        let (_, contents) = held.as_ref()?.iter().find(|(written, _)| is_same(written, path))?;
        Some(contents.clone())
    })
}

fn is_same(one: &Path, other: &Path) -> bool {
    std::path::absolute(one).ok() == std::path::absolute(other).ok()
}
