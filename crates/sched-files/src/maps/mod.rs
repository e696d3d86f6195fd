//! Rasters and outlines, and what they share: coordinate systems, lengths on the ground, and GeoJSON.

pub mod outline;
pub mod raster;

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
