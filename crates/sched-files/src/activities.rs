//! Activities to pack: a table with an anchor and a length in each row.

use crate::options::Options;
use crate::series::timeline::{TimeColumns, event_times};
use crate::source::Source;
use crate::tables::{CellKind, Shape, Table};
use sched_json::Decimal;
use sched_json::pack::Pack;
use sched_plan::support::door::seconds;
use sched_plan::support::mention::{ANCHOR_COLUMN, FROM, LENGTH_COLUMN, NOW, UNTIL};
use sched_plan::support::messages::{About, Mention, Result, bail, ensure, error, note};
use sched_plan::support::time::{DAY, Instant, Next, current_minute};
use sched_plan::time::{Clock, parse_duration};
use sched_plan::{Note, When};

/// The activities of a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Activities {
    /// The problem of packing them. With a clock, its numbers are seconds.
    pub problem: Pack,
    /// `None` unless the anchors are times.
    pub clock: Option<Clock>,
    /// Their names, from the first column of text if there is one.
    pub names: Option<Vec<String>>,
    /// The name of the anchors' column, which may be empty.
    pub anchor_name: String,
}

const UNIT_WORDS: [(&[&str], &str); 4] = [
    (&["min", "mins", "minutes"], "m"),
    (&["h", "hours"], "h"),
    (&["s", "sec", "seconds"], "s"),
    (&["d", "days"], "d"),
];

/// Minutes and hours need no more characters, and the time of day in a spreadsheet day mostly does.
const LONGEST_PLAIN_ANCHOR: usize = 8;

impl Activities {
    /// Reads a table or JSON records.
    ///
    /// # Errors
    /// The file is malformed, ambiguous or past a limit.
    pub fn read(source: Source, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        source.read_with(&options.limits, notes, |bytes, notes| {
            let table = Table::read(bytes, options, Shape::Columns, notes)?;
            let (anchors, lengths) = columns(&table, options)?;
            let names = table
                .columns_of(CellKind::Text)
                .find(|column| *column != lengths)
                .map(|column| table.column(column).map(str::to_owned).collect());
            let mut activities =
                Self { names, anchor_name: table.name(anchors).to_owned(), ..Self::default() };
            if table.kind(anchors) == CellKind::Time
                || are_times_as_numbers(&table, anchors, lengths, notes)
            {
                activities.read_times(&table, [anchors, lengths], options, notes)?;
            } else {
                let reader = table.numbers(&[anchors, lengths])?;
                for row in 0..table.len() {
                    let pair = [reader.require(row, anchors)?, reader.require(row, lengths)?];
                    activities.push(pair, || table.about(row, lengths))?;
                }
            }
            Ok(activities)
        })
    }

    /// Sets the ends of the line, as numbers or, with a clock, as dates or times. For `from`, a time
    /// of day is its occurrence nearest to the first anchor; for `until`, the next one after that.
    /// `now` stands in for the current time.
    ///
    /// # Errors
    /// An end is not of the anchors' kind.
    pub fn set_ends(
        &mut self,
        from: Option<&str>,
        until: Option<&str>,
        now: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let Some(clock) = &self.clock else {
            let number = |text: &str| text.parse().map_err(|why| error!(Invalid, "{why}"));
            self.problem.from = from.map(number).transpose().about(FROM)?;
            self.problem.until = until.map(number).transpose().about(UNTIL)?;
            return Ok(());
        };
        let anchors = self.problem.anchors.iter().filter_map(|anchor| anchor?.units_at(3));
        let first = anchors.min().and_then(|first| i64::try_from(first).ok());
        let first = Instant::from_millis(first.unwrap_or(0));
        let when = |setting: Mention, text: Option<&str>| {
            text.map(str::parse::<When>).transpose().about(setting)
        };
        let [from, until, now] = [when(FROM, from)?, when(UNTIL, until)?, when(NOW, now)?];
        let needs_now = now.is_some() || from.iter().chain(&until).any(When::counts_from_now);
        let now = needs_now
            .then(|| current_minute(clock, now.as_ref(), first - DAY / 2, notes))
            .transpose()?;
        let find = |when: Option<When>, after: Instant| {
            when.map(|when| when.instant(clock, Next::After(after), now)).transpose()
        };
        let from = find(from, first - DAY / 2).about(FROM)?;
        let until = find(until, from.unwrap_or(first)).about(UNTIL)?;
        self.problem.from = from.map(Instant::millis).map(seconds);
        self.problem.until = until.map(Instant::millis).map(seconds);
        Ok(())
    }

