//! The bounds of one window.

use crate::Bounds;
use alloc::vec::Vec;

/// What one window must be like.
///
/// ```
/// use sched_time::windows::Activity;
///
/// let day = [
///     Activity::new(2..=4).deadline(24),
///     Activity::profile([2.0, 0.3, 1.1]).release(30),
///     Activity::new(0..), // may be left out, as an empty window
/// ];
/// assert_eq!((day[0].latest_end(), day[1].earliest_start()), (Some(24), 30));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Activity<T> {
    pub(super) length: Bounds,
    pub(super) profile: Option<Vec<T>>,
    pub(super) release: usize,
    pub(super) deadline: usize,
}

impl<T> Activity<T> {
    /// A window whose number of slots is within `length`. If that starts at 0, it may be empty.
    pub fn new(length: impl Into<Bounds>) -> Self {
        Self { length: length.into(), profile: None, release: 0, deadline: usize::MAX }
    }

    /// A window of one slot for each weight, which earns the sum of weight x value.
    pub fn profile(weights: impl Into<Vec<T>>) -> Self {
        let weights = weights.into();
        let plain = Self::new(weights.len());
        Self { profile: Some(weights), ..plain }
    }

    /// The window starts at `slot` or later.
    pub fn release(self, slot: usize) -> Self {
        Self { release: slot, ..self }
    }

    /// The window ends at `slot` or earlier, so it does not cover that slot.
    pub fn deadline(self, slot: usize) -> Self {
        Self { deadline: slot, ..self }
    }

    /// As [`deadline`](Self::deadline), or with `None`, the window may end anywhere.
    pub fn maybe_deadline(self, slot: Option<usize>) -> Self {
        self.deadline(slot.unwrap_or(usize::MAX))
    }

    /// The bounds on its number of slots. For a profile, both are the number of weights.
    pub fn length(&self) -> Bounds {
        self.length
    }

    /// The weights of its [`profile`](Self::profile), if it has one.
    pub fn weights(&self) -> Option<&[T]> {
        self.profile.as_deref()
    }

    /// Its [`release`](Self::release), which is 0 unless set.
    pub fn earliest_start(&self) -> usize {
        self.release
    }

    /// Its [`deadline`](Self::deadline), if it has one.
    pub fn latest_end(&self) -> Option<usize> {
        Some(self.deadline).filter(|slot| *slot < usize::MAX)
    }
}

/// An activity has the fields that it has in a problem file.
#[cfg(feature = "serde")]
mod stored {
    use super::{Activity, Bounds, Vec};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "Activity", deny_unknown_fields)]
    struct Fields<Weights> {
        min: Option<usize>,
        max: Option<usize>,
        profile: Option<Weights>,
        release: Option<usize>,
        deadline: Option<usize>,
    }

    impl<T: Serialize> Serialize for Activity<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let length = if self.profile.is_some() { Bounds::default() } else { self.length };
            let fields = Fields {
                min: length.min(),
                max: length.max(),
                profile: self.weights(),
                release: Some(self.release),
                deadline: self.latest_end(),
            };
            fields.serialize(serializer)
        }
    }

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Activity<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Fields::<Vec<T>> { min, max, profile, release, deadline } =
                Fields::deserialize(deserializer)?;
            let activity = match (profile, min.or(max)) {
                (None, _) => Self::new(Bounds::new(min, max)),
                (Some(weights), None) => Self::profile(weights),
                (Some(_), Some(_)) => {
                    return Err(Error::custom(
                        "a profile sets the length, so it takes no min or max",
                    ));
                }
            };
            Ok(activity.release(release.unwrap_or(0)).maybe_deadline(deadline))
        }
    }
}
