//! Lays a question's fees and second series out in slots, which are cut wherever one of them changes.

use crate::arithmetic::Arithmetic;
use crate::error::{Result, bail, ensure};
use crate::message::mention::{ADD, TIMEZONE};
use crate::note::note;
use crate::question::fee::Fee;
use crate::rules::pricing::{Joined, Pricing};
use crate::series::axis::{Axis, Tick};
use crate::series::part::{Part, Rounding};
use crate::series::ruler::{Point, Ruler};
use crate::time::Clock;
use crate::time::quantities::{DAY, HOUR, Instant, map_ends, overlap};
use sched_json::{Decimal, Numbers};
use std::borrow::Cow;
use std::ops::Range;

/// Runs of slots, each with its amount.
pub type Amounts = Vec<(Range<usize>, Decimal)>;

pub struct Tariff {
    /// They may overlap, and then add up.
    pub fees: Amounts,
    /// One for each of [`Pricing::joined_prices`].
    pub joined_prices: Vec<Amounts>,
    pub surplus: Amounts,
}

impl Tariff {
    pub fn measure(pricing: &Pricing<'_>, ruler: &mut Ruler<'_>) -> Result<Self> {
        let fees = ruler.about(ADD, |ruler| fees_in_slots(pricing.fees, ruler))?;
        let mut join =
            |joined: &Joined<'_>| ruler.about(joined.setting, |ruler| in_slots(joined, ruler));
        Ok(Self {
            fees,
            joined_prices: pricing.joined_prices().map(&mut join).collect::<Result<_>>()?,
            surplus: pricing.surplus.as_ref().map(join).transpose()?.unwrap_or_default(),
        })
    }
}

/// The amount of each of so many slots, from runs that are in order and apart.
pub fn for_each_slot(amounts: &Amounts, slots: usize) -> Numbers {
    let mut runs = amounts.iter().peekable();
    let amount = |slot: usize| {
        while runs.next_if(|(run, _)| run.end <= slot).is_some() {}
        runs.peek().filter(|(run, _)| run.contains(&slot)).map(|(_, amount)| *amount)
    };
    (0..slots).map(amount).collect()
}

fn fees_in_slots(fees: &[Fee], ruler: &mut Ruler<'_>) -> Result<Amounts> {
    let mut amounts = Amounts::new();
    for fee in fees {
        let Some(hours) = &fee.hours else {
            amounts.push((0..usize::MAX, fee.amount));
            continue;
        };
        for run in ruler.find(hours)?.into_iter().flat_map(|found| found.runs) {
            let is_months = matches!(ruler.axis(), Axis::Months(..));
            let is_inside_slot = |point: Point| ruler.rounded(point, Rounding::Down) != point;
            let cuts_a_slot = is_inside_slot(run.start) || is_inside_slot(run.end);
            ensure!(!(is_months && cuts_a_slot), Invalid, "a month cannot be cut");
            amounts.push((ruler.slots_within(run), fee.amount));
        }
    }
    Ok(amounts)
}

/// The rows of a second series that have a value, in the unit that is planned in.
fn in_slots(joined: &Joined<'_>, ruler: &mut Ruler<'_>) -> Result<Amounts> {
    let (Axis::Time(_), Axis::Time(clock)) = (&joined.series.facts.axis, ruler.axis()) else {
        bail!(Invalid, "both it and the values need times, in slots of a known number of hours");
    };
    let focus = ruler.start().instant()..ruler.end().instant();
    // A table of times of day holds on every day.
    let series = if joined.series.is_one_day() {
        Cow::Owned(joined.series.repeated(clock, focus.clone())?)
    } else {
        Cow::Borrowed(joined.series)
    };
    let own_clock = series.facts.axis.clock().unwrap_or(clock);
    ensure!(
        own_clock.has_dates() == clock.has_dates(),
        Invalid,
        "only one of it and the values has dates"
    );
    ensure!(
        own_clock.zoned().is_some() == clock.zoned().is_some(),
        Invalid,
        "only one of it and the values has a zone";
        "name the other's with {TIMEZONE}"
    );
    // The two clocks may count differently, but never by this much.
    let around = focus.start - 2 * DAY..focus.end + 2 * DAY;
    let part = Part::exactly(&series, map_ends(around, Tick::at), None)?;
    let mut amounts = Amounts::new();
    let mut has_rows = false;
    for piece in &part.pieces {
        let span = map_ends(piece.start..piece.end, |at| converted(at.instant(), own_clock, clock));
        if !overlap(&span, &focus) {
            continue;
        }
        has_rows = true;
        if let Some(value) = part.value(piece)? {
            let slots = ruler.slots_within(map_ends(span, |at| Point::at(Tick::at(at))));
            amounts.push((slots, in_planned_unit(value, joined, piece.slot)?));
        }
    }
    ruler.notes.extend(series.notes.iter().cloned());
    if !has_rows {
        ruler.notes.push(note!(
            BeyondData,
            "{} has no row in the time that is planned",
            joined.setting
        ));
    }
    Ok(amounts)
}

/// The value of a row whose slot has so many milliseconds.
fn in_planned_unit(value: Decimal, joined: &Joined<'_>, slot: i64) -> Result<Decimal> {
    let arithmetic = Arithmetic::default();
    let converted = arithmetic.times(value, joined.factor)?;
    if !joined.is_energy {
        return Ok(converted);
    }
    let scaled = arithmetic.times(converted, i128::from(HOUR.millis()).into())?;
    Ok(scaled.divided_by(slot as u64).unwrap_or(scaled))
}

/// An instant of one clock on another. Both have a zone, or neither has.
pub fn converted(instant: Instant, from: &Clock, to: &Clock) -> Instant {
    if let Some(utc) = from.utc_of(instant) {
        return to.instant_of_utc(utc);
    }
    let wall = from.wall(instant);
    let is_second_time = from.showing(wall).first() < instant;
    if is_second_time { to.showing(wall).last() } else { to.showing(wall).first() }
}
