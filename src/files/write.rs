//! Writes that leave either the old file or the new one, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::FileError;

pub fn write_whole(path: &Path, contents: &[u8]) -> Result<(), FileError> {
    replace(path, contents).map_err(|source| FileError::Write { path: path.to_owned(), source })
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Writing through a link keeps the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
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
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|e| e.error)?;
    Ok(())
}
