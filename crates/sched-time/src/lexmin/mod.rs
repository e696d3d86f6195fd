//! Covers runs of a sequence so that what is left is lexicographically smallest. Start at [`Lexmin`].

mod builder;
mod cover;
mod error;
mod greedy;
#[cfg(feature = "oracle")]
mod oracle;

pub use builder::Lexmin;
pub use cover::Cover;
pub use error::{Error, Infeasible, Invalid};
