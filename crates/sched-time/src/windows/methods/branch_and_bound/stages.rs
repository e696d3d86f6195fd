//! Finds the bounds, then searches with lower and lower goals until a schedule meets one.

use super::bands;
use super::bound::Bound;
use super::dual::Dual;
use super::goals::Goals;
use super::problem::{Multipliers, NEGLIGIBLE_PARTS, Problem};
use super::residues::ResiduePlan;
use super::search::{BYTES_PER_WINDOW, Outcome, Pruning, Search};
use super::spending::{Spending, Stop};
use super::table::Table;
use super::ties::TiedSizes;
use crate::tuning::{Patience, Stage};
use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::{Best, Earnings};
use crate::{Control, margins};
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter, level};

/// A nudge loosens the bound, so it is a small part of the distance from the bound to the goal.
const NUDGES_PER_SLACK: i128 = 8;
/// It is also a small part of the largest multiplier that fits, even for short windows.
const FEWEST_NUDGES_IN_REACH: usize = 16;

pub(in crate::windows) fn applies(rules: &Rules) -> bool {
    let suits_tasks = match rules.shared_lengths() {
        Some((min, _)) => min > 0,
        None => {
            let has_profiles = rules.tasks.iter().any(|task| task.profile.is_some());
            rules.most > 0 && rules.fewest == rules.most && !rules.any_order && !has_profiles
        }
    };
    rules.total.is_some_and(|total| total.most > 0)
        && suits_tasks
        && rules.slots.max(cells_per_pass(rules)) < margins::MOST_BRANCHING_SLOTS
}

/// The cells of a bound.
pub(in crate::windows) fn cells_per_pass(rules: &Rules) -> usize {
    bands::cells(&bands::bands(rules))
}

pub(in crate::windows) fn headroom(rules: &Rules) -> u128 {
    margins::branching_headroom(
        rules.slots,
        rules.most,
        rules.blocked_slots,
        Problem::factor(rules),
    )
}

/// When the branch and bound gives way to another method.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Effort {
    /// It stops with [`Halt::Limit`] once its searches and tables have taken more steps.
    pub most_steps: u64,
    /// Whether it may stop with [`Verdict::CountSeemsLoose`].
    pub stops_if_count_is_loose: bool,
}

pub(in crate::windows) enum Verdict {
    /// `None` if there is no schedule.
    Solved(Option<Best>),
    /// The quick searches failed, and the bounds on the count do not tighten the bound. The problem
    /// is far easier without them, and its answer is likely to meet them.
    CountSeemsLoose,
}

pub(in crate::windows) fn solve(
    rules: &Rules,
    earnings: &Earnings<'_>,
    effort: Effort,
    control: &Control<'_>,
) -> Result<Verdict, Halt> {
    let factor = Problem::factor(rules);
    let magnitudes = &earnings.magnitudes;
    let reach = magnitudes.branching_reach(rules.slots, factor).ok_or(Halt::Overflow)?;
    let bands = bands::bands(rules);
    let cells = bands::cells(&bands).max(rules.slots + 1);
    // The prefix sums, the links and the trailing windows take no more than two bounds.
    let bytes = 3 * Bound::bytes(cells)
        + BYTES_PER_WINDOW * rules.most as u128
        + size_of_val(&bands[..]) as u128;
    let work = rules.tuning.usual_dual_passes * cells as u128;
    let meter = Meter::start(control, work, bytes)?.for_method("branch and bound");

    let problem = Problem::new(rules, &bands, earnings, reach);
    let empty =
        (rules.fewest == 0 && rules.may_be_empty()).then(|| Best { value: 0, traced: Vec::new() });
    // The search meets only schedules with windows, and those must beat the empty one.
    let floor = if empty.is_some() { problem.grain } else { problem.least_unpenalised(earnings) };
    let mut bound = Bound::new(&problem);
    let Some(dual) = Dual::solve(&problem, floor, &mut bound, &meter)? else {
        return Ok(Verdict::Solved(None));
    };
    bound.compute(&problem, dual.best.multipliers);
    let mut run = Run {
        problem: &problem,
        pruning: Pruning::new(bound, dual.best.bound),
        goals: Goals::new(dual.best.bound, floor, problem.grain),
        dual,
        account: Account { control, meter, work, bytes, spent: 0, most_steps: effort.most_steps },
    };
    let mut best = run.search_quickly()?;
    if run.is_open(&best) {
        let count_is_loose =
            run.dual.best.multipliers.window.abs() < problem.grain / NEGLIGIBLE_PARTS;
        if count_is_loose && problem.shares_bounds && effort.stops_if_count_is_loose {
            return Ok(Verdict::CountSeemsLoose);
        }
        best = run.search_to_the_end()?;
    }
    Ok(Verdict::Solved(best.or(empty)))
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
    fn has_room_for(&self, bytes: u128) -> bool {
        Meter::admit(self.control, 0, self.bytes.saturating_add(bytes)).is_ok()
    }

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
    dual: Dual<'a>,
    pruning: Pruning,
    goals: Goals,
    account: Account<'a>,
}

