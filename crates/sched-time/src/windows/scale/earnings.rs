//! What the solvers maximise: a problem's numbers as integers, without their type.

use crate::margins::Magnitudes;
use crate::series::{Rates, Source};
use alloc::vec::Vec;
use core::ops::Range;

/// A blocked slot is not a case of its own: covering one costs more than any schedule can make up,
/// so an optimum that pays the penalty proves that no schedule avoids it.
#[derive(Clone)]
pub(in crate::windows) struct Earnings<'a> {
    pub source: &'a dyn Source,
    pub base_weight: i128,
    /// By the caller's activity, in the solver's direction; empty if no activity has one.
    pub profiles: Vec<Vec<i128>>,
    pub start_cost: i128,
    /// What each free slot earns on top of its value. With [`Cover::Most`](crate::windows::Cover::Most) it
    /// outweighs any difference in value, and otherwise it is 0.
    pub bonus: i128,
    pub magnitudes: Magnitudes,
}

impl Earnings<'_> {
    /// The rates of an activity without a profile, times `factor`.
    pub fn rates(&self, factor: i128) -> Rates {
        let penalty = self.magnitudes.penalty();
        Rates { weight: self.base_weight, bonus: self.bonus, penalty }.times(factor)
    }

    /// A schedule's value, from what it earns with the bonuses. Values lie within half a bonus of 0.
    pub fn without_bonus(&self, earned: i128) -> i128 {
        let half = self.bonus / 2;
        (earned + half).checked_rem_euclid(self.bonus).map_or(earned, |rest| rest - half)
    }

    /// The value of a schedule of `count` windows that earns `earned`, unless it paid a penalty.
    pub fn net(&self, earned: i128, count: usize) -> Option<i128> {
        Some(earned - self.start_cost * count as i128)
            .filter(|value| self.magnitudes.is_unpenalised(*value))
    }
}

/// An optimum in the solver's sign, units and direction.
pub(in crate::windows) struct Best {
    pub value: i128,
    /// The last task's window first.
    pub traced: Vec<Range<usize>>,
}
