//! The best schedules of any count, when windows share their bounds and each pays a charge.
//!
//! **Idea.** With the count free, the recurrence needs one row that feeds itself: each end looks
//! back at the starts, and each start at the ends.
//!
//! **Invariant.** `ends[e]` is the best of the `starts` within the length bounds before `e`, plus
//! the prefix sum at `e`, less the charge.
//!
//! **Example.** On `4 -3 5` at a charge of 2 the prefix sums are `0 4 1 6`. The values in `starts` are
//! `0 -2 1` and those in `ends`, from position 1, `2 -1 5`: two windows that earn 9 and pay 4.

use crate::lane::Lane;
use crate::trailing::{Bounded, Trailing, Unbounded};
use crate::tuning::Tuning;
use crate::windows::problem::rules::{Borders, Rules, Widths};
use core::cell::Cell;
use core::ops::Range;

const CHUNK: usize = Tuning::DEFAULT.positions_per_report;

/// Two rows to fill, with a cell for each position.
pub(in crate::windows) struct AnyCount<'a, L, P> {
    pub rules: &'a Rules,
    /// Gives the prefix sums at some positions.
    pub prefix: P,
    pub charge: L,
    /// The best schedule after which a window may start at each position, less the prefix there.
    pub starts: &'a mut [L],
    /// The best schedule whose last window ends at each position.
    pub ends: &'a mut [L],
}

impl<L: Lane, Sums: Iterator<Item = L>, P: Fn(Range<usize>) -> Sums> AnyCount<'_, L, P> {
    /// Returns the best of the ends that are within the greatest gap of the last position. `report`
    /// hears of each batch of positions, and may stop the pass.
    pub fn fill<E>(self, report: impl Fn(usize) -> Result<(), E>) -> Result<L, E> {
        let Widths { gaps, lengths } = self.rules.widths();
        match (lengths.map(Bounded::new), gaps.map(Bounded::new)) {
            (None, None) => self.fill_with(Unbounded::new(), Unbounded::new(), report),
            (Some(lengths), None) => self.fill_with(lengths, Unbounded::new(), report),
            (None, Some(gaps)) => self.fill_with(Unbounded::new(), gaps, report),
            (Some(lengths), Some(gaps)) => self.fill_with(lengths, gaps, report),
        }
    }

    #[inline(never)]
    fn fill_with<E>(
        self,
        mut lengths: impl Trailing<L>,
        mut gaps: impl Trailing<L>,
        report: impl Fn(usize) -> Result<(), E>,
    ) -> Result<L, E> {
        let Self { rules, prefix, charge, starts, ends } = self;
        let Rules { slots, min_gap, borders: Borders { first_gap, first_end, .. }, .. } = *rules;
        let (min, last_start) = (rules.task(0).min, rules.last_start());
        let prefix_at = |position: usize| prefix(position..position + 1).fold(L::zero(), L::plus);
        let last_first_start = rules.latest_first_start();
        let as_first =
            |start: usize| if start <= last_first_start { L::zero() } else { L::UNREACHABLE };

        ends[..min].fill(L::UNREACHABLE);
        starts[last_start + 1..].fill(L::UNREACHABLE);
        let starts = Cell::from_mut(&mut starts[..=slots]).as_slice_of_cells();
        for (start, key) in starts[..=last_start].iter().enumerate().take(min + min_gap) {
            key.set(as_first(start).minus(prefix_at(start)));
        }
        // The ends go in three parts: while they are too early or the next window may be the first,
        // while another can start at all, and the rest. If the first window may start anywhere, it
        // follows an end worth 0.
        let mut before = if first_gap.is_none() { gaps.push(L::zero()) } else { L::UNREACHABLE };
        let opening_until = (last_start + 1).saturating_sub(min_gap).max(min);
        let first_until = first_gap
            .map_or(0, |max| (max + 1).saturating_sub(min_gap))
            .max(first_end)
            .clamp(min, opening_until);
        let mut first = min;
        while first <= slots {
            let batch = first..(first + CHUNK).min(slots + 1);
            report(batch.len())?;
            let [from, until] = [first_until, opening_until].map(|end| end.clamp(first, batch.end));
            for (part, is_plain) in
                [(first..from, false), (from..until, true), (until..batch.end, false)]
            {
                if is_plain && !part.is_empty() {
                    let opened = part.start + min_gap..part.end + min_gap;
                    let closing = starts[part.start - min..].iter().zip(prefix(part.clone()));
                    let opening = starts[opened.clone()].iter().zip(prefix(opened));
                    for (end, ((start, leave), (next, enter))) in
                        ends[part].iter_mut().zip(closing.zip(opening))
                    {
                        *end = lengths.push(start.get()).plus(leave.minus(charge));
                        before = gaps.push(*end);
                        next.set(before.minus(enter));
                    }
                    continue;
                }
                for end in part {
                    let closed =
                        lengths.push(starts[end - min].get()).plus(prefix_at(end).minus(charge));
                    ends[end] = if end < first_end { L::UNREACHABLE } else { closed };
                    before = gaps.push(ends[end]);
                    let start = end + min_gap;
                    if let Some(next) = starts[..=last_start].get(start) {
                        next.set(before.max(as_first(start)).minus(prefix_at(start)));
                    }
                }
            }
            first = batch.end;
        }
        Ok(before)
    }
}
