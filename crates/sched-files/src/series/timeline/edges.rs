//! Checks a table's time columns against each other, to tell starts from ends.
//!
//! Names mislead and may be in any language. But where rows follow on, the end of each is the start
//! of the next, and that shows in a sample of rows.

use super::columns::TimeColumns;
use super::source::TimeSource;
use crate::options::{Edge, Options};
use crate::tables::Table;
use jiff::tz::TimeZone;
use sched_plan::Note;
use sched_plan::support::cells::{DateOrder, NamedZone, Stamp, wall_times};
use sched_plan::support::mention::{TIME_COLUMN, TIMES, WHERE};
use sched_plan::support::messages::note;
use sched_plan::support::time::{DAY, Duration, HOUR, Instant, MINUTE, Wall};
use sched_plan::time::Clock;

const SAMPLE_ROWS: usize = 400;

/// What the table's times mean.
pub struct Edges {
    pub source: TimeSource,
    pub edge: Edge,
    /// Where the rows' ends are stated, unless `source` is a range.
    pub ends: Option<TimeSource>,
}

/// The first rows, as one source has them.
struct Sample {
    source: TimeSource,
    /// In UTC if `is_absolute`. `None` where a cell is unreadable.
    times: Vec<Option<Instant>>,
    /// The different times, in order.
    sorted: Vec<Instant>,
    is_absolute: bool,
    has_offsets: bool,
    /// The zone that the header or the rows' labels name.
    named_zone: Option<TimeZone>,
    has_dates: bool,
    has_times: bool,
    is_range: bool,
    is_named_start: bool,
    is_named_end: bool,
    is_named_local: bool,
}

impl Sample {
    fn new(table: &Table, source: TimeSource, options: &Options) -> Self {
        let read: Vec<_> =
            (0..table.len().min(SAMPLE_ROWS)).map(|row| source.at(table, row).ok()).collect();
        let stamps: Vec<Stamp> = read.iter().flatten().map(|(stamp, _)| *stamp).collect();
        let in_order = |order| wall_times(&stamps, order, &|_| String::new()).ok();
        let walls = in_order(options.date_order).or_else(|| in_order(Some(DateOrder::DayFirst)));
        let named = NamedZone::find(&source.header(table), &stamps).map(|named| named.zone);
        let has_offsets = stamps.iter().all(|stamp| stamp.offset().is_some());
        let zone = named.clone().or(options
            .file_timezone
            .clone()
            .or(options.timezone.clone())
            .map(TimeZone::from));
        let has_dates = stamps.iter().any(|stamp| stamp.day.is_some());
        let is_absolute = has_offsets || zone.is_some() && has_dates;
        let clock = zone.map(Clock::of_zone);
        let instant = |(wall, stamp): (Wall, &Stamp)| match (stamp.offset(), &clock) {
            (Some(offset), _) if is_absolute => wall.at_offset(offset),
            (None, Some(clock)) if is_absolute => clock.showing(wall).first(),
            _ => wall.at_offset(Duration::ZERO),
        };
        let mut instants = walls.into_iter().flat_map(|(walls, _)| walls).zip(&stamps).map(instant);
        let times: Vec<Option<Instant>> =
            read.iter().map(|row| row.and_then(|_| instants.next())).collect();
        let mut sorted: Vec<Instant> = times.iter().flatten().copied().collect();
        sorted.sort_unstable();
        sorted.dedup();
        Self {
            source,
            times,
            sorted,
            is_absolute,
            has_offsets,
            named_zone: named,
            has_dates,
            has_times: stamps.iter().any(|stamp| stamp.time().is_some()),
            is_range: read.iter().flatten().any(|(_, end)| end.is_some()),
            is_named_start: source.is_named_start(table),
            is_named_end: source.is_named_end(table),
            is_named_local: source
                .columns()
                .iter()
                .any(|column| table.name_has(*column, &["local"])),
        }
    }

    /// The time from `time` to the next one.
    fn step_after(&self, time: Instant) -> Option<Duration> {
        self.sorted
            .get(self.sorted.partition_point(|other| *other <= time))
            .map(|next| *next - time)
    }

    fn usual_step(&self) -> Duration {
        let mut steps: Vec<Duration> =
            self.sorted.windows(2).map(|pair| pair[1] - pair[0]).collect();
        steps.sort_unstable();
        steps.get(steps.len() / 2).copied().unwrap_or_default()
    }

    fn shares_clock_with(&self, other: &Self) -> bool {
        self.is_absolute == other.is_absolute
            && (self.is_absolute || self.is_named_local == other.is_named_local)
    }

    /// Whether for most rows `other` is later by `wanted`, which gets the step to the next row.
    /// Clocks that differ by an unknown offset are compared within the hour, if slots are shorter.
    fn is_followed(&self, other: &Self, wanted: fn(Duration) -> Duration) -> bool {
        let period = match self.shares_clock_with(other) {
            true if self.has_dates && other.has_dates => Duration::MAX / 4,
            true => DAY,
            false => HOUR,
        };
        if 2 * self.usual_step() >= period {
            return false;
        }
        let rows = self.times.iter().zip(&other.times).filter_map(|(own, other)| {
            let step = self.step_after((*own)?)?;
            let error = ((*other)? - (*own)? - wanted(step)).past(period);
            // An end may be written as the last second or minute of its slot.
            Some(error.min(period - error) <= MINUTE.min(step / 4))
        });
        let (agreeing, all) =
            rows.fold((0, 0), |(agreeing, all), agrees| (agreeing + usize::from(agrees), all + 1));
        2 * agreeing > all
    }

