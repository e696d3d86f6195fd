//! The solvers in space through their public API. `cargo xtask verify` goes much further on answers.

mod matrix;
mod polygon;
mod properties;
#[cfg(feature = "serde")]
mod stored;
mod work;
