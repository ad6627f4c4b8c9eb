//! Files and folders.

use std::fs;
use std::path::Path;

use super::{Completion, CompletionKind, Offers};
use crate::files::with_home;

/// A huge folder must not hold up a key.
const MAX_ENTRIES: usize = 5000;

/// The files and folders that a path relative to `folder` could go on to; each inserts the whole.
pub fn complete_path(prefix: &str, folder: &Path) -> Vec<Completion> {
    let offers = files(prefix, folder, "");
    let parent = &prefix[..prefix.len() - offers.word.len()];
    let whole =
        |item: Completion| Completion { insert: format!("{parent}{}", item.insert), ..item };
    offers.finish(prefix.len()).items.into_iter().map(whole).collect()
}

/// Offers for the last part of a path. Only files with this ending count, and lose it.
pub(super) fn files<'w>(prefix: &'w str, folder: &Path, ending: &str) -> Offers<'w> {
    let (parent, word) = prefix.split_at(prefix.rfind('/').map_or(0, |slash| slash + 1));
    let parent = Path::new(".").join(folder).join(with_home(parent));
    let mut offers = Offers::new(word);
    let is_offered = |name: &String| {
        (word.starts_with('.') || !name.starts_with('.'))
            && !name.contains(|c: char| c.is_control() || c == '"' || c == '\\')
            && offers.rank(name).is_some()
    };
    let entries = fs::read_dir(&parent).into_iter().flatten().flatten().take(MAX_ENTRIES);
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let mut names: Vec<_> = names.filter(is_offered).collect();
    names.sort();
    for name in names.iter().take(super::MAX_ITEMS) {
        let (kind, label, summary) = match name.strip_suffix(ending) {
            _ if parent.join(name).is_dir() => {
                (CompletionKind::Folder, format!("{name}/"), "A folder.")
            }
            Some(stem) => (CompletionKind::File, stem.to_owned(), "A file."),
            None => continue,
        };
        offers.offer(&label, || Completion::new(kind, &label, &label, summary));
    }
    offers
}
