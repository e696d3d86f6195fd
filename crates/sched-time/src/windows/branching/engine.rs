//! Finds the bounds, then searches with lower and lower goals until a schedule meets one.

use super::bound::Bound;
use super::dual::tightest;
use super::problem::{Multipliers, Problem};
use super::search::{Outcome, Search, higher_before};
use crate::lane::Lane;
use crate::windows::earnings::{Best, Earnings};
use crate::windows::layout::Layout;
use crate::{Control, margins};
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter};

/// The bounds beside the tightest.
const NUDGES: usize = 8;

pub(in crate::windows) fn applies(layout: &Layout) -> bool {
    layout.total.is_some_and(|total| total.most > 0)
        && layout.shared_lengths().is_some_and(|(min, _)| min > 0)
        && u32::try_from(2 * (layout.slots + 1)).is_ok()
}

pub(in crate::windows) fn headroom(layout: &Layout) -> u128 {
    margins::branching_headroom(
        layout.slots,
        layout.most,
        layout.blocked_slots,
        Problem::factor(layout),
    )
}

/// `Err(Halt::Limit(_))` also if the search takes more than `most_steps`.
pub(in crate::windows) fn solve(
    layout: &Layout,
    earnings: &Earnings<'_>,
    most_steps: u64,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let (factor, magnitudes) = (Problem::factor(layout), &earnings.magnitudes);
    let reach = magnitudes.branching_reach(layout.slots, factor).ok_or(Halt::Overflow)?;
    let positions = layout.slots as u128 + 1;
    let bound_bytes = 2 * positions * size_of::<i128>() as u128;
    // The prefix sums, the links and the trailing windows take no more than two bounds.
    let mut bytes = 3 * bound_bytes + 256 * layout.most as u128;
    let mut work = layout.tuning.usual_dual_passes * positions;
    let meter = Meter::start(control, work, bytes)?;

    let problem = Problem::new(layout, earnings);
    let empty = (layout.fewest == 0 && layout.may_be_empty())
        .then(|| Best { value: 0, traced: Vec::new() });
    // The search meets only schedules with windows, and those must beat the empty one.
    let floor = if empty.is_some() { problem.grain } else { problem.least_unpenalised(earnings) };
    let mut bounds = alloc::vec![Bound::new(layout.slots)];
    let Some(probe) = tightest(&problem, &mut bounds[0], reach, floor, &meter)? else {
        return Ok(None);
    };
    bounds[0].compute(&problem, probe.multipliers);
    let higher = [&bounds[0].starts, &bounds[0].ends].map(|row| higher_before(row));

    let (mut ceiling, mut slack, mut searched) = (probe.bound, problem.grain, 0_u64);
    while ceiling >= floor {
        let whole_grains = |value: i128| value.div_euclid(problem.grain) * problem.grain;
        let goal = whole_grains(ceiling.min(probe.bound - slack + problem.grain)).max(floor);
        slack = slack.max(probe.bound - goal + 1);
        // Most searches end before more bounds could repay their passes.
        let mut patience = positions as u64;
        bounds.truncate(1);
        let outcome = loop {
            let mut report = |steps: u64, in_use: u128| {
                (searched, work) = (searched + steps, work + u128::from(steps));
                Meter::admit(control, work, bytes + in_use)?;
                Meter::admit(&control.max_work(most_steps), searched.into(), 0)?;
                meter.advance(0)?;
                let is_patient = steps <= patience;
                patience = patience.saturating_sub(steps);
                Ok(is_patient)
            };
            match Search::new(&problem, &bounds, &higher, goal).run(ceiling, &mut report)? {
                None => {
                    bytes = bytes.max((3 + NUDGES as u128) * bound_bytes);
                    Meter::admit(control, work, bytes)?;
                    bounds.extend(nudged(&problem, probe.multipliers, slack, reach));
                    patience = u64::MAX;
                }
                Some(outcome) => break outcome,
            }
        };
        match outcome {
            Outcome::Found(key, traced) => {
                let (value, _) = problem.count_key.unpack(key / problem.grain);
                return Ok(Some(Best { value, traced }));
            }
            Outcome::AtMost(most) => ceiling = most.reached().unwrap_or(i128::UNREACHABLE),
        }
        slack = slack.saturating_mul(4).min(probe.bound - floor + 1);
    }
    Ok(empty)
}

/// Bounds at multipliers that differ a little from the best, in each direction along which tied
/// schedules differ: by a slot, by a cut in a window, or by a whole window of the least or the
/// greatest length. They drop a state that has used more or less than the ties before it can make up.
fn nudged(problem: &Problem<'_>, best: Multipliers, slack: i128, reach: i128) -> Vec<Bound> {
    let task = problem.layout.task(0);
    let nudge = (slack / 8).min(reach / task.max as i128);
    let directions = [(1, 0), (0, 1), (-(task.min as i128), 1), (-(task.max as i128), 1)];
    let both_ways =
        directions.into_iter().flat_map(|direction| [(direction, nudge), (direction, -nudge)]);
    let bound = |((window, slot), nudge): ((i128, i128), i128)| {
        let [window, slot] = [best.window + window * nudge, best.slot + slot * nudge]
            .map(|multiplier| multiplier.clamp(-reach, reach));
        let mut bound = Bound::new(problem.layout.slots);
        bound.compute(problem, Multipliers { window, slot });
        bound
    };
    both_ways.map(bound).collect()
}
