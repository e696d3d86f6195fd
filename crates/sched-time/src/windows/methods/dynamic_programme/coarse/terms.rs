//! What a window earns in the coarse bound, as a term for its start and one for its end, in 32 bits.
//!
//! **Idea.** Low bits are dropped so that each window is rounded up. On a smooth series the bound would
//! still be loose, since windows pile up in the best blocks. So each slot gets a *deposit*, which is how
//! far it is above some level. A window is paid the deposits of the slots that it leaves free in its
//! first and its last block. Two windows that share a block pay all its deposits back.
//!
//! **Invariant.** No schedule earns more than its terms, less what its shared blocks pay back.
//!
//! **Example.** In the block `2 9 9 2` at the level 2, one window on each 9 is paid 7 for the other, and
//! they pay back 14. Two that both cover the two 9s are paid nothing, and also pay back 14.

use crate::lane::Lane;
use crate::margins;
use crate::series::Rates;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::Earnings;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

/// The blocks of a tile. Its table should fit the second-level cache.
pub(super) const TILE: usize = 128;

/// The level of deposits is judged by one slot in so many. It is prime, so that it meets no daily rhythm.
const SAMPLED: usize = 61;

/// A window from `start` to `end`, with the least gap after it, earns `leave[end + gap] - enter[start]`.
pub(super) struct CoarseTerms {
    pub enter: Vec<i32>,
    pub leave: Vec<i32>,
    /// For each block, what two windows that share it pay back.
    pub deposits: Vec<i32>,
    pub has_deposits: bool,
    /// The low bits that are dropped.
    pub dropped: u32,
}

impl CoarseTerms {
    /// The blocks that cover the series, in whole tiles.
    pub fn blocks(rules: &Rules) -> usize {
        (rules.slots + rules.min_gap + 1).div_ceil(rules.tuning.coarse_block).next_multiple_of(TILE)
    }

    pub fn bytes(rules: &Rules) -> u128 {
        // Beside the terms and the deposits, there is room for the sample and for two rows.
        let cells = Self::blocks(rules) as u128 * (2 * rules.tuning.coarse_block as u128 + 4);
        cells * size_of::<i32>() as u128
    }

    /// No window with its gap is longer than `longest`. `None` if the sums are too large, or if so many
    /// schedules seem to tie that no bound could tell them apart.
    pub fn new(rules: &Rules, earnings: &Earnings<'_>, longest: usize) -> Option<Self> {
        let block = rules.tuning.coarse_block;
        let positions = Self::blocks(rules) * block;
        let per_slot = earnings.magnitudes.per_slot();
        let covered = rules.most_covered();
        let dropped = margins::coarse_bits_to_drop(per_slot, covered, rules.most, block, longest)?;
        // Any penalty keeps the bound true. This one makes a window on a blocked slot worse than most.
        let rates = Rates { penalty: per_slot as i128 * longest as i128, ..earnings.rates(1) };

        let mut enter = Vec::with_capacity(positions);
        let mut sums = Vec::<i128>::new();
        let mut before = 0;
        enter.push(0);
        for first in (0..rules.slots).step_by(rules.tuning.streamed_slots) {
            let end = rules.slots.min(first + rules.tuning.streamed_slots);
            earnings.source.accumulate(first..end, rates, &mut sums);
            enter.extend(sums[1..].iter().map(|sum| i32::wrap(sum.plus(before) >> dropped)));
            before = before.plus(sums[end - first]);
        }
        let past_the_end = i32::wrap(rates.penalty >> dropped);
        while enter.len() < positions {
            enter.push(enter[enter.len() - 1].minus(past_the_end));
        }
        let rounding = i32::from(dropped > 0);
        let mut leave = vec![0; rules.min_gap];
        leave.reserve_exact(positions - rules.min_gap);
        leave.extend(enter[..positions - rules.min_gap].iter().map(|sum| sum.plus(rounding)));

        let largest = i32::wrap((per_slot >> dropped) as i128);
        let sample = SmoothSample::new(&enter[..=rules.slots], block, largest);
        let has_room_at_best =
            |sample: &SmoothSample| sample.lowest_of_best(covered) == sample.lowest_of_best(0);
        if rules.tuning.skips_blocks_on_ties && sample.as_ref().is_some_and(has_room_at_best) {
            return None;
        }
        let level = sample.map(|sample| sample.deposit_level(rules));
        let deposits = vec![0; positions / block];
        let mut terms = Self { enter, leave, deposits, has_deposits: level.is_some(), dropped };
        if let Some(level) = level {
            terms.pay_deposits(level, block);
        }
        Some(terms)
    }

    fn pay_deposits(&mut self, level: i32, block: usize) {
        let blocks = self.enter.chunks_exact_mut(block).zip(self.leave.chunks_exact_mut(block));
        for ((enter, leave), all) in blocks.zip(&mut self.deposits) {
            let mut previous = enter[0];
            for position in 1..block {
                *all += (enter[position].minus(previous) - level).max(0);
                previous = enter[position];
                enter[position] = enter[position].minus(*all);
                leave[position] = leave[position].minus(*all);
            }
            leave.iter_mut().for_each(|term| *term = term.plus(*all));
        }
    }
}

/// Some values of a smooth series, from the best down. On a rough one, deposits loosen the bound more than
/// they tighten it.
struct SmoothSample(Vec<i32>);

impl SmoothSample {
    /// `None` if the series with these prefix `sums` is rough. No value counts as below `-largest`.
    fn new(sums: &[i32], block: usize, largest: i32) -> Option<Self> {
        let value = |slot: usize| sums[slot + 1].minus(sums[slot]).max(-largest);
        let sampled = || (0..sums.len().saturating_sub(block + 1)).step_by(SAMPLED);
        let change_over = |slots: usize| -> u64 {
            sampled().map(|slot| u64::from(value(slot).abs_diff(value(slot + slots)))).sum()
        };
        if 4 * change_over(1) >= 3 * change_over(block) {
            return None;
        }
        let mut values: Vec<i32> = sampled().map(value).collect();
        values.sort_unstable_by_key(|value| Reverse(*value));
        Some(Self(values))
    }

    /// About the lowest value among so many of the series' best slots.
    fn lowest_of_best(&self, slots: usize) -> i32 {
        self.0[(slots / SAMPLED).min(self.0.len() - 1)]
    }

    /// About the lowest value that a best schedule covers.
    fn deposit_level(&self, rules: &Rules) -> i32 {
        let least_covered = (0..rules.most).map(|index| rules.task(index).min).sum();
        // Windows are long where values are above 0, and short where they are below.
        self.lowest_of_best(rules.most_covered()).max(0).min(self.lowest_of_best(least_covered))
    }
}
