//! The choice of algorithm.

use super::branching::{Effort, Verdict};
use super::cover::Cover;
use super::earnings::{Best, Earnings};
use super::error::Invalid;
use super::layout::Layout;
use super::{branching, confined, multiplier, recurrence, spans};
use crate::saturating::product;
use crate::tuning::Stage;
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter};

/// How [`Windows`](super::Windows) is solved. With exact numbers, all give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// Lagrangian relaxation: charges each window a multiplier, and looks for the one at which the
    /// count comes out right. It needs windows that share their bounds, and no total. Windows that
    /// may be both empty and touching also need no `max_gap`, and none may be running.
    PriceSearch,
    /// Dynamic programming, a window at a time. It applies to every problem.
    Recurrence,
    /// A search that visits only the states which Lagrangian bounds allow. It needs a total, or a
    /// range of them that binds, above 0. Windows that share their bounds must not be empty, and others
    /// must keep their order and have no profile.
    BranchAndBound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    MultiplierSearch,
    BranchAndBound,
    /// The same, but the recurrence takes over if that would be quicker or the limits are reached.
    BranchAndBoundFirst,
    /// The recurrence takes over if the sums or the choices do not fit.
    ConfinedFirst,
    Recurrence,
    /// A layer for each window even where the count cannot bind. It is slower, but its cells need no
    /// bits for a count.
    CountedRecurrence,
    /// The recurrence with quotas.
    Spans,
}

impl Engine {
    pub fn choose(layout: &Layout, wanted: Algorithm) -> Result<Self, Invalid> {
        if layout.has_quotas() {
            return match wanted {
                Algorithm::Automatic | Algorithm::Recurrence => Ok(Self::Spans),
                _ => Err(Invalid::UnsuitableAlgorithm),
            };
        }
        let has_many = layout.most > layout.tuning.few_windows;
        match (wanted, multiplier::applies(layout)) {
            (Algorithm::PriceSearch, true) => Ok(Self::MultiplierSearch),
            (Algorithm::PriceSearch, false) if layout.most > 0 => Err(Invalid::UnsuitableAlgorithm),
            (Algorithm::Automatic, true) if has_many => Ok(Self::MultiplierSearch),
            (Algorithm::BranchAndBound, _) if branching::applies(layout) => {
                Ok(Self::BranchAndBound)
            }
            (Algorithm::BranchAndBound, _) if layout.most > 0 => Err(Invalid::UnsuitableAlgorithm),
            (Algorithm::Automatic, _) if search_may_pay(layout, 1) => Ok(Self::BranchAndBoundFirst),
            (Algorithm::Automatic, _) if confined::applies(layout) => Ok(Self::ConfinedFirst),
            _ => Ok(Self::Recurrence),
        }
    }

    /// The engine for the best value of each count.
    pub fn for_every_count(layout: &Layout) -> Self {
        if layout.has_quotas() {
            Self::Spans
        } else if layout.shared_lengths().is_some() && search_may_pay(layout, layout.most) {
            Self::BranchAndBoundFirst
        } else {
            Self::Recurrence
        }
    }

    /// A slower engine that leaves more bits for the numbers, if `wanted` allows one.
    pub fn roomier(self, layout: &Layout, wanted: Algorithm) -> Option<Self> {
        match self {
            Self::MultiplierSearch if wanted == Algorithm::Automatic => Some(Self::Recurrence),
            Self::BranchAndBoundFirst => Some(Self::Recurrence),
            Self::Recurrence if layout.count_is_free => Some(Self::CountedRecurrence),
            _ => None,
        }
    }

    /// How many times its largest term a sum in this engine may be, at worst.
    pub fn headroom(self, layout: &Layout) -> u128 {
        let headroom = match self {
            Self::MultiplierSearch => multiplier::headroom(layout),
            Self::BranchAndBound | Self::BranchAndBoundFirst => {
                branching::headroom(layout).max(recurrence::headroom(layout))
            }
            Self::ConfinedFirst | Self::Recurrence | Self::CountedRecurrence => {
                recurrence::headroom(layout)
            }
            Self::Spans => spans::headroom(layout),
        };
        match layout.cover {
            Cover::Best => headroom,
            Cover::Most => margins::headroom_with_bonus(headroom, layout.slots, layout.most),
        }
    }

