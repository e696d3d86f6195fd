//! Measures a question's lengths and times in slots, which it makes as fine as they need.

use super::axis::{Axis, Tick};
use super::part::{Part, Rounding};
use super::slots::Cut;
use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::message::mention::{ENERGY, FROM, POLL, UNTIL};
use crate::note::{Note, note};
use crate::time::quantities::{DAY, Duration, HOUR, Instant, MINUTE, SECOND, map_ends};
use crate::time::when::When;
use crate::time::written::Next;
use sched_core::support::gcd;
use std::ops::Range;

/// Far beyond any series, and still safe to add to.
const FARTHEST: i128 = 1 << 55;
/// No series has so many slots. As seconds since 1970, this is the year 1973.
const LEAST_EPOCH_TIME: usize = 100_000_000;

/// Counts in slots of the greatest length that divides all that it has measured so far.
pub struct Ruler<'a> {
    part: &'a Part<'a>,
    /// In ticks.
    pub(super) slot: i64,
    /// What points and slots count within: the whole part, or one of its periods.
    focus: Range<Tick>,
    /// The setting that is being measured.
    subject: Mention,
    pub(super) finest_cut: Option<Cut>,
    pub notes: Vec<Note>,
}

/// A time in ticks. It is wide, since the number of a slot may lie far beyond the series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    tick: i128,
    /// Whether it counts as it is, and does not round to the series' slots.
    is_exact: bool,
}

impl Point {
    pub fn at(tick: Tick) -> Self {
        Self { tick: tick.0.into(), is_exact: false }
    }

    /// The tick, or one that is still far beyond any series.
    pub fn tick(self) -> Tick {
        Tick(self.tick.min(FARTHEST) as i64)
    }

    /// On an axis of time.
    pub fn instant(self) -> Instant {
        self.tick().instant()
    }

    /// On an axis of time.
    pub fn later_by(self, duration: Duration) -> Self {
        Self { tick: self.tick + i128::from(duration.millis()), is_exact: false }
    }

    /// Another point that rounds only if this one does.
    pub fn moved_to(self, tick: Tick) -> Self {
        Self { tick: tick.0.into(), ..self }
    }

    pub fn is_before(self, other: Self) -> bool {
        self.tick < other.tick
    }
}

impl<'a> Ruler<'a> {
    pub(super) fn new(part: &'a Part<'a>) -> Self {
        let edges = part.pieces.iter().flat_map(|piece| [piece.start, piece.end]).chain([part.end]);
        let mut ruler = Self {
            part,
            focus: part.start..part.end,
            slot: edges.fold(part.unit, |slot, edge| gcd(edge - part.start, slot)),
            subject: FROM,
            finest_cut: None,
            notes: Vec::new(),
        };
        if let Some((first, last)) = part.pieces.first().zip(part.pieces.last()) {
            ruler.record_cut((first.start - first.origin).into(), None);
            ruler.subject = UNTIL;
            ruler.record_cut((last.end - last.origin).into(), None);
        }
        ruler
    }

    /// Measures something for `subject`, which its errors and notes then name.
    pub fn about<T>(
        &mut self,
        subject: Mention,
        measure: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.subject = subject;
        measure(self).about(subject)
    }

    fn record_cut(&mut self, ticks: i128, duration: Option<Duration>) {
        let unit = self.part.unit;
        let slot = gcd(unit, (ticks % i128::from(unit)) as i64);
        if slot < self.finest_cut.map_or(unit, |cut| cut.slot) {
            self.finest_cut = Some(Cut { subject: self.subject, duration, slot });
        }
    }

    /// The slots in so many ticks; 0 if they are below 0.
    fn count(&mut self, ticks: i128, duration: Option<Duration>) -> usize {
        let ticks = ticks.max(0);
        let rest = (ticks % i128::from(self.slot)) as i64;
        if rest > 0 {
            self.slot = gcd(self.slot, rest);
            self.record_cut(ticks, duration);
        }
        (ticks / i128::from(self.slot)).try_into().unwrap_or(usize::MAX)
    }

