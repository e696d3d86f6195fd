//! The solvers in time through their public API. `cargo xtask verify` goes much further on answers.

mod anchored;
mod floats;
mod lexmin;
mod magnitudes;
mod model;
mod pack;
mod properties;
#[cfg(feature = "parallel")]
mod threads;
mod windows;
mod work;
