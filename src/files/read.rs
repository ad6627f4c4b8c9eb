//! Bounded reads, and text in whatever encoding it was saved.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FileError;
use super::held::held_contents;

/// Enough of a file to tell its encoding.
const SAMPLE_BYTES: usize = 1 << 16;
/// In Windows-1252: ° ± ² ³ µ · ¹ º Å ×, then the degree signs of DOS and of old Macs.
const SIGNS: &[u8] = b"\xb0\xb1\xb2\xb3\xb5\xb7\xb9\xba\xc5\xd7\xf8\xa1";

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    if let Some(contents) = held_contents(path) {
        return read_limited(contents.as_slice(), path, limit);
    }
    let file = File::open(path).map_err(|e| FileError::reading(path, e))?;
    read_limited(file, path, limit)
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

/// Text from UTF-8, UTF-16 or a legacy code page, with no byte-order mark and `\n` line ends.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = encoding_of(bytes);
    if encoding == UTF_8 && std::str::from_utf8(bytes).is_err() {
        return decode_with(with_strays_mended(bytes).as_bytes(), UTF_8);
    }
    decode_with(bytes, encoding)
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

/// UTF-8 into which an older editor has put single Western letters.
fn with_strays_mended(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    text
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let sound =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    sound.count() >= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    if let Some(encoding) = unmarked_utf16(&bytes[..bytes.len().min(SAMPLE_BYTES)]) {
        return encoding;
    }
    if std::str::from_utf8(bytes).is_ok() || is_mostly_utf8(bytes) {
        return UTF_8;
    }
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(2);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    // A few signs among ASCII are too little to guess a language from.
    if sample.iter().all(|byte| byte.is_ascii() || SIGNS.contains(byte)) {
        return WINDOWS_1252;
    }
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
        let mixed = [b"Temp\xe9", &text.as_bytes()[6..]].concat();
        assert_eq!(decode(b"kg/m\xb3"), "kg/m³");
        for bytes in [utf16, marked, latin, windows, mixed] {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn an_endless_source_is_refused() {
        let result = read_limited(std::io::repeat(b'1'), Path::new("endless"), 1 << 20);
        assert!(matches!(result, Err(FileError::TooLarge { .. })));
    }
}
