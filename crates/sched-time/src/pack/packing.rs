//! The answer of `pack`.

use alloc::vec::Vec;

/// Where one activity goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "T: serde::Deserialize<'de>")))]
pub struct Placement<T> {
    /// Its index in the input.
    pub activity: usize,
    /// The start of its closed interval.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sched_core::support::stored::number"))]
    pub start: T,
    /// The end of its closed interval.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sched_core::support::stored::number"))]
    pub end: T,
}

/// The activities that fit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Packing<T> {
    /// How many there are.
    pub value: usize,
    /// Their intervals, in order of time, each as early as it can be.
    pub placed: Vec<Placement<T>>,
}
