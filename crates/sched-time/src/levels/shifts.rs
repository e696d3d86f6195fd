//! The kernel: the maximum of shifted copies of a row.
//!
//! **Idea.** Choosing a level moves every sum by the same amount and earns the same gain. So the row
//! before a slot is the row after it, shifted and raised once for each level, and the best of those.
//! A block of cells stays in registers while all the levels pass.
//!
//! **Invariant.** The row is padded with what lies beyond its ends, so no shift needs a special case.
//!
//! **Example.** After a slot, the sums 2 and 3 are worth 10 and 20. Level 1 gains 5, and level 2
//! gains 1. Before the slot, sum 1 is then worth the larger of 5 + 10 and 1 + 20.

use super::bands::Band;
use crate::lane::Lane;
use alloc::vec::Vec;

/// Enough cells to keep the vector units busy, and few enough for the 16 registers of AVX2.
const WIDE_BLOCK: usize = 32;
/// For rows that are shorter than that.
const NARROW_BLOCK: usize = 8;

/// Some levels of one slot, ready to be applied to the rows of many states.
pub(super) struct Shifts<L> {
    /// Where each level's copy starts, counted from the row's first cell, and what it gains.
    terms: Vec<(isize, L)>,
    cells_below: usize,
    cells_above: usize,
    is_open_below: bool,
    is_open_above: bool,
    padded: Vec<L>,
}

impl<L: Lane> Shifts<L> {
    /// The padding on each side is at most a row.
    pub const ROWS_HELD: usize = 3;

    pub fn new(levels: usize, widest: usize) -> Self {
        Self {
            terms: Vec::with_capacity(levels),
            cells_below: 0,
            cells_above: 0,
            is_open_below: false,
            is_open_above: false,
            padded: Vec::with_capacity(Self::ROWS_HELD * widest),
        }
    }

    /// Takes the levels, each with its gain, of a slot between the bands `before` and `after`.
    pub fn prepare(&mut self, levels: impl Iterator<Item = (i128, L)>, before: Band, after: Band) {
        // A copy that starts further out would hold only padding too.
        let (leftmost, rightmost) = (-(before.width() as i128), after.width() as i128);
        let start =
            |level: i128| (before.sums.low + level - after.sums.low).clamp(leftmost, rightmost);
        self.terms.clear();
        self.terms.extend(levels.map(|(level, gain)| (start(level) as isize, gain)));
        let starts = self.terms.iter().map(|(start, _)| *start);
        self.cells_below = starts.clone().fold(0, isize::min).unsigned_abs();
        let end = starts.fold(0, isize::max).unsigned_abs() + before.width();
        self.cells_above = end.saturating_sub(after.width());
        (self.is_open_below, self.is_open_above) = (after.is_open_below, after.is_open_above);
    }

    /// Fills the row `before` the slot from the row `after` it.
    #[inline(always)]
    pub fn apply(&mut self, after: &[L], before: &mut [L]) {
        let below = if self.is_open_below { after[0] } else { L::UNREACHABLE };
        let above = if self.is_open_above { after[after.len() - 1] } else { L::UNREACHABLE };
        self.padded.clear();
        self.padded.resize(self.cells_below, below);
        self.padded.extend_from_slice(after);
        self.padded.resize(self.padded.len() + self.cells_above, above);
        match before.len() {
            WIDE_BLOCK.. => self.in_blocks::<WIDE_BLOCK>(before),
            NARROW_BLOCK.. => self.in_blocks::<NARROW_BLOCK>(before),
            _ => self.in_blocks::<1>(before),
        }
    }

    #[inline(always)]
    fn in_blocks<const CELLS: usize>(&self, row: &mut [L]) {
        for block in 0..row.len().div_ceil(CELLS) {
            // The last block overlaps the one before, so that it is whole.
            let first = (block * CELLS).min(row.len() - CELLS);
            let mut best = [L::UNREACHABLE; CELLS];
            for &(start, gain) in &self.terms {
                let from = (self.cells_below + first).wrapping_add_signed(start);
                let copy = &self.padded[from..][..CELLS];
                for cell in 0..CELLS {
                    best[cell] = best[cell].max(copy[cell].plus(gain));
                }
            }
            row[first..][..CELLS].copy_from_slice(&best);
        }
    }
}
