//! Recovers the latest best schedule from the few rows that a sweep kept.
//!
//! **Idea.** Best schedules are closed under the pointwise maximum of their edges. So if any of them
//! stays within the last few cells before a known end, the latest does. Each segment is therefore
//! swept again over a narrow band only, which is widened until it gives the known value.
//!
//! **Invariant.** The trace point is a cell of the latest best schedule, with that cell's value. A
//! band leaves schedules out, so it can fall short of that value but never pass it.
//!
//! **Example.** Two windows of 1 or 2 slots on `4 -3 5 -9` have the rows `4 1 5` and `1 9 0`. A band
//! of only cell 1 gives -3 + 5 in place of the 9, so it is doubled. With cell 0 it gives 9. The last
//! window is then `2..3`, which leaves 4, found in cell 0 of the row before.

use super::geometry::{Row, intersection};
use super::step::{Sweeper, Workspace};
use super::sweep::SweepPlan;
use crate::lane::Lane;
use crate::trailing::{Bounded, Trailing, Unbounded};
use crate::windows::kernels::steps::last_equal;
use crate::windows::kernels::vectors::RowLane;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::Halt;

/// A cell of the row reached so far, and the windows after it.
pub(super) struct TracePoint<L> {
    pub cell: usize,
    pub value: L,
    pub traced: Vec<Range<usize>>,
}

impl<L: RowLane> Sweeper<'_, L> {
    /// Moves `point` from the last of `rows` to the row before the first. `kept` begins with the
    /// rows that a sweep of `plan` kept of them.
    pub(super) fn trace(
        &self,
        rows: &[Row],
        plan: &SweepPlan,
        kept: &[L],
        point: &mut TracePoint<L>,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        let segments = rows.chunks(plan.spacing.expect("a sweep for a trace keeps rows"));
        let mut place: usize = segments.clone().map(|rows| plan.kept(0, &rows[0]).len()).sum();
        for (index, segment) in segments.enumerate().rev() {
            let cells = plan.kept(0, &segment[0]);
            place -= cells.len();
            let cells = cells.start..cells.end.min(point.cell + 1);
            let before = &kept[place..][..cells.len()];
            if let [row] = segment {
                self.step_back(row, before, cells.start, point, workspace);
                continue;
            }
            // A little more than this segment's even share of the cells that are left.
            let mut band = point.cell + 2 - cells.end + cells.len() / (index + 1) * 5 / 4;
            loop {
                let band_cells =
                    (point.cell + 1).saturating_sub(band).max(cells.start)..point.cell + 1;
                let spacing =
                    self.geometry.spacing::<L>(&self.rules.tuning, segment.len(), band_cells.len());
                let narrow = SweepPlan { cells: band_cells, spacing: Some(spacing) };
                let mut buffer = self.buffer(&narrow);
                let known = intersection(&cells, &narrow.cells);
                buffer[..known.len()].copy_from_slice(&before[known.start - cells.start..]);
                let kept = self.sweep(segment, &mut buffer, &narrow, &mut [], workspace)?;
                let reached = buffer[narrow.cells.len() - 1];
                debug_assert!(reached <= point.value);
                if reached == point.value || narrow.cells.start == cells.start {
                    drop(buffer);
                    self.trace(segment, &narrow, &kept, point, workspace)?;
                    break;
                }
                band *= 2;
            }
        }
        Ok(())
    }

    /// Finds the latest start of the window at `point`, and the latest end of the one before.
    /// `before` is the row before `row`, from cell `first` up to the trace point's at most.
    fn step_back(
        &self,
        row: &Row,
        before: &[L],
        first: usize,
        point: &mut TracePoint<L>,
        workspace: &mut Workspace<L>,
    ) {
        let last = point.cell - first;
        let first_start = row.offset + first;
        let end = first_start + last + row.task.min;
        let blocked = &self.blocked[..self.blocked.partition_point(|run| run.start < end)];
        let earliest = blocked.last().map_or(0, |run| run.end.min(end)).max(row.task.release);
        let longest = last
            .saturating_sub(row.task.max - row.task.min)
            .max(earliest.saturating_sub(first_start));
        let (enter, leave) = self.edge_terms.terms(
            &row.task,
            first_start + longest,
            last - longest + 1,
            &mut workspace.terms,
        );
        let needed =
            |start: usize| point.value.minus(leave[last - longest].minus(enter[start - longest]));
        let until = last.min(row.last_start - first_start) + 1;
        let fits = |start: usize, best: L| start >= longest && best == needed(start);
        let found = match row.widths(self.rules, last + 1).gaps {
            Some(gaps) => {
                let starts = (longest + 1).saturating_sub(gaps)..until;
                last_fitting(before, starts, Bounded::new(gaps), fits)
            }
            None => {
                let ends = Unbounded::after(&before[..longest.min(before.len())], self.level);
                last_fitting(before, longest..until, ends, fits)
            }
        };
        let start = found.expect("the sweep reached this value");
        let value = needed(start);
        point.traced.push(first_start + start..end);
        let ends = &before[..before.len().min(start + 1)];
        point.cell = first + last_equal(ends, value).expect("the sweep reached this value");
        point.value = value;
    }
}

/// The last of `starts` that `fits` the best of the ends that `ends` has in view there.
fn last_fitting<L: Lane>(
    before: &[L],
    starts: Range<usize>,
    mut ends: impl Trailing<L>,
    fits: impl Fn(usize, L) -> bool,
) -> Option<usize> {
    let end_at = |cell: usize| before.get(cell).copied().unwrap_or(L::UNREACHABLE);
    starts
        .filter(|start| fits(*start, ends.push(end_at(*start))))
        .fold(None, |_, start| Some(start))
}