    /// An activity's name, or else its index.
    pub fn name(&self, activity: usize) -> String {
        let named = self.names.as_ref().and_then(|names| names.get(activity));
        named.cloned().unwrap_or_else(|| activity.to_string())
    }

    fn push(&mut self, [anchor, length]: [Decimal; 2], about: impl Fn() -> String) -> Result<()> {
        ensure!(length.is_positive(), Malformed, "{} is not a length above 0", about());
        self.problem.anchors.push(Some(anchor));
        self.problem.lengths.push(Some(length));
        Ok(())
    }

    fn read_times(
        &mut self,
        table: &Table,
        [anchors, lengths]: [usize; 2],
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let columns = TimeColumns::find(table, Some(anchors), Some(lengths), notes)?
            .ok_or_else(|| error!(Malformed, "the anchors are not times"))?;
        let (instants, clock) = event_times(table, &columns, options)?;
        let unit = named_unit(table, lengths);
        let reader = table.numbers(&[lengths])?;
        for (row, instant) in instants.iter().enumerate() {
            let about = || table.about(row, lengths);
            let Some(instant) = *instant else {
                bail!(
                    Malformed,
                    "{} does not exist, since the clocks skip it",
                    table.about(row, anchors)
                );
            };
            let in_unit =
                || parse_duration(&format!("{}{}", reader.get(row, lengths).ok()??, unit?));
            let Some(length) = parse_duration(table.cell(row, lengths)).or_else(in_unit) else {
                bail!(
                    Malformed,
                    "{} is not a duration", about();
                    "write a unit, as in 90m, or name it in the header"
                );
            };
            self.push([instant.millis(), length].map(seconds), about)?;
        }
        self.clock = Some(clock);
        Ok(())
    }
}

fn named_unit(table: &Table, lengths: usize) -> Option<&'static str> {
    UNIT_WORDS.iter().find(|(words, _)| table.name_has(lengths, words)).map(|(_, unit)| *unit)
}

/// Whether the anchors are epoch times or spreadsheet days, beside lengths in another unit.
fn are_times_as_numbers(
    table: &Table,
    anchors: usize,
    lengths: usize,
    notes: &mut Vec<Note>,
) -> bool {
    let are_times = matches!(named_unit(table, lengths), Some("m" | "h"))
        && table.column(anchors).any(|cell| cell.len() > LONGEST_PLAIN_ANCHOR)
        && TimeColumns::find(table, Some(anchors), Some(lengths), &mut Vec::new()).is_ok();
    if are_times {
        notes.push(note!(Assumed, "the numbers in {} were read as times", table.label(anchors)));
    }
    are_times
}

/// The anchors and the lengths: as the options say, by name, or as the only two that could be.
fn columns(table: &Table, options: &Options) -> Result<(usize, usize)> {
    let find = |setting: Mention, wanted: &Option<String>, words: &[&str]| match wanted {
        Some(wanted) => table.choose(setting, wanted, CellKind::Number).map(Some),
        None => Ok((0..table.width()).find(|column| table.name_has(*column, words))),
    };
    let anchors = find(ANCHOR_COLUMN, &options.anchor_column, &["anchor"])?;
    let lengths = find(LENGTH_COLUMN, &options.length_column, &["length", "duration"])?;
    let mut others: Vec<usize> =
        table.columns_of(CellKind::Time).chain(table.numeric_columns()).collect();
    others.extend(
        table
            .columns_of(CellKind::Text)
            .filter(|column| table.column(*column).all(|cell| parse_duration(cell).is_some())),
    );
    others.retain(|column| ![anchors, lengths].contains(&Some(*column)));
    match (anchors, lengths, &others[..]) {
        (Some(anchors), Some(lengths), _)
        | (Some(anchors), None, &[lengths])
        | (None, Some(lengths), &[anchors])
        | (None, None, &[anchors, lengths])
            if anchors != lengths =>
        {
            Ok((anchors, lengths))
        }
        _ => bail!(
            Ambiguous,
            "choose two columns with {ANCHOR_COLUMN} and {LENGTH_COLUMN}:{}",
            table.list(0..table.width())
        ),
    }
}
