//! A row of keys at one position. Each cell stands for something that a schedule has used so far, such
//! as a number of covered slots.

use super::vectors::{RowLane, vectorised};
use core::ops::Range;
use fearless_simd::Level;
use smallvec::SmallVec;

/// A run of cells. All cells outside it are unreachable.
#[derive(Clone)]
pub(in crate::windows) struct KeyRow<L> {
    /// The number of the first cell.
    first: i64,
    /// A span without bounds has one cell, which needs no allocation.
    cells: SmallVec<[L; 1]>,
}

impl<L> Default for KeyRow<L> {
    fn default() -> Self {
        Self { first: 0, cells: SmallVec::new() }
    }
}

impl<L: RowLane> KeyRow<L> {
    /// The schedule without windows, before the first slot.
    pub fn of_no_windows() -> Self {
        Self { first: 0, cells: SmallVec::from_buf([L::zero()]) }
    }

    pub fn unreachable(range: Range<i64>) -> Self {
        let len = (range.end - range.start).max(0) as usize;
        Self { first: range.start, cells: SmallVec::from_elem(L::UNREACHABLE, len) }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn range(&self) -> Range<i64> {
        self.first..self.first + self.cells.len() as i64
    }

    /// Each cell's number and key.
    pub fn cells(&self) -> impl Iterator<Item = (i64, L)> {
        self.range().zip(self.cells.iter().copied())
    }

    pub fn keys_mut(&mut self) -> &mut [L] {
        &mut self.cells
    }

    /// Adds `change` to the number of each cell.
    pub fn renumber(&mut self, change: i64) {
        self.first += change;
    }

    /// Raises each cell to the same cell of `other` plus `gain`, where that is higher.
    pub fn improve(&mut self, other: &Self, gain: L, level: Level) {
        let first = self.first.max(other.first);
        let end = self.range().end.min(other.range().end);
        if first >= end {
            return;
        }
        let cells = &mut self.cells[(first - self.first) as usize..(end - self.first) as usize];
        let others = &other.cells[(first - other.first) as usize..];
        match cells {
            [cell] => *cell = L::max(*cell, others[0].plus(gain)),
            _ => improve_cells(cells, others, gain, level),
        }
    }

    /// Becomes the better of itself and `other` in each of the `live` cells, and drops the rest.
    pub fn merge(&mut self, other: &Self, live: &Range<i64>, level: Level) {
        if self.range() != *live {
            let before = core::mem::replace(self, Self::unreachable(live.clone()));
            self.improve(&before, L::zero(), level);
        }
        self.improve(other, L::zero(), level);
    }
}

#[inline(never)]
fn improve_cells<L: RowLane>(cells: &mut [L], others: &[L], gain: L, level: Level) {
    vectorised!(
        L,
        level,
        for (cell, other) in cells.iter_mut().zip(others) {
            *cell = L::max(*cell, other.plus(gain));
        }
    );
}
