//! A line of counts above bare numbers, as the input of a programming problem has.

use super::cells::CellKind;
use super::table::{Origin, Table};
use sched_plan::support::mention::SKIP;
use sched_plan::support::messages::{Result, ensure};

/// A size and a few parameters. A longer line is data.
const MOST_COUNTS: usize = 4;

impl Table {
    /// A row's cells, with text split at blanks, since one odd line does not decide the separator.
    fn words(&self, row: usize) -> impl Iterator<Item = &str> {
        self.cells.row(self.rows[row] as usize).flat_map(|cell| {
            let is_text = CellKind::of(cell) == CellKind::Text;
            cell.split(move |c: char| is_text && c.is_whitespace())
                .filter(move |word| !is_text || !word.is_empty())
        })
    }

    /// Refuses a first line that is unlike the second, and says how many lines or numbers follow.
    pub(super) fn refuse_line_of_counts(&self) -> Result<()> {
        if !self.names.is_empty() || self.len() < 2 || self.origin != Origin::Lines {
            return Ok(());
        }
        let first = self.words(0).take(MOST_COUNTS + 1).map(|word| word.parse().ok());
        let Some(counts) = first.collect::<Option<Vec<usize>>>() else { return Ok(()) };
        let is_unlike_the_next = counts.len() <= MOST_COUNTS
            && self.words(1).count() != counts.len()
            && self.words(1).all(|word| CellKind::of(word) == CellKind::Number);
        if !is_unlike_the_next {
            return Ok(());
        }
        let numbers: usize = (1..self.len()).map(|row| self.words(row).count()).sum();
        let line = self.cells.line(self.rows[0] as usize);
        ensure!(
            !counts.contains(&numbers) && !counts.contains(&(self.len() - 1)),
            Ambiguous,
            "line {line} seems to count the numbers below it";
            "{SKIP} {line} leaves it out"
        );
        Ok(())
    }
}
