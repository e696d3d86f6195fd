//! Why a file could not be read, or a question not answered.

use crate::message::Message;
use crate::message::mention::{MAX_MEMORY, MAX_WORK};
use sched_json::sched_time::Resource;
use std::fmt::{self, Display};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file could not be read, or a question not answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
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
    #[cold]
    pub(crate) fn new(kind: ErrorKind, text: fmt::Arguments<'_>) -> Self {
        Self { kind, message: Message(text.to_string()) }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause in words, with where it is and what to do about it.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The same error after the file, line or setting that it is about.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self::new(self.kind, format_args!("{subject}: {}", self.message.0))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {}

/// An [`Error`] of a kind, from a format string.
macro_rules! error {
    ($kind:ident, $($text:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format_args!($($text)+))
    };
}

/// Returns an [`error!`].
macro_rules! bail {
    ($($error:tt)+) => {
        return Err($crate::error::error!($($error)+))
    };
}

/// Returns an [`error!`] unless a condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            $crate::error::bail!($($error)+);
        }
    }};
}

pub(crate) use {bail, ensure, error};

/// A library's complaint about a file.
pub(crate) fn malformed(why: impl Display) -> Error {
    error!(Malformed, "{why}")
}

pub(crate) trait About {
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
                error!(Limit, "{limit}; {setting} raises it")
            }
            sched_json::Error::Cancelled => error!(Cancelled, "{error}"),
            _ => error!(Invalid, "{error}"),
        }
    }
}
