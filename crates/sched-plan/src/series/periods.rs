//! Divides a part of a series into days, nights or weeks of the local clock.

use super::axis::{Axis, Tick};
use super::part::{Part, Rounding};
use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::message::mention::{FROM, UNTIL};
use crate::note::{Note, note};
use crate::time::Clock;
use crate::time::quantities::{Instant, WEEK, map_ends, overlap};
use crate::time::weekly::Weekly;
use crate::time::written::Written;
use jiff::civil::Weekday;
use sched_json::support::counted;
use std::ops::Range;

/// How long a period is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Every {
    /// From midnight to midnight, or between the times of day in `from` and `until`.
    Day,
    /// From Monday to Monday, or between the days of the week in `from` and `until`.
    Week,
}

/// The periods that a question asks for.
pub struct Periods {
    /// The setting that asks.
    setting: Mention,
    hours: Weekly,
    /// What messages call one.
    noun: &'static str,
}

impl Periods {
    /// `from` and `until` are when each starts and ends, and have no dates. With `every` left open, they
    /// show how often it comes.
    pub fn new(
        setting: Mention,
        every: Option<Every>,
        from: Option<&Written>,
        until: Option<&Written>,
    ) -> Result<Self> {
        let has_ends = from.or(until).is_some();
        let is_weekly = [from, until].iter().flatten().any(|end| end.cycle() == Some(WEEK));
        let shown = if is_weekly { Every::Week } else { Every::Day };
        let every = every.unwrap_or(shown);
        let (kind, word) =
            if is_weekly { ("day of the week", "week") } else { ("time of day", "day") };
        ensure!(
            !has_ends || every == shown,
            Invalid,
            "a {kind} in {FROM} or {UNTIL} makes a period of each {word}, so {setting} must be {word}"
        );
        let (usual_start, noun) = match every {
            Every::Day => (Written::default(), "day"),
            Every::Week => {
                (Written { weekday: Some(Weekday::Monday), ..Written::default() }, "week")
            }
        };
        // A deadline in the week has the whole week before it.
        let from = from.or(until.filter(|_| is_weekly)).unwrap_or(&usual_start);
        let hours = Weekly::between(from, until.unwrap_or(from));
        Ok(Self { setting, hours, noun: if has_ends { "period" } else { noun } })
    }

    /// The spans of those that overlap `within`.
    pub fn spans(&self, clock: &Clock, within: Range<Instant>) -> Result<Vec<Range<Instant>>> {
        let occurrences = self.hours.occurrences(clock, within.clone()).about(self.setting)?;
        let spans = occurrences.into_iter().map(|occurrence| occurrence.span);
        Ok(spans.filter(|span| overlap(span, &within)).collect())
    }
}

impl Part<'_> {
    /// The periods that the part covers from start to end, to which it then shrinks.
    pub fn divide(&mut self, periods: &Periods, notes: &mut Vec<Note>) -> Result<Vec<Range<Tick>>> {
        let Periods { setting, noun, .. } = *periods;
        let Axis::Time(clock) = &self.axis else {
            bail!(Invalid, "{setting} needs values with times, in slots of at most a day")
        };
        let is_covered = |tick: Tick| {
            let holder = self.pieces.partition_point(|piece| piece.end <= tick);
            self.pieces.get(holder).is_some_and(|piece| piece.start <= tick)
        };
        let mut whole = Vec::new();
        let mut partial_starts = Vec::new();
        for span in periods.spans(clock, self.start.instant()..self.end.instant())? {
            let span = map_ends(span, Tick::at);
            let start = self.round(span.start, Rounding::Up);
            let end = self.round(span.end, Rounding::Down);
            if start < end && is_covered(start) && is_covered(end - 1) {
                self.note_rounding(setting, span.start, start, notes);
                self.note_rounding(setting, span.end, end, notes);
                whole.push(start..end);
            } else {
                partial_starts.push(span.start);
            }
        }
        let Some((first, last)) = whole.first().zip(whole.last()) else {
            bail!(
                Invalid,
                "{setting}: the data from {} until {} covers no whole {noun}",
                self.axis.when(self.start),
                self.axis.when(self.end)
            );
        };
        if let Some(first) = partial_starts.first() {
            notes.push(note!(
                LeftOut,
                "left out {} that the data covers only in part, the first from {}",
                counted(partial_starts.len(), noun),
                self.axis.when(*first)
            ));
        }
        self.pieces.retain_mut(|piece| {
            piece.start = piece.start.max(first.start);
            piece.end = piece.end.min(last.end);
            piece.start < piece.end
        });
        self.start = first.start;
        self.end = last.end;
        Ok(whole)
    }
}
