//! The options of a packing, their checks, and the way to the answer.

use super::activity::Activity;
use super::error::{Error, Invalid};
use super::greedy;
use super::packing::{Packing, Placement};
use super::sort::{self, Item};
use crate::items::Items;
use crate::lane::{Lane, with_lane};
use crate::margins::{PACK_FLOAT_BITS, pack_bound};
use crate::{Control, Number};
use alloc::vec::Vec;
use num_traits::{clamp_max, clamp_min};
use sched_core::support::{Halt, Meter, Scale, Survey, is_float};

/// The most activities that fit on a line.
///
/// Intervals share at most an endpoint. Anchors come in any order and may repeat or be negative.
/// Each interval starts as early as it can, so with an unsigned type, set [`from`](Self::from).
/// Floats are compared exactly, and only the reported ends are rounded; if their digits span more
/// than 122 bits, the solver refuses with [`Precision`](crate::SolveError::Precision).
///
/// # Time and memory
///
/// O(N log N) time for N activities, and near O(N) when the anchors are spread out. O(N) memory. A
/// step of [`Control::max_work`] is one activity.
///
/// # Example
///
/// Each boat must lie alongside its own ring on a quay that starts at 0.
///
/// ```
/// use sched_time::pack::{Activity, Pack};
///
/// let boats = [Activity::new(4, 9), Activity::new(5, 4), Activity::new(7, 3)];
/// let quay = Pack::new(&boats).from(0).solve()?;
/// assert_eq!(quay.value, 2);
/// assert_eq!((quay.placed[0].activity, quay.placed[0].start, quay.placed[0].end), (1, 1, 5));
/// # Ok::<(), sched_time::pack::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Pack<'a, T> {
    pub(super) activities: Items<'a, Activity<T>>,
    pub(super) from: Option<T>,
    pub(super) until: Option<T>,
    control: Control<'a>,
}

/// The anchors as distances from the first, in whole units.
pub(super) struct Ruler {
    scale: Scale,
    origin: i128,
    extent: u128,
    longest: u128,
}

impl<'a, T: Number> Pack<'a, T> {
    /// Packs `activities` on an endless line.
    pub fn new(activities: &'a [Activity<T>]) -> Self {
        Self::with(Items::Borrowed(activities))
    }

    /// As [`new`](Self::new), with an activity for each of your own `rows`. `activity` is called once for
    /// each, and the builder keeps the results.
    pub fn new_by<R>(
        rows: impl IntoIterator<Item = R>,
        activity: impl FnMut(R) -> Activity<T>,
    ) -> Self {
        Self::with(Items::by(rows, activity))
    }

    fn with(activities: Items<'a, Activity<T>>) -> Self {
        Self { activities, from: None, until: None, control: Control::new() }
    }

    /// No interval starts before `time`.
    pub fn from(self, time: T) -> Self {
        self.maybe_from(Some(time))
    }

    /// As [`from`](Self::from), or with `None`, the line has no start.
    pub fn maybe_from(self, time: Option<T>) -> Self {
        Self { from: time, ..self }
    }

    /// No interval ends after `time`.
    pub fn until(self, time: T) -> Self {
        self.maybe_until(Some(time))
    }

    /// As [`until`](Self::until), or with `None`, the line has no end.
    pub fn maybe_until(self, time: Option<T>) -> Self {
        Self { until: time, ..self }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the largest packing, which may be empty.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, or one of the shared causes in [`Error`].
    pub fn solve(&self) -> Result<Packing<T>, Error> {
        let ruler = self.ruler()?;
        let bound = pack_bound(ruler.extent, ruler.longest);
        let placed = with_lane!(bound, L => Ok(self.place::<L>(&ruler)))??;
        Ok(Packing { value: placed.len(), placed })
    }

    /// Checks the input and measures it.
    pub(super) fn ruler(&self) -> Result<Ruler, Error> {
        let invalid = |cause: Invalid| Err(Error::Invalid(cause));
        let Ok(mut survey) = Survey::of_iter(self.from.into_iter().chain(self.until)) else {
            return invalid(Invalid::LineNotFinite);
        };
        if self.from.zip(self.until).is_some_and(|(from, until)| from > until) {
            return invalid(Invalid::LineBounds);
        }
        if is_float::<T>() {
            match Survey::of_iter(
                self.activities.iter().flat_map(|activity| [activity.anchor, activity.length]),
            ) {
                Ok(numbers) => survey = survey.merge(numbers),
                Err(index) => return invalid(Invalid::NotFinite { activity: index / 2 }),
            }
        }
        let first = self.activities.first().map_or(T::zero(), |activity| activity.anchor);
        let (mut low, mut high, mut longest) = (first, first, T::zero());
        for (activity, &Activity { anchor, length }) in self.activities.iter().enumerate() {
            if length <= T::zero() {
                return invalid(Invalid::NonPositiveLength { activity });
            }
            (low, high) = (clamp_max(low, anchor), clamp_min(high, anchor));
            longest = clamp_min(longest, length);
        }
        let scale = survey.scale(PACK_FLOAT_BITS);
        if scale.error > 0.0 {
            return Err(Halt::Precision.into());
        }
        let origin = scale.fix(low);
        Ok(Ruler {
            scale,
            origin,
            extent: scale.fix(high).abs_diff(origin),
            longest: scale.fix(longest) as u128,
        })
    }

    fn place<L: Lane>(&self, ruler: &Ruler) -> Result<Vec<Placement<T>>, Error> {
        let count = self.activities.len();
        let bytes = count as u128
            * (2 * size_of::<Item<L>>()).max(size_of::<Item<L>>() + size_of::<Placement<T>>())
                as u128;
        let meter = Meter::start(&self.control, count as u128, bytes)?.for_method("pack greedy");
        let (scale, origin) = (ruler.scale, ruler.origin);
        let read = |first: usize, items: &mut [Item<L>]| {
            for (index, (item, numbers)) in
                items.iter_mut().zip(&self.activities[first..]).enumerate()
            {
                *item = Item {
                    anchor: L::wrap(scale.fix(numbers.anchor) - origin),
                    length: L::wrap(scale.fix(numbers.length)),
                    activity: first + index,
                };
            }
        };
        let items = sort::by_anchor(count, &read, ruler.extent, &meter)?;

        // Bounds further out than any interval reaches act the same as these.
        let (lowest, highest) = (-(ruler.longest as i128), (ruler.extent + ruler.longest) as i128);
        let bound = |time: Option<T>, default: i128| {
            L::wrap(time.map_or(default, |time| {
                scale.fix(time).saturating_sub(origin).clamp(lowest, highest)
            }))
        };
        let (from, until) = (bound(self.from, lowest), bound(self.until, highest));
        let chosen = greedy::choose(items, from, until, &meter)?;

        // Only the intervals of the answer need to fit `T`, not those that were replaced on the way.
        let time = |offset: L| {
            origin.checked_add(offset.widen()).and_then(|units| scale.restore(units).ok())
        };
        let mut placed = Vec::with_capacity(chosen.len());
        for Item { anchor: end, length, activity } in chosen {
            let Some((start, end)) = time(end - length).zip(time(end)) else {
                return Err(Error::Invalid(Invalid::OutOfRange { activity }));
            };
            placed.push(Placement { activity, start, end });
        }
        Ok(placed)
    }
}
