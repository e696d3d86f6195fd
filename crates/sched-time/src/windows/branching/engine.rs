//! Finds the bounds, then searches with lower and lower goals until a schedule meets one.

use super::bound::Bound;
use super::dual::tightest;
use super::goals::Goals;
use super::problem::{Multipliers, Problem};
use super::search::{Guides, Outcome, Search};
use super::table::Table;
use crate::windows::earnings::{Best, Earnings};
use crate::windows::layout::Layout;
use crate::{Control, margins};
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter};

/// The most bounds beside the tightest.
const NUDGES: u128 = 9;

pub(in crate::windows) fn applies(layout: &Layout) -> bool {
    layout.total.is_some_and(|total| total.most > 0)
        && layout.shared_lengths().is_some_and(|(min, _)| min > 0)
        && layout.slots < margins::MOST_BRANCHING_SLOTS
}

pub(in crate::windows) fn headroom(layout: &Layout) -> u128 {
    margins::branching_headroom(
        layout.slots,
        layout.most,
        layout.blocked_slots,
        Problem::factor(layout),
    )
}

/// `Err(Halt::Limit(_))` also if the searches and tables take more than `most_steps`.
pub(in crate::windows) fn solve(
    layout: &Layout,
    earnings: &Earnings<'_>,
    most_steps: u64,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let (factor, magnitudes) = (Problem::factor(layout), &earnings.magnitudes);
    let reach = magnitudes.branching_reach(layout.slots, factor).ok_or(Halt::Overflow)?;
    // The prefix sums, the links and the trailing windows take no more than two bounds.
    let bytes = 3 * Bound::bytes(layout.slots) + 256 * layout.most as u128;
    let work = layout.tuning.usual_dual_passes * (layout.slots as u128 + 1);
    let meter = Meter::start(control, work, bytes)?.for_method("branch and bound");

    let problem = Problem::new(layout, earnings);
    let empty = (layout.fewest == 0 && layout.may_be_empty())
        .then(|| Best { value: 0, traced: Vec::new() });
    // The search meets only schedules with windows, and those must beat the empty one.
    let floor = if empty.is_some() { problem.grain } else { problem.least_unpenalised(earnings) };
    let mut bound = Bound::new(layout.slots);
    let Some(probe) = tightest(&problem, problem.sizes(), &mut bound, reach, floor, &meter)? else {
        return Ok(None);
    };
    bound.compute(&problem, probe.multipliers);
    let account = Account { control, meter, work, bytes, spent: 0, most_steps };
    let mut run = Run { problem: &problem, guides: Guides::new(bound, probe.bound), account };
    Ok(run.best(Goals::new(probe.bound, floor, problem.grain), reach)?.or(empty))
}

/// Holds to the limits the steps and memory that could not be told beforehand.
struct Account<'a> {
    control: &'a Control<'a>,
    meter: Meter<'a>,
    /// What the meter was started with.
    work: u128,
    bytes: u128,
    spent: u64,
    most_steps: u64,
}

impl Account<'_> {
    fn spend(&mut self, steps: u64, bytes_in_use: u128) -> Result<(), Halt> {
        self.spent += steps;
        let work = self.work + u128::from(self.spent);
        let bytes = self.bytes + bytes_in_use;
        Meter::admit(self.control, work, bytes)?;
        self.meter.revise(work as u64, bytes as u64);
        Meter::admit(&self.control.max_work(self.most_steps), self.spent.into(), 0)?;
        self.meter.advance(0)
    }
}

struct Run<'a> {
    problem: &'a Problem<'a>,
    guides: Guides,
    account: Account<'a>,
}

