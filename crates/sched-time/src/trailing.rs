//! The maximum of the last few values of a stream, with no branch that depends on them.
//!
//! **Idea.** Van Herk's method. Cut the stream into blocks of `width`. The last `width` values are
//! the end of one block and the start of the next: a suffix maximum and a prefix maximum.
//!
//! **Invariant.** `best_in_block` is the maximum of `block[..filled]`, and `block[filled..]` holds
//! the suffix maxima of the block before.
//!
//! **Example.** With width 3, the block `5 1 4` becomes `5 4 4`. Pushing 2, 3 and 0 then gives
//! max(2, 4), max(3, 4) and 3.

use crate::lane::Lane;
use alloc::{vec, vec::Vec};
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
    /// Below `filled`, this block's values; from there on, suffix maxima of the block before.
    block: Vec<L>,
    filled: usize,
    best_in_block: L,
}

impl<L: Lane> Bounded<L> {
    pub fn new(width: usize) -> Self {
        Self { block: vec![L::UNREACHABLE; width], filled: 0, best_in_block: L::UNREACHABLE }
    }
}

impl<L: Lane> Trailing<L> for Bounded<L> {
    #[inline(always)]
    fn push(&mut self, value: L) -> L {
        self.block[self.filled] = value;
        self.filled += 1;
        self.best_in_block = self.best_in_block.max(value);
        if let Some(older) = self.block.get(self.filled) {
            return self.best_in_block.max(*older);
        }
        let mut suffix = Unbounded::new();
        for value in self.block.iter_mut().rev() {
            *value = suffix.push(*value);
        }
        debug_assert_eq!(self.block[0], self.best_in_block);
        self.filled = 0;
        core::mem::replace(&mut self.best_in_block, L::UNREACHABLE)
    }
}
