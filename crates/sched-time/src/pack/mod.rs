//! Places as many activities as fit on a line, each over its anchor. Start at [`Pack`].

mod activity;
mod builder;
mod error;
mod greedy;
#[cfg(feature = "oracle")]
mod oracle;
mod packing;
mod sort;

pub use activity::Activity;
pub use builder::Pack;
pub use error::{Error, Infeasible, Invalid};
pub use packing::{Packing, Placement};
