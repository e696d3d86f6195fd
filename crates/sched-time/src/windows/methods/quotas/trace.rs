//! The pass backwards, which finds the latest best schedule.
//!
//! **Idea.** Walk from the last slot to the first. Take an edge as soon as its row holds the key that is
//! still needed, in a cell whose tallies meet the bounds together with the windows that are traced.
//!
//! **Invariant.** Some best schedule ends with the edges that are traced, and has its next edge at or
//! before the walk. So the walk never passes a greatest length or gap, a blocked slot that it would
//! have to cover, or a span whose quota it has not met.
//!
//! **Example.** On `4 -3 5` with 2 slots to cover, the ends at 3 hold the 9 for two slots. That leaves
//! 9 - 6, which the starts at 2 hold for one slot. The walk has covered the other.

use super::sweep::{SlotRows, Sweep};
use crate::windows::kernels::key_row::KeyRow;
use crate::windows::kernels::vectors::RowLane;
use alloc::vec::Vec;
use core::ops::Range;

/// What the traced windows come to.
#[derive(Clone, Copy, Default)]
struct Used {
    slots: usize,
    windows: usize,
}

pub(super) struct Trace<'a, L> {
    sweep: &'a Sweep<'a, L>,
    /// The index of the span that the walk is in.
    span: usize,
    in_span: Used,
    in_all: Used,
    /// The key of the cell that the next edge comes from.
    needed: L,
    /// The end of the window whose start is sought.
    open_end: Option<usize>,
    count: usize,
    pub traced: Vec<Range<usize>>,
}

impl<'a, L: RowLane> Trace<'a, L> {
    /// A walk from the end of the series, for the schedule with the key `best`.
    pub fn new(sweep: &'a Sweep<'a, L>, best: L) -> Self {
        let (_, count) = sweep.count_key.unpack(best.widen());
        Self {
            sweep,
            span: sweep.spans.len() - 1,
            in_span: Used::default(),
            in_all: Used::default(),
            needed: best,
            open_end: None,
            count,
            traced: Vec::with_capacity(count),
        }
    }

    pub fn is_done(&self) -> bool {
        self.traced.len() == self.count
    }

    /// Walks back across `slot`, whose rows are `rows`.
    pub fn step_back(&mut self, slot: usize, rows: &SlotRows<L>) {
        let Sweep { rules, spans, prefix, charge, .. } = self.sweep;
        if slot < spans[self.span].slots.start {
            self.span -= 1;
            self.in_span = Used::default();
        }
        let end = slot + 1;
        let keeps_gap = self.traced.last().is_none_or(|next| end + rules.min_gap <= next.start);
        if self.open_end.is_none() && !self.is_done() && keeps_gap && self.fits(&rows.ends) {
            self.needed = self.needed.minus(prefix[end]).minus(*charge);
            self.open_end = Some(end);
            self.add(Used { slots: 0, windows: usize::from(!self.sweep.counts_at_start()) });
        }
        let Some(end) = self.open_end else { return };
        self.add(Used { slots: 1, windows: 0 });
        if end - slot >= rules.task(0).min && self.fits(&rows.starts) {
            self.needed = self.needed.plus(prefix[slot]);
            self.open_end = None;
            self.traced.push(slot..end);
            self.add(Used { slots: 0, windows: usize::from(self.sweep.counts_at_start()) });
        }
    }

    fn add(&mut self, more: Used) {
        for used in [&mut self.in_span, &mut self.in_all] {
            used.slots += more.slots;
            used.windows += more.windows;
        }
    }

    /// Whether a schedule of `row` has the needed key, and meets the bounds with the traced windows.
    fn fits(&self, row: &KeyRow<L>) -> bool {
        let span = &self.sweep.spans[self.span];
        row.cells().filter(|(_, key)| *key == self.needed).any(|(cell, _)| {
            let (covered, windows) = span.tallies(cell);
            span.covered.allows(covered, self.in_span.slots, self.in_all.slots)
                && span.windows.allows(windows, self.in_span.windows, self.in_all.windows)
        })
    }
}
