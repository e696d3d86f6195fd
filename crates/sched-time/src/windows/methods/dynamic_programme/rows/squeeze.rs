//! Confines a problem with 128-bit sums to a narrow band, by two solves in 64-bit vectors.
//!
//! **Idea.** Drop the low bits of each slot, and sum the rest rounded down (D) and rounded up (U).
//! A window that earns `U[end] - D[start]` gets its true earnings and a bonus that never falls as
//! either edge moves later. With `D[end] - U[start]` the bonus never rises. Best schedules are closed
//! under pointwise maxima and minima, so the first bonus can only move the latest best schedule later,
//! and the second only earlier. Those two schedules become deadlines and releases.
//!
//! **Invariant.** The latest best schedule lies between the two, edge by edge.
//!
//! **Example.** In tens, one slot of `31 12 38 5` earns `3 1 3 0`. The bonuses make that `4 3 6 4` and
//! `3 0 1 -3`, so the best slot is from the first to the third.

use crate::lane::Lane;
use crate::series::Rates;
use crate::tuning::Stage;
use crate::windows::problem::rules::Rules;
use crate::windows::problem::unchecked::Task;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;
use core::ops::Range;

/// Whether the method is right for this problem, and repays its passes over the series when a sweep
/// takes so many `steps`.
pub(super) fn applies(rules: &Rules, earnings: &Earnings<'_>, steps: u128) -> bool {
    rules.tuning.uses(Stage::Squeeze)
        && rules.fewest == rules.most
        && earnings.profiles.is_empty()
        && steps >= rules.tuning.fewest_rows_to_squeeze * rules.slots as u128
}

/// The memory for the two schedules, and for the narrowed tasks and their rows.
pub(super) fn bookkeeping_bytes(rules: &Rules) -> u128 {
    192 * rules.most as u128
}

/// The prefix sums of the values rounded down, and of the values rounded up.
pub(super) struct RoundedSums {
    pub down: Vec<i64>,
    pub up: Vec<i64>,
}

/// The sums at so many `positions`, without the lowest `dropped` bits of each slot.
pub(super) fn rounded_sums(
    rules: &Rules,
    earnings: &Earnings<'_>,
    dropped: u32,
    positions: usize,
) -> RoundedSums {
    let rates = Rates { penalty: 0, ..earnings.rates(1) };
    let chunk = rules.tuning.streamed_slots;
    let positions = positions.max(rules.slots + 1);
    let mut down = Vec::with_capacity(positions);
    let mut exact = Vec::<i128>::new();
    let mut sum = 0_i64;
    down.push(sum);
    for first in (0..rules.slots).step_by(chunk) {
        earnings.source.accumulate(first..rules.slots.min(first + chunk), rates, &mut exact);
        down.extend(exact.windows(2).map(|pair| {
            sum = sum.plus(i64::wrap(pair[1].minus(pair[0]) >> dropped));
            sum
        }));
    }
    down.resize(positions, sum);
    let up = down.iter().zip(0..).map(|(sum, slots)| sum.plus(slots)).collect();
    RoundedSums { down, up }
}

/// The problem with each window between those of `early` and `late`, which have the last first.
pub(super) fn between(rules: &Rules, early: &[Range<usize>], late: &[Range<usize>]) -> Rules {
    let narrowed = |(index, (early, late)): (usize, (&Range<usize>, &Range<usize>))| {
        debug_assert!(early.start <= late.start && early.end <= late.end);
        Task { release: early.start, deadline: late.end, ..rules.task(index) }
    };
    Rules {
        tasks: early.iter().zip(late).rev().enumerate().map(narrowed).collect(),
        ..rules.clone()
    }
}
