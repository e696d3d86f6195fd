//! The maximum of the last few values of a stream, with no branch that depends on them.
//!
//! **Idea.** Van Herk's method. Cut the stream into blocks of `width`. The last `width` values are
//! the end of one block and the start of the next: a suffix maximum and a prefix maximum.
//!
//! **Invariant.** The first `filled` places hold this block's values, and `best_in_block` is their
//! maximum. Each later place holds the maximum of what came after it in the block before.
//!
//! **Example.** With width 3, the block `5 1 4` leaves the places `4 4`. Pushing 2, 3 and 0 then gives
//! max(2, 4), max(3, 4) and 3.

use crate::lane::Lane;
use alloc::{vec, vec::Vec};
use core::mem::replace;
use fearless_simd::{Level, dispatch};

pub(crate) trait Trailing<L> {
    /// Adds a value and returns the maximum of those still in view.
    fn push(&mut self, value: L) -> L;
}

/// Keeps every value in view.
pub(crate) struct Unbounded<L>(L);

impl<L: Lane> Unbounded<L> {
    pub fn new() -> Self {
        Self(L::UNREACHABLE)
    }

    /// As if `values` had been pushed.
    pub fn after(values: &[L], level: Level) -> Self {
        Self(dispatch!(level, _ => values.iter().copied().fold(L::UNREACHABLE, L::max)))
    }
}

impl<L: Lane> Trailing<L> for Unbounded<L> {
    #[inline(always)]
    fn push(&mut self, value: L) -> L {
        self.0 = self.0.max(value);
        self.0
    }
}

/// Keeps the last `width` values in view: the start of one block and the end of the block before.
pub(crate) struct Bounded<L> {
    /// The last value of a block has none after it, so it needs no place.
    places: Vec<L>,
    filled: usize,
    best_in_block: L,
}

impl<L: Lane> Bounded<L> {
    pub fn new(width: usize) -> Self {
        Self { places: vec![L::UNREACHABLE; width - 1], filled: 0, best_in_block: L::UNREACHABLE }
    }
}

impl<L: Lane> Trailing<L> for Bounded<L> {
    #[inline(always)]
    fn push(&mut self, value: L) -> L {
        self.best_in_block = self.best_in_block.max(value);
        if let Some(place) = self.places.get_mut(self.filled) {
            self.filled += 1;
            return self.best_in_block.max(replace(place, value));
        }
        let mut after = value;
        for place in self.places.iter_mut().rev() {
            after = after.larger(replace(place, after));
        }
        debug_assert_eq!(after.reached(), self.best_in_block.reached());
        self.filled = 0;
        replace(&mut self.best_in_block, L::UNREACHABLE)
    }
}
