//! Writes that leave either the old file or the new one, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::FileError;

/// As Linux has it.
const MAX_LINKS: usize = 40;

pub(super) fn replace(path: &Path, contents: &[u8]) -> Result<(), FileError> {
    write_beside(path, contents)
        .map_err(|source| FileError::Write { path: path.to_owned(), source })
}

/// Where a chain of symbolic links ends, whether or not a file is there.
pub fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn write_beside(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Writing through a link keeps the link.
    let target = link_target(path)?;
    let old = fs::metadata(&target).ok();
    if let Some(old) = &old {
        if !old.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        if old.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
    }
    let folder = target.parent().filter(|p| !p.as_os_str().is_empty());
    // `File::create_new` honours the umask, where a plain temporary file would be private.
    let mut draft = tempfile::Builder::new()
        .prefix(".gibbs-")
        .make_in(folder.unwrap_or(Path::new(".")), |p| fs::File::create_new(p))?;
    if let Some(old) = old {
        keep_owner(draft.as_file(), &old);
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|e| e.error)?;
    Ok(())
}

/// As far as the system lets: only root may give a file away, but a member may keep its group.
#[cfg(unix)]
fn keep_owner(draft: &fs::File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(draft, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(draft, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_draft: &fs::File, _old: &fs::Metadata) {}
