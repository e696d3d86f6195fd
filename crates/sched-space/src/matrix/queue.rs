//! The union of a sliding window, where a union cannot be undone: a queue of two stacks.
//!
//! **Idea.** The window is cut at `middle`. Each column to the left knows the union from itself up
//! to there, and those to the right share one union. When the left side runs out, the middle moves
//! to the window's end, so each column is joined at most twice.
//!
//! **Invariant.** `older` and `newer` are the unions of the window's columns on each side of `middle`.
//!
//! **Example.** With {1}, {2} | {3}, the left side holds {1, 2} and {2}. A pop leaves {2} and {3}.

use alloc::{vec, vec::Vec};
use core::ops::Range;

pub(super) trait Union: Copy {
    const EMPTY: Self;

    fn union(&self, other: &Self) -> Self;
}

pub(super) struct Queue<T> {
    to_middle: Vec<T>,
    middle: usize,
    older: T,
    newer: T,
}

impl<T: Union> Queue<T> {
    pub fn new(cols: usize) -> Self {
        Self { to_middle: vec![T::EMPTY; cols + 1], middle: 0, older: T::EMPTY, newer: T::EMPTY }
    }

    /// Makes the window `at..at`.
    #[inline(always)]
    pub fn begin(&mut self, at: usize) {
        (self.middle, self.older, self.newer) = (at, T::EMPTY, T::EMPTY);
        self.to_middle[at] = T::EMPTY;
    }

    #[inline(always)]
    pub fn push_left(&mut self, columns: &[T], col: usize) {
        debug_assert!(col < self.middle);
        self.older = self.older.union(&columns[col]);
        self.to_middle[col] = self.older;
    }

    #[inline(always)]
    pub fn push_right(&mut self, columns: &[T], col: usize) {
        self.newer = self.newer.union(&columns[col]);
    }

    /// Takes the first column out of `window`.
    #[inline(always)]
    pub fn pop(&mut self, columns: &[T], window: Range<usize>) {
        if window.start >= self.middle {
            self.begin(window.end);
            for col in (window.start + 1..window.end).rev() {
                self.push_left(columns, col);
            }
        }
        self.older = self.to_middle[window.start + 1];
    }

    #[inline(always)]
    pub fn all(&self) -> T {
        self.older.union(&self.newer)
    }
}
