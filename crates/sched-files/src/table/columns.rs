//! The table that every format is read into.

use super::cells::{Cells, Kind};
use crate::spelling::DecimalMark;
use sched_json::support::quoted;

/// What a reader expects, which settles whether "1,5" is one field or two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// One column is enough, and a single row of numbers is a column.
    Series,
    Columns,
    /// As `Columns`, but a row of empty fields is a row.
    Grid,
}

pub struct Table {
    pub(super) cells: Cells,
    /// The rows of `cells` that hold data.
    pub(super) rows: Vec<u32>,
    /// Empty where a column has no name.
    pub(super) names: Vec<String>,
    pub(super) kinds: Vec<Kind>,
    /// Whether rows are JSON records, not lines.
    pub(super) is_json: bool,
    /// Given by an option or by the format.
    pub(super) mark: Option<DecimalMark>,
    /// Whether "1.234" has a decimal point unless a cell shows otherwise.
    pub(super) expects_points: bool,
    /// The line of the first blank row between data rows.
    pub first_blank: Option<usize>,
}

impl Table {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    /// The fields that a row really has.
    pub fn row_len(&self, row: usize) -> usize {
        self.cells.row_len(self.rows[row] as usize)
    }

    /// Empty where the row is too short.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.cells.get(self.rows[row] as usize, column)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(move |row| self.cell(row, column))
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds[column]
    }

    pub fn columns_of(&self, kind: Kind) -> impl Iterator<Item = usize> + Clone {
        (0..self.width()).filter(move |column| self.kinds[*column] == kind)
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// Whether a column's name has one of `words`, which are in lower case.
    pub fn name_has(&self, column: usize, words: &[&str]) -> bool {
        let mut spaced = String::new();
        let mut after_lower = false;
        for c in self.name(column).chars() {
            // startTime is two words.
            if c.is_uppercase() && after_lower {
                spaced.push(' ');
            }
            spaced.extend(c.to_lowercase());
            after_lower = c.is_lowercase();
        }
        spaced.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word))
    }

    /// A column as messages name it.
    pub fn label(&self, column: usize) -> String {
        if self.name(column).is_empty() {
            format!("column {}", column + 1)
        } else {
            format!("column {}", quoted(self.name(column)))
        }
    }

    /// A row as messages name it.
    pub fn place(&self, row: usize) -> String {
        format!(
            "{} {}",
            if self.is_json { "record" } else { "line" },
            self.cells.line(self.rows[row] as usize)
        )
    }

    /// The start of a message about one cell.
    pub fn about(&self, row: usize, column: usize) -> String {
        format!("{}, {}: {}", self.place(row), self.label(column), quoted(self.cell(row, column)))
    }
}
