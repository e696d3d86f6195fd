//! Measures a question's lengths and times in slots, which it makes as fine as they need.

use super::axis::Axis;
use super::part::Part;
use super::slots::Slots;
use crate::error::{Result, bail, ensure};
use crate::note::Note;
use crate::time::clock::Moment;
use crate::time::format_duration;

/// Counts in slots of the greatest length that divides all that it has measured so far.
pub struct Ruler<'a> {
    part: &'a Part<'a>,
    slot: i64,
}

fn gcd(a: i64, b: i64) -> i64 {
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
            slot: edges.fold(self.unit, |slot, edge| gcd(edge - self.start, slot)),
        };
        measure(&mut ruler)?;
        Ok((measure(&mut ruler)?, self.cut(ruler.slot, notes)?))
    }
}

/// A point of the part, in ticks from its start.
#[derive(Clone, Copy, Default)]
pub struct Point(i128);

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
        self.saturated(point.0)
    }

    /// The slot that holds a point, if one does.
    pub fn slot_at(&self, point: Point) -> Option<usize> {
        let is_inside = (0..i128::from(self.part.end - self.part.start)).contains(&point.0);
        is_inside.then(|| (point.0 / i128::from(self.slot)) as usize)
    }

    /// Where the part runs, for a person.
    pub fn span(&self) -> String {
        format!(
            "from {} until {}",
            self.part.axis.when(self.part.start),
            self.part.axis.when(self.part.end)
        )
    }

    /// The point of a slot number or a time. A time of day is its first occurrence from `after` on,
    /// or past it if `strictly`.
    pub fn point(&self, text: &str, after: Point, strictly: bool) -> Result<Point> {
        let part = self.part;
        if let Ok(slot) = text.parse::<usize>() {
            let first = if matches!(part.axis, Axis::Rows) { part.start } else { 0 };
            return Ok(Point(slot as i128 * i128::from(part.unit) - i128::from(first)));
        }
        let earliest = part.start + after.0.clamp(0, (part.end - part.start).into()) as i64;
        let tick = part.find(
            text,
            if strictly { Moment::After(earliest) } else { Moment::AtOrAfter(earliest) },
        )?;
        Ok(Point((tick - part.start).into()))
    }

    /// The edges of the file's own slots at or before, and at or after, a point.
    pub fn round(&self, point: Point) -> [Point; 2] {
        let part = self.part;
        let tick = i64::try_from(point.0)
            .ok()
            .and_then(|ticks| ticks.checked_add(part.start))
            .filter(|tick| *tick < i64::MAX / 2);
        let before = tick.and_then(|tick| {
            part.pieces
                .get(part.pieces.partition_point(|piece| piece.start <= tick).saturating_sub(1))
        });
        match (tick, before) {
            (Some(tick), Some(piece)) => {
                part.round_in(piece, tick).map(|tick| Point((tick - part.start).into()))
            }
            _ => [point; 2],
        }
    }

    /// The start of the file's slot after the one that holds a point.
    pub fn next_after(&self, point: Point) -> Point {
        self.round(Point(point.0 + 1))[1]
    }
}
