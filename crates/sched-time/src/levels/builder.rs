//! The options of a levels problem, their checks, and the way to the answer.

use super::bands::SumRules;
use super::choice::{Choice, windows_of};
use super::error::{Error, Infeasible, Invalid};
use super::programme::{Earnings, Programme};
use super::states::Rules;
use super::sums::{SumBounds, Target};
use crate::items::Items;
use crate::margins::widest_term_bits;
use crate::{Bounds, Control, Number};
use alloc::vec::Vec;
use core::fmt;
use sched_core::support::{Halt, Meter, Restarts, Scale, Survey, is_precise, precisions};

/// The best level for each slot, such as the power of a charger or the flow into a battery.
///
/// Level 0 is off, and a *window* is a longest run of slots at other levels. All options combine. Of
/// equal values the answer has the least sum of the levels' magnitudes. Then the first slot where two
/// differ decides, and the higher level wins.
///
/// # Time and memory
///
/// O(NWSL) time and O(N + WS√N) memory for N slots and L levels; a step of [`Control::max_work`] is
/// one unit of that time. W is the number of sums that the bounds can tell apart, in steps of the
/// levels' greatest common divisor, or 1 without bounds. S is the count times the sum of the length and
/// the gap. Each of those three is its greatest bound if that can bind, or else its least, or 1.
///
/// # Example
///
/// A charger is off, or draws 2 or 3 kW. It must deliver 5 kWh in three hours, and may not draw 3 kW
/// in the second.
///
/// ```
/// use sched_time::levels::Levels;
///
/// let cents = [[0, 8, 12], [0, 2, 3], [0, 6, 9]];
/// let blocked = [[false; 3], [false, false, true], [false; 3]];
/// let charger = Levels::new(&[0, 2, 3], cents.as_flattened()).blocked(blocked.as_flattened());
/// let plan = charger.total(5..).minimize().solve()?;
/// assert_eq!(plan.chosen, [0, 2, 3]);
/// assert_eq!(plan.value, 2 + 9);
/// # Ok::<(), sched_time::levels::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Levels<'a, T> {
    pub(super) levels: &'a [i64],
    pub(super) values: Items<'a, T>,
    pub(super) blocked: Option<&'a [bool]>,
    pub(super) minimize: bool,
    pub(super) start_cost: T,
    pub(super) sum_rules: SumRules<'a>,
    pub(super) rules: Rules,
    control: Control<'a>,
}

impl<'a, T: Number> Levels<'a, T> {
    /// `levels` are different integers in any order, and 0 need not be among them. `values` has one
    /// row after another, a row for each slot, with what each of the levels is worth there.
    pub fn new(levels: &'a [i64], values: &'a [T]) -> Self {
        Self {
            levels,
            values: Items::Borrowed(values),
            blocked: None,
            minimize: false,
            start_cost: T::zero(),
            sum_rules: SumRules::default(),
            rules: Rules::default(),
            control: Control::new(),
        }
    }

    /// As [`new`](Self::new), with a slot for each of your own `rows`. `value` is called once for each
    /// row and level, and the builder keeps the results.
    ///
    /// ```
    /// use sched_time::levels::Levels;
    ///
    /// let charger = Levels::new_by(&[0, 2, 3], [4, 1, 3], |cents, power| cents * power);
    /// assert_eq!(charger.total(5).minimize().solve()?.chosen, [0, 3, 2]);
    /// # Ok::<(), sched_time::levels::Error>(())
    /// ```
    pub fn new_by<R>(
        levels: &'a [i64],
        rows: impl IntoIterator<Item = R>,
        mut value: impl FnMut(&R, i64) -> T,
    ) -> Self {
        let mut values = Vec::new();
        for row in rows {
            values.extend(levels.iter().map(|level| value(&row, *level)));
        }
        Self { values: Items::Owned(values), ..Self::new(levels, &[]) }
    }

    /// Looks for the lowest value in place of the highest.
    pub fn minimize(self) -> Self {
        self.minimize_if(true)
    }

    /// Looks for the lowest value if `minimize` is `true`, and for the highest if not.
    pub fn minimize_if(mut self, minimize: bool) -> Self {
        self.minimize = minimize;
        self
    }

    /// One flag a value: `true` rules out that level in that slot, and its value is ignored, even NaN.
    pub fn blocked(self, blocked: &'a [bool]) -> Self {
        self.maybe_blocked(Some(blocked))
    }

    /// As [`blocked`](Self::blocked), or with `None`, every level is allowed.
    pub fn maybe_blocked(mut self, blocked: Option<&'a [bool]>) -> Self {
        self.blocked = blocked;
        self
    }

