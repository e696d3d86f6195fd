//! The sliding maximum down the columns of a tile.
//!
//! **Idea.** Van Herk's method, as in [`crate::trailing`], with a row in place of each value. The
//! columns do not interact, so every pass is a plain vector loop.
//!
//! **Invariant.** `best_in_block` holds the maxima of the first `filled` rows of `block`. The later
//! rows hold suffix maxima of the block before, so they never rise down a column.
//!
//! **Example.** With two rows in view, `1 7`, `5 2` and `3 0` give `1 7`, `5 7` and `5 2`.

use super::steps::{Term, set_unreachable};
use super::vectors::{RowLane, vectorised};
use fearless_simd::Level;
use sched_core::support::Aligned;

pub(in crate::windows) struct ColumnMax<L> {
    /// Below `filled`, this block's rows; from there on, suffix maxima of the block before.
    block: Aligned<L>,
    best_in_block: Aligned<L>,
    tile: usize,
    level: Level,
    /// The rows in view, or `None` for all.
    height: Option<usize>,
    filled: usize,
    has_older_block: bool,
}

impl<L: RowLane> ColumnMax<L> {
    pub fn new(longest_span: usize, tile: usize, level: Level) -> Self {
        let block = Aligned::new((longest_span + 1) * tile, L::zero());
        let best_in_block = Aligned::new(tile, L::zero());
        Self { block, best_in_block, tile, level, height: None, filled: 0, has_older_block: false }
    }

    /// Forgets all rows, and keeps the last `span + 1` in view from now on.
    pub fn restart(&mut self, span: Option<usize>) {
        self.height = span.map(|span| span + 1);
        self.filled = 0;
        self.has_older_block = false;
        set_unreachable(self.level, &mut self.best_in_block);
    }

    /// The place to write the next row before [`push`](Self::push).
    pub fn next_row(&mut self) -> &mut [L] {
        if self.height == Some(self.filled) {
            self.close_block();
        }
        &mut self.block[self.filled * self.tile..][..self.tile]
    }

    /// Takes in the next row, and writes the maxima plus `term` to `out`.
    #[inline(always)]
    pub fn push(&mut self, Term { prefix, base }: Term<'_, L>, out: &mut [L]) {
        let newest = self.filled;
        self.filled += usize::from(self.height.is_some());
        let oldest = if self.has_older_block && self.height != Some(self.filled) {
            self.filled
        } else {
            newest
        };
        let newest = &self.block[newest * self.tile..];
        let oldest = &self.block[oldest * self.tile..];
        let bests = &mut self.best_in_block[..];
        vectorised!(L, self.level, {
            let cells = out.iter_mut().zip(bests).zip(newest).zip(oldest).zip(prefix);
            for ((((out, best), newest), oldest), prefix) in cells {
                *best = L::max(*best, *newest);
                *out = L::max(*best, *oldest).plus(prefix.minus(base));
            }
        });
    }

    #[inline(never)]
    fn close_block(&mut self) {
        // Row 0 is overwritten before it would be read.
        let block = &mut self.block[..self.filled * self.tile];
        let tile = self.tile;
        vectorised!(
            L,
            self.level,
            for row in (2..self.filled).rev() {
                let (above, below) = block[(row - 1) * tile..].split_at_mut(tile);
                for (above, below) in above.iter_mut().zip(below) {
                    *above = L::max(*above, *below);
                }
            }
        );
        debug_assert!(block.iter().step_by(tile).skip(1).rev().is_sorted());
        self.filled = 0;
        self.has_older_block = true;
        set_unreachable(self.level, &mut self.best_in_block);
    }
}
