//! A level for each slot, under bounds on their sums and on the runs that are not 0.

use crate::verdict::{Budget, candidate, sum};
use crate::{Fault, TooLarge};
use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

/// The levels, their values and the rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// What a slot can be set to; 0 is off.
    pub levels: Vec<i64>,
    /// For each slot, what each level is worth; `None` is not allowed.
    pub values: Vec<Vec<Option<i64>>>,
    /// Whether the lowest value is the best.
    pub minimize: bool,
    /// The sum of all the chosen levels.
    pub total: RangeInclusive<i128>,
    /// The sum so far, after every slot.
    pub store: RangeInclusive<i128>,
    /// A number of slots, and the sum of the first so many.
    pub targets: Vec<(usize, RangeInclusive<i128>)>,
    /// The number of windows.
    pub count: RangeInclusive<usize>,
    /// The slots of each window.
    pub length: RangeInclusive<usize>,
    /// The fewest slots from one window to the next.
    pub min_gap: usize,
    /// What each window that starts worsens the value by.
    pub start_cost: i64,
    /// The first window began so many slots before slot 0.
    pub running: Option<usize>,
    /// A window ended so many slots before slot 0.
    pub idle: Option<usize>,
}

/// The chosen levels, with their value and their windows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The total of the values, worsened by the start costs.
    pub value: i128,
    /// The level of each slot.
    pub chosen: Vec<i64>,
    /// The longest runs that are not 0, after `0..0` for a running window that stops at once.
    pub windows: Vec<Range<usize>>,
}

impl Answer {
    /// An answer to check.
    pub fn new(value: i128, chosen: Vec<i64>, windows: Vec<Range<usize>>) -> Self {
        Self { value, chosen, windows }
    }
}

impl Problem {
    /// The problem with every option at its default. Values are `i64` or `Option<i64>`.
    pub fn new(
        levels: impl IntoIterator<Item = i64>,
        values: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Option<i64>>>>,
    ) -> Self {
        let rows = values.into_iter().map(|row| row.into_iter().map(Into::into).collect());
        Self {
            levels: Vec::from_iter(levels),
            values: rows.collect(),
            minimize: false,
            total: i128::MIN..=i128::MAX,
            store: i128::MIN..=i128::MAX,
            targets: Vec::new(),
            count: 0..=usize::MAX,
            length: 1..=usize::MAX,
            min_gap: 0,
            start_cost: 0,
            running: None,
            idle: None,
        }
    }

    /// The best choice, by trying all. Of equal values it has the least sum of magnitudes, and then
    /// the higher level in the first slot that differs.
    ///
    /// # Errors
    ///
    /// If there are too many choices.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        let mut best = None;
        self.extend(&mut Vec::new(), &mut best, &mut Budget::for_size(self.values.len())?)?;
        Ok(best)
    }

    /// Confirms that `answer` meets every constraint, and has its value and its windows.
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        let Answer { value, windows, .. } = self.evaluate(&answer.chosen)?;
        require!(
            windows == answer.windows,
            "the windows are {windows:?}, not {:?}",
            answer.windows
        );
        require!(value == answer.value, "the value is {value}, not {}", answer.value);
        Ok(())
    }

    fn extend(
        &self,
        chosen: &mut Vec<i64>,
        best: &mut Option<Answer>,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        budget.spend()?;
        if chosen.len() == self.values.len() {
            let rivals = best.take().into_iter().chain(candidate(self.evaluate(chosen))?);
            *best = rivals.max_by(|a, b| self.rank(a).cmp(&self.rank(b)));
            return Ok(());
        }
        for level in &self.levels {
            chosen.push(*level);
            self.extend(chosen, best, budget)?;
            chosen.pop();
        }
        Ok(())
    }

    /// The best answer has the highest rank.
    fn rank<'a>(&self, answer: &'a Answer) -> (i128, Reverse<i128>, &'a [i64]) {
        let magnitudes = answer.chosen.iter().map(|level| i128::from(*level).abs()).sum();
        let value = if self.minimize { -answer.value } else { answer.value };
        (value, Reverse(magnitudes), &answer.chosen)
    }

    fn evaluate(&self, chosen: &[i64]) -> Result<Answer, Fault> {
        let slots = self.values.len();
        require!(chosen.len() == slots, "there are {} levels for {slots} slots", chosen.len());
        let mut terms = Vec::new();
        for (slot, (level, row)) in chosen.iter().zip(&self.values).enumerate() {
            let listed = self.levels.iter().zip(row).find(|(listed, _)| *listed == level);
            let value = listed.and_then(|(_, value)| *value);
            require!(value.is_some(), "level {level} is not allowed in slot {slot}");
            terms.push(value.map(i128::from));
        }
        self.check_sums(chosen)?;
        let windows = self.windows(chosen);
        self.check_windows(&windows)?;
        let starts = (windows.len() - usize::from(self.running.is_some())) as i128;
        terms.push(i128::from(self.start_cost).checked_mul(if self.minimize {
            starts
        } else {
            -starts
        }));
        Ok(Answer::new(sum(terms)?, chosen.to_vec(), windows))
    }

    fn check_sums(&self, chosen: &[i64]) -> Result<(), Fault> {
        let mut sums = vec![0];
        for (slot, level) in chosen.iter().enumerate() {
            let held = sums[slot] + i128::from(*level);
            require!(self.store.contains(&held), "the store holds {held} after slot {slot}");
            sums.push(held);
        }
        for (index, (at, bounds)) in self.targets.iter().enumerate() {
            let is_met = sums.get(*at).is_some_and(|sum| bounds.contains(sum));
            require!(is_met, "target {index} is missed");
        }
        let total = sums[chosen.len()];
        require!(self.total.contains(&total), "the total of {total} is out of bounds");
        Ok(())
    }

    fn windows(&self, chosen: &[i64]) -> Vec<Range<usize>> {
        let (mut windows, mut start) = (Vec::new(), 0);
        for run in chosen.split(|level| *level == 0) {
            if !run.is_empty() || (start == 0 && self.running.is_some()) {
                windows.push(start..start + run.len());
            }
            start += run.len() + 1;
        }
        windows
    }

    fn check_windows(&self, windows: &[Range<usize>]) -> Result<(), Fault> {
        require!(
            self.count.contains(&windows.len()),
            "{} windows is the wrong count",
            windows.len()
        );
        let (least, most) = (*self.length.start(), *self.length.end());
        for (index, window) in windows.iter().enumerate() {
            let past = self.running.filter(|_| index == 0).unwrap_or(0);
            let length = past.saturating_add(window.len());
            // A window that has run too long already can do no better than to stop.
            let fits = length >= least && (length <= most || window.is_empty());
            require!(fits, "window {index} has the wrong length");
            let gap = match index.checked_sub(1) {
                Some(before) => Some(window.start - windows[before].end),
                None => self.idle.map(|idle| idle.saturating_add(window.start)),
            };
            let is_apart = gap.is_none_or(|gap| gap > 0 && gap >= self.min_gap);
            require!(is_apart, "window {index} starts too soon");
        }
        Ok(())
    }
}
