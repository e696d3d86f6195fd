//! As [`windows`](crate::windows), when each window must contain a given slot. Start at [`Anchored`].

mod activity;
mod builder;
mod error;
#[cfg(feature = "oracle")]
mod oracle;
mod ranges;
mod solve;

pub use crate::{Bounds, Schedule, Ties};
pub use activity::Activity;
pub use builder::Anchored;
pub use error::{Error, Infeasible, Invalid};
