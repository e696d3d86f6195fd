//! Places activities in order on disjoint runs of slots, so that the covered values have the best
//! total. Start at [`Windows`].

mod activity;
mod count_key;
mod counts;
mod diagnose;
mod earnings;
mod engine;
mod error;
mod layout;
mod price;
mod recurrence;
mod units;

pub use crate::{Bounds, Schedule, Ties};
pub use activity::Activity;
pub use engine::Algorithm;
pub use error::{Error, Infeasible, Invalid};

use crate::schedule::untrace;
use crate::{Control, Number};
use alloc::vec::Vec;
use layout::{Goal, Layout};
use sched_core::support::{Halt, is_float, precisions};
use units::{Numbers, Units};

/// The best windows on a series.
///
/// Windows keep the order of their activities and may touch. All options combine. Among the best
/// schedules the answer has the fewest windows, and [`ties`](Self::ties) settles the rest, so it
/// never depends on the algorithm, instruction set or thread count.
///
/// # Time and memory
///
/// For N slots and K windows; a step of [`Control::max_work`] is one unit of the time column.
///
/// | case | time | memory |
/// |---|---|---|
/// | shared bounds | O(N) a pass; about 10 passes, O(log of the values' total) at worst | O(N) |
/// | own bounds, releases, deadlines | O(NK), in vectors | O(N log K) |
/// | a profile of P slots | O(NP) for that activity | the same |
/// | [`total`](Self::total) T | O(NKT), or O(NT) if the count cannot bind | O(N + KT√(Ng)), where g is 1 + the larger gap bound |
///
/// # Example
///
/// The dishwasher needs two hours and must be done by hour 4. An hour or more later the oven runs,
/// drawing three times the power in its first hour as in its second.
///
/// ```
/// use sched_time::windows::{Activity, Windows};
///
/// let cents = [20, 11, 12, 10, 30, 9, 25, 14];
/// let day = [Activity::new(2).deadline(4), Activity::profile([3, 1])];
/// let plan = Windows::new(&cents, &day).min_gap(1).minimize().solve()?;
/// assert_eq!(plan.windows, [2..4, 5..7]);
/// assert_eq!(plan.value, (12 + 10) + (3 * 9 + 25));
/// # Ok::<(), sched_time::windows::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Windows<'a, T> {
    values: &'a [T],
    activities: Activities<'a, T>,
    blocked: Option<&'a [bool]>,
    minimize: bool,
    min_gap: usize,
    max_gap: Option<usize>,
    total: Option<usize>,
    start_cost: T,
    base_weight: T,
    ties: Ties,
    algorithm: Algorithm,
    tile: Option<usize>,
    control: Control<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Activities<'a, T> {
    List(&'a [Activity<T>]),
    Identical { count: Bounds, length: Bounds },
}

impl<'a, T: Number> Windows<'a, T> {
    /// One window for each of `activities`, in that order.
    pub fn new(values: &'a [T], activities: &'a [Activity<T>]) -> Self {
        Self::with(values, Activities::List(activities))
    }

