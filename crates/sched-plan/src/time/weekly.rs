//! Hours that come back each day or week. Blocks, fees, quotas and periods all find theirs here.

use super::clock::Clock;
use super::cursor::WEEKDAYS;
use super::stamp::Stamp;
use super::units::{DAY, SECOND};
use crate::error::{Result, ensure};
use crate::message::mention::TIMEZONE;

/// A flag for each day of the week, from Monday.
pub type Days = [bool; 7];

pub const EVERY_DAY: Days = [true; 7];

/// Hours of the local clock on some days of the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Weekly {
    /// The days on which the hours begin.
    days: Days,
    /// The start and the end, from the midnight of such a day.
    times: [i64; 2],
    /// For a time that has its own offset, how far that is ahead of UTC.
    offsets: [Option<i64>; 2],
}

/// The hours of one day. The two fields differ only where the clocks go back across an end.
pub struct Occurrence {
    /// Every instant at which the clock shows the hours.
    pub runs: Vec<[i64; 2]>,
    /// From when the clock first reaches their start until it first reaches their end. The spans of
    /// different days never overlap.
    pub span: [i64; 2],
}

impl Weekly {
    /// From Monday to Monday.
    pub const WEEK: Self = Self {
        days: [true, false, false, false, false, false, false],
        times: [0, 7 * DAY],
        offsets: [None; 2],
    };

    /// From one time of day until the next `until`. Equal times span a whole day.
    pub fn new(days: Days, from: Stamp, until: Stamp) -> Self {
        let [start, end] = [from, until].map(|stamp| stamp.time.map_or(0, i64::from));
        let length = (end - start - 1).rem_euclid(DAY) + 1;
        let offsets = [from, until].map(|stamp| Some(i64::from(stamp.offset?) * SECOND));
        Self { days, times: [start, start + length], offsets }
    }

    /// Whether a time in it is read on the clock of the series.
    pub fn is_local(&self) -> bool {
        self.offsets.contains(&None)
    }

    /// Those that overlap `within`, in order and uncut.
    pub fn occurrences(&self, clock: &Clock, within: [i64; 2]) -> Result<Vec<Occurrence>> {
        ensure!(
            clock.zoned().is_some() || self.offsets == [None; 2],
            Invalid,
            "a time has an offset, but the values' times have none; name their zone with {TIMEZONE}"
        );
        ensure!(
            clock.has_dates() || self.days == EVERY_DAY,
            Invalid,
            "days of the week need dates, but the values have times of day only"
        );
        let [first, last] = within.map(|instant| (instant + clock.shift(instant)).div_euclid(DAY));
        // 1970 began on a Thursday.
        let is_chosen = |day: &i64| self.days[(day + 3).rem_euclid(7) as usize];
        let overlaps = |[start, end]: &[i64; 2]| *start < within[1] && *end > within[0];
        let days = (first - self.times[1] / DAY - 3..=last + 2).filter(is_chosen);
        let all = days.map(|day| self.on_day(day, clock));
        Ok(all.filter(|occurrence| occurrence.runs.iter().any(overlaps)).collect())
    }

    fn on_day(&self, day: i64, clock: &Clock) -> Occurrence {
        let walls = self.times.map(|time| day * DAY + time);
        let span = [0, 1].map(|end| {
            let by_offset =
                self.offsets[end].and_then(|shift| clock.instant_of_utc(walls[end] - shift));
            by_offset.unwrap_or_else(|| clock.first_reaches(walls[end]))
        });
        let mut runs =
            if self.offsets == [None; 2] { clock.runs_showing(walls) } else { vec![span] };
        runs.retain(|[start, end]| start < end);
        Occurrence { runs, span }
    }
}

/// Reads `mon-fri`, `sat,sun` or `mon,wed-fri`. A range may run through Sunday.
pub fn parse_days(text: &str) -> Option<Days> {
    let index = |name: &str| {
        let name = name.trim().to_lowercase();
        WEEKDAYS.iter().position(|full| name.len() >= 3 && full.starts_with(&name))
    };
    let mut days = [false; 7];
    for range in text.split(',') {
        let (first, last) = range.split_once(['-', '–']).unwrap_or((range, range));
        let [first, last] = [index(first)?, index(last)?];
        for step in 0..=(last + 7 - first) % 7 {
            days[(first + step) % 7] = true;
        }
    }
    Some(days)
}
