//! A sum and a count of windows in one integer, so that a plain maximum applies the tie rule.

use sched_core::support::bit_length;

/// Packs a sum and a count into one key: `sum * 2^bits - count`. The largest key has the best sum
/// and, among equals, the fewest windows.
#[derive(Clone, Copy)]
pub(in crate::windows) struct CountKey {
    bits: u32,
}

impl CountKey {
    pub fn for_counts_up_to(most: usize) -> Self {
        Self { bits: bit_length(most as u128) }
    }

    pub fn factor(self) -> i128 {
        1 << self.bits
    }

    pub fn pack(self, sum: i128, count: usize) -> i128 {
        sum * self.factor() - count as i128
    }

    pub fn unpack(self, key: i128) -> (i128, usize) {
        let count = -key & (self.factor() - 1);
        ((key + count) >> self.bits, count as usize)
    }
}
