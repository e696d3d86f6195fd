//! A bound for each size at each edge, on the few states that can be part of a schedule above a goal.
//!
//! **Idea.** This is the table over (position, windows, slots covered), without the states that a
//! [`Bound`] on the slots after them rules out. Most positions are left with none. The rest hold
//! [`Sizes`], which pass through the two sliding maxima of the recurrence as a whole. Unlike the
//! multipliers, the table has no gap but its rounding, so it leads the search straight to the answer.
//!
//! **Invariant.** Each schedule that is worth the goal has its size so far at each of its edges, with
//! at least its net value so far.
//!
//! **Example.** On `5 -1 4 3` at 1 for a window and 3 for a slot, one window of 2 slots gets 7 back.
//! Nothing after position 4 adds to that, so for a goal of 7 its floor is 0. One window of 2 slots
//! ends there with the net value 0, and is kept. One of 1 slot has -1, and is not.

use super::bound::Bound;
use super::problem::{Multipliers, Problem, SizeRange};
use super::size_queue::{Edges, SizeQueue};
use super::sizes::{Sizes, Unit};
use super::spending::{Spending, Stop};
use crate::lane::Lane;
use crate::windows::kernels::two_stacks::Reach;

pub(super) struct Table {
    multipliers: Multipliers,
    unit: Unit,
    /// Where the count cannot bind, sizes leave it out.
    counted: bool,
    starts: Edges,
    ends: Edges,
}

impl Table {
    /// `ahead` is `behind` for the mirrored problem. They allow no schedule more than `slack` above
    /// `goal`, and none that reaches it outside `whole`.
    pub fn new(
        problem: &Problem<'_>,
        whole: SizeRange,
        behind: &Bound,
        ahead: &Bound,
        goal: i128,
        slack: i128,
        spending: &mut Spending<'_>,
    ) -> Result<Self, Stop> {
        let rules = problem.rules;
        let multipliers = ahead.multipliers;
        let unit = Unit::for_slack(slack);
        let counted = !rules.count_is_free;
        let net_goal = goal - problem.sizes().refund(multipliers);
        let net_prefix = |position: usize| behind.net_prefix(problem, position);
        let charge = problem.cost + multipliers.window;
        let net_total = net_prefix(rules.slots);
        let earlier_windows = whole.most.windows - 1;
        let mut starts = Edges::new();
        let mut ends = Edges::new();
        let mut open = SizeQueue::new(unit, Reach::of_lengths(rules));
        let mut closed = SizeQueue::new(unit, Reach::of_gaps(rules));
        for position in 0..rules.slots + 1 {
            let left = rules.slots - position;
            let here = position as isize;
            let least = whole.least.slots as isize - left as isize;
            let most = whole.most.slots as isize;
            let floor_of = |best: i128, after: i128| {
                Some(net_goal - after.reached()?).filter(|floor| best >= *floor)
            };
            let earned = net_prefix(position);
            if let Some(floor) =
                floor_of(behind.ends[position], ahead.starts[left] + net_total - earned)
            {
                let parts = open.at(position, &starts, spending)?;
                let slots = least - here..most - here + 1;
                let mut sizes = Sizes::union(
                    &parts,
                    floor - earned + charge,
                    unit,
                    earlier_windows,
                    slots,
                    spending,
                )?;
                sizes.add(earned - charge, usize::from(counted), here);
                keep(&mut ends, position, sizes, spending);
            }
            if let Some(floor) = floor_of(behind.starts[position] + earned, ahead.ends[left]) {
                let may_be_first = position <= rules.latest_first_start() && floor <= 0;
                let nothing = may_be_first.then(|| Sizes::of_nothing(floor, unit));
                let [older, newer] = closed.at(position, &ends, spending)?;
                let parts = [older, newer, nothing.as_ref()];
                let mut sizes =
                    Sizes::union(&parts, floor, unit, earlier_windows, least..most + 1, spending)?;
                // An open window has the size and value that it would have if it ended at position 0.
                sizes.add(-earned, 0, -here);
                keep(&mut starts, position, sizes, spending);
            }
        }
        spending.report()?;
        for (position, sizes) in &mut starts {
            sizes.add(net_prefix(*position), 0, *position as isize);
        }
        Ok(Self { multipliers, unit, counted, starts, ends })
    }

    /// The most that the windows before an edge can earn with a size that `rest` allows.
    pub fn before(&self, position: usize, is_start: bool, rest: SizeRange) -> i128 {
        let edges = if is_start { &self.starts } else { &self.ends };
        let found = edges.binary_search_by_key(&position, |(position, _)| *position);
        found.map_or(i128::UNREACHABLE, |index| self.most(&edges[index].1, rest))
    }

    /// No schedule that reaches the goal is worth more.
    pub fn ceiling(&self, problem: &Problem<'_>) -> i128 {
        let whole = problem.sizes();
        let earliest = problem.rules.earliest_finish();
        let finishes = self.ends.iter().filter(|(position, _)| *position >= earliest);
        finishes.map(|(_, sizes)| self.most(sizes, whole)).fold(i128::UNREACHABLE, i128::max)
    }

    fn most(&self, sizes: &Sizes, rest: SizeRange) -> i128 {
        sizes.most(rest, self.multipliers, self.counted, self.unit)
    }
}

/// Adds an edge unless it has no sizes.
fn keep(edges: &mut Edges, position: usize, sizes: Sizes, spending: &mut Spending<'_>) {
    if sizes.is_empty() {
        sizes.discard(spending);
    } else {
        edges.push((position, sizes));
    }
}
