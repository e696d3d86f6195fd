//! With no bounds on lengths or gaps, the multiplier needs no search, and the solve is O(N).
//!
//! **Idea.** A window is a rise of the prefix sums from a valley to a peak. Two rises that overlap in height
//! are worth as much as the rise across both plus the dip between them, so a stack turns all rises
//! into gains that do not depend on each other. The best `k` windows earn the `k` largest gains,
//! and the smallest of those is the multiplier.
//!
//! **Invariant.** The rises on the stack nest: from the bottom up, valleys never fall and peaks do.
//!
//! **Example.** `4 -3 5 -9 2` has the prefix sums `0 4 1 6 -3 -1`. The rises 0 to 4 and 1 to 6 become
//! the rise 0 to 6 and the dip of 3. With the last rise the gains are 6, 3 and 2.

use super::pass::Pass;
use crate::lane::Lane;
use crate::tuning::{Stage, Tuning};
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use crate::windows::scale::earnings::{Best, Earnings};
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter};

const CHUNK: usize = Tuning::DEFAULT.streamed_slots;

/// The best schedule, valued before start costs. `None` if something is bounded, or if the count
/// needs a window that gains nothing.
pub(super) fn solve<L: Lane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    start_cost: i128,
    count_key: CountKey,
    admit: impl Fn(i128) -> Result<(), Halt>,
    meter: &Meter<'_>,
) -> Result<Option<Best>, Halt> {
    let has_no_bounds = rules.shared_lengths() == Some((1, rules.slots))
        && rules.min_gap == 0
        && rules.borders.are_open();
    if !has_no_bounds || !rules.tuning.uses(Stage::UnboundedScan) {
        return Ok(None);
    }
    let mut gains = gains::<L>(rules, earnings, meter)?;
    let count = gains
        .iter()
        .filter(|gain| gain.widen() > start_cost)
        .count()
        .clamp(rules.fewest, rules.most);
    let Some(smaller) = gains.len().checked_sub(count).filter(|_| count > 0) else {
        return Ok(None);
    };
    let multiplier = *gains.select_nth_unstable(smaller).1;
    drop(gains);
    admit(multiplier.widen())?;

    let (positions, mut prefix) = edges(rules, earnings, multiplier, meter)?;
    prefix.iter_mut().for_each(|sum| *sum = *sum * L::wrap(count_key.factor()));
    let reduced = Rules { slots: positions.len() - 1, ..rules.clone() };
    let mut pass = Pass::new(&reduced, prefix, count_key);
    let net = pass.run(multiplier.widen(), meter)?.0;
    let multiplier = multiplier.widen();
    let traced = pass
        .trace(multiplier, net, count)
        .into_iter()
        .map(|window| positions[window.start]..positions[window.end]);
    Ok(Some(Best { value: net + multiplier * count as i128, traced: traced.collect() }))
}

/// Visits each chunk's first position and prefix sums, the one after its last slot included.
fn each_chunk<L: Lane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    meter: &Meter<'_>,
    mut visit: impl FnMut(usize, &[L]),
) -> Result<L, Halt> {
    let mut sums = Vec::new();
    let mut before = L::zero();
    for first in (0..rules.slots).step_by(CHUNK) {
        earnings.source.accumulate(
            first..rules.slots.min(first + CHUNK),
            earnings.rates(1),
            &mut sums,
        );
        sums.iter_mut().for_each(|sum| *sum = *sum + before);
        visit(first, &sums);
        before = sums[sums.len() - 1];
        meter.advance(CHUNK as u64)?;
    }
    Ok(before)
}

/// The positive gains, in no order.
fn gains<L: Lane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    meter: &Meter<'_>,
) -> Result<Vec<L>, Halt> {
    let mut gains = Vec::new();
    let mut rises: Vec<(L, L)> = Vec::new();
    let mut add_rise = |mut valley: L, peak: L| {
        while let Some((low, high)) = rises.pop_if(|(low, _)| valley < *low) {
            gains.push(high - low);
        }
        while let Some((low, high)) = rises.pop_if(|(_, high)| peak >= *high) {
            gains.push(high - valley);
            valley = low;
        }
        debug_assert!(rises.last().is_none_or(|(low, high)| *low <= valley && peak < *high));
        rises.push((valley, peak));
    };
    // Valleys and peaks in turn; a valley may wait at index 0 for the next chunk's first peak.
    let mut turns = [L::zero(); CHUNK + 2];
    let mut was_rising = false;
    let last = each_chunk::<L>(rules, earnings, meter, |_, sums| {
        let mut count = usize::from(was_rising);
        let mut is_rising = was_rising;
        for pair in sums.windows(2) {
            turns[count] = pair[0];
            count +=
                usize::from(core::mem::replace(&mut is_rising, pair[1] > pair[0]) != is_rising);
        }
        turns[..count].chunks_exact(2).for_each(|pair| add_rise(pair[0], pair[1]));
        turns[0] = turns[count - count % 2];
        was_rising = is_rising;
    })?;
    if was_rising {
        add_rise(turns[0], last);
    }
    gains.extend(rises.into_iter().map(|(low, high)| high - low));
    Ok(gains)
}

/// The positions at which a best schedule at `multiplier` may have an edge, and their prefix sums: where
/// opening or closing a window is at least as good as anywhere before.
fn edges<L: Lane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    multiplier: L,
    meter: &Meter<'_>,
) -> Result<(Vec<usize>, Vec<L>), Halt> {
    let mut positions = Vec::with_capacity(rules.slots + 1);
    let mut prefix = Vec::with_capacity(rules.slots + 1);
    positions.push(0);
    prefix.push(L::zero());
    let mut best = (L::zero(), L::zero());
    let mut kept = [0; CHUNK];
    each_chunk::<L>(rules, earnings, meter, |first, sums| {
        let ((mut open, mut closed), mut count) = (best, 0);
        for (offset, &sum) in sums.iter().enumerate().skip(1) {
            let opening = closed - sum;
            let closing = open + (sum - multiplier);
            kept[count] = offset;
            count += usize::from((opening >= open) | (closing >= closed));
            // The multiplier is positive, so a close just made never makes a better opening here.
            open = open.max(opening);
            closed = closed.max(closing);
        }
        best = (open, closed);
        positions.extend(kept[..count].iter().map(|offset| first + offset));
        prefix.extend(kept[..count].iter().map(|offset| sums[*offset]));
    })?;
    Ok((positions, prefix))
}
