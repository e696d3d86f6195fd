//! What the solvers maximise: a problem's numbers as integers, without their type.

use crate::saturating::{product, sum};
use crate::series::{Rates, Source};
use alloc::vec::Vec;

/// A blocked slot is not a case of its own: covering one costs more than any schedule can make up,
/// so an optimum that pays the penalty proves that no schedule avoids it.
pub(super) struct Earnings<'a> {
    pub source: &'a dyn Source,
    pub base_weight: i128,
    /// By the caller's activity, in the solver's direction; empty if no activity has one.
    pub profiles: Vec<Vec<i128>>,
    pub start_cost: i128,
    /// No free slot earns or loses more than this.
    pub per_slot: u128,
    /// No schedule on free slots earns or loses more than this, start costs included.
    pub per_schedule: u128,
    pub blocked_slots: u128,
}

impl Earnings<'_> {
    pub fn penalty(&self) -> i128 {
        2 * self.per_schedule as i128 + 1
    }

    /// The rates of an activity without a profile, times `factor`.
    pub fn rates(&self, factor: i128) -> Rates {
        Rates {
            weight: self.base_weight.wrapping_mul(factor),
            penalty: self.penalty().wrapping_mul(factor),
        }
    }

    /// A bound on the earnings of any so many slots, blocked ones included.
    pub fn over(&self, slots: usize) -> u128 {
        let slots = slots as u128;
        sum([
            product([self.per_slot, slots]),
            product([self.penalty() as u128, self.blocked_slots.min(slots)]),
        ])
    }

    /// The value of a schedule of `count` windows that earns `earned`, unless it paid a penalty.
    pub fn net(&self, earned: i128, count: usize) -> Option<i128> {
        Some(earned - self.start_cost * count as i128)
            .filter(|value| *value >= -(self.per_schedule as i128))
    }
}
