//! The pass forwards over the slots.
//!
//! **Idea.** The rows of ends feed the rows of starts, and the reverse, through two sliding maxima.
//! A gap leaves a tally as it is. An open window moves to the next block of cells with each slot, so
//! the rows of starts are numbered as if their windows had been open since the span began. Then they
//! too stay as they are while they wait.
//!
//! **Invariant.** A cell of the ends at `e` holds the best key of a schedule that ends at `e`, has that
//! cell's tallies, and meets the quotas of all earlier spans. A cell of the starts at `s` holds the
//! same for a schedule whose last window opens at `s`, less the prefix sum there.
//!
//! **Example.** On `4 -3 5` with 2 slots to cover, the starts at 2 hold 3 for one covered slot: the 4 of
//! `0..1`, less the prefix sum 1. At 3 that window has covered a second slot, and ends with 3 + 6.

use super::tally::Span;
use crate::windows::kernels::key_row::KeyRow;
use crate::windows::kernels::row_queue::RowQueue;
use crate::windows::kernels::two_stacks::Reach;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::Level;
use sched_core::support::{Halt, Meter};

/// What stays the same during a sweep. All sums are keys of `count_key`.
pub(super) struct Sweep<'a, L> {
    pub rules: &'a Rules,
    pub spans: &'a [Span],
    pub count_key: CountKey,
    pub prefix: Vec<L>,
    /// Added to each window's earnings.
    pub charge: L,
    pub blocked: Vec<Range<usize>>,
    pub level: Level,
    pub meter: &'a Meter<'a>,
}

/// All that the slots from some position on need to know of those before it.
#[derive(Clone)]
pub(super) struct Frontier<L> {
    /// The index of the span that holds the next slot.
    span: usize,
    starts: RowQueue<L>,
    ends: RowQueue<L>,
    /// The schedule without windows, unless a quota has ruled it out.
    no_windows: KeyRow<L>,
    /// The schedules that need no further window.
    pub finished: KeyRow<L>,
}

/// The windows that start with one slot, and those that end with it.
pub(super) struct SlotRows<L> {
    pub starts: KeyRow<L>,
    pub ends: KeyRow<L>,
}

impl<L: RowLane> Frontier<L> {
    /// The frontier before the first slot.
    pub fn new(rules: &Rules) -> Self {
        Self {
            span: 0,
            starts: RowQueue::new(Reach::of_lengths(rules)),
            ends: RowQueue::new(Reach::of_gaps(rules)),
            no_windows: KeyRow::of_no_windows(),
            finished: if rules.borders.are_open() {
                KeyRow::of_no_windows()
            } else {
                KeyRow::default()
            },
        }
    }

    /// Goes on from the end of `span` to the start of the `next`.
    fn hand_over(&mut self, span: &Span, next: &Span) {
        self.starts.change_rows(|row| {
            row.renumber(span.shift_at(span.slots.end));
            span.hand_over(row, next);
        });
        self.ends.change_rows(|row| span.hand_over(row, next));
        span.hand_over(&mut self.no_windows, next);
        span.hand_over(&mut self.finished, next);
        self.span += 1;
    }
}

impl<L: RowLane> Sweep<'_, L> {
    /// Moves `frontier` across `slots`, and adds their rows to `table` if there is one.
    pub fn advance(
        &self,
        frontier: &mut Frontier<L>,
        slots: Range<usize>,
        mut table: Option<&mut Vec<SlotRows<L>>>,
    ) -> Result<(), Halt> {
        let mut blocked =
            &self.blocked[self.blocked.partition_point(|run| run.end <= slots.start)..];
        let mut steps = 0;
        for slot in slots {
            let span = &self.spans[frontier.span];
            let mut starts = self.open(frontier, span, slot);
            let kept_starts = table.is_some().then(|| starts.clone());
            starts.renumber(-span.shift_at(slot));
            frontier.starts.push(slot, starts);
            if let Some(run) = blocked.first().filter(|run| run.start <= slot) {
                frontier.starts.clear();
                blocked = &blocked[usize::from(run.end == slot + 1)..];
            }

            let end = slot + 1;
            let ends = self.close(frontier, span, end);
            if end >= self.rules.earliest_finish() {
                frontier.finished.merge(&ends, &span.live_cells(end), self.level);
            }
            if let (Some(table), Some(starts)) = (&mut table, kept_starts) {
                table.push(SlotRows { starts, ends: ends.clone() });
            }
            steps += 2 * ends.range().count().max(1);
            frontier.ends.push(end, ends);
            if end == span.slots.end {
                frontier.hand_over(span, &self.spans[frontier.span + 1]);
            }
            if steps >= self.rules.tuning.positions_per_report {
                self.meter.advance(core::mem::take(&mut steps) as u64)?;
            }
        }
        self.meter.advance(steps as u64)
    }

    /// The row of the windows that start at `start`.
    fn open(&self, frontier: &mut Frontier<L>, span: &Span, start: usize) -> KeyRow<L> {
        let gain = L::zero().minus(self.prefix[start]);
        let mut row = frontier.ends.best(start, span.live_cells(start), gain, self.level);
        if start <= self.rules.latest_first_start() {
            row.improve(&frontier.no_windows, gain, self.level);
        }
        if self.counts_at_start() {
            span.count_window(&mut row);
        }
        if start <= self.rules.last_start() { row } else { KeyRow::default() }
    }

    /// The row of the windows that end at `end`.
    fn close(&self, frontier: &mut Frontier<L>, span: &Span, end: usize) -> KeyRow<L> {
        let live = span.live_cells(end);
        let shift = span.shift_at(end);
        let gain = self.prefix[end].plus(self.charge);
        let mut row =
            frontier.starts.best(end, live.start - shift..live.end - shift, gain, self.level);
        row.renumber(shift);
        if !self.counts_at_start() {
            span.count_window(&mut row);
        }
        if end >= self.rules.borders.first_end { row } else { KeyRow::default() }
    }

    /// A window counts for the span of the caller's first slot, which in a mirror image is the last.
    pub fn counts_at_start(&self) -> bool {
        !self.rules.mirrored
    }
}
