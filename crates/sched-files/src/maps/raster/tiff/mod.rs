//! The tags and samples of TIFF and BigTIFF, as GDAL reads them.
//!
//! The `tiff` crate is not used: it refuses palettes and LZW without an end code, inverts "white is
//! zero", takes sparse tiles for data, and needs C for ZSTD.

mod codec;
mod directory;
mod image;
mod mask;

pub(super) use directory::{Directory, File, is_tiff, unreadable};
pub(super) use image::{Image, LENGTH, WIDTH, packed_sample};
pub(super) use mask::{GDAL_METADATA, MaskFile, hide_zeros};
