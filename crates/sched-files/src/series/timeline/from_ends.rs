//! The starts of rows that give only their ends.
//!
//! Where the clocks change, a file may label a slot by its start plus its length, or by what the
//! clock shows when it ends. One file may do the first in autumn and the second in spring. So each
//! change is read in the way that skips and repeats fewer times.

use super::written::{Instants, WrittenTimes};
use sched_plan::support::messages::Result;
use sched_plan::support::rows::lengths_from_steps;
use sched_plan::support::time::{Duration, Wall};
use std::collections::{HashMap, HashSet};

/// The length of the slot before each of `ends`, by the steps between them.
fn lengths_before(ends: &[Wall]) -> Vec<Duration> {
    let mut sorted = ends.to_vec();
    sorted.sort_unstable_by(|a, b| b.cmp(a));
    sorted.dedup();
    let steps: Vec<Duration> = sorted.windows(2).map(|pair| pair[0] - pair[1]).collect();
    let lengths = lengths_from_steps(&steps).unwrap_or_else(|| vec![Duration::ZERO]);
    ends.iter().map(|end| lengths[sorted.partition_point(|other| other > end)]).collect()
}

impl WrittenTimes<'_> {
    /// The starts, and the rows' lengths.
    pub fn back_from_ends(&self) -> Result<(Instants, Vec<Duration>)> {
        let lengths = lengths_before(&self.walls);
        let walls: Vec<Wall> =
            self.walls.iter().zip(&lengths).map(|(end, len)| *end - *len).collect();
        let mut starts = self.instants(&walls, true)?;
        let own_faults = self.faults(&starts);
        if own_faults.is_empty() {
            return Ok((starts, lengths));
        }
        let ends = self.instants(&self.walls, true)?;
        let faults = self.faults(&ends);
        let is_better = |month: &i32| faults.get(month) < own_faults.get(month);
        let mut rows = 0..lengths.len();
        let start_by_end = |row: usize| Some(ends.of_rows[row]? - lengths[row]);
        // Without a zone the two ways give different clocks, so one must do for all rows.
        if !starts.clock.has_zone() && faults.is_empty() {
            let of_rows = rows.map(start_by_end).collect();
            starts = Instants { of_rows, clock: ends.clock.clone() };
        } else if starts.clock.has_zone() {
            for row in rows.by_ref().filter(|row| is_better(&self.month(*row))) {
                starts.of_rows[row] = start_by_end(row);
            }
        }
        Ok((starts, lengths))
    }

    /// Clocks change at most once a month.
    fn month(&self, row: usize) -> i32 {
        let date = self.walls[row].civil().date();
        12 * i32::from(date.year()) + i32::from(date.month())
    }

    /// For each month that has any, how many rows are at a skipped time or at that of another row.
    fn faults(&self, instants: &Instants) -> HashMap<i32, usize> {
        let mut faults = HashMap::new();
        if instants.of_rows.windows(2).all(|pair| pair[0].is_some() && pair[0] < pair[1]) {
            return faults;
        }
        let mut seen = HashSet::new();
        for (row, instant) in instants.of_rows.iter().enumerate() {
            if instant.is_none_or(|instant| !seen.insert(instant)) {
                *faults.entry(self.month(row)).or_default() += 1;
            }
        }
        faults
    }
}
