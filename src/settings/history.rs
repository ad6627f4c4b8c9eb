//! The inputs of all sessions: one JSON text a line, only ever appended to.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Only this much of the file's end is read. The rest stays on disk.
const MAX_LOADED_BYTES: u64 = 16 << 20;

#[derive(Debug, Default)]
pub struct History {
    entries: Vec<String>,
    /// `None` once writing has failed, so that the user hears of it once.
    file: Option<PathBuf>,
}

impl History {
    /// With a warning when the file exists and cannot be read.
    pub fn open(file: Option<PathBuf>) -> (Self, Option<String>) {
        let loaded = file.as_deref().filter(|path| path.exists()).map(|path| {
            load(path)
                .map_err(|error| format!("cannot read the history in {}: {error}", path.display()))
        });
        match loaded.unwrap_or(Ok(Vec::new())) {
            Ok(entries) => (Self { entries, file }, None),
            Err(warning) => (Self { entries: Vec::new(), file }, Some(warning)),
        }
    }

    /// Oldest first.
    pub fn entries(&self) -> &[String] {
        &self.entries
    }

    /// Skips a blank entry and a repeat. Gives a warning the first time that saving fails.
    pub fn add(&mut self, entry: &str) -> Option<String> {
        if entry.trim().is_empty() || self.entries.last().is_some_and(|last| last == entry) {
            return None;
        }
        self.entries.push(entry.to_owned());
        let error = append(self.file.as_ref()?, entry).err()?;
        Some(format!("history is not saved: cannot write {}: {error}", self.file.take()?.display()))
    }
}

/// A line that is not a JSON text, such as one cut short by a crash, is passed over.
fn load(path: &Path) -> io::Result<Vec<String>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(MAX_LOADED_BYTES)))?;
    file.take(MAX_LOADED_BYTES).read_to_end(&mut bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    Ok(text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
}

/// One write in append mode, so that the lines of two instances do not mix.
fn append(path: &Path, entry: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).append(true).create(true).open(path)?;
    let mut last = [b'\n'];
    if file.seek(SeekFrom::End(-1)).is_ok() {
        file.read_exact(&mut last)?;
    }
    let start = if last == [b'\n'] { "" } else { "\n" };
    file.write_all(format!("{start}{}\n", serde_json::to_string(entry)?).as_bytes())
}
