//! Runs rows forwards, a tile at a time, keeping a few of them.
//!
//! **Idea.** A tile of a row depends only on the same tile of the row before and on two short
//! carries. So one tile goes through many rows while it is in the cache, and threads can follow each
//! other along the tiles as a wavefront.
//!
//! **Invariant.** After the step for a row, cell `x` holds the best earnings of the windows so far
//! when the last ends at `row.first_end() + x`, or is unreachable. No cell reaches the lane's limit.
//!
//! **Example.** Two windows of 1 or 2 slots on `4 -3 5 -9` have three cells each. The first ends at
//! 1, 2 or 3, and its row is `4 1 5`. The second ends at 2, 3 or 4, and its row is `1 9 0`: the 9 is
//! the 4 of `0..1` and the 5 of `2..3`.

use super::geometry::{Row, gaps};
use crate::windows::layout::Layout;
use crate::windows::recurrence::ledger::{Ledger, ProfileTerms};
use crate::windows::recurrence::steps::{
    Scratch, Term, last_best, mask, shift, slide, slide_joined,
};
use crate::windows::recurrence::vectors::RowLane;
use alloc::{vec, vec::Vec};
use fearless_simd::Level;
use sched_core::support::{Aligned, Halt, Meter};

/// What all sweeps of one solve share.
pub(super) struct Sweeper<'a, L> {
    pub layout: &'a Layout,
    pub ledger: Ledger<'a, L>,
    pub tile: usize,
    /// The longest carry of any step.
    pub overlap: usize,
    pub level: Level,
    pub meter: Meter<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct SweepPlan {
    /// The cell at which the swept part of each row begins.
    pub first_cell: usize,
    /// The rows in a segment.
    pub spacing: usize,
    pub keeps_rows: bool,
    /// The first row with which a schedule may end.
    pub first_finish: usize,
}

pub(super) struct Swept<L> {
    /// The row before each segment.
    pub kept: Vec<Vec<L>>,
    /// For each row, the cell and the earnings of the best schedule that ends with it.
    pub finishes: Vec<Option<(usize, i128)>>,
}

pub(super) struct Workspace<L> {
    pub opened: Aligned<L>,
    pub scratch: Scratch<L>,
    pub terms: ProfileTerms<L>,
}

/// What a row carries from one tile to the next.
#[derive(Clone)]
struct Stage<L> {
    /// The gap step's carry, then the length step's.
    carry: Vec<L>,
    /// The base that the length step's carry is measured from.
    base: L,
    finish: Option<(usize, i128)>,
}

/// Consecutive rows. Segments work on different tiles at the same time.
struct Segment<'a, L> {
    first_row: usize,
    rows: &'a [Row],
    stages: &'a mut [Stage<L>],
    kept: Vec<L>,
    cells_done: usize,
}

