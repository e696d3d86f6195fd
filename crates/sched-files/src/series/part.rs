//! The part of a series that a question is about, as intervals that do not overlap.

use super::axis::Axis;
use super::read::Series;
use super::rows::Row;
use crate::error::{About, Error, Result, bail, ensure, error};
use crate::message::mention::{FROM, TIMEZONE, UNTIL};
use crate::note::{Note, note};
use crate::table::NumberReader;
use crate::time::clock::Moment;
use crate::time::duration::after_now;
use crate::time::now::current_minute;
use crate::time::units::HOUR;
use sched_json::Decimal;
use sched_json::support::{counted, quoted};

/// Which part of a series is meant.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    pub from: Option<&'a str>,
    pub until: Option<&'a str>,
    /// What stands in for the current time.
    pub now: Option<&'a str>,
    /// Whether any other time in the question counts from now.
    pub mentions_now: bool,
}

pub struct Part<'a> {
    pub(super) series: &'a Series,
    pub(super) readers: Vec<NumberReader<'a>>,
    pub(super) axis: Axis,
    /// In order of time. Empty on the axis of rows.
    pub(super) pieces: Vec<Row>,
    pub(super) start: i64,
    pub(super) end: i64,
    /// The length of the slot that values and bare numbers count in.
    pub(super) unit: i64,
    /// Whether the series' slots differ in length.
    is_mixed: bool,
    /// The instant, if the question needs it.
    now: Option<i64>,
}

impl<'a> Part<'a> {
    /// The slots that lie wholly between `from` and `until`.
    pub fn new(
        series: &'a Series,
        Span { from, until, now, mentions_now }: Span<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let readers = series
            .columns
            .iter()
            .map(|column| column.table.numbers(&[column.values]).about(&column.file));
        let is_mixed = series.rows.windows(2).any(|pair| pair[0].slot != pair[1].slot);
        let mut part = Self {
            series,
            readers: readers.collect::<Result<_>>()?,
            axis: series.axis.clone(),
            pieces: Vec::new(),
            start: 0,
            end: 0,
            unit: 1,
            is_mixed,
            now: None,
        };
        let is_row_number = |text: &str| text.len() < 8 && text.parse::<usize>().is_ok();
        let goes_by_rows = matches!(&series.columns[..], [only] if only.has_numbered_rows)
            && from.into_iter().chain(until).any(is_row_number);
        if series.rows.is_empty() || goes_by_rows {
            part.choose_rows(from, until, notes).about(&series.columns[0].file)?;
        } else {
            let is_needed = now.is_some()
                || mentions_now
                || from.into_iter().chain(until).any(|text| after_now(text).is_some());
            if let Some(clock) = series.axis.clock().filter(|_| is_needed) {
                part.now = Some(current_minute(
                    clock,
                    now,
                    series.axis.instant(series.rows[0].start),
                    notes,
                )?);
            }
            part.choose_times(from, until, notes)?;
        }
        Ok(part)
    }

    fn choose_rows(
        &mut self,
        from: Option<&str>,
        until: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let table = &self.series.columns[0].table;
        let number = |setting, text: &str| {
            text.parse::<usize>().map_err(|_| {
                error!(Invalid, "the file has no times, so {setting} takes a slot number")
            })
        };
        let start = from.map_or(Ok(0), |from| number(FROM, from))?;
        let end = until.map_or(Ok(table.len()), |until| number(UNTIL, until))?;
        let all = counted(table.len(), "slot");
        ensure!(
            start < end.min(table.len()),
            Invalid,
            "{FROM} and {UNTIL} leave none of the {all}"
        );
        if end > table.len() {
            notes.push(note!(BeyondData, "{UNTIL} {end} lies beyond the data, which has {all}"));
        }
        if let Some(line) = table.first_blank {
            notes.push(note!(
                LeftOut,
                "skipped rows without data, the first on line {line}; write - for a slot \
             whose value is missing"
            ));
        }
        (self.axis, self.start, self.end) = (Axis::Rows, start as i64, end.min(table.len()) as i64);
        Ok(())
    }

