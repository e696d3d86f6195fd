//! Keeps the rows of one series, and finds the columns that tell several apart.

use super::cells::CellKind;
use super::table::Table;
use crate::choices::{OpenChoices, shell_word};
use sched_json::Decimal;
use sched_json::support::quoted;
use sched_plan::Setting;
use sched_plan::support::mention::WHERE;
use sched_plan::support::messages::{Result, ensure, error};
use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

const MOST_SHOWN: usize = 6;
const MOST_CONDITIONS: usize = 8;
const SAMPLE_ROWS: usize = 2000;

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

/// The advice to choose by `name`, which has these `values`. The first is its example.
pub(super) fn advice<'a>(name: &str, values: impl Iterator<Item = &'a str> + Clone) -> String {
    format!(
        "choose one series with {WHERE}, as in {WHERE} {}; {} has {}",
        shell_word(&format!("{name}={}", values.clone().next().unwrap_or(""))),
        quoted(name),
        some_of(values)
    )
}

/// Asks to choose by `name` among its `values`, of which the first is the example.
pub(super) fn ask_for_condition<'a>(
    name: &str,
    values: impl Iterator<Item = &'a str> + Clone,
    open: &mut OpenChoices,
) {
    let example = format!("{name}={}", values.clone().next().unwrap_or(""));
    let question = error!(Ambiguous, "there are several series"; "{}", advice(name, values));
    open.ask(question, Setting::Where, &example);
}

impl Table {
    /// Keeps the rows that have `wanted` in the column `name`, which then is no column of values.
    pub(super) fn keep_where(&mut self, name: &str, wanted: &str) -> Result<()> {
        let column = match self.column_ending_in(name) {
            Some(column) => column,
            None => self.choose(WHERE, name, CellKind::Text)?,
        };
        let kept = (0..self.len()).filter(|row| matches(self.cell(*row, column), wanted));
        let kept: Vec<u32> = kept.map(|row| self.rows[row]).collect();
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

    /// The one column that has `name` as its name or as the last part of that, as `area.name` does.
    pub(super) fn column_ending_in(&self, name: &str) -> Option<usize> {
        let is_it = |column: &usize| {
            self.name(*column).rsplit('.').next().is_some_and(|it| it.eq_ignore_ascii_case(name))
        };
        let mut found = (0..self.width()).filter(is_it);
        found.next().filter(|_| found.next().is_none())
    }

    /// How to keep apart two rows, maybe of two tables with the same columns, if a column other than
    /// those `in_use` does that.
    pub fn advice_to_separate(
        &self,
        row: usize,
        other: &Self,
        other_row: usize,
        in_use: &[usize],
    ) -> Option<String> {
        let column = self.separating_column(row, other, other_row, in_use)?;
        Some(advice(&self.name_or_number(column), self.column(column).chain(other.column(column))))
    }

    /// Names are better advice than numbers, and few values better than many.
    fn separating_column(
        &self,
        row: usize,
        other: &Self,
        other_row: usize,
        in_use: &[usize],
    ) -> Option<usize> {
        let differs = |column: &usize| {
            !in_use.contains(column)
                && self.name(*column) == other.name(*column)
                && self.cell(row, *column) != other.cell(other_row, *column)
        };
        let ranked = (0..self.width()).filter(differs).filter_map(|column| {
            let is_text = self.kind(column) == CellKind::Text;
            let distinct = self.column(column).take(SAMPLE_ROWS).collect::<HashSet<&str>>().len();
            let repeats = 2 * distinct <= self.len().min(SAMPLE_ROWS);
            (is_text || repeats).then_some((!is_text, distinct, column))
        });
        ranked.min().map(|(.., column)| column)
    }

    /// The conditions that it takes to leave one row for each time in `time_columns`.
    pub fn conditions_needed(&self, time_columns: &[usize], in_use: &[usize]) -> OpenChoices {
        let mut open = OpenChoices::default();
        let mut rows: Vec<usize> = (0..self.len()).collect();
        for _ in 0..MOST_CONDITIONS {
            let Some([row, twin]) = self.rows_with_one_time(&rows, time_columns) else { break };
            let Some(column) = self.separating_column(row, self, twin, in_use) else { break };
            let values = rows.iter().map(|row| self.cell(*row, column));
            ask_for_condition(&self.name_or_number(column), values, &mut open);
            let example = self.cell(rows[0], column);
            rows.retain(|row| self.cell(*row, column) == example);
        }
        open
    }

    /// The first two of `rows` with the same time, if too many repeat for a clock change to explain.
    fn rows_with_one_time(&self, rows: &[usize], time_columns: &[usize]) -> Option<[usize; 2]> {
        let mut first_rows = HashMap::new();
        let mut pair = None;
        for &row in rows {
            let mut time = DefaultHasher::new();
            time_columns.iter().for_each(|column| self.cell(row, *column).hash(&mut time));
            let first = *first_rows.entry(time.finish()).or_insert(row);
            pair = pair.or((first != row).then_some([first, row]));
        }
        pair.filter(|_| 3 * first_rows.len() <= 2 * rows.len())
    }
}
