//! As [`windows`](crate::windows), for a device that can be more than on or off. Start at [`Levels`].

mod bands;
mod builder;
mod choice;
mod error;
#[cfg(feature = "oracle")]
mod oracle;
mod programme;
mod shifts;
mod states;
mod sums;

pub use crate::Bounds;
pub use builder::Levels;
pub use choice::Choice;
pub use error::{Error, Infeasible, Invalid};
pub use sums::{SumBounds, Target};
