//! Reading users' files within limits, and writing them whole or not at all.

mod held;
mod piped;
mod read;
mod write;

use std::io;
use std::path::{Path, PathBuf};

pub use held::{hold_writes, release_writes, write_whole};
pub use piped::{piped_data, piped_script};
pub use read::{decode, decode_as, read_bytes, read_limited};
pub use write::link_target;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("file not found: {}\ncheck the name; paths in a script are relative to that script", .0.display())]
    NotFound(PathBuf),
    #[error("{} is a folder, not a file", .0.display())]
    Folder(PathBuf),
    #[error("{} is too large: the limit is {} MiB\nsplit it into smaller files", .path.display(), .limit >> 20)]
    TooLarge { path: PathBuf, limit: u64 },
    #[error(
        "no data can be read from standard input: {0}\npipe them to a script, as in gibbs run script.rhai < data.csv"
    )]
    NoPipe(&'static str),
    #[error("cannot read {}: {source}", .path.display())]
    Read { path: PathBuf, source: io::Error },
    #[error("cannot write {}: {source}\nnothing was changed; check that the folder exists, is writable and has room", .path.display())]
    Write { path: PathBuf, source: io::Error },
}

impl FileError {
    pub fn reading(path: &Path, source: io::Error) -> Self {
        let path = path.to_owned();
        match source.kind() {
            io::ErrorKind::NotFound => Self::NotFound(path),
            io::ErrorKind::IsADirectory => Self::Folder(path),
            _ => Self::Read { path, source },
        }
    }
}

/// The path with a leading `~/` as the home folder.
pub fn with_home(path: &str) -> PathBuf {
    match path.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => path.into(),
    }
}
