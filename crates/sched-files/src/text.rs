//! A file's text, in whatever encoding it was saved.

// It hangs here because the rest of `compat` lies above the readers, which need this file.
#[path = "compat/encodings.rs"]
mod compat;

use crate::capacity::{CELL, DECODED_TEXT};
use crate::options::Options;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252};
use sched_plan::Limits;
use sched_plan::Note;
use sched_plan::support::mention::ENCODING;
use sched_plan::support::messages::{Result, ensure, error, malformed, note};

/// JSON may take several lines for a value, and a table may have blank lines and titles.
const LINES_PER_CELL: usize = 3;
const FREE_LINES: usize = 10_000;
/// The detector skips leading ASCII, but is slow on all that follows.
const SAMPLE_BYTES: usize = 1 << 16;
/// In UTF-8, in bytes.
const LONGEST_CHARACTER: usize = 4;

/// Decodes `bytes`, and makes every line end a line feed.
pub fn text(mut bytes: Vec<u8>, options: &Options, notes: &mut Vec<Note>) -> Result<String> {
    crate::foreign::refuse(&bytes)?;
    let given = options.encoding.map(|encoding| encoding.0);
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, len)| len));
    let limits = &options.limits;
    let known =
        marked.map(|(encoding, _)| encoding).or(given).or_else(|| compat::unmarked_utf16(&bytes));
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
    // The decoder stops when the text is full, and then it is past the limit.
    let room = DECODED_TEXT.most_bytes(limits).saturating_add(2 * LONGEST_CHARACTER);
    let needed = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(needed.map_or(room, |needed| needed.min(room)));
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, true);
    DECODED_TEXT.admit(text.len(), limits)?;
    text.shrink_to_fit();
    if result == DecoderResult::InputEmpty { Ok(text) } else { Err(invalid()) }
}

/// Decodes text that is not valid UTF-8.
fn guess(bytes: Vec<u8>, limits: &Limits, notes: &mut Vec<Note>) -> Result<String> {
    // The text is at least as long as its bytes.
    DECODED_TEXT.admit(bytes.len(), limits)?;
    if compat::is_mostly_utf8(&bytes) {
        return compat::with_stray_bytes(&bytes, limits, notes);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let sample_end = bytes.len().min(Encoding::ascii_valid_up_to(&bytes) + SAMPLE_BYTES);
    detector.feed(&bytes[..sample_end], false);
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
