//! What the benchmarks and `cargo xtask verify` share: seeded inputs and the paper's algorithms.

pub mod inputs;
pub mod paper;
