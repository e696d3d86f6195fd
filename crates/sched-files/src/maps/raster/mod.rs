//! Grids of numbers: ESRI ASCII, GeoTIFF, PNG, PGM and tables; and the best sites on them.

mod ascii;
mod band;
mod companions;
mod delimited;
mod filling;
mod georeference;
mod metadata;
mod picture;
mod points;
mod read;
mod siting;
mod tiff;

pub use read::Raster;
pub use sched_plan::sites::{Aspect, Place, Side, Sites};
pub use siting::Siting;
