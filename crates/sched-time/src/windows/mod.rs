//! Places activities in order on disjoint runs of slots, so that the covered values have the best
//! total. Start at [`Windows`].

// Each module uses only modules that stand in a later paragraph of this list.

// The builder that users see.
#[cfg(feature = "oracle")]
mod oracle;

mod builder;

// From input to answer.
mod solve;

// The scales to try in turn for floats.
mod attempts;

// Which problem takes which method, and why.
mod choose;

mod methods;

// The vector steps and queues that the methods share.
mod kernels;

// Numbers as integers.
mod scale;

// The checked problem.
mod problem;

// The other types that users see.
mod activity;
mod algorithm;
mod cover;
mod quota;

mod error;

#[doc(hidden)]
pub use crate::tuning::Stage;
pub use crate::{Bounds, Schedule, Ties};
pub use activity::Activity;
pub use algorithm::Algorithm;
pub use builder::Windows;
pub use cover::Cover;
pub use error::{Error, Infeasible, Invalid};
pub use quota::Quota;
