//! The table that every format is read into.

use super::cells::{Cell, CellKind, Cells, Size};
use super::numerals::is_missing;
use crate::options::DecimalMark;
use sched_json::support::quoted;
use sched_plan::Error;
use sched_plan::support::messages::{Result, error};

/// What a reader expects, which settles whether "1,5" is one field or two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// One column is enough, and a single row of numbers is a column.
    Series,
    Columns,
    /// As `Columns`, but a row of empty fields is a row.
    Grid,
}

/// What a row was in the file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Lines,
    /// Of a workbook.
    Rows,
    Records,
    /// Of the periods in an XML document.
    Steps,
    /// A cell under one of the times across the top. The first column then holds the values.
    Across {
        has_title_day: bool,
    },
}

/// The tables of one file. Only JSON, YAML and plain XML can have several.
pub struct Tables {
    pub tables: Vec<Table>,
    /// With none, why that is. With several, what to tell a reader that cannot join them.
    pub if_not_one: Option<Error>,
}

impl Tables {
    pub(super) fn one(table: Table) -> Self {
        Self { tables: vec![table], if_not_one: None }
    }

    /// For a file that is sound but has no data, as tomorrow's may not yet.
    pub(super) fn none(why: Error) -> Self {
        Self { tables: Vec::new(), if_not_one: Some(why) }
    }

    pub fn only(mut self) -> Result<Table> {
        let table = self.tables.pop().ok_or_else(|| error!(Malformed, "the file has no table"));
        self.if_not_one.map_or(table, Err)
    }
}

/// The labels in one column that hold for the empty cells below them.
pub(super) struct GroupLabels {
    pub column: usize,
    /// The rows of `cells` that have a label, in order.
    pub rows: Vec<u32>,
}

impl GroupLabels {
    /// The row whose label holds for `row`.
    fn source_of(&self, row: u32) -> u32 {
        self.rows[self.rows.partition_point(|labelled| *labelled <= row).saturating_sub(1)]
    }
}

pub struct Table {
    pub(super) cells: Cells,
    /// The rows of `cells` that hold data.
    pub(super) rows: Vec<u32>,
    /// Empty where a column has no name.
    pub(super) names: Vec<String>,
    pub(super) kinds: Vec<CellKind>,
    pub origin: Origin,
    /// In JSON, the path of the list.
    pub list: String,
    /// The column that has the keys of an object or the index of a data frame, and so no values.
    pub index: Option<usize>,
    /// The decimal mark that an option gives.
    pub(super) given_mark: Option<DecimalMark>,
    /// Whether "1.234" has a decimal point unless a cell shows otherwise.
    pub(super) expects_points: bool,
    /// The line of the first blank row between data rows.
    pub first_blank: Option<usize>,
    pub(super) group_labels: Vec<GroupLabels>,
    /// The columns in which the format says what a series is, such as its currency.
    pub(super) series_columns: Vec<usize>,
}

impl Table {
    /// A table without names, of these `rows` of `cells`.
    pub(super) fn new(cells: Cells, rows: Vec<u32>, origin: Origin) -> Result<Self> {
        Ok(Self {
            kinds: cells.column_kinds(rows.iter().map(|row| *row as usize))?,
            cells,
            rows,
            names: Vec::new(),
            origin,
            list: String::new(),
            index: None,
            given_mark: None,
            expects_points: true,
            first_blank: None,
            group_labels: Vec::new(),
            series_columns: Vec::new(),
        })
    }

    /// For formats that have no titles or notes among their rows.
    pub(super) fn of_all_rows(
        cells: Cells,
        mut names: Vec<String>,
        origin: Origin,
    ) -> Result<Self> {
        let rows = (0..cells.rows() as u32).collect();
        let table = Self::new(cells, rows, origin)?;
        names.truncate(table.width());
        Ok(Self { names, ..table })
    }

    /// Gives each column that has no value yet, as tomorrow's prices may not, its kind in `other`.
    pub fn borrow_kinds(&mut self, other: &[CellKind]) {
        for (own, other) in self.kinds.iter_mut().zip(other) {
            if *own == CellKind::Missing {
                *own = *other;
            }
        }
    }

    pub fn kinds(&self) -> &[CellKind] {
        &self.kinds
    }

    pub fn size(&self) -> Size {
        self.cells.size()
    }

    pub fn names(&self) -> &[String] {
        &self.names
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

    /// A cell's text, or the label of its group. Empty where the row is too short.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let row = self.rows[row];
        let labels = self.group_labels.iter().find(|labels| labels.column == column);
        self.cells.get(labels.map_or(row, |labels| labels.source_of(row)) as usize, column)
    }

    /// A cell as it stands in the file.
    #[inline]
    pub(super) fn own_cell(&self, row: usize, column: usize) -> Cell<'_> {
        self.cells.cell(self.rows[row] as usize, column)
    }

    pub fn has_value(&self, row: usize, column: usize) -> bool {
        !is_missing(self.own_cell(row, column).text)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(move |row| self.cell(row, column))
    }

    pub fn kind(&self, column: usize) -> CellKind {
        self.kinds[column]
    }

    pub fn columns_of(&self, kind: CellKind) -> impl Iterator<Item = usize> + Clone {
        (0..self.width()).filter(move |column| self.kinds[*column] == kind)
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// A column's name, or its number from 1 if it has none.
    pub fn name_or_number(&self, column: usize) -> String {
        match self.name(column) {
            "" => (column + 1).to_string(),
            name => name.to_owned(),
        }
    }

    /// Whether a column's name has one of `words`, which are in lower case.
    pub fn name_has(&self, column: usize, words: &[&str]) -> bool {
        words_of(self.name(column)).any(|word| words.contains(&word.to_lowercase().as_str()))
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
        let noun = match self.origin {
            Origin::Lines | Origin::Across { .. } => "line",
            Origin::Rows => "row",
            Origin::Records => "record",
            Origin::Steps => "step",
        };
        format!("{noun} {}", self.cells.line(self.rows[row] as usize))
    }

    /// The start of a message about one cell.
    pub fn about(&self, row: usize, column: usize) -> String {
        format!("{}, {}: {}", self.place(row), self.label(column), quoted(self.cell(row, column)))
    }
}

/// The words of a name. `startTime`, `HourUTC` and `GMTIntervalEnd` are split where the case changes.
pub fn words_of(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphanumeric()).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let chars: Vec<(usize, char)> = rest.char_indices().take(100).collect();
            let starts_word = |at: &usize| {
                let is_before_lower =
                    chars.get(at + 1).is_some_and(|(_, next)| next.is_lowercase());
                chars[*at].1.is_uppercase()
                    && (chars[at - 1].1.is_lowercase() || is_before_lower && *at > 1)
            };
            let word;
            (word, rest) = rest
                .split_at((1..chars.len()).find(starts_word).map_or(rest.len(), |at| chars[at].0));
            (!word.is_empty()).then_some(word)
        })
    })
}
