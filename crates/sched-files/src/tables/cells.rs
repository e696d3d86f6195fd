//! Rows of cells in one buffer, and what kind of thing each holds.

use super::numerals;
use crate::capacity::{CELL, TABLE_TEXT, admit_columns};
use sched_plan::Limits;
use sched_plan::support::cells::Stamp;
use sched_plan::support::messages::{About, Result, error};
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
        // Without seconds, 45:30 may as well be a score or a ratio.
        let is_late_time = || numerals::past_24_hours(cell).is_some() && cell.len() >= 8;
        if numerals::is_missing(cell) {
            Self::Missing
        } else if numerals::evidence(cell).is_some() {
            Self::Number
        } else if Stamp::parse(cell).is_some() || is_late_time() {
            Self::Time
        } else {
            Self::Text
        }
    }

    pub fn is_data(self) -> bool {
        matches!(self, Self::Number | Self::Time)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub text: &'a str,
    /// Whether the format stores it as a number. Its text then has a decimal point and no thousands
    /// marks, whatever the other cells have.
    pub is_stored_number: bool,
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, is_stored_number: false }
    }
}

/// How much one or more tables hold.
#[derive(Clone, Copy, Default)]
pub struct Size {
    cells: usize,
    bytes: usize,
}

impl Size {
    /// Adds a table that is held together with the earlier ones, within the limits.
    pub fn add(&mut self, other: Self, limits: &Limits) -> Result<()> {
        self.cells += other.cells;
        self.bytes += other.bytes;
        limits.admit_cells(self.cells as u128, "or more cells in all")?;
        TABLE_TEXT.admit(self.bytes, limits)
    }
}

struct RowEnd {
    /// An index into `cell_ends`.
    cell: u32,
    line: u32,
}

/// It refuses to grow past its limits.
pub(super) struct Cells {
    text: String,
    /// Where each cell ends in `text`.
    cell_ends: Vec<u32>,
    /// For each cell, up to the last that is a stored number.
    is_stored_number: Vec<bool>,
    row_ends: Vec<RowEnd>,
    pub limits: Limits,
    longest_cell: usize,
}

fn narrow(index: usize) -> Result<u32> {
    u32::try_from(index).map_err(|_| error!(Limit, "the table has more than 4 GiB of text"))
}

#[inline]
fn trimmed(text: &str) -> &str {
    // Most cells have nothing to trim, which shows without decoding a character.
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'),
    }
}

impl Cells {
    pub fn new(limits: &Limits) -> Self {
        Self {
            text: String::new(),
            cell_ends: Vec::new(),
            is_stored_number: Vec::new(),
            row_ends: Vec::new(),
            limits: *limits,
            longest_cell: CELL.most_bytes(limits),
        }
    }

    pub fn push_row<'a>(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = impl Into<Cell<'a>>>,
    ) -> Result<()> {
        for cell in cells {
            let Cell { text, is_stored_number } = cell.into();
            let text = trimmed(text);
            if text.len() > self.longest_cell
                || self.cell_ends.len() as u64 >= self.limits.max_cells
            {
                CELL.admit(text.len(), &self.limits).about(format_args!("line {line}"))?;
                self.limits.admit_cells(self.cell_ends.len() as u128 + 1, "or more cells")?;
            }
            TABLE_TEXT.reserve(&mut self.text, text.len(), &self.limits)?;
            self.text += text;
            if is_stored_number {
                self.is_stored_number.resize(self.cell_ends.len(), false);
                self.is_stored_number.push(true);
            }
            self.cell_ends.push(narrow(self.text.len())?);
        }
        self.row_ends.push(RowEnd { cell: narrow(self.cell_ends.len())?, line: narrow(line)? });
        Ok(())
    }

    pub fn size(&self) -> Size {
        Size { cells: self.cell_ends.len(), bytes: self.text.len() }
    }

    pub fn rows(&self) -> usize {
        self.row_ends.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.row_ends[row].line as usize
    }

    /// The indices of a row's cells.
    #[inline]
    fn span(&self, row: usize) -> Range<usize> {
        let start = row.checked_sub(1).map_or(0, |above| self.row_ends[above].cell);
        start as usize..self.row_ends[row].cell as usize
    }

    pub fn row_len(&self, row: usize) -> usize {
        self.span(row).len()
    }

    #[inline]
    fn text_of(&self, cell: usize) -> &str {
        let start = cell.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        &self.text[start as usize..self.cell_ends[cell] as usize]
    }

    /// A cell's text, which is empty past the end of its row.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> &str {
        self.span(row).nth(column).map_or("", |cell| self.text_of(cell))
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let Some(cell) = self.span(row).nth(column) else { return "".into() };
        let is_stored_number = self.is_stored_number.get(cell) == Some(&true);
        Cell { text: self.text_of(cell), is_stored_number }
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
    ) -> Result<Vec<CellKind>> {
        let width = rows.clone().map(|row| self.row_len(row)).max().unwrap_or(0);
        admit_columns(width)?;
        let stride = (rows.len() / SAMPLE_ROWS).max(rows.len() * width / (100 * SAMPLE_ROWS)) + 1;
        let mut counts = vec![[0_u32; 4]; width];
        for row in rows.clone().step_by(stride) {
            let kinds: Vec<CellKind> = self.row(row).map(CellKind::of).collect();
            if kinds.iter().any(|kind| kind.is_data()) {
                for (kind, counts) in kinds.into_iter().zip(&mut counts) {
                    counts[kind as usize] += 1;
                }
            }
        }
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
            let kind = present.max_by_key(|kind| counts[*kind as usize]).or_else(rare);
            kind.unwrap_or(CellKind::Missing)
        };
        Ok(counts.into_iter().enumerate().map(commonest).collect())
    }
}
