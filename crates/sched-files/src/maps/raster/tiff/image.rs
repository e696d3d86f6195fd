//! One image of a TIFF: how its samples lie in chunks, which are strips or tiles.

use super::codec::{Codec, add_up, gather_floats};
use super::directory::{Directory, unreadable};
use crate::capacity::admit_image_bytes;
use crate::foreign::TO_GEOTIFF;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, ensure};
use std::ops::Range;

pub const WIDTH: u16 = 256;
pub const LENGTH: u16 = 257;
const BITS_PER_SAMPLE: u16 = 258;
const COMPRESSION: u16 = 259;
const PHOTOMETRIC: u16 = 262;
const FILL_ORDER: u16 = 266;
const STRIP_OFFSETS: u16 = 273;
const SAMPLES_PER_PIXEL: u16 = 277;
const ROWS_PER_STRIP: u16 = 278;
const STRIP_BYTE_COUNTS: u16 = 279;
const PLANAR_CONFIGURATION: u16 = 284;
const PREDICTOR: u16 = 317;
const TILE_WIDTH: u16 = 322;
const TILE_LENGTH: u16 = 323;
const TILE_OFFSETS: u16 = 324;
const TILE_BYTE_COUNTS: u16 = 325;
const YCBCR: u64 = 6;
const NO_PREDICTOR: u64 = 1;
const DIFFERENCES: u64 = 2;
const FLOAT_DIFFERENCES: u64 = 3;
/// Unpacking also yields other bands and the overhang of tiles. So many such samples are allowed
/// for each cell of the limit.
const SAMPLES_PER_CELL: u128 = 16;

pub struct Image<'a> {
    pub rows: usize,
    pub cols: usize,
    pub bands: usize,
    pub bits: usize,
    chunk_rows: usize,
    chunk_cols: usize,
    /// How many bands a chunk holds: all or one.
    stride: usize,
    /// By band if they are apart, then by row and column. A sparse chunk is empty.
    chunks: Vec<&'a [u8]>,
    codec: Codec,
    predictor: u64,
    is_big_endian: bool,
    has_reversed_bits: bool,
}

