//! Tells when a script file, or one that it imports, has been saved.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use super::worker::{Message, Post};
use crate::files::link_target;
use crate::script::Input;

/// An editor saves in several steps, and between them the file may be empty or absent.
const QUIET: Duration = Duration::from_millis(60);

/// Watches until it is dropped.
pub struct Watch {
    pub path: PathBuf,
    /// The file as last read.
    pub saved: Input,
    /// The last text of the file that went on the sheet.
    pub taken: Arc<str>,
    /// A save has not been answered yet.
    pub is_due: bool,
    watcher: RecommendedWatcher,
    files: Arc<Mutex<HashSet<PathBuf>>>,
}

impl Watch {
    pub fn new(path: &Path, saved: Input, post: Post) -> anyhow::Result<Self> {
        let files = Arc::<Mutex<HashSet<PathBuf>>>::default();
        let shared = Arc::clone(&files);
        let (sender, changes) = mpsc::channel();
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            let is_ours = |path| shared.lock().is_ok_and(|files| files.contains(path));
            let paths = event.iter().filter(|e| !e.kind.is_access()).flat_map(|e| &e.paths);
            if paths.into_iter().any(is_ours) {
                let _ = sender.send(());
            }
        })?;
        std::thread::Builder::new().spawn(move || {
            while changes.recv().is_ok() {
                while changes.recv_timeout(QUIET).is_ok() {}
                post(Message::Saved);
            }
        })?;
        let taken = Arc::clone(&saved.text);
        let mut watch = Self { path: path.to_owned(), saved, taken, is_due: false, watcher, files };
        watch.add(&path.canonicalize()?)?;
        Ok(watch)
    }

    /// The file need not exist yet.
    pub fn add(&mut self, file: &Path) -> anyhow::Result<()> {
        let file = std::path::absolute(link_target(file)?)?;
        let folder = file.parent().unwrap_or(&file).canonicalize()?;
        let file = folder.join(file.file_name().unwrap_or_default());
        if self.files.lock().is_ok_and(|mut files| files.insert(file)) {
            // The folder, since a save by renaming puts another file in the script's place.
            self.watcher.watch(&folder, RecursiveMode::NonRecursive)?;
        }
        Ok(())
    }

    /// The file has a text that failed to run.
    pub fn is_broken(&self) -> bool {
        self.saved.text != self.taken
    }

    pub fn is_of(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.path.canonicalize().is_ok_and(|own| own == path))
    }
}
