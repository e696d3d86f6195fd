//! The clock of a series: takes instants to wall times and back, and prints them.

#![allow(missing_docs, reason = "public only through `support`")]

use super::day::DateOrder;
use super::quantities::{DAY, Duration, HOUR, Instant, MILLISECOND, MINUTE, SECOND, Wall, common};
use jiff::tz::{AmbiguousOffset, TimeZone};
use std::ops::Range;

/// More than any clock has ever been moved at once.
const LARGEST_CHANGE: Duration = DAY.times(2);

/// Each instant from which the wall clock is a new distance ahead, with that distance.
pub type Changes = Vec<(Instant, Duration)>;

/// How far the wall clock is ahead of the instants.
#[derive(Clone, Debug)]
pub enum Local {
    Zone(TimeZone),
    /// The first offset holds before its instant too.
    Offsets(Changes),
    /// The file has no zone, so there is no offset to print.
    NoZone(Changes),
}

impl Local {
    /// A clock without a zone that goes back after each of the hours that begin at these times, which
    /// are in order.
    pub fn repeating(hours: impl IntoIterator<Item = Wall>) -> Self {
        let change = |(count, hour): (i64, Wall)| {
            let offset = -count * HOUR;
            (hour.at_offset(offset), offset)
        };
        Self::NoZone((1..).zip(hours).map(change).collect())
    }

    /// The hours that [`repeating`](Self::repeating) was given.
    pub fn repeated_hours(&self) -> Vec<Wall> {
        let Self::NoZone(changes) = self else { return Vec::new() };
        changes.iter().map(|(from, offset)| from.on_wall(*offset)).collect()
    }
}

/// When a clock shows a wall time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Showing {
    Once(Instant),
    /// Never, since the clock jumps over it at this instant.
    Skipped(Instant),
    Repeated(Instant, Instant),
}

impl Showing {
    /// When the clock first reaches the time, or passes it.
    pub fn first(self) -> Instant {
        let (Self::Once(first) | Self::Skipped(first) | Self::Repeated(first, _)) = self;
        first
    }

    pub fn last(self) -> Instant {
        let (Self::Once(last) | Self::Skipped(last) | Self::Repeated(_, last)) = self;
        last
    }

    /// The first of its instants that is later than `earlier`.
    pub fn after(self, earlier: Instant) -> Option<Instant> {
        [self.first(), self.last()].into_iter().find(|instant| *instant > earlier)
    }
}

/// The clock on which the times of a series are written.
#[derive(Clone, Debug)]
pub struct Clock {
    local: Local,
    has_dates: bool,
    date_order: Option<DateOrder>,
    /// Days and months differ in length, so they count on a wall clock. This is their clock with a zone.
    zoned: Option<Box<Clock>>,
}

/// As in "+01:00". Local mean times, from before there were zones, have seconds too.
pub fn format_offset(offset: Duration) -> String {
    let sign = if offset < Duration::ZERO { '-' } else { '+' };
    let [hours, minutes, seconds] = [HOUR, MINUTE, SECOND].map(|unit| offset.abs() / unit % 60);
    let text = format!("{sign}{hours:02}:{minutes:02}");
    if seconds == 0 { text } else { format!("{text}:{seconds:02}") }
}

/// What programs may use. Instants and offsets are milliseconds here.
impl Clock {
    /// The zone, as in "Europe/Berlin" or "UTC+01:00", or the first few offsets of a file that has
    /// only those. `None` without a zone.
    pub fn zone_name(&self) -> Option<String> {
        let at = |instant: Instant| match self.offset_at(instant) {
            Duration::ZERO => "UTC".to_owned(),
            offset => format!("UTC{}", format_offset(offset)),
        };
        match &self.local {
            Local::NoZone(_) => self.zoned.as_ref()?.zone_name(),
            Local::Zone(zone) => {
                let name = zone.iana_name().filter(|name| !name.starts_with("Etc/"));
                Some(name.map_or_else(|| at(Instant::from_millis(0)), str::to_owned))
            }
            Local::Offsets(changes) => {
                let mut names: Vec<String> =
                    changes.iter().take(4).map(|(from, _)| at(*from)).collect();
                names.sort();
                names.dedup();
                Some(names.join(" and "))
            }
        }
    }

