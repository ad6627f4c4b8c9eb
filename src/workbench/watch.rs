//! Tells when a script file has been saved.

use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use super::{Message, Post};
use crate::script::Input;

/// An editor saves in several steps, and between them the file may be empty or absent.
const QUIET: Duration = Duration::from_millis(60);

/// Watches until the result is dropped.
pub fn watch(path: &Path, post: Post) -> anyhow::Result<RecommendedWatcher> {
    let (target, path) = (path.canonicalize()?, path.to_owned());
    let (sender, changes) = mpsc::channel();
    let name = target.file_name().map(ToOwned::to_owned);
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        let is_ours = |path: &std::path::PathBuf| path.file_name() == name.as_deref();
        if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours)) {
            let _ = sender.send(());
        }
    })?;
    // The folder, since a save by renaming puts another file in the script's place.
    watcher.watch(target.parent().unwrap_or(&target), RecursiveMode::NonRecursive)?;
    std::thread::Builder::new().spawn(move || {
        while changes.recv().is_ok() {
            while changes.recv_timeout(QUIET).is_ok() {}
            post(Message::Saved(Input::read(&path)));
        }
    })?;
    Ok(watcher)
}
