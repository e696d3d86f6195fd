//! Finds the best rectangle of a terrain with few different heights. Start at [`Matrix`].

// Imports run one way: builder, then engine, kind and utilities, then the kernels (bitmaps and
// histogram over likeness, and search over band, bound, sets, terrain, spread, dictionary and queue).
// All may read problem, score, shape and tuning.
mod band;
mod bitmaps;
mod bound;
mod builder;
mod dictionary;
mod engine;
mod error;
mod histogram;
mod kind;
mod likeness;
#[cfg(feature = "oracle")]
mod oracle;
mod problem;
mod queue;
mod score;
mod search;
mod sets;
mod shape;
mod sieve;
mod site;
mod spread;
mod terrain;
mod tuning;
mod utilities;

pub use builder::Matrix;
pub use error::{Error, Infeasible, Invalid};
pub use problem::Algorithm;
pub use site::Site;
