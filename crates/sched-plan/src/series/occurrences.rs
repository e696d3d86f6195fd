//! Where some hours lie on a series.

use super::axis::{Axis, Tick};
use super::ruler::{Point, Ruler};
use crate::error::{About, Result, bail, ensure};
use crate::time::Clock;
use crate::time::hours::{Hours, Stretch};
use crate::time::quantities::{DAY, Instant, Wall, map_ends};
use crate::time::weekly::Occurrence;
use crate::time::when::When;
use crate::time::written::{Next, Reading};

impl Ruler<'_> {
    /// The occurrences of some hours. Those that lie outside the focus may be left out.
    pub fn find(&self, hours: &Hours) -> Result<Vec<Occurrence<Point>>> {
        match (&hours.0, self.axis()) {
            (Stretch::Weekly(weekly), Axis::Time(clock)) => {
                let within = self.start().instant()..self.end().instant();
                let points = |span| map_ends(span, |instant| Point::at(Tick::at(instant)));
                let on_axis = |Occurrence { runs, span }| Occurrence {
                    runs: runs.into_iter().map(points).collect(),
                    span: points(span),
                };
                Ok(weekly.occurrences(clock, within)?.into_iter().map(on_axis).collect())
            }
            (Stretch::Weekly(_), _) => {
                bail!(Invalid, "times of day need values with times, in slots of at most a day")
            }
            (Stretch::Digits { from, until }, Axis::Time(_) | Axis::Months(..)) => bail!(
                Invalid,
                "{from}-{until} may be hours or slots";
                "write times of day as in 16:00-19:00"
            ),
            (Stretch::Once { from, until } | Stretch::Digits { from, until }, _) => {
                Ok(vec![self.find_once(from, until)?])
            }
            (Stretch::Lasting { from, length }, axis) => {
                let start = self.point(from, self.at_or_after(self.start()))?;
                let span = start..start.moved_to(axis.tick(axis.instant(start.tick()) + *length));
                Ok(vec![Occurrence { runs: vec![span.clone()], span }])
            }
        }
    }

    fn find_once(&self, from: &When, until: &When) -> Result<Occurrence<Point>> {
        let start = self.point(from, self.at_or_after(self.start()))?;
        let mut end = self.point(until, Next::After(start.tick()))?;
        let mut runs = None;
        if let Some((clock, written)) = self.axis().clock().zip(until.written()) {
            let point = |instant: Instant| Point::at(self.axis().tick(instant));
            let reading = Reading::new(written.zone.as_ref(), clock)?;
            let (first, last) = walls(from, until, clock)?;
            end = last.map_or(end, |wall| point(reading.showing(wall).first()));
            if let Some((first, last)) = first.zip(last).filter(|(first, last)| first < last) {
                let shown = reading.runs_showing(first..last);
                runs = Some(shown.into_iter().map(|run| map_ends(run, point)).collect());
            }
        }
        ensure!(
            runs.is_some() || start.is_before(end),
            Invalid,
            "{} is not before {}",
            from.quoted(),
            until.quoted()
        );
        Ok(Occurrence { runs: runs.unwrap_or_else(|| vec![start..end]), span: start..end })
    }
}

/// What the clock of `until` shows at each end, where the wall time alone settles that. A date as the end
/// is included.
fn walls(from: &When, until: &When, clock: &Clock) -> Result<(Option<Wall>, Option<Wall>)> {
    let Some(end) = until.written().filter(|end| !end.is_second_time) else {
        return Ok((None, None));
    };
    let start = from.written().filter(|start| start.zone == end.zone && !start.is_second_time);
    let first = start.map(|start| start.wall(clock)).transpose().about(from.quoted())?.flatten();
    let last = match (end.wall(clock).about(until.quoted())?, first) {
        (Some(midnight), _) if until.is_date() => Some(midnight + DAY),
        (None, Some(first)) if end.weekday.is_none() => {
            Some(first + (end.time_or_midnight() - first.time_of_day()).wrapped(DAY))
        }
        (wall, _) => wall,
    };
    Ok((first, last))
}