impl Run<'_> {
    /// Most searches end before further guides could repay their making, so each comes only when a
    /// search without it has taken about as long. Nudged bounds are quick where many schedules tie at
    /// the bound, and tables where there is a gap below it. A first table that is large hints at ties.
    fn best(&mut self, mut goals: Goals, reach: i128) -> Result<Option<Best>, Halt> {
        let layout = self.problem.layout;
        let patience = layout.tuning.patience;
        let steps = |per_slot: u64| per_slot.saturating_mul(layout.slots as u64);
        let mut best = self.descend(&mut goals, steps(patience.plain))?;
        for (nudged_steps, table_steps) in
            [(patience.nudged, patience.first_table), (patience.tied, u64::MAX)]
        {
            if let (None, Some(goal)) = (&best, goals.current()) {
                self.guides.nudged = self.nudged(goal, goals.slack(goal), reach)?;
                best = self.descend(&mut goals, steps(nudged_steps))?;
                self.guides.nudged = Vec::new();
            }
            if best.is_none() && goals.current().is_some() {
                best = self.descend_with_tables(&mut goals, steps(table_steps))?;
            }
        }
        Ok(best)
    }

    /// Makes a table for each goal in turn, until one is met. It gives up if the first takes more
    /// than so many steps.
    fn descend_with_tables(
        &mut self,
        goals: &mut Goals,
        mut patience: u64,
    ) -> Result<Option<Best>, Halt> {
        let (problem, layout) = (self.problem, self.problem.layout);
        // The mirror image fits in the memory that the nudged bounds left.
        let mirrored = Layout { borders: layout.borders.mirrored(), ..layout.clone() };
        let mut ahead = Bound::new(layout.slots);
        ahead.compute(&problem.mirrored(&mirrored), self.guides.tightest.multipliers);
        while let Some(goal) = goals.current() {
            let mut spent = 0;
            let mut report = |steps: u64, bytes: u128| {
                self.account.spend(steps, Bound::bytes(layout.slots) + bytes)?;
                spent += steps;
                Ok(spent <= patience)
            };
            let (bounds, (sizes, _)) =
                ([&self.guides.tightest, &ahead], self.guides.sizes_for(problem, goal));
            let Some(table) =
                Table::new(problem, sizes, bounds, goal, goals.slack(goal), &mut report)?
            else {
                break;
            };
            let mut above =
                Goals::new(table.ceiling(problem).min(goals.ceiling), goal, problem.grain);
            self.guides.table = Some(table);
            if let Some(best) = self.descend(&mut above, u64::MAX)? {
                return Ok(Some(best));
            }
            (self.guides.table, patience) = (None, u64::MAX);
            // A table grows faster than its slack, so a large one must not be overshot by much.
            goals.missed(
                goal,
                goal - problem.grain,
                if spent < layout.slots as u64 { 4 } else { 2 },
            );
        }
        Ok(None)
    }

    /// Searches for each goal in turn, until one is met or about so many steps are taken.
    fn descend(&mut self, goals: &mut Goals, mut patience: u64) -> Result<Option<Best>, Halt> {
        let (problem, held) = (self.problem, self.guides.added_bytes(self.problem));
        while let Some(goal) = goals.current().filter(|_| patience > 0) {
            let mut report = |steps: u64, bytes: u128| {
                self.account.spend(steps, held + bytes)?;
                patience = patience.saturating_sub(steps);
                Ok(patience > 0)
            };
            match Search::new(problem, &self.guides, goal).run(goals.ceiling, &mut report)? {
                Some(Outcome::Found(key, traced)) => {
                    let (value, _) = problem.count_key.unpack(key / problem.grain);
                    return Ok(Some(Best { value, traced }));
                }
                Some(Outcome::AtMost(most)) => goals.missed(goal, most, 4),
                None => {}
            }
        }
        Ok(None)
    }

    /// Bounds at multipliers that differ a little from the best for `goal`, in each direction along which
    /// tied schedules differ: by a slot, by a cut in a window, or by a whole window of the least or the
    /// greatest length. They drop a state that has used more or less than the ties before it can make up.
    fn nudged(&mut self, goal: i128, slack: i128, reach: i128) -> Result<Vec<Bound>, Halt> {
        let (problem, layout, task) =
            (self.problem, self.problem.layout, self.problem.layout.task(0));
        self.account.spend(0, NUDGES * Bound::bytes(layout.slots))?;
        let (mut best, mut wanted) = (self.guides.tightest.multipliers, Vec::new());
        // Fewer totals may need more windows, and then other multipliers are tighter.
        let (sizes, _) = self.guides.sizes_for(problem, goal);
        if sizes.least.windows > problem.sizes().least.windows {
            let (mut bound, meter) = (Bound::new(layout.slots), &self.account.meter);
            best = tightest(problem, sizes, &mut bound, reach, goal, meter)?
                .map_or(best, |probe| probe.multipliers);
            wanted.push(best);
        }
        let nudge = (slack / 8).min(reach / task.max as i128);
        for (window, slot) in [(1, 0), (0, 1), (-(task.min as i128), 1), (-(task.max as i128), 1)] {
            wanted.extend([nudge, -nudge].map(|nudge| Multipliers {
                window: (best.window + window * nudge).clamp(-reach, reach),
                slot: (best.slot + slot * nudge).clamp(-reach, reach),
            }));
        }
        let bound = |multipliers: Multipliers| {
            let mut bound = Bound::new(layout.slots);
            bound.compute(problem, multipliers);
            bound
        };
        Ok(wanted.into_iter().map(bound).collect())
    }
}
