//! What a person should know about how a file was read, or a question answered.

use crate::message::Message;
use serde::Serialize;
use std::fmt;

/// Something doubtful or lossy that did not stop the work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: NoteKind,
    message: Message,
}

/// What a note is about, for a program to act on. In JSON it is its name in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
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
    /// A time in the question lies inside a slot, and was moved to its edge.
    RoundedTime,
    /// Times of day were read in the zone of the data, and the question comes from another.
    OtherZone,
    /// Periods were planned one by one, and together they break a gap or a length.
    AcrossPeriods,
    /// The rest of a total does not fit.
    Short,
    /// A rule was bent, or had been broken already, so that a device can go on.
    RuleBent,
    /// Slots that have no price yet were planned at an assumed one.
    AssumedPrice,
    /// A device is due to switch at a poll that the script may miss.
    BetweenPolls,
    /// What does not fit before the end of a period runs after it.
    Late,
}

impl Note {
    #[doc(hidden)]
    pub fn new(kind: NoteKind, message: Message) -> Self {
        Self { kind, message }
    }

    #[doc(hidden)]
    pub fn advising(self, advice: impl IntoIterator<Item = String>) -> Self {
        Self { message: self.message.advising(advice), ..self }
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

/// A [`Note`] of a kind, with a cause and maybe advice, as for `error!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __note {
    ($kind:ident, $($text:tt)+) => {
        $crate::Note::new($crate::NoteKind::$kind, $crate::__message!($($text)+))
    };
}

pub use __note as note;
