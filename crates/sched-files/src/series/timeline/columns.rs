//! Finds the columns in which a table writes its times.

use super::counters;
use super::format::{Census, TimeFormat, format_of};
use super::source::{Date, TimeOfDay, TimeSource};
use super::words;
use crate::tables::{CellKind, Table};
use sched_plan::Note;
use sched_plan::support::cells::Stamp;
use sched_plan::support::mention::TIME_COLUMN;
use sched_plan::support::messages::{Result, error, note};
use sched_plan::support::time::MINUTE;
use std::cmp::Reverse;

const SAMPLE_ROWS: usize = 200;
const MOST_CANDIDATES: usize = 100;

pub struct TimeColumns {
    /// The likeliest source by the columns' names, or the one that was asked for.
    pub(super) main: TimeSource,
    /// Other sources, which may be the same times, their ends, or something else.
    pub(super) others: Vec<TimeSource>,
    /// Columns that say when each row was written or changed.
    audit_columns: Vec<usize>,
    pub(super) was_asked_for: bool,
}

/// A column of times.
#[derive(Clone, Copy)]
struct Candidate {
    column: usize,
    format: TimeFormat,
    is_clock_only: bool,
    is_date_only: bool,
    is_named_end: bool,
    /// About how often it changes from row to row.
    variety: usize,
}

impl Candidate {
    fn new(table: &Table, column: usize, format: TimeFormat) -> Self {
        let sample = || table.column(column).take(SAMPLE_ROWS);
        let stamps = || sample().filter_map(|cell| Some(format.range(cell)?.0));
        let changes = sample().zip(sample().skip(1)).filter(|(a, b)| a != b).count();
        let is_midnight = |stamp: Stamp| stamp.day.is_some() && stamp.time_or_midnight().is_zero();
        // An epoch time that no other row shares is a daily slot, and its offset counts.
        let may_be_date = !matches!(format, TimeFormat::Epoch(_)) || 2 * changes < sample().count();
        Self {
            column,
            format,
            is_clock_only: stamps().next().is_none_or(|stamp| stamp.day.is_none()),
            is_date_only: may_be_date && stamps().all(is_midnight),
            is_named_end: TimeSource::of(column, format).is_named_end(table),
            variety: changes.next_power_of_two(),
        }
    }

    /// Lower is likelier: starts before ends, and the most varied first, so that a constant
    /// "published at" loses.
    fn rank(&self) -> (bool, Reverse<usize>) {
        (self.is_named_end, Reverse(self.variety))
    }

    fn is_named_audit(&self, table: &Table) -> bool {
        let name = table.name(self.column).to_lowercase();
        words::GLUED_AUDIT.iter().any(|part| name.contains(part))
    }

    /// Whether its seconds vary, as those of slots do not, and its name is not that of an edge.
    fn is_unpunctual(&self, table: &Table) -> bool {
        let sample = table.column(self.column).take(SAMPLE_ROWS);
        let mut seconds =
            sample.filter_map(|cell| Some(self.format.range(cell)?.0.time()?.past(MINUTE)));
        let is_named_edge = self.is_named_end || self.alone().is_named_start(table);
        !is_named_edge && seconds.next().is_some_and(|first| seconds.any(|other| other != first))
    }

    fn alone(self) -> TimeSource {
        TimeSource::of(self.column, self.format)
    }

    fn with(self, clock: Self) -> TimeSource {
        TimeSource { time: TimeOfDay::Column(clock.column), ..self.alone() }
    }
}

