//! The best schedule of any count at one multiplier, and the way back through it.
//!
//! The pass is that of [`AnyCount`]. Keys hold the count below the value, so its maximum also has the
//! fewest windows.

use crate::lane::Lane;
use crate::windows::kernels::any_count::AnyCount;
use crate::windows::problem::rules::{Rules, Widths};
use crate::windows::scale::count_key::CountKey;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter};

/// All sums here are keys of `count_key`.
pub(super) struct Pass<'a, L> {
    rules: &'a Rules,
    count_key: CountKey,
    prefix: Vec<L>,
    /// The rows of [`AnyCount`].
    ends: Vec<L>,
    starts: Vec<L>,
}

impl<'a, L: Lane> Pass<'a, L> {
    pub fn new(rules: &'a Rules, prefix: Vec<L>, count_key: CountKey) -> Self {
        let row = || vec![L::zero(); prefix.len()];
        Self { rules, count_key, ends: row(), starts: row(), prefix }
    }

    pub fn prefix(&self) -> &[L] {
        &self.prefix
    }

    /// The memory of the trailing windows, if any is bounded.
    pub fn window_cells(rules: &Rules) -> Option<u128> {
        let Widths { gaps, lengths } = rules.widths();
        [gaps, lengths].into_iter().flatten().map(|width| width as u128).reduce(|a, b| a + b)
    }

    /// The best value net of multipliers, and the fewest windows that reach it.
    pub fn run(&mut self, multiplier: i128, meter: &Meter<'_>) -> Result<(i128, usize), Halt> {
        let charge = L::wrap(-self.count_key.pack(-multiplier, 1));
        let rows = AnyCount {
            rules: self.rules,
            prefix: |positions: Range<usize>| self.prefix[positions].iter().copied(),
            charge,
            starts: &mut self.starts,
            ends: &mut self.ends,
        };
        let last_gap = rows.fill(|positions| meter.advance(positions as u64))?;
        debug_assert!(self.is_best_end(self.rules.slots, charge));
        let best = match self.rules.borders.last_gap {
            None => last_gap,
            Some(_) => self.ends[self.rules.earliest_finish()..]
                .iter()
                .copied()
                .fold(L::UNREACHABLE, L::max),
        };
        Ok(self.count_key.unpack(best.widen()))
    }

    /// The invariant at one position, by the plain definition.
    fn is_best_end(&self, end: usize, charge: L) -> bool {
        let task = self.rules.task(0);
        let Some(latest) =
            end.checked_sub(task.min).filter(|_| end >= self.rules.borders.first_end)
        else {
            return true;
        };
        let starts = &self.starts[end.saturating_sub(task.max)..=latest];
        let best = starts.iter().copied().fold(L::UNREACHABLE, L::max);
        best.plus(self.prefix[end]).minus(charge).reached() == self.ends[end].reached()
    }

    /// The latest schedule of exactly `count` windows among those worth `net` in the last run.
    ///
    /// It takes the latest edge that keeps the value and needs no more windows than are left. A
    /// later edge never has room for fewer windows than an earlier one, so none are left over.
    pub fn trace(&self, multiplier: i128, mut net: i128, count: usize) -> Vec<Range<usize>> {
        let mut traced = Vec::with_capacity(count);
        let mut until = self.rules.slots;
        let latest = |keys: &[L], least: i128| {
            let least = L::wrap(least);
            keys.iter().rposition(|key| *key >= least).expect("the pass reached this value")
        };
        for left in (1..=count).rev() {
            let end = latest(&self.ends[..=until], self.count_key.pack(net, left));
            let opened = self.count_key.pack(net + multiplier, left - 1) - self.prefix[end].widen();
            let start = latest(&self.starts[..=end - self.rules.task(0).min], opened);
            net = self.count_key.unpack(opened + self.prefix[start].widen()).0;
            until = start.saturating_sub(self.rules.min_gap);
            traced.push(start..end);
        }
        traced
    }
}