    pub fn axis(&self) -> &'a Axis {
        &self.part.axis
    }

    /// How many slots make one of the series', if a list of `count` of those is within the limits.
    pub fn admit_units(&self, count: usize) -> Result<usize> {
        let per_unit = (self.part.unit / self.slot) as usize;
        let limits = &self.part.series.facts.limits;
        limits.admit_cells(count as u128 * per_unit as u128, "weights in a profile")?;
        Ok(per_unit)
    }

    /// How long one of the series' slots is. Without times, that only serves to compare lengths.
    pub fn unit(&self) -> Duration {
        Duration::from_millis(self.part.unit)
    }

    /// So many of the series' slots.
    pub fn units(&mut self, count: usize) -> usize {
        self.count(count as i128 * i128::from(self.part.unit), None)
    }

    pub fn duration(&mut self, duration: Duration) -> Result<usize> {
        ensure!(duration >= Duration::ZERO, Invalid, "a duration cannot be negative");
        match self.part.axis {
            Axis::Time(_) => {
                self.doubt_minutes(duration);
                Ok(self.count(duration.millis().into(), Some(duration)))
            }
            Axis::Rows => bail!(
                Invalid,
                "{duration} needs values with times, and two or more of them";
                "give a number of slots"
            ),
            Axis::Months(..) => bail!(
                Invalid,
                "months differ in length, so {duration} is no number of them";
                "give a number of slots, since m and M stand for minutes"
            ),
        }
    }

    /// On a series of days, someone who writes 3M may mean months.
    pub fn doubt_minutes(&mut self, duration: Duration) {
        let is_minutes =
            duration < DAY && duration.is_multiple_of(MINUTE) && !duration.is_multiple_of(HOUR);
        // An energy is no duration as it was written, and a poll is never months.
        if self.part.unit < DAY.millis() || !is_minutes || [ENERGY, POLL].contains(&self.subject) {
            return;
        }
        let doubt = note!(
            Assumed,
            "{}: m and M stand for minutes, and not for months", self.subject;
            "give days, as in 90d"
        );
        if !self.notes.contains(&doubt) {
            self.notes.push(doubt);
        }
    }

    /// The slot edge at a point; 0 before the start.
    pub fn edge(&mut self, point: Point) -> usize {
        self.count(point.tick - i128::from(self.focus.start.0), None)
    }

    /// As [`edge`](Self::edge), but the last edge for a point beyond it.
    pub fn edge_within(&mut self, point: Point) -> usize {
        self.edge(point.min(self.end()))
    }

    /// The slots between two points, within the focus.
    pub fn slots_within(&mut self, span: Range<Point>) -> Range<usize> {
        map_ends(span, |point| self.edge_within(point))
    }

    /// The slot that holds a point, if one does.
    pub fn slot_at(&self, point: Point) -> Option<usize> {
        let is_inside = self.focus.contains(&point.tick());
        is_inside.then(|| ((point.tick() - self.focus.start) / self.slot) as usize)
    }

    /// Makes points count within a period, or the whole part, and gives its edges in the whole.
    pub fn focus_on(&mut self, period: Option<Range<Tick>>) -> Range<usize> {
        self.focus = period.unwrap_or(self.part.start..self.part.end);
        map_ends(self.focus.clone(), |tick| self.count((tick - self.part.start).into(), None))
    }

    pub fn start(&self) -> Point {
        Point::at(self.focus.start)
    }

    pub fn end(&self) -> Point {
        Point::at(self.focus.end)
    }

    /// A point for a person.
    pub fn when(&self, point: Point) -> String {
        self.part.axis.when(point.tick())
    }

    /// The point of a slot number or a time. `next` picks the day of a time without a date.
    pub fn point(&self, when: &When, next: Next<Tick>) -> Result<Point> {
        let part = self.part;
        let has_times = part.axis.clock().is_some();
        let Some(slot) = when.slot_number(has_times) else {
            return Ok(Point {
                tick: part.find(when, next)?.0.into(),
                is_exact: part.is_exact(when),
            });
        };
        ensure!(
            !has_times || !self.is_epoch_time(slot),
            Invalid,
            "{slot} looks like a time that counts from 1970, but a number is that of a slot";
            "give it as a date and a time"
        );
        let first = if has_times { self.focus.start.0 } else { 0 };
        Ok(Point {
            tick: i128::from(first) + slot as i128 * i128::from(part.unit),
            is_exact: false,
        })
    }

    /// Whether a number, as seconds or a smaller unit since 1970, comes within years of the series.
    fn is_epoch_time(&self, number: usize) -> bool {
        const NEAR: Duration = DAY.times(5 * 365);
        let [start, end] =
            [self.part.start, self.part.end].map(|tick| self.part.axis.instant(tick));
        let near = i128::from((start - NEAR).millis())..i128::from((end + NEAR).millis());
        let as_seconds = number as i128 * i128::from(SECOND.millis());
        let is_near = |per_second: &i128| near.contains(&(as_seconds / per_second));
        number >= LEAST_EPOCH_TIME && [1, 1000, 1_000_000, 1_000_000_000].iter().any(is_near)
    }

    /// The point so many slots after the start of the focus.
    pub fn after_slots(&self, slots: usize) -> Point {
        let tick = i128::from(self.focus.start.0) + slots as i128 * i128::from(self.slot);
        Point { tick, is_exact: false }
    }

    /// The edge of the series' own slots that a point rounds to.
    pub fn rounded(&self, point: Point, rounding: Rounding) -> Point {
        if point.is_exact || point.tick > FARTHEST {
            return point;
        }
        Point::at(self.part.round(point.tick(), rounding))
    }

    /// As [`rounded`](Self::rounded), with a note if that moves a point within the focus.
    pub fn round(&mut self, point: Point, rounding: Rounding) -> Point {
        let edge = self.rounded(point, rounding);
        if self.start() < point && point < self.end() {
            self.part.note_rounding(self.subject, point.tick(), edge.tick(), &mut self.notes);
        }
        edge
    }

    /// The start of the series' slot after the one that holds a point.
    pub fn next_after(&self, point: Point) -> Point {
        self.rounded(Point { tick: point.tick + 1, is_exact: false }, Rounding::Up)
    }

    /// The occurrence from a point on, or from the nearer end of the focus.
    pub fn at_or_after(&self, point: Point) -> Next<Tick> {
        Next::AtOrAfter(point.tick().clamp(self.focus.start, self.focus.end))
    }
}