impl TimeColumns {
    /// The column `wanted`, or else the likeliest; `None` if the table has no times. The column of
    /// `values` is never part of a counted time.
    pub fn find(
        table: &Table,
        wanted: Option<usize>,
        values: Option<usize>,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Self>> {
        let census = Census::of(table);
        let candidate = |column: usize| {
            let format = format_of(table, column, wanted == Some(column), census)?;
            Some(Candidate::new(table, column, format))
        };
        let candidates: Vec<Candidate> =
            (0..table.width()).filter_map(candidate).take(MOST_CANDIDATES).collect();
        let taken = Vec::from_iter(values);
        let no_times = |column: usize| error!(Invalid, "{} holds no times", table.label(column));
        let asked =
            wanted.map(|column| candidate(column).ok_or_else(|| no_times(column))).transpose()?;
        // When a row was written is its time only if nothing else tells the rows apart as well.
        let signs_of_audit: [&dyn Fn(&Candidate) -> bool; 2] =
            [&|one| one.is_named_audit(table) || one.is_unpunctual(table), &|one| {
                one.is_named_audit(table)
            }];
        for is_audit in signs_of_audit {
            let (audit, rest): (Vec<Candidate>, Vec<Candidate>) = (candidates.iter())
                .partition(|one| wanted != Some(one.column) && !one.is_clock_only && is_audit(one));
            let Some(most) = audit.iter().map(|one| one.alone().variety(table)).max() else {
                break;
            };
            let mut own_notes = Vec::new();
            if let Ok(Some(found)) = Self::among(table, &rest, asked, &taken, &mut own_notes)
                && (asked.is_some()
                    || found.main.has_dates(table) && 3 * found.main.variety(table) > 2 * most)
            {
                notes.append(&mut own_notes);
                let audit_columns = audit.iter().map(|one| one.column).collect();
                return Ok(Some(Self { audit_columns, ..found }));
            }
        }
        Self::among(table, &candidates, asked, &taken, notes)
    }

    fn among(
        table: &Table,
        candidates: &[Candidate],
        asked: Option<Candidate>,
        taken: &[usize],
        notes: &mut Vec<Note>,
    ) -> Result<Option<Self>> {
        let likeliest =
            || candidates.iter().copied().min_by_key(|one| (one.is_clock_only, one.rank()));
        let Some(chosen) = asked.or_else(likeliest) else {
            return Self::from_numbers(table, taken, notes);
        };
        let best = |keeps: &dyn Fn(&Candidate) -> bool| {
            candidates.iter().copied().filter(keeps).min_by_key(Candidate::rank)
        };
        // A time of day goes with a date of its own kind, if there are a start date and an end date.
        let with_date = |clock: Candidate| {
            let date = best(&|date| date.is_date_only && date.is_named_end == clock.is_named_end)
                .or(best(&|date| date.is_date_only));
            date.map_or(clock.alone(), |date| date.with(clock))
        };
        // Of two clocks, the date belongs to the one with which the rows run in order.
        let clocks = || candidates.iter().copied().filter(|one| one.is_clock_only);
        let clock_of_date = || {
            let is_astray = |clock: &Candidate| !chosen.with(*clock).runs_in_order(table);
            clocks().min_by_key(|clock| (clock.is_named_end, is_astray(clock), clock.rank()))
        };
        let main = if chosen.is_clock_only {
            with_date(chosen)
        } else if !chosen.is_date_only || chosen.format == TimeFormat::Month {
            chosen.alone()
        } else if let Some(clock) = clock_of_date() {
            chosen.with(clock)
        } else {
            let time = counters::time_of_day(table, &[chosen.column], taken, notes)?;
            TimeSource { time: time.unwrap_or(TimeOfDay::WithDate), ..chosen.alone() }
        };
        let main = match counters::split_date(table, taken) {
            Some(date @ Date::Split { day: Some(_), .. })
                if chosen.is_clock_only && main == chosen.alone() =>
            {
                TimeSource { date, time: TimeOfDay::Column(chosen.column) }
            }
            _ => main,
        };
        let has_other_clock = clocks().filter(|clock| !clock.is_named_end).count() > 1;
        if has_other_clock
            && matches!(main.time, TimeOfDay::Column(_))
            && !main.runs_in_order(table)
        {
            notes.push(note!(
                Order,
                "the times in {} do not run in order, so the date may belong to another clock",
                main.label(table);
                "{TIME_COLUMN} picks that one's column"
            ));
        }
        let is_daily = chosen.is_date_only && main.time == TimeOfDay::WithDate;
        let others = (candidates.iter().copied())
            .filter(|one| !main.columns().contains(&one.column) && (is_daily || !one.is_date_only))
            .map(|one| if one.is_clock_only { with_date(one) } else { one.alone() });
        Ok(Some(Self {
            main,
            others: others.collect(),
            audit_columns: Vec::new(),
            was_asked_for: asked.is_some(),
        }))
    }

    /// For a table that has no column of whole dates or times.
    fn from_numbers(table: &Table, taken: &[usize], notes: &mut Vec<Note>) -> Result<Option<Self>> {
        let found = |main: TimeSource| {
            Ok(Some(Self {
                main,
                others: Vec::new(),
                audit_columns: Vec::new(),
                was_asked_for: false,
            }))
        };
        if let Some(date) = counters::split_date(table, taken) {
            let whole_days = TimeSource { date, time: TimeOfDay::WithDate };
            if let Date::Split { day: None, .. } = date {
                return found(whole_days);
            }
            if let Some(time) = counters::time_of_day(table, &whole_days.columns(), taken, notes)? {
                return found(TimeSource { date, time });
            }
        }
        let is_named = |column: &usize| table.name_has(*column, &words::TIME[..5]);
        let Some(column) = table.columns_of(CellKind::Text).find(is_named) else { return Ok(None) };
        let mut cells: Vec<&str> = table.column(column).collect();
        cells.sort_unstable();
        let are_all_different = cells.windows(2).all(|pair| pair[0] != pair[1]);
        let advice = format!(
            "if the rows are oldest first and none is missing, {TIME_COLUMN} none reads them without times"
        );
        let why =
            error!(Malformed, "{} is not a date or time that can be read", table.about(0, column));
        Err(why.advising(are_all_different.then_some(advice)))
    }

    /// The first column of the times.
    pub fn first(&self) -> usize {
        self.main.columns()[0]
    }

    /// The columns of the likeliest times.
    pub fn main_columns(&self) -> Vec<usize> {
        self.main.columns()
    }

    /// All the columns that hold times, and so no values.
    pub fn all(&self) -> Vec<usize> {
        let sources = self.others.iter().chain([&self.main]);
        sources
            .flat_map(|source| source.columns())
            .chain(self.audit_columns.iter().copied())
            .collect()
    }

    /// Whether a reader could take the table for rows without times, as its times are plain numbers
    /// or months.
    pub fn are_months_or_split_dates(&self) -> bool {
        matches!(self.main.date, Date::Split { .. } | Date::Column(_, TimeFormat::Month))
    }
}
