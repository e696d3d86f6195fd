//! The caller's numbers as the solvers see them: integers to maximise, maybe mirrored.

use crate::lane::{AnyLane, Lane};
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::Number;
use sched_core::support::Scale;

/// A view of a caller's values.
#[derive(Clone, Copy)]
pub(crate) struct Series<'a, T> {
    pub values: &'a [T],
    pub blocked: Option<&'a [bool]>,
    pub scale: Scale,
    pub negated: bool,
    pub mirrored: bool,
}

/// What each slot earns: `weight` times its value plus `bonus`, or `-penalty` if it is blocked.
#[derive(Clone, Copy)]
pub(crate) struct Rates {
    pub weight: i128,
    pub bonus: i128,
    pub penalty: i128,
}

impl<T: Number> Series<'_, T> {
    fn prefix_sums<L: Lane>(&self, slots: Range<usize>, rates: Rates, out: &mut Vec<L>) {
        let mut sum = L::zero();
        out.clear();
        out.reserve(slots.len() + 1);
        out.push(sum);
        let weight = L::wrap(if self.negated { rates.weight.wrapping_neg() } else { rates.weight });
        let mut add = |(value, blocked): (&T, bool)| {
            let earned = if blocked {
                L::wrap(-rates.penalty)
            } else {
                L::wrap(self.scale.fix(*value)).wrapping_mul(&weight).plus(L::wrap(rates.bonus))
            };
            sum = sum.plus(earned);
            sum
        };
        let len = self.values.len();
        let slots = if self.mirrored { len - slots.end..len - slots.start } else { slots };
        let values = self.values[slots.clone()].iter();
        match (self.blocked.map(|blocked| blocked[slots].iter().copied()), self.mirrored) {
            (None, false) => out.extend(values.map(|value| add((value, false)))),
            (None, true) => out.extend(values.rev().map(|value| add((value, false)))),
            (Some(blocked), false) => out.extend(values.zip(blocked).map(add)),
            (Some(blocked), true) => out.extend(values.zip(blocked).rev().map(add)),
        }
    }
}

/// A [`Series`] without its number type, so that the solvers are compiled once and not in each
/// crate that calls them.
pub(crate) trait Source: Sync {
    fn accumulate_any(&self, slots: Range<usize>, rates: Rates, out: AnyLane<'_>);

    /// The longest runs of blocked slots, in order.
    fn blocked_runs(&self) -> Vec<Range<usize>>;
}

impl dyn Source + '_ {
    /// Fills `out` with the prefix sums of the earnings of `slots`, from 0.
    pub fn accumulate<L: Lane>(&self, slots: Range<usize>, rates: Rates, out: &mut Vec<L>) {
        self.accumulate_any(slots, rates, L::any(out));
    }
}

impl<T: Number> Source for Series<'_, T> {
    fn accumulate_any(&self, slots: Range<usize>, rates: Rates, out: AnyLane<'_>) {
        match out {
            AnyLane::I32(out) => self.prefix_sums(slots, rates, out),
            AnyLane::I64(out) => self.prefix_sums(slots, rates, out),
            AnyLane::I128(out) => self.prefix_sums(slots, rates, out),
        }
    }

    fn blocked_runs(&self) -> Vec<Range<usize>> {
        self.blocked.map_or(Vec::new(), |blocked| runs(blocked, self.mirrored))
    }
}

fn runs(flags: &[bool], mirrored: bool) -> Vec<Range<usize>> {
    let all = || flags.chunk_by(bool::eq);
    let (mut runs, mut end) = (Vec::with_capacity(all().filter(|run| run[0]).count()), 0);
    for run in all() {
        end += run.len();
        let start = if mirrored { flags.len() - end } else { end - run.len() };
        runs.extend(run[0].then_some(start..start + run.len()));
    }
    if mirrored {
        runs.reverse();
    }
    runs
}
