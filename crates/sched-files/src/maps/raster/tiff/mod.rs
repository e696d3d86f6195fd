//! TIFF, BigTIFF and GeoTIFF, as GDAL reads them.
//!
//! The `tiff` crate is not used: it refuses palettes and LZW without an end code, inverts "white is
//! zero", takes sparse tiles for data, and needs C for ZSTD.

mod cells;
mod codec;
mod directory;
mod image;
mod mask;
mod read;

pub(super) use directory::is_tiff;
pub(super) use mask::MaskFile;
pub(super) use read::read;
