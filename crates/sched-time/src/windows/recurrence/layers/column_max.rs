//! The sliding maximum down the columns of a tile: `trailing::Bounded`, a row at a time.

use crate::lane::Lane;
use crate::windows::recurrence::steps::Term;
use sched_core::support::Aligned;

pub(super) struct ColumnMax<L> {
    /// Below `filled`, this block's rows; from there on, suffix maxima of the block before.
    block: Aligned<L>,
    best_in_block: Aligned<L>,
    tile: usize,
    /// The rows in view, or `None` for all.
    height: Option<usize>,
    filled: usize,
    has_older_block: bool,
}

impl<L: Lane> ColumnMax<L> {
    pub fn new(longest_span: usize, tile: usize) -> Self {
        let (block, best_in_block) =
            (Aligned::new((longest_span + 1) * tile, L::zero()), Aligned::new(tile, L::zero()));
        Self { block, best_in_block, tile, height: None, filled: 0, has_older_block: false }
    }

    /// Forgets all rows, and keeps the last `span + 1` in view from now on.
    #[inline(always)]
    pub fn restart(&mut self, span: Option<usize>) {
        (self.height, self.filled, self.has_older_block) = (span.map(|span| span + 1), 0, false);
        self.best_in_block.fill(L::UNREACHABLE);
    }

    /// The place to write the next row before [`push`](Self::push).
    #[inline(always)]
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
        let rows = self.block[newest * self.tile..].iter().zip(&self.block[oldest * self.tile..]);
        for (((out, best), (newest, oldest)), prefix) in
            out.iter_mut().zip(self.best_in_block.iter_mut()).zip(rows).zip(prefix)
        {
            *best = L::max(*best, *newest);
            *out = L::max(*best, *oldest).plus(prefix.minus(base));
        }
    }

    #[inline(always)]
    fn close_block(&mut self) {
        // Row 0 is overwritten before it would be read.
        for row in (2..self.filled).rev() {
            let (above, below) = self.block[(row - 1) * self.tile..].split_at_mut(self.tile);
            for (above, below) in above.iter_mut().zip(below) {
                *above = L::max(*above, *below);
            }
        }
        (self.filled, self.has_older_block) = (0, true);
        self.best_in_block.fill(L::UNREACHABLE);
    }
}
