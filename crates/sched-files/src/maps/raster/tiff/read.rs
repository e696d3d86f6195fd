//! One band of a TIFF, without the cells that the file marks as missing in any of GDAL's ways.

use super::directory::{Directory, File, unreadable};
use super::image::{Image, LENGTH, WIDTH};
use crate::foreign::TO_GEOTIFF;
use crate::options::Options;
use crate::raster::band::{Band, Sample, choose};
use crate::raster::georeference::{GeoTags, place_of_tiff};
use sched_json::support::quoted;
use sched_json::{Decimal, NumberGrid};
use sched_plan::Note;
use sched_plan::sites::Place;
use sched_plan::support::{Result, bail, error, note};

const NEW_SUBFILE_TYPE: u16 = 254;
const EXTRA_SAMPLES: u16 = 338;
const SAMPLE_FORMAT: u16 = 339;
const MODEL_PIXEL_SCALE: u16 = 33550;
const MODEL_TIEPOINT: u16 = 33922;
const MODEL_TRANSFORMATION: u16 = 34264;
const GEO_KEY_DIRECTORY: u16 = 34735;
const GEO_DOUBLE_PARAMS: u16 = 34736;
const GEO_ASCII_PARAMS: u16 = 34737;
const GDAL_METADATA: u16 = 42112;
const GDAL_NODATA: u16 = 42113;
const IS_OVERVIEW: u64 = 1;
const IS_MASK: u64 = 4;
const UNSIGNED: u64 = 1;
const SIGNED: u64 = 2;
const FLOAT: u64 = 3;
const UNTYPED: u64 = 4;

