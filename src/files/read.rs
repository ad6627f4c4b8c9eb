//! Bounded reads, and text in whatever encoding it was saved.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{FileError, MAX_FILE_BYTES};

/// Enough of a file to tell its encoding.
const SAMPLE_BYTES: usize = 1 << 16;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let file = File::open(path).map_err(|e| FileError::reading(path, e))?;
    read_limited(file, path, MAX_FILE_BYTES)
}

/// Reads at most `limit` bytes, so that an endless source is refused too.
pub fn read_limited(source: impl Read, name: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes).map_err(|e| FileError::reading(name, e))?;
    if bytes.len() as u64 > limit {
        let path = name.to_owned();
        return Err(FileError::TooLarge { path, limit });
    }
    Ok(bytes)
}

pub fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(decode(&read_bytes(path)?))
}

/// Text from UTF-8, UTF-16 or a legacy code page, with no byte-order mark and `\n` line ends.
pub fn decode(bytes: &[u8]) -> String {
    decode_with(bytes, encoding_of(bytes))
}

/// As `decode`, from the encoding of this name, if there is one.
pub fn decode_as(bytes: &[u8], label: &str) -> Option<String> {
    Encoding::for_label_no_replacement(label.as_bytes()).map(|named| decode_with(bytes, named))
}

fn decode_with(bytes: &[u8], encoding: &'static Encoding) -> String {
    let (text, _, _) = encoding.decode(bytes);
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    }
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    if let Some(encoding) = unmarked_utf16(&bytes[..bytes.len().min(SAMPLE_BYTES)]) {
        return encoding;
    }
    if std::str::from_utf8(bytes).is_ok() {
        return encoding_rs::UTF_8;
    }
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(2);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Mostly-ASCII UTF-16 has a zero in every other byte.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let zeros = |skip| sample.iter().skip(skip).step_by(2).filter(|b| **b == 0).count();
    let most = sample.len() / 4;
    match (zeros(0) > most, zeros(1) > most) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "Température [°C];x\n25;1\n";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let marked = [&[0xff, 0xfe], &utf16[..]].concat();
        let latin = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes();
        for bytes in [utf16, marked, latin, windows] {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn an_endless_source_is_refused() {
        let result = read_limited(std::io::repeat(b'1'), Path::new("endless"), 1 << 20);
        assert!(matches!(result, Err(FileError::TooLarge { .. })));
    }
}
