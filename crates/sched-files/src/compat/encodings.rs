//! Two kinds of text that chardetng does not recognise, and that released programs read.

use crate::capacity::DECODED_TEXT;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sched_plan::support::messages::{Result, note};
use sched_plan::{Limits, Note};

/// Numbers are ASCII, so UTF-16 has a zero in most pairs of bytes.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let has_zeros = |parity: usize| {
        sample.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() > sample.len() / 4
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(parity, _)| has_zeros(*parity))
        .map(|(_, encoding)| encoding)
}

/// Whether more of the characters beyond ASCII are sound than not, up to the millionth stray byte.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks().take(1_000_000) {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    sound > stray
}

pub fn with_stray_bytes(bytes: &[u8], limits: &Limits, notes: &mut Vec<Note>) -> Result<String> {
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
    Ok(text)
}
