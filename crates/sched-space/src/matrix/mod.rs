//! Finds the best rectangle of a terrain with few different heights. Start at [`Matrix`].

// Imports run one way: builder, then engine and utilities, then the kernels (histogram, and search
// over band, bound, sets, terrain, spread, dictionary and queue). All may read problem, score, shape
// and tuning.
mod band;
mod bound;
mod builder;
mod dictionary;
mod engine;
mod error;
mod histogram;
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
