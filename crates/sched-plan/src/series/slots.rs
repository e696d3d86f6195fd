//! A series in equal slots, as the solvers take it.

use super::axis::Axis;
use super::ruler::Cut;
use crate::error::{Error, ErrorKind, Result, error};
use crate::time::units::{DAY, civil};
use crate::time::{Clock, format_duration};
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
    /// What a sum of values is multiplied by, and then divided by, to give a total.
    pub(crate) factor: Decimal,
    pub(crate) divisor: u64,
    /// Each value times `factor`, where `values` holds only a rounded quotient of that.
    pub(crate) costs: Option<Numbers>,
    pub(super) axis: Axis,
    /// The tick of edge 0, and the ticks in a slot.
    pub(super) start: i64,
    pub(super) slot: i64,
    /// What made the slots finer than the series' own.
    pub(super) finest_cut: Option<Cut>,
    /// Whether the offset differs within the series, so that times need it to be told apart.
    pub(super) offset_changes: bool,
}

impl Slots {
    fn tick(&self, edge: usize) -> i64 {
        let tick = i128::from(self.start) + i128::from(self.slot) * edge as i128;
        tick.min((i64::MAX / 2).into()) as i64
    }

    /// The clock of the series, if it has times.
    pub fn clock(&self) -> Option<&Clock> {
        self.axis.clock()
    }

    /// The instant of an edge on that clock.
    pub fn instant(&self, edge: usize) -> Option<i64> {
        self.clock().map(|_| self.axis.instant(self.tick(edge)))
    }

    /// The instant of an edge, if the series has times and a zone.
    pub fn timestamp(&self, edge: usize) -> Option<Timestamp> {
        Timestamp::from_millisecond(self.clock()?.utc_of(self.instant(edge)?)?).ok()
    }

    /// What the local clock shows at an edge, if the series has dates.
    pub fn datetime(&self, edge: usize) -> Option<DateTime> {
        let clock = self.clock().filter(|clock| clock.has_dates())?;
        let instant = self.instant(edge)?;
        Some(civil(instant + clock.shift(instant)))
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
        match &self.axis {
            Axis::Rows => tick.to_string(),
            Axis::Time(clock) if self.slot % DAY == 0 && tick % DAY == 0 && !clock.has_zone() => {
                clock.format(tick, "%Y-%m-%d")
            }
            Axis::Time(clock) if self.offset_changes => {
                format!("{} {}", clock.plain(tick), clock.offset(tick))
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
        Some(clock.offset(self.start))
    }

    /// The total of some slots, in units of the file's shortest slot, or with a power as a cost.
    pub fn total(&self, slots: Range<usize>) -> Option<Decimal> {
        self.cost(slots).ok().map(|cost| self.in_units(cost))
    }

    /// The total of some slots before its division, which is exact.
    pub(crate) fn cost(&self, slots: Range<usize>) -> Result<Decimal> {
        let cost = match &self.costs {
            Some(costs) => costs.sum(slots),
            None => self.values.sum(slots).and_then(|sum| sum.checked_mul(self.factor)),
        };
        Ok(cost.ok_or(sched_json::Error::Overflow)?)
    }

    /// Names what cut the slots finer, before the refusal of a question that is too large.
    pub(crate) fn blaming_cut(&self, why: Error) -> Error {
        let Some(cut) = self.finest_cut.filter(|_| why.kind() == ErrorKind::Limit) else {
            return why;
        };
        error!(
            Limit,
            "{}: {} does not fit slots of {}, so each was cut into {}; round it if you can. As it \
             stands, {}",
            cut.subject,
            cut.duration.map_or("a time".to_owned(), format_duration),
            self.how_long(self.per_unit),
            self.per_unit,
            why.message().marked()
        )
    }

    /// The same slots from `edge` on, without their values.
    pub(crate) fn starting_at(&self, edge: usize) -> Self {
        Self {
            name: String::new(),
            values: Numbers::default(),
            costs: None,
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