    /// `count` windows that share the bounds `length`, which starts at 1 or more. If `count` is a
    /// range, the solver chooses.
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// let gains = [4, -3, 5, -9, 2];
    /// assert_eq!(Windows::identical(&gains, 2, 1..=3).solve()?.windows, [0..1, 2..3]);
    /// assert_eq!(Windows::identical(&gains, .., ..).solve()?.value, 11);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn identical(values: &'a [T], count: impl Into<Bounds>, length: impl Into<Bounds>) -> Self {
        Self::with(values, Activities::Identical { count: count.into(), length: length.into() })
    }

    fn with(values: &'a [T], activities: Activities<'a, T>) -> Self {
        Self {
            values,
            activities,
            blocked: None,
            minimize: false,
            min_gap: 0,
            max_gap: None,
            total: None,
            start_cost: T::zero(),
            base_weight: T::one(),
            ties: Ties::Earliest,
            algorithm: Algorithm::Automatic,
            tile: None,
            control: Control::new(),
        }
    }

    /// Looks for the lowest total in place of the highest.
    pub fn minimize(self) -> Self {
        Self { minimize: true, ..self }
    }

    /// One flag a slot: no window covers a slot marked `true`, and its value is ignored, even NaN.
    pub fn blocked(self, blocked: &'a [bool]) -> Self {
        Self { blocked: Some(blocked), ..self }
    }

    /// Leaves at least so many free slots between consecutive windows, empty ones too.
    pub fn min_gap(self, slots: usize) -> Self {
        Self { min_gap: slots, ..self }
    }

    /// Leaves at most so many free slots between consecutive windows, empty ones too, before the
    /// first and after the last. With no windows, the whole series is one gap.
    pub fn max_gap(self, slots: usize) -> Self {
        Self { max_gap: Some(slots), ..self }
    }

    /// Covers exactly so many slots in all.
    pub fn total(self, slots: usize) -> Self {
        Self { total: Some(slots), ..self }
    }

    /// Worsens the value by `cost`, at least 0, for each window, empty ones too.
    pub fn start_cost(self, cost: T) -> Self {
        Self { start_cost: cost, ..self }
    }

    /// The weight of each slot of an activity that has no [profile](Activity::profile); 1 by
    /// default. With integers, it lets profiles hold fractions: for weights in hundredths, set 100.
    pub fn base_weight(self, weight: T) -> Self {
        Self { base_weight: weight, ..self }
    }

    /// Chooses among equally good schedules; the earliest by default.
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    /// Forces an algorithm, to test or measure it.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Shrinks the recurrence's tiles and checkpoints, so that tests reach their edges on input
    /// small enough for the oracle. Not public API.
    #[doc(hidden)]
    pub fn tile(self, cells: usize) -> Self {
        Self { tile: Some(cells.clamp(1, 1 << 10)), ..self }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best schedule.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, or one of the shared causes in [`Error`].
    pub fn solve(&self) -> Result<Schedule<T::Sum>, Error> {
        let numbers = Numbers::survey(self)?;
        let layout = Layout::new(self, Goal::Schedule)?;
        let engine = engine::choose(&layout, self.algorithm).map_err(Error::Invalid)?;
        let headroom = engine.headroom(&layout);
        for bits in precisions::<T>(headroom) {
            let units = Units::new(self, &numbers, &layout, bits);
            let Some(best) = engine.solve(&layout, &units.earnings()?, &self.control)? else {
                return Err(Error::Infeasible(diagnose::explain(self, &layout)));
            };
            if units.is_precise(best.value) {
                let windows = untrace(best.traced, layout.slots, layout.mirrored);
                let value = if is_float::<T>() {
                    Units::finest(self, &numbers, &layout).score(&windows)?
                } else {
                    units.restore(best.value)?
                };
                return Ok(Schedule { value, windows });
            }
        }
        Err(Halt::Precision.into())
    }

    /// The best value with exactly 0, 1, 2... windows, so you can see what one more is worth.
    ///
    /// Entry `k` is `None` if no schedule has `k` windows. For a list of activities it stands for
    /// the first `k`. The result ends at the largest count, or sooner if no more windows fit the
    /// series. This always runs the recurrence: O(NK) time, or O(NKT) with a total.
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), but never [`Infeasible`].
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// let gains = [4, -3, 5, -9, 2];
    /// let values = Windows::identical(&gains, ..=3, ..).values_by_count()?;
    /// assert_eq!(values, [Some(0), Some(6), Some(9), Some(11)]);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn values_by_count(&self) -> Result<Vec<Option<T::Sum>>, Error> {
        let numbers = Numbers::survey(self)?;
        let layout = Layout::new(self, Goal::EveryCount)?;
        let units = Units::finest(self, &numbers, &layout);
        let restore = |(count, value): (usize, Option<i128>)| match value {
            Some(value) if count > 0 && !units.is_precise(value) => Err(Halt::Precision),
            value => value.map(|value| units.restore(value)).transpose(),
        };
        let values = recurrence::values_by_count(&layout, &units.earnings()?, &self.control)?;
        Ok(values.into_iter().enumerate().map(restore).collect::<Result<_, _>>()?)
    }
}
