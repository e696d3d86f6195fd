//! Grids of numbers: ESRI ASCII, GeoTIFF, PNG, PGM and tables.

mod ascii;
mod band;
mod companions;
mod delimited;
mod filling;
mod georeference;
mod geotiff;
mod metadata;
mod picture;
mod points;
mod read;
mod tiff;

pub use read::Raster;
pub use sched_plan::sites::{Aspect, Place, Side, Sites};
