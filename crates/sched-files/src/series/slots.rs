//! A series in equal slots, as the solvers take it.

use crate::time::units::DAY;
use crate::time::{Clock, format_duration};
use sched_json::Numbers;
use sched_json::support::counted;

/// A series in equal slots. Edge `n` is the start of slot `n`, and the end of the one before.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slots {
    /// The name of the column of values, which may be empty.
    pub name: String,
    /// A value for each slot. A missing one blocks it.
    pub values: Numbers,
    /// In a file without times, the number of the first slot in the file. Otherwise 0.
    pub first_slot: usize,
    pub(crate) times: Option<SlotTimes>,
}

#[derive(Clone, Debug)]
pub struct SlotTimes {
    pub clock: Clock,
    /// The instant at which slot 0 starts.
    pub start: i64,
    pub length: i64,
    /// Whether the offset differs within the series, so that times need it to be told apart.
    pub offset_changes: bool,
}

impl SlotTimes {
    pub fn instant(&self, edge: usize) -> i64 {
        self.start.saturating_add(self.length.saturating_mul(edge.try_into().unwrap_or(i64::MAX)))
    }

    pub fn is_daily(&self) -> bool {
        self.length % DAY == 0
    }

    pub fn plain(&self, edge: usize) -> String {
        let instant = self.instant(edge);
        match self.offset_changes {
            _ if self.is_daily() && instant % DAY == 0 && !self.clock.has_zone() => {
                self.clock.format(instant, "%Y-%m-%d")
            }
            true => format!("{} {}", self.clock.plain(instant), self.clock.offset(instant)),
            false => self.clock.plain(instant),
        }
    }
}

impl Slots {
    /// The file's clock, if it has times.
    pub fn clock(&self) -> Option<&Clock> {
        self.times.as_ref().map(|times| &times.clock)
    }

    /// The instant of an edge on that clock.
    pub fn instant(&self, edge: usize) -> Option<i64> {
        self.times.as_ref().map(|times| times.instant(edge))
    }

    /// How many milliseconds a slot has.
    pub fn slot_length(&self) -> Option<i64> {
        self.times.as_ref().map(|times| times.length)
    }

    /// An edge in ISO 8601.
    pub fn iso(&self, edge: usize) -> Option<String> {
        self.times.as_ref().map(|times| times.clock.iso(times.instant(edge)))
    }

    /// An edge for a person: its time, or else its number in the file.
    pub fn when(&self, edge: usize) -> String {
        let number = || self.first_slot.saturating_add(edge).to_string();
        self.times.as_ref().map_or_else(number, |times| times.plain(edge))
    }

    /// So many slots for a person, as in "1h30m" or "3 slots".
    pub fn how_long(&self, slots: usize) -> String {
        let duration = |times: &SlotTimes| format_duration(times.instant(slots) - times.start);
        self.times.as_ref().map_or_else(|| counted(slots, "slot"), duration)
    }

    /// The offset from UTC, as in "+01:00", if the slots have one throughout. [`when`](Self::when)
    /// then leaves it out.
    pub fn offset(&self) -> Option<String> {
        let times =
            self.times.as_ref().filter(|times| times.clock.has_zone() && !times.offset_changes)?;
        Some(times.clock.offset(times.start))
    }
}
