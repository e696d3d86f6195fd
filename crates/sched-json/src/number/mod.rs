//! Numbers as people write them, kept exact from the file to the answer.

mod decimal;
mod grid;
mod numbers;
mod scalar;

pub use decimal::{BadNumber, Decimal};
pub use grid::NumberGrid;
pub use numbers::Numbers;
pub(crate) use scalar::Scalar;