    /// Bounds the sum of all the chosen levels.
    pub fn total(mut self, sum: impl Into<SumBounds>) -> Self {
        self.sum_rules.total = sum.into();
        self
    }

    /// Bounds the sum so far after every slot.
    ///
    /// ```
    /// use sched_time::levels::Levels;
    ///
    /// // A battery that holds 1 of 2 kWh sells, rests or buys in each hour.
    /// let cents = [3, 1, 9, 7].map(|price| [-price, 0, price]);
    /// let plan = Levels::new(&[-1, 0, 1], cents.as_flattened()).store(-1..=1).minimize().solve()?;
    /// assert_eq!(plan.chosen, [0, 1, -1, -1]);
    /// # Ok::<(), sched_time::levels::Error>(())
    /// ```
    pub fn store(mut self, sum: impl Into<SumBounds>) -> Self {
        self.sum_rules.store = sum.into();
        self
    }

    /// Bounds the sum so far at some moments. The targets may be in any order, and all must hold.
    pub fn targets(mut self, targets: &'a [Target]) -> Self {
        self.sum_rules.targets = targets;
        self
    }

    /// Bounds the number of windows.
    pub fn count(mut self, windows: impl Into<Bounds>) -> Self {
        self.rules.count = windows.into();
        self
    }

    /// Bounds the slots of each window, from 1 or more.
    pub fn length(mut self, slots: impl Into<Bounds>) -> Self {
        self.rules.length = slots.into();
        self
    }

    /// Leaves at least so many slots at level 0 from one window to the next.
    pub fn min_gap(mut self, slots: usize) -> Self {
        self.rules.min_gap = slots;
        self
    }

    /// Worsens the value by `cost`, at least 0, for each window that starts.
    pub fn start_cost(self, cost: T) -> Self {
        Self { start_cost: cost, ..self }
    }

    /// The first window began so many slots, 1 or more, before slot 0 and is still on.
    ///
    /// Its length includes the slots that are past, and it stops at once if they reach the greatest.
    /// It counts as a window, and pays no start cost. Sums begin at slot 0.
    pub fn running(self, slots: usize) -> Self {
        self.maybe_running(Some(slots))
    }

    /// As [`running`](Self::running), or with `None`, no window is on.
    pub fn maybe_running(mut self, slots: Option<usize>) -> Self {
        self.rules.running = slots;
        self
    }

    /// A window ended so many slots before slot 0, so [`min_gap`](Self::min_gap) applies from there.
    /// Windows never touch, so with 0 the first slot is off. It cannot go with [`running`](Self::running).
    pub fn idle(self, slots: usize) -> Self {
        self.maybe_idle(Some(slots))
    }