    fn equals(&self, other: &Self) -> bool {
        self.is_followed(other, |_| Duration::ZERO)
    }

    fn ends_at(&self, other: &Self) -> bool {
        self.is_followed(other, |step| step)
    }

    /// Whether a row's length can be told from its two cells alone, with no zone to convert through.
    fn is_written_like(&self, other: &Self) -> bool {
        let names_no_zone =
            other.named_zone.is_none() && self.is_named_local >= other.is_named_local;
        if other.has_offsets {
            self.has_offsets
        } else {
            names_no_zone || self.named_zone == other.named_zone
        }
    }

    /// Whether `other` could be the rows' ends even with gaps between them, as a constant is not.
    fn may_end_at(&self, other: &Self) -> bool {
        self.is_written_like(other) && 2 * other.sorted.len() > self.sorted.len()
    }

    /// Whether `ends` is on another clock, and the same apart from the offset of a zone.
    fn is_shifted(&self, ends: &Self) -> bool {
        let step = self.usual_step();
        let mut shifts = self
            .times
            .iter()
            .zip(&ends.times)
            .filter_map(|(own, end)| Some((*end)? - (*own)?))
            .peekable();
        let grain = if step.is_multiple_of(HOUR) { 15 * MINUTE } else { HOUR };
        !self.is_absolute
            && ends.is_absolute
            && self.has_dates
            && shifts.peek().is_some()
            && shifts.all(|shift| shift.is_multiple_of(grain) && shift.abs() <= 14 * HOUR)
    }
}

pub fn settle(
    table: &Table,
    columns: &TimeColumns,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Edges {
    let first = Sample::new(table, columns.main, options);
    let others: Vec<Sample> =
        columns.others.iter().take(16).map(|source| Sample::new(table, *source, options)).collect();
    let is_varied =
        |other: &&Sample| 2 * other.sorted.len() > first.sorted.len() && !other.is_named_end;
    // The column whose ends are those of `first`. A name such as start yields only to a range.
    let earlier = others.iter().filter(is_varied).find(|other| {
        let fits_its_date = || {
            other.is_named_start
                || other.source.runs_in_order(table)
                || !first.source.runs_in_order(table)
        };
        other.ends_at(&first)
            && !first.is_range
            && (other.is_range || !first.is_named_start)
            && fits_its_date()
    });
    let named_start = || {
        others.iter().filter(is_varied).find(|other| {
            other.is_named_start && !first.is_named_start && !first.is_range && !first.equals(other)
        })
    };
    let can_switch = !columns.was_asked_for && options.times.is_none();
    let keeps_zone = |other: &&Sample| {
        other.has_dates == first.has_dates
            && (other.is_absolute || !first.is_absolute || other.is_named_start)
    };
    let main =
        earlier.or_else(named_start).filter(|_| can_switch).filter(keeps_zone).unwrap_or(&first);
    let is_switched = main.source != first.source;
    let rest = || others.iter().chain([&first]).filter(|other| other.source != main.source);

    let same_as_ends = || {
        rest().find(|other| other.is_named_end && (main.equals(other) || main.is_shifted(other)))
    };
    let label = |sample: &Sample| sample.source.label(table);
    let why_ends = if is_switched || main.is_range || !main.has_times {
        None
    } else if let Some(starts) = earlier {
        Some(format!("they are where the slots in {} end", label(starts)))
    } else if main.is_named_start {
        None
    } else if main.is_named_end || main.source.has_a_markets_name_for_ends(table) {
        Some("the name says so".to_owned())
    } else {
        same_as_ends().map(|ends| format!("they match {}", label(ends)))
    };
    let edge = options.times.unwrap_or(if why_ends.is_some() { Edge::Ends } else { Edge::Starts });
    if let (None, Some(why)) = (options.times, why_ends) {
        notes.push(note!(
            Assumed,
            "the times in {} were read as the ends of slots, since {why}", label(main);
            "{TIMES} starts reads them as starts"
        ));
    }
    let ends = rest()
        .find(|other| {
            other.is_named_end
                && !other.is_range
                && main.may_end_at(other)
                && !(main.has_times && main.equals(other))
        })
        .or_else(|| rest().find(|other| other.is_range && main.equals(other)))
        .or_else(|| {
            rest()
                .find(|other| !other.is_range && main.is_written_like(other) && main.ends_at(other))
        });
    Edges {
        source: main.source,
        edge,
        ends: ends.map(|ends| ends.source).filter(|_| edge == Edge::Starts && !main.is_range),
    }
}

/// A warning for a table that is read without its times, if its rows are not one series in order.
pub fn doubt_about_order(table: &Table, values: usize, options: &Options) -> Option<Note> {
    let columns = TimeColumns::find(table, None, Some(values), &mut Vec::new()).ok()??;
    let sample = Sample::new(table, columns.main, options);
    let times: Vec<Instant> = sample.times.iter().flatten().copied().collect();
    let count = |order| times.windows(2).filter(|pair| pair[0].cmp(&pair[1]) == order).count();
    let label = columns.main.label(table);
    if columns.first() == values {
        None
    } else if count(std::cmp::Ordering::Greater) > count(std::cmp::Ordering::Less) {
        Some(note!(
            Order,
            "by {label} the rows are newest first, so with {TIME_COLUMN} none the slots \
             run backwards in time"
        ))
    } else if sample.has_times
        && sample.sorted.len() > 1
        && 3 * sample.sorted.len() < 2 * times.len()
    {
        Some(note!(
            Order,
            "the times in {label} repeat, so with {TIME_COLUMN} none several series may be mixed";
            "{WHERE} keeps one"
        ))
    } else {
        None
    }
}
