//! The part of a series that a question is about, as intervals that do not overlap.

use super::axis::{Axis, Tick};
use super::rows::Row;
use super::values::{Series, ValueReader};
use crate::error::{About, Result, bail, ensure, error};
use crate::message::Mention;
use crate::message::mention::{FROM, PART_SLOTS, UNTIL};
use crate::note::{Note, note};
use crate::time::now::{current_minute, doubt_about_system_zone, doubt_about_zone_of};
use crate::time::quantities::{HOUR, Instant};
use crate::time::when::When;
use crate::time::written::Next;
use sched_json::Decimal;
use sched_json::support::counted;
use std::ops::Range;

/// Which part of a series is meant, and what else a question says about time.
#[derive(Default)]
pub struct Scope<'a> {
    pub from: Option<&'a When>,
    pub until: Option<&'a When>,
    /// What stands in for the current time.
    pub now: Option<&'a When>,
    /// Every other time in the question.
    pub other_times: Vec<&'a When>,
    /// Whether it has hours or periods, which follow the local clock.
    pub has_local_hours: bool,
    /// Whether its clock times count as they are, and do not round to the edges of slots.
    pub part_slots: bool,
}

impl Scope<'_> {
    pub fn times(&self) -> Vec<&When> {
        let own = [self.now, self.from, self.until].into_iter().flatten();
        own.chain(self.other_times.iter().copied()).collect()
    }

    /// A note if the question has local times, and seems to come from another zone than the series.
    /// `system_now` is the current instant, if that was read from the system's clock.
    pub fn doubt_about_zone(&self, series: &Series, system_now: Option<Instant>) -> Option<Note> {
        let clock = series.facts.axis.clock().filter(|_| series.facts.timezone.is_none())?;
        let times = self.times();
        if !self.has_local_hours && !times.iter().any(|when| when.is_local()) {
            return None;
        }
        doubt_about_zone_of(clock, &times).or_else(|| doubt_about_system_zone(clock, system_now?))
    }
}

/// The way in which a time inside a slot moves to an edge of that slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
}

pub struct Part<'a> {
    pub(super) series: &'a Series,
    reader: ValueReader<'a>,
    pub axis: Axis,
    /// In order of time. Empty on the axis of rows.
    pub pieces: Vec<Row>,
    pub start: Tick,
    pub end: Tick,
    /// The length of the slot that values and bare numbers count in.
    pub unit: i64,
    /// Whether the series' slots differ in length.
    is_mixed: bool,
    part_slots: bool,
    /// The instant, if the question needs it.
    now: Option<Instant>,
}

impl<'a> Part<'a> {
    fn empty(series: &'a Series, part_slots: bool) -> Result<Self> {
        Ok(Self {
            series,
            reader: series.store.reader()?,
            axis: series.facts.axis.clone(),
            pieces: Vec::new(),
            start: Tick(0),
            end: Tick(0),
            unit: 1,
            is_mixed: series.facts.rows.windows(2).any(|pair| pair[0].slot != pair[1].slot),
            part_slots,
            now: None,
        })
    }

    /// The slots that lie wholly between `from` and `until`.
    pub fn new(series: &'a Series, scope: &Scope<'_>, notes: &mut Vec<Note>) -> Result<Self> {
        let facts = &series.facts;
        let mut part = Self::empty(series, scope.part_slots)?;
        let mut ends = scope.from.into_iter().chain(scope.until);
        let goes_by_rows = facts.rows.is_empty() || ends.any(|end| end.slot_number(true).is_some());
        if let Some(count) = facts.numbered_rows.filter(|_| goes_by_rows) {
            part.choose_rows(count, scope, notes).about(&facts.subject)?;
            return Ok(part);
        }
        let needs_now = scope.now.is_some() || scope.times().iter().any(|at| at.counts_from_now());
        if let Some(clock) = facts.axis.clock().filter(|_| needs_now) {
            let first = facts.axis.instant(facts.rows[0].start);
            part.now = Some(current_minute(clock, scope.now, first, notes)?);
        }
        notes.extend(scope.doubt_about_zone(series, part.now.filter(|_| scope.now.is_none())));
        part.choose_times(scope, notes)?;
        Ok(part)
    }

    /// Exactly these ticks of a series with times, also where it has no rows. No time in it rounds.
    pub fn exactly(series: &'a Series, span: Range<Tick>, now: Option<Instant>) -> Result<Self> {
        let Range { start, end } = span;
        let mut part = Self { start, end, now, ..Self::empty(series, true)? };
        for row in series.facts.rows.iter().filter(|row| row.start < end && row.end > start) {
            part.add(Row { start: row.start.max(start), end: row.end.min(end), ..*row })?;
        }
        part.unit = part.choose_unit();
        Ok(part)
    }