    /// As [`idle`](Self::idle), or with `None`, a window may start at once.
    pub fn maybe_idle(mut self, slots: Option<usize>) -> Self {
        self.rules.idle = slots;
        self
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best levels.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, or one of the shared causes in [`Error`].
    pub fn solve(&self) -> Result<Choice<T::Sum>, Error> {
        let (slots, survey) = self.validate().map_err(Error::Invalid)?;
        Meter::admit(&self.control, 0, Programme::bytes_beside_tables(slots, self.levels.len()))?;
        let is_allowed = |slot, column| self.value(slot, column).is_some();
        let programme = Programme::new(self.levels, slots, &is_allowed, self.sum_rules, self.rules)
            .map_err(Error::Infeasible)?;

        // Each slot adds a value, and maybe a start cost.
        let terms = 2 * slots as u128;
        let may_cancel = survey.may_cancel() || !(self.minimize || self.start_cost.is_zero());
        let restarts = Restarts::default();
        let control = restarts.join(&self.control);
        for bits in precisions::<T>(programme.headroom()) {
            let scale = survey.scale(bits);
            let earnings = Earnings {
                at: &|slot, column| Some(self.sign() * scale.fix(self.value(slot, column)?)),
                start_cost: scale.fix(self.start_cost),
                largest: scale.largest,
            };
            let chosen = programme.run(&earnings, &control)?;
            let chosen = chosen.ok_or(Error::Infeasible(Infeasible::NoChoice))?;
            let windows = windows_of(&chosen, self.rules.running.is_some());
            let starts = windows.len() - usize::from(self.rules.running.is_some());
            let best = self.units(&chosen, starts, scale);
            let is_last = bits == widest_term_bits(programme.headroom());
            if is_precise(best, terms as f64 * scale.error, scale.smallest)
                || (is_last && !may_cancel && scale.is_precise_without_cancelling())
            {
                let finest = survey.scale(widest_term_bits(terms));
                let value = finest.restore(self.units(&chosen, starts, finest))?;
                return Ok(Choice { value, chosen, windows });
            }
        }
        Err(Halt::Precision.into())
    }

    /// What turns a value into one to maximise.
    fn sign(&self) -> i128 {
        if self.minimize { -1 } else { 1 }
    }

    fn value(&self, slot: usize, column: usize) -> Option<T> {
        let index = slot * self.levels.len() + column;
        self.blocked.is_none_or(|blocked| !blocked[index]).then(|| self.values[index])
    }

    /// The value of a choice on `scale`.
    fn units(&self, chosen: &[i64], starts: usize, scale: Scale) -> i128 {
        let rows = self.values.chunks(self.levels.len()).zip(chosen);
        let values = rows.filter_map(|(row, chosen)| {
            self.levels.iter().position(|level| level == chosen).map(|column| row[column])
        });
        let start_costs = starts as i128 * scale.fix(self.start_cost);
        values.map(|value| scale.fix(value)).sum::<i128>() - self.sign() * start_costs
    }

    /// Gives the number of slots, and the sizes of the numbers.
    pub(super) fn validate(&self) -> Result<(usize, Survey), Invalid> {
        let slots = self.check_table()?;
        self.check_rules(slots)?;
        Ok((slots, self.survey()?))
    }

    /// Gives the number of slots.
    fn check_table(&self) -> Result<usize, Invalid> {
        let (levels, values) = (self.levels.len(), self.values.len());
        let slots = values.checked_div(levels).ok_or(Invalid::NoLevels)?;
        if slots * levels != values {
            return Err(Invalid::ValuesLength { values, levels });
        }
        if let Some(flags) = self.blocked.map(<[bool]>::len).filter(|flags| *flags != values) {
            return Err(Invalid::BlockedLength { flags, values });
        }
        let mut sorted = self.levels.to_vec();
        sorted.sort_unstable();
        match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Invalid::RepeatedLevel { level: pair[0] }),
            None => Ok(slots),
        }
    }

    fn check_rules(&self, slots: usize) -> Result<(), Invalid> {
        let SumRules { total, store, targets } = self.sum_rules;
        let Rules { count, length, running, idle, .. } = self.rules;
        for (option, bounds) in [("total", total), ("store", store)] {
            if let Some((min, max)) = bounds.crossed() {
                return Err(Invalid::CrossedBounds { option, min: min.into(), max: max.into() });
            }
        }
        for (option, (min, max)) in [("count", count.counts()), ("length", length.lengths())] {
            if min > max {
                return Err(Invalid::CrossedBounds { option, min: min as i128, max: max as i128 });
            }
        }
        for (target, &Target { at, sum }) in targets.iter().enumerate() {
            if let Some((min, max)) = sum.crossed() {
                return Err(Invalid::TargetBounds { target, min, max });
            }
            if at > slots {
                return Err(Invalid::TargetOutside { target, at, slots });
            }
        }
        match (length.min(), running, idle) {
            (Some(0), _, _) => Err(Invalid::ZeroLength),
            (_, Some(0), _) => Err(Invalid::ZeroRunning),
            (_, Some(_), Some(_)) => Err(Invalid::RunningAndIdle),
            _ => Ok(()),
        }
    }

    fn survey(&self) -> Result<Survey, Invalid> {
        let columns = self.levels.len();
        let values = Survey::of(&self.values, self.blocked).map_err(|index| {
            Invalid::NotFinite { slot: index / columns, column: index % columns }
        })?;
        let cost =
            Survey::of(&[self.start_cost], None).ok().filter(|_| self.start_cost >= T::zero());
        Ok(values.merge(cost.ok_or(Invalid::StartCost)?))
    }
}

/// Shows the options under the names of their methods, and nothing private.
impl<T: fmt::Debug> fmt::Debug for Levels<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Levels")
            .field("levels", &self.levels)
            .field("values", &self.values)
            .field("blocked", &self.blocked)
            .field("minimize", &self.minimize)
            .field("total", &self.sum_rules.total)
            .field("store", &self.sum_rules.store)
            .field("targets", &self.sum_rules.targets)
            .field("count", &self.rules.count)
            .field("length", &self.rules.length)
            .field("min_gap", &self.rules.min_gap)
            .field("start_cost", &self.start_cost)
            .field("running", &self.rules.running)
            .field("idle", &self.rules.idle)
            .field("control", &self.control)
            .finish()
    }
}
