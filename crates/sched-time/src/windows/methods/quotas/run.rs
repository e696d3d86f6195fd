//! Picks the lane, checks the limits, then sweeps and traces.

use super::segments::Costs;
use super::sweep::{Frontier, Sweep};
use super::tally::{Interval, Overall, Span, spans};
use super::trace::Trace;
use crate::lane::with_lane;
use crate::saturating::{product, sum};
use crate::series::Rates;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use crate::windows::scale::earnings::{Best, Earnings};
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};

/// The memory for one span while the spans are laid out.
const BYTES_PER_SPAN: u128 = 3 * size_of::<Span>() as u128;

/// What one sweep found.
#[derive(Default)]
struct Found {
    /// The best value and its count, for each count that the sweep tells apart.
    finishes: Vec<(i128, usize)>,
    /// The windows of the best of them, if they are wanted.
    traced: Vec<Range<usize>>,
}

fn count_key(rules: &Rules) -> CountKey {
    CountKey::for_counts_up_to(rules.most_fitting())
}

pub(in crate::windows) fn headroom(rules: &Rules) -> u128 {
    margins::recurrence_headroom(rules.slots, rules.most_fitting(), 0, count_key(rules).factor())
}

fn overall_total(rules: &Rules) -> Option<Interval> {
    rules.total.map(|total| Interval { least: total.least, most: total.most })
}

/// Each bound on the whole series makes the rows many times longer. So it is kept track of only if
/// the best schedule without it breaks it.
pub(in crate::windows) fn solve(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let counts = Interval { least: rules.fewest, most: rules.most };
    let mut overall = Overall::default();
    loop {
        let Found { finishes, traced } = run(rules, earnings, overall, true, control)?;
        let Some(value) = finishes.iter().map(|(value, _)| *value).max() else { return Ok(None) };
        let covered = traced.iter().map(Range::len).sum();
        if overall_total(rules).is_some_and(|total| !total.contains(covered)) {
            debug_assert!(overall.total.is_none());
            overall.total = overall_total(rules);
        } else if !counts.contains(traced.len()) {
            debug_assert!(overall.count.is_none());
            overall.count = Some(counts);
        } else {
            return Ok(Some(Best { value, traced }));
        }
    }
}

pub(in crate::windows) fn values_by_count(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let counts = Interval { least: 0, most: rules.most };
    let overall = Overall { total: overall_total(rules), count: Some(counts) };
    let found = run(rules, earnings, overall, false, control)?;
    let mut values = vec![None; rules.most + 1];
    for (value, count) in found.finishes {
        values[count] = values[count].max(Some(value));
    }
    Ok(values)
}

fn run(
    rules: &Rules,
    earnings: &Earnings<'_>,
    overall: Overall,
    wants_windows: bool,
    control: &Control<'_>,
) -> Result<Found, Halt> {
    let span_bytes = (2 * rules.quotas.len() as u128 + 2) * BYTES_PER_SPAN;
    Meter::admit(control, 0, span_bytes)?;
    let Some(spans) = spans(rules, overall) else { return Ok(Found::default()) };
    let bound = earnings.magnitudes.unblocked().pass_bound(
        rules.slots,
        earnings.start_cost,
        rules.most_fitting(),
        count_key(rules).factor(),
    );
    with_lane!(bound, L => run_in::<L>(rules, earnings, &spans, wants_windows, control))
}

fn run_in<L: RowLane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    spans: &[Span],
    wants_windows: bool,
    control: &Control<'_>,
) -> Result<Found, Halt> {
    let costs = Costs::new::<L>(rules, spans);
    let finishes = spans[spans.len() - 1].longest_row();
    let ranges = rules.blocked_runs as u128 + rules.most_fitting() as u128;
    let bytes = sum([
        spans.len() as u128 * BYTES_PER_SPAN,
        (rules.slots as u128 + 1) * size_of::<L>() as u128,
        ranges * size_of::<Range<usize>>() as u128,
        product([finishes + rules.most as u128 + 1, 2 * size_of::<(i128, usize)>() as u128]),
        costs.sweep_bytes(),
        if wants_windows { costs.trace_bytes() } else { 0 },
    ]);
    let sweeps = 1 + u128::from(wants_windows);
    let work = product([sweeps, costs.sweep_steps()]);
    let meter = Meter::start(control, work, bytes)?.for_method("recurrence with quotas");

    let count_key = count_key(rules);
    let mut prefix = Vec::new();
    let rates = Rates { penalty: 0, ..earnings.rates(count_key.factor()) };
    earnings.source.accumulate(0..rules.slots, rates, &mut prefix);
    let sweep = Sweep {
        rules,
        spans,
        count_key,
        prefix,
        charge: L::wrap(count_key.pack(-earnings.start_cost, 1)),
        blocked: earnings.source.blocked_runs(),
        level: level(control),
        meter: &meter,
    };
    let segments = if wants_windows { costs.segments() } else { Vec::new() };
    sweep_and_trace(&sweep, &segments)
}

/// Without `segments` there is no trace.
fn sweep_and_trace<L: RowLane>(
    sweep: &Sweep<'_, L>,
    segments: &[Range<usize>],
) -> Result<Found, Halt> {
    let mut frontier = Frontier::new(sweep.rules);
    let mut kept_frontiers = Vec::with_capacity(segments.len());
    let mut table = Vec::with_capacity(segments.iter().map(Range::len).max().unwrap_or(0));
    if let Some((last, earlier)) = segments.split_last() {
        for segment in earlier {
            kept_frontiers.push(frontier.clone());
            sweep.advance(&mut frontier, segment.clone(), None)?;
        }
        sweep.advance(&mut frontier, last.clone(), Some(&mut table))?;
    } else {
        sweep.advance(&mut frontier, 0..sweep.rules.slots, None)?;
    }
    let keys = || frontier.finished.cells().filter_map(|(_, key)| key.reached());
    let finishes = keys().map(|key| sweep.count_key.unpack(key)).collect();
    let Some(best) = keys().max() else { return Ok(Found::default()) };
    drop(frontier);

    let mut trace = Trace::new(sweep, L::wrap(best));
    for segment in segments.iter().rev() {
        if trace.is_done() {
            break;
        }
        if let Some(mut frontier) = kept_frontiers.pop_if(|_| table.is_empty()) {
            sweep.advance(&mut frontier, segment.clone(), Some(&mut table))?;
        }
        for (slot, rows) in segment.clone().zip(table.drain(..)).rev() {
            trace.step_back(slot, &rows);
        }
    }
    debug_assert!(segments.is_empty() || trace.is_done());
    Ok(Found { finishes, traced: trace.traced })
}
