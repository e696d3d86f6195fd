//! Where the rows lie, how they are cut into tiles, and which of them a sweep keeps.

use crate::windows::layout::Layout;
use crate::windows::outline::Task;
use crate::windows::recurrence::ledger::profile_steps;
use crate::windows::recurrence::steps::Lookback;
use alloc::vec::Vec;

/// A window's task, and where cell 0 of its row starts.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub task: Task,
    pub offset: usize,
    pub last_start: usize,
}

impl Row {
    /// Where the window of cell 0 ends.
    pub fn first_end(&self) -> usize {
        self.offset + self.task.min
    }

    /// The work in each cell.
    pub fn steps(&self) -> usize {
        1 + profile_steps(&self.task)
    }

    pub fn lengths(&self, cells: usize) -> Lookback {
        Lookback::new(0, Some(self.task.max - self.task.min), cells)
    }
}

/// The extent of the rows.
pub(super) struct RowGeometry {
    pub rows: Vec<Row>,
    pub cells: usize,
    /// The ledger's positions that any cell stands for.
    pub positions: usize,
    pub tile: usize,
    /// The longest carry of any step, and all of them together.
    pub overlap: usize,
    pub carried: usize,
}

impl RowGeometry {
    pub fn new(layout: &Layout) -> Self {
        let (tuning, mut offset) = (&layout.tuning, 0);
        let rows: Vec<Row> = (0..layout.most)
            .map(|index| {
                let last_start = layout.max_gap.filter(|_| index == 0).unwrap_or(usize::MAX);
                let row = Row { task: layout.task(index), offset, last_start };
                offset += row.task.min + layout.min_gap;
                row
            })
            .collect();
        let cells = layout.slots - rows[layout.fewest.max(1) - 1].first_end() + 1;
        let positions = rows[layout.most - 1].first_end() + cells;

        let carries = || {
            rows.iter()
                .flat_map(|row| [row.lengths(cells).carry_len(), gaps(layout, cells).carry_len()])
        };
        let overlap = carries().max().unwrap_or(0);
        let carried = carries().fold(0, usize::saturating_add);
        // Carries that would add up to a table are not worth it: one tile needs none.
        let (few_rows, few_cells) = tuning.small_carries;
        let carries_are_small = carried <= (few_rows * cells).max(few_cells);
        let usual_tile = if carries_are_small {
            tuning.row_tile.max(tuning.carries_per_tile * overlap).next_multiple_of(64)
        } else {
            cells
        };
        let tile = usual_tile.min(tuning.longest_tile).min(cells);
        Self { rows, cells, positions, tile, overlap, carried }
    }
}

pub(super) fn gaps(layout: &Layout, cells: usize) -> Lookback {
    Lookback::new(0, layout.max_gap.map(|max| max - layout.min_gap), cells)
}

/// How many rows a sweep runs between two that it keeps.
pub(super) fn spacing<L>(layout: &Layout, rows: usize, cells: usize, bytes: usize) -> usize {
    let affordable = bytes / size_of::<L>() / cells;
    rows.div_ceil(affordable.max(layout.tuning.fewest_checkpoints))
}

/// The most cells that the sweeps of a trace hold at one time.
pub(super) fn checkpoint_cells<L>(layout: &Layout, cells: usize) -> u128 {
    let (mut rows, mut bytes, mut held) = (layout.most, layout.tuning.first_checkpoint_bytes, 0);
    while rows > 1 {
        let spacing = spacing::<L>(layout, rows, cells, bytes);
        held += rows.div_ceil(spacing) as u128 * cells as u128;
        (rows, bytes) = (spacing, layout.tuning.later_checkpoint_bytes);
    }
    held + cells as u128
}
