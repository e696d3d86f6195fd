//! The algorithms of Andreica, Andreica and Andreica, with their errata mended.
//!
//! They are written to be fast within the paper's method: flat arrays, no allocation in inner loops,
//! a fast hasher. Apart from [`lexmin`], they find the value only. They trust their input, and sums
//! must stay well within `i64`.

pub mod anchored;
pub mod lexmin;
pub mod matrix;
pub mod pack;
pub mod polygon;
pub mod windows;

/// The paper's minus infinity.
pub(crate) const NEVER: i64 = i64::MIN / 2;

pub(crate) fn reached(sum: i64) -> Option<i64> {
    (sum > NEVER / 2).then_some(sum)
}

pub(crate) fn partial_sums(values: &[i64]) -> Vec<i64> {
    let mut sums = Vec::with_capacity(values.len() + 1);
    let mut sum = 0;
    sums.push(sum);
    sums.extend(values.iter().map(|value| {
        sum += value;
        sum
    }));
    sums
}

/// The paper's deque of (value, moment), on a ring that is never full.
pub(crate) struct Deque {
    ring: Vec<(i64, usize)>,
    mask: usize,
    head: usize,
    tail: usize,
}

impl Deque {
    pub fn new(capacity: usize) -> Self {
        let len = (capacity + 2).next_power_of_two();
        Self { ring: vec![(0, 0); len], mask: len - 1, head: 0, tail: 0 }
    }

    pub fn clear(&mut self) {
        self.head = self.tail;
    }

    #[inline(always)]
    pub fn insert(&mut self, value: i64, moment: usize) {
        while self.tail > self.head && self.ring[(self.tail - 1) & self.mask].0 <= value {
            self.tail -= 1;
        }
        self.ring[self.tail & self.mask] = (value, moment);
        self.tail += 1;
    }

    /// The best value from `moment` on.
    #[inline(always)]
    pub fn best_since(&mut self, moment: usize) -> i64 {
        while self.head < self.tail && self.ring[self.head & self.mask].1 < moment {
            self.head += 1;
        }
        if self.head < self.tail { self.ring[self.head & self.mask].0 } else { NEVER }
    }
}
