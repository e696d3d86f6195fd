//! Turns the samples of one band into numbers, by their format and their bits.

use crate::foreign::TO_GEOTIFF;
use crate::maps::raster::band::{Band, Sample};
use crate::maps::raster::tiff::Image;
use sched_json::{Decimal, NumberGrid};
use sched_plan::support::messages::{Result, bail};

pub const UNSIGNED: u64 = 1;
const SIGNED: u64 = 2;
pub const FLOAT: u64 = 3;
const UNTYPED: u64 = 4;

pub struct CellReader<'a> {
    pub image: &'a Image<'a>,
    /// The band to read, from 0.
    pub chosen: usize,
    /// The value in each band of a missing cell, if the file gives those.
    pub markers: Vec<Decimal>,
    pub band: Band<'a>,
}

impl CellReader<'_> {
    pub fn read(mut self, format: u64) -> Result<NumberGrid> {
        let bits = self.image.bits;
        // GDAL has these highest byte first in a little-endian file, and the reverse.
        let of_24_bits = |[a, b, c]: [u8; 3]| u32::from_be_bytes([0, a, b, c]);
        let signed = |sample: u32| (sample << (32 - bits)).cast_signed() >> (32 - bits);
        match (format, bits) {
            (UNSIGNED | UNTYPED, ..=8) => self.decode(u8::from_le_bytes),
            (UNSIGNED | UNTYPED, ..=16) => self.decode(u16::from_le_bytes),
            (UNSIGNED | UNTYPED, 24) => self.decode(of_24_bits),
            (UNSIGNED | UNTYPED, ..=32) => self.decode(u32::from_le_bytes),
            (UNSIGNED | UNTYPED, 64) => self.decode(u64::from_le_bytes),
            (SIGNED, ..=8) => self.decode(|[byte]: [u8; 1]| signed(byte.into()) as i16),
            (SIGNED, 16) => self.decode(i16::from_le_bytes),
            (SIGNED, ..16) => self.decode(|bytes| signed(u16::from_le_bytes(bytes).into()) as i16),
            (SIGNED, 24) => self.decode(|bytes| signed(of_24_bits(bytes))),
            (SIGNED, ..=32) => self.decode(|bytes| signed(u32::from_le_bytes(bytes))),
            (SIGNED, 64) => self.decode(i64::from_le_bytes),
            (FLOAT, 16) => {
                self.round_markers(10);
                self.decode(|bytes| widened(u16::from_le_bytes(bytes).into(), 5, 10))
            }
            (FLOAT, 24) => {
                self.round_markers(16);
                self.decode(|[a, b, c]: [u8; 3]| widened(u32::from_le_bytes([a, b, c, 0]), 7, 16))
            }
            (FLOAT, 32) => self.decode(f32::from_le_bytes),
            (FLOAT, 64) => self.decode(f64::from_le_bytes),
            _ => bail!(
                Unsupported,
                "the TIFF's cells are complex or unusual numbers (format {format}, {bits} bits)";
                "{TO_GEOTIFF} -ot Float32"
            ),
        }
    }

    /// Makes the markers what floats with so many bits of fraction store. With 10, -9999 is -10000.
    fn round_markers(&mut self, fraction_bits: u32) {
        let dropped = 23 - fraction_bits;
        for marker in self.band.file_nodata.iter_mut().chain(&mut self.markers) {
            let bits = (marker.to_f64() as f32).to_bits();
            let half_to_even = (1 << (dropped - 1)) - 1 + (bits >> dropped & 1);
            let rounded = f32::from_bits((bits + half_to_even) >> dropped << dropped);
            *marker = Decimal::from_f32(rounded).unwrap_or(*marker);
        }
    }

    fn decode<T: Sample, const SIZE: usize>(
        self,
        decode: impl Fn([u8; SIZE]) -> T,
    ) -> Result<NumberGrid> {
        let Self { image, chosen, markers, mut band } = self;
        debug_assert_eq!(SIZE, image.sample_size());
        if !markers.is_empty() {
            let mut is_marked = vec![true; image.rows * image.cols];
            for (index, marker) in markers.into_iter().enumerate() {
                let marked = T::marked_by(marker);
                image.each_run(index, |run, samples| {
                    let samples = samples.unwrap_or_default().as_chunks().0;
                    for (is_marked, sample) in is_marked[run].iter_mut().zip(samples) {
                        *is_marked &=
                            marked.as_ref().is_some_and(|it| it.contains(&decode(*sample)));
                    }
                })?;
            }
            band.hide(is_marked);
        }
        let mut cells = vec![T::default(); image.rows * image.cols];
        image.each_run(chosen, |run, samples| match samples {
            Some(samples) => {
                let pairs = cells[run].iter_mut().zip(samples.as_chunks().0);
                pairs.for_each(|(cell, sample)| *cell = decode(*sample));
            }
            None => band.missing()[run].fill(true),
        })?;
        band.finish(cells)
    }
}

/// A float that has fewer bits of exponent and of fraction than an `f32`.
fn widened(bits: u32, exponent_bits: u32, fraction_bits: u32) -> f32 {
    let sign_bit = exponent_bits + fraction_bits;
    let magnitude = bits & ((1 << sign_bit) - 1);
    if magnitude >> fraction_bits == (1 << exponent_bits) - 1 {
        return f32::NAN;
    }
    let bias = (1 << (exponent_bits - 1)) - 1;
    let with_own_bias = f32::from_bits(bits >> sign_bit << 31 | magnitude << (23 - fraction_bits));
    with_own_bias * f32::from_bits((127 + (127 - bias)) << 23)
}
