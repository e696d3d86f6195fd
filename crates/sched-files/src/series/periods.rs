//! Divides a part of a series into days, nights or weeks of the local clock.

use super::axis::Axis;
use super::part::Part;
use crate::error::{About, Result, bail};
use crate::message::mention::{EVERY, FROM, UNTIL};
use crate::note::{Note, note};
use crate::time::stamp::Stamp;
use crate::time::units::{DAY, HOUR};
use sched_json::support::counted;

/// How often a question is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Every {
    /// From midnight to midnight, or between the times of day in `from` and `until`.
    Day,
    /// From Monday to Monday.
    Week,
}

impl Part<'_> {
    /// The periods that the part covers from start to end, to which it then shrinks. `times` are
    /// the times of day at which each day's period starts and ends, if not at midnight.
    pub fn divide(
        &mut self,
        every: Every,
        times: [Option<Stamp>; 2],
        notes: &mut Vec<Note>,
    ) -> Result<Vec<[i64; 2]>> {
        let Axis::Time(clock) = &self.axis else {
            bail!(Invalid, "{EVERY} needs a file with times, in slots of at most a day")
        };
        let within = [self.start, self.end];
        let (noun, spans) = match (every, times) {
            (Every::Day, [from, until]) => {
                let from = from.unwrap_or_default();
                ("day", clock.daily([from, until.unwrap_or(from)], within).about(EVERY)?)
            }
            (Every::Week, [None, None]) => {
                let days = clock
                    .daily([Stamp::default(); 2], [self.start - 8 * DAY, self.end + 8 * DAY])?;
                // 1970 began on a Thursday.
                let is_monday = |start: &i64| {
                    (start + clock.shift(*start) + HOUR).div_euclid(DAY).rem_euclid(7) == 4
                };
                let mondays: Vec<i64> =
                    days.iter().map(|[start, _]| *start).filter(is_monday).collect();
                let weeks = mondays.windows(2).map(|pair| [pair[0], pair[1]]);
                (
                    "week",
                    weeks.filter(|[start, end]| *start < self.end && *end > self.start).collect(),
                )
            }
            (Every::Week, _) => bail!(
                Invalid,
                "a time of day in {FROM} or {UNTIL} makes a period of each day, so \
                 {EVERY} must be day"
            ),
        };
        let is_covered = |tick: i64| {
            let holder = self.pieces.partition_point(|piece| piece.end <= tick);
            self.pieces.get(holder).is_some_and(|piece| piece.start <= tick)
        };
        let inwards = |[start, end]: [i64; 2]| [self.round(start)[1], self.round(end)[0]];
        let (whole, partial): (Vec<[i64; 2]>, Vec<[i64; 2]>) =
            spans.into_iter().partition(|span| {
                let [start, end] = inwards(*span);
                start < end && is_covered(start) && is_covered(end - 1)
            });
        let periods: Vec<[i64; 2]> = whole.into_iter().map(inwards).collect();
        let noun = if times == [None; 2] { noun } else { "period" };
        let (Some(&[start, _]), Some(&[_, end])) = (periods.first(), periods.last()) else {
            bail!(
                Invalid,
                "{EVERY}: the data from {} until {} covers no whole {noun}",
                self.axis.when(self.start),
                self.axis.when(self.end)
            );
        };
        if let Some([first, _]) = partial.first() {
            notes.push(note!(
                LeftOut,
                "left out {} that the data covers only in part, the first from {}",
                counted(partial.len(), noun),
                self.axis.when(*first)
            ));
        }
        self.pieces.retain_mut(|piece| {
            (piece.start, piece.end) = (piece.start.max(start), piece.end.min(end));
            piece.start < piece.end
        });
        (self.start, self.end) = (start, end);
        Ok(periods)
    }
}
