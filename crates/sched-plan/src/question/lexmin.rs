//! The cover that leaves the lexicographically smallest sequence.

use super::extent::Extent;
use super::setters::setter;
use crate::answer::Plan;
use crate::error::{Result, bail};
use crate::message::mention::{FROM, LENGTH, UNTIL};
use crate::note::Note;
use crate::series::part::{Part, Scope};
use crate::series::values::Series;
use crate::solving::explain::explain;
use crate::time::when::When;
use sched_json::{Control, Decimal};
use std::mem::take;

/// Asks which runs to cover so that the values left over are lexicographically smallest.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Lexmin {
    /// How many runs to cover.
    pub count: usize,
    /// How long each is.
    pub length: Extent,
    /// Leaves out the slots that start before this time.
    pub from: Option<When>,
    /// Leaves out the slots that end after this time.
    pub until: Option<When>,
    /// Stands in for the current time, in times that count from now.
    pub now: Option<When>,
    /// Makes `from` and `until` exact, so that the part of a slot up to them can be used.
    pub part_slots: bool,
}

impl Lexmin {
    /// The question about a whole series.
    pub fn new(count: usize, length: Extent) -> Self {
        Self { count, length, from: None, until: None, now: None, part_slots: false }
    }

    setter! { #[doc = "Leaves out the slots that start before this time."] from: Option<When> }
    setter! { #[doc = "Leaves out the slots that end after this time."] until: Option<When> }
    setter! { #[doc = "Stands in for the current time."] now: Option<When> }
    setter! { #[doc = "Makes `from` and `until` exact."] part_slots: bool }

    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed.
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Plan<Vec<Decimal>>> {
        let scope = Scope {
            from: self.from.as_ref(),
            until: self.until.as_ref(),
            now: self.now.as_ref(),
            part_slots: self.part_slots,
            ..Scope::default()
        };
        Plan::with_notes(series, |notes| {
            let part = Part::new(series, &scope, notes)?;
            let (length, mut slots) =
                part.measure(notes, |ruler| ruler.about(LENGTH, |ruler| self.length.slots(ruler)))?;
            if let Some(slot) = slots.values.first_missing() {
                bail!(
                    Invalid,
                    "lexmin needs a value in every slot, and there is none at {}; choose a \
                     part with {FROM} and {UNTIL}",
                    slots.place(slot)
                );
            }
            let mut problem = sched_json::lexmin::Lexmin::default();
            problem.count = self.count;
            problem.length = length;
            problem.values = take(&mut slots.values);
            let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
            notes.extend(answer.is_rounded.then(Note::rounded));
            slots.values = problem.values;
            Ok(Plan::new(answer.value, answer.windows, slots))
        })
    }
}
