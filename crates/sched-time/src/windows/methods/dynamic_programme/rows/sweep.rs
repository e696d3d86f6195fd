//! Runs rows forwards, a tile at a time, keeping a few of them.
//!
//! **Idea.** Consecutive rows whose carries fit the cache form a *group*. One tile goes through all
//! rows of a group while it is in the cache, and threads follow each other along the tiles as a
//! wavefront of groups. Each row touches only the cells that releases and deadlines leave it.
//!
//! **Invariant.** One buffer holds all rows in turn. When a row reads a cell, it holds the row before,
//! or is unreachable and has never been written, since neither end of a row's cells ever falls.
//!
//! **Example.** With a window of one slot in each of three days of 10 slots, the rows have the
//! cells `0..10`, `9..19` and `18..28`. The third step sweeps `9..28`, and leaves the first row's
//! `0..9` alone.

use super::geometry::{Row, carry_len, intersection};
use super::step::{RowState, Sweeper, Workspace};
use crate::windows::kernels::steps::last_best;
use crate::windows::kernels::vectors::RowLane;
use alloc::{vec, vec::Vec};
use core::mem::take;
use core::ops::Range;
use sched_core::support::{Aligned, Halt};

pub(super) struct SweepPlan {
    /// The part of each row to sweep. Earlier cells count as unreachable.
    pub cells: Range<usize>,
    /// The row before every so many is kept, if any is.
    pub spacing: Option<usize>,
}

impl SweepPlan {
    /// The cells that are kept of the row before `row`, which is number `index` of the sweep.
    pub fn kept(&self, index: usize, row: &Row) -> Range<usize> {
        let is_kept =
            self.spacing.is_some_and(|spacing| spacing == 1 || index.is_multiple_of(spacing));
        if is_kept { intersection(&row.before, &self.cells) } else { 0..0 }
    }
}

/// The cell and the earnings of the best schedule that ends with a row.
pub(super) type RowFinish = Option<(usize, i128)>;

struct Group<'a, L> {
    first_row: usize,
    rows: &'a [Row],
    /// The cells that any of the rows sweeps.
    cells: Range<usize>,
    kept: &'a mut [L],
    /// For as many of the last rows.
    finishes: &'a mut [RowFinish],
    /// Held only from the group's first tile to its last.
    under_way: Option<(Vec<Member<L>>, Aligned<L>)>,
}

/// A row of a group that is under way.
struct Member<L> {
    state: RowState<L>,
    cells: Range<usize>,
    kept: Range<usize>,
}

