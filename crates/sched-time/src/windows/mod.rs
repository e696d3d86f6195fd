//! Places activities in order on disjoint runs of slots, so that the covered values have the best
//! total. Start at [`Windows`].

// Each module uses only modules that stand in a later paragraph of this list.

// The public face.
mod builder;
#[cfg(feature = "oracle")]
mod oracle;

// From input to answer.
mod solve;

mod attempts;

mod engine;

// The engines.
mod branching;
mod confined;
mod multiplier;
mod spans;

mod tallies;

mod recurrence;

// The checked problem, and what the engines share.
mod count_key;
mod diagnose;
mod units;

mod earnings;
mod layout;

mod counts;
mod input;
mod past;

mod outline;

mod activity;
mod cover;
mod quota;

mod error;

#[doc(hidden)]
pub use crate::tuning::Stage;
pub use crate::{Bounds, Schedule, Ties};
pub use activity::Activity;
pub use builder::Windows;
pub use cover::Cover;
pub use engine::Algorithm;
pub use error::{Error, Infeasible, Invalid};
pub use quota::Quota;
