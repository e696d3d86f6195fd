//! The methods that a caller can force.

/// How [`Windows`](super::Windows) is solved. With exact numbers, all give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// Lagrangian relaxation: charges each window a multiplier, and looks for the one at which the
    /// count comes out right. It needs windows that share their bounds, and no total. Windows that
    /// may be both empty and touching also need no `max_gap`, and none may be running.
    PriceSearch,
    /// Dynamic programming, a window at a time. It applies to every problem.
    Recurrence,
    /// A search that visits only the states which Lagrangian bounds allow. It needs a total, or a
    /// range of them that binds, above 0. Windows that share their bounds must not be empty, and others
    /// must keep their order and have no profile.
    BranchAndBound,
}