    fn choose_times(
        &mut self,
        from: Option<&str>,
        until: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let rows = &self.series.rows;
        let (first, last) = (rows[0].start, rows.iter().map(|row| row.end).max().unwrap_or(0));
        let [is_from_exact, is_until_exact] =
            [from, until].map(|text| text.is_some_and(|text| self.is_exact(text)));
        let from =
            from.map(|text| self.find(text, Moment::AtOrAfter(first))).transpose().about(FROM)?;
        let after = Moment::After(from.unwrap_or(first).max(first));
        let until = until.map(|text| self.find(text, after)).transpose().about(UNTIL)?;
        if let Some((from, until)) = from.zip(until).filter(|(from, until)| from >= until) {
            bail!(
                Invalid,
                "{FROM} {} is not before {UNTIL} {}",
                self.axis.when(from),
                self.axis.when(until)
            );
        }
        self.pieces.reserve(if from.or(until).is_none() { rows.len() } else { 0 });
        for row in rows {
            let start = from.filter(|from| *from > row.start).map_or(row.start, |from| {
                if is_from_exact { from } else { self.round_in(row, from)[1] }
            });
            let end = until.filter(|until| *until < row.end).map_or(row.end, |until| {
                if is_until_exact { until } else { self.round_in(row, until)[0] }
            });
            if start < end {
                self.add(Row { start, end, ..*row })?;
            }
        }
        let when = |tick: i64| self.axis.when(tick);
        let (Some(first_piece), Some(last_piece)) = (self.pieces.first(), self.pieces.last())
        else {
            let asked = until.map_or("on".to_owned(), |until| format!("until {}", when(until)));
            bail!(
                Invalid,
                "no slot lies from {} {asked}; the data runs from {} until {}",
                when(from.unwrap_or(first)),
                when(first),
                when(last)
            );
        };
        if let Some(from) = from.filter(|from| *from < first) {
            notes.push(note!(
                BeyondData,
                "{FROM} {} lies before the data, which starts at {}",
                when(from),
                when(first)
            ));
        }
        if let Some(until) = until.filter(|until| *until > last) {
            notes.push(note!(
                BeyondData,
                "{UNTIL} {} lies beyond the data, which ends at {}",
                when(until),
                when(last)
            ));
        }
        (self.start, self.end) = (first_piece.start, last_piece.end);
        let is_like_first = |piece: &Row| {
            piece.slot == first_piece.slot
                && (piece.end - piece.start >= piece.slot || !self.is_band(piece))
        };
        let shortest = || rows.iter().map(|row| row.slot).min().unwrap_or(1);
        self.unit =
            if self.pieces.iter().all(is_like_first) { first_piece.slot } else { shortest() };
        Ok(())
    }

    /// The tick of a date or a time. The moment is in ticks too.
    pub(super) fn find(&self, text: &str, moment: Moment) -> Result<i64> {
        let Some(clock) = self.axis.clock() else {
            bail!(Invalid, "the file has no times, so {} must be a slot number", quoted(text));
        };
        let moment = match moment {
            Moment::AtOrAfter(tick) => Moment::AtOrAfter(self.axis.instant(tick)),
            Moment::After(tick) => Moment::After(self.axis.instant(tick)),
        };
        Ok(self.axis.tick(clock.find(text, moment, self.now)?))
    }

    /// Whether a time counts as it is, with the rest of its slot. Others round to the file's slots.
    pub(super) fn is_exact(&self, text: &str) -> bool {
        after_now(text).is_some() && matches!(self.axis, Axis::Time(_))
    }

    /// Among rows of mixed lengths, one of over an hour is the band of a tariff.
    fn is_band(&self, row: &Row) -> bool {
        self.is_mixed && row.slot > HOUR
    }

