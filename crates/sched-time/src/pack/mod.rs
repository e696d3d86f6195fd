//! Places as many activities as fit on a line, each over its anchor. Start at [`Pack`].

mod error;
mod greedy;
mod sort;

pub use error::{Error, Infeasible, Invalid};

use crate::lane::{Lane, with_lane};
use crate::saturating::sum;
use crate::{Control, Number};
use alloc::vec::Vec;
use greedy::Line;
use num_traits::{clamp_max, clamp_min};
use sched_core::support::{Halt, Meter, Scale, Survey, WIDE_BITS, is_float};
use sort::Item;

/// Items between two calls to the watcher.
const BATCH: usize = 1 << 16;

/// An interval of fixed length that must contain its anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Activity<T> {
    anchor: T,
    length: T,
}

impl<T: Copy> Activity<T> {
    /// A closed interval of `length`, above 0, with `anchor` inside it or at one of its ends.
    pub fn new(anchor: T, length: T) -> Self {
        Self { anchor, length }
    }

    /// The point that the interval contains.
    pub fn anchor(&self) -> T {
        self.anchor
    }

    /// The length of the interval.
    pub fn length(&self) -> T {
        self.length
    }
}

/// Where one activity goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement<T> {
    /// Its index in the input.
    pub activity: usize,
    /// The start of its closed interval.
    pub start: T,
    /// The end of its closed interval.
    pub end: T,
}

/// The activities that fit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Packing<T> {
    /// How many there are.
    pub value: usize,
    /// Their intervals, in order of time, each as early as it can be.
    pub placed: Vec<Placement<T>>,
}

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
    activities: &'a [Activity<T>],
    from: Option<T>,
    until: Option<T>,
    control: Control<'a>,
}

/// The anchors as distances from the first, in whole units.
struct Frame {
    scale: Scale,
    origin: i128,
    extent: u128,
    longest: u128,
}

impl<'a, T: Number> Pack<'a, T> {
    /// Packs `activities` on an endless line.
    pub fn new(activities: &'a [Activity<T>]) -> Self {
        Self { activities, from: None, until: None, control: Control::new() }
    }

    /// No interval starts before `time`.
    pub fn from(self, time: T) -> Self {
        Self { from: Some(time), ..self }
    }

    /// No interval ends after `time`.
    pub fn until(self, time: T) -> Self {
        Self { until: Some(time), ..self }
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
        let frame = self.frame()?;
        let bound = sum([frame.extent, frame.longest, frame.longest, 1]);
        // Nothing here is "unreachable", so the two bits that lanes keep for that are free.
        let placed = with_lane!(bound / 4, L => Ok(self.place::<L>(&frame)))??;
        Ok(Packing { value: placed.len(), placed })
    }

    /// Checks the input and measures it.
    fn frame(&self) -> Result<Frame, Error> {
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
        let scale = survey.scale(WIDE_BITS - 3);
        if scale.error > 0.0 {
            return Err(Halt::Precision.into());
        }
        let origin = scale.fix(low);
        Ok(Frame {
            scale,
            origin,
            extent: scale.fix(high).abs_diff(origin),
            longest: scale.fix(longest) as u128,
        })
    }

    fn place<L: Lane>(&self, frame: &Frame) -> Result<Vec<Placement<T>>, Error> {
        let count = self.activities.len();
        let bytes = count as u128
            * (2 * size_of::<Item<L>>()).max(size_of::<Item<L>>() + size_of::<Placement<T>>())
                as u128;
        let meter = Meter::start(&self.control, count as u128, bytes)?;
        let (scale, origin) = (frame.scale, frame.origin);
        let items = self.activities.iter().enumerate().map(|(activity, numbers)| Item {
            anchor: L::wrap(scale.fix(numbers.anchor) - origin),
            length: L::wrap(scale.fix(numbers.length)),
            activity,
        });
        let items = sort::by_anchor(items, frame.extent, &meter)?;

        // Bounds further out than any interval reaches act the same as these.
        let (lowest, highest) = (-(frame.longest as i128), (frame.extent + frame.longest) as i128);
        let bound = |time: Option<T>, default: i128| {
            L::wrap(time.map_or(default, |time| {
                scale.fix(time).saturating_sub(origin).clamp(lowest, highest)
            }))
        };
        let mut line = Line::new(bound(self.from, lowest), bound(self.until, highest));
        let mut placed = Vec::with_capacity(count);
        let time = |offset: L| {
            origin.checked_add(offset.widen()).and_then(|units| scale.restore(units).ok())
        };
        for (index, group) in items.chunk_by(|a, b| a.anchor == b.anchor).enumerate() {
            if index % BATCH == 0 {
                meter.advance(0)?;
            }
            line.offer(group, &mut placed, |item, end| {
                let activity = item.activity;
                let (start, end) = time(end - item.length)
                    .zip(time(end))
                    .ok_or(Invalid::OutOfRange { activity })?;
                Ok(Placement { activity, start, end })
            })
            .map_err(Error::Invalid)?;
        }
        // Pages that were never touched cost nothing, but a copy would.
        if placed.len() < count / 4 {
            placed.shrink_to_fit();
        }
        Ok(placed)
    }
}
