//! The solvers in time through their public API. `cargo xtask verify` goes much further on answers.

mod anchored;
mod coarse;
mod confined;
mod floats;
mod levels;
mod lexmin;
mod magnitudes;
mod model;
mod options;
#[cfg(feature = "oracle")]
mod oracle;
mod own_rows;
mod pack;
mod planning;
mod properties;
mod quotas;
mod rows;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "parallel")]
mod threads;
mod totals;
mod windows;
mod work;
