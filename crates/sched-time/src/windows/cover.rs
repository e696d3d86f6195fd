//! Whether the value or the number of covered slots comes first.

/// Which schedules compete for the best value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Cover {
    /// All that meet the constraints.
    #[default]
    Best,
    /// Of those, only the ones that cover the most slots.
    Most,
}