impl<'a> Image<'a> {
    /// Refuses an image that is too large, or larger than its chunks can hold, before any is read.
    pub fn new(tags: &Directory<'a>, limits: &Limits) -> Result<Self> {
        let size = |tag: u16, default: Option<usize>| {
            let size =
                tags.integer(tag)?.map(|size| size.min(u32::MAX.into()) as usize).or(default);
            size.filter(|size| *size > 0)
                .ok_or_else(|| unreadable(format_args!("tag {tag} is absent or 0")))
        };
        let rows = size(LENGTH, None)?;
        let cols = size(WIDTH, None)?;
        limits.admit_image(rows as u128 * cols as u128, "cells by its header")?;
        let codec = Codec::of_tag(tags.integer(COMPRESSION)?.unwrap_or(1))?;
        let bands = size(SAMPLES_PER_PIXEL, Some(1))?;
        let bits = size(BITS_PER_SAMPLE, Some(1))?;
        let predictor = match codec {
            Codec::Plain | Codec::PackBits => NO_PREDICTOR,
            _ => tags.integer(PREDICTOR)?.unwrap_or(NO_PREDICTOR),
        };
        // GDAL cannot read what these two refuse, so it is no help in converting it.
        ensure!(
            matches!(bits, 1..=32 | 64 | 128),
            Unsupported,
            "the TIFF has {bits} bits a cell";
            "have the program that wrote it save 32 or 64"
        );
        let fits_predictor = match predictor {
            NO_PREDICTOR => true,
            DIFFERENCES => matches!(bits, 8 | 16 | 32 | 64),
            FLOAT_DIFFERENCES => matches!(bits, 16 | 24 | 32 | 64),
            _ => false,
        };
        ensure!(
            fits_predictor,
            Unsupported,
            "the TIFF has predictor {predictor}, which is not defined for {bits} bits a cell";
            "have the program that wrote it save it with none"
        );
        ensure!(
            bits <= 64,
            Unsupported,
            "the TIFF's cells are complex";
            "{TO_GEOTIFF} -ot Float64"
        );
        ensure!(
            tags.integers(BITS_PER_SAMPLE)?.all(|other| other == bits as u64),
            Unsupported,
            "the TIFF's bands differ in their bits a cell";
            "{TO_GEOTIFF}"
        );
        ensure!(
            tags.integer(PHOTOMETRIC)? != Some(YCBCR),
            Unsupported,
            "the TIFF's colours are YCbCr";
            "{TO_GEOTIFF}"
        );
        let chunk_cols = size(TILE_WIDTH, Some(cols))?;
        let chunk_rows =
            size(TILE_LENGTH, size(ROWS_PER_STRIP, None).ok().or(Some(rows)))?.min(rows);
        let stride = if tags.integer(PLANAR_CONFIGURATION)? == Some(2) { 1 } else { bands };
        // Up to four bands, as in RGBA, count as one cell.
        let in_chunk = chunk_rows as u128 * chunk_cols as u128 * stride.div_ceil(4) as u128;
        limits.admit_image(in_chunk, "cells in one tile")?;
        let samples = rows as u128 * cols.next_multiple_of(chunk_cols) as u128 * stride as u128;
        limits
            .admit_image(samples / SAMPLES_PER_CELL, "or more cells' worth of bands and tiles")?;
        let mut image = Self {
            rows,
            cols,
            bands,
            bits,
            chunk_rows,
            chunk_cols,
            stride,
            chunks: Vec::new(),
            codec,
            predictor,
            is_big_endian: tags.file.is_big_endian,
            has_reversed_bits: tags.integer(FILL_ORDER)? == Some(2),
        };
        image.chunks = image.find_chunks(tags)?;
        // One band's cells are held together with one unpacked chunk.
        let cell_bytes = (rows * cols) as u128 * image.sample_size().next_power_of_two() as u128;
        admit_image_bytes(cell_bytes + chunk_rows as u128 * image.row_bytes() as u128, limits)?;
        Ok(image)
    }

    /// Refuses to go through every band, if each of those passes unpacks too many.
    pub fn admit_all_bands(&self, limits: &Limits) -> Result<()> {
        let samples = (self.rows * self.cols) as u128 * self.stride as u128 * self.bands as u128;
        limits.admit_image(samples / SAMPLES_PER_CELL, "or more cells' worth of bands")
    }

