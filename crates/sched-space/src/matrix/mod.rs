//! Finds the best rectangle of a terrain with few different heights. Start at [`Matrix`].

// Imports run one way: builder, then engine and utilities, then the kernels (histogram, and search
// over band, sets, queue, terrain, spread and dictionary). All may read problem, score and tuning.
mod band;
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
mod site;
mod spread;
mod terrain;
mod tuning;
mod utilities;

pub use builder::Matrix;
pub use error::{Error, Infeasible, Invalid};
pub use problem::Algorithm;
pub use site::Site;
