//! Reads files into one series.

use super::column::{self, Column};
use super::join::{common_clock, follow_on};
use super::store::Columns;
use super::summary::{Summary, summarise};
use crate::options::{Edge, Options};
use crate::series::timeline::Timeline;
use crate::source::Source;
use crate::tables::{CellKind, Shape, Table, Tables};
use sched_json::Numbers;
use sched_plan::support::{
    About, Axis, Facts, Order, Result, RowTimes, Stamp, arrange, bail, ensure, note,
};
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

type Timed = (Column, Option<Timeline>);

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
        Self::read_all(&mut sources.into_iter(), options, notes)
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

    fn read_all(
        sources: &mut dyn Iterator<Item = Source>,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let (mut files, mut cells, mut own_notes) = (Vec::new(), 0, Vec::new());
        for source in sources {
            for Source { name, bytes, .. } in source.unpack(&options.limits, notes)? {
                let tables = Tables::read(bytes, options, Shape::Series, notes).about(&name)?;
                cells += tables.tables.iter().map(|table| table.len() as u128).sum::<u128>();
                options.limits.admit_cells(cells, "or more rows in all")?;
                files.push((name, tables));
            }
        }
        let timed = read_files(files, options, &mut own_notes);
        // Files of one kind leave the same notes.
        for note in own_notes {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        Self::join(timed?, options, notes)
    }

    fn join(timed: Vec<Timed>, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        ensure!(!timed.is_empty(), Invalid, "there is no file to read");
        if let Some((column, _)) =
            timed.iter().find(|(_, timeline)| timeline.is_none() && timed.len() > 1)
        {
            bail!(Invalid, "{} has no times, so it cannot be joined to other files", column.file);
        }
        let (columns, timelines): (Vec<Column>, Vec<Option<Timeline>>) = timed.into_iter().unzip();
        let name = |column: &Column| column.table.name(column.values).to_lowercase();
        if let Some(other) = columns.iter().find(|other| name(other) != name(&columns[0])) {
            let [a, b] = [&columns[0], other]
                .map(|column| format!("{} of {}", column.table.label(column.values), column.file));
            notes.push(note!(Assumed, "{a} was joined to {b}; check that they have the same unit"));
        }
        let mut timelines: Vec<Timeline> = timelines.into_iter().flatten().collect();
        let mut arranged = None;
        if !timelines.is_empty() {
            let clock = common_clock(&mut timelines, |index| columns[index].file.clone())?;
            let times =
                timelines.iter().map(|it| RowTimes { starts: &it.starts, lengths: &it.lengths });
            arranged = arrange(&times.collect::<Vec<_>>(), clock, options.fill, notes);
            if arranged.is_none() && (columns.len() > 1 || columns[0].table.len() > 1) {
                let (table, last) = (&columns[0].table, columns[0].table.len() - 1);
                let in_use = [&columns[0].time_columns[..], &[columns[0].values]].concat();
                let advice = table
                    .advice_to_separate(0, table, last, &in_use)
                    .map_or(String::new(), |advice| format!("; {advice}"));
                bail!(
                    Malformed,
                    "{}: no two rows have different times, so they do not show how long \
                     a slot is{advice}",
                    columns[0].file
                );
            }
        }
        let (rows, axis) = arranged.unwrap_or((Vec::new(), Axis::Rows));
        let summary =
            summarise(&columns, timelines.first().filter(|_| !rows.is_empty()), &rows, &axis);
        let first = &columns[0];
        let is_numbered = columns.len() == 1 && first.has_numbered_rows || rows.is_empty();
        let facts = Facts {
            subject: first.file.clone(),
            name: first.table.name(first.values).to_owned(),
            rows,
            axis,
            numbered_rows: is_numbered.then(|| first.table.len()),
            is_zone_given: options.timezone.is_some(),
            limits: options.limits,
        };
        Ok(Self { series: sched_plan::Series::with_store(Columns(columns), facts), summary })
    }
}

/// The columns of all files. Where one file shows whether dates are day-first, that holds for all.
fn read_files(
    files: Vec<(String, Tables)>,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Vec<Timed>> {
    let mut options = options.clone();
    if files.len() > 1 && options.date_order.is_none() {
        let tables = files.iter().flat_map(|(_, tables)| &tables.tables);
        let mut shown = tables.filter(|table| has_open_dates(table)).filter_map(|table| {
            column::read(table, &options, &mut Vec::new()).ok()?.timeline?.clock.date_order()
        });
        options.date_order = shown.next().filter(|first| shown.all(|other| other == *first));
    }
    let mut timed = Vec::new();
    for (name, tables) in files {
        timed.extend(read_file(&name, tables, &options, notes).about(&name)?);
    }
    Ok(timed)
}

/// Whether a table has dates whose year does not come first.
fn has_open_dates(table: &Table) -> bool {
    let mut days =
        (0..table.width()).filter_map(|column| Stamp::parse(table.column(column).next()?)?.day);
    days.any(|day| day.order != Order::Known)
}

/// The one table of a file, or those of its lists that have times, if they are alike and follow on.
fn read_file(
    name: &str,
    Tables { tables, if_unrelated }: Tables,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Vec<Timed>> {
    let mut timed: Vec<Timed> = Vec::new();
    let mut failure = None;
    for table in tables {
        let mut own_notes = Vec::new();
        match column::read(&table, options, &mut own_notes) {
            Ok(found) if if_unrelated.is_none() || found.timeline.is_some() => {
                timed.push(found.in_table(name.to_owned(), table))
            }
            Ok(_) => continue,
            Err(why)
                if if_unrelated.is_none() || table.columns_of(CellKind::Time).next().is_some() =>
            {
                failure = failure.or(Some((why, table.names().to_vec())))
            }
            Err(_) => continue,
        }
        notes.append(&mut own_notes);
    }
    let is_alike = |names: &[String]| timed.iter().all(|(column, _)| column.table.names() == names);
    let timelines: Vec<&Timeline> =
        timed.iter().filter_map(|(_, timeline)| timeline.as_ref()).collect();
    match (failure, if_unrelated) {
        (Some((why, names)), _) if is_alike(&names) => Err(why),
        (None, None) => Ok(timed),
        (None, Some(_))
            if timed.first().is_some_and(|(first, _)| is_alike(first.table.names()))
                && follow_on(&timelines) =>
        {
            Ok(timed)
        }
        (_, Some(why)) | (Some((why, _)), None) => Err(why),
    }
}
