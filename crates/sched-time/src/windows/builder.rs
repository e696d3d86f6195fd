//! The options of a windows problem.

use super::activity::Activity;
use super::algorithm::Algorithm;
use super::cover::Cover;
use super::error::Error;
use super::problem::input::{Activities, Input};
use super::quota::Quota;
use super::solve;
use crate::items::Items;
use crate::tuning::Stage;
use crate::{Bounds, Control, Number, Schedule, Ties};
use alloc::vec::Vec;
use core::fmt;

/// The best windows on a series.
///
/// By default windows keep the order of their activities and may touch. All options combine. Among the best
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
/// | many activities, each on its own short stretch | O(N + K), in vectors | O(K), or O(N) if all stretches overlap |
/// | a profile of P slots | O(NP) for that activity | the same |
/// | [`total`](Self::total), shared bounds | usually about 100 passes of O(N); at worst as below | O(N) and the states visited |
/// | [`total`](Self::total), own bounds | usually about 40 passes of O(NK), less with deadlines; at worst as below | that of a pass, and the states visited |
/// | [`total`](Self::total) T | O(NKT), or O(NT) if the count cannot bind | O(N + KT√(Ng)), where g is 1 + the larger gap bound |
/// | [`quotas`](Self::quotas) | O(NQ), where Q is the total times the count of one quota; times T and K where those bind too | O(N + Q√(Ng)), where g is the longest bounded window and gap |
/// | [`any_order`](Self::any_order) | O(2ᴷKN), times T with a total | O(2ᴷN), times T with a total |
///
/// For a range of totals, T is the most slots that may be covered.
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
#[derive(Clone)]
#[must_use]
pub struct Windows<'a, T> {
    pub(super) input: Input<'a, T>,
    algorithm: Algorithm,
    control: Control<'a>,
}

impl<'a, T: Number> Windows<'a, T> {
    /// One window for each of `activities`, in that order.
    pub fn new(values: &'a [T], activities: &'a [Activity<T>]) -> Self {
        Self::with(Items::Borrowed(values), Activities::List(activities))
    }

    /// As [`new`](Self::new), with a slot for each of your own `rows`. `value` is called once for each,
    /// and the builder keeps the results.
    pub fn new_by<R>(
        rows: impl IntoIterator<Item = R>,
        value: impl FnMut(R) -> T,
        activities: &'a [Activity<T>],
    ) -> Self {
        Self::with(Items::by(rows, value), Activities::List(activities))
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
        let activities = Activities::Identical { count: count.into(), length: length.into() };
        Self::with(Items::Borrowed(values), activities)
    }

    /// As [`identical`](Self::identical), with a slot for each of your own `rows`. `value` is called
    /// once for each, and the builder keeps the results.
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// struct Price {
    ///     hour: &'static str,
    ///     cents: u32,
    /// }
    /// let prices = [("22:00", 30), ("23:00", 12), ("00:00", 11), ("01:00", 25)]
    ///     .map(|(hour, cents)| Price { hour, cents });
    /// let plan = Windows::identical_by(&prices, |price| price.cents, 1, 2).minimize().solve()?;
    /// assert_eq!(prices[plan.windows[0].start].hour, "23:00");
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn identical_by<R>(
        rows: impl IntoIterator<Item = R>,
        value: impl FnMut(R) -> T,
        count: impl Into<Bounds>,
        length: impl Into<Bounds>,
    ) -> Self {
        let activities = Activities::Identical { count: count.into(), length: length.into() };
        Self::with(Items::by(rows, value), activities)
    }

    fn with(values: Items<'a, T>, activities: Activities<'a, T>) -> Self {
        Self {
            input: Input::new(values, activities),
            algorithm: Algorithm::Automatic,
            control: Control::new(),
        }
    }

    /// Looks for the lowest total in place of the highest.
    pub fn minimize(self) -> Self {
        self.minimize_if(true)
    }

    /// Looks for the lowest total if `minimize` is `true`, and for the highest if not.
    pub fn minimize_if(mut self, minimize: bool) -> Self {
        self.input.minimize = minimize;
        self
    }

    /// One flag a slot: no window covers a slot marked `true`, and its value is ignored, even NaN.
    pub fn blocked(self, blocked: &'a [bool]) -> Self {
        self.maybe_blocked(Some(blocked))
    }