impl<L: RowLane> Sweeper<'_, L> {
    /// A buffer for the cells of `plan`, all unreachable.
    pub(super) fn buffer(&self, plan: &SweepPlan) -> Aligned<L> {
        Aligned::new(plan.cells.len().next_multiple_of(self.cells_per_vector()), L::UNREACHABLE)
    }

    /// Turns `buffer`, the row before `rows`, into the last of them, and fills `finishes` for as many
    /// of the last rows. Returns the kept rows, end to end.
    pub(super) fn sweep(
        &self,
        rows: &[Row],
        buffer: &mut [L],
        plan: &SweepPlan,
        mut finishes: &mut [RowFinish],
        workspace: &mut Workspace<L>,
    ) -> Result<Vec<L>, Halt> {
        let kept_cells = |indices: Range<usize>| -> usize {
            indices.map(|index| plan.kept(index, &rows[index]).len()).sum()
        };
        let mut kept = vec![L::zero(); kept_cells(0..rows.len())];
        let mut left = &mut kept[..];
        let mut done = 0;
        let groups = core::iter::from_fn(|| {
            let first_row = done;
            done += self.group_len(&rows[first_row..], plan);
            let group = &rows[first_row..done];
            let after = rows.len() - done;
            let cells =
                self.cells_of(group.first()?, plan).start..self.cells_of(group.last()?, plan).end;
            let (kept, own);
            (kept, left) = take(&mut left).split_at_mut(kept_cells(first_row..done));
            let finishing = finishes.len().saturating_sub(after);
            (own, finishes) = take(&mut finishes).split_at_mut(finishing);
            Some(Group { first_row, rows: group, cells, kept, finishes: own, under_way: None })
        });
        #[cfg(feature = "parallel")]
        if self.gains_from_threads(rows, plan) {
            self.wavefront(&mut groups.collect::<Vec<_>>(), buffer, plan)?;
            return Ok(kept);
        }
        for mut group in groups {
            self.advance(&mut group, buffer, plan.cells.start, plan, workspace)?;
        }
        Ok(kept)
    }

    /// The cells that `row` sweeps, widened to whole vectors of the buffer.
    fn cells_of(&self, row: &Row, plan: &SweepPlan) -> Range<usize> {
        let cells = intersection(&row.swept(), &plan.cells);
        let first = plan.cells.start;
        let odd = self.cells_per_vector() - 1;
        first + ((cells.start - first) & !odd)..first + ((cells.end - first + odd) & !odd)
    }

    /// How many of `rows` form the next group.
    fn group_len(&self, rows: &[Row], plan: &SweepPlan) -> usize {
        let tuning = &self.rules.tuning;
        let mut carried = 0;
        let fitting = rows.iter().take(tuning.rows_per_group).take_while(|row| {
            let widths = row.widths(self.rules, intersection(&row.swept(), &plan.cells).len());
            carried += carry_len(widths.gaps) + carry_len(widths.lengths);
            carried <= tuning.group_bytes / size_of::<L>()
        });
        fitting.count().max(1).min(rows.len())
    }

    #[cfg(feature = "parallel")]
    fn gains_from_threads(&self, rows: &[Row], plan: &SweepPlan) -> bool {
        let tuning = &self.rules.tuning;
        let cells = plan.cells.len().min(self.geometry.widest);
        cells >= tuning.fewest_jobs_per_row * self.geometry.job(tuning)
            && self.group_len(rows, plan) < rows.len()
            && rayon::current_num_threads() > 1
    }

    /// Group g takes job j of the buffer in round g + j.
    #[cfg(feature = "parallel")]
    fn wavefront(
        &self,
        groups: &mut [Group<'_, L>],
        buffer: &mut [L],
        plan: &SweepPlan,
    ) -> Result<(), Halt> {
        use rayon::prelude::*;
        let job = self.geometry.job(&self.rules.tuning);
        let mut jobs: Vec<_> =
            buffer.chunks_mut(job).zip(plan.cells.clone().step_by(job)).collect();
        for round in 0..groups.len() + jobs.len() - 1 {
            let first = round.saturating_sub(jobs.len() - 1);
            let last = round.min(groups.len() - 1);
            let jobs = jobs[round - last..=round - first].par_iter_mut().rev();
            groups[first..=last].par_iter_mut().zip(jobs).try_for_each_init(
                || self.workspace(),
                |workspace, (group, (part, first))| {
                    self.advance(group, part, *first, plan, workspace)
                },
            )?;
        }
        Ok(())
    }

    /// Takes `part` of the buffer, which starts at cell `first`, through one group.
    #[inline(never)]
    fn advance(
        &self,
        group: &mut Group<'_, L>,
        part: &mut [L],
        first: usize,
        plan: &SweepPlan,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        let cells = intersection(&group.cells, &(first..first + part.len()));
        let mut from = cells.start;
        while from < cells.end {
            let until = cells.end.min(from + self.geometry.tile);
            let tile = &mut part[from - first..until - first];
            let steps = self.step_each_row(group, tile, from, plan, workspace);
            self.meter.advance(steps / self.solves)?;
            from = until;
        }
        if cells.end >= group.cells.end {
            group.under_way = None;
        }
        Ok(())
    }

    /// Returns the steps of work that it took.
    fn step_each_row(
        &self,
        group: &mut Group<'_, L>,
        tile: &mut [L],
        first: usize,
        plan: &SweepPlan,
        workspace: &mut Workspace<L>,
    ) -> u64 {
        let (members, carries) = group.under_way.get_or_insert_with(|| {
            let member = |(index, row): (usize, &Row)| Member {
                state: self.initial_state(row, &intersection(&row.swept(), &plan.cells)),
                cells: self.cells_of(row, plan),
                kept: plan.kept(group.first_row + index, row),
            };
            let members: Vec<_> = group.rows.iter().enumerate().map(member).collect();
            let carried = members.iter().map(|member| member.state.carry_len()).sum();
            (members, Aligned::new(carried, L::UNREACHABLE))
        });
        let mut carries = &mut carries[..];
        let mut kept = &mut group.kept[..];
        let mut steps = 0;
        let here = first..first + tile.len();
        let first_finish = group.rows.len() - group.finishes.len();
        for (index, (row, member)) in group.rows.iter().zip(members).enumerate() {
            let (carry, before);
            (carry, carries) = carries.split_at_mut(member.state.carry_len());
            (before, kept) = kept.split_at_mut(member.kept.len());
            let cells = intersection(&member.cells, &here);
            let keeping = intersection(&member.kept, &here);
            if cells.is_empty() {
                continue;
            }
            if !keeping.is_empty() {
                before[keeping.start - member.kept.start..][..keeping.len()]
                    .copy_from_slice(&tile[keeping.start - first..keeping.end - first]);
            }
            let tile = &mut tile[cells.start - first..cells.end - first];
            self.step(row, (&mut member.state, carry), tile, cells.start, workspace);
            steps += row.steps() as u64 * cells.len() as u64;
            if let Some(finish) = index.checked_sub(first_finish).map(|at| &mut group.finishes[at])
            {
                let end = row.first_end();
                let finishing =
                    self.rules.earliest_finish().saturating_sub(end)..self.rules.slots + 1 - end;
                let found = last_best(self.level, tile, cells.start, finishing);
                *finish = finish.iter().copied().chain(found).max_by_key(|(_, earned)| *earned);
            }
        }
        steps
    }
}
