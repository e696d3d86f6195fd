//! The solvers in time through their public API. `cargo xtask verify` goes much further on answers.

mod anchored;
mod floats;
mod lexmin;
mod model;
mod pack;
mod properties;
mod windows;
mod work;
