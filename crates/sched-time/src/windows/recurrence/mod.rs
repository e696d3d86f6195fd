//! The recurrence that every option is a case of.
//!
//! With `E[t]` the best value of the windows so far when the last ends at `t`, the next window takes
//! two sliding maxima:
//!
//! ```text
//! open:   B[s]  = max of E[s - max_gap ..= s - min_gap] - enter[s]
//! close:  E'[e] = max of B[e - max ..= e - min]         + leave[e]
//! ```
//!
//! `enter` and `leave` are the prefix sums, or a profile's earnings. Releases and deadlines mask
//! the rows. [`rows`] runs this with one row for each window. With a total, [`layers`] runs it with
//! one row for each window and number of covered slots.

mod layers;
mod ledger;
mod rows;
mod steps;

use super::count_key::CountKey;
use super::earnings::Earnings;
use super::engine::Best;
use super::layout::Layout;
use crate::Control;
use crate::saturating::product;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter};

pub(super) fn headroom(layout: &Layout) -> u128 {
    let factor = if layout.count_is_free {
        CountKey::for_counts_up_to(layout.most).factor() as u128
    } else {
        1
    };

    product([factor, layout.most_terms(), 4, 2 * layout.blocked_slots as u128 + 1])
}

pub(super) fn solve(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let mut finishes = Finishes::new(layout, earnings, true);
    let traced = run(&mut finishes, control)?;
    Ok(finishes.winner().map(|(_, finish)| Best { value: finish.value, traced }))
}

pub(super) fn values_by_count(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let mut finishes = Finishes::new(layout, earnings, false);
    run(&mut finishes, control)?;
    let value =
        |count: usize| finishes.by_count.get(count).copied().flatten().map(|finish| finish.value);
    Ok((0..=layout.most).map(value).collect())
}

/// Fills `finishes`, and returns the windows of its winner if it wants them.
fn run(finishes: &mut Finishes<'_>, control: &Control<'_>) -> Result<Vec<Range<usize>>, Halt> {
    let layout = finishes.layout;
    if layout.max_gap.is_none() && layout.total.unwrap_or(0) == 0 {
        finishes.offer(0, 0, 0, 0);
    }
    if layout.most == 0 || layout.total.is_some_and(|total| total > layout.slots) {
        return Ok(Vec::new());
    }
    // The full estimate can be made only once this much has been allocated.
    Meter::start(control, 0, bookkeeping_bytes(layout))?;
    match layout.total {
        None => rows::run(finishes, control),
        Some(total) => layers::run(total, finishes, control),
    }
}

/// The memory that describes each window's row or layer, its finish and its place in the answer.
fn bookkeeping_bytes(layout: &Layout) -> u128 {
    256 * layout.most as u128
}

/// The best complete schedule found for each count.
struct Finishes<'a> {
    layout: &'a Layout,
    earnings: &'a Earnings<'a>,
    wants_windows: bool,
    by_count: Vec<Option<Finish>>,
}

#[derive(Clone, Copy)]
struct Finish {
    /// Net of start costs.
    value: i128,
    /// The entry in the solver's table, and its column.
    cell: i128,
    column: usize,
}

impl<'a> Finishes<'a> {
    fn new(layout: &'a Layout, earnings: &'a Earnings<'a>, wants_windows: bool) -> Self {
        Self { layout, earnings, wants_windows, by_count: Vec::new() }
    }

    /// Columns must arrive in ascending order, so that the latest wins a tie.
    fn offer(&mut self, count: usize, earned: i128, cell: i128, column: usize) {
        let Some(value) = self.earnings.net(earned, count).filter(|_| count >= self.layout.fewest)
        else {
            return;
        };
        if self.by_count.len() <= count {
            self.by_count.resize(count + 1, None);
        }
        if self.by_count[count].is_none_or(|best| value >= best.value) {
            self.by_count[count] = Some(Finish { value, cell, column });
        }
    }

    /// The best finish, and among equals the one with the fewest windows.
    fn winner(&self) -> Option<(usize, Finish)> {
        let finishes = self
            .by_count
            .iter()
            .enumerate()
            .filter_map(|(count, finish)| Some((count, (*finish)?)));
        finishes.rev().max_by_key(|(_, finish)| finish.value)
    }

    fn to_trace(&self) -> Option<(usize, Finish)> {
        self.winner().filter(|(count, _)| self.wants_windows && *count > 0)
    }
}