    fn find_chunks(&self, tags: &Directory<'a>) -> Result<Vec<&'a [u8]>> {
        let either = |tiles: u16, strips: u16| {
            tags.integers(if tags.integer(tiles)?.is_some() { tiles } else { strips })
        };
        let offsets = either(TILE_OFFSETS, STRIP_OFFSETS)?;
        let lens = either(TILE_BYTE_COUNTS, STRIP_BYTE_COUNTS)?;
        let too_few = || {
            let Self { rows, cols, .. } = self;
            unreadable(format_args!("it does not hold the {rows} x {cols} cells that it promises"))
        };
        let count = self.chunks_per_band().saturating_mul(self.bands / self.stride);
        if offsets.len().min(lens.len()) < count {
            return Err(too_few());
        }
        let chunk = |(index, (offset, len)): (usize, (u64, u64))| {
            if offset == 0 || len == 0 {
                return Ok(&[][..]);
            }
            let needed = self.rows_of(index).len() as u64 * self.row_bytes() as u64;
            if len.saturating_mul(self.codec.greatest_ratio()) < needed {
                return Err(too_few());
            }
            tags.file.part(offset, if self.codec == Codec::Plain { needed } else { len })
        };
        offsets.zip(lens).take(count).enumerate().map(chunk).collect()
    }

    fn chunks_across(&self) -> usize {
        self.cols.div_ceil(self.chunk_cols)
    }

    fn chunks_per_band(&self) -> usize {
        self.chunks_across() * self.rows.div_ceil(self.chunk_rows)
    }

    fn rows_of(&self, chunk: usize) -> Range<usize> {
        let top = chunk % self.chunks_per_band() / self.chunks_across() * self.chunk_rows;
        top..self.rows.min(top + self.chunk_rows)
    }

    fn row_bytes(&self) -> usize {
        (self.chunk_cols * self.stride * self.bits).div_ceil(8)
    }

    /// The bytes of a sample as [`Self::each_run`] gives it.
    pub fn sample_size(&self) -> usize {
        if self.bits == 24 { 3 } else { self.bits.div_ceil(8).next_power_of_two() }
    }

    /// Visits each row of each chunk of `band`, with the indices of its cells in the image and their
    /// little-endian samples. A sparse chunk has no samples.
    pub fn each_run(
        &self,
        band: usize,
        mut visit: impl FnMut(Range<usize>, Option<&[u8]>),
    ) -> Result<()> {
        let size = self.sample_size();
        let row_bytes = self.row_bytes();
        let plane = band / self.stride;
        let offset = band % self.stride;
        let chunks = &self.chunks[plane * self.chunks_per_band()..][..self.chunks_per_band()];
        let mut unpacked = Vec::new();
        let mut scratch = Vec::new();
        for (index, packed) in chunks.iter().enumerate() {
            let left = index % self.chunks_across() * self.chunk_cols;
            let len = self.chunk_cols.min(self.cols - left);
            let runs = self.rows_of(index).map(|row| row * self.cols + left).map(|at| at..at + len);
            if packed.is_empty() {
                runs.for_each(|run| visit(run, None));
                continue;
            }
            if unpacked.len() != runs.len() * row_bytes {
                // Fresh zeros take no memory until they are written, so a false claim costs none.
                unpacked = vec![0; runs.len() * row_bytes];
            }
            if self.has_reversed_bits {
                let packed: Vec<u8> = packed.iter().map(|byte| byte.reverse_bits()).collect();
                self.codec.unpack(&packed, &mut unpacked)?;
            } else {
                self.codec.unpack(packed, &mut unpacked)?;
            }
            for (run, row) in runs.zip(unpacked.chunks_exact_mut(row_bytes)) {
                self.restore(row, &mut scratch);
                if self.stride == 1 && self.bits == 8 * size {
                    visit(run, Some(&row[..len * size]));
                    continue;
                }
                scratch.clear();
                for sample in (offset..).step_by(self.stride).take(len) {
                    if self.bits == 8 * size {
                        scratch.extend(&row[sample * size..][..size]);
                    } else {
                        scratch
                            .extend(&packed_sample(row, sample, self.bits).to_le_bytes()[..size]);
                    }
                }
                visit(run, Some(&scratch));
            }
        }
        Ok(())
    }

    /// Undoes the byte order and the predictor.
    fn restore(&self, row: &mut [u8], scratch: &mut Vec<u8>) {
        let size = self.sample_size();
        if self.predictor == FLOAT_DIFFERENCES {
            return gather_floats(row, size, self.stride, scratch);
        }
        if self.is_big_endian && self.bits == 8 * size {
            row.chunks_exact_mut(size).for_each(<[u8]>::reverse);
        }
        if self.predictor == DIFFERENCES {
            add_up(row, size, self.stride);
        }
    }
}

/// A sample of a row that packs `bits` of up to 32 for each, highest bit first.
pub fn packed_sample(row: &[u8], index: usize, bits: usize) -> u32 {
    let start = index * bits;
    let end = (index + 1) * bits;
    let bytes = &row[start / 8..end.div_ceil(8)];
    let window = bytes.iter().fold(0, |window: u64, byte| window << 8 | u64::from(*byte));
    (window >> (end.next_multiple_of(8) - end) & ((1 << bits) - 1)) as u32
}
