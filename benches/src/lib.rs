//! What the benchmarks and `cargo xtask verify` share: seeded inputs, the paper's algorithms, and
//! plain versions of the core structures.

pub mod inputs;
#[cfg(feature = "highs")]
pub mod integer_model;
pub mod paper;
pub mod plain;
