//! The sizes with which a schedule can reach one edge, and a bound on what each has earned.
//!
//! **Idea.** Only values a little above some floor matter. So a size holds just its *spare*, the
//! height above that floor, in 32 bits. A set of sizes is a row of spares for each number of windows.
//! One more window moves all sizes and values alike, which changes three numbers and no spare.
//!
//! **Invariant.** Rounding goes up. A size with the spare `s` has earned at most `floor + (s - 1) * unit`,
//! and less than `floor` if `s` is 0 or the size is not held.
//!
//! **Example.** With a unit of 1, the values 9, 5 and 7 over the floor 5 are `5 1 3`. Over the floor 7
//! they are `3 0 1`, and over 8 only the `2` of the first is left.

use super::problem::{Multipliers, SizeRange};
use super::spending::{Spending, Stop};
use crate::lane::Lane;
use alloc::vec::Vec;
use core::ops::Range;
use smallvec::SmallVec;

/// The step in which spares are counted, a power of two.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    bits: u32,
}

impl Unit {
    /// The finest in which `slack` is below 2³⁰. Rounding may add as much again.
    pub fn for_slack(slack: i128) -> Self {
        Self { bits: slack.max(1).ilog2().saturating_sub(i32::BITS - 3) }
    }

    fn count(self, amount: i128) -> i32 {
        (amount >> self.bits).try_into().unwrap_or(i32::MAX)
    }
}

#[derive(Default)]
pub(super) struct Sizes {
    pub floor: i128,
    /// The windows of the first row.
    windows: usize,
    /// Added to the slots of every row.
    slots: isize,
    rows: Vec<CountRow>,
    spares: Vec<i32>,
    most_spare: i32,
    /// What was asked for to hold these.
    bytes: u128,
}

struct CountRow {
    first_slots: isize,
    spares: Range<usize>,
}