pub fn read(
    bytes: &[u8],
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<(NumberGrid, Option<Place>)> {
    let directories = File::new(bytes).directories()?;
    let (tags, others) = directories.split_first().ok_or_else(|| unreadable("it has no image"))?;
    let image = Image::new(tags, &options.limits)?;
    // Extra samples are the last bands. Kinds 1 and 2 are alpha.
    let extras: Vec<u64> = tags.integers(EXTRA_SAMPLES)?.take(image.bands).collect();
    let alpha = extras.iter().position(|kind| matches!(kind, 1 | 2));
    let alpha = alpha.map(|extra| image.bands - extras.len() + extra);
    let chosen = choose(image.bands, alpha, options)?;
    let mut band = Band::new(image.rows, image.cols, options);
    band.file_nodata = nodata(tags)?;
    if let Some(alpha) = alpha.filter(|alpha| *alpha != chosen) {
        hide_zeros(&image, alpha, &mut band)?;
    }
    let size = |tags: &Directory<'_>| [WIDTH, LENGTH].map(|tag| tags.integer(tag).ok().flatten());
    let (mut pages, mut has_mask) = (1, false);
    for other in others {
        match other.integer(NEW_SUBFILE_TYPE)?.unwrap_or(0) & (IS_OVERVIEW | IS_MASK) {
            0 => pages += 1,
            IS_MASK if pages == 1 && size(other) == size(tags) && !has_mask => {
                let mask = Image::new(other, &options.limits)?;
                hide_zeros(&mask, chosen.min(mask.bands - 1), &mut band)?;
                has_mask = true;
            }
            _ => {}
        }
    }
    if pages > 1 {
        notes.push(note!(LeftOut, "the TIFF has several pages, and only the first was read"));
    }
    notes.extend(scale_note(&tags.text(GDAL_METADATA)?, chosen));
    let geo_tags = GeoTags {
        keys: tags.integers(GEO_KEY_DIRECTORY)?.map(|key| key as u16).collect(),
        doubles: tags.doubles(GEO_DOUBLE_PARAMS)?,
        ascii: tags.text(GEO_ASCII_PARAMS)?,
        transformation: tags.doubles(MODEL_TRANSFORMATION)?,
        pixel_scale: tags.doubles(MODEL_PIXEL_SCALE)?,
        tiepoints: tags.doubles(MODEL_TIEPOINT)?,
    };
    let format = tags.integer(SAMPLE_FORMAT)?.unwrap_or(UNSIGNED);
    let grid = match (format, image.bits) {
        (UNSIGNED | UNTYPED, ..=8) => cells(&image, chosen, band, u8::from_le_bytes),
        (UNSIGNED | UNTYPED, ..=16) => cells(&image, chosen, band, u16::from_le_bytes),
        (UNSIGNED | UNTYPED, ..=32) => cells(&image, chosen, band, u32::from_le_bytes),
        (UNSIGNED | UNTYPED, 64) => cells(&image, chosen, band, u64::from_le_bytes),
        (SIGNED, 8) => cells(&image, chosen, band, |bytes| i16::from(i8::from_le_bytes(bytes))),
        (SIGNED, 16) => cells(&image, chosen, band, i16::from_le_bytes),
        (SIGNED, 32) => cells(&image, chosen, band, i32::from_le_bytes),
        (SIGNED, 64) => cells(&image, chosen, band, i64::from_le_bytes),
        (FLOAT, 16) => {
            band.file_nodata = band.file_nodata.and_then(nearest_half);
            cells(&image, chosen, band, single_of_half)
        }
        (FLOAT, 32) => cells(&image, chosen, band, f32::from_le_bytes),
        (FLOAT, 64) => cells(&image, chosen, band, f64::from_le_bytes),
        (_, bits) => bail!(
            Unsupported,
            "the TIFF's cells are complex or unusual numbers (format {format}, {bits} bits); \
             {TO_GEOTIFF} -ot Float32"
        ),
    }?;
    Ok((grid, place_of_tiff(&geo_tags, notes)))
}

fn cells<T: Sample, const SIZE: usize>(
    image: &Image<'_>,
    chosen: usize,
    mut band: Band<'_>,
    decode: impl Fn([u8; SIZE]) -> T,
) -> Result<NumberGrid> {
    debug_assert_eq!(SIZE, image.sample_size());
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

/// Marks as missing the cells where a band of `mask` is 0.
fn hide_zeros(mask: &Image<'_>, mask_band: usize, band: &mut Band<'_>) -> Result<()> {
    mask.each_run(mask_band, |run, samples| {
        let missing = &mut band.missing()[run];
        let Some(samples) = samples else { return missing.fill(true) };
        for (missing, sample) in missing.iter_mut().zip(samples.chunks_exact(mask.sample_size())) {
            *missing |= sample.iter().all(|byte| *byte == 0);
        }
    })
}

/// NaN and infinity are missing anyway, so they make no marker.
fn nodata(tags: &Directory<'_>) -> Result<Option<Decimal>> {
    let text = tags.text(GDAL_NODATA)?.trim().replace(',', ".");
    // Old Windows programs write NaN and infinity as 1.#QNAN and 1.#INF.
    if text.is_empty() || text.contains(".#") {
        return Ok(None);
    }
    let float = text
        .parse()
        .map_err(|_| error!(Malformed, "the NODATA value {} is not a number", quoted(&text)))?;
    Ok(Decimal::parse(&text).ok().or_else(|| Decimal::from_f64(float)))
}

fn single_of_half(bytes: [u8; 2]) -> f32 {
    let bits = u32::from(u16::from_le_bytes(bytes));
    if bits & 0x7c00 == 0x7c00 {
        return f32::NAN;
    }
    // The biases of the two exponents differ by 112.
    f32::from_bits((bits & 0x8000) << 16 | (bits & 0x7fff) << 13)
        * f32::from_bits((127 + 112) << 23)
}

/// A marker as 16-bit floats store it: -9999 is -10000 there.
fn nearest_half(marker: Decimal) -> Option<Decimal> {
    let bits = (marker.to_f64() as f32).to_bits();
    Decimal::from_f32(f32::from_bits((bits + 0xfff + (bits >> 13 & 1)) & !0x1fff))
}

/// For a band to which GDAL's metadata gives a scale other than 1 or an offset other than 0.
fn scale_note(xml: &str, band: usize) -> Option<Note> {
    let value = |role: &str| {
        xml.split("<Item").find_map(|item| {
            let (attributes, rest) = item.split_once('>')?;
            let is_for_band = attributes.contains(&format!("sample=\"{band}\""))
                || !attributes.contains("sample=");
            let value = rest.split('<').next()?.trim().parse::<f64>().ok();
            value.filter(|_| is_for_band && attributes.contains(&format!("role=\"{role}\"")))
        })
    };
    let (scale, offset) = (value("scale").unwrap_or(1.0), value("offset").unwrap_or(0.0));
    (scale != 1.0 || offset != 0.0).then(|| {
        note!(
            Assumed,
            "the TIFF asks for a scale of {scale} and an offset of {offset}, which were not \
             applied: heights and the rules on them are in the stored units"
        )
    })
}
