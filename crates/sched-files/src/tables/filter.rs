//! Keeps the rows of one series, and finds the column that tells several apart.

use super::cells::CellKind;
use super::table::Table;
use sched_json::Decimal;
use sched_json::support::{quoted, shortened};
use sched_plan::support::mention::WHERE;
use sched_plan::support::{Result, ensure};

const MOST_SHOWN: usize = 6;

/// Whether a cell is what a condition asks for: the same text in any case, or the same number.
pub(super) fn matches(cell: &str, wanted: &str) -> bool {
    let wanted = wanted.trim();
    let is_same_number =
        || Decimal::parse(wanted).is_ok_and(|number| Decimal::parse(cell) == Ok(number));
    cell.eq_ignore_ascii_case(wanted)
        || !cell.is_ascii() && cell.to_lowercase() == wanted.to_lowercase()
        || is_same_number()
}

/// The first few different ones of `values`, quoted.
pub(super) fn some_of<'a>(values: impl Iterator<Item = &'a str>) -> String {
    let mut seen: Vec<&str> = Vec::new();
    for value in values {
        if !seen.contains(&value) {
            if seen.len() == MOST_SHOWN {
                seen.push("");
                break;
            }
            seen.push(value);
        }
    }
    let shown: Vec<String> = seen.iter().take(MOST_SHOWN).map(|value| quoted(value)).collect();
    shown.join(", ") + if seen.len() > MOST_SHOWN { " and more" } else { "" }
}

/// The advice to choose by `name`, which has these `values`.
pub(super) fn advice<'a>(name: &str, values: impl Iterator<Item = &'a str> + Clone) -> String {
    let example = shortened(&format!("{name}={}", values.clone().next().unwrap_or("")), 120);
    let example = if example.contains(|c: char| !c.is_alphanumeric() && !"=._-".contains(c)) {
        format!("'{example}'")
    } else {
        example
    };
    format!(
        "choose one series with {WHERE}, as in {WHERE} {example}; {} has {}",
        quoted(name),
        some_of(values)
    )
}

impl Table {
    /// Keeps the rows that have `wanted` in the column `name`, which then is no column of values.
    pub(super) fn keep_where(&mut self, name: &str, wanted: &str) -> Result<()> {
        let column = self.choose(WHERE, name, CellKind::Text)?;
        let kept: Vec<u32> = self
            .rows
            .iter()
            .copied()
            .filter(|row| matches(self.cells.get(*row as usize, column), wanted))
            .collect();
        ensure!(
            !kept.is_empty(),
            Invalid,
            "{WHERE}: no row has {} in {}, which has {}",
            quoted(wanted),
            self.label(column),
            some_of(self.column(column))
        );
        self.rows = kept;
        if self.kinds[column] == CellKind::Number {
            self.kinds[column] = CellKind::Text;
        }
        Ok(())
    }

    /// How to keep apart two rows, maybe of two tables with the same columns, if a column other than
    /// those `in_use` does that. Names are better advice than numbers, and few values better than many.
    pub fn advice_to_separate(
        &self,
        row: usize,
        other: &Self,
        other_row: usize,
        in_use: &[usize],
    ) -> Option<String> {
        let distinct = |column: usize| {
            self.column(column).take(2000).collect::<std::collections::HashSet<&str>>().len()
        };
        let column = (0..self.width())
            .filter(|column| !in_use.contains(column) && self.name(*column) == other.name(*column))
            .filter(|column| self.cell(row, *column) != other.cell(other_row, *column))
            .map(|column| (self.kind(column) != CellKind::Text, distinct(column), column))
            .filter(|(is_data, count, _)| !is_data || 2 * count <= self.len().min(2000))
            .min()?
            .2;
        let name = if self.name(column).is_empty() {
            (column + 1).to_string()
        } else {
            self.name(column).to_owned()
        };
        Some(advice(&name, self.column(column).chain(other.column(column))))
    }
}
