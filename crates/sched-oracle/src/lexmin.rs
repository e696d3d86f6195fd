//! Covering runs so that what is left is the lexicographically smallest sequence.

use crate::verdict::Budget;
use crate::{Fault, TooLarge};
use std::ops::Range;

/// A sequence and the runs to cover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The sequence.
    pub values: Vec<i64>,
    /// The number of runs.
    pub count: usize,
    /// The slots in each run.
    pub length: usize,
}

/// The covered runs and what they leave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The values left over.
    pub value: Vec<i64>,
    /// The covered runs, in order.
    pub windows: Vec<Range<usize>>,
}

impl Answer {
    /// An answer to [`check`](Problem::check).
    pub fn new(value: Vec<i64>, windows: Vec<Range<usize>>) -> Self {
        Self { value, windows }
    }
}

impl Problem {
    /// Cover `count` runs of `length` slots.
    pub fn new(values: impl IntoIterator<Item = i64>, count: usize, length: usize) -> Self {
        Self { values: Vec::from_iter(values), count, length }
    }

    /// The smallest remainder, by trying every cover. Ties go to the one that keeps each value from the
    /// earliest slot it can, which is the one with the latest runs.
    ///
    /// # Errors
    ///
    /// If there are too many covers.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        let mut best = None;
        self.extend(&mut Vec::new(), &mut best, &mut Budget::for_size(self.values.len())?)?;
        Ok(best)
    }

    /// Confirms that `answer` covers the right runs and leaves its value, in O(N).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        require!(
            self.remainder(&answer.windows)? == answer.value,
            "the windows leave other values"
        );
        Ok(())
    }

    fn remainder(&self, windows: &[Range<usize>]) -> Result<Vec<i64>, Fault> {
        require!(
            windows.len() == self.count,
            "there are {} windows, not {}",
            windows.len(),
            self.count
        );
        let mut left = Vec::new();
        let mut previous_end = 0;
        for (index, window) in windows.iter().enumerate() {
            require!(
                !window.is_empty() && window.len() == self.length,
                "window {index} has the wrong length"
            );
            require!(
                window.start >= previous_end,
                "window {index} starts before the one before it ends"
            );
            require!(window.end <= self.values.len(), "window {index} is not within the series");
            left.extend(&self.values[previous_end..window.start]);
            previous_end = window.end;
        }
        left.extend(&self.values[previous_end..]);
        Ok(left)
    }

    fn extend(
        &self,
        placed: &mut Vec<Range<usize>>,
        best: &mut Option<Answer>,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        budget.spend()?;
        if placed.len() == self.count {
            // Covers come in order of their starts, so the last of equals has the latest runs.
            if let Ok(value) = self.remainder(placed)
                && best.as_ref().is_none_or(|best| value <= best.value)
            {
                *best = Some(Answer::new(value, placed.clone()));
            }
            return Ok(());
        }
        for start in placed.last().map_or(0, |window| window.end)..self.values.len() {
            // Empty runs could go on for ever.
            if self.length > 0 {
                placed.push(start..start.saturating_add(self.length));
                self.extend(placed, best, budget)?;
                placed.pop();
            }
        }
        Ok(())
    }
}
