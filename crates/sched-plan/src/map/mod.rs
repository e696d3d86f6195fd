//! Positions on a map: what their unit is, how long it is on the ground, and shapes as GeoJSON.

#![allow(
    missing_docs,
    reason = "apart from `Place` and `HeightUnit`, public only through `support`"
)]

pub mod ground;

pub(crate) mod place;

mod antimeridian;
mod crs;
mod unit;
mod write;

pub use crs::Crs;
pub use unit::{FOOT, HeightUnit, US_FOOT, Unit};
pub use write::collection;
