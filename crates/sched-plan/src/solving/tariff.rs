//! What a slot really costs: fees, a factor, power and surplus, as steps from slots to slots.

use crate::error::{Result, bail, ensure};
use crate::message::mention::{ADD, POWER, SURPLUS, TIMEZONE};
use crate::note::note;
use crate::question::fee::Fee;
use crate::question::windows::Windows;
use crate::series::axis::Axis;
use crate::series::part::{Part, Rounding};
use crate::series::ruler::{Point, Ruler, gcd};
use crate::series::slots::Slots;
use crate::series::values::Series;
use crate::time::Clock;
use crate::time::units::{DAY, HOUR};
use sched_json::{Decimal, Numbers};

/// An amount for each slot, as the edges at which it changes and by how much.
#[derive(Default)]
struct Steps(Vec<(usize, Decimal)>);

impl Steps {
    fn add(&mut self, [start, end]: [usize; 2], amount: Decimal) {
        self.0.extend([(start, amount), (end, amount.negated())]);
    }

    /// A new value for each slot that has one, from that and the amount there.
    fn combine(
        mut self,
        values: &Numbers,
        combine: impl Fn(Decimal, Decimal) -> Option<Decimal>,
    ) -> Result<Numbers> {
        self.0.sort_by_key(|(edge, _)| *edge);
        let mut changes = self.0.into_iter().peekable();
        let mut amount = Decimal::default();
        let mut combined = Numbers::default();
        for (slot, value) in values.iter().enumerate() {
            while let Some((_, change)) = changes.next_if(|(edge, _)| *edge <= slot) {
                amount = exact(amount.checked_add(change))?;
            }
            combined.push(value.map(|value| exact(combine(value, amount))).transpose()?);
        }
        Ok(combined)
    }
}

/// The result of a checked sum or product, which like any value must fit a float.
pub fn exact(number: Option<Decimal>) -> Result<Decimal> {
    let fits = |number: &Decimal| {
        number.places() > 0 || number.units_at(0).is_some() || number.to_f64().is_finite()
    };
    Ok(number.filter(fits).ok_or(sched_json::Error::Overflow)?)
}

/// The fees and the surplus of a question, in slots.
pub struct Tariff {
    fees: Steps,
    surplus: Steps,
}

impl Tariff {
    /// Cuts the slots wherever a fee or the surplus changes.
    pub fn measure(question: &Windows, ruler: &mut Ruler<'_>) -> Result<Self> {
        let fees = ruler.about(ADD, |ruler| fees_in_slots(&question.add, ruler))?;
        let surplus = match question.surplus.as_ref().zip(question.power) {
            Some((series, power)) => {
                ruler.about(SURPLUS, |ruler| surplus_in_slots(series, power, ruler))?
            }
            None => Steps::default(),
        };
        Ok(Self { fees, surplus })
    }

    /// Gives the slots the prices that are planned on, and makes their totals costs.
    pub fn apply(self, question: &Windows, slots: &mut Slots) -> Result<()> {
        if !question.add.is_empty() || question.multiply.is_some() {
            let factor = question.multiply.unwrap_or(Decimal::ONE);
            let price = |value: Decimal, fee: Decimal| value.checked_add(fee)?.checked_mul(factor);
            slots.values = self.fees.combine(&slots.values, price)?;
        }
        let Some(power) = question.power else { return Ok(()) };
        let Some(millis) = slots.slot_length() else {
            bail!(Invalid, "{POWER} needs values with times, in slots of a known number of hours");
        };
        // A slot's hours are `numerator / divisor`, and the division waits until the end.
        let common = gcd(millis, HOUR);
        let numerator = Decimal::from(i128::from(millis / common));
        slots.factor = exact(power.checked_mul(numerator))?;
        slots.divisor = (HOUR / common) as u64;
        if question.surplus.is_some() {
            let export_price = question.export_price.unwrap_or_default();
            let cost = |price: Decimal, own: Decimal| {
                let bought = power.checked_add(own.negated())?.checked_mul(price)?;
                bought.checked_add(own.checked_mul(export_price)?)?.checked_mul(numerator)
            };
            let costs = self.surplus.combine(&slots.values, cost)?;
            let places = slots.values.places().max(export_price.places()) + 2;
            let price = |cost: Decimal| rounded(cost.to_f64() / slots.factor.to_f64(), places);
            slots.values = costs.iter().map(|cost| cost.and_then(price)).collect();
            slots.costs = Some(costs);
        }
        Ok(())
    }
}

/// A float to so many places after the point.
pub fn rounded(number: f64, places: u32) -> Option<Decimal> {
    Decimal::from_f64(format!("{number:.*}", places as usize).parse().ok()?)
}

fn fees_in_slots(fees: &[Fee], ruler: &mut Ruler<'_>) -> Result<Steps> {
    let mut steps = Steps::default();
    for fee in fees {
        let Some(hours) = &fee.hours else {
            steps.add([0, usize::MAX], fee.amount);
            continue;
        };
        for run in ruler.find(hours)?.into_iter().flat_map(|found| found.runs) {
            let is_months = matches!(ruler.axis(), Axis::Months(..));
            let is_inside_slot = |point: &Point| ruler.rounded(*point, Rounding::Down) != *point;
            ensure!(
                !(is_months && run.iter().any(is_inside_slot)),
                Invalid,
                "a month cannot be cut"
            );
            steps.add(run.map(|point| ruler.edge_within(point)), fee.amount);
        }
    }
    Ok(steps)
}

/// How much of `power` the surplus gives in each slot.
fn surplus_in_slots(series: &Series, power: Decimal, ruler: &mut Ruler<'_>) -> Result<Steps> {
    let (Axis::Time(own_clock), Axis::Time(clock)) = (&series.facts.axis, ruler.axis().clone())
    else {
        bail!(Invalid, "both it and the values need times, in slots of a known number of hours");
    };
    ensure!(
        own_clock.zoned().is_some() == clock.zoned().is_some(),
        Invalid,
        "only one of it and the values has a zone; name the other's with {TIMEZONE}"
    );
    ensure!(
        own_clock.has_dates() == clock.has_dates(),
        Invalid,
        "only one of it and the values has dates"
    );
    // The two clocks may count differently, but never by this much.
    let around = [ruler.start().tick() - 2 * DAY, ruler.end().tick() + 2 * DAY];
    let part = Part::exactly(series, around, None)?;
    let mut steps = Steps::default();
    let mut has_rows = false;
    for piece in &part.pieces {
        let [start, end] =
            [piece.start, piece.end].map(|at| Point::at(converted(at, own_clock, &clock)));
        if start.max(ruler.start()) >= end.min(ruler.end()) {
            continue;
        }
        has_rows = true;
        if let Some(surplus) = part.value(piece)?.filter(|surplus| surplus.is_positive()) {
            steps.add([start, end].map(|point| ruler.edge_within(point)), surplus.min(power));
        }
    }
    ruler.notes.extend(series.notes.iter().cloned());
    if !has_rows {
        ruler.notes.push(note!(BeyondData, "{SURPLUS} has no row in the time that is planned"));
    }
    Ok(steps)
}

/// An instant of one clock on another. Both have a zone, or neither has.
fn converted(instant: i64, from: &Clock, to: &Clock) -> i64 {
    if let Some(instant) = from.utc_of(instant).and_then(|utc| to.instant_of_utc(utc)) {
        return instant;
    }
    let wall = instant + from.shift(instant);
    let showing = to.instants_showing(wall);
    let is_repeat = from.first_reaches(wall) < instant;
    showing[if is_repeat { showing.len() - 1 } else { 0 }]
}