    /// How far the wall clock is ahead at `instant`.
    pub fn shift(&self, instant: i64) -> i64 {
        self.offset_at(Instant::from_millis(instant)).millis()
    }

    /// Whether the file or the options named a zone or an offset.
    pub fn has_zone(&self) -> bool {
        !matches!(self.local, Local::NoZone(_))
    }

    /// Whether there are dates, and not just times of day.
    pub fn has_dates(&self) -> bool {
        self.has_dates
    }

    /// The wall clock in a `strftime` format. A format that is not valid comes back as it is.
    pub fn format(&self, instant: i64, format: &str) -> String {
        let wall = self.wall(Instant::from_millis(instant)).civil();
        jiff::fmt::strtime::format(format, wall).unwrap_or_else(|_| format.to_owned())
    }

    /// As in "+01:00", or nothing without a zone.
    pub fn offset(&self, instant: i64) -> String {
        let offset = self.offset_at(Instant::from_millis(instant));
        if self.has_zone() { format_offset(offset) } else { String::new() }
    }

    /// In ISO 8601, with the offset if there is a zone.
    pub fn iso(&self, instant: i64) -> String {
        if let Some(zoned) = &self.zoned {
            return zoned.iso(zoned.showing(Wall::from_millis(instant)).first().millis());
        }
        self.format(instant, if self.has_dates { "%Y-%m-%dT%H:%M:%S%.f" } else { "%H:%M:%S%.f" })
            + &self.offset(instant)
    }

    /// For a person, and in a form that questions accept.
    pub fn plain(&self, instant: i64) -> String {
        let date = if self.has_dates { "%Y-%m-%d " } else { "" };
        let has_seconds = !self.wall(Instant::from_millis(instant)).is_multiple_of(MINUTE);
        self.format(instant, &format!("{date}%H:%M{}", if has_seconds { ":%S%.f" } else { "" }))
    }
}

#[doc(hidden)]
impl Clock {
    pub fn new(local: Local, has_dates: bool, date_order: Option<DateOrder>) -> Self {
        Self { local, has_dates, date_order, zoned: None }
    }

    pub fn of_zone(zone: TimeZone) -> Self {
        Self::new(Local::Zone(zone), true, None)
    }

    /// The same spelling of dates on another clock.
    pub fn on(&self, local: Local) -> Self {
        Self::new(local, self.has_dates, self.date_order)
    }

    /// The wall clock on which days or months count. It still reads and writes this clock's offsets.
    pub fn on_the_wall(&self) -> Self {
        Self { zoned: self.zoned().cloned().map(Box::new), ..self.on(Local::repeating([])) }
    }

    /// Offsets that come from rows change where a row begins. If the clock went back there, it would
    /// show that day's beginning twice, so the change is moved into the day before, where it belongs.
    pub(crate) fn with_changes_before_days(&self, begins_a_day: impl Fn(Instant) -> bool) -> Self {
        let Local::Offsets(changes) = &self.local else { return self.clone() };
        let moved = |&(from, offset): &(Instant, Duration)| {
            let back = (self.offset_at(from - MILLISECOND) - offset).clamp(Duration::ZERO, HOUR);
            (if begins_a_day(from) { from - back } else { from }, offset)
        };
        self.on(Local::Offsets(changes.iter().map(moved).collect()))
    }

    /// The clock that knows the offsets: this one, or the one behind a wall clock.
    pub fn zoned(&self) -> Option<&Self> {
        if self.has_zone() { Some(self) } else { self.zoned.as_deref() }
    }

    /// The instant on this clock of one in UTC. Only a wall clock of days or months moves it.
    pub fn instant_of_utc(&self, utc: Instant) -> Instant {
        self.zoned.as_ref().map_or(utc, |zoned| utc + zoned.offset_at(utc))
    }

