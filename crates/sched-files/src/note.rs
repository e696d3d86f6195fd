//! What a person should know about how a file was read.

use crate::message::Message;
use std::fmt;

/// Something doubtful or lossy that did not stop the reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: NoteKind,
    message: Message,
}

/// What a note is about, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// The text encoding was guessed.
    Encoding,
    /// Part of the input was left out, or there was none.
    LeftOut,
    /// The file allows another reading than the one taken.
    Assumed,
    /// The order of the rows was changed, or is suspect.
    Order,
    /// Some slots or cells have no value, and are blocked.
    Blocked,
    /// A time in the question lies beyond the data.
    BeyondData,
    /// The best plan has no window.
    NoWindow,
    /// Numbers or measurements are not exact.
    Inexact,
}

impl Note {
    pub(crate) fn new(kind: NoteKind, text: fmt::Arguments<'_>) -> Self {
        Self { kind, message: Message(text.to_string()) }
    }

    /// For an answer whose `is_rounded` is true.
    pub fn rounded() -> Self {
        note!(
            Inexact,
            "the numbers have too many digits between them to stay exact, so they were \
             rounded to floats"
        )
    }

    /// What it is about.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }

    /// The note in words.
    pub fn message(&self) -> &Message {
        &self.message
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.message, f)
    }
}

/// A [`Note`] of a kind, from a format string.
macro_rules! note {
    ($kind:ident, $($text:tt)+) => {
        $crate::note::Note::new($crate::note::NoteKind::$kind, format_args!($($text)+))
    };
}

pub(crate) use note;
