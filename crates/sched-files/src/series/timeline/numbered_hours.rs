//! Numbered hours and periods on the days when the clocks change.
//!
//! Some markets count the time since midnight, so that a day has 23 or 25 hours. Others number the
//! hours of the clock: they leave a number out in spring, and use one twice in autumn.

use super::source::TimeOfDay;
use super::written::WrittenTimes;
use crate::tables::numerals::PeriodNumber;
use sched_plan::Note;
use sched_plan::support::cells::is_day_of_change;
use sched_plan::support::mention::{FILE_TIMEZONE, TIMEZONE};
use sched_plan::support::messages::{Result, bail, note};
use sched_plan::support::time::{DAY, Duration, HOUR, Showing, Wall};
use sched_plan::time::Clock;
use std::ops::Range;

/// How long the day is that begins at the wall time `midnight`.
fn day_length(zone: &Clock, midnight: Wall) -> Duration {
    zone.showing(midnight + DAY).first() - zone.showing(midnight).first()
}

impl WrittenTimes<'_> {
    fn time(&self, row: usize) -> Duration {
        self.stamps[row].time_or_midnight()
    }

    fn midnight(&self, row: usize) -> Wall {
        self.walls[row] - self.time(row)
    }

    fn move_by(&mut self, row: usize, shift: Duration) {
        let time = self.time(row) + shift;
        self.stamps[row].set_time(time);
        self.walls[row] += shift;
    }

    /// Reads the numbers of each day by its length in the zone. `values` is the column of values.
    pub fn settle_numbered_days(&mut self, values: usize, notes: &mut Vec<Note>) -> Result<()> {
        let is_counted = matches!(self.source.time, TimeOfDay::Counted(..));
        if !is_counted && !self.stamps.iter().any(|stamp| stamp.is_elapsed) {
            return Ok(());
        }
        let zone = self.zone.clone().map(Clock::of_zone);
        let mut has_doubt = false;
        let mut day = 0..0;
        while day.end < self.stamps.len() {
            let date = self.stamps[day.end].day;
            let len = self.stamps[day.end..].iter().take_while(|stamp| stamp.day == date).count();
            day = day.end..day.end + len;
            let length = zone.as_ref().map(|zone| day_length(zone, self.midnight(day.start)));
            let has_repeat = self.count_repeated_hour(day.clone(), length);
            if let Some(zone) = zone.as_ref().filter(|_| is_counted && length < Some(DAY)) {
                self.follow_clock_in_spring(day.clone(), zone, values);
            }
            let counted = day
                .clone()
                .filter(|row| self.stamps[*row].is_elapsed && self.stamps[*row].offset().is_none());
            let Some(last) = counted.max_by_key(|row| self.time(*row)) else { continue };
            self.check_length(last, if has_repeat { DAY } else { self.time(last) }, length)?;
            let is_short = self.time(last) / HOUR == 22 && is_day_of_change(self.midnight(last));
            if is_short && zone.is_none() && !has_doubt {
                has_doubt = true;
                notes.push(note!(
                    Assumed,
                    "{} has 23 hours, so if the clocks went forward that day, its later times are \
                     an hour early",
                    self.about(last);
                    "name the file's zone with {TIMEZONE}"
                ));
            }
        }
        Ok(())
    }

    /// Refuses a day that reaches the `latest` time since midnight, unless its zone makes it so long.
    fn check_length(&self, row: usize, latest: Duration, length: Option<Duration>) -> Result<()> {
        match length {
            _ if latest >= DAY && !self.clock.has_dates() => bail!(
                Ambiguous,
                "{} is the 25th hour of a day, so the clock times need a column with its date",
                self.about(row)
            ),
            None if latest >= DAY => bail!(
                Ambiguous,
                "{} has 25 hours", self.about(row);
                "name the file's zone with {TIMEZONE}"
            ),
            Some(length) if latest >= length && self.clock.has_dates() => bail!(
                Invalid,
                "{} has more than the {} hours that this day has in its zone",
                self.about(row),
                length / HOUR;
                "name the right one with {FILE_TIMEZONE}"
            ),
            _ => Ok(()),
        }
    }

    /// If one of a day's numbers is used twice, as in 2, 2A, 3, counts its hours from midnight
    /// instead, and returns true.
    fn count_repeated_hour(&mut self, day: Range<usize>, length: Option<Duration>) -> bool {
        let TimeOfDay::Counted(hours, _) = self.source.time else { return false };
        let cell = |row: usize| self.table.cell(row, hours.column);
        let has_letter = day.clone().any(|row| !cell(row).ends_with(|c: char| c.is_ascii_digit()));
        let is_whole_long_day = length > Some(DAY) && day.len() == 25;
        if hours.unit != HOUR || !has_letter && !is_whole_long_day {
            return false;
        }
        let mut numbers: Vec<PeriodNumber> =
            day.clone().filter_map(|row| PeriodNumber::parse(cell(row))).collect();
        let twins: Vec<usize> =
            (1..numbers.len()).filter(|at| numbers[at - 1] == numbers[*at]).collect();
        if let ([second], false) = (&twins[..], has_letter) {
            let is_newest_first = numbers.first() > numbers.last();
            numbers[second - usize::from(is_newest_first)].letter = Some('B');
        }
        let Some(repeat) = numbers.iter().filter(|it| it.letter.is_some()).max().copied() else {
            return false;
        };
        if !numbers.iter().any(|first| first.number == repeat.number && *first < repeat) {
            return false;
        }
        for (row, number) in day.zip(numbers) {
            self.stamps[row].is_elapsed = true;
            self.move_by(row, if number >= repeat { HOUR } else { Duration::ZERO });
        }
        true
    }

    /// On a short day whose numbers do not end an hour early, they are those of the clock. The hour
    /// before the change may then have the number of its start, as in 1, 2, 4, or of its end: 1, 3, 4.
    fn follow_clock_in_spring(&mut self, day: Range<usize>, zone: &Clock, values: usize) {
        let has_value = |row: &usize| self.table.has_value(*row, values);
        let last_hour = day.clone().filter(has_value).map(|row| self.time(row) / HOUR).max();
        if last_hour == Some(23) {
            self.stamps[day.clone()].iter_mut().for_each(|stamp| stamp.is_elapsed = false);
        }
        if last_hour == Some(22) || self.stamps[day.start].is_elapsed {
            return;
        }
        let rows_skipped_after = |shift: Duration| -> Vec<usize> {
            day.clone()
                .filter(|row| matches!(zone.showing(self.walls[*row] + shift), Showing::Skipped(_)))
                .collect()
        };
        let skipped = rows_skipped_after(Duration::ZERO);
        let before = rows_skipped_after(HOUR);
        if skipped.iter().any(has_value) && !before.iter().any(has_value) {
            skipped.into_iter().for_each(|row| self.move_by(row, -HOUR));
            before.into_iter().for_each(|row| self.move_by(row, HOUR));
        }
    }
}
