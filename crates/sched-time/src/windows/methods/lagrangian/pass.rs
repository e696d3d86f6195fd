//! The best schedule of any count at one multiplier, and the way back through it.
//!
//! **Idea.** With the count free, the recurrence needs one row that feeds itself: each end looks
//! back at the starts, and each start at the ends. Keys hold the count below the value, so the
//! maximum also has the fewest windows.
//!
//! **Invariant.** `ends[e]` is the best of the `starts` within the length bounds before `e`, plus
//! the prefix sum at `e`, less the multiplier.
//!
//! **Example.** On `4 -3 5` at multiplier 2 the prefix sums are `0 4 1 6`. The values in `starts` are
//! `0 -2 1` and those in `ends`, from position 1, `2 -1 5`: two windows that earn 9 and pay 4.

use crate::lane::Lane;
use crate::trailing::{Bounded, Trailing, Unbounded};
use crate::tuning::Tuning;
use crate::windows::problem::rules::{Borders, Rules, Widths};
use crate::windows::scale::count_key::CountKey;
use alloc::{vec, vec::Vec};
use core::cell::Cell;
use core::ops::Range;
use sched_core::support::{Halt, Meter};

const CHUNK: usize = Tuning::DEFAULT.positions_per_report;

/// All sums here are keys of `count_key`.
pub(super) struct Pass<'a, L> {
    rules: &'a Rules,
    count_key: CountKey,
    prefix: Vec<L>,
    /// The best schedule whose last window ends at each position.
    ends: Vec<L>,
    /// The best schedule after which a window may start at each position, less the prefix there.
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
        let charge = L::wrap(self.count_key.pack(-multiplier, 1));
        let Widths { gaps, lengths } = self.rules.widths();
        let last_gap = match (lengths, gaps) {
            (None, None) => self.fill(charge, Unbounded::new(), Unbounded::new(), meter),
            (Some(lengths), None) => {
                self.fill(charge, Bounded::new(lengths), Unbounded::new(), meter)
            }
            (None, Some(gaps)) => self.fill(charge, Unbounded::new(), Bounded::new(gaps), meter),
            (Some(lengths), Some(gaps)) => {
                self.fill(charge, Bounded::new(lengths), Bounded::new(gaps), meter)
            }
        }?;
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
        best.plus(self.prefix[end]).plus(charge).reached() == self.ends[end].reached()
    }

    /// Fills both rows, and returns the best of the ends that are within the greatest gap of the last position.
    #[inline(never)]
    fn fill(
        &mut self,
        charge: L,
        mut lengths: impl Trailing<L>,
        mut gaps: impl Trailing<L>,
        meter: &Meter<'_>,
    ) -> Result<L, Halt> {
        let Rules { slots, min_gap, borders: Borders { first_gap, first_end, .. }, .. } =
            *self.rules;
        let last_start = self.rules.last_start();
        self.starts[last_start + 1..].fill(L::UNREACHABLE);
        let min = self.rules.task(0).min;
        let prefix = &self.prefix[..=slots];
        let ends = &mut self.ends[..=slots];
        let starts = Cell::from_mut(&mut self.starts[..=slots]).as_slice_of_cells();
        let last_first_start = self.rules.latest_first_start();
        let as_first =
            |start: usize| if start <= last_first_start { L::zero() } else { L::UNREACHABLE };
        for start in 0..(min + min_gap).min(last_start + 1) {
            starts[start].set(as_first(start).minus(prefix[start]));
        }
        ends[..min].fill(L::UNREACHABLE);
        // The ends go in three parts: while they are too early or the next window may be the first,
        // while another can start at all, and the rest. If the first window may start anywhere, it
        // follows an end worth 0.
        let mut before = if first_gap.is_none() { gaps.push(L::zero()) } else { L::UNREACHABLE };
        let opening_until = (last_start + 1).saturating_sub(min_gap).max(min);
        let first_until = first_gap
            .map_or(0, |max| (max + 1).saturating_sub(min_gap))
            .max(first_end)
            .clamp(min, opening_until);
        let mut first = min;
        while first <= slots {
            let batch = first..(first + CHUNK).min(slots + 1);
            meter.advance(batch.len() as u64)?;
            let [from, until] = [first_until, opening_until].map(|end| end.clamp(first, batch.end));
            for (part, is_plain) in
                [(first..from, false), (from..until, true), (until..batch.end, false)]
            {
                if is_plain && !part.is_empty() {
                    let opened = part.start + min_gap..part.end + min_gap;
                    let closing = starts[part.start - min..].iter().zip(&prefix[part.clone()]);
                    let opening = starts[opened.clone()].iter().zip(&prefix[opened]);
                    for (end, ((start, leave), (next, enter))) in
                        ends[part].iter_mut().zip(closing.zip(opening))
                    {
                        *end = lengths.push(start.get()).plus(leave.plus(charge));
                        before = gaps.push(*end);
                        next.set(before.minus(*enter));
                    }
                    continue;
                }
                for end in part {
                    let closed =
                        lengths.push(starts[end - min].get()).plus(prefix[end].plus(charge));
                    ends[end] = if end < first_end { L::UNREACHABLE } else { closed };
                    before = gaps.push(ends[end]);
                    if let Some(next) = starts[..=last_start].get(end + min_gap) {
                        next.set(before.max(as_first(end + min_gap)).minus(prefix[end + min_gap]));
                    }
                }
            }
            first = batch.end;
        }
        Ok(before)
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