    /// As [`blocked`](Self::blocked), or with `None`, no slot is blocked.
    pub fn maybe_blocked(mut self, blocked: Option<&'a [bool]>) -> Self {
        self.input.blocked = blocked;
        self
    }

    /// Leaves at least so many free slots between consecutive windows, empty ones too.
    pub fn min_gap(mut self, slots: usize) -> Self {
        self.input.min_gap = slots;
        self
    }

    /// Leaves at most so many free slots between consecutive windows, empty ones too, before the
    /// first and after the last. With no windows, the whole series is one gap.
    pub fn max_gap(self, slots: usize) -> Self {
        self.maybe_max_gap(Some(slots))
    }

    /// As [`max_gap`](Self::max_gap), or with `None`, gaps may have any length.
    pub fn maybe_max_gap(mut self, slots: Option<usize>) -> Self {
        self.input.max_gap = slots;
        self
    }

    /// Covers exactly so many slots in all.
    pub fn total(self, slots: usize) -> Self {
        self.maybe_total(Some(slots))
    }

    /// As [`total`](Self::total), or with `None`, any number of slots may be covered.
    pub fn maybe_total(mut self, slots: Option<usize>) -> Self {
        self.input.total = slots.map_or(Bounds::default(), Bounds::from);
        self
    }

