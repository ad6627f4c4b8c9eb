//! An open text, with the protocol's names for its file and for places in it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lsp_types::{Position, TextDocumentContentChangeEvent, Uri};

use crate::script::Input;

pub struct Document {
    pub uri: Uri,
    pub version: Option<i32>,
    pub input: Input,
    /// The first byte of each line.
    pub lines: Vec<usize>,
}

impl Document {
    pub fn new(uri: Uri, text: &str, version: Option<i32>) -> Self {
        let is_line_end =
            |(at, end): &(usize, &str)| *end == "\n" || !text[at + 1..].starts_with('\n');
        let ends = text.match_indices(['\n', '\r']).filter(is_line_end);
        let lines = [0].into_iter().chain(ends.map(|(at, _)| at + 1)).collect();
        Self { input: Input::script(&path_of(&uri), text), uri, version, lines }
    }

    /// The server asks for whole texts, but some editors send parts all the same.
    pub fn changed(self, change: &TextDocumentContentChangeEvent) -> Self {
        let mut text = self.input.text.to_string();
        let bytes = |range: lsp_types::Range| self.byte(range.start)..self.byte(range.end);
        let Range { start, end } = change.range.map_or(0..text.len(), bytes);
        text.replace_range(start..end.max(start), &change.text);
        Self::new(self.uri, &text, self.version)
    }

    /// Columns count UTF-16 units. One beyond its line means the line's end.
    pub fn byte(&self, position: Position) -> usize {
        let text = &self.input.text;
        let Some(&start) = self.lines.get(position.line as usize) else { return text.len() };
        let mut units = 0;
        let length = text[start..].find(|c: char| {
            units += c.len_utf16();
            units > position.character as usize || matches!(c, '\n' | '\r')
        });
        length.map_or(text.len(), |length| start + length)
    }

    pub fn position(&self, byte: usize) -> Position {
        let line = self.lines.partition_point(|start| *start <= byte) - 1;
        // The protocol has no place between CR and LF.
        let before = self.input.text[self.lines[line]..byte].trim_end_matches('\r');
        Position::new(line as u32, columns(before))
    }

    pub fn range(&self, bytes: &Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }
}

pub fn columns(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

fn path_of(uri: &Uri) -> PathBuf {
    let path = uri.path().as_estr().decode().into_string_lossy();
    // On Windows the path of a URI reads `/C:/…`.
    PathBuf::from(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path))
}

/// `None` for a file that is not on disk, such as a built-in script.
pub fn uri_of(path: &Path) -> Option<Uri> {
    let path = path.to_str().filter(|_| path.is_absolute())?;
    let escape = |byte: u8| match byte {
        b'\\' if cfg!(windows) => "/".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    };
    let escaped: String = path.trim_start_matches('/').bytes().map(escape).collect();
    format!("file:///{escaped}").parse().ok()
}
