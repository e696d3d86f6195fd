//! Named columns of text, from delimited files or JSON.

mod body;
mod cells;
mod choice;
mod column_numbers;
mod records;
mod separator;

pub use cells::Kind;

use super::source;
use super::spelling::DecimalMark;
use crate::console::quoted;
use crate::limits::Limits;
use anyhow::{Result, bail, ensure};
use cells::Cells;
use encoding_rs::Encoding;
use std::path::Path;

/// The flags that settle what a file leaves open.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "File format (detected by default)")]
pub struct Format {
    /// The text encoding, as in utf-8 or windows-1252
    #[arg(long, value_name = "NAME", value_parser = source::encoding)]
    pub encoding: Option<&'static Encoding>,
    /// The field separator: one character, tab, space or none
    #[arg(long, value_name = "CHAR", value_parser = separator::parse)]
    separator: Option<separator::Separator>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// Ignore so many lines at the top
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    skip: usize,
    /// In JSON, the key of the list to read; repeat it to join lists
    #[arg(long, value_name = "KEY")]
    key: Vec<String>,
}

impl Format {
    /// The flags that also hold for a file of weights or utilities.
    pub fn for_second_file(&self) -> Self {
        Self { skip: 0, key: Vec::new(), ..self.clone() }
    }
}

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
    cells: Cells,
    /// The rows of `cells` that hold data.
    rows: Vec<u32>,
    /// Empty where a column has no name.
    names: Vec<String>,
    kinds: Vec<Kind>,
    /// Whether rows are JSON records, not lines.
    is_json: bool,
    /// Given by a flag or by the format.
    mark: Option<DecimalMark>,
    /// Whether "1.234" has a decimal point unless a cell shows otherwise.
    expects_points: bool,
    /// The line of the first blank row between data rows.
    pub first_blank: Option<usize>,
}

impl Table {
    pub fn read(path: &Path, format: &Format, layout: Layout, limits: &Limits) -> Result<Self> {
        Self::parse(
            &source::text(source::bytes(path, limits)?, format.encoding)?,
            format,
            layout,
            limits,
        )
    }

    pub fn parse(text: &str, format: &Format, layout: Layout, limits: &Limits) -> Result<Self> {
        let skipped: usize = text.split_inclusive('\n').take(format.skip).map(str::len).sum();
        let text = &text[skipped..];
        let start = text.trim_start();
        ensure!(!start.is_empty(), "the file is empty");
        if start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<html") {
            bail!("the file is XML or HTML; download it as CSV or JSON");
        }
        let mut table = if records::is_json(start) {
            records::read(text, &format.key, limits)?
        } else {
            ensure!(format.key.is_empty(), "--key is for JSON, and this file is not");
            let (separator, cells) = separator::split(text, format, layout, limits)?;
            body::find(cells, separator, layout)?
        };
        table.mark = format.decimal.or(table.mark);
        Ok(table)
    }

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
