//! The best value of a queue, as values arrive and expire: the monotone deque.
//!
//! **Idea.** A value that a newer one beats can never be the best again, since it expires first.
//! So each arrival drops the values that it beats, and the best is the oldest of those left.
//!
//! **Invariant.** The candidates are the unexpired values that no newer one beats, oldest first.
//! None beats the one before it, and the newest value is the last.
//!
//! **Example.** For the minimum, pushing 7, 3, 5, 3 leaves `[7]`, `[3]`, `[3, 5]` and `[3, 3]`.
//! When the first 3 expires, the second takes over.

use crate::{Max, Min, Order};
use alloc::collections::VecDeque;
use core::marker::PhantomData;

/// A queue that knows its best value. Among equal values the **oldest** wins.
///
/// Values are numbered from 0 as they arrive. Each operation takes amortised O(1) time, and the
/// deque holds only the values that may still become the best. The order must be total: with NaN
/// in it, [`best`](Self::best) is some value that has not expired.
///
/// For a fixed width over a whole slice, [`sliding_max`](crate::sliding_max) is several times faster.
///
/// ```
/// use sched_core::MinDeque;
///
/// let mut cheapest = MinDeque::new();
/// for price in [7, 3, 5, 3] {
///     cheapest.push(price);
/// }
/// assert_eq!(cheapest.best(), Some((1, &3)));
/// cheapest.expire_before(2);
/// assert_eq!(cheapest.best(), Some((3, &3)));
/// ```
#[derive(Clone, Debug)]
pub struct MonotoneDeque<T, O> {
    candidates: VecDeque<(usize, T)>,
    pushed: usize,
    expired: usize,
    order: PhantomData<O>,
}

/// A [`MonotoneDeque`] that knows its largest value.
pub type MaxDeque<T> = MonotoneDeque<T, Max>;
/// A [`MonotoneDeque`] that knows its smallest value.
pub type MinDeque<T> = MonotoneDeque<T, Min>;

impl<T: PartialOrd, O: Order> MonotoneDeque<T, O> {
    /// An empty deque.
    pub const fn new() -> Self {
        Self { candidates: VecDeque::new(), pushed: 0, expired: 0, order: PhantomData }
    }

    /// Adds a value and returns its number.
    #[inline]
    pub fn push(&mut self, value: T) -> usize {
        while self.candidates.back().is_some_and(|(_, last)| O::beats(&value, last)) {
            self.candidates.pop_back();
        }
        let index = self.pushed;
        self.candidates.push_back((index, value));
        self.pushed += 1;
        debug_assert!(self.ends_are_sound());
        index
    }

    /// Forgets the values pushed so far whose number is below `index`.
    #[inline]
    pub fn expire_before(&mut self, index: usize) {
        while self.candidates.front().is_some_and(|(first, _)| *first < index) {
            self.candidates.pop_front();
        }
        self.expired = index.min(self.pushed).max(self.expired);
        debug_assert!(self.ends_are_sound());
    }

    /// The best value that has not expired, after its number.
    #[inline]
    pub fn best(&self) -> Option<(usize, &T)> {
        self.candidates.front().map(|(index, value)| (*index, value))
    }

    /// Forgets every value and numbers from 0 again, keeping the memory.
    pub fn clear(&mut self) {
        self.candidates.clear();
        (self.pushed, self.expired) = (0, 0);
    }

    /// The number of values that have not expired, whether or not they may still become the best.
    pub fn len(&self) -> usize {
        self.pushed - self.expired
    }

    /// Whether every value has expired, so that there is no [`best`](Self::best).
    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    /// The invariant at the two ends, which are all that an operation changes.
    fn ends_are_sound(&self) -> bool {
        let mut newest_first = self.candidates.iter().rev();
        let Some((newest, value)) = newest_first.next() else { return self.expired == self.pushed };
        newest + 1 == self.pushed
            && self.candidates[0].0 >= self.expired
            && newest_first.next().is_none_or(|(_, before)| !O::beats(value, before))
    }
}

impl<T: PartialOrd, O: Order> Default for MonotoneDeque<T, O> {
    fn default() -> Self {
        Self::new()
    }
}
