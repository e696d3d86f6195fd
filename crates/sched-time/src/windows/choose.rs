//! Which problem takes which method. The first row that fits decides, unless an [`Algorithm`] is forced.
//!
//! | problem | method | why |
//! |---|---|---|
//! | quotas | [`quotas`] | No other method counts within parts of the series |
//! | shared bounds, no total, more than a few windows | [`lagrangian`] | About ten passes, whatever the count |
//! | a total whose table would be large | [`branch_and_bound`] | Few of the table's states can be part of a best schedule |
//! | many windows, each with a short stretch | [`confined`] | It has little to set up for each window |
//! | any other | [`dynamic_programme`] | It takes every option, and runs in vectors |
//!
//! The branch and bound and the confined programme give way to the dynamic programme where they would be
//! slower or reach a limit. A bound that may not bind is first left out: if the answer meets it anyway,
//! that answer is the best. [`Tuning`](crate::tuning::Tuning) holds the thresholds.

use super::algorithm::Algorithm;
use super::cover::Cover;
use super::error::Invalid;
use super::methods::branch_and_bound::{Effort, Verdict};
use super::methods::{branch_and_bound, confined, dynamic_programme, lagrangian, quotas};
use super::problem::rules::Rules;
use super::scale::earnings::{Best, Earnings};
use crate::saturating::product;
use crate::tuning::Stage;
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Lagrangian,
    BranchAndBound,
    /// The same, but the dynamic programme takes over if that would be quicker or the limits are reached.
    BranchAndBoundFirst,
    /// The dynamic programme takes over if the sums or the choices do not fit.
    ConfinedFirst,
    DynamicProgramme,
    /// A layer for each window even where the count cannot bind. It is slower, but its cells need no
    /// bits for a count.
    CountedProgramme,
    Quotas,
}

impl Method {
    pub fn choose(rules: &Rules, wanted: Algorithm) -> Result<Self, Invalid> {
        if rules.has_quotas() {
            return match wanted {
                Algorithm::Automatic | Algorithm::Recurrence => Ok(Self::Quotas),
                _ => Err(Invalid::UnsuitableAlgorithm),
            };
        }
        let has_many = rules.most > rules.tuning.few_windows;
        match (wanted, lagrangian::applies(rules)) {
            (Algorithm::PriceSearch, true) => Ok(Self::Lagrangian),
            (Algorithm::PriceSearch, false) if rules.most > 0 => Err(Invalid::UnsuitableAlgorithm),
            (Algorithm::Automatic, true) if has_many => Ok(Self::Lagrangian),
            (Algorithm::BranchAndBound, _) if branch_and_bound::applies(rules) => {
                Ok(Self::BranchAndBound)
            }
            (Algorithm::BranchAndBound, _) if rules.most > 0 => Err(Invalid::UnsuitableAlgorithm),
            (Algorithm::Automatic, _) if search_may_pay(rules, 1) => Ok(Self::BranchAndBoundFirst),
            (Algorithm::Automatic, _) if confined::applies(rules) => Ok(Self::ConfinedFirst),
            _ => Ok(Self::DynamicProgramme),
        }
    }

    /// The method for the best value of each count.
    pub fn for_every_count(rules: &Rules) -> Self {
        if rules.has_quotas() {
            Self::Quotas
        } else if rules.shared_lengths().is_some() && search_may_pay(rules, rules.most) {
            Self::BranchAndBoundFirst
        } else {
            Self::DynamicProgramme
        }
    }

    /// A slower method that leaves more bits for the numbers, if `wanted` allows one.
    pub fn roomier(self, rules: &Rules, wanted: Algorithm) -> Option<Self> {
        match self {
            Self::Lagrangian if wanted == Algorithm::Automatic => Some(Self::DynamicProgramme),
            Self::BranchAndBoundFirst => Some(Self::DynamicProgramme),
            Self::DynamicProgramme if rules.count_is_free => Some(Self::CountedProgramme),
            _ => None,
        }
    }

    /// How many times its largest term a sum in this method may be, at worst.
    pub fn headroom(self, rules: &Rules) -> u128 {
        let headroom = match self {
            Self::Lagrangian => lagrangian::headroom(rules),
            Self::BranchAndBound | Self::BranchAndBoundFirst => {
                branch_and_bound::headroom(rules).max(dynamic_programme::headroom(rules))
            }
            Self::ConfinedFirst | Self::DynamicProgramme | Self::CountedProgramme => {
                dynamic_programme::headroom(rules)
            }
            Self::Quotas => quotas::headroom(rules),
        };
        match rules.cover {
            Cover::Best => headroom,
            Cover::Most => margins::headroom_with_bonus(headroom, rules.slots, rules.most),
        }
    }

