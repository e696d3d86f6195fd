//! Bands whose zeros mark the cells of an image as missing.

use super::directory::{File, is_tiff, unreadable};
use super::image::Image;
use crate::maps::raster::metadata::Metadata;
use crate::options::Options;
use sched_plan::support::messages::{About, Result, ensure};

pub const GDAL_METADATA: u16 = 42112;
/// The flag of a mask whose first band is for all bands of the image.
const PER_DATASET: u32 = 2;

/// A mask in a TIFF of its own, which GDAL names after the image with `.msk` added.
pub struct MaskFile<'a> {
    name: &'a str,
    image: Image<'a>,
    band: usize,
}

impl<'a> MaskFile<'a> {
    /// `None` if it does not say that it masks the band to be read. GDAL ignores such a file too.
    pub fn open(name: &'a str, bytes: &'a [u8], options: &Options) -> Result<Option<Self>> {
        ensure!(is_tiff(bytes), Malformed, "the mask is no TIFF");
        let directories = File::new(bytes).directories()?;
        let tags = directories.first().ok_or_else(|| unreadable("it has no image"))?;
        let Some(flags) = Metadata::parse(&tags.text(GDAL_METADATA)?, options)?.mask_flags else {
            return Ok(None);
        };
        let image = Image::new(tags, &options.limits)?;
        let band = if flags & PER_DATASET != 0 { 1 } else { options.band.unwrap_or(1) };
        ensure!((1..=image.bands).contains(&band), Malformed, "the mask has no band {band}");
        Ok(Some(Self { name, image, band: band - 1 }))
    }

    /// Sets the flags of the cells that it masks, in a grid of so many `rows`.
    pub fn hide(&self, rows: usize, missing: &mut [bool]) -> Result<()> {
        let Self { name, image, band } = self;
        ensure!(
            image.rows == rows && image.rows * image.cols == missing.len(),
            Malformed,
            "the mask {name} has {} x {} cells, and the raster has another size",
            image.rows,
            image.cols
        );
        hide_zeros(image, *band, missing).about(name)
    }
}

/// Sets the flags of the cells where a `band` of `mask` is 0.
pub fn hide_zeros(mask: &Image<'_>, band: usize, missing: &mut [bool]) -> Result<()> {
    mask.each_run(band, |run, samples| {
        let missing = &mut missing[run];
        let Some(samples) = samples else { return missing.fill(true) };
        for (missing, sample) in missing.iter_mut().zip(samples.chunks_exact(mask.sample_size())) {
            *missing |= sample.iter().all(|byte| *byte == 0);
        }
    })
}
