//! Gathers the cells of one sheet into rows.

use super::times::{from_days, from_iso_duration};
use crate::capacity::{LINE, admit_columns};
use crate::options::Options;
use crate::tables::cells::{Cell, Cells};
use calamine::Data;
use sched_plan::support::messages::Result;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The first column of a range of merged cells. Rows count from 0, and both ends are in it.
#[derive(Clone, Copy)]
pub struct Merge {
    pub top: usize,
    pub bottom: usize,
    pub col: usize,
}

#[derive(Clone, Default)]
struct Value {
    text: String,
    is_stored_number: bool,
}

impl Value {
    fn of(data: &Data) -> Self {
        let text = |text: String| Self { text, is_stored_number: false };
        let number = |text: String| Self { text, is_stored_number: true };
        match data {
            Data::Float(_) | Data::Int(_) => number(data.to_string()),
            Data::DateTime(time) => {
                from_days(time).map_or_else(|| number(time.as_f64().to_string()), text)
            }
            Data::DurationIso(time) => {
                text(from_iso_duration(time).unwrap_or_else(|| time.clone()))
            }
            other => text(other.to_string()),
        }
    }
}

/// It is filled row by row.
pub struct SheetBuilder {
    cells: Cells,
    skip: usize,
    /// The row that is being filled, from 0, with its values and the bytes in them.
    row: usize,
    values: Vec<Value>,
    bytes: usize,
    /// The merges that have not begun yet, the highest last.
    merges: Vec<Merge>,
    /// By column, the last row and the value of each merge that has begun.
    merged: BTreeMap<usize, (usize, Value)>,
}

impl SheetBuilder {
    pub fn new(mut merges: Vec<Merge>, options: &Options) -> Self {
        merges.retain(|merge| merge.bottom > merge.top);
        merges.sort_unstable_by_key(|merge| Reverse(merge.top));
        Self {
            cells: Cells::new(&options.limits),
            skip: options.skip,
            row: 0,
            values: Vec::new(),
            bytes: 0,
            merges,
            merged: BTreeMap::new(),
        }
    }

    pub fn put(&mut self, row: usize, col: usize, data: &Data) -> Result<()> {
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        self.set(col, Value::of(data))
    }

    pub fn finish(mut self) -> Result<Cells> {
        self.end_row()?;
        Ok(self.cells)
    }

    fn set(&mut self, col: usize, value: Value) -> Result<()> {
        admit_columns(col.saturating_add(1))?;
        // Many cells may share one long string.
        self.bytes += value.text.len();
        LINE.admit(self.bytes, &self.cells.limits)?;
        self.values.resize(self.values.len().max(col + 1), Value::default());
        self.values[col] = value;
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        // A row with no cell of its own is the lower part of a tall row, and not one more.
        if self.values.is_empty() {
            return Ok(());
        }
        self.apply_merges()?;
        if self.row >= self.skip {
            let cells = self
                .values
                .iter()
                .map(|value| Cell { text: &value.text, is_stored_number: value.is_stored_number });
            self.cells.push_row(self.row + 1, cells)?;
        }
        self.values.clear();
        self.bytes = 0;
        Ok(())
    }

    /// Gives the row the values of the merges that reach down into it, and begins its own.
    fn apply_merges(&mut self) -> Result<()> {
        let mut merged = std::mem::take(&mut self.merged);
        merged.retain(|_, (bottom, _)| *bottom >= self.row);
        for (col, (_, value)) in &merged {
            if self.values.get(*col).is_none_or(|own| own.text.is_empty()) {
                self.set(*col, value.clone())?;
            }
        }
        while let Some(merge) = self.merges.pop_if(|merge| merge.top <= self.row) {
            if let Some(value) = self.values.get(merge.col).filter(|_| merge.top == self.row) {
                merged.insert(merge.col, (merge.bottom, value.clone()));
            }
        }
        self.merged = merged;
        Ok(())
    }
}
