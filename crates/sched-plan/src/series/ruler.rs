//! Measures a question's lengths and times in slots, which it makes as fine as they need.

use super::axis::Axis;
use super::part::{Part, Rounding};
use super::slots::Slots;
use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::message::mention::{FROM, UNTIL};
use crate::note::Note;
use crate::time::clock::Moment;
use crate::time::format_duration;
use crate::time::hours::{Hours, Stretch};
use crate::time::units::DAY;
use crate::time::weekly::Occurrence;
use crate::time::when::When;

/// Counts in slots of the greatest length that divides all that it has measured so far.
pub struct Ruler<'a> {
    part: &'a Part<'a>,
    slot: i64,
    /// The ticks that points and slots count within: the whole part, or one of its periods.
    focus: [i64; 2],
    /// The setting that is being measured.
    subject: Mention,
    finest_cut: Option<Cut>,
    pub notes: Vec<Note>,
}

/// A length or a time that does not fit the series' slots.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub subject: Mention,
    /// `None` for a time.
    pub duration: Option<i64>,
    /// The longest slot that fits both it and the series.
    slot: i64,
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
            slot: edges
                .chain([self.end])
                .fold(self.unit, |slot, edge| gcd(edge - self.start, slot)),
            subject: FROM,
            finest_cut: None,
            notes: Vec::new(),
        };
        if let (Some(first), Some(last)) = (self.pieces.first(), self.pieces.last()) {
            ruler.record_cut((first.start - first.origin).into(), None);
            ruler.subject = UNTIL;
            ruler.record_cut((last.end - last.origin).into(), None);
        }
        measure(&mut ruler)?;
        ruler.notes.clear();
        let measured = measure(&mut ruler)?;
        notes.append(&mut ruler.notes);
        Ok((measured, self.cut(ruler.slot, ruler.finest_cut, notes)?))
    }
}

/// A time in ticks. It is wide, since the number of a slot may lie far beyond the series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    tick: i128,
    /// Whether it counts as it is, and does not round to the series' slots.
    is_exact: bool,
}

impl Point {
    pub fn at(tick: i64) -> Self {
        Self { tick: tick.into(), is_exact: false }
    }

    /// The tick, or one that is still far beyond any series.
    pub fn tick(self) -> i64 {
        self.tick.min(1 << 55) as i64
    }

    pub fn later_by(self, ticks: i64) -> Self {
        Self { tick: self.tick + i128::from(ticks), is_exact: false }
    }
}

/// One occurrence of some [`Hours`].
pub struct Found {
    /// Every time at which the clock shows them.
    pub runs: Vec<[Point; 2]>,
    /// The one stretch from their start to their end.
    pub span: [Point; 2],
}