    /// The instant in UTC of one on this clock; `None` without a zone.
    pub fn utc_of(&self, instant: Instant) -> Option<Instant> {
        let zoned = self.zoned()?;
        Some(if self.has_zone() { instant } else { zoned.showing(self.wall(instant)).first() })
    }

    pub fn local(&self) -> &Local {
        &self.local
    }

    pub fn date_order(&self) -> Option<DateOrder> {
        self.date_order
    }

    /// As [`plain`](Self::plain).
    pub fn when(&self, instant: Instant) -> String {
        self.plain(instant.millis())
    }

    pub fn offset_at(&self, instant: Instant) -> Duration {
        let latest = |changes: &Changes| {
            let earlier = changes.partition_point(|(from, _)| *from <= instant);
            changes[..earlier].last().copied()
        };
        let change = match &self.local {
            Local::Zone(zone) => {
                let offset = instant.timestamp().map(|at| Duration::of_offset(zone.to_offset(at)));
                return offset.unwrap_or_default();
            }
            Local::Offsets(changes) => latest(changes).or(changes.first().copied()),
            Local::NoZone(changes) => latest(changes),
        };
        change.map_or(Duration::ZERO, |(_, offset)| offset)
    }

    pub fn wall(&self, instant: Instant) -> Wall {
        instant.on_wall(self.offset_at(instant))
    }

    /// The one way from a wall time to instants.
    pub fn showing(&self, wall: Wall) -> Showing {
        // Nearly every row of a long file ends here.
        if let Local::Zone(zone) = &self.local
            && let AmbiguousOffset::Unambiguous { offset } =
                zone.to_ambiguous_timestamp(wall.civil()).offset()
        {
            return Showing::Once(wall.at_offset(Duration::of_offset(offset)));
        }
        match &self.runs_showing(wall..wall + MILLISECOND)[..] {
            [only] => Showing::Once(only.start),
            [first, .., last] => Showing::Repeated(first.start, last.start),
            [] => {
                let later = self.runs_showing(wall..wall + LARGEST_CHANGE);
                let jump = later.first().map(|run| run.start);
                Showing::Skipped(jump.unwrap_or(wall.at_offset(Duration::ZERO)))
            }
        }
    }

    /// The runs of instants at which the clock shows one of `walls`.
    ///
    /// Between two changes the clock is a fixed distance ahead of the instants. So there is at most one
    /// run in each such stretch, whether the clock skips or repeats part of the range.
    pub(crate) fn runs_showing(&self, walls: Range<Wall>) -> Vec<Range<Instant>> {
        let roughly = |wall: Wall| wall.at_offset(self.offset_at(wall.at_offset(Duration::ZERO)));
        let around = roughly(walls.start) - LARGEST_CHANGE..roughly(walls.end) + LARGEST_CHANGE;
        let mut runs: Vec<Range<Instant>> = Vec::new();
        let mut stretch_start = around.start;
        for stretch_end in self.changes_within(&around).into_iter().chain([around.end]) {
            let offset = self.offset_at(stretch_start);
            let shown = walls.start.at_offset(offset)..walls.end.at_offset(offset);
            let run = common(&(stretch_start..stretch_end), &shown);
            match runs.last_mut() {
                _ if run.is_empty() => {}
                Some(last) if last.end == run.start => last.end = run.end,
                _ => runs.push(run),
            }
            stretch_start = stretch_end;
        }
        runs
    }

    /// The instants strictly inside `span` at which the clock is changed, in order.
    fn changes_within(&self, span: &Range<Instant>) -> Vec<Instant> {
        let is_inside = |instant: &Instant| *instant < span.end;
        match &self.local {
            Local::Zone(zone) => {
                let Some(start) = span.start.timestamp() else { return Vec::new() };
                let later = zone.following(start).map(|change| change.timestamp().into());
                later.take_while(is_inside).collect()
            }
            Local::Offsets(changes) | Local::NoZone(changes) => {
                let later = &changes[changes.partition_point(|(from, _)| *from <= span.start)..];
                later.iter().map(|(from, _)| *from).take_while(is_inside).collect()
            }
        }
    }
}
