//! Grids of numbers: ESRI ASCII, GeoTIFF, PNG, PGM and tables.

mod ascii;
mod band;
mod companions;
mod delimited;
mod filling;
mod georeference;
mod picture;
mod place;
mod points;
mod read;
mod tiff;

pub use place::Place;
pub use read::Raster;
