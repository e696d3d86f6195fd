//! Numbers as people write them, kept exact from the file to the answer.

mod decimal;
mod numbers;
mod scalar;

pub use decimal::{BadNumber, Decimal};
pub use numbers::{NumberGrid, Numbers};
pub use scalar::{Scalar, TooNarrow};
