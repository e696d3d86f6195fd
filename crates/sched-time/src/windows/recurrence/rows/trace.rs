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

use super::geometry::{Row, gaps, spacing};
use super::sweep::{SweepPlan, Sweeper, Workspace};
use crate::lane::Lane;
use crate::trailing::{Bounded, Trailing, Unbounded};
use crate::windows::recurrence::steps::last_equal;
use crate::windows::recurrence::vectors::RowLane;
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
    /// Moves `point` from the last of `rows` to the row before the first.
    pub(super) fn trace(
        &self,
        rows: &[Row],
        plan: SweepPlan,
        kept: Vec<Vec<L>>,
        point: &mut TracePoint<L>,
        workspace: &mut Workspace<L>,
    ) -> Result<(), Halt> {
        for (index, (segment, before)) in rows.chunks(plan.spacing).zip(kept).enumerate().rev() {
            let before = &before[..=point.cell - plan.first_cell];
            if let [row] = segment {
                self.step_back(row, before, plan.first_cell, point, workspace);
                continue;
            }
            // A little more than this segment's even share of the cells that are left.
            let mut band = before.len() / (index + 1) * 5 / 4 + 1;
            loop {
                let mut cells = before[before.len().saturating_sub(band)..].to_vec();
                let spacing = spacing::<L>(
                    self.layout,
                    segment.len(),
                    cells.len(),
                    self.layout.tuning.later_checkpoint_bytes,
                );
                let first_cell = point.cell + 1 - cells.len();
                let narrow =
                    SweepPlan { first_cell, spacing, keeps_rows: true, first_finish: usize::MAX };
                let kept = self.sweep(segment, &mut cells, narrow, workspace)?.kept;
                debug_assert!(cells.last() <= Some(&point.value));
                if band >= before.len() || cells.last() == Some(&point.value) {
                    drop(cells);
                    self.trace(segment, narrow, kept, point, workspace)?;
                    break;
                }
                band *= 2;
            }
        }
        Ok(())
    }

    /// Finds the latest start of the window at `point`, and the latest end of the one before.
    /// `before` is the row before `row`, from cell `first` up to the trace point's.
    fn step_back(
        &self,
        row: &Row,
        before: &[L],
        first: usize,
        point: &mut TracePoint<L>,
        workspace: &mut Workspace<L>,
    ) {
        let last = before.len() - 1;
        let longest = last.saturating_sub(row.task.max - row.task.min);
        let origin = row.offset + first;
        let (enter, leave) = self.ledger.terms(
            &row.task,
            origin + longest,
            last - longest + 1,
            &mut workspace.terms,
        );
        let needed =
            |start: usize| point.value.minus(leave[last - longest].minus(enter[start - longest]));
        let allowed =
            longest.max(row.task.release.saturating_sub(origin))..=row.last_start - origin;
        let fits = |start: usize, best: L| allowed.contains(&start) && best == needed(start);
        let found = match gaps(self.layout, before.len()).span {
            Some(span) => {
                last_fitting(before, longest.saturating_sub(span), Bounded::new(span + 1), fits)
            }
            None => last_fitting(
                before,
                longest,
                Unbounded::after(&before[..longest], self.level),
                fits,
            ),
        };
        let start = found.expect("the sweep reached this value");
        let value = needed(start);
        point.traced.push(origin + start..origin + last + row.task.min);
        point.cell =
            first + last_equal(&before[..=start], value).expect("the sweep reached this value");
        point.value = value;
    }
}

/// The last start from `from` on that `fits` the best of the ends that `ends` has in view there.
fn last_fitting<L: Lane>(
    before: &[L],
    from: usize,
    mut ends: impl Trailing<L>,
    fits: impl Fn(usize, L) -> bool,
) -> Option<usize> {
    (from..before.len())
        .filter(|start| fits(*start, ends.push(before[*start])))
        .fold(None, |_, start| Some(start))
}