    fn choose_rows(
        &mut self,
        count: usize,
        scope: &Scope<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let number = |setting: Mention, when: &When| {
            when.slot_number(false).ok_or_else(|| {
                error!(Invalid, "the values have no times, so {setting} takes a slot number")
            })
        };
        let start = scope.from.map_or(Ok(0), |from| number(FROM, from))?;
        let end = scope.until.map_or(Ok(count), |until| number(UNTIL, until))?;
        let all = counted(count, "slot");
        ensure!(count > 0, Invalid, "there are no values");
        ensure!(start < end.min(count), Invalid, "{FROM} and {UNTIL} leave none of the {all}");
        if end > count {
            notes.push(note!(BeyondData, "{UNTIL} {end} lies beyond the data, which has {all}"));
        }
        notes.extend(self.series.store.note_on_numbering());
        self.axis = Axis::Rows;
        self.start = Tick(start as i64);
        self.end = Tick(end.min(count) as i64);
        Ok(())
    }

    fn choose_times(&mut self, scope: &Scope<'_>, notes: &mut Vec<Note>) -> Result<()> {
        let rows = &self.series.facts.rows;
        let first = rows[0].start;
        let last = rows.iter().map(|row| row.end).max().unwrap_or(first);
        let from = scope.from.map(|when| self.find(when, Next::AtOrAfter(first)));
        let from = from.transpose().about(FROM)?;
        let after = Next::After(from.unwrap_or(first).max(first));
        let until = scope.until.map(|when| self.find(when, after)).transpose().about(UNTIL)?;
        let axis = self.axis.clone();
        if let Some((from, until)) = from.zip(until).filter(|(from, until)| from >= until) {
            let [from, until] = [from, until].map(|tick| axis.when(tick));
            bail!(Invalid, "{FROM} {from} is not before {UNTIL} {until}");
        }

        let rounds = |when: Option<&When>| when.is_some_and(|when| !self.is_exact(when));
        let [from_rounds, until_rounds] = [scope.from, scope.until].map(rounds);
        self.pieces.reserve(if from.or(until).is_none() { rows.len() } else { 0 });
        for row in rows {
            let mut edge = |setting: Mention, tick: Tick, rounding: Option<Rounding>| {
                let Some(rounding) = rounding.filter(|_| row.start < tick && tick < row.end) else {
                    return tick;
                };
                let edge = self.round_in(row, tick, rounding);
                self.note_rounding(setting, tick, edge, notes);
                edge
            };
            let start = from.map(|from| edge(FROM, from, from_rounds.then_some(Rounding::Up)));
            let end = until.map(|until| edge(UNTIL, until, until_rounds.then_some(Rounding::Down)));
            let start = start.map_or(row.start, |start| start.max(row.start));
            let end = end.map_or(row.end, |end| end.min(row.end));
            if start < end {
                self.add(Row { start, end, ..*row })?;
            }
        }

        let (Some(first_piece), Some(last_piece)) = (self.pieces.first(), self.pieces.last())
        else {
            bail!(
                Invalid,
                "no slot lies from {} {}; the data runs from {} until {}",
                axis.when(from.unwrap_or(first)),
                until.map_or("on".to_owned(), |until| format!("until {}", axis.when(until))),
                axis.when(first),
                axis.when(last)
            );
        };
        if let Some(from) = from.filter(|from| *from < first) {
            let [from, first] = [from, first].map(|tick| axis.when(tick));
            notes.push(note!(
                BeyondData,
                "{FROM} {from} lies before the data, which starts at {first}"
            ));
        }
        if let Some(until) = until.filter(|until| *until > last) {
            let [until, last] = [until, last].map(|tick| axis.when(tick));
            notes.push(note!(
                BeyondData,
                "{UNTIL} {until} lies beyond the data, which ends at {last}"
            ));
        }
        self.start = first_piece.start;
        self.end = last_piece.end;
        self.unit = self.choose_unit();
        Ok(())
    }

    /// The slot of the pieces if they all have the same, and otherwise the series' shortest.
    fn choose_unit(&self) -> i64 {
        let is_whole = |piece: &Row| piece.end - piece.start >= piece.slot || !self.is_band(piece);
        let shared =
            self.pieces.first().map(|first| first.slot).filter(|slot| {
                self.pieces.iter().all(|piece| piece.slot == *slot && is_whole(piece))
            });
        shared.or_else(|| self.series.facts.rows.iter().map(|row| row.slot).min()).unwrap_or(1)
    }

