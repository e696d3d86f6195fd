//! Runs the rows, the layers or the subsets, and reads the answer from their finishes.

use super::finishes::{Finishes, bookkeeping_bytes};
use super::{coarse, layers, rows, subsets};
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use crate::windows::scale::earnings::{Best, Earnings};
use crate::{Control, margins};
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter};

pub(in crate::windows) fn headroom(rules: &Rules) -> u128 {
    let factor =
        if rules.count_is_free { CountKey::for_counts_up_to(rules.most).factor() } else { 1 };
    // Rows can cut their maxima at blocked slots, so only layers and subsets need room for penalties.
    let penalised = if rules.total.is_some() || rules.any_order { rules.blocked_slots } else { 0 };
    margins::recurrence_headroom(rules.slots, rules.most, penalised, factor)
}

pub(in crate::windows) fn solve(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let value_of = |rules: &Rules, control: &Control<'_>| {
        let mut finishes = Finishes::new(rules, earnings, false);
        run(&mut finishes, control)?;
        Ok(finishes.value(rules.most))
    };
    let narrowed = match coarse::narrowed(rules, earnings, control, value_of) {
        Err(Halt::Limit(_)) => None,
        narrowed => narrowed?,
    };
    let mut finishes = Finishes::new(narrowed.as_ref().unwrap_or(rules), earnings, true);
    let traced = run(&mut finishes, control)?;
    Ok(finishes.winner().map(|(_, finish)| Best { value: finish.value, traced }))
}

pub(in crate::windows) fn values_by_count(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let mut finishes = Finishes::new(rules, earnings, false);
    run(&mut finishes, control)?;
    Ok((0..=rules.most).map(|count| finishes.value(count)).collect())
}

/// Fills `finishes`, and returns the windows of its winner if it wants them.
fn run(finishes: &mut Finishes<'_>, control: &Control<'_>) -> Result<Vec<Range<usize>>, Halt> {
    let rules = finishes.rules;
    if rules.may_be_empty() {
        finishes.offer(0, 0, 0, 0);
    }
    if rules.most == 0 || rules.total.is_some_and(|total| total.least > rules.most_covered()) {
        return Ok(Vec::new());
    }
    // The full estimate can be made only once this much has been allocated.
    Meter::start(control, 0, bookkeeping_bytes(rules))?;
    match rules.total {
        _ if rules.any_order => subsets::run(finishes, control),
        None => rows::run(finishes, control),
        Some(total) => layers::run(total, finishes, control),
    }
}
