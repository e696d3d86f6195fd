#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod budget;
mod control;
mod deque;
mod error;
mod grid;
mod instruction_set;
mod number;
mod order;
mod prefix;
mod range;
mod slider;
mod sliding;
mod sparse_table;
#[doc(hidden)]
pub mod support;

#[doc(hidden)]
pub use budget::Budget;
pub use control::{Control, Progress, Usage};
pub use deque::{MaxDeque, MinDeque, MonotoneDeque};
pub use error::{DataError, LimitExceeded, Resource, SolveError};
pub use grid::Grid;
pub use instruction_set::InstructionSet;
pub use num_traits;
pub use number::Number;
pub use order::{Max, Min, Order};
pub use prefix::{PrefixSums, PrefixSums2d};
pub use sliding::{sliding_max, sliding_max_into, sliding_min, sliding_min_into};
pub use sparse_table::{MaxTable, MinTable, SparseTable2d};