impl Run<'_> {
    /// Most searches end before further bounds could repay their making, so each comes only when a
    /// search without it has taken about as long.
    fn search_quickly(&mut self) -> Result<Option<Best>, Halt> {
        let mut best = self.descend(self.steps(self.problem.rules.tuning.patience.plain), 0)?;
        if self.needs(Stage::UsualNudges, &best) {
            best = self.descend_with_usual_nudges()?;
        }
        Ok(best)
    }

    /// Tables are quick where there is a gap below the bound. A large one hints at many ties.
    fn search_to_the_end(&mut self) -> Result<Option<Best>, Halt> {
        let mut best = None;
        if self.problem.shares_bounds {
            let Patience { first_table, later_table, .. } = self.problem.rules.tuning.patience;
            if self.needs(Stage::SparseTable, &best) {
                best =
                    self.descend_with_tables(self.steps(first_table), self.steps(later_table))?;
            }
            if self.needs(Stage::Residues, &best) {
                best = self.descend_among_ties()?;
            }
            if self.needs(Stage::SparseTable, &best) {
                best = self.descend_with_tables(u64::MAX, u64::MAX)?;
            }
        }
        if self.is_open(&best) {
            self.pruning.residues = None;
            best = self.descend(u64::MAX, self.bytes_of_bounds(self.pruning.nudged.len()))?;
        }
        Ok(best)
    }

    /// Whether the search must go on after a stage that found `best`.
    fn is_open(&self, best: &Option<Best>) -> bool {
        best.is_none() && self.goals.current().is_some()
    }

    fn needs(&self, stage: Stage, best: &Option<Best>) -> bool {
        self.is_open(best) && self.problem.rules.tuning.uses(stage)
    }

    fn steps(&self, per_slot: u64) -> u64 {
        per_slot.saturating_mul(self.problem.cells() as u64)
    }

    /// The memory of so many bounds. A mirrored problem takes less than one.
    fn bytes_of_bounds(&self, bounds: usize) -> u128 {
        bounds as u128 * Bound::bytes(self.problem.cells())
    }

    /// Makes a bound for each of `nudges`, and returns the memory of those and of so many `others`.
    fn nudge(&mut self, nudges: &[Multipliers], others: usize) -> Result<u128, Halt> {
        let held = self.bytes_of_bounds(nudges.len() + others);
        self.account.spend(0, held)?;
        self.pruning.nudged = nudges.iter().map(|nudge| Bound::at(self.problem, *nudge)).collect();
        Ok(held)
    }

    /// Searches with bounds at multipliers that differ a little from the best. They differ in the ways
    /// that tied schedules mostly do: by a cut in a window, by a slot, or by a whole window of the least
    /// or the greatest length. That takes no passes to find.
    fn descend_with_usual_nudges(&mut self) -> Result<Option<Best>, Halt> {
        let problem = self.problem;
        let task = self.problem.rules.task(0);
        let best = self.pruning.tightest.multipliers;
        let largest_that_fits = problem.reach / task.max.max(FEWEST_NUDGES_IN_REACH) as i128;
        let size = largest_that_fits.min(self.goals.current_slack() / NUDGES_PER_SLACK);
        let directions: &[(i128, i128)] = if problem.shares_bounds {
            &[(1, 0), (0, 1), (-(task.min as i128), 1), (-(task.max as i128), 1)]
        } else {
            // The count is fixed, so only the slots can differ.
            &[(0, 1), (0, 16)]
        };
        let both_ways = |&(window, slot): &(i128, i128)| {
            [size, -size].map(|size| problem.moved(best, window * size, slot * size))
        };
        let nudges: Vec<Multipliers> = directions.iter().flat_map(both_ways).collect();
        let held = self.nudge(&nudges, 0)?;
        self.descend(self.steps(problem.rules.tuning.patience.usual_nudges), held)
    }

    /// Searches with the nudged bounds of the ties, and then with residues too.
    fn descend_among_ties(&mut self) -> Result<Option<Best>, Halt> {
        let problem = self.problem;
        let rules = self.problem.rules;
        let patience = rules.tuning.patience;
        let lattice_bytes = TiedSizes::LATTICE_BYTES * (rules.slots as u128 + 1);
        self.account.spend(0, self.bytes_of_bounds(4) + lattice_bytes)?;
        let multipliers = self.dual.exact(&mut Bound::new(problem), &self.account.meter)?;
        let Some(ties) = TiedSizes::new(problem, multipliers) else { return Ok(None) };
        let mirrored = rules.with_mirrored_borders();
        let Some(lattice) = ties.lattice(&problem.mirrored(&mirrored)) else { return Ok(None) };
        let nudges = ties.nudges(self.goals.current_slack(), &self.account.meter)?;
        self.account.spend(self.steps(rules.tuning.usual_dual_passes as u64), 0)?;
        let held = self.nudge(&nudges, 1)?;
        let best = self.descend(self.steps(patience.tied), held)?;
        if !self.is_open(&best) {
            return Ok(best);
        }

        let plan = ResiduePlan::new(problem, &ties.bound, lattice);
        let held_with_residues = held.saturating_add(plan.bytes());
        let is_affordable = lattice.residues() <= rules.tuning.most_residues
            && self.account.has_room_for(held_with_residues);
        if lattice.residues() == 1 || !is_affordable {
            return self.descend(self.steps(patience.residues), held);
        }
        self.account.spend(plan.cells() as u64, held_with_residues)?;
        let residues = plan.make(level(self.account.control), &|| self.account.meter.advance(0))?;
        let below_residues = self.goals.below(residues.ceiling(problem), self.goals.floor);
        self.pruning.residues = Some(residues);
        let mut goals = core::mem::replace(&mut self.goals, below_residues);
        let best = self.descend(self.steps(patience.residues), held_with_residues)?;
        goals.ceiling = self.goals.ceiling;
        self.goals = goals;
        Ok(best)
    }

    /// Makes a table for each goal in turn, until one is met. It gives up if the first, or a later
    /// one, takes more than so many steps.
    fn descend_with_tables(
        &mut self,
        for_first: u64,
        for_later: u64,
    ) -> Result<Option<Best>, Halt> {
        let problem = self.problem;
        self.pruning.nudged = Vec::new();
        self.pruning.residues = None;
        self.account.spend(0, self.bytes_of_bounds(2))?;
        let mirrored = problem.rules.with_mirrored_borders();
        let ahead = Bound::at(&problem.mirrored(&mirrored), self.pruning.tightest.multipliers);
        let held = self.bytes_of_bounds(1);
        let mut patience = for_first;
        while let Some(goal) = self.goals.current() {
            let mut spent = 0;
            let mut report = |steps: u64, bytes: u128| {
                self.account.spend(steps, held + bytes)?;
                spent += steps;
                Ok(spent <= patience)
            };
            let mut spending =
                Spending::new(&mut report, problem.rules.tuning.search_steps_per_report);
            let (sizes, _) = self.pruning.sizes_for(problem, goal);
            let behind = &self.pruning.tightest;
            let slack = self.goals.slack(goal);
            let table = match Table::new(problem, sizes, behind, &ahead, goal, slack, &mut spending)
            {
                Ok(table) => table,
                Err(Stop::OutOfPatience) => break,
                Err(Stop::Halted(halt)) => return Err(halt),
            };
            let held_with_table = held + spending.bytes;
            let above_goal = self.goals.below(table.ceiling(problem), goal);
            self.pruning.table = Some(table);
            let goals = core::mem::replace(&mut self.goals, above_goal);
            if let Some(best) = self.descend(u64::MAX, held_with_table)? {
                return Ok(Some(best));
            }
            self.pruning.table = None;
            patience = for_later;
            // A table grows faster than its slack, so a large one must not be overshot by much.
            let growth = if spent < problem.rules.slots as u64 { 4 } else { 2 };
            self.goals = goals;
            self.goals.missed(goal, goal - problem.grain, growth);
        }
        Ok(None)
    }

    /// Searches for each goal in turn, until one is met or about so many steps are taken. The bounds that
    /// were not there from the start take `held` bytes.
    fn descend(&mut self, mut patience: u64, held: u128) -> Result<Option<Best>, Halt> {
        let problem = self.problem;
        while let Some(goal) = self.goals.current().filter(|_| patience > 0) {
            let mut report = |steps: u64, bytes: u128| {
                self.account.spend(steps, held + bytes)?;
                patience = patience.saturating_sub(steps);
                Ok(patience > 0)
            };
            match Search::new(problem, &self.pruning, goal).run(self.goals.ceiling, &mut report)? {
                Some(Outcome::Found(key, traced)) => {
                    let (value, _) = problem.count_key.unpack(key / problem.grain);
                    return Ok(Some(Best { value, traced }));
                }
                Some(Outcome::AtMost(most)) => self.goals.missed(goal, most, 4),
                None => {}
            }
        }
        Ok(None)
    }
}
