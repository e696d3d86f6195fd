//! The solvers in space through their public API. `cargo xtask verify` goes much further on answers.

mod flat;
mod links;
mod matrix;
#[cfg(feature = "oracle")]
mod oracle;
mod polygon;
mod properties;
#[cfg(feature = "serde")]
mod stored;
mod work;