    /// The edges of `row`'s slots at or before, and at or after, a tick. A band can be cut anywhere.
    pub(super) fn round_in(&self, row: &Row, tick: i64) -> [i64; 2] {
        if self.is_band(row) {
            return [tick; 2];
        }
        [0, row.slot - 1].map(|rounding| {
            row.origin + (tick - row.origin + rounding).div_euclid(row.slot) * row.slot
        })
    }

    /// The same at any tick, by the slots of the row that holds it or comes before it.
    pub(super) fn round(&self, tick: i64) -> [i64; 2] {
        let before = self.pieces.partition_point(|piece| piece.start <= tick).saturating_sub(1);
        self.pieces.get(before).map_or([tick; 2], |piece| self.round_in(piece, tick))
    }

    pub(super) fn value(&self, row: &Row) -> Result<Option<Decimal>> {
        if let Some(values) = &self.series.given {
            return Ok(values.get(row.row as usize));
        }
        let column = &self.series.columns[row.table as usize];
        self.readers[row.table as usize].get(row.row as usize, column.values).about(&column.file)
    }

    /// Appends a row, which starts no sooner than those before it. What overlaps them must agree,
    /// except that one file may have a value that another lacks.
    fn add(&mut self, row: Row) -> Result<()> {
        let covered = self.pieces.last().map_or(i64::MIN, |last| last.end);
        let overlapped = if row.start < covered {
            self.pieces.partition_point(|piece| piece.end <= row.start)
        } else {
            self.pieces.len()
        };
        for index in overlapped
            ..self.pieces.partition_point(|piece| row.start < covered && piece.start < row.end)
        {
            let piece = self.pieces[index];
            match (self.value(&piece)?, self.value(&row)?) {
                (old, new) if old == new => {}
                (Some(_), None) if piece.table != row.table => {}
                (None, Some(_))
                    if piece.table != row.table
                        && row.start <= piece.start
                        && piece.end <= row.end =>
                {
                    self.pieces[index] = Row { table: row.table, row: row.row, ..piece };
                }
                _ => return Err(self.disagreement(&piece, &row)),
            }
        }
        if row.end > covered {
            self.pieces.push(Row { start: row.start.max(covered), ..row });
        }
        Ok(())
    }

    fn disagreement(&self, a: &Row, b: &Row) -> Error {
        let when = self.axis.when(a.start.max(b.start));
        if self.series.given.is_some() {
            let [a, b] = [a, b].map(|row| format!("{}[{}]", self.series.subject(), row.row));
            return error!(Malformed, "{a} and {b} both cover {when}, and differ; remove one");
        }
        let [first, second] = [a, b].map(|row| &self.series.columns[row.table as usize]);
        let [(place_a, value_a), (place_b, value_b)] =
            [(a, first), (b, second)].map(|(row, column)| {
                let list = Some(&column.table.list)
                    .filter(|_| first.table.list != second.table.list)
                    .map_or(String::new(), |list| format!(" of {}", quoted(list)));
                (
                    column.table.place(row.row as usize) + &list,
                    quoted(column.table.cell(row.row as usize, column.values)),
                )
            });
        let other_file =
            if first.file == second.file { String::new() } else { format!(" of {}", second.file) };
        let in_use = [&first.time_columns[..], &[first.values]].concat();
        let advice =
            first.table.advice_to_separate(a.row as usize, &second.table, b.row as usize, &in_use);
        let clash = format!(
            "{}: {place_a} and {place_b}{other_file} both cover {when}, with the values \
             {value_a} and {value_b}",
            first.file
        );
        match advice {
            Some(advice) => error!(Ambiguous, "{clash}; {advice}"),
            None if self
                .axis
                .clock()
                .is_some_and(|clock| !clock.has_zone() && clock.has_dates()) =>
            {
                error!(
                    Malformed,
                    "{clash}; remove one, or if the clocks went back then, give {TIMEZONE}"
                )
            }
            None => error!(Malformed, "{clash}; remove one"),
        }
    }
}
