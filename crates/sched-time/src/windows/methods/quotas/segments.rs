//! How the series is cut for the trace, and what a solve then costs.
//!
//! The rows of all slots are too many to keep. So the sweep keeps its frontier at the start of each
//! *segment*, and the trace computes the rows of one segment at a time again. The frontiers and the
//! rows of one segment get about the same memory.

use super::sweep::{Frontier, SlotRows};
use super::tally::Span;
use crate::saturating::{product, sum};
use crate::windows::kernels::row_queue::RowQueue;
use crate::windows::kernels::two_stacks::Reach;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::problem::rules::Rules;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) struct Costs<'a> {
    rules: &'a Rules,
    spans: &'a [Span],
    cell_bytes: u128,
    /// What a row of a frontier and the two rows of a slot take apart from their cells.
    held_row_bytes: u128,
    slot_bytes: u128,
    frontier_bytes: u128,
    /// The most rows of a frontier.
    held_rows: u128,
    /// A segment ends once its rows take so much.
    segment_bytes: u128,
}

impl<'a> Costs<'a> {
    pub fn new<L: RowLane>(rules: &'a Rules, spans: &'a [Span]) -> Self {
        let reaches = [Reach::of_lengths(rules), Reach::of_gaps(rules)];
        let mut costs = Self {
            rules,
            spans,
            cell_bytes: size_of::<L>() as u128,
            held_row_bytes: RowQueue::<L>::BYTES_PER_ROW,
            slot_bytes: size_of::<SlotRows<L>>() as u128,
            frontier_bytes: size_of::<Frontier<L>>() as u128,
            held_rows: sum(reaches.map(|reach| reach.most_rows(rules))) + 2,
            segment_bytes: 0,
        };
        let table = costs
            .sum_over_spans(|span| product([span.slots.len() as u128, costs.bytes_of_slot(span)]));
        let balanced = product([table, costs.largest(Self::bytes_of_frontier)]).isqrt();
        costs.segment_bytes = balanced.max(rules.tuning.least_segment_bytes as u128).min(table);
        costs
    }

    fn sum_over_spans(&self, cost: impl Fn(&Span) -> u128) -> u128 {
        self.spans.iter().map(cost).fold(0, u128::saturating_add)
    }

    fn largest(&self, bytes: fn(&Self, &Span) -> u128) -> u128 {
        self.spans.iter().map(|span| bytes(self, span)).max().unwrap_or(0)
    }

    fn bytes_of_slot(&self, span: &Span) -> u128 {
        sum([product([2, span.longest_row(), self.cell_bytes]), self.slot_bytes])
    }

    fn bytes_of_frontier(&self, span: &Span) -> u128 {
        let row = sum([product([span.longest_row(), self.cell_bytes]), self.held_row_bytes]);
        sum([product([self.held_rows, row]), self.frontier_bytes])
    }

    /// The cells that one sweep computes or hands over to the next span.
    pub fn sweep_steps(&self) -> u128 {
        self.sum_over_spans(|span| {
            product([2 * span.slots.len() as u128 + self.held_rows, span.longest_row()])
        })
    }

    /// The memory of a frontier and of the few rows that a step makes.
    pub fn sweep_bytes(&self) -> u128 {
        let step = product([2, self.largest(Self::bytes_of_slot)]);
        sum([self.largest(Self::bytes_of_frontier), step])
    }

    /// The memory of the kept frontiers, and of the rows of one segment.
    pub fn trace_bytes(&self) -> u128 {
        let mut frontiers = 0;
        let mut longest = 0;
        self.each_segment(|slots, first_span| {
            // Two lists that may be half empty hold the segments and their frontiers.
            let places = 2 * (self.frontier_bytes + size_of::<Range<usize>>() as u128);
            frontiers = sum([frontiers, self.bytes_of_frontier(first_span), places]);
            longest = slots.len().max(longest);
        });
        let list = longest as u128 * self.slot_bytes;
        sum([frontiers, list, self.segment_bytes, self.largest(Self::bytes_of_slot)])
    }

    pub fn segments(&self) -> Vec<Range<usize>> {
        let mut segments = Vec::new();
        self.each_segment(|slots, _| segments.push(slots));
        segments
    }

    /// Visits the slots of each segment, with the span of the first.
    fn each_segment(&self, mut visit: impl FnMut(Range<usize>, &Span)) {
        let longest = self.rules.tuning.longest_tile;
        let mut start = 0;
        let mut first_span = None;
        let mut room = self.segment_bytes;
        for span in self.spans {
            let per_slot = self.bytes_of_slot(span);
            let mut position = span.slots.start;
            while position < span.slots.end {
                let left = (span.slots.end - position).min(longest - (position - start));
                let taken = room.div_ceil(per_slot).min(left as u128);
                position += taken as usize;
                room = room.saturating_sub(product([taken, per_slot]));
                let first = *first_span.get_or_insert(span);
                if room == 0 || position - start == longest || position == self.rules.slots {
                    visit(start..position, first);
                    start = position;
                    first_span = None;
                    room = self.segment_bytes;
                }
            }
        }
    }
}
