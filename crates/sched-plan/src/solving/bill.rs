//! What a slot really costs: its value, fees and factor, and at a power its surplus.

use super::tariff::{Amounts, Tariff, for_each_slot};
use crate::arithmetic::{Arithmetic, rounded};
use crate::error::{Result, bail};
use crate::message::mention::POWER;
use crate::rules::pricing::Pricing;
use crate::series::slots::Slots;
use crate::time::quantities::HOUR;
use sched_core::support::gcd;
use sched_json::{Decimal, Numbers};

/// A price that a surplus has lowered is shown to so many more places than the prices have.
const PLACES_OF_A_BLEND: u32 = 2;

/// Every cost here is exact, and is divided by the slots' divisor only when it is reported.
pub struct Bill<'a> {
    pub pricing: &'a Pricing<'a>,
    pub arithmetic: Arithmetic,
    /// For each of [`Pricing::joined_prices`], its number in each slot.
    pub joined_prices: Vec<Numbers>,
    fees: Amounts,
    surplus: Option<Numbers>,
    /// What a price times a power is multiplied by, to give the cost of a slot.
    per_power: Decimal,
}

impl<'a> Bill<'a> {
    pub fn new(tariff: Tariff, pricing: &'a Pricing<'a>, slots: &Slots) -> Self {
        let lay_out = |amounts: &Amounts| for_each_slot(amounts, slots.values.len());
        Self {
            pricing,
            arithmetic: Arithmetic::default(),
            joined_prices: tariff.joined_prices.iter().map(lay_out).collect(),
            surplus: pricing.surplus.map(|_| lay_out(&tariff.surplus)),
            fees: tariff.fees,
            per_power: Decimal::ONE,
        }
    }

    /// Gives the slots the prices that are planned on. With a power, their totals become costs.
    pub fn apply(&mut self, slots: &mut Slots) -> Result<()> {
        let pricing = self.pricing;
        if !pricing.fees.is_empty() || !self.joined_prices.is_empty() || pricing.multiply.is_some()
        {
            slots.values = self.grid_prices(&slots.values)?;
        }
        let Some(&power) = pricing.powers.first() else { return Ok(()) };
        let Some(millis) = slots.slot_length() else {
            bail!(Invalid, "{POWER} needs values with times, in slots of a known number of hours");
        };
        // A slot's hours are a fraction, and the division waits until the end.
        let common = gcd(millis, HOUR.millis());
        self.per_power =
            self.arithmetic.times(i128::from(millis / common).into(), pricing.units.scale)?;
        slots.divisor = (HOUR.millis() / common) as u64;
        slots.surplus.clone_from(&self.surplus);
        slots.factor = self.cost_of(
            Decimal::ONE,
            if pricing.has_several_powers() { Decimal::ONE } else { power },
        )?;
        if self.surplus.is_some() && !pricing.has_several_powers() {
            let cost = |slot: usize| self.cost(slots, slot, power);
            let costs: Numbers = (0..slots.values.len()).map(cost).collect::<Result<_>>()?;
            let export_places =
                self.export_prices().map_or(pricing.export_price.places(), Numbers::places);
            let places = slots.values.places().max(export_places) + PLACES_OF_A_BLEND;
            let price = |cost: Decimal| rounded(cost.to_f64() / slots.factor.to_f64(), places);
            slots.values = costs.iter().map(|cost| cost.and_then(price)).collect();
            slots.costs = Some(costs);
        }
        Ok(())
    }

    /// What a slot costs at this price and power.
    pub fn cost_of(&self, price: Decimal, power: Decimal) -> Result<Decimal> {
        self.arithmetic.times(self.arithmetic.times(price, power)?, self.per_power)
    }

    /// What one of `slots`, whose values are the grid's prices, costs at a power; `None` if it has no price.
    pub fn cost(&self, slots: &Slots, slot: usize, power: Decimal) -> Result<Option<Decimal>> {
        let Some(price) = slots.values.get(slot) else { return Ok(None) };
        let surplus = self.surplus.as_ref().and_then(|surplus| surplus.get(slot));
        let own = surplus.unwrap_or_default().clamp(Decimal::default(), power);
        let export_price = self.export_prices().and_then(|prices| prices.get(slot));
        let bought = self.cost_of(price, self.arithmetic.minus(power, own)?)?;
        let not_sold = self.cost_of(export_price.unwrap_or(self.pricing.export_price), own)?;
        self.arithmetic.plus(bought, not_sold).map(Some)
    }

    fn export_prices(&self) -> Option<&Numbers> {
        self.joined_prices.get(self.pricing.fee_series.len())
    }

    /// Each value with its fees and the factor. It is missing where any series of prices is.
    fn grid_prices(&self, values: &Numbers) -> Result<Numbers> {
        let arithmetic = &self.arithmetic;
        let change = |(run, fee): &(std::ops::Range<usize>, Decimal)| {
            [(run.start, *fee), (run.end, fee.negated())]
        };
        let mut changes: Vec<(usize, Decimal)> = self.fees.iter().flat_map(change).collect();
        changes.sort_by_key(|(edge, _)| *edge);
        let mut changes = changes.into_iter().peekable();
        let fee_series = &self.joined_prices[..self.pricing.fee_series.len()];
        let mut fixed_fees = Decimal::default();
        let mut prices = Numbers::default();
        for (slot, value) in values.iter().enumerate() {
            while let Some((_, change)) = changes.next_if(|(edge, _)| *edge <= slot) {
                fixed_fees = arithmetic.plus(fixed_fees, change)?;
            }
            let price = |value: Decimal| {
                let fees = fee_series.iter().filter_map(|fees| fees.get(slot));
                let sum = arithmetic.sum([value, fixed_fees].into_iter().chain(fees).map(Ok))?;
                arithmetic.times(sum, self.pricing.multiply.unwrap_or(Decimal::ONE))
            };
            let is_known = self.joined_prices.iter().all(|prices| prices.get(slot).is_some());
            prices.push(value.filter(|_| is_known).map(price).transpose()?);
        }
        Ok(prices)
    }
}
