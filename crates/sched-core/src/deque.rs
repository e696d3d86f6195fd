//! The best value of a queue, as values arrive and expire.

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
    order: PhantomData<O>,
}

/// A [`MonotoneDeque`] that knows its largest value.
pub type MaxDeque<T> = MonotoneDeque<T, Max>;
/// A [`MonotoneDeque`] that knows its smallest value.
pub type MinDeque<T> = MonotoneDeque<T, Min>;

impl<T: PartialOrd, O: Order> MonotoneDeque<T, O> {
    /// An empty deque.
    pub const fn new() -> Self {
        Self { candidates: VecDeque::new(), pushed: 0, order: PhantomData }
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
        index
    }

    /// Forgets the values pushed so far whose number is below `index`.
    #[inline]
    pub fn expire_before(&mut self, index: usize) {
        while self.candidates.front().is_some_and(|(first, _)| *first < index) {
            self.candidates.pop_front();
        }
    }

    /// The best value that has not expired, after its number.
    #[inline]
    pub fn best(&self) -> Option<(usize, &T)> {
        self.candidates.front().map(|(index, value)| (*index, value))
    }

    /// Forgets every value and numbers from 0 again, keeping the memory.
    pub fn clear(&mut self) {
        self.candidates.clear();
        self.pushed = 0;
    }
}

impl<T: PartialOrd, O: Order> Default for MonotoneDeque<T, O> {
    fn default() -> Self {
        Self::new()
    }
}
