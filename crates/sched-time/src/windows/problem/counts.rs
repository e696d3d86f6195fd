//! Which numbers of windows the lengths, gaps and total allow, by arithmetic alone.

use super::unchecked::Total;
use crate::windows::error::Infeasible;
use core::ops::RangeInclusive;

/// The constraints that do not depend on where the windows lie.
#[derive(Clone, Copy)]
pub(in crate::windows) struct CountConstraints {
    pub slots: usize,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    /// The most free slots before the first window.
    pub first_gap: Option<usize>,
    /// How far the first window must pass its least length.
    pub first_surplus: usize,
    pub total: Option<Total>,
}

impl CountConstraints {
    /// The slots taken by `count` windows that cover `covered`, with the least gaps between them.
    pub fn needed(&self, count: usize, covered: u128) -> u128 {
        covered.saturating_add(count.saturating_sub(1) as u128 * self.min_gap as u128)
    }

    /// The part of `counts` that can work, when `k` windows cover from `least(k)` to `most(k)` slots.
    pub fn narrow(
        &self,
        counts: RangeInclusive<usize>,
        least: impl Fn(usize) -> u128,
        most: impl Fn(usize) -> u128,
    ) -> Result<RangeInclusive<usize>, Infeasible> {
        let slots = self.slots;
        let least = |count| least(count) + if count > 0 { self.first_surplus as u128 } else { 0 };
        let fitting = |counts: RangeInclusive<usize>, covered: &dyn Fn(usize) -> u128| {
            let windows = *counts.start();
            let needed = |count| self.needed(count, covered(count));
            keep_lower(counts, |count| needed(count) <= slots as u128)
                .ok_or(Infeasible::TooFewSlots { windows, needed: needed(windows), slots })
        };
        let mut counts = fitting(counts, &least)?;
        if let Some(Total { least: total, most: greatest }) = self.total {
            let fewest = *counts.start();
            let reach = most(*counts.end()).min(slots as u128);
            if reach < total as u128 {
                return Err(Infeasible::TotalTooLarge { total, most: reach });
            }
            counts = keep_lower(counts, |count| least(count) <= greatest as u128)
                .ok_or(Infeasible::TotalTooSmall { total: greatest, least: least(fewest) })?;
            let windows = *counts.end();
            counts = keep_upper(counts, |count| most(count) >= total as u128).ok_or_else(|| {
                Infeasible::TotalBetweenCounts {
                    total,
                    windows,
                    most: most(windows),
                    least: least(windows + 1),
                }
            })?;
            counts = fitting(counts, &|_| total as u128)?;
        }
        let Some(max_gap) = self.max_gap else { return Ok(counts) };
        let reach = |count: usize| {
            let covered = most(count).min(self.total.map_or(u128::MAX, |total| total.most as u128));
            let first_gap = self.first_gap.unwrap_or(max_gap) as u128;
            covered.saturating_add(count as u128 * max_gap as u128 + first_gap)
        };
        let windows = *counts.end();
        keep_upper(counts, |count| reach(count) >= slots as u128).ok_or(Infeasible::TooManySlots {
            windows,
            max_gap,
            reach: reach(windows),
            slots,
        })
    }
}

/// The lowest of `counts`, up to the last for which `holds` is true. It must be false from there on.
fn keep_lower(
    counts: RangeInclusive<usize>,
    holds: impl Fn(usize) -> bool,
) -> Option<RangeInclusive<usize>> {
    let mut low = *counts.start();
    let mut high = *counts.end();
    while low < high {
        let middle = high - (high - low) / 2;
        if holds(middle) { low = middle } else { high = middle - 1 }
    }
    holds(low).then_some(*counts.start()..=low)
}

/// The highest of `counts`, from the first for which `holds` is true. It must be true from there on.
fn keep_upper(
    counts: RangeInclusive<usize>,
    holds: impl Fn(usize) -> bool,
) -> Option<RangeInclusive<usize>> {
    let last = *counts.end();
    let first = keep_lower(counts.clone(), |count| !holds(count))
        .map_or(*counts.start(), |failing| failing.end() + 1);
    (first <= last).then_some(first..=last)
}
