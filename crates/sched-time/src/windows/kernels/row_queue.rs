//! A sliding maximum whose values are whole rows.
//!
//! **Idea.** A maximum cannot be undone, so the rows in reach are a queue of two stacks. A new row is
//! merged into one running maximum. When the oldest of those rows falls out of reach, they all move to
//! the other stack, each merged with the rows that came after it.
//!
//! **Invariant.** The top of `older` and `best_of_newer` together hold just the rows in reach.
//!
//! **Example.** With two rows in reach, `1 7` and `5 2` give `5 7`. When `3 0` arrives, `1 7` is dropped
//! and `older` becomes `3 0` under `5 2`.

use super::key_row::KeyRow;
use super::vectors::RowLane;
use crate::windows::problem::rules::Rules;
use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;
use fearless_simd::Level;

/// How far behind a position a row may lie.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Reach {
    pub nearest: usize,
    pub farthest: Option<usize>,
}

impl Reach {
    /// From a window's end back to its start.
    pub fn of_lengths(rules: &Rules) -> Self {
        let task = rules.task(0);
        Self { nearest: task.min, farthest: Some(task.max).filter(|max| *max < rules.slots) }
    }

    /// From a window's start back to the end before it.
    pub fn of_gaps(rules: &Rules) -> Self {
        Self { nearest: rules.min_gap, farthest: rules.max_gap }
    }

    /// The most rows that a queue holds.
    pub fn most_rows(self, rules: &Rules) -> u128 {
        self.farthest.unwrap_or(self.nearest).min(rules.slots) as u128 + 3
    }
}

/// Each row is held with its position.
#[derive(Clone)]
pub(in crate::windows) struct RowQueue<L> {
    reach: Reach,
    /// The rows that are still too near.
    waiting: VecDeque<(usize, KeyRow<L>)>,
    /// The rows in `best_of_newer`, if they can fall out of reach.
    newer: Vec<(usize, KeyRow<L>)>,
    best_of_newer: KeyRow<L>,
    older: Vec<(usize, KeyRow<L>)>,
}

impl<L: RowLane> RowQueue<L> {
    /// The memory for a row apart from its cells. There are three lists, and each may be half empty.
    pub const BYTES_PER_ROW: u128 = 6 * size_of::<(usize, KeyRow<L>)>() as u128;

    pub fn new(reach: Reach) -> Self {
        Self {
            reach,
            waiting: VecDeque::new(),
            newer: Vec::new(),
            best_of_newer: KeyRow::empty(),
            older: Vec::new(),
        }
    }

    pub fn push(&mut self, position: usize, row: KeyRow<L>) {
        if !row.is_empty() {
            self.waiting.push_back((position, row));
        }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.reach);
    }

    /// The best of the rows in reach of `position`, plus `gain`, in the `live` cells. The position
    /// never falls, and a cell that has stopped being live is not needed again.
    pub fn best(&mut self, position: usize, live: Range<i64>, gain: L, level: Level) -> KeyRow<L> {
        let Reach { nearest, farthest } = self.reach;
        while self.waiting.front().is_some_and(|(from, _)| from + nearest <= position) {
            let Some((from, row)) = self.waiting.pop_front() else { break };
            self.best_of_newer.merge(&row, &live, level);
            if farthest.is_some() {
                self.newer.push((from, row));
            }
        }
        if let Some(earliest) = farthest.and_then(|farthest| position.checked_sub(farthest)) {
            self.drop_before(earliest, &live, level);
        }
        let mut best = KeyRow::unreachable(live);
        best.improve(&self.best_of_newer, gain, level);
        if let Some((_, row)) = self.older.last() {
            best.improve(row, gain, level);
        }
        best
    }

    fn drop_before(&mut self, earliest: usize, live: &Range<i64>, level: Level) {
        while self.older.pop_if(|(from, _)| *from < earliest).is_some() {}
        if self.newer.first().is_none_or(|(from, _)| *from >= earliest) {
            return;
        }
        debug_assert!(self.older.is_empty());
        self.best_of_newer = KeyRow::empty();
        for (from, mut row) in self.newer.drain(..).rev().take_while(|(from, _)| *from >= earliest)
        {
            if let Some((_, later)) = self.older.last() {
                row.merge(later, live, level);
            }
            self.older.push((from, row));
        }
    }

    /// Applies `change` to every row, and forgets the rows that it empties. Changing the best of
    /// some rows must give the best of the changed rows.
    pub fn change_rows(&mut self, change: impl Fn(&mut KeyRow<L>)) {
        change(&mut self.best_of_newer);
        let survives = |(_, row): &mut (usize, KeyRow<L>)| {
            change(row);
            !row.is_empty()
        };
        self.waiting.retain_mut(survives);
        self.newer.retain_mut(survives);
        self.older.retain_mut(survives);
    }
}