impl Sizes {
    /// The empty schedule, which is worth 0.
    pub fn of_nothing(floor: i128, unit: Unit) -> Self {
        debug_assert!(floor <= 0);
        let spare = 1 - unit.count(floor);
        let rows = alloc::vec![CountRow { first_slots: 0, spares: 0..1 }];
        Self { floor, rows, spares: alloc::vec![spare], most_spare: spare, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.most_spare == 0
    }

    /// Frees the sizes that a [`union`](Self::union) made.
    pub fn discard(self, spending: &mut Spending<'_>) {
        spending.give_back(self.bytes);
    }

    /// Adds to every value and size.
    pub fn add(&mut self, value: i128, windows: usize, slots: isize) {
        self.floor += value;
        self.windows += windows;
        self.slots += slots;
    }

    /// The slots of a row's first size, and its spares.
    fn row(&self, windows: usize) -> Option<(isize, &[i32])> {
        let row = self.rows.get(windows.checked_sub(self.windows)?)?;
        Some((self.slots + row.first_slots, &self.spares[row.spares.clone()]))
    }

    /// The best of `parts` for each size that has up to `most_windows`, has `slots`, and reaches
    /// `floor`. No part has a higher floor.
    pub fn union(
        parts: &[Option<&Self>],
        floor: i128,
        unit: Unit,
        most_windows: usize,
        slots: Range<isize>,
        spending: &mut Spending<'_>,
    ) -> Result<Self, Stop> {
        let parts: SmallVec<[(&Self, i32); 3]> =
            (parts.iter().flatten().filter(|part| !part.is_empty()))
                .map(|part| (*part, unit.count(floor - part.floor)))
                .filter(|(part, lost)| part.most_spare > *lost)
                .collect();
        debug_assert!(parts.iter().all(|(_, lost)| *lost >= 0));
        let first = parts.iter().map(|(part, _)| part.windows).min().unwrap_or(0);
        let until = parts.iter().map(|(part, _)| part.windows + part.rows.len()).max().unwrap_or(0);
        let mut union = Self { floor, windows: first, ..Self::default() };
        // The rows are laid out first, so that the spares take no more memory than they need.
        let mut pieces = SmallVec::<[_; 32]>::new();
        let mut cells: usize = 0;
        for windows in first..until.min(most_windows.saturating_add(1)) {
            let kept: SmallVec<[_; 3]> = (parts.iter())
                .filter_map(|(part, lost)| {
                    let (first_slots, spares) = within(part.row(windows)?, &slots);
                    let from = spares.iter().position(|spare| spare > lost)?;
                    let last = spares.iter().rposition(|spare| spare > lost)?;
                    Some((first_slots + from as isize, &spares[from..=last], *lost))
                })
                .collect();
            if kept.is_empty() && cells == 0 {
                union.windows += 1;
                continue;
            }
            let first_slots = kept.iter().map(|(first, ..)| *first).min().unwrap_or(0);
            let start = cells;
            for (first, spares, lost) in kept {
                let place = start.saturating_add(first.abs_diff(first_slots));
                cells = cells.max(place.saturating_add(spares.len()));
                pieces.push((place, spares, lost));
            }
            union.rows.push(CountRow { first_slots, spares: start..cells });
        }
        while union.rows.pop_if(|row| row.spares.is_empty()).is_some() {}
        // Their place in a list counts thrice, since that may be half empty and is copied as it grows.
        let lists = 3 * size_of::<(usize, Self)>() + size_of::<CountRow>() * union.rows.capacity();
        let capacity = reusable_capacity(cells);
        union.bytes = lists as u128 + size_of::<i32>() as u128 * capacity as u128;
        // Setting up a row takes about as long as a dozen spares.
        spending.ask(cells as u64 + 12 * (union.rows.len() as u64 + 1), union.bytes)?;
        union.spares.reserve_exact(capacity);
        union.spares.resize(cells, 0);
        for (place, spares, lost) in pieces {
            for (best, spare) in union.spares[place..].iter_mut().zip(spares) {
                *best = (*best).max(spare - lost);
                union.most_spare = union.most_spare.max(*best);
            }
        }
        Ok(union)
    }

    /// The most that a size which `rest` allows has earned, with its multipliers given back. If windows
    /// are not `counted`, all are in row 0.
    pub fn most(
        &self,
        rest: SizeRange,
        multipliers: Multipliers,
        counted: bool,
        unit: Unit,
    ) -> i128 {
        let slots = rest.least.slots as isize..rest.most.slots as isize + 1;
        let mut most = i128::UNREACHABLE;
        for row in self.windows..self.windows + self.rows.len() {
            let windows = if counted { row } else { rest.most_charged(multipliers).windows };
            let Some(row) = self
                .row(row)
                .filter(|_| (rest.least.windows..=rest.most.windows).contains(&windows))
            else {
                continue;
            };
            let (first_slots, spares) = within(row, &slots);
            let base = self.floor + multipliers.window * windows as i128;
            for (spare, slots) in spares.iter().zip(first_slots..).filter(|(spare, _)| **spare > 0)
            {
                most = most.max(
                    base + (i128::from(spare - 1) << unit.bits) + multipliers.slot * slots as i128,
                );
            }
        }
        most
    }
}

/// Rounds up by at most a sixteenth, to one of a few sizes. Each union is mostly a little larger than the
/// one that it replaces. At their exact sizes, it would not fit the hole which that leaves in the heap,
/// and the holes would take half as much memory again.
fn reusable_capacity(cells: usize) -> usize {
    let step = 1 << cells.max(16).ilog2() >> 4;
    cells.checked_next_multiple_of(step).unwrap_or(cells)
}

/// The part of a row that has so many `slots`.
fn within<'a>((first, spares): (isize, &'a [i32]), slots: &Range<isize>) -> (isize, &'a [i32]) {
    let index = |slots: isize| slots.saturating_sub(first).clamp(0, spares.len() as isize) as usize;
    let from = index(slots.start);
    (first + from as isize, &spares[from..index(slots.end).max(from)])
}
