//! Answers a question for the cover that leaves the lexicographically smallest sequence.

use super::explain::explain;
use crate::answer::Plan;
use crate::error::{Result, bail};
use crate::message::mention::{FROM, LENGTH, UNTIL};
use crate::note::Note;
use crate::question::lexmin::Lexmin;
use crate::rules::grain::Grain;
use crate::series::part::{Part, Scope};
use crate::series::values::Series;
use sched_json::{Control, Decimal};
use std::mem::take;

impl Lexmin {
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
                part.measure(notes, |ruler| ruler.at_least(LENGTH, Some(self.length)))?;
            if let Some(slot) = slots.values.first_missing() {
                bail!(
                    Invalid,
                    "lexmin needs a value in every slot, and there is none at {}",
                    slots.place(slot);
                    "choose a part with {FROM} and {UNTIL}"
                );
            }
            let mut problem = sched_json::lexmin::Lexmin::default();
            problem.count = self.count;
            problem.length = length.unwrap_or(0);
            problem.values = take(&mut slots.values);
            let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
            notes.extend(answer.is_rounded.then(Note::rounded));
            slots.values = problem.values;
            Ok(Plan::new(answer.value, answer.windows, slots))
        })
    }
}
