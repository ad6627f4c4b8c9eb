//! Text to run, and where it came from.

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::examples::Example;
use super::limits::MAX_SCRIPT_BYTES;
use crate::files::{self, FileError};
use crate::report::{Place, Problem};

#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub text: Arc<str>,
    /// The name of a script file. Typed text has none, and needs no semicolon at a line's end.
    pub file: Option<String>,
    /// What data paths and imports are relative to; empty for the working folder.
    pub folder: PathBuf,
}

impl Input {
    pub fn typed(text: &str) -> Self {
        Self { text: text.into(), file: None, folder: PathBuf::new() }
    }

    pub fn example(example: &Example) -> Self {
        Self { file: Some(format!("{}.rhai", example.name)), ..Self::typed(example.text) }
    }

    /// The text of the script file at `path`.
    pub fn script(path: &Path, text: &str) -> Self {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Self { text: text.into(), file: Some(path.display().to_string()), folder }
    }

    pub fn read(path: &Path) -> Result<Self, Problem> {
        let bytes = files::read_bytes(path, MAX_SCRIPT_BYTES);
        Ok(Self::script(path, &text(bytes, path)?))
    }

    pub fn piped(pipe: impl Read) -> Result<Self, Problem> {
        let name = Path::new("the input");
        Ok(Self::typed(&text(files::read_limited(pipe, name, MAX_SCRIPT_BYTES), name)?))
    }

    /// The place of these bytes, cut at the end of their first line.
    pub fn place(&self, span: Range<usize>) -> Place {
        let start = self.text.floor_char_boundary(span.start);
        let line_start = self.text[..start].rfind(['\n', '\r']).map_or(0, |i| i + 1);
        let text = self.text[line_start..].split(['\n', '\r']).next().unwrap_or_default();
        let end = self.text.floor_char_boundary(span.end).clamp(start, line_start + text.len());
        Place {
            file: self.file.clone(),
            line: line_ends(&self.text[..start]) + 1,
            text: text.to_owned(),
            span: start - line_start..end - line_start,
        }
    }
}

/// A line ends with a line feed, a carriage return, or both.
fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

fn text(bytes: Result<Vec<u8>, FileError>, name: &Path) -> Result<String, Problem> {
    let text = files::decode(&bytes.map_err(|error| Problem::new(&error.to_string()))?);
    if text.contains('\0') {
        let name = name.display();
        return Err(Problem::new(&format!("{name} is not text\na script is a plain text file")));
    }
    Ok(text)
}
