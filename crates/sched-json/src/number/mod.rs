//! Numbers as people write them, kept exact from the file to the answer.

mod decimal;
mod grid;
mod native;
#[cfg(test)]
mod native_tests;
mod numbers;
mod scalar;
mod scan;
mod threshold;

pub use decimal::{BadNumber, Decimal};
pub use grid::NumberGrid;
pub(crate) use native::{Native, Natives, with_natives};
pub use numbers::Numbers;
pub(crate) use scalar::Scalar;
pub use scan::{Estimates, unmark_listed};
pub use threshold::compare_each;