    /// `None` if there is no schedule.
    pub fn solve_as(
        self,
        wanted: Algorithm,
        rules: &Rules,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Best>, Halt> {
        // A total with no upper end has the largest table. But the best schedule without any total often
        // covers enough, so that is tried first.
        if let Some(least) = rules
            .only_least_total()
            .filter(|_| wanted == Algorithm::Automatic && self != Self::Quotas)
        {
            let relaxed = Rules { total: None, count_is_free: false, ..rules.clone() };
            let covers_enough =
                |best: &Best| best.traced.iter().map(Range::len).sum::<usize>() >= least;
            if let Ok(method) = Self::choose(&relaxed, wanted)
                && let Some(best) = unless_too_large(method.solve(&relaxed, earnings, control))?
                && best.as_ref().is_none_or(covers_enough)
            {
                return Ok(best);
            }
        }
        self.solve(rules, earnings, control)
    }

    /// The best value for each count.
    pub fn values_by_count(
        self,
        rules: &Rules,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Vec<Option<i128>>, Halt> {
        match self {
            Self::Quotas => quotas::values_by_count(rules, earnings, control),
            Self::BranchAndBoundFirst => search_each_count(rules, earnings, control),
            _ => dynamic_programme::values_by_count(rules, earnings, control),
        }
    }

    fn solve(
        self,
        rules: &Rules,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Best>, Halt> {
        match self {
            Self::Lagrangian => lagrangian::solve(rules, earnings, control),
            Self::BranchAndBound => search(rules, earnings, u64::MAX, control),
            Self::BranchAndBoundFirst => search_or_table(rules, earnings, control),
            Self::ConfinedFirst => unless_too_large(confined::solve(rules, earnings, control))?
                .map_or_else(|| dynamic_programme::solve(rules, earnings, control), Ok),
            Self::DynamicProgramme => dynamic_programme::solve(rules, earnings, control),
            Self::Quotas => quotas::solve(rules, earnings, control),
            Self::CountedProgramme => {
                let counted = Rules { count_is_free: false, ..rules.clone() };
                dynamic_programme::solve(&counted, earnings, control)
            }
        }
    }
}

/// The result, or `None` if it ran out of room or steps, so that another method is worth a try.
fn unless_too_large<T>(result: Result<T, Halt>) -> Result<Option<T>, Halt> {
    match result {
        Err(Halt::Limit(_) | Halt::Overflow) => Ok(None),
        result => result.map(Some),
    }
}

/// Whether so many runs of the branch and bound are likely to be quicker than the table.
fn search_may_pay(rules: &Rules, runs: usize) -> bool {
    let table = || product([dynamic_programme::rows_for_total(rules), rules.slots as u128 + 1]);
    let pass = || branch_and_bound::cells_per_pass(rules).max(rules.slots + 1) as u128;
    // With own bounds there is one multiplier to find, not two.
    let few_rows = rules.tuning.few_rows / if rules.shared_lengths().is_some() { 1 } else { 2 };
    branch_and_bound::applies(rules) && table() > product([few_rows, pass(), runs as u128])
}

/// How many steps of the search take about as long as the whole table.
fn steps_of_table(rules: &Rules) -> u64 {
    let cells = dynamic_programme::rows_for_total(rules) * rules.slots as u128;
    let tuning = &rules.tuning;
    let cells_per_step = match rules.shared_lengths() {
        Some(_) => tuning.cells_per_search_step,
        None => tuning.cells_per_state,
    };
    cells.checked_div(cells_per_step).and_then(|steps| steps.try_into().ok()).unwrap_or(u64::MAX)
}

/// The branch and bound, which stops with [`Halt::Limit`] after `most_steps`.
fn search(
    rules: &Rules,
    earnings: &Earnings<'_>,
    most_steps: u64,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let stops_if_count_is_loose = !rules.count_is_free && rules.tuning.uses(Stage::OpenCount);
    let mut effort = Effort { most_steps, stops_if_count_is_loose };
    loop {
        if let Verdict::Solved(best) = branch_and_bound::solve(rules, earnings, effort, control)? {
            return Ok(best);
        }
        // The best of more schedules is the best of these too, if it is one of them.
        let has_allowed_count =
            |best: &Best| (rules.fewest..=rules.most).contains(&best.traced.len());
        if let Some(best) =
            unless_too_large(search_or_table(&rules.with_free_count(), earnings, control))?
            && best.as_ref().is_none_or(has_allowed_count)
        {
            return Ok(best);
        }
        effort.stops_if_count_is_loose = false;
    }
}

fn search_or_table(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    if search_may_pay(rules, 1)
        && let Some(best) =
            unless_too_large(search(rules, earnings, steps_of_table(rules), control))?
    {
        return Ok(best);
    }
    dynamic_programme::solve(rules, earnings, control)
}

/// Searches for each count on its own, from the greatest down. The first that a table would solve
/// sooner gets one, and that has all smaller counts too.
fn search_each_count(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let passes = product([rules.most as u128, rules.tuning.usual_dual_passes]);
    let bytes = (rules.most as u128 + 1) * size_of::<Option<i128>>() as u128;
    Meter::admit(control, product([passes, rules.slots as u128]), bytes)?;
    let mut values = vec![None; rules.most + 1];
    for count in (0..=rules.most).rev() {
        let exactly = Rules { fewest: count, most: count, ..rules.clone() };
        if !exactly.lengths_allow_total() {
            continue;
        }
        let up_to = Rules { most: count, ..rules.clone() };
        if count > 0
            && search_may_pay(&up_to, count)
            && let Some(best) =
                unless_too_large(search(&exactly, earnings, steps_of_table(&up_to), control))?
        {
            values[count] = best.map(|best| best.value);
            continue;
        }
        values[..=count]
            .copy_from_slice(&dynamic_programme::values_by_count(&up_to, earnings, control)?);
        break;
    }
    Ok(values)
}
