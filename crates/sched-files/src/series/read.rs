//! Reads files into one series.

use super::column::Column;
use super::files::{Timed, read_columns};
use super::join::common_clock;
use super::store::Columns;
use super::summary::{Summary, summarise};
use crate::choices::OpenChoices;
use crate::options::{Edge, Options};
use crate::series::timeline::Timeline;
use crate::source::Source;
use sched_json::Numbers;
use sched_plan::support::messages::{Result, bail, ensure, error, note};
use sched_plan::support::rows::{Axis, Facts, RowTimes, arrange, count_in_days};
use sched_plan::{Limits, Note, Times};
use std::fmt;
use std::ops::Deref;

/// The values of one column, and when each is. It derefs to the [`sched_plan::Series`] that questions
/// are asked of.
pub struct Series {
    series: sched_plan::Series,
    summary: Summary,
}

impl Deref for Series {
    type Target = sched_plan::Series;

    fn deref(&self) -> &Self::Target {
        &self.series
    }
}

impl From<Series> for sched_plan::Series {
    fn from(read: Series) -> Self {
        read.series
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Series({})", self.summary)
    }
}

impl Series {
    /// Reads one file, or several in any order whose times make one series.
    ///
    /// # Errors
    /// A file is malformed, ambiguous or past a limit, or the files cannot be joined.
    pub fn read(
        sources: impl IntoIterator<Item = Source>,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let mut sources = sources.into_iter();
        OpenChoices::require_none(notes, |notes, open| {
            Self::join(read_columns(&mut sources, options, notes, open)?, options, notes)
        })
    }

    /// How it was read.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The series that a file would give whose rows have these `values` and `starts`. Messages call it
    /// `name`.
    ///
    /// A start is in milliseconds since 1970 in UTC. `offsets` holds, in order, each instant from which
    /// the local clock is so many milliseconds ahead of UTC; the first holds before its instant too.
    /// With no offsets, the starts count on a wall clock that has no zone.
    ///
    /// ```
    /// use sched_files::{Control, Limits, plan::Windows, series::Series};
    ///
    /// let (hour, notes) = (3_600_000, &mut Vec::new());
    /// let (values, starts) = (vec![0.1, 0.2, -0.3].into(), [0, hour, 2 * hour]);
    /// let series = Series::from_starts("prices", values, &starts, &[(0, hour)], Limits::default(), notes)?;
    ///
    /// let plan = Windows::default().solve(&series, Control::new(), notes)?;
    /// assert_eq!(plan.value.to_string(), "0.3");
    /// assert_eq!(plan.slots.iso(plan.windows[0][1]).unwrap(), "1970-01-01T03:00:00+01:00");
    /// # Ok::<(), sched_files::Error>(())
    /// ```
    ///
    /// # Errors
    /// The lists differ in length or are past `limits`, a time or an offset is out of range, or there
    /// are no two different starts.
    pub fn from_starts(
        name: &str,
        values: Numbers,
        starts: &[i64],
        offsets: &[(i64, i64)],
        limits: Limits,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let starts = Times::from_millis(starts.to_vec(), offsets.to_vec());
        let builder = sched_plan::Series::builder(values).name(name).limits(limits);
        let mut series = builder.starts(starts).build()?;
        series.move_notes_to(notes);
        let Facts { rows, axis, .. } = series.facts();
        let summary = Summary::named(name.to_owned()).with_times(Edge::Starts, rows, axis);
        Ok(Self { series, summary })
    }

    fn join(timed: Vec<Timed>, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        ensure!(!timed.is_empty(), Invalid, "there is no file to read");
        if let Some((column, _)) =
            timed.iter().find(|(_, timeline)| timeline.is_none() && timed.len() > 1)
        {
            bail!(Invalid, "{} has no times, so it cannot be joined to other files", column.file);
        }
        let (columns, timelines): (Vec<Column>, Vec<Option<Timeline>>) = timed.into_iter().unzip();
        let name = |column: &Column| column.table.name(column.roles.values).to_lowercase();
        if let Some(other) = columns.iter().find(|other| name(other) != name(&columns[0])) {
            let [a, b] = [&columns[0], other].map(|column| {
                format!("{} of {}", column.table.label(column.roles.values), column.file)
            });
            notes.push(note!(
                Assumed,
                "{a} was joined to {b}";
                "check that they have the same unit"
            ));
        }
        let mut timelines: Vec<Timeline> = timelines.into_iter().flatten().collect();
        let timezone = options.timezone.clone().or(options.file_timezone.clone());
        let mut arranged = None;
        if !timelines.is_empty() {
            let clock = common_clock(&mut timelines, |index| columns[index].file.clone())?;
            let tables = timelines.iter_mut().map(|it| (&mut it.starts[..], &mut it.lengths[..]));
            let is_zone_given = timezone.is_some();
            let clock = count_in_days(&mut tables.collect::<Vec<_>>(), clock, is_zone_given, notes);
            let times =
                timelines.iter().map(|it| RowTimes { starts: &it.starts, lengths: &it.lengths });
            arranged = arrange(&times.collect::<Vec<_>>(), clock, options.fill, notes);
            if arranged.is_none() && (columns.len() > 1 || columns[0].table.len() > 1) {
                let Column { table, roles, .. } = &columns[0];
                let advice = table.advice_to_separate(0, table, table.len() - 1, &roles.in_use);
                let why = error!(
                    Malformed,
                    "no two rows have different times, so they do not show how long a slot is"
                );
                return Err(why.about(&columns[0].file).advising(advice));
            }
        }
        let (rows, axis) = arranged.unwrap_or((Vec::new(), Axis::Rows));
        let summary =
            summarise(&columns, timelines.first().filter(|_| !rows.is_empty()), &rows, &axis);
        let first = &columns[0];
        let is_numbered = columns.len() == 1 && first.roles.has_numbered_rows || rows.is_empty();
        let facts = Facts {
            subject: first.file.clone(),
            name: first.table.name(first.roles.values).to_owned(),
            rows,
            axis,
            numbered_rows: is_numbered.then(|| first.table.len()),
            timezone: timezone.map(Into::into),
            states_ends: timelines.iter().all(|timeline| !timeline.lengths.is_empty()),
            limits: options.limits,
        };
        Ok(Self { series: sched_plan::Series::with_store(Columns(columns), facts), summary })
    }
}
