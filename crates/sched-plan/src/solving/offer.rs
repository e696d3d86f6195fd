//! The numbers that the solver adds up, and the true total of what it chooses.

use super::bill::Bill;
use crate::arithmetic::{whole, within_floats};
use crate::error::Result;
use crate::series::runs::Runs;
use crate::series::slots::Slots;
use sched_json::{Decimal, Numbers};
use std::ops::Range;

/// As with a [`Bill`], amounts are divided by the slots' divisor only when they are reported.
pub struct Offer<'a> {
    pub bill: &'a Bill<'a>,
    pub slots: &'a Slots,
    minimize: bool,
    /// What each window costs.
    pub start_cost: Decimal,
    /// The slots that are off limits.
    pub blocked: Runs,
    /// The slots that the thresholds do not apply to.
    pub exempt: Runs,
}

impl<'a> Offer<'a> {
    pub fn new(bill: &'a Bill<'a>, slots: &'a Slots, minimize: bool) -> Result<Self> {
        let start_cost =
            bill.arithmetic.times(bill.pricing.start_cost, i128::from(slots.divisor).into())?;
        Ok(Self {
            bill,
            slots,
            minimize,
            start_cost,
            blocked: Runs::default(),
            exempt: Runs::default(),
        })
    }

    /// The numbers for some slots, with one power or none. Those that cannot be used are missing.
    pub fn numbers(&self, range: Range<usize>) -> Result<Numbers> {
        let Slots { values, costs, factor, .. } = self.slots;
        let pricing = self.bill.pricing;
        let is_unchanged = *factor == Decimal::ONE && costs.is_none() && pricing.worth.is_none();
        let blocks_nothing = !pricing.has_threshold() && self.blocked.is_empty();
        if is_unchanged && blocks_nothing && range.len() == values.len() {
            return Ok(values.clone());
        }
        let cost = |slot: usize| match costs {
            Some(costs) => Ok(costs.get(slot)),
            None => {
                values.get(slot).map(|value| self.bill.arithmetic.times(value, *factor)).transpose()
            }
        };
        let net = self.at_factor(*factor)?;
        range.map(|slot| net(slot, cost(slot)?)).collect()
    }

    /// Takes a slot and its cost to its number, where a price of 1 costs `factor`.
    pub fn at_factor(
        &self,
        factor: Decimal,
    ) -> Result<impl Fn(usize, Option<Decimal>) -> Result<Option<Decimal>>> {
        let Bill { pricing, arithmetic, .. } = self.bill;
        let as_cost =
            |price: Option<Decimal>| price.map(|it| arithmetic.times(it, factor)).transpose();
        let above = as_cost(pricing.block_above)?;
        let below = as_cost(pricing.block_below)?;
        let worth = as_cost(pricing.worth)?;
        Ok(move |slot: usize, cost: Option<Decimal>| {
            let is_beyond = |cost: Decimal| {
                above.is_some_and(|it| cost > it) || below.is_some_and(|it| cost < it)
            };
            let is_allowed = |cost: &Decimal| !is_beyond(*cost) || self.exempt.contains(slot);
            let cost = cost.filter(is_allowed).filter(|_| !self.blocked.contains(slot));
            cost.map(|cost| worth.map_or(Ok(cost), |worth| arithmetic.minus(cost, worth)))
                .transpose()
        })
    }

    /// Adds to each number so many rewards as it is `favoured`. One outweighs all the numbers and every
    /// start. So the best schedule takes as many rewards as it can, and is the best of those that do.
    pub fn favour(&self, numbers: Numbers, favoured: impl Fn(usize) -> usize) -> Result<Numbers> {
        if (0..numbers.len()).all(|index| favoured(index) == 0) {
            return Ok(numbers);
        }
        let sizes = numbers.iter().flatten().map(|number| number.to_f64().abs());
        let all = sizes.sum::<f64>() + numbers.len() as f64 * self.start_cost.to_f64().abs();
        // A power of ten adds no digits of its own, and the factor covers the error of that sum.
        let reward = Decimal::new(
            if self.minimize { -1 } else { 1 },
            (2.0 * all + 1.0).log10().ceil() as i32,
        );
        self.shifted(numbers, reward, favoured)
    }

    /// Worsens each number by its `weight` times an amount so small that it decides only between schedules
    /// that are otherwise equal.
    pub fn disfavour_in_ties(
        &self,
        numbers: Numbers,
        weight: impl Fn(usize) -> usize,
    ) -> Result<Numbers> {
        let all: f64 = (0..numbers.len()).map(|index| weight(index) as f64).sum();
        let places = numbers.places().max(self.start_cost.places()) as i32
            + (all + 1.0).log10().ceil() as i32;
        self.shifted(numbers, Decimal::new(if self.minimize { 1 } else { -1 }, -places), weight)
    }

    fn shifted(
        &self,
        numbers: Numbers,
        amount: Decimal,
        weight: impl Fn(usize) -> usize,
    ) -> Result<Numbers> {
        let arithmetic = &self.bill.arithmetic;
        let shifted = |(index, number): (usize, Option<Decimal>)| {
            let add =
                |number| arithmetic.plus(number, arithmetic.times(amount, whole(weight(index)))?);
            number.map(add).transpose()
        };
        numbers.iter().enumerate().map(shifted).collect()
    }

    /// What so many starts add to the total.
    pub fn starts(&self, count: usize) -> Result<Decimal> {
        let each = if self.minimize { self.start_cost } else { self.start_cost.negated() };
        self.bill.arithmetic.times(each, whole(count))
    }

    /// The true total of some runs of slots, and of so many starts.
    pub fn total(
        &self,
        runs: impl IntoIterator<Item = Range<usize>>,
        starts: usize,
    ) -> Result<Decimal> {
        sum(runs.into_iter().map(|run| self.slots.cost(run)).chain([self.starts(starts)]))
    }
}

/// It is exact where it fits 128 bits.
pub fn sum(amounts: impl IntoIterator<Item = Result<Decimal>>) -> Result<Decimal> {
    let amounts: Numbers = amounts.into_iter().collect::<Result<_>>()?;
    within_floats(amounts.sum(0..amounts.len()))
}
