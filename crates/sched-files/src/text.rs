//! A file's text, in whatever encoding it was saved.

use crate::options::Options;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sched_plan::Note;
use sched_plan::support::mention::ENCODING;
use sched_plan::support::{Result, ensure, error, note};

/// Decodes `bytes`, and makes every line end a line feed.
pub fn text(mut bytes: Vec<u8>, options: &Options, notes: &mut Vec<Note>) -> Result<String> {
    crate::foreign::refuse(&bytes)?;
    let given = options.encoding.map(|encoding| encoding.0);
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, len)| len));
    let text =
        match marked.map(|(encoding, _)| encoding).or(given).or_else(|| unmarked_utf16(&bytes)) {
            Some(encoding) => decode(bytes, encoding)?,
            None => String::from_utf8(bytes).or_else(|error| guess(error.into_bytes(), notes))?,
        };
    ensure!(!text.contains('\0'), Unsupported, "the file is not text: it has zero bytes");
    Ok(unwrap_pasted(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }))
}

fn decode(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String> {
    let decoded = if encoding == UTF_8 {
        String::from_utf8(bytes).ok()
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes).map(Into::into)
    };
    decoded.ok_or_else(|| {
        error!(
            Malformed,
            "the file is not valid {}; name its encoding with {ENCODING}",
            encoding.name()
        )
    })
}

/// Numbers are ASCII, so UTF-16 has a zero in most pairs of bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let has_zeros = |parity: usize| {
        sample.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() > sample.len() / 4
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(parity, _)| has_zeros(*parity))
        .map(|(_, encoding)| encoding)
}

/// Decodes text that is not valid UTF-8.
fn guess(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String> {
    let sound: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    if sound > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        notes.push(note!(
            Encoding,
            "the file is UTF-8 with a few stray bytes, which were read as windows-1252"
        ));
        return Ok(bytes
            .utf8_chunks()
            .flat_map(|chunk| {
                [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
            })
            .collect());
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = Encoding::ascii_valid_up_to(&bytes).saturating_sub(64);
    detector.feed(&bytes[first..bytes.len().min(first + (1 << 16))], false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    if encoding != WINDOWS_1252 {
        notes.push(note!(
            Encoding,
            "the file was read as {}; if names look wrong, give {ENCODING}",
            encoding.name()
        ));
    }
    decode(bytes, encoding)
}

/// Empties the fence and the leading `//` comments of text that was copied from a web page, and
/// keeps its line numbers.
fn unwrap_pasted(mut text: String) -> String {
    let is_wrapping =
        |line: &&str| line.trim().is_empty() || line.starts_with("```") || line.starts_with("//");
    let (lines, len) = text
        .split_inclusive('\n')
        .take_while(is_wrapping)
        .fold((0, 0), |(lines, len), line| (lines + 1, len + line.len()));
    if let Some(inside) = text[len..].trim_end().strip_suffix("\n```") {
        text.truncate(len + inside.len());
    }
    text.replace_range(..len, &"\n".repeat(lines));
    text
}
