//! Where each window can lie, and which cells of a bound stand for that.

use crate::windows::problem::rules::Rules;
use crate::windows::problem::unchecked::Task;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The positions at which one window can have an edge. Windows that share their bounds share one band.
#[derive(Clone)]
pub(super) struct Band {
    pub task: Task,
    pub positions: Range<usize>,
    /// The cell of the first position.
    pub first_cell: usize,
    /// With own bounds, the least and the most that this window and those before it cover.
    pub least_covered: usize,
    pub most_covered: usize,
}

impl Band {
    #[inline(always)]
    pub fn cell(&self, position: usize) -> usize {
        self.first_cell + (position - self.positions.start)
    }

    /// The position of `cell`, or the first position for a cell of an earlier band.
    #[inline(always)]
    pub fn position(&self, cell: usize) -> usize {
        self.positions.start + cell.saturating_sub(self.first_cell)
    }

    /// The cells of its positions up to `last`.
    pub fn cells_until(&self, last: usize) -> Range<usize> {
        let len = (last + 1).min(self.positions.end).saturating_sub(self.positions.start);
        self.first_cell..self.first_cell + len
    }
}

/// A release holds back all later windows, and a deadline all earlier ones.
pub(super) fn bands(rules: &Rules) -> Vec<Band> {
    let band = |task: Task, positions: Range<usize>| Band {
        task,
        positions,
        first_cell: 0,
        least_covered: 0,
        most_covered: 0,
    };
    if rules.shared_lengths().is_some() {
        return vec![band(rules.task(0), 0..rules.slots + 1)];
    }
    let mut bands = Vec::with_capacity(rules.most);
    let mut earliest = 0;
    for task in (0..rules.most).map(|index| rules.task(index)) {
        earliest = task.release.max(earliest);
        bands.push(band(task, earliest..task.deadline + 1));
        earliest = earliest.saturating_add(task.min + rules.min_gap);
    }
    let mut until = rules.slots + 1;
    for band in bands.iter_mut().rev() {
        band.positions.end = band.positions.end.min(until);
        band.positions.start = band.positions.start.min(band.positions.end);
        until = band.positions.end.saturating_sub(band.task.min + rules.min_gap);
    }
    let mut cells = 0_usize;
    let mut least = 0;
    let mut most = 0;
    for band in &mut bands {
        band.first_cell = cells;
        cells = cells.saturating_add(band.positions.len());
        least += band.task.min;
        most = rules.slots.min(most + band.task.max.min(band.positions.len()));
        band.least_covered = least;
        band.most_covered = most;
    }
    bands
}

/// The cells of all `bands` together.
pub(super) fn cells(bands: &[Band]) -> usize {
    bands.last().map_or(0, |last| last.first_cell.saturating_add(last.positions.len()))
}
