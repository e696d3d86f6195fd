//! Why a file could not be read, or a question not answered.

use crate::message::Message;
use crate::message::mention::{MAX_MEMORY, MAX_WORK};
use crate::note::Note;
use sched_json::sched_time::Resource;
use std::fmt::{self, Display};

/// A result that fails with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file could not be read, or a question not answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    notes: Box<[Note]>,
}

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file breaks the rules of its format, or contradicts itself.
    Malformed,
    /// The file is of a kind that is not read.
    Unsupported,
    /// The file can be read in several ways. A setting in the message settles it.
    Ambiguous,
    /// A setting or a question is wrong in itself, or for this file.
    Invalid,
    /// The input or the problem is past the limit that the message names.
    Limit,
    /// The question is sound, and has no answer.
    Infeasible,
    /// The watcher of the solve asked to stop.
    Cancelled,
    /// The caller's reader failed.
    Io,
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: Message) -> Self {
        Self { kind, message, notes: Box::default() }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause in words, with where it is and what to do about it.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// What was doubtful before a question failed. It may be the cause, as when the data ends early.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The same error after the file, line or setting that it is about.
    #[doc(hidden)]
    pub fn about(self, subject: impl Display) -> Self {
        self.rewording(|cause| format!("{subject}: {cause}"))
    }

    #[doc(hidden)]
    pub fn rewording(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: self.message.rewording(reword), ..self }
    }

    #[doc(hidden)]
    pub fn advising(self, advice: impl IntoIterator<Item = String>) -> Self {
        Self { message: self.message.advising(advice), ..self }
    }

    /// Puts `earlier` notes before its own.
    pub(crate) fn after(mut self, mut earlier: Vec<Note>) -> Self {
        self.move_notes_to(&mut earlier);
        Self { notes: earlier.into(), ..self }
    }

    #[doc(hidden)]
    pub fn move_notes_to(&mut self, notes: &mut Vec<Note>) {
        notes.extend(std::mem::take(&mut self.notes));
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {}

/// An [`Error`] of a kind, with a cause and maybe advice, as in `error!(Invalid, "a is {a}"; "give b")`.
#[doc(hidden)]
#[macro_export]
macro_rules! __error {
    ($kind:ident, $($text:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, $crate::__message!($($text)+))
    };
}

/// Returns an `error!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __bail {
    ($($error:tt)+) => {
        return Err($crate::__error!($($error)+))
    };
}

/// Returns an `error!` unless a condition holds.
#[doc(hidden)]
#[macro_export]
macro_rules! __ensure {
    ($condition:expr, $($error:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            $crate::__bail!($($error)+);
        }
    }};
}

pub use {__bail as bail, __ensure as ensure, __error as error};

/// A library's complaint about a file.
pub fn malformed(why: impl Display) -> Error {
    error!(Malformed, "{why}")
}

/// Says what an error is about.
pub trait About {
    /// Puts the file, line or setting that an error is about before its message.
    fn about(self, subject: impl Display) -> Self;
}

impl<T> About for Result<T> {
    fn about(self, subject: impl Display) -> Self {
        self.map_err(|error| error.about(subject))
    }
}

impl From<sched_json::Error> for Error {
    fn from(error: sched_json::Error) -> Self {
        match error {
            sched_json::Error::Infeasible(why) => error!(Infeasible, "{why}"),
            sched_json::Error::Limit(limit) => {
                let setting = if limit.resource == Resource::Work { MAX_WORK } else { MAX_MEMORY };
                error!(Limit, "{limit}"; "{setting} raises it")
            }
            sched_json::Error::Cancelled => error!(Cancelled, "{error}"),
            _ => error!(Invalid, "{error}"),
        }
    }
}
