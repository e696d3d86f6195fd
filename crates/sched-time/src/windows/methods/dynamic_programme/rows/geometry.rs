//! Where the rows lie, how they are cut into tiles, and which of them a sweep keeps.

use crate::tuning::Tuning;
use crate::windows::kernels::blocks::{self, VECTOR};
use crate::windows::methods::dynamic_programme::edge_terms::profile_steps;
use crate::windows::problem::rules::{Rules, Widths};
use crate::windows::problem::unchecked::Task;
use alloc::vec::Vec;
use core::ops::Range;

/// A window's task, and the cells that a schedule can pass through.
#[derive(Clone)]
pub(super) struct Row {
    pub task: Task,
    /// Where the window of cell 0 starts.
    pub offset: usize,
    pub last_start: usize,
    /// The cells of the row before that this one can follow.
    pub before: Range<usize>,
    /// One past its last cell. Neither this nor `before` falls from one row to the next.
    pub until: usize,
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

    /// The cells that its step reads or writes.
    pub fn swept(&self) -> Range<usize> {
        self.before.start..self.until
    }

    /// A width that reaches across all of `cells` counts as unbounded.
    pub fn widths(&self, rules: &Rules, cells: usize) -> Widths {
        let binds = |width: &usize| *width < cells;
        Widths {
            gaps: rules.max_gap.map(|max| max - rules.min_gap + 1).filter(binds),
            lengths: Some(self.task.max - self.task.min + 1).filter(binds),
        }
    }
}

/// The cells that a sliding maximum carries from tile to tile. An unbounded one needs only the
/// first, and the rest keep the next carry aligned.
pub(super) fn carry_len(width: Option<usize>) -> usize {
    width.map_or(VECTOR, blocks::carry_len)
}

/// The common part of two ranges. If there is none, it is empty and not reversed.
pub(super) fn intersection(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

/// The extent of the rows.
pub(super) struct RowGeometry {
    /// They stop before the first that has no cell.
    pub rows: Vec<Row>,
    pub cells: usize,
    /// The most cells that the step of one row sweeps.
    pub widest: usize,
    /// The positions that any cell stands for.
    pub positions: usize,
    pub tile: usize,
    /// The greatest width of any bounded maximum.
    pub overlap: usize,
    /// The cells after which a row takes a new base, and which a thread takes at a time.
    pub stretch: usize,
    /// The carries of all rows together.
    pub carried: usize,
    /// The work of one sweep.
    pub steps: u128,
}

impl RowGeometry {
    pub fn new(rules: &Rules) -> Self {
        let tuning = &rules.tuning;
        let rows = reachable_rows(rules);
        let (cells, first_end) = rows.last().map_or((0, 0), |row| (row.until, row.first_end()));
        let mut widest = 1;
        let mut overlap = 0;
        let mut carried = 0_usize;
        for row in &rows {
            widest = widest.max(row.swept().len());
            let Widths { gaps, lengths } = row.widths(rules, row.swept().len());
            for width in [gaps, lengths] {
                overlap = overlap.max(width.unwrap_or(0));
                carried = carried.saturating_add(carry_len(width));
            }
        }
        let tile =
            tuning.row_tile.min(tuning.longest_tile).min(cells.max(1).next_multiple_of(VECTOR));
        let tile = if tile < VECTOR { tile } else { tile - tile % VECTOR };
        let stretch = (tuning.carries_per_stretch * overlap).max(1).next_multiple_of(tile);
        let steps = rows.iter().map(|row| row.steps() as u128 * row.swept().len() as u128).sum();
        let positions = first_end + cells + VECTOR;
        Self { rows, cells, widest, positions, tile, overlap, stretch, carried, steps }
    }

    /// The cells that a thread takes at a time.
    pub fn job(&self, tuning: &Tuning) -> usize {
        self.stretch.max(tuning.tiles_per_job * self.tile)
    }

    /// The most cells of carries that the groups under way hold at one time.
    pub fn carry_cells<L>(&self, tuning: &Tuning) -> u128 {
        let group = (tuning.group_bytes / size_of::<L>()).max(2 * blocks::carry_len(self.overlap));
        let groups = self.cells.div_ceil(self.job(tuning));
        (groups as u128 * group as u128).min(self.carried as u128)
    }

    /// How far apart the kept rows are, in a sweep over so many `rows` and `cells`.
    pub fn spacing<L>(&self, tuning: &Tuning, rows: usize, cells: usize) -> usize {
        let kept = self.keepable::<L>(tuning, rows, cells) / cells.min(self.widest) as u128;
        rows.div_ceil(kept as usize)
    }

    /// The cells that such a sweep may keep.
    ///
    /// Keeping `c` rows costs `c` rows of fresh memory and leaves `rows / c` rows of work to the trace.
    /// So beyond what fits the cache, more than the root of `rows` are not worth keeping.
    fn keepable<L>(&self, tuning: &Tuning, rows: usize, cells: usize) -> u128 {
        let [cached, most] = [tuning.cached_checkpoint_bytes, tuning.checkpoint_bytes]
            .map(|bytes| (bytes / size_of::<L>()) as u128);
        let of_rows = |rows: usize| rows as u128 * cells.min(self.widest) as u128;
        let worthwhile = cached.max(of_rows(rows.isqrt())).min(most);
        worthwhile.max(tuning.fewest_checkpoints as u128 * cells as u128).min(of_rows(rows))
    }

    /// The most cells that the sweeps of a trace keep at one time. Later sweeps have narrow bands,
    /// and are counted here as if they had all cells.
    pub fn checkpoint_cells<L>(&self, tuning: &Tuning) -> u128 {
        let mut rows = self.rows.len();
        let mut held = 0;
        loop {
            held += self.keepable::<L>(tuning, rows, self.cells);
            rows = self.spacing::<L>(tuning, rows, self.cells);
            if rows <= 1 {
                return held;
            }
        }
    }
}

/// Releases push the cells of later rows up, and deadlines push those of earlier rows down.
fn reachable_rows(rules: &Rules) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::with_capacity(rules.most);
    let mut offset = 0;
    let mut from = 0;
    for index in 0..rules.most {
        let task = rules.task(index);
        let before = rows.last();
        let last_start = rules.last_start().min(if index == 0 {
            rules.latest_first_start()
        } else {
            usize::MAX
        });
        let starts_until = match (before, rules.max_gap) {
            (Some(before), Some(max)) => before.until + (max - rules.min_gap),
            _ => last_start.saturating_add(1),
        };
        let until = ((task.deadline + 1).saturating_sub(offset + task.min))
            .min(starts_until.saturating_add(task.max - task.min));
        let own_from = from.max(task.release.saturating_sub(offset));
        if own_from >= until {
            break;
        }
        let before = if index == 0 { own_from..until } else { from..until };
        rows.push(Row { task, offset, last_start, before, until });
        offset += task.min + rules.min_gap;
        from = own_from;
    }
    if rows.len() < rules.fewest {
        rows.clear();
    }
    // Only a window that every schedule has can hold back those before it.
    for index in (1..rules.fewest.min(rows.len())).rev() {
        rows[index - 1].until = rows[index - 1].until.min(rows[index].until);
    }
    let mut until = rows.first().map_or(0, |row| row.until);
    for row in &mut rows {
        row.before.end = until;
        until = until.max(row.until);
        row.until = until;
    }
    rows
}
