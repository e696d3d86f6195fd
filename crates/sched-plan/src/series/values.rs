//! A series, and where its values are kept.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "public only through `support`")]

use super::axis::Axis;
use super::rows::Row;
use crate::error::{Error, Result, error};
use crate::limits::Limits;
use crate::note::Note;
use jiff::tz::TimeZone;
use sched_json::{Decimal, Numbers};
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Values, and when each is. [`Series::builder`] makes one, and so do the readers of `sched-files`.
#[derive(Clone)]
pub struct Series {
    pub(crate) store: Arc<dyn Store>,
    pub(crate) facts: Facts,
    /// What was doubtful about its times. Each answer begins with these.
    pub(crate) notes: Vec<Note>,
}

/// All that a question needs to know of a series besides its values.
#[derive(Clone, Debug)]
pub struct Facts {
    /// What messages call it.
    pub subject: String,
    /// The name of its values, which may be empty.
    pub name: String,
    /// In order of their starts. Empty on the axis of rows.
    pub rows: Vec<Row>,
    pub axis: Axis,
    /// How many rows there are, if a number where a time goes is the number of one.
    pub numbered_rows: Option<usize>,
    /// The zone that the caller named, so that there is no doubt which is meant.
    pub timezone: Option<TimeZone>,
    /// Whether the rows say when they end. Otherwise the steps between them showed that.
    pub states_ends: bool,
    pub limits: Limits,
}

/// Gives the value in a table and a row of it.
pub type ValueReader<'a> = Box<dyn Fn(u32, usize) -> Result<Option<Decimal>> + 'a>;

/// Keeps the values of a series. A file's are parsed only when a question is about them, so a
/// malformed value elsewhere does no harm.
pub trait Store: Send + Sync + RefUnwindSafe {
    fn reader(&self) -> Result<ValueReader<'_>>;

    /// The error for two rows that overlap and have different values.
    fn disagreement(&self, facts: &Facts, first: &Row, second: &Row) -> Error;

    /// What can be done about holes between rows of `slot` ticks.
    fn advice_on_holes(&self, _facts: &Facts, _slot: i64) -> Vec<String> {
        Vec::new()
    }

    /// What a person should know when the rows count by their numbers.
    fn note_on_numbering(&self) -> Option<Note> {
        None
    }
}

impl Store for Numbers {
    fn reader(&self) -> Result<ValueReader<'_>> {
        Ok(Box::new(|_, row| Ok(self.get(row))))
    }

    fn disagreement(&self, facts: &Facts, first: &Row, second: &Row) -> Error {
        let when = facts.axis.when(first.start.max(second.start));
        let [a, b] = [first, second].map(|row| format!("{}[{}]", facts.subject, row.row));
        error!(Malformed, "{a} and {b} both cover {when}, and differ"; "remove one")
    }
}

impl Series {
    #[doc(hidden)]
    pub fn with_store(store: impl Store + 'static, facts: Facts) -> Self {
        Self { store: Arc::new(store), facts, notes: Vec::new() }
    }

    #[doc(hidden)]
    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    #[doc(hidden)]
    pub fn move_notes_to(&mut self, notes: &mut Vec<Note>) {
        notes.append(&mut self.notes);
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Series({})", self.facts.subject)
    }
}
