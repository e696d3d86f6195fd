//! As many activities as fit on a time line, each over its anchor.

use crate::verdict::Budget;
use crate::{Fault, TooLarge};

/// Activities and the bounds of the time line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The activities, in any order.
    pub activities: Vec<Activity>,
    /// No interval starts before this.
    pub from: Option<i64>,
    /// No interval ends after this.
    pub until: Option<i64>,
}

/// An interval of a given length that must contain a given point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activity {
    /// The point, which may be an end of the interval.
    pub anchor: i64,
    /// The length, above 0.
    pub length: i64,
}

/// Where one activity goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// Its index in the problem.
    pub activity: usize,
    /// The start of its closed interval.
    pub start: i128,
    /// The end of its closed interval.
    pub end: i128,
}

/// The placed activities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// How many there are.
    pub value: usize,
    /// Their intervals, in order of time.
    pub placed: Vec<Placement>,
}

impl Activity {
    /// An interval of `length` over `anchor`.
    pub fn new(anchor: i64, length: i64) -> Self {
        Self { anchor, length }
    }
}

impl Placement {
    /// `activity` on the closed interval from `start` to `end`.
    pub fn new(activity: usize, start: i128, end: i128) -> Self {
        Self { activity, start, end }
    }
}

impl Answer {
    /// An answer to [`check`](Problem::check).
    pub fn new(value: usize, placed: Vec<Placement>) -> Self {
        Self { value, placed }
    }
}

impl Problem {
    /// The problem on an endless time line.
    pub fn new(activities: impl IntoIterator<Item = Activity>) -> Self {
        Self { activities: Vec::from_iter(activities), from: None, until: None }
    }

    /// The largest packing, by trying every sequence of activities. Never `None`: it may be empty.
    /// Ties go to the sequence whose indices are lexicographically smallest.
    ///
    /// # Errors
    ///
    /// If there are too many sequences.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        let mut best = Vec::new();
        self.extend(&mut Vec::new(), &mut best, &mut Budget::for_size(self.activities.len())?)?;
        Ok(Some(Answer::new(best.len(), best)))
    }

    /// Confirms that `answer` meets every constraint and has its value, in O(N).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        require!(
            answer.value == answer.placed.len(),
            "the value is {}, not {}",
            answer.placed.len(),
            answer.value
        );
        let mut unplaced = vec![true; self.activities.len()];
        let mut free_from = self.from.map_or(i128::MIN, i128::from);
        for &Placement { activity: index, start, end } in &answer.placed {
            require!(
                unplaced.get(index) == Some(&true),
                "activity {index} is unknown or placed twice"
            );
            let Activity { anchor, length } = self.activities[index];
            require!(
                end.checked_sub(start) == Some(length.into()),
                "activity {index} has the wrong length"
            );
            require!((start..=end).contains(&anchor.into()), "activity {index} misses its anchor");
            require!(start >= free_from, "activity {index} starts before the line is free");
            require!(
                self.until.is_none_or(|until| end <= until.into()),
                "activity {index} ends too late"
            );
            (unplaced[index], free_from) = (false, end);
        }
        Ok(())
    }

    /// In a given sequence, starting each activity as early as it can loses nothing.
    fn extend(
        &self,
        placed: &mut Vec<Placement>,
        best: &mut Vec<Placement>,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        budget.spend()?;
        if placed.len() > best.len() {
            best.clone_from(placed);
        }
        let free_from = placed.last().map(|last| last.end).or(self.from.map(i128::from));
        for (index, activity) in self.activities.iter().enumerate() {
            let (anchor, length) = (i128::from(activity.anchor), i128::from(activity.length));
            let start = free_from.unwrap_or(i128::MIN).max(anchor - length);
            let fits =
                start <= anchor && self.until.is_none_or(|until| start + length <= until.into());
            if fits && placed.iter().all(|other| other.activity != index) {
                placed.push(Placement::new(index, start, start + length));
                self.extend(placed, best, budget)?;
                placed.pop();
            }
        }
        Ok(())
    }
}
