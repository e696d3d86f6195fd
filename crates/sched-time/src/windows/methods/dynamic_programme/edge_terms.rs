//! What a window earns, as a term for its start and a term for its end.

use crate::series::Rates;
use crate::windows::kernels::vectors::{RowLane, vectorised};
use crate::windows::problem::unchecked::Task;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;
use fearless_simd::Level;

pub(super) struct EdgeTerms<'a, L> {
    level: Level,
    prefix: Vec<L>,
    /// The terms for ends, if they differ from those for starts.
    leaving: Option<Vec<L>>,
    profiles: &'a [Vec<i128>],
    /// For profiles only: each slot's value, and the prefix sums of the bonuses and penalties alone.
    values: Vec<L>,
    penalties: Vec<L>,
}

/// Room for the terms of an activity with a profile.
pub(super) struct ProfileTerms<L> {
    zeros: Vec<L>,
    earned: Vec<L>,
}

impl<L> ProfileTerms<L> {
    pub fn new() -> Self {
        Self { zeros: Vec::new(), earned: Vec::new() }
    }
}

impl<'a, L: RowLane> EdgeTerms<'a, L> {
    /// The terms, times `factor`, for positions below `positions`. Slots past the series earn 0.
    pub fn new(
        earnings: &'a Earnings<'a>,
        slots: usize,
        positions: usize,
        factor: i128,
        level: Level,
    ) -> Self {
        Self::at(earnings.rates(factor), earnings, slots, positions, factor, level)
    }

    /// The same at other `rates`.
    pub fn at(
        rates: Rates,
        earnings: &'a Earnings<'a>,
        slots: usize,
        positions: usize,
        factor: i128,
        level: Level,
    ) -> Self {
        let prefix_sums = |rates: Rates| {
            let mut sums = Vec::<L>::with_capacity(positions.max(slots + 1));
            earnings.source.accumulate(0..slots, rates, &mut sums);
            sums.resize(positions.max(slots + 1), sums[slots]);
            sums
        };
        let mut values = Vec::new();
        let mut penalties = Vec::new();
        if !earnings.profiles.is_empty() {
            values = prefix_sums(Rates { weight: factor, bonus: 0, penalty: 0 })
                .windows(2)
                .map(|pair| pair[1].minus(pair[0]))
                .collect();
            penalties = prefix_sums(Rates { weight: 0, ..rates });
        }
        Self {
            level,
            prefix: prefix_sums(rates),
            leaving: None,
            profiles: &earnings.profiles,
            values,
            penalties,
        }
    }

    /// A window from `start` to `end` earns `leave[end] - enter[start]`.
    pub fn of_terms(enter: Vec<L>, leave: Vec<L>, level: Level) -> Self {
        let values = Vec::new();
        let penalties = Vec::new();
        Self { level, prefix: enter, leaving: Some(leave), profiles: &[], values, penalties }
    }

    /// Gives starts the terms of ends, and the reverse.
    pub fn swap_terms(&mut self) {
        if let Some(leaving) = &mut self.leaving {
            core::mem::swap(&mut self.prefix, leaving);
        }
    }

    /// The cells that these terms and those of one profile hold for each position.
    pub fn cells_per_position(earnings: &Earnings<'_>) -> u128 {
        if earnings.profiles.is_empty() { 1 } else { 5 }
    }

    /// `enter` and `leave`, `len` of each. A window of `task` from `start + i` to
    /// `start + task.min + j` earns `leave[j] - enter[i]`.
    #[inline]
    pub fn terms<'t>(
        &'t self,
        task: &Task,
        start: usize,
        len: usize,
        room: &'t mut ProfileTerms<L>,
    ) -> (&'t [L], &'t [L]) {
        let end = start + task.min;
        let Some(profile) = task.profile else {
            let leaving = self.leaving.as_ref().unwrap_or(&self.prefix);
            return (&self.prefix[start..][..len], &leaving[end..][..len]);
        };
        room.zeros.resize(len, L::zero());
        room.earned.resize(len, L::zero());
        self.correlate(&self.profiles[profile], start, &mut room.earned);
        (&room.zeros, &room.earned)
    }

    /// Writes what `weights` earn from each position on, beginning with `start`.
    #[inline(never)]
    fn correlate(&self, weights: &[i128], start: usize, earned: &mut [L]) {
        let before = &self.penalties[start..];
        let after = &self.penalties[start + weights.len()..];
        vectorised!(L, self.level, {
            for ((earned, after), before) in earned.iter_mut().zip(after).zip(before) {
                *earned = after.minus(*before);
            }
            for (offset, weight) in weights.iter().enumerate() {
                let weight = L::wrap(*weight);
                for (earned, value) in earned.iter_mut().zip(&self.values[start + offset..]) {
                    *earned = earned.plus(value.wrapping_mul(&weight));
                }
            }
        });
    }
}

/// The steps that one cell of `task` costs on top of the recurrence itself.
pub(super) fn profile_steps(task: &Task) -> usize {
    if task.profile.is_some() { task.min } else { 0 }
}
