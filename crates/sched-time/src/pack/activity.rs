//! One interval to place.

/// An interval of fixed length that must contain its anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Activity<T> {
    pub(super) anchor: T,
    pub(super) length: T,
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
