//! What reaches the terminal: answers, warnings and errors.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// The most characters of a user's text in a message.
const LONGEST_QUOTE: usize = 80;

/// Text with its control characters spelled out, so that it cannot drive a terminal, reorder what
/// follows it, or break XML.
pub fn printable(text: &str) -> String {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

/// Printable text of at most `longest` characters and an ellipsis.
pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}

/// A user's text as it appears in a message.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, LONGEST_QUOTE))
}

/// A count and its noun, which takes a plain -s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes a message to standard error. Only our own line breaks survive.
pub fn tell(kind: &str, message: impl Display) {
    let lines: Vec<String> = message.to_string().split('\n').map(printable).collect();
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}

/// Writes to standard output. Returns false, quietly, if its reader has gone.
pub fn print(bytes: impl AsRef<[u8]>) -> io::Result<bool> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        written => written.map(|()| true),
    }
}

/// Rows under a header, with the first `text_columns` aligned left and the rest right.
pub fn table(
    header: &[&str],
    text_columns: usize,
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> String {
    const MOST_ROWS: usize = 60;
    let hidden = rows.len().saturating_sub(MOST_ROWS);
    let mut lines: Vec<Vec<String>> = vec![header.iter().map(ToString::to_string).collect()];
    lines.extend(rows.take(MOST_ROWS));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let mut text = String::new();
    for line in &lines {
        let cells = line.iter().zip(&widths).enumerate();
        let padded: Vec<String> = cells
            .map(|(column, (cell, &width))| {
                if column < text_columns {
                    format!("{cell:<width$}")
                } else {
                    format!("{cell:>width$}")
                }
            })
            .collect();
        text += padded.join("  ").trim_end();
        text += "\n";
    }
    if hidden > 0 {
        text += &format!("and {hidden} more; --json lists them all\n");
    }
    text
}
