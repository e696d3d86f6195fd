#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod margins;
pub mod matrix;
pub mod polygon;

pub use num_traits;
pub use sched_core::{
    Control, DataError, Grid, InstructionSet, LimitExceeded, Number, Progress, Resource,
    SolveError, Usage,
};
#[cfg(feature = "oracle")]
pub use sched_oracle;
