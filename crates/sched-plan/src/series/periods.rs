//! Divides a part of a series into days, nights or weeks of the local clock.

use super::axis::Axis;
use super::part::{Part, Rounding};
use crate::error::{About, Result, bail};
use crate::message::Mention;
use crate::message::mention::{FROM, UNTIL};
use crate::note::{Note, note};
use crate::time::stamp::Stamp;
use crate::time::weekly::{EVERY_DAY, Weekly};
use sched_json::support::counted;

/// How long a period is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Every {
    /// From midnight to midnight, or between the times of day in `from` and `until`.
    Day,
    /// From Monday to Monday.
    Week,
}

/// The periods that a question asks for.
#[derive(Clone, Copy)]
pub struct Periods {
    /// The setting that asks.
    pub setting: Mention,
    pub every: Every,
    /// The times of day at which each day's period starts and ends, if not at midnight.
    pub from: Option<Stamp>,
    pub until: Option<Stamp>,
}

impl Periods {
    /// The spans of those that overlap `within`.
    pub fn spans(&self, axis: &Axis, within: [i64; 2]) -> Result<Vec<[i64; 2]>> {
        let setting = self.setting;
        let Axis::Time(clock) = axis else {
            bail!(Invalid, "{setting} needs values with times, in slots of at most a day")
        };
        let from = self.from.unwrap_or_default();
        let hours = match self.every {
            Every::Day => Weekly::new(EVERY_DAY, from, self.until.unwrap_or(from)),
            Every::Week if self.from.or(self.until).is_none() => Weekly::WEEK,
            Every::Week => bail!(
                Invalid,
                "a time of day in {FROM} or {UNTIL} makes a period of each day, so {setting} must \
                 be day"
            ),
        };
        let occurrences = hours.occurrences(clock, within).about(setting)?;
        let spans = occurrences.into_iter().map(|occurrence| occurrence.span);
        Ok(spans.filter(|[start, end]| *start.max(&within[0]) < *end.min(&within[1])).collect())
    }

    fn noun(&self) -> &'static str {
        match self.every {
            _ if self.from.or(self.until).is_some() => "period",
            Every::Day => "day",
            Every::Week => "week",
        }
    }
}

impl Part<'_> {
    /// The periods that the part covers from start to end, to which it then shrinks.
    pub fn divide(&mut self, periods: &Periods, notes: &mut Vec<Note>) -> Result<Vec<[i64; 2]>> {
        let is_covered = |tick: i64| {
            let holder = self.pieces.partition_point(|piece| piece.end <= tick);
            self.pieces.get(holder).is_some_and(|piece| piece.start <= tick)
        };
        let mut whole = Vec::new();
        let mut partial_starts = Vec::new();
        for [from, until] in periods.spans(&self.axis, [self.start, self.end])? {
            let start = self.round(from, Rounding::Up);
            let end = self.round(until, Rounding::Down);
            if start < end && is_covered(start) && is_covered(end - 1) {
                self.note_rounding(periods.setting, from, start, notes);
                self.note_rounding(periods.setting, until, end, notes);
                whole.push([start, end]);
            } else {
                partial_starts.push(from);
            }
        }
        let (Some(&[start, _]), Some(&[_, end])) = (whole.first(), whole.last()) else {
            bail!(
                Invalid,
                "{}: the data from {} until {} covers no whole {}",
                periods.setting,
                self.axis.when(self.start),
                self.axis.when(self.end),
                periods.noun()
            );
        };
        if let Some(first) = partial_starts.first() {
            notes.push(note!(
                LeftOut,
                "left out {} that the data covers only in part, the first from {}",
                counted(partial_starts.len(), periods.noun()),
                self.axis.when(*first)
            ));
        }
        self.pieces.retain_mut(|piece| {
            piece.start = piece.start.max(start);
            piece.end = piece.end.min(end);
            piece.start < piece.end
        });
        self.start = start;
        self.end = end;
        Ok(whole)
    }
}
