//! A TIFF as a raster: the numbers of one band, which of them are missing, and where they lie.

mod cells;
mod read;

pub(super) use read::read;