    /// Covers any number of slots within `slots`, in place of an exact [`total`](Self::total).
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// // At least 2 hours, and up to 4 while it pays.
    /// let cents = [-2, 7, -1, 5, -4];
    /// let plan = Windows::identical(&cents, .., ..).total_within(2..=4).minimize().solve()?;
    /// assert_eq!(plan.windows, [0..1, 2..3, 4..5]);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn total_within(mut self, slots: impl Into<Bounds>) -> Self {
        self.input.total = slots.into();
        self
    }

    /// Bounds the covered slots and the starts in parts of the series, such as each day.
    ///
    /// The spans must not be empty, and must be in order, disjoint and within the series. Windows may
    /// cross their edges, and lengths and gaps hold across them. Only [`identical`](Self::identical)
    /// windows can have quotas.
    ///
    /// ```
    /// use sched_time::windows::{Quota, Windows};
    ///
    /// // Two hours in each of two short days, in runs of two hours or more.
    /// let cents = [5, 9, 4, 1, 2, 8, 3, 3];
    /// let days = [Quota::new(0..4).total(2), Quota::new(4..8).total(2)];
    /// let plan = Windows::identical(&cents, .., 2..).quotas(&days).minimize().solve()?;
    /// assert_eq!(plan.windows, [2..4, 6..8]);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn quotas(mut self, quotas: &'a [Quota]) -> Self {
        self.input.quotas = quotas;
        self
    }

    /// With [`Cover::Most`], only the schedules that cover the most slots compete. Then the value
    /// decides, and then the tie rules.
    ///
    /// ```
    /// use sched_time::windows::{Cover, Windows};
    ///
    /// // Four hours if they fit, or else as many as do.
    /// let cents = [7, 3, 5];
    /// let problem = Windows::identical(&cents, .., ..).total_within(..=4).minimize();
    /// assert_eq!(problem.cover(Cover::Most).solve()?.value, 15);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn cover(mut self, cover: Cover) -> Self {
        self.input.cover = cover;
        self
    }

    /// The first window began so many slots, 1 or more, before slot 0 and is still on.
    ///
    /// It is reported from 0, and is `0..0` if it stops at once, as it must if it has reached its
    /// greatest length. Its length bounds and its profile include the slots that are past, but a
    /// total does not. It counts as a window, and pays no start cost.
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// // The pump has run for 1 of the 3 hours that each run needs.
    /// let cents = [9, 8, 7, 1, 1, 1];
    /// let plan = Windows::identical(&cents, 2, 3..).running(1).minimize().solve()?;
    /// assert_eq!(plan.windows, [0..2, 3..6]);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn running(mut self, slots: usize) -> Self {
        self.input.running = Some(slots);
        self
    }

    /// A window ended so many slots before slot 0, so both gap bounds apply from there. If
    /// [`max_gap`](Self::max_gap) has run out, the first window starts at 0. It cannot go with
    /// [`running`](Self::running).
    pub fn idle(mut self, slots: usize) -> Self {
        self.input.idle = Some(slots);
        self
    }

    /// Lets the activities take any order, except that a [`running`](Self::running) one stays first.
    /// Window `i` of the answer still belongs to activity `i`.
    ///
    /// [`ties`](Self::ties) compares the windows in order of time, and of two on the same slots, the
    /// activity with the lower index counts as the earlier.
    ///
    /// ```
    /// use sched_time::windows::{Activity, Windows};
    ///
    /// let day = [Activity::new(1), Activity::new(2)];
    /// let plan = Windows::new(&[2, 3, 9, 1], &day).any_order().minimize().solve()?;
    /// assert_eq!(plan.windows, [3..4, 0..2]);
    /// # Ok::<(), sched_time::windows::Error>(())
    /// ```
    pub fn any_order(mut self) -> Self {
        self.input.any_order = true;
        self
    }

    /// Worsens the value by `cost`, at least 0, for each window, empty ones too.
    pub fn start_cost(mut self, cost: T) -> Self {
        self.input.start_cost = cost;
        self
    }

    /// The weight of each slot of an activity that has no [profile](Activity::profile); 1 by
    /// default. With integers, it lets profiles hold fractions: for weights in hundredths, set 100.
    pub fn base_weight(mut self, weight: T) -> Self {
        self.input.base_weight = weight;
        self
    }

    /// Chooses among equally good schedules; the earliest by default.
    pub fn ties(mut self, ties: Ties) -> Self {
        self.input.ties = ties;
        self
    }

    /// Forces an algorithm, to test or measure it.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Shrinks the recurrence's tiles and checkpoints, so that tests reach their edges on input
    /// small enough for the oracle. Not public API.
    #[doc(hidden)]
    pub fn tile(mut self, cells: usize) -> Self {
        self.input.tuning = self.input.tuning.miniature(cells);
        self
    }

    /// Lets one layer feed itself wherever the count cannot bind, which small input seldom repays.
    /// For tests; not public API.
    #[doc(hidden)]
    pub fn prefer_looping(mut self) -> Self {
        self.input.tuning.looping_row_cost = 0;
        self
    }

    /// Takes the confined programme wherever it is right, and not only where it is quicker. For tests;
    /// not public API.
    #[doc(hidden)]
    pub fn prefer_confined(mut self) -> Self {
        self.input.tuning.fewest_confined_windows = 1;
        self.input.tuning.most_slots_per_confined_window = usize::MAX;
        self.input.tuning.most_windows_per_confined_slot = usize::MAX;
        self
    }

    /// Leaves out one stage, to measure what it gains. Not public API.
    #[doc(hidden)]
    pub fn without(mut self, stage: Stage) -> Self {
        self.input.tuning.left_out = Some(stage);
        self
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best schedule.
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, an [`Infeasible`](super::Infeasible) problem, or one of the
    /// shared causes in [`Error`].
    pub fn solve(&self) -> Result<Schedule<T::Sum>, Error> {
        solve::best_schedule(&self.input, self.algorithm, &self.control)
    }

    /// The best value with exactly 0, 1, 2... windows, so you can see what one more is worth.
    ///
    /// Entry `k` is `None` if no schedule has `k` windows. For a list of activities it stands for
    /// the first `k`. The result ends at the largest count, or sooner if no more windows fit the
    /// series. It takes O(NK) time. With a total it takes O(NKT), or with shared bounds one solve for
    /// each count if that is less.
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), but never [`Infeasible`](super::Infeasible).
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
        solve::values_by_count(&self.input, &self.control)
    }
}

/// Shows the options under the names of their methods, and nothing private.
impl<T: fmt::Debug> fmt::Debug for Windows<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let input = &self.input;
        let mut fields = f.debug_struct("Windows");
        fields.field("values", &input.values);
        match &input.activities {
            Activities::List(list) => fields.field("activities", list),
            Activities::Identical { count, length } => {
                fields.field("count", count).field("length", length)
            }
        };
        fields
            .field("blocked", &input.blocked)
            .field("minimize", &input.minimize)
            .field("min_gap", &input.min_gap)
            .field("max_gap", &input.max_gap)
            .field("total", &input.total)
            .field("quotas", &input.quotas)
            .field("cover", &input.cover)
            .field("running", &input.running)
            .field("idle", &input.idle)
            .field("any_order", &input.any_order)
            .field("start_cost", &input.start_cost)
            .field("base_weight", &input.base_weight)
            .field("ties", &input.ties)
            .field("algorithm", &self.algorithm)
            .field("control", &self.control)
            .finish()
    }
}
