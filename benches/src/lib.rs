//! What the benchmarks and `cargo xtask verify` share: seeded inputs, the paper's algorithms, and
//! plain versions of the core structures.

pub mod inputs;
#[cfg(feature = "highs")]
pub mod integer_model;
pub mod levels;
pub mod memory;
pub mod paper;
pub mod plain;
pub mod space_rivals;
pub mod windows_rivals;

/// Compiles the example in the project's README, which no published crate may reach.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
