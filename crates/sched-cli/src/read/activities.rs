//! A table of activities to pack: an anchor and a length in each row.

use super::table::{Format, Kind, Layout, Table};
use super::time::{Clock, DAY, Moment, TimeColumns, TimeFormat, Timeline, parse_duration};
use crate::limits::Limits;
use crate::number::Decimal;
use crate::problem::pack::Pack;
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct ActivitiesFile {
    /// CSV, TSV or JSON with an anchor and a length in each row; - for standard input
    pub file: PathBuf,
    /// The column of anchors, which are numbers or times
    #[arg(long, value_name = "COLUMN")]
    anchor_column: Option<String>,
    /// The column of lengths, which are numbers or, with times, durations such as 90m
    #[arg(long, value_name = "COLUMN")]
    length_column: Option<String>,
    /// No activity starts before this
    #[arg(long, value_name = "WHEN", allow_negative_numbers = true)]
    from: Option<String>,
    /// No activity ends after this
    #[arg(long, value_name = "WHEN", allow_negative_numbers = true)]
    until: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    time_format: TimeFormat,
}

pub struct Activities {
    /// With a clock, its numbers are seconds.
    pub problem: Pack,
    pub clock: Option<Clock>,
    /// From the first column of text, if there is one.
    pub names: Option<Vec<String>>,
    /// The name of the anchors' column.
    pub axis: String,
}

const UNIT_WORDS: [(&[&str], &str); 4] = [
    (&["min", "mins", "minutes"], "m"),
    (&["h", "hours"], "h"),
    (&["s", "sec", "seconds"], "s"),
    (&["d", "days"], "d"),
];

fn seconds(millis: i64) -> Decimal {
    Decimal::new(millis.into(), -3)
}

impl ActivitiesFile {
    pub fn read(&self, limits: &Limits) -> Result<Activities> {
        self.try_read(limits).with_context(|| super::source::name(&self.file))
    }

    fn try_read(&self, limits: &Limits) -> Result<Activities> {
        let table = Table::read(&self.file, &self.format, Layout::Columns, limits)?;
        let (anchors, lengths) = self.columns(&table)?;
        let mut problem = Pack::default();
        let mut clock = None;
        let mut push = |row: usize, anchor: Decimal, length: Decimal| {
            ensure!(length.is_positive(), "{} is not a length above 0", table.about(row, lengths));
            [anchor, length].into_iter().for_each(|number| problem.pairs.push(Some(number)));
            Ok(())
        };
        let (from, until) = (self.from.as_deref(), self.until.as_deref());
        if table.kind(anchors) == Kind::Time {
            let columns =
                TimeColumns::find(&table, Some(anchors))?.context("the anchors are not times")?;
            let timeline = Timeline::read(&table, &columns, &self.time_format, false)?;
            let unit = UNIT_WORDS
                .iter()
                .find(|(words, _)| table.name_has(lengths, words))
                .map(|(_, unit)| *unit);
            let reader = table.numbers(&[lengths])?;
            for (row, instant) in timeline.instants.iter().enumerate() {
                let instant = instant.ok_or_else(|| {
                    anyhow!(
                        "{} does not exist, since the clocks skip it",
                        table.about(row, anchors)
                    )
                })?;
                let in_unit =
                    || parse_duration(&format!("{}{}", reader.get(row, lengths).ok()??, unit?));
                let length = parse_duration(table.cell(row, lengths)).or_else(in_unit);
                let advice = || {
                    anyhow!(
                        "{} is not a duration; write a unit, as in 90m, or name it in the header",
                        table.about(row, lengths)
                    )
                };
                push(row, seconds(instant), seconds(length.ok_or_else(advice)?))?;
            }
            // For --from, a time of day is its occurrence nearest to the first anchor.
            let first = timeline.instants.iter().flatten().copied().min().unwrap_or(0);
            let from = from
                .map(|text| {
                    timeline.clock.find(text, Moment::After(first - DAY / 2)).context("--from")
                })
                .transpose()?;
            let until = until
                .map(|text| {
                    timeline
                        .clock
                        .find(text, Moment::After(from.unwrap_or(first)))
                        .context("--until")
                })
                .transpose()?;
            (problem.from, problem.until, clock) =
                (from.map(seconds), until.map(seconds), Some(timeline.clock));
        } else {
            let reader = table.numbers(&[anchors, lengths])?;
            (0..table.len()).try_for_each(|row| {
                push(row, reader.require(row, anchors)?, reader.require(row, lengths)?)
            })?;
            let bound = |flag: &str, text: Option<&str>| {
                text.map(|text| text.parse().map_err(|why| anyhow!("{flag}: {why}"))).transpose()
            };
            (problem.from, problem.until) = (bound("--from", from)?, bound("--until", until)?);
        }
        let names = table
            .columns_of(Kind::Text)
            .find(|column| *column != lengths)
            .map(|column| table.column(column).map(str::to_owned).collect());
        Ok(Activities { problem, clock, names, axis: table.name(anchors).to_owned() })
    }

    /// By flag, by name, or as the only two that could be.
    fn columns(&self, table: &Table) -> Result<(usize, usize)> {
        let find = |flag: &str, wanted: &Option<String>, words: &[&str]| match wanted {
            Some(wanted) => table.choose(flag, wanted, Kind::Number).map(Some),
            None => Ok((0..table.width()).find(|column| table.name_has(*column, words))),
        };
        let anchors = find("--anchor-column", &self.anchor_column, &["anchor"])?;
        let lengths = find("--length-column", &self.length_column, &["length", "duration"])?;
        let mut others: Vec<usize> =
            table.columns_of(Kind::Time).chain(table.numeric_columns()).collect();
        others.extend(
            table
                .columns_of(Kind::Text)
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
                "choose two columns with --anchor-column and --length-column:{}",
                table.list(0..table.width())
            ),
        }
    }
}

impl Activities {
    /// An activity's name, or else its index.
    pub fn name(&self, activity: usize) -> String {
        self.names.as_ref().map_or_else(|| activity.to_string(), |names| names[activity].clone())
    }
}
