//! Dates and names that stand only on the first row of their group, as in a pivot table.

use super::cells::CellKind;
use super::table::{GroupLabels, Table};

/// Labels are the leading columns of a table, so only these are looked at.
const MOST_COLUMNS: usize = 16;

impl Table {
    /// Lets each label of a group hold for the empty cells below it. Values never do.
    pub(super) fn find_group_labels(&mut self) {
        let last_numbers = self.columns_of(CellKind::Number).last().unwrap_or(0);
        let may_label =
            |column: &usize| *column < last_numbers || self.kind(*column) == CellKind::Time;
        let columns = (0..self.width().min(MOST_COLUMNS)).filter(may_label);
        self.group_labels = columns.filter_map(|column| self.labels_in(column)).collect();
    }

    /// The same for dates alone, since a record that leaves out any other field does not have it.
    pub(super) fn find_dates_of_groups(&mut self) {
        let columns = self.columns_of(CellKind::Time).take(MOST_COLUMNS);
        self.group_labels = columns.filter_map(|column| self.labels_in(column)).collect();
    }

    /// A column labels groups if it begins with a label, is often empty, and never has one label on
    /// two rows in a row. A file that repeats its labels means its empty cells.
    fn labels_in(&self, column: usize) -> Option<GroupLabels> {
        let text = |row: u32| self.cells.get(row as usize, column);
        let most_labels = 2 * self.len() / 3;
        let mut rows = Vec::new();
        let mut above = "";
        for &row in &self.rows {
            let label = text(row);
            if !label.is_empty() {
                rows.push(row);
            }
            if rows.is_empty() || rows.len() > most_labels || !label.is_empty() && label == above {
                return None;
            }
            above = label;
        }
        Some(GroupLabels { column, rows })
    }
}
