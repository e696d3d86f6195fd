//! Grids of numbers: ESRI ASCII, GeoTIFF, PNG, PGM and tables; and the best sites on them.

mod advice;
mod ascii;
mod band;
mod bounds;
mod companions;
mod delimited;
mod filling;
mod georeference;
mod picture;
mod place;
mod points;
mod read;
mod sites;
mod siting;
mod size;
mod tiff;

pub use place::Place;
pub use read::Raster;
pub use sites::Sites;
pub use siting::Siting;
pub use size::{Aspect, Side};
