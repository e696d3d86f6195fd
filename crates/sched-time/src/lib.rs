#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

pub mod anchored;
pub mod levels;
pub mod lexmin;
pub mod pack;
pub mod windows;

mod bounds;
mod cells;
mod confined;
mod items;
mod lane;
mod margins;
#[cfg(feature = "oracle")]
mod oracle;
mod padded;
mod saturating;
mod schedule;
mod series;
mod trailing;
mod tuning;

pub use bounds::Bounds;
pub use num_traits;
pub use sched_core::{
    Control, InstructionSet, LimitExceeded, Number, Progress, Resource, SolveError, Usage,
};
#[cfg(feature = "oracle")]
pub use sched_oracle;
pub use schedule::{Schedule, Ties};
