//! Rows of text cells in one buffer, and what kind of thing each holds.

use crate::tables::numerals;
use sched_plan::Limits;
use sched_plan::support::Stamp;
use sched_plan::support::{Result, error};
use std::ops::Range;

/// A column's kind is judged from about so many rows.
const SAMPLE_ROWS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Number,
    Time,
    Text,
    Missing,
}

impl CellKind {
    pub fn of(cell: &str) -> Self {
        if numerals::is_missing(cell) {
            Self::Missing
        } else if numerals::evidence(cell).is_some() {
            Self::Number
        } else if Stamp::parse(cell).is_some() {
            Self::Time
        } else {
            Self::Text
        }
    }

    pub fn is_data(self) -> bool {
        matches!(self, Self::Number | Self::Time)
    }
}

#[derive(Default)]
pub(super) struct Cells {
    text: String,
    /// Where each cell ends in `text`.
    cell_ends: Vec<u32>,
    /// Where each row ends in `cell_ends`, and its line.
    row_ends: Vec<(u32, u32)>,
}

impl Cells {
    pub fn push_row<'a>(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        let index = |index: usize| {
            u32::try_from(index).map_err(|_| error!(Limit, "the table has more than 4 GiB of text"))
        };
        for cell in cells {
            self.text += cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            self.cell_ends.push(index(self.text.len())?);
        }
        self.row_ends.push((index(self.cell_ends.len())?, index(line)?));
        Ok(())
    }

    pub fn admit(&self, limits: &Limits) -> Result<()> {
        // A workbook may repeat one long text in many cells.
        limits.admit_size(self.text.len() as u64)?;
        limits.admit_cells(self.cell_ends.len() as u128, "or more cells")
    }

    pub fn rows(&self) -> usize {
        self.row_ends.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.row_ends[row].1 as usize
    }

    fn span(&self, row: usize) -> Range<usize> {
        row.checked_sub(1).map_or(0, |above| self.row_ends[above].0 as usize)
            ..self.row_ends[row].0 as usize
    }

    pub fn row_len(&self, row: usize) -> usize {
        self.span(row).len()
    }

    pub fn get(&self, row: usize, column: usize) -> &str {
        let Some(cell) = self.span(row).nth(column) else { return "" };
        &self.text[cell.checked_sub(1).map_or(0, |before| self.cell_ends[before] as usize)
            ..self.cell_ends[cell] as usize]
    }

    pub fn row(
        &self,
        row: usize,
    ) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator + Clone {
        (0..self.row_len(row)).map(move |column| self.get(row, column))
    }

    /// The fields of a row up to its last that is not empty.
    pub fn used_len(&self, row: usize) -> usize {
        self.row(row).rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The commonest kind in each column, among the rows that hold a number or a time.
    pub fn column_kinds(
        &self,
        rows: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Vec<CellKind> {
        let width = rows.clone().map(|row| self.row_len(row)).max().unwrap_or(0);
        let mut counts = vec![[0_u32; 4]; width];
        let mut count = |row: usize| {
            let kinds: Vec<CellKind> = self.row(row).map(CellKind::of).collect();
            if kinds.iter().any(|kind| kind.is_data()) {
                kinds
                    .into_iter()
                    .zip(&mut counts)
                    .for_each(|(kind, counts)| counts[kind as usize] += 1);
            }
        };
        let stride = (rows.len() / SAMPLE_ROWS).max(rows.len() * width / (100 * SAMPLE_ROWS)) + 1;
        rows.clone().step_by(stride).for_each(&mut count);
        let commonest = |(column, counts): (usize, [u32; 4])| {
            let present = [CellKind::Text, CellKind::Time, CellKind::Number]
                .into_iter()
                .filter(|kind| counts[*kind as usize] > 0);
            // A column that looks empty may hold values in rows that the sample passed over.
            let rare = || {
                rows.clone()
                    .take_while(|_| stride > 1 && width < 1000)
                    .map(|row| CellKind::of(self.get(row, column)))
                    .find(|kind| kind.is_data())
            };
            present
                .max_by_key(|kind| counts[*kind as usize])
                .or_else(rare)
                .unwrap_or(CellKind::Missing)
        };
        counts.into_iter().enumerate().map(commonest).collect()
    }
}
