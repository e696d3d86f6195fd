//! The anchor and the bounds of one window.

use crate::Bounds;

/// A window of bounded length that must contain its anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "Fields", into = "Fields"))]
pub struct Activity {
    pub(super) anchor: usize,
    pub(super) length: Bounds,
}

impl Activity {
    /// A window over slot `anchor` whose number of slots is within `length`.
    pub fn new(anchor: usize, length: impl Into<Bounds>) -> Self {
        Self { anchor, length: length.into() }
    }

    /// The slot that the window covers.
    pub fn anchor(&self) -> usize {
        self.anchor
    }

    /// The bounds on its number of slots.
    pub fn length(&self) -> Bounds {
        self.length
    }
}

/// An activity has the fields that it has in a problem file.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename = "Activity", deny_unknown_fields)]
struct Fields {
    anchor: usize,
    min: Option<usize>,
    max: Option<usize>,
}

#[cfg(feature = "serde")]
impl From<Fields> for Activity {
    fn from(Fields { anchor, min, max }: Fields) -> Self {
        Self::new(anchor, Bounds::new(min, max))
    }
}

#[cfg(feature = "serde")]
impl From<Activity> for Fields {
    fn from(Activity { anchor, length }: Activity) -> Self {
        Self { anchor, min: length.min(), max: length.max() }
    }
}
