//! Tells by the kinds of a table's columns whether a row is data, a header or a note.

use super::cells::{CellKind, Cells};
use sched_plan::support::cells::Stamp;
use std::collections::HashSet;

const SUMMARY_WORDS: [&str; 9] =
    ["total", "totals", "grand total", "sum", "summe", "mean", "average", "min", "max"];

/// A summary has at most a row for each day of a year.
const LONGEST_SUMMARY: usize = 400;

fn as_summary_word(cell: &str) -> Option<&'static str> {
    SUMMARY_WORDS.into_iter().find(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// Its lists of rows are indices into `cells`.
pub(super) struct RowRoles<'a> {
    pub cells: &'a Cells,
    pub kinds: &'a [CellKind],
}

impl RowRoles<'_> {
    /// The cells of a row that stand in columns of numbers or times, each with that kind.
    fn data_cells(&self, row: u32) -> impl Iterator<Item = (&str, CellKind)> + Clone {
        let cells = self.cells.row(row as usize).zip(self.kinds.iter().copied());
        cells.filter(|(_, kind)| kind.is_data())
    }

    fn time_cells(&self, row: u32) -> impl Iterator<Item = &str> {
        self.data_cells(row).filter(|(_, kind)| *kind == CellKind::Time).map(|(cell, _)| cell)
    }

    fn filled_cells(&self, row: u32) -> impl Iterator<Item = &str> + Clone {
        self.cells.row(row as usize).filter(|cell| !cell.is_empty())
    }

    /// The word such as "total" with which a row begins.
    fn summary_word(&self, row: u32) -> Option<&'static str> {
        as_summary_word(self.filled_cells(row).next()?)
    }

    /// Whether all of a row's numbers and times are where they belong.
    pub fn is_plainly_data(&self, row: u32) -> bool {
        let last_data = self.kinds.iter().rposition(|kind| kind.is_data());
        let fits = |(cell, kind): (&str, CellKind)| {
            let own = CellKind::of(cell);
            own == kind || kind == CellKind::Number && own == CellKind::Missing
        };
        self.data_cells(row).any(|(cell, kind)| CellKind::of(cell) == kind)
            && self.data_cells(row).all(fits)
            && last_data.is_some_and(|last| self.cells.row_len(row as usize) > last.min(1))
    }

    /// Whether a row is names such as V10 and V11, which have more digits than letters.
    fn has_numbered_names(&self, row: u32) -> bool {
        let is_name = |(cell, _): (&str, CellKind)| {
            cell.starts_with(char::is_alphabetic)
                && cell.ends_with(|c: char| c.is_ascii_digit())
                && CellKind::of(cell) == CellKind::Text
        };
        // A lone one further down is likelier a faulty value.
        self.data_cells(row).all(is_name) && (row == 0 || self.data_cells(row).count() > 1)
    }

    /// Whether the row is data, though maybe faulty. Such a row must not pass for a title or a note.
    pub fn resembles_data(&self, row: u32) -> bool {
        let is_mostly_digits =
            |cell: &str| 2 * cell.bytes().filter(u8::is_ascii_digit).count() > cell.len();
        if self.summary_word(row).is_some() || self.has_numbered_names(row) {
            return false;
        }
        if self.kinds.contains(&CellKind::Time) {
            let mut times = self.time_cells(row);
            return times
                .any(|cell| CellKind::of(cell) == CellKind::Time || is_mostly_digits(cell));
        }
        self.data_cells(row).any(|(cell, _)| match CellKind::of(cell) {
            CellKind::Number => true,
            CellKind::Missing => !cell.is_empty(),
            CellKind::Text => {
                is_mostly_digits(cell)
                    || cell.starts_with('#')
                    || cell.trim_start_matches('-').eq_ignore_ascii_case("inf")
            }
            CellKind::Time => false,
        })
    }

    /// Whether one of `rows` belongs to a series with a name such as Total: it has a time,
    /// and so has a neighbour with the same name.
    pub fn is_in_named_series(&self, rows: &[u32], index: usize) -> bool {
        let word = |index: usize| {
            let row = *rows.get(index)?;
            let has_time = || self.time_cells(row).next().is_some() && self.is_plainly_data(row);
            self.summary_word(row).filter(|_| has_time())
        };
        // Series may take turns, so a neighbour may be some rows away.
        let mut neighbours = (index.saturating_sub(100)..index + 100).filter(|it| *it != index);
        word(index).is_some_and(|own| neighbours.any(|other| word(other) == Some(own)))
    }

    /// How many of `rows`, which begin with the data, are data.
    pub fn data_len(&self, rows: &[u32]) -> usize {
        let rows = &rows[..self.second_table(rows).unwrap_or(rows.len())];
        let is_data = |index: &usize| {
            self.resembles_data(rows[*index]) || self.is_in_named_series(rows, *index)
        };
        let timed = (0..rows.len()).rfind(is_data).map_or(rows.len(), |last| last + 1);
        timed + self.rest_of_last_group(&rows[..timed], &rows[timed..])
    }

    /// Where a table of other things begins: at a heading below which no row is like the data, or at a
    /// header near the end that names a summary.
    fn second_table(&self, rows: &[u32]) -> Option<usize> {
        let parts_of_times = |row: u32| -> Vec<Option<[bool; 2]>> {
            let parts = |stamp: Stamp| [stamp.day.is_some(), stamp.time().is_some()];
            self.time_cells(row).map(|cell| Stamp::parse(cell).map(parts)).collect()
        };
        let usual: Vec<_> = rows.iter().take(3).map(|row| parts_of_times(*row)).collect();
        let is_like_data = |row: &u32| {
            (self.is_plainly_data(*row) || self.indent_in_group(*row).is_some())
                && usual.contains(&parts_of_times(*row))
        };
        let last = rows.iter().rposition(is_like_data)?;
        let is_heading = |row: u32| {
            self.kinds.len() > 1
                && self.cells.used_len(row as usize) > 0
                && self.filled_cells(row).all(|cell| CellKind::of(cell) == CellKind::Text)
                && !self.resembles_data(row)
        };
        let repeats_header = |row: u32| {
            let mut above = rows[0].saturating_sub(5)..rows[0];
            above.any(|header| self.filled_cells(header).eq(self.filled_cells(row)))
        };
        let names_summary = |row: u32| {
            self.filled_cells(row).skip(1).any(|cell| as_summary_word(cell).is_some())
                && !repeats_header(row)
        };
        let near_end = rows.len().saturating_sub(LONGEST_SUMMARY).max(rows.len() / 2);
        (near_end.min(last + 1)..rows.len())
            .find(|at| (*at > last || names_summary(rows[*at])) && is_heading(rows[*at]))
    }

    /// The column in which a row begins, if it has numbers and leaves its time to a row above.
    fn indent_in_group(&self, row: u32) -> Option<usize> {
        let has = |kind: CellKind| self.data_cells(row).any(|(cell, _)| CellKind::of(cell) == kind);
        let is_in_group = self.kinds.contains(&CellKind::Time)
            && self.time_cells(row).any(str::is_empty)
            && self.summary_word(row).is_none()
            && has(CellKind::Number)
            && !has(CellKind::Text);
        self.cells.row(row as usize).position(|cell| !cell.is_empty()).filter(|_| is_in_group)
    }

    /// How many of the rows `below` the last one with a time are data that goes with that time. An
    /// unlabelled total looks much the same, but it stands alone or begins further to the right.
    fn rest_of_last_group(&self, above: &[u32], below: &[u32]) -> usize {
        let indent = |row: &u32| self.indent_in_group(*row);
        let Some(first) = below.first().and_then(indent) else { return 0 };
        let has_second = below.get(1).and_then(indent).is_some();
        let deepest = above.iter().filter_map(indent).max().or(has_second.then_some(first));
        below.iter().map_while(indent).take_while(|indent| Some(*indent) <= deepest).count()
    }

    /// The names among the rows above the data: of the last three, the one with the most
    /// different names that are not units.
    pub fn header(&self, above: &[u32]) -> Option<usize> {
        let can_be_header = |row: &u32| {
            self.kinds.len() == 1
                || self.cells.used_len(*row as usize) > 1
                || self.kinds[1..].iter().all(|kind| *kind == CellKind::Missing)
        };
        let is_unit = |cell: &str| {
            cell.starts_with(['(', '['])
                || cell.chars().count() <= 12
                    && cell.contains(['/', '€', '$', '%'])
                    && !cell.contains(' ')
        };
        let name_count = |row: &u32| {
            let names = self.filled_cells(*row);
            let names = names.filter(|cell| !is_unit(cell) && !CellKind::of(cell).is_data());
            names.collect::<HashSet<&str>>().len()
        };
        let last_three = above[above.len().saturating_sub(3)..].iter().copied();
        last_three.filter(can_be_header).max_by_key(name_count).map(|row| row as usize)
    }

    /// Whether the first row is a header although its names are numbers: it stands beside the empty
    /// corner of a data frame, or lists years in order.
    pub fn is_numeric_header(&self, rows: &[u32]) -> bool {
        let [first, rest @ ..] = rows else { return false };
        let corner = |row: &u32| self.cells.get(*row as usize, 0);
        let year = |cell: &str| cell.parse().ok().filter(|year| (1900..2100).contains(year));
        let years: Vec<Option<u16>> = self.cells.row(*first as usize).skip(1).map(year).collect();
        let lists_years = years.len() > 1
            && years.windows(2).all(|pair| pair[0].is_some_and(|year| Some(year + 1) == pair[1]));
        let has_index = corner(first).is_empty()
            && rest.iter().zip(0_usize..).all(|(row, index)| corner(row).parse() == Ok(index));
        rest.len() > 1 && (lists_years || has_index)
    }
}