    /// The tick of a date or a time.
    pub(super) fn find(&self, when: &When, next: Next<Tick>) -> Result<Tick> {
        let Some(clock) = self.axis.clock() else {
            bail!(Invalid, "the values have no times, so {} must be a slot number", when.quoted());
        };
        let next = match next {
            Next::AtOrAfter(tick) => Next::AtOrAfter(self.axis.instant(tick)),
            Next::After(tick) => Next::After(self.axis.instant(tick)),
        };
        Ok(self.axis.tick(when.instant(clock, next, self.now)?))
    }

    /// Whether a time counts as it is, with the rest of its slot. Others round to the series' slots.
    pub(super) fn is_exact(&self, when: &When) -> bool {
        when.counts_from_now() && matches!(self.axis, Axis::Time(_))
    }

    /// Among rows of mixed lengths, one of over an hour is the band of a tariff.
    fn is_band(&self, row: &Row) -> bool {
        self.is_mixed && row.slot > HOUR.millis()
    }

    /// The edge of `row`'s slots that a tick rounds to. A band can be cut anywhere.
    fn round_in(&self, row: &Row, tick: Tick, rounding: Rounding) -> Tick {
        if self.is_band(row) || self.part_slots && matches!(self.axis, Axis::Time(_)) {
            return tick;
        }
        let past_edge = (tick - row.origin).rem_euclid(row.slot);
        if past_edge == 0 || rounding == Rounding::Down {
            tick - past_edge
        } else {
            tick - past_edge + row.slot
        }
    }

    /// The same at any tick, by the slots of the row that holds it or comes before it.
    pub(super) fn round(&self, tick: Tick, rounding: Rounding) -> Tick {
        let before = self.pieces.partition_point(|piece| piece.start <= tick).saturating_sub(1);
        self.pieces.get(before).map_or(tick, |piece| self.round_in(piece, tick, rounding))
    }

    /// Notes that a time was moved to an edge, unless it stayed, or its setting has such a note.
    pub(super) fn note_rounding(
        &self,
        setting: Mention,
        tick: Tick,
        edge: Tick,
        notes: &mut Vec<Note>,
    ) {
        // Months cannot be cut, so there is no advice to give.
        if tick == edge || !matches!(self.axis, Axis::Time(_)) {
            return;
        }
        let opening = format!("{setting}: the time");
        if notes.iter().all(|note| !note.message().marked().starts_with(&opening)) {
            let [tick, edge] = [tick, edge].map(|tick| self.axis.when(tick));
            notes.push(note!(
                RoundedTime,
                "{opening} {tick} lies inside a slot, and was taken as {edge}";
                "{PART_SLOTS} uses the part of the slot"
            ));
        }
    }

    pub fn value(&self, row: &Row) -> Result<Option<Decimal>> {
        self.value_in(row.table, row.row as usize)
    }

    pub(super) fn value_in(&self, table: u32, row: usize) -> Result<Option<Decimal>> {
        (self.reader)(table, row)
    }

    /// Appends a row, which starts no sooner than those before it. What overlaps them must agree,
    /// except that one file may have a value that another lacks.
    fn add(&mut self, row: Row) -> Result<()> {
        let covered = self.pieces.last().map_or(Tick(i64::MIN), |last| last.end);
        if row.start < covered {
            self.merge_overlap(&row)?;
        }
        if row.end > covered {
            self.pieces.push(Row { start: row.start.max(covered), ..row });
        }
        Ok(())
    }

    fn merge_overlap(&mut self, row: &Row) -> Result<()> {
        let first = self.pieces.partition_point(|piece| piece.end <= row.start);
        let after_last = self.pieces.partition_point(|piece| piece.start < row.end);
        for index in first..after_last {
            let piece = self.pieces[index];
            let is_other_table = piece.table != row.table;
            let is_within_row = row.start <= piece.start && piece.end <= row.end;
            match (self.value(&piece)?, self.value(row)?) {
                (old, new) if old == new => {}
                (Some(_), None) if is_other_table => {}
                (None, Some(_)) if is_other_table && is_within_row => {
                    self.pieces[index] = Row { table: row.table, row: row.row, ..piece };
                }
                _ => return Err(self.series.store.disagreement(&self.series.facts, &piece, row)),
            }
        }
        Ok(())
    }
}
