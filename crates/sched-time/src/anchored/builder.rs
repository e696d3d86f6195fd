//! The options of an anchored problem, and their checks.

use super::activity::Activity;
use super::error::Invalid;
use crate::items::Items;
use crate::{Control, Number, Ties};

/// The best windows around fixed slots.
///
/// Windows are disjoint and may touch. [`ties`](Self::ties) chooses among the best schedules.
///
/// # Time and memory
///
/// O(N) time and at most O(N) memory for N slots, however many activities there are. A step of
/// [`Control::max_work`] is one possible start or end.
///
/// # Example
///
/// A stall must be open when the ferries come in, at hours 2 and 6, for two to four hours each time.
///
/// ```
/// use sched_time::anchored::{Activity, Anchored};
///
/// let profit = [-2, 3, 8, -1, -5, 1, 9, 4];
/// let ferries = [Activity::new(2, 2..=4), Activity::new(6, 2..=4)];
/// let plan = Anchored::new(&profit, &ferries).solve()?;
/// assert_eq!(plan.windows, [1..3, 5..8]);
/// assert_eq!(plan.value, 25);
/// # Ok::<(), sched_time::anchored::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Anchored<'a, T> {
    pub(super) values: Items<'a, T>,
    pub(super) activities: &'a [Activity],
    pub(super) blocked: Option<&'a [bool]>,
    pub(super) minimize: bool,
    pub(super) ties: Ties,
    pub(super) control: Control<'a>,
}

impl<'a, T: Number> Anchored<'a, T> {
    /// One window for each of `activities`, whose anchors strictly increase.
    pub fn new(values: &'a [T], activities: &'a [Activity]) -> Self {
        Self::with(Items::Borrowed(values), activities)
    }

    /// As [`new`](Self::new), with a slot for each of your own `rows`. `value` is called once for each,
    /// and the builder keeps the results.
    pub fn new_by<R>(
        rows: impl IntoIterator<Item = R>,
        value: impl FnMut(R) -> T,
        activities: &'a [Activity],
    ) -> Self {
        Self::with(Items::by(rows, value), activities)
    }

    fn with(values: Items<'a, T>, activities: &'a [Activity]) -> Self {
        Self {
            values,
            activities,
            blocked: None,
            minimize: false,
            ties: Ties::Earliest,
            control: Control::new(),
        }
    }

    /// Looks for the lowest total in place of the highest.
    pub fn minimize(self) -> Self {
        self.minimize_if(true)
    }

    /// Looks for the lowest total if `minimize` is `true`, and for the highest if not.
    pub fn minimize_if(self, minimize: bool) -> Self {
        Self { minimize, ..self }
    }

    /// One flag a slot: no window covers a slot marked `true`, and its value is ignored, even NaN.
    pub fn blocked(self, blocked: &'a [bool]) -> Self {
        self.maybe_blocked(Some(blocked))
    }

    /// As [`blocked`](Self::blocked), or with `None`, no slot is blocked.
    pub fn maybe_blocked(self, blocked: Option<&'a [bool]>) -> Self {
        Self { blocked, ..self }
    }

    /// Chooses among equally good schedules; the earliest by default.
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Invalid> {
        let slots = self.values.len();
        if let Some(flags) = self.blocked.map(<[bool]>::len).filter(|flags| *flags != slots) {
            return Err(Invalid::BlockedLength { flags, slots });
        }
        let mut before = None;
        for (activity, &Activity { anchor, length }) in self.activities.iter().enumerate() {
            let (min, max) = length.lengths();
            if min > max {
                return Err(Invalid::ActivityBounds { activity, min, max });
            }
            if anchor >= slots {
                return Err(Invalid::AnchorOutside { activity, anchor, slots });
            }
            if let Some(previous) = before.replace(anchor).filter(|previous| *previous >= anchor) {
                return Err(Invalid::AnchorOrder { activity, anchor, previous });
            }
        }
        Ok(())
    }
}
