//! The cover that leaves the lexicographically smallest sequence.

use super::answer::Plan;
use super::explain::explain;
use super::extent::Extent;
use crate::error::{About, Result, bail};
use crate::message::mention::{FROM, LENGTH, UNTIL};
use crate::note::Note;
use crate::series::Series;
use crate::series::part::{Part, Span};
use sched_json::{Control, Decimal};
use std::mem::take;

/// Asks which runs to cover so that the values left over are lexicographically smallest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexmin {
    /// How many runs to cover.
    pub count: usize,
    /// How long each is.
    pub length: Extent,
    /// Leaves out the slots that start before this time.
    pub from: Option<String>,
    /// Leaves out the slots that end after this time.
    pub until: Option<String>,
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
}

impl Lexmin {
    /// The question about a whole series.
    pub fn new(count: usize, length: Extent) -> Self {
        Self { count, length, from: None, until: None, now: None }
    }

    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed.
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan<Vec<Decimal>>> {
        let span = Span {
            from: self.from.as_deref(),
            until: self.until.as_deref(),
            now: self.now.as_deref(),
            mentions_now: false,
        };
        let part = Part::new(series, span, notes)?;
        let (length, mut slots) =
            part.measure(notes, |ruler| self.length.slots(ruler).about(LENGTH))?;
        if let Some(slot) = slots.values.first_missing() {
            bail!(
                Invalid,
                "lexmin needs a value in every slot, and there is none at {}; choose a \
                 part with {FROM} and {UNTIL}",
                slots.place(slot)
            );
        }
        let mut problem = sched_json::lexmin::Lexmin::default();
        (problem.count, problem.length) = (self.count, length);
        problem.values = take(&mut slots.values);
        let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
        notes.extend(answer.is_rounded.then(Note::rounded));
        slots.values = problem.values;
        Ok(Plan::new(answer.value, answer.windows, slots))
    }
}
