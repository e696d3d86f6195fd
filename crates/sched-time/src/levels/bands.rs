//! Which sums of levels must be told apart at each edge.
//!
//! **Idea.** A pass forwards finds the sums that can be reached, and one backwards keeps those that
//! can still meet the bounds. Once no upper bound is left to break, all sums that are high enough for
//! every lower bound have the same future, so one cell stands for them. The same holds the other way
//! round, and with no bound left a band is a single cell.
//!
//! **Invariant.** Each sum of a feasible choice lies in its edge's band, or beyond an open end of it.
//!
//! **Example.** With levels 0, 2 and 3 in three slots and a total of at least 5, the sum after two
//! slots is 0 to 6. Below 2 it cannot meet the total, and 6 is as good as 5. So the band is 2 to 5,
//! and open above.

use super::error::Infeasible;
use super::sums::{SumBounds, Target};
use alloc::{vec, vec::Vec};

/// The whole numbers from `low` to `high`, in steps of the levels' common divisor.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    /// No sum of 64-bit levels comes near its ends.
    const ALL: Self = Self { low: i128::MIN, high: i128::MAX };

    pub fn point(at: i128) -> Self {
        Self { low: at, high: at }
    }

    fn of(bounds: SumBounds, step: u64) -> Self {
        let floor = |end: i128| end.div_euclid(step.into());
        Self {
            low: bounds.min().map_or(i128::MIN, |min| -floor(-i128::from(min))),
            high: bounds.max().map_or(i128::MAX, |max| floor(max.into())),
        }
    }

    fn and(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    fn plus(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }

    fn nearest(self, number: i128) -> i128 {
        number.clamp(self.low, self.high)
    }

    pub fn count(self) -> u128 {
        self.high.abs_diff(self.low) + 1
    }
}

/// The sums that have a cell at one edge. A sum beyond an open end shares the cell of that end.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub sums: Interval,
    pub is_open_below: bool,
    pub is_open_above: bool,
}

impl Band {
    /// Its cells. The limit on memory has shown that they can be counted.
    pub fn width(self) -> usize {
        self.sums.count() as usize
    }

    /// The sum whose cell stands for `sum`, if any does.
    pub fn stand_in(self, sum: i128) -> Option<i128> {
        let is_too_low = sum < self.sums.low && !self.is_open_below;
        let is_too_high = sum > self.sums.high && !self.is_open_above;
        (!is_too_low && !is_too_high).then(|| self.sums.nearest(sum))
    }

    /// The part that one of `levels` can lead to from one of the sums `before`.
    pub fn reached_from(self, before: Interval, levels: Interval) -> Self {
        let Interval { low, high } = before.plus(levels);
        let sums = Interval { low: self.sums.nearest(low), high: self.sums.nearest(high) };
        Self { sums, ..self }
    }
}

/// The options that concern sums. Each is described by the builder's method of the same name.
#[derive(Clone, Copy, Default)]
pub(super) struct SumRules<'a> {
    pub total: SumBounds,
    pub store: SumBounds,
    pub targets: &'a [Target],
}

pub(super) struct Bands {
    /// One for each edge.
    pub bands: Vec<Band>,
    /// Every feasible total lies in this.
    pub totals: Interval,
}

impl Bands {
    /// Those of the result, and of two lists on the way to it.
    pub const BYTES_PER_EDGE: usize = size_of::<Band>() + 2 * size_of::<Interval>();

    /// `extremes` has the lowest and the highest level of each slot, in units of `step`.
    pub fn new(rules: SumRules<'_>, extremes: &[Interval], step: u64) -> Result<Self, Infeasible> {
        let slots = extremes.len();
        let mut bounds = vec![Interval::of(rules.store, step); slots + 1];
        bounds[0] = Interval::ALL;
        for target in rules.targets.iter().chain([&Target::new(slots, rules.total)]) {
            bounds[target.at] = bounds[target.at].and(Interval::of(target.sum, step));
        }
        let reach = reach(&mut bounds, extremes, step)?;

        let totals = reach[slots];
        let mut bands = Vec::with_capacity(slots + 1);
        // From a viable sum some levels may keep the later bounds, and from a safe one all do.
        let (mut viable, mut safe) = (totals, Interval::ALL);
        for edge in (0..=slots).rev() {
            if let Some(levels) = extremes.get(edge) {
                viable = viable.plus(Interval { low: -levels.high, high: -levels.low });
                safe.low -= if safe.low == i128::MIN { 0 } else { levels.low };
                safe.high -= if safe.high == i128::MAX { 0 } else { levels.high };
            }
            viable = viable.and(reach[edge]);
            safe = safe.and(bounds[edge]);
            let (is_open_below, is_open_above) = (safe.low == i128::MIN, safe.high == i128::MAX);
            let mut sums = viable;
            if is_open_above {
                sums.high = sums.nearest(safe.low);
            }
            if is_open_below {
                sums.low = sums.nearest(safe.high);
            }
            bands.push(Band { sums, is_open_below, is_open_above });
        }
        bands.reverse();
        Ok(Self { bands, totals })
    }
}

/// The sums that can be reached at each edge. It drops the ends of `bounds` that rule out none.
fn reach(
    bounds: &mut [Interval],
    extremes: &[Interval],
    step: u64,
) -> Result<Vec<Interval>, Infeasible> {
    let mut reach: Vec<Interval> = Vec::with_capacity(bounds.len());
    for (at, bound) in bounds.iter_mut().enumerate() {
        let free = reach.last().map_or(Interval::point(0), |sums| sums.plus(extremes[at - 1]));
        let kept = free.and(*bound);
        if kept.low > kept.high {
            let [lowest, highest] = [free.low, free.high].map(|sum| sum * i128::from(step));
            return Err(Infeasible::OutOfReach { at, lowest, highest, step });
        }
        if kept.low == free.low {
            bound.low = i128::MIN;
        }
        if kept.high == free.high {
            bound.high = i128::MAX;
        }
        reach.push(kept);
    }
    Ok(reach)
}