    /// `None` if there is no schedule.
    pub fn solve_as(
        self,
        wanted: Algorithm,
        layout: &Layout,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Best>, Halt> {
        // A total with no upper end has the largest table. But the best schedule without any total often
        // covers enough, so that is tried first.
        if let Some(least) = layout
            .only_least_total()
            .filter(|_| wanted == Algorithm::Automatic && self != Self::Spans)
        {
            let relaxed = Layout { total: None, count_is_free: false, ..layout.clone() };
            let covers_enough =
                |best: &Best| best.traced.iter().map(Range::len).sum::<usize>() >= least;
            if let Ok(engine) = Self::choose(&relaxed, wanted)
                && let Some(best) = unless_too_large(engine.solve(&relaxed, earnings, control))?
                && best.as_ref().is_none_or(covers_enough)
            {
                return Ok(best);
            }
        }
        self.solve(layout, earnings, control)
    }

    /// The best value for each count.
    pub fn values_by_count(
        self,
        layout: &Layout,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Vec<Option<i128>>, Halt> {
        match self {
            Self::Spans => spans::values_by_count(layout, earnings, control),
            Self::BranchAndBoundFirst => search_each_count(layout, earnings, control),
            _ => recurrence::values_by_count(layout, earnings, control),
        }
    }

    fn solve(
        self,
        layout: &Layout,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Best>, Halt> {
        match self {
            Self::MultiplierSearch => multiplier::solve(layout, earnings, control),
            Self::BranchAndBound => search(layout, earnings, u64::MAX, control),
            Self::BranchAndBoundFirst => search_or_table(layout, earnings, control),
            Self::ConfinedFirst => unless_too_large(confined::solve(layout, earnings, control))?
                .map_or_else(|| recurrence::solve(layout, earnings, control), Ok),
            Self::Recurrence => recurrence::solve(layout, earnings, control),
            Self::Spans => spans::solve(layout, earnings, control),
            Self::CountedRecurrence => {
                let counted = Layout { count_is_free: false, ..layout.clone() };
                recurrence::solve(&counted, earnings, control)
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
fn search_may_pay(layout: &Layout, runs: usize) -> bool {
    let table = || product([recurrence::rows_for_total(layout), layout.slots as u128 + 1]);
    let pass = || branching::cells_per_pass(layout).max(layout.slots + 1) as u128;
    // With own bounds there is one multiplier to find, not two.
    let few_rows = layout.tuning.few_rows / if layout.shared_lengths().is_some() { 1 } else { 2 };
    branching::applies(layout) && table() > product([few_rows, pass(), runs as u128])
}

/// How many steps of the search take about as long as the whole table.
fn steps_of_table(layout: &Layout) -> u64 {
    let cells = recurrence::rows_for_total(layout) * layout.slots as u128;
    let tuning = &layout.tuning;
    let cells_per_step = match layout.shared_lengths() {
        Some(_) => tuning.cells_per_search_step,
        None => tuning.cells_per_state,
    };
    cells.checked_div(cells_per_step).and_then(|steps| steps.try_into().ok()).unwrap_or(u64::MAX)
}

/// The branch and bound, which stops with [`Halt::Limit`] after `most_steps`.
fn search(
    layout: &Layout,
    earnings: &Earnings<'_>,
    most_steps: u64,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let stops_for_slack_count = !layout.count_is_free && layout.tuning.uses(Stage::OpenCount);
    let mut effort = Effort { most_steps, stops_for_slack_count };
    loop {
        if let Verdict::Solved(best) = branching::solve(layout, earnings, effort, control)? {
            return Ok(best);
        }
        // The best of more schedules is the best of these too, if it is one of them.
        let has_allowed_count =
            |best: &Best| (layout.fewest..=layout.most).contains(&best.traced.len());
        if let Some(best) =
            unless_too_large(search_or_table(&layout.with_free_count(), earnings, control))?
            && best.as_ref().is_none_or(has_allowed_count)
        {
            return Ok(best);
        }
        effort.stops_for_slack_count = false;
    }
}

fn search_or_table(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    if search_may_pay(layout, 1)
        && let Some(best) =
            unless_too_large(search(layout, earnings, steps_of_table(layout), control))?
    {
        return Ok(best);
    }
    recurrence::solve(layout, earnings, control)
}

/// Searches for each count on its own, from the greatest down. The first that a table would solve
/// sooner gets one, and that has all smaller counts too.
fn search_each_count(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Vec<Option<i128>>, Halt> {
    let passes = product([layout.most as u128, layout.tuning.usual_dual_passes]);
    let bytes = (layout.most as u128 + 1) * size_of::<Option<i128>>() as u128;
    Meter::admit(control, product([passes, layout.slots as u128]), bytes)?;
    let mut values = vec![None; layout.most + 1];
    for count in (0..=layout.most).rev() {
        let exactly = Layout { fewest: count, most: count, ..layout.clone() };
        if !exactly.lengths_allow_total() {
            continue;
        }
        let up_to = Layout { most: count, ..layout.clone() };
        if count > 0
            && search_may_pay(&up_to, count)
            && let Some(best) =
                unless_too_large(search(&exactly, earnings, steps_of_table(&up_to), control))?
        {
            values[count] = best.map(|best| best.value);
            continue;
        }
        values[..=count].copy_from_slice(&recurrence::values_by_count(&up_to, earnings, control)?);
        break;
    }
    Ok(values)
}
