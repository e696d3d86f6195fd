//! Finds the values and the times in a file.

use crate::error::{Result, bail};
use crate::limits::Limits;
use crate::message::mention::{COLUMN, TIME_COLUMN, TIMEZONE};
use crate::note::Note;
use crate::options::Options;
use crate::source::Source;
use crate::spelling::is_missing;
use crate::table::{Kind, Layout, Table};
use crate::timing::{TimeColumns, Timeline};
use std::fmt;

/// The values of one column, and when each is. Ask it a question from [`plan`](crate::plan).
pub struct Series {
    pub(super) file_name: String,
    pub(super) table: Table,
    pub(super) column: usize,
    pub(super) timeline: Option<Timeline>,
    pub(super) limits: Limits,
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Series").field("file", &self.file_name).finish_non_exhaustive()
    }
}

impl Series {
    /// Reads a table, a bare list of numbers or JSON.
    ///
    /// # Errors
    /// The file is malformed, ambiguous or past a limit.
    pub fn read(
        sources: impl IntoIterator<Item = Source>,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let Ok([source]) = <[Source; 1]>::try_from(Vec::from_iter(sources)) else {
            bail!(Invalid, "a series is read from one file");
        };
        let file_name = source.name.clone();
        source.read_with(&options.limits, |bytes| {
            let table = Table::read(bytes, options, Layout::Series, notes)?;
            let wanted = options
                .column
                .as_ref()
                .map(|wanted| table.choose(COLUMN, wanted, Kind::Number))
                .transpose()?;
            let times = match options.time_column.as_deref() {
                Some("none") => None,
                Some(wanted) => {
                    TimeColumns::find(&table, Some(table.choose(TIME_COLUMN, wanted, Kind::Time)?))?
                }
                None => TimeColumns::find(&table, None)?.filter(|times| Some(times.main) != wanted),
            };
            let column = wanted.map_or_else(|| only_numeric(&table, times.as_ref()), Ok)?;

            let times = times.filter(|_| table.len() > 1);
            let read = |times: &TimeColumns| {
                let timeline = Timeline::read(&table, times, options, true, notes)?;
                let instants = &timeline.instants;
                if let Some(row) = (0..table.len())
                    .find(|row| instants[*row].is_none() && !is_missing(table.cell(*row, column)))
                {
                    bail!(
                        Malformed,
                        "{} does not exist, since the clocks skip it; name the file's zone or \
                 fixed offset with {TIMEZONE}",
                        table.about(row, times.main)
                    );
                }
                Ok(timeline)
            };
            let timeline = times.as_ref().map(read).transpose()?;
            Ok(Self { file_name, table, column, timeline, limits: options.limits })
        })
    }
}

fn only_numeric(table: &Table, times: Option<&TimeColumns>) -> Result<usize> {
    let mut columns = table.numeric_columns();
    columns.retain(|column| times.is_none_or(|times| !times.numeric.contains(column)));
    match columns[..] {
        [column] => Ok(column),
        [] => bail!(
            Malformed,
            "no column holds numbers. The columns are:{}",
            table.list(0..table.width())
        ),
        _ => {
            bail!(
                Ambiguous,
                "several columns hold numbers; choose one with {COLUMN}:{}",
                table.list(columns)
            )
        }
    }
}