impl Ruler<'_> {
    /// Measures something for `subject`, which its errors and notes then name.
    pub fn about<T>(
        &mut self,
        subject: Mention,
        measure: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.subject = subject;
        measure(self).about(subject)
    }

    fn record_cut(&mut self, ticks: i128, duration: Option<i64>) {
        let unit = self.part.unit;
        let slot = gcd(unit, (ticks % i128::from(unit)) as i64);
        if slot < self.finest_cut.map_or(unit, |cut| cut.slot) {
            self.finest_cut = Some(Cut { subject: self.subject, duration, slot });
        }
    }

    /// The slots in so many ticks; 0 if they are below 0.
    fn count(&mut self, ticks: i128, duration: Option<i64>) -> usize {
        let ticks = ticks.max(0);
        let rest = (ticks % i128::from(self.slot)) as i64;
        if rest > 0 {
            self.slot = gcd(self.slot, rest);
            self.record_cut(ticks, duration);
        }
        (ticks / i128::from(self.slot)).try_into().unwrap_or(usize::MAX)
    }

    pub fn axis(&self) -> &Axis {
        &self.part.axis
    }

    /// How many slots make one of the series', if a list of `count` of those is within the limits.
    pub fn admit_units(&self, count: usize) -> Result<usize> {
        let per_unit = (self.part.unit / self.slot) as usize;
        let limits = &self.part.series.facts.limits;
        limits.admit_cells(count as u128 * per_unit as u128, "weights in a profile")?;
        Ok(per_unit)
    }

    /// So many of the series' slots.
    pub fn units(&mut self, count: usize) -> usize {
        self.count(count as i128 * i128::from(self.part.unit), None)
    }

    pub fn duration(&mut self, millis: i64) -> Result<usize> {
        ensure!(millis >= 0, Invalid, "a duration cannot be negative");
        let text = || format_duration(millis);
        match self.part.axis {
            Axis::Time(_) => Ok(self.count(millis.into(), Some(millis))),
            Axis::Rows => bail!(
                Invalid,
                "{} needs values with times, and two or more of them; give a number of slots",
                text()
            ),
            Axis::Months(..) => bail!(
                Invalid,
                "months differ in length, so {} is no number of them; give a number of slots",
                text()
            ),
        }
    }

    /// The slot edge at a point; 0 before the start.
    pub fn edge(&mut self, point: Point) -> usize {
        self.count(point.tick - i128::from(self.focus[0]), None)
    }

    /// As [`edge`](Self::edge), but the last edge for a point beyond it.
    pub fn edge_within(&mut self, point: Point) -> usize {
        self.edge(point.min(self.end()))
    }

    /// The slot that holds a point, if one does.
    pub fn slot_at(&self, point: Point) -> Option<usize> {
        let is_inside = (self.focus[0]..self.focus[1]).contains(&point.tick());
        is_inside.then(|| ((point.tick() - self.focus[0]) / self.slot) as usize)
    }

    /// Makes points count within a period, or the whole part, and gives its edges in the whole.
    pub fn focus_on(&mut self, period: Option<[i64; 2]>) -> [usize; 2] {
        self.focus = period.unwrap_or([self.part.start, self.part.end]);
        self.focus.map(|tick| self.count((tick - self.part.start).into(), None))
    }

    pub fn start(&self) -> Point {
        Point::at(self.focus[0])
    }

    pub fn end(&self) -> Point {
        Point::at(self.focus[1])
    }

    /// A point for a person.
    pub fn when(&self, point: Point) -> String {
        self.part.axis.when(point.tick())
    }

    /// The point of a slot number or a time. `moment` picks the day of a time of day.
    pub fn point(&self, when: &When, moment: Moment) -> Result<Point> {
        let part = self.part;
        let has_times = part.axis.clock().is_some();
        if let Some(slot) = when.slot_number(has_times) {
            let first = if has_times { self.focus[0] } else { 0 };
            let tick = i128::from(first) + slot as i128 * i128::from(part.unit);
            return Ok(Point { tick, is_exact: false });
        }
        Ok(Point { tick: part.find(when, moment)?.into(), is_exact: part.is_exact(when) })
    }

    /// The point so many slots after the start of the focus.
    pub fn after_slots(&self, slots: usize) -> Point {
        let tick = i128::from(self.focus[0]) + slots as i128 * i128::from(self.slot);
        Point { tick, is_exact: false }
    }

    /// The occurrences of some hours. Those that lie outside the focus may be left out.
    pub fn find(&self, hours: &Hours) -> Result<Vec<Found>> {
        match (&hours.0, &self.part.axis) {
            (Stretch::Weekly(weekly), Axis::Time(clock)) => {
                let found = |Occurrence { runs, span }| Found {
                    runs: runs.into_iter().map(|run| run.map(Point::at)).collect(),
                    span: span.map(Point::at),
                };
                Ok(weekly.occurrences(clock, self.focus)?.into_iter().map(found).collect())
            }
            (Stretch::Weekly(_), _) => {
                bail!(Invalid, "times of day need values with times, in slots of at most a day")
            }
            (Stretch::Digits { from, until }, Axis::Time(_) | Axis::Months(..)) => bail!(
                Invalid,
                "{from}-{until} may be hours or slots; write times of day as in 16:00-19:00"
            ),
            (Stretch::Once { from, until } | Stretch::Digits { from, until }, _) => {
                Ok(vec![self.find_once(from, until)?])
            }
        }
    }

    fn find_once(&self, from: &When, until: &When) -> Result<Found> {
        let start = self.point(from, Moment::AtOrAfter(self.focus[0]))?;
        let mut end = self.point(until, Moment::After(start.tick()))?;
        let mut runs = None;
        if let Some(clock) = self.part.axis.clock() {
            let tick = |instant: i64| Point::at(self.part.axis.tick(instant));
            let first_wall = clock.wall_of(from)?.filter(|_| from.is_local());
            let last_wall = match (clock.wall_of(until)?, until.time_of_day(), first_wall) {
                _ if !until.is_local() => None,
                (Some(midnight), ..) if until.is_date() => Some(midnight + DAY),
                (None, Some(time), Some(first)) => {
                    Some(first + (time.time.map_or(0, i64::from) - first - 1).rem_euclid(DAY) + 1)
                }
                (wall, ..) => wall,
            };
            if let Some(wall) = last_wall {
                end = tick(clock.first_reaches(wall));
            }
            if let Some((first, last)) =
                first_wall.zip(last_wall).filter(|(first, last)| first < last)
            {
                let shown = clock.runs_showing([first, last]);
                runs = Some(shown.into_iter().map(|run| run.map(tick)).collect());
            }
        }
        ensure!(
            runs.is_some() || start.tick < end.tick,
            Invalid,
            "{} is not before {}",
            from.quoted(),
            until.quoted()
        );
        Ok(Found { runs: runs.unwrap_or_else(|| vec![[start, end]]), span: [start, end] })
    }

    /// The edge of the series' own slots that a point rounds to.
    pub fn rounded(&self, point: Point, rounding: Rounding) -> Point {
        if point.is_exact || point.tick > point.tick().into() {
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
        self.rounded(point.later_by(1), Rounding::Up)
    }

    /// The moment at a point, or at the nearer end of the focus.
    pub fn at_or_after(&self, point: Point) -> Moment {
        Moment::AtOrAfter(point.tick().clamp(self.focus[0], self.focus[1]))
    }
}
