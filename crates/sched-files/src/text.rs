//! A file's text, in whatever encoding it was saved.

use crate::capacity::{CELL, DECODED_TEXT};
use crate::options::Options;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sched_plan::Limits;
use sched_plan::Note;
use sched_plan::support::mention::ENCODING;
use sched_plan::support::messages::{Result, ensure, error, malformed, note};

/// JSON may take several lines for a value, and a table may have blank lines and titles.
const LINES_PER_CELL: usize = 3;
const FREE_LINES: usize = 10_000;

/// Decodes `bytes`, and makes every line end a line feed.
pub fn text(mut bytes: Vec<u8>, options: &Options, notes: &mut Vec<Note>) -> Result<String> {
    crate::foreign::refuse(&bytes)?;
    let given = options.encoding.map(|encoding| encoding.0);
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, len)| len));
    let limits = &options.limits;
    let known = marked.map(|(encoding, _)| encoding).or(given).or_else(|| unmarked_utf16(&bytes));
    let text = match known {
        Some(encoding) => decode(bytes, encoding, limits)?,
        None => {
            String::from_utf8(bytes).or_else(|error| guess(error.into_bytes(), limits, notes))?
        }
    };
    ensure!(!text.contains('\0'), Unsupported, "the file is not text: it has zero bytes");
    admit_words(&text, limits)?;
    let text = with_line_feeds(text)?;
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count().saturating_sub(FREE_LINES);
    limits.admit_cells((lines / LINES_PER_CELL) as u128, "cells' worth of lines")?;
    Ok(unwrap_pasted(text))
}

/// Refuses a long run with nothing between words in it, which no reader could use.
fn admit_words(text: &str, limits: &Limits) -> Result<()> {
    let is_one_word = |run: &[u8]| !run.iter().any(|byte| b"\n\r\t ,;|<".contains(byte));
    let len = CELL.most_bytes(limits).saturating_add(1);
    let word = text.as_bytes().chunks_exact(len).find(|run| is_one_word(run));
    CELL.admit(word.map_or(0, <[u8]>::len), limits)
}

/// Changes the line ends in place, since the text may be large.
fn with_line_feeds(text: String) -> Result<String> {
    if !text.contains('\r') {
        return Ok(text);
    }
    let mut bytes = text.into_bytes();
    let mut len = 0;
    let mut next = 0;
    while next < bytes.len() {
        let end = memchr::memchr(b'\r', &bytes[next..]).map_or(bytes.len(), |at| next + at);
        bytes.copy_within(next..end, len);
        len += end - next;
        next = end;
        while bytes.get(next) == Some(&b'\r') {
            next += 1;
            if bytes.get(next) != Some(&b'\n') {
                bytes[len] = b'\n';
                len += 1;
            }
        }
    }
    bytes.truncate(len);
    String::from_utf8(bytes).map_err(malformed)
}

fn decode(bytes: Vec<u8>, encoding: &'static Encoding, limits: &Limits) -> Result<String> {
    let name = encoding.name();
    let invalid =
        || error!(Malformed, "the file is not valid {name}"; "name its encoding with {ENCODING}");
    if encoding == UTF_8 {
        return String::from_utf8(bytes).map_err(|_| invalid());
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut piece = String::with_capacity(1 << 16);
    let mut text = String::new();
    let mut rest = &bytes[..];
    loop {
        piece.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(rest, &mut piece, true);
        rest = &rest[read..];
        DECODED_TEXT.reserve(&mut text, piece.len(), limits)?;
        text += &piece;
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => return Err(invalid()),
        }
    }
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
fn guess(bytes: Vec<u8>, limits: &Limits, notes: &mut Vec<Note>) -> Result<String> {
    // The text is at least as long as its bytes.
    DECODED_TEXT.admit(bytes.len(), limits)?;
    if is_mostly_utf8(&bytes) {
        notes.push(note!(
            Encoding,
            "the file is UTF-8 with a few stray bytes, which were read as windows-1252"
        ));
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            let stray = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
            DECODED_TEXT.reserve(&mut text, chunk.valid().len() + stray.len(), limits)?;
            text.extend([chunk.valid(), &stray]);
        }
        return Ok(text);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = Encoding::ascii_valid_up_to(&bytes).saturating_sub(64);
    detector.feed(&bytes[first..bytes.len().min(first + (1 << 16))], false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    if encoding != WINDOWS_1252 {
        notes.push(note!(
            Encoding,
            "the file was read as {}", encoding.name();
            "if names look wrong, give {ENCODING}"
        ));
    }
    decode(bytes, encoding, limits)
}

/// Whether more of the characters beyond ASCII are sound than not, up to the millionth stray byte.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks().take(1_000_000) {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    sound > stray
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
