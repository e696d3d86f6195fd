//! Measures a question's lengths and times in slots, which it makes as fine as they need.

use super::axis::Axis;
use super::part::Part;
use super::slots::Slots;
use crate::error::{Result, bail, ensure};
use crate::note::Note;
use crate::time::clock::Moment;
use crate::time::format_duration;
use crate::time::stamp::Stamp;
use crate::time::units::DAY;

/// Counts in slots of the greatest length that divides all that it has measured so far.
pub struct Ruler<'a> {
    part: &'a Part<'a>,
    slot: i64,
    /// The ticks that points and slots count within: the whole part, or one of its periods.
    focus: [i64; 2],
}

pub fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Part<'_> {
    /// Puts a question in slots, and cuts the part into those.
    ///
    /// `measure` runs twice: once to find how fine the slots must be, and again to count in them.
    pub fn measure<T>(
        &self,
        notes: &mut Vec<Note>,
        measure: impl Fn(&mut Ruler<'_>) -> Result<T>,
    ) -> Result<(T, Slots)> {
        let edges = self.pieces.iter().flat_map(|piece| [piece.start, piece.end]);
        let mut ruler = Ruler {
            part: self,
            focus: [self.start, self.end],
            slot: edges.fold(self.unit, |slot, edge| gcd(edge - self.start, slot)),
        };
        measure(&mut ruler)?;
        Ok((measure(&mut ruler)?, self.cut(ruler.slot, notes)?))
    }
}

/// A point in ticks from the start of the focus.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    ticks: i128,
    /// Whether it counts as it is, and does not round to the file's slots.
    is_exact: bool,
}

impl Ruler<'_> {
    fn count(&mut self, ticks: i128) -> i128 {
        self.slot = gcd(self.slot, (ticks % i128::from(self.slot)) as i64);
        ticks / i128::from(self.slot)
    }

    fn saturated(&mut self, ticks: i128) -> usize {
        self.count(ticks.max(0)).try_into().unwrap_or(usize::MAX)
    }

    /// How many slots make one of the file's.
    pub fn per_unit(&self) -> usize {
        (self.part.unit / self.slot) as usize
    }

    /// As [`per_unit`](Self::per_unit), if a list of so many of the file's slots is within the limits.
    pub fn admit_units(&self, count: usize) -> Result<usize> {
        let slots = count as u128 * self.per_unit() as u128;
        self.part.series.limits.admit_cells(slots, "weights in a profile").map(|()| self.per_unit())
    }

    /// So many of the file's slots.
    pub fn units(&mut self, count: usize) -> usize {
        self.saturated(count as i128 * i128::from(self.part.unit))
    }

    pub fn duration(&mut self, millis: i64) -> Result<usize> {
        let text = format_duration(millis);
        ensure!(millis >= 0, Invalid, "a duration cannot be negative");
        match self.part.axis {
            Axis::Time(_) => Ok(self.saturated(millis.into())),
            Axis::Rows => bail!(
                Invalid,
                "{text} needs a file with times and two or more rows; give a number of slots"
            ),
            Axis::Months(..) => bail!(
                Invalid,
                "months differ in length, so {text} is no number of them; give a number of slots"
            ),
        }
    }

    /// The slot edge at a point; 0 before the start.
    pub fn edge(&mut self, point: Point) -> usize {
        self.saturated(point.ticks)
    }

    /// The slot that holds a point, if one does.
    pub fn slot_at(&self, point: Point) -> Option<usize> {
        let is_inside = (0..i128::from(self.focus[1] - self.focus[0])).contains(&point.ticks);
        is_inside.then(|| (point.ticks / i128::from(self.slot)) as usize)
    }

    /// Makes points count within a period, or the whole part, and gives its edges in the whole.
    pub fn focus_on(&mut self, period: Option<[i64; 2]>) -> [usize; 2] {
        self.focus = period.unwrap_or([self.part.start, self.part.end]);
        self.focus.map(|tick| self.saturated((tick - self.part.start).into()))
    }

    /// Where the focus runs, for a person.
    pub fn span(&self) -> String {
        let [start, end] = self.focus.map(|tick| self.part.axis.when(tick));
        format!("from {start} until {end}")
    }

    fn at(&self, tick: i64) -> Point {
        Point { ticks: (tick - self.focus[0]).into(), is_exact: false }
    }

    /// The point of a slot number or a time. A time of day is its first occurrence from `after` on,
    /// or past it if `strictly`.
    pub fn point(&self, text: &str, after: Point, strictly: bool) -> Result<Point> {
        let (part, [start, end]) = (self.part, self.focus);
        if let Ok(slot) = text.parse::<usize>() {
            let first = if matches!(part.axis, Axis::Rows) { start } else { 0 };
            return Ok(Point {
                ticks: slot as i128 * i128::from(part.unit) - i128::from(first),
                is_exact: false,
            });
        }
        let earliest = start + after.ticks.clamp(0, (end - start).into()) as i64;
        let tick = part.find(
            text,
            if strictly { Moment::After(earliest) } else { Moment::AtOrAfter(earliest) },
        )?;
        Ok(Point { is_exact: part.is_exact(text), ..self.at(tick) })
    }

    /// As [`point`](Self::point), but a time of day is the first after `start` even outside the focus.
    pub fn point_from(&self, text: &str, start: Point) -> Result<Point> {
        let after = i64::try_from(start.ticks + i128::from(self.focus[0])).ok();
        match after.filter(|_| Stamp::parse_time_of_day(text).is_some()) {
            Some(after) => Ok(self.at(self.part.find(text, Moment::After(after))?)),
            None => self.point(text, start, true),
        }
    }

    /// The point so many slots after the start of the focus.
    pub fn after_slots(&self, slots: usize) -> Point {
        Point { ticks: slots as i128 * i128::from(self.slot), is_exact: false }
    }

    /// The spans between two times of day, on each day of the focus.
    pub fn daily(&self, times: [Stamp; 2]) -> Result<Vec<[Point; 2]>> {
        let Axis::Time(clock) = &self.part.axis else {
            bail!(Invalid, "times of day need a file with times, in slots of at most a day")
        };
        Ok(clock
            .daily(times, self.focus)?
            .into_iter()
            .map(|span| span.map(|tick| self.at(tick)))
            .collect())
    }

    pub fn has_times(&self) -> bool {
        self.part.axis.clock().is_some()
    }

    /// The edges of the file's own slots at or before, and at or after, a point.
    pub fn round(&self, point: Point) -> [Point; 2] {
        let tick = i64::try_from(point.ticks + i128::from(self.focus[0])).ok();
        match tick.filter(|tick| *tick < i64::MAX / 2 && !point.is_exact) {
            Some(tick) => self.part.round(tick).map(|tick| self.at(tick)),
            None => [point; 2],
        }
    }

    pub fn day_before(&self, point: Point) -> Point {
        Point { ticks: point.ticks - i128::from(DAY), ..point }
    }

    /// The start of the file's slot after the one that holds a point.
    pub fn next_after(&self, point: Point) -> Point {
        self.round(Point { ticks: point.ticks + 1, is_exact: false })[1]
    }
}
