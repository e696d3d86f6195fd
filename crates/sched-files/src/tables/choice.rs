//! Picks a column by its number, its name or a part of that.

use super::cells::CellKind;
use super::table::Table;
use sched_json::support::quoted;
use sched_plan::support::messages::{Mention, Result, bail};

const MOST_LISTED: usize = 40;

impl Table {
    /// The column that the value of `setting` means. If several names contain it, those of `kind` come first.
    pub fn choose(&self, setting: Mention, wanted: &str, kind: CellKind) -> Result<usize> {
        let lower = wanted.trim().to_lowercase();
        let all = 0..self.width().max(self.names.len());
        let matching = |matches: &dyn Fn(&str) -> bool| {
            all.clone()
                .filter(|column| matches(&self.name(*column).to_lowercase()))
                .collect::<Vec<usize>>()
        };
        let mut found = matching(&|name| name == lower);
        if found.is_empty() {
            found = match lower.parse::<usize>() {
                Ok(number) if (1..=all.end).contains(&number) => vec![number - 1],
                Ok(0) => Vec::new(),
                _ => matching(&|name| name.contains(&lower)),
            };
        }
        let is_of_kind = |column: &usize| self.kinds.get(*column) == Some(&kind);
        if found.iter().any(is_of_kind) {
            found.retain(is_of_kind);
        }
        match found[..] {
            [column] if column < self.width() => Ok(column),
            [column] => bail!(Invalid, "{} has no values", self.label(column)),
            [] => bail!(
                Invalid,
                "{setting} {} matches no column. The columns are:{}",
                quoted(wanted),
                self.list(all)
            ),
            _ => bail!(
                Invalid,
                "{setting} {} matches several columns:{}",
                quoted(wanted),
                self.list(found)
            ),
        }
    }

    /// The numeric columns, apart from an index, and an unnamed one that only counts the rows.
    pub fn numeric_columns(&self) -> Vec<usize> {
        let counts_rows = |column: usize| {
            let is_unnamed = !self.names.is_empty() && matches!(self.name(column), "" | "#");
            is_unnamed
                && [0, 1].into_iter().any(|first| {
                    (first..)
                        .zip(self.column(column))
                        .all(|(count, cell): (usize, &str)| cell.parse() == Ok(count))
                })
        };
        let has_values = |column: &usize| self.index != Some(*column) && !counts_rows(*column);
        self.columns_of(CellKind::Number).filter(has_values).collect()
    }

    /// One line for each of `columns`, with its number, its name and its first value.
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let mut columns = columns.into_iter();
        let line = |column: usize| {
            let example = self
                .column(column)
                .find(|cell| !cell.is_empty())
                .map_or("empty".to_owned(), |cell| format!("first value {}", quoted(cell)));
            let name = if self.name(column).is_empty() {
                String::new()
            } else {
                quoted(self.name(column)) + ", "
            };
            format!("\n  {}: {name}{example}", column + 1)
        };
        let listed: String = columns.by_ref().take(MOST_LISTED).map(line).collect();
        match columns.count() {
            0 => listed,
            more => format!("{listed}\n  and {more} more"),
        }
    }
}