impl<L: RowLane> Sweeper<'_, L> {
    /// The cells before the opened tile, for the length step's carry. The tile stays on a cache line.
    fn head_room(&self) -> usize {
        self.overlap.next_multiple_of(16)
    }

    pub(super) fn workspace(&self) -> Workspace<L> {
        let scratch = Scratch::new(self.tile + self.overlap);
        Workspace {
            opened: Aligned::new(self.head_room() + self.tile, L::zero()),
            scratch,
            terms: ProfileTerms::new(),
        }
    }

    /// Turns `cells`, the row before `rows`, into the last of them. Cells before the plan's first
    /// count as unreachable.
    pub(super) fn sweep(
        &self,
        rows: &[Row],
        cells: &mut [L],
        plan: SweepPlan,
        workspace: &mut Workspace<L>,
    ) -> Result<Swept<L>, Halt> {
        let len = cells.len();
        let mut stages =
            vec![Stage { carry: Vec::new(), base: L::zero(), finish: None }; rows.len()];
        let mut segments: Vec<Segment<'_, L>> =
            (rows.chunks(plan.spacing).zip(stages.chunks_mut(plan.spacing)).enumerate())
                .map(|(index, (rows, stages))| {
                    let kept = Vec::with_capacity(if plan.keeps_rows { len } else { 0 });
                    Segment { first_row: index * plan.spacing, rows, stages, kept, cells_done: 0 }
                })
                .collect();
        self.schedule(&mut segments, cells, plan, workspace)?;
        let kept = segments.into_iter().map(|segment| segment.kept).collect();
        Ok(Swept { kept, finishes: stages.into_iter().map(|stage| stage.finish).collect() })
    }

    /// Gives each tile to each segment, both in order.
    fn schedule(
        &self,
        segments: &mut [Segment<'_, L>],
        cells: &mut [L],
        plan: SweepPlan,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        let len = cells.len();
        #[cfg(feature = "parallel")]
        if self.gains_from_threads(plan, len) {
            use rayon::prelude::*;
            // A wavefront: segment s takes stretch t in round s + t.
            let stretch = self.layout.tuning.threads.tiles_per_job * self.tile;
            let mut stretches: Vec<&mut [L]> = cells.chunks_mut(stretch).collect();
            for round in 0..segments.len() + stretches.len() - 1 {
                let (first, last) =
                    (round.saturating_sub(stretches.len() - 1), round.min(segments.len() - 1));
                let stretches = stretches[round - last..=round - first].par_iter_mut().rev();
                segments[first..=last].par_iter_mut().zip(stretches).try_for_each_init(
                    || self.workspace(),
                    |workspace, (segment, stretch)| {
                        stretch
                            .chunks_mut(self.tile)
                            .try_for_each(|tile| self.advance(segment, tile, len, plan, workspace))
                    },
                )?;
            }
            return Ok(());
        }
        for tile in cells.chunks_mut(self.tile) {
            segments
                .iter_mut()
                .try_for_each(|segment| self.advance(segment, tile, len, plan, workspace))?;
        }
        Ok(())
    }

    #[cfg(feature = "parallel")]
    fn gains_from_threads(&self, plan: SweepPlan, cells: usize) -> bool {
        let threads = self.layout.tuning.threads;
        plan.spacing >= threads.fewest_rows_per_job
            && cells >= threads.fewest_jobs_per_row * threads.tiles_per_job * self.tile
            && rayon::current_num_threads() > 1
    }

    /// Takes one tile of a row of `len` cells through one segment.
    #[inline(never)]
    fn advance(
        &self,
        segment: &mut Segment<'_, L>,
        tile: &mut [L],
        len: usize,
        plan: SweepPlan,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        if plan.keeps_rows {
            segment.kept.extend_from_slice(tile);
        }
        self.step_each_row(segment, tile, len, plan, workspace);
        let steps: usize = segment.rows.iter().map(Row::steps).sum();
        self.meter.advance(steps as u64 * tile.len() as u64)
    }

    fn step_each_row(
        &self,
        segment: &mut Segment<'_, L>,
        tile: &mut [L],
        len: usize,
        plan: SweepPlan,
        workspace: &mut Workspace<L>,
    ) {
        let first = plan.first_cell + segment.cells_done;
        segment.cells_done += tile.len();
        for (index, (row, stage)) in segment.rows.iter().zip(&mut *segment.stages).enumerate() {
            self.step(row, stage, tile, (first, len), workspace);
            if segment.first_row + index >= plan.first_finish {
                let end = row.first_end();
                let finishing =
                    self.layout.earliest_finish().saturating_sub(end)..self.layout.slots + 1 - end;
                let found = last_best(self.level, tile, first, finishing);
                stage.finish =
                    stage.finish.into_iter().chain(found).max_by_key(|(_, earned)| *earned);
            }
            if segment.cells_done == len {
                stage.carry = Vec::new();
            }
        }
    }

    /// Replaces a tile of the row before `row` with the same tile of `row`. The tile starts at cell
    /// `first`, and `len` cells are being swept.
    fn step(
        &self,
        row: &Row,
        stage: &mut Stage<L>,
        tile: &mut [L],
        (first, len): (usize, usize),
        workspace: &mut Workspace<L>,
    ) {
        let (gaps, lengths) = (gaps(self.layout, len), row.lengths(len));
        let start = row.offset + first;
        let (enter, leave) = self.ledger.terms(&row.task, start, tile.len(), &mut workspace.terms);
        let base = enter[0];
        if stage.carry.is_empty() {
            stage.carry = vec![L::UNREACHABLE; gaps.carry_len() + lengths.carry_len()];
            stage.base = base;
        }
        let (gap_carry, length_carry) = stage.carry.split_at_mut(gaps.carry_len());
        if base != stage.base {
            shift(self.level, length_carry, base.minus(stage.base));
            stage.base = base;
        }
        let joined = &mut workspace.opened
            [self.head_room() - lengths.behind()..self.head_room() + tile.len()];
        let (opened, scratch) = (&mut joined[lengths.behind()..], &mut workspace.scratch);
        slide::<L, true>(
            self.level,
            gaps,
            gap_carry,
            tile,
            Term { prefix: enter, base },
            opened,
            scratch,
        );
        mask(self.level, opened, start, row.task.release..=row.last_start);
        slide_joined::<L, false>(
            self.level,
            lengths,
            length_carry,
            joined,
            Term { prefix: leave, base },
            tile,
            &mut scratch.slider,
        );
        mask(self.level, tile, start + row.task.min, 0..=row.task.deadline);
        debug_assert!(tile.iter().all(|cell| *cell < L::wrap(L::LIMIT as i128)));
    }
}
