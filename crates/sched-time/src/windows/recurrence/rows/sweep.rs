//! Runs rows forwards, a tile at a time, keeping a few of them.

use super::{Row, Sweeper, gaps};
use crate::lane::Lane;
use crate::windows::recurrence::ledger::ProfileTerms;
use crate::windows::recurrence::steps::{Scratch, Term, last_best, mask, slide, slide_joined};
use alloc::{vec, vec::Vec};
use fearless_simd::{Simd, dispatch};
use sched_core::support::{Aligned, Halt};

/// Waking a thread costs about as much as a tile of a few rows.
#[cfg(feature = "parallel")]
const TILES_PER_TASK: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The cell at which the swept part of each row begins.
    pub first_cell: usize,
    /// The rows in a segment.
    pub spacing: usize,
    pub keeps_rows: bool,
    /// The first row with which a schedule may end.
    pub first_finish: usize,
}

pub(super) struct Sweep<L> {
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

impl<L: Lane> Sweeper<'_, L> {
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
        plan: Plan,
        workspace: &mut Workspace<L>,
    ) -> Result<Sweep<L>, Halt> {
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
        Ok(Sweep { kept, finishes: stages.into_iter().map(|stage| stage.finish).collect() })
    }

    /// Gives each tile to each segment, both in order.
    fn schedule(
        &self,
        segments: &mut [Segment<'_, L>],
        cells: &mut [L],
        plan: Plan,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        let len = cells.len();
        #[cfg(feature = "parallel")]
        if self.gains_from_threads(plan, len) {
            use rayon::prelude::*;
            // A wavefront: segment s takes stretch t in round s + t.
            let stretch =
                if self.layout.tile.is_some() { self.tile } else { TILES_PER_TASK * self.tile };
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
    fn gains_from_threads(&self, plan: Plan, cells: usize) -> bool {
        let tasks_are_long = plan.spacing >= 4 && cells >= 4 * TILES_PER_TASK * self.tile;
        (tasks_are_long || self.layout.tile.is_some()) && rayon::current_num_threads() > 1
    }

    /// Takes one tile of a row of `len` cells through one segment.
    fn advance(
        &self,
        segment: &mut Segment<'_, L>,
        tile: &mut [L],
        len: usize,
        plan: Plan,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        if plan.keeps_rows {
            segment.kept.extend_from_slice(tile);
        }
        dispatch!(self.level, simd => self.step_each_row(simd, segment, tile, len, plan, workspace));
        let steps: usize = segment.rows.iter().map(Row::steps).sum();
        self.meter.advance(steps as u64 * tile.len() as u64)
    }

    #[inline(always)]
    fn step_each_row<S: Simd>(
        &self,
        simd: S,
        segment: &mut Segment<'_, L>,
        tile: &mut [L],
        len: usize,
        plan: Plan,
        workspace: &mut Workspace<L>,
    ) {
        let first = plan.first_cell + segment.cells_done;
        segment.cells_done += tile.len();
        for (index, (row, stage)) in segment.rows.iter().zip(&mut *segment.stages).enumerate() {
            self.step(simd, row, stage, tile, (first, len), workspace);
            if segment.first_row + index >= plan.first_finish {
                let end = row.first_end();
                let finishing =
                    self.layout.earliest_finish().saturating_sub(end)..self.layout.slots + 1 - end;
                let found = last_best(tile, first, finishing);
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
    #[inline(always)]
    fn step<S: Simd>(
        &self,
        simd: S,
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
        let shift = base.minus(core::mem::replace(&mut stage.base, base));
        for carried in length_carry.iter_mut() {
            *carried = carried.plus(shift);
        }
        let joined = &mut workspace.opened
            [self.head_room() - lengths.behind()..self.head_room() + tile.len()];
        let (opened, scratch) = (&mut joined[lengths.behind()..], &mut workspace.scratch);
        slide::<S, L, true>(
            simd,
            gaps,
            gap_carry,
            tile,
            Term { prefix: enter, base },
            opened,
            scratch,
        );
        mask(opened, start, row.task.release..=row.last_start);
        slide_joined::<S, L, false>(
            simd,
            lengths,
            length_carry,
            joined,
            Term { prefix: leave, base },
            tile,
            &mut scratch.slider,
        );
        mask(tile, start + row.task.min, 0..=row.task.deadline);
    }
}
