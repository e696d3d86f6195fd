//! A series in equal slots, as the solvers take it.

use super::axis::{Axis, Tick};
use crate::arithmetic::Arithmetic;
use crate::error::{Error, ErrorKind, Result};
use crate::message::Mention;
use crate::time::Clock;
use crate::time::quantities::{DAY, Duration, Instant};
use jiff::Timestamp;
use jiff::civil::DateTime;
use sched_json::{Decimal, Numbers};
use std::ops::Range;

/// A series in equal slots. Edge `n` is the start of slot `n`, and the end of the one before.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slots {
    /// The name of the column of values, which may be empty.
    pub name: String,
    /// For each slot, the value of the row that it is cut from, after any fees, factor and surplus. A
    /// missing one blocks it.
    pub values: Numbers,
    /// In a file without times, the number of the first slot in the file. Otherwise 0.
    pub first_slot: usize,
    /// How many of these slots make the file's shortest, in which totals count. It is 1 unless the
    /// rows or the question needed finer slots.
    pub per_unit: usize,
    /// For each slot, the power that would otherwise be exported, if the question has a surplus.
    pub surplus: Option<Numbers>,
    /// What a sum of values is multiplied by, and then divided by, to give a total.
    pub(crate) factor: Decimal,
    pub(crate) divisor: u64,
    /// Each value times `factor`, where `values` holds only a rounded quotient of that.
    pub(crate) costs: Option<Numbers>,
    pub(super) axis: Axis,
    /// The tick of edge 0, and the ticks in a slot.
    pub(super) start: Tick,
    pub(super) slot: i64,
    /// What made the slots finer than the series' own.
    pub(super) finest_cut: Option<Cut>,
    /// Whether the offset differs within the series, so that times need it to be told apart.
    pub(super) offset_changes: bool,
}

/// A length or a time that does not fit the series' slots.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub subject: Mention,
    /// `None` for a time.
    pub duration: Option<Duration>,
    /// The ticks of the longest slot that fits both it and the series.
    pub slot: i64,
}

impl Slots {
    fn tick(&self, edge: usize) -> Tick {
        let tick = i128::from(self.start.0) + i128::from(self.slot) * edge as i128;
        Tick(tick.min((i64::MAX / 2).into()) as i64)
    }

    /// It has a meaning only if there is a clock.
    pub(crate) fn at(&self, edge: usize) -> Instant {
        self.axis.instant(self.tick(edge))
    }

    /// The clock of the series, if it has times.
    pub fn clock(&self) -> Option<&Clock> {
        self.axis.clock()
    }

    /// The instant of an edge on that clock.
    pub fn instant(&self, edge: usize) -> Option<i64> {
        self.clock().map(|_| self.at(edge).millis())
    }

    /// The instant of an edge, if the series has times and a zone.
    pub fn timestamp(&self, edge: usize) -> Option<Timestamp> {
        self.clock()?.utc_of(self.at(edge))?.timestamp()
    }

    /// What the local clock shows at an edge, if the series has dates.
    pub fn datetime(&self, edge: usize) -> Option<DateTime> {
        let clock = self.clock().filter(|clock| clock.has_dates())?;
        Some(clock.wall(self.at(edge)).civil())
    }

    /// How many milliseconds a slot has; `None` for months, and without times.
    pub fn slot_length(&self) -> Option<i64> {
        matches!(self.axis, Axis::Time(_)).then_some(self.slot)
    }

    /// An edge in ISO 8601.
    pub fn iso(&self, edge: usize) -> Option<String> {
        Some(self.clock()?.iso(self.instant(edge)?))
    }

    /// An edge for a person: its time, or else its number in the file.
    pub fn when(&self, edge: usize) -> String {
        let tick = self.tick(edge);
        let instant = self.at(edge);
        let is_whole_day = self.slot % DAY.millis() == 0 && instant.is_multiple_of(DAY);
        match &self.axis {
            Axis::Rows => tick.0.to_string(),
            Axis::Time(clock) if is_whole_day && clock.has_dates() && !clock.has_zone() => {
                clock.format(instant.millis(), "%Y-%m-%d")
            }
            Axis::Time(clock) if self.offset_changes => {
                format!("{} {}", clock.when(instant), clock.offset(instant.millis()))
            }
            _ => self.axis.when(tick),
        }
    }

    /// An edge within a sentence.
    pub(crate) fn place(&self, edge: usize) -> String {
        if self.clock().is_some() { self.when(edge) } else { self.axis.when(self.tick(edge)) }
    }

    /// So many slots for a person, as in "1h30m" or "3 slots".
    pub fn how_long(&self, slots: usize) -> String {
        self.how_long_at_any_size(slots as u128)
    }

    pub(crate) fn how_long_at_any_size(&self, slots: u128) -> String {
        self.axis.how_long(slots.saturating_mul(self.slot as u128))
    }

    /// The offset from UTC, as in "+01:00", if the slots have one throughout. [`when`](Self::when)
    /// then leaves it out.
    pub fn offset(&self) -> Option<String> {
        let clock = self.clock().filter(|clock| clock.has_zone() && !self.offset_changes)?;
        Some(clock.offset(self.at(0).millis()))
    }

    /// The total of some slots, in units of the file's shortest slot, or with a power as a cost.
    pub fn total(&self, slots: Range<usize>) -> Option<Decimal> {
        self.cost(slots).ok().map(|cost| self.in_units(cost))
    }

    /// The total of some slots before its division, which is exact.
    pub(crate) fn cost(&self, slots: Range<usize>) -> Result<Decimal> {
        let cost = match &self.costs {
            Some(costs) => costs.sum(slots),
            None => self
                .values
                .sum(slots)
                .and_then(|sum| Arithmetic::default().times(sum, self.factor).ok()),
        };
        Ok(cost.ok_or(sched_json::Error::Overflow)?)
    }

    /// Names what cut the slots finer, before the refusal of a question that is too large.
    pub(crate) fn blaming_cut(&self, why: Error) -> Error {
        let Some(cut) = self.finest_cut.filter(|_| why.kind() == ErrorKind::Limit) else {
            return why;
        };
        let what = cut.duration.map_or("a time".to_owned(), |duration| duration.to_string());
        let [unit, parts] = [self.how_long(self.per_unit), self.per_unit.to_string()];
        let why = why.rewording(|cause| {
            format!(
                "{what} does not fit slots of {unit}, so each was cut into {parts}, and {cause}"
            )
        });
        why.about(cut.subject).advising([format!("round {} if you can", cut.subject)])
    }

    /// The same slots from `edge` on, without their values.
    pub(crate) fn starting_at(&self, edge: usize) -> Self {
        Self {
            name: String::new(),
            values: Numbers::default(),
            costs: None,
            surplus: None,
            axis: self.axis.clone(),
            start: self.tick(edge),
            ..*self
        }
    }

    /// The total of a sum that has been multiplied already.
    pub(crate) fn in_units(&self, sum: Decimal) -> Decimal {
        sum.divided_by(self.divisor).unwrap_or(sum)
    }
}
