//! What reaches the terminal: answers, warnings and errors.

use sched_files::{Message, Note};
use sched_json::support::printable;
use sched_plan::support::door::with_warnings;
use sched_plan::support::messages::as_flag;
use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// Writes a message to standard error. Only our own line breaks survive.
pub fn tell(kind: &str, message: impl Display) {
    let lines: Vec<String> = message.to_string().split('\n').map(printable).collect();
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}

thread_local! {
    /// Every note of this run, for the `warnings` of its JSON.
    static WARNED: RefCell<Vec<Note>> = const { RefCell::new(Vec::new()) };
}

/// A library's message, with its settings as flags.
pub fn with_flags(message: &Message) -> String {
    message.in_names(as_flag)
}

pub fn warn_of(notes: &[Note]) {
    notes.iter().for_each(|note| warn(with_flags(note.message())));
    WARNED.with_borrow_mut(|warned| warned.extend_from_slice(notes));
}

/// A line of JSON, with each note that has been warned of in its `warnings`.
pub fn with_all_warnings(line: String) -> String {
    WARNED.with_borrow(|warned| with_warnings(line, warned, as_flag))
}

/// Runs `work` and warns of each note that it leaves, even if it then fails.
pub fn noting<T>(work: impl FnOnce(&mut Vec<Note>) -> T) -> T {
    let mut notes = Vec::new();
    let result = work(&mut notes);
    warn_of(&notes);
    result
}

pub fn warn_if_rounded(is_rounded: bool) {
    noting(|notes| notes.extend(is_rounded.then(Note::rounded)));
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
