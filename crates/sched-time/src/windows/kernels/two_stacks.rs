//! A sliding maximum of values that are costly to merge, such as whole rows.
//!
//! **Idea.** A merge cannot be undone, so the entries in reach are a queue of two stacks. A new entry is
//! merged into one running maximum. When the oldest of those falls out of reach, they all move to the
//! other stack, each merged with the entries that came after it.
//!
//! **Invariant.** The top of `older` and `best_of_newer` together hold just the entries in reach.
//!
//! **Example.** With two rows in reach, `1 7` and `5 2` give `5 7`. When `3 0` arrives, `1 7` is dropped
//! and `older` becomes `3 0` under `5 2`.

use crate::windows::problem::rules::Rules;
use alloc::vec::Vec;
use core::mem::take;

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

/// The entries that have not yet moved to the older stack, in order, and how they merge.
pub(in crate::windows) trait Entries {
    /// The best of some entries. Its default is that of none.
    type Best: Default;
    type Error;

    /// `None` past the last entry.
    fn position(&self, index: usize) -> Option<usize>;
    fn merge_into(&mut self, best: &mut Self::Best, index: usize) -> Result<(), Self::Error>;
    /// The best of an entry, which is not needed again, and of `later`.
    fn merge_with(
        &mut self,
        index: usize,
        later: Option<&Self::Best>,
    ) -> Result<Self::Best, Self::Error>;
    fn forget_first(&mut self, count: usize);
    fn discard(&mut self, _: Self::Best) {}
}

#[derive(Clone)]
pub(in crate::windows) struct TwoStacks<B> {
    pub reach: Reach,
    /// Each is held with its position, and the oldest is on top.
    older: Vec<(usize, B)>,
    /// The best of the first `newer` entries, and of any that were forgotten since none can leave.
    best_of_newer: B,
    newer: usize,
}

impl<B: Default> TwoStacks<B> {
    pub fn new(reach: Reach) -> Self {
        Self { reach, older: Vec::new(), best_of_newer: B::default(), newer: 0 }
    }

    /// Two parts that hold the entries in reach of `position`, which never falls.
    #[inline]
    pub fn at<E: Entries<Best = B>>(
        &mut self,
        position: usize,
        entries: &mut E,
    ) -> Result<[Option<&B>; 2], E::Error> {
        let Reach { nearest, farthest } = self.reach;
        let earliest = farthest.map_or(0, |farthest| position.saturating_sub(farthest));
        while let Some((_, best)) = self.older.pop_if(|(from, _)| *from < earliest) {
            entries.discard(best);
        }
        let merged = self.newer;
        while entries.position(self.newer).is_some_and(|from| from + nearest <= position) {
            self.newer += 1;
        }
        if entries.position(0).is_some_and(|from| from < earliest) {
            self.move_to_older(earliest, entries)?;
        } else {
            for index in merged..self.newer {
                entries.merge_into(&mut self.best_of_newer, index)?;
            }
        }
        if farthest.is_none() {
            entries.forget_first(take(&mut self.newer));
        }
        Ok([self.older.last().map(|(_, best)| best), Some(&self.best_of_newer)])
    }

    fn move_to_older<E: Entries<Best = B>>(
        &mut self,
        earliest: usize,
        entries: &mut E,
    ) -> Result<(), E::Error> {
        debug_assert!(self.older.is_empty());
        entries.discard(take(&mut self.best_of_newer));
        for index in (0..self.newer).rev() {
            let Some(from) = entries.position(index).filter(|from| *from >= earliest) else {
                break;
            };
            let best = entries.merge_with(index, self.older.last().map(|(_, later)| later))?;
            self.older.push((from, best));
        }
        entries.forget_first(take(&mut self.newer));
        Ok(())
    }

    /// Every maximum that it holds.
    pub fn maxima_mut(&mut self) -> impl Iterator<Item = &mut B> {
        self.older.iter_mut().map(|(_, best)| best).chain([&mut self.best_of_newer])
    }
}
