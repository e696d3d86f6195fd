//! Grids of numbers: ESRI ASCII, GeoTIFF and CSV.

mod ascii;
mod companions;
mod delimited;
mod filling;
mod georeference;
mod geotiff;
mod place;
mod read;

pub use place::Place;
pub use read::Raster;
