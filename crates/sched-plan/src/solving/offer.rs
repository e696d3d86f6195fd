//! The numbers that the solver adds up, and the true total of what it chooses.

use super::tariff::exact;
use crate::error::Result;
use crate::question::windows::Windows;
use crate::series::slots::Slots;
use sched_json::{Decimal, Numbers};
use std::ops::Range;

/// Every amount here is exact, and is divided by the slots' divisor only when it is reported.
pub struct Offer<'a> {
    question: &'a Windows,
    slots: &'a Slots,
    /// What `worth` takes off each slot.
    pub worth: Decimal,
    /// What each window costs.
    pub start_cost: Decimal,
    /// Runs of slots that the thresholds do not see.
    pub unjudged: &'a [[usize; 2]],
}

impl<'a> Offer<'a> {
    pub fn new(question: &'a Windows, slots: &'a Slots) -> Result<Self> {
        let worth = exact(question.worth.unwrap_or_default().checked_mul(slots.factor))?;
        let start_cost = exact(question.start_cost.checked_mul(i128::from(slots.divisor).into()))?;
        Ok(Self { question, slots, worth, start_cost, unjudged: &[] })
    }

    /// The numbers for some slots. Those beyond a threshold, or in the `blocked` runs, are missing.
    pub fn numbers(&self, range: Range<usize>, blocked: &[[usize; 2]]) -> Result<Numbers> {
        let Slots { values, costs, factor, .. } = self.slots;
        // `source` times `scale` is the cost, and `source` divided by `unit` is the price.
        let (source, scale, unit) = match costs {
            Some(costs) => (costs, Decimal::ONE, *factor),
            None => (values, *factor, Decimal::ONE),
        };
        let is_unchanged = scale == Decimal::ONE && self.question.worth.is_none();
        let mut numbers = if is_unchanged && range.len() == source.len() {
            source.clone()
        } else {
            let net = |number: Decimal| {
                exact(
                    number
                        .checked_mul(scale)
                        .and_then(|cost| cost.checked_add(self.worth.negated())),
                )
            };
            range
                .clone()
                .map(|slot| source.get(slot).map(net).transpose())
                .collect::<Result<_>>()?
        };
        let threshold =
            |price: Option<Decimal>| price.map(|it| exact(it.checked_mul(unit))).transpose();
        let above = threshold(self.question.block_above)?;
        let below = threshold(self.question.block_below)?;
        if !blocked.is_empty() || above.or(below).is_some() {
            let is_beyond = |number: Decimal| {
                above.is_some_and(|above| number > above)
                    || below.is_some_and(|below| number < below)
            };
            let is_off_limits = |slot: usize| {
                let is_refused =
                    source.get(slot).is_some_and(is_beyond) && !is_in(self.unjudged, slot);
                is_refused || is_in(blocked, slot)
            };
            numbers.mark_missing(&range.map(is_off_limits).collect::<Vec<bool>>());
        }
        Ok(numbers)
    }

    /// The true total of some runs of slots, and of so many starts.
    pub fn total(
        &self,
        runs: impl IntoIterator<Item = [usize; 2]>,
        starts: usize,
    ) -> Result<Decimal> {
        let each = if self.question.minimize { self.start_cost } else { self.start_cost.negated() };
        let mut amounts = Numbers::default();
        amounts.push(Some(exact(each.checked_mul((starts as i128).into()))?));
        for [start, end] in runs {
            amounts.push(Some(self.slots.cost(start..end)?));
        }
        exact(amounts.sum(0..amounts.len()))
    }
}

/// Whether a slot is in one of `runs`, which are in order and apart.
pub fn is_in(runs: &[[usize; 2]], slot: usize) -> bool {
    let run = runs.partition_point(|[_, end]| *end <= slot);
    runs.get(run).is_some_and(|[start, _]| *start <= slot)
}

/// `runs` in order, without the empty ones, and with those that touch joined.
pub fn merged(mut runs: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
    runs.retain(|[start, end]| start < end);
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touches = next[0] <= kept[1];
        if touches {
            kept[1] = kept[1].max(next[1]);
        }
        touches
    });
    runs
}

/// The runs of slots between one period and the next.
pub fn between_periods(periods: &[[usize; 2]]) -> impl Iterator<Item = [usize; 2]> {
    periods.windows(2).map(|pair| [pair[0][1], pair[1][0]])
}
