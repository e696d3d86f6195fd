//! Runs the rows, the layers or the subsets, and reads the answer from their finishes.

use super::finishes::{Finishes, bookkeeping_bytes};
use super::{coarse, layers, rows, subsets};
use crate::windows::count_key::CountKey;
use crate::windows::earnings::{Best, Earnings};
use crate::windows::layout::Layout;
use crate::{Control, margins};
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter};

pub(in crate::windows) fn headroom(layout: &Layout) -> u128 {
    let factor =
        if layout.count_is_free { CountKey::for_counts_up_to(layout.most).factor() } else { 1 };
    // Rows can cut their maxima at blocked slots, so only layers and subsets need room for penalties.
    let penalised =
        if layout.total.is_some() || layout.any_order { layout.blocked_slots } else { 0 };
    margins::recurrence_headroom(layout.slots, layout.most, penalised, factor)
}

pub(in crate::windows) fn solve(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let value_of = |layout: &Layout, control: &Control<'_>| {
        let mut finishes = Finishes::new(layout, earnings, false);
        run(&mut finishes, control)?;
        Ok(finishes.value(layout.most))
    };
    let narrowed = match coarse::narrowed(layout, earnings, control, value_of) {
        Err(Halt::Limit(_)) => None,
        narrowed => narrowed?,
    };
    let mut finishes = Finishes::new(narrowed.as_ref().unwrap_or(layout), earnings, true);
    let traced = run(&mut finishes, control)?;
    Ok(finishes.winner().map(|(_, finish)| Best { value: finish.value, traced }))
}

pub(in crate::windows) fn values_by_count(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let mut finishes = Finishes::new(layout, earnings, false);
    run(&mut finishes, control)?;
    Ok((0..=layout.most).map(|count| finishes.value(count)).collect())
}

/// Fills `finishes`, and returns the windows of its winner if it wants them.
fn run(finishes: &mut Finishes<'_>, control: &Control<'_>) -> Result<Vec<Range<usize>>, Halt> {
    let layout = finishes.layout;
    if layout.may_be_empty() {
        finishes.offer(0, 0, 0, 0);
    }
    if layout.most == 0 || layout.total.is_some_and(|total| total.least > layout.most_covered()) {
        return Ok(Vec::new());
    }
    // The full estimate can be made only once this much has been allocated.
    Meter::start(control, 0, bookkeeping_bytes(layout))?;
    match layout.total {
        _ if layout.any_order => subsets::run(finishes, control),
        None => rows::run(finishes, control),
        Some(total) => layers::run(total, finishes, control),
    }
}
