//! Coordinate systems, lengths on the ground, and shapes as GeoJSON. Rasters and outlines share them.

mod antimeridian;
mod crs;
mod epsg;
pub mod ground;
mod names;
mod prj;
mod unit;
mod write;

pub use crs::Crs;
pub use unit::{FOOT, US_FOOT, Unit};
pub use write::collection;
