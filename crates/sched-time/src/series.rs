//! The caller's numbers as the solvers see them: integers to maximise, maybe mirrored.

use crate::Control;
use crate::cells::{CellLane, Cells, DOUBLINGS, Pass};
use crate::lane::{AnyLane, Lane};
use crate::tuning::Tuning;
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::dispatch;
use num_traits::{clamp_max, clamp_min};
use sched_core::Number;
use sched_core::support::{Scale, Survey, is_float, level};

/// So many values are still in the first-level cache when they are added up.
const CHUNK: usize = Tuning::DEFAULT.streamed_slots;
/// Fewer do not repay a second pass.
const FEWEST_SLOTS_FOR_VECTORS: usize = 128;

/// As [`Survey::of`], but in vectors for integers of which none is blocked.
pub(crate) fn survey<T: Number>(values: &[T], blocked: Option<&[bool]>) -> Result<Survey, usize> {
    if is_float::<T>() || blocked.is_some() {
        return Survey::of(values, blocked);
    }
    let widen = |(low, high): (T, T), value: &T| (clamp_max(low, *value), clamp_min(high, *value));
    let (low, high) =
        dispatch!(level(&Control::new()), _ => values.iter().fold((T::zero(), T::zero()), widen));
    Survey::of(&[low, high], None)
}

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

impl Rates {
    /// Each slot earns its value, and a blocked one nothing.
    pub const PLAIN: Self = Self { weight: 1, bonus: 0, penalty: 0 };

    pub fn times(self, factor: i128) -> Self {
        Self {
            weight: self.weight.wrapping_mul(factor),
            bonus: self.bonus.wrapping_mul(factor),
            penalty: self.penalty.wrapping_mul(factor),
        }
    }
}

impl<T: Number> Series<'_, T> {
    /// As [`prefix_sums`](Self::prefix_sums), in vectors where that is quicker: for many integers, none
    /// of them blocked.
    fn quick_prefix_sums<L: CellLane>(&self, slots: Range<usize>, rates: Rates, out: &mut Vec<L>) {
        if is_float::<T>() || self.blocked.is_some() || slots.len() < FEWEST_SLOTS_FOR_VECTORS {
            return self.prefix_sums(slots, rates, out);
        }
        out.clear();
        out.reserve(slots.len() + 1);
        out.push(L::zero());
        let weight = if self.negated { rates.weight.wrapping_neg() } else { rates.weight };
        let narrow = |value: &T| L::wrap(self.scale.fix(*value));
        for first in slots.clone().step_by(CHUNK) {
            let end = slots.end.min(first + CHUNK);
            let last_sum = out.len() - 1;
            if self.mirrored {
                let len = self.values.len();
                out.extend(self.values[len - end..len - first].iter().rev().map(narrow));
            } else {
                out.extend(self.values[first..end].iter().map(narrow));
            }
            add_up(L::any(out), last_sum, Rates { weight, ..rates });
        }
    }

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

/// Turns the values after `row[last_sum]` into sums. Not generic, so that it is compiled once.
#[inline(never)]
fn add_up(row: AnyLane<'_>, last_sum: usize, rates: Rates) {
    let level = level(&Control::new());
    match row {
        AnyLane::I32(row) => i32::run(level, AddUp { row: &mut row[last_sum..], rates }),
        AnyLane::I64(row) => i64::run(level, AddUp { row: &mut row[last_sum..], rates }),
        AnyLane::I128(row) => i128::run(level, AddUp { row: &mut row[last_sum..], rates }),
    }
}

/// `row` is a sum and then values.
struct AddUp<'a, L> {
    row: &'a mut [L],
    rates: Rates,
}

impl<L: Lane> Pass<L> for AddUp<'_, L> {
    #[inline(always)]
    fn run<C: Cells<L>>(self, cells: C) {
        let (weight, bonus) = (L::wrap(self.rates.weight), L::wrap(self.rates.bonus));
        let mut sums = cells.all(self.row[0]);
        let mut earlier = [cells.all(L::zero()); DOUBLINGS];
        for values in self.row[1..].chunks_exact_mut(C::LEN) {
            let earned = cells.load(values, 0).times(cells.all(weight)).plus(cells.all(bonus));
            sums = sums.plus(earned.with_those_before(&mut earlier, C::plus));
            sums.store(values, 0);
        }
        let left_over = (self.row.len() - 1) % C::LEN;
        for at in self.row.len() - left_over..self.row.len() {
            self.row[at] = self.row[at].wrapping_mul(&weight).plus(bonus).plus(self.row[at - 1]);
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
            AnyLane::I32(out) => self.quick_prefix_sums(slots, rates, out),
            AnyLane::I64(out) => self.quick_prefix_sums(slots, rates, out),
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
