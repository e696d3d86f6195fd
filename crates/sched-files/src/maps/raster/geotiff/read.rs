//! One band of a TIFF, without the cells that the file marks as missing in any of GDAL's ways.

use super::cells::{CellReader, FLOAT, UNSIGNED};
use crate::maps::raster::band::{Band, choose};
use crate::maps::raster::companions::Beside;
use crate::maps::raster::georeference::{GeoTags, place_of_tiff};
use crate::maps::raster::metadata::Metadata;
use crate::maps::raster::tiff::{
    Directory, File, GDAL_METADATA, Image, LENGTH, WIDTH, hide_zeros, unreadable,
};
use crate::options::Options;
use sched_json::support::quoted;
use sched_json::{Decimal, NumberGrid};
use sched_plan::Note;
use sched_plan::sites::Place;
use sched_plan::support::messages::{Result, error, note};

const NEW_SUBFILE_TYPE: u16 = 254;
const EXTRA_SAMPLES: u16 = 338;
const SAMPLE_FORMAT: u16 = 339;
const MODEL_PIXEL_SCALE: u16 = 33550;
const MODEL_TIEPOINT: u16 = 33922;
const MODEL_TRANSFORMATION: u16 = 34264;
const GEO_KEY_DIRECTORY: u16 = 34735;
const GEO_DOUBLE_PARAMS: u16 = 34736;
const GEO_ASCII_PARAMS: u16 = 34737;
const GDAL_NODATA: u16 = 42113;
const IS_OVERVIEW: u64 = 1;
const IS_MASK: u64 = 4;

pub fn read(
    bytes: &[u8],
    beside: &mut Beside<'_>,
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
    let mut band = Band::new(image.rows, image.cols, beside.mask.as_ref(), options)?;
    band.file_nodata = nodata(tags)?;
    if let Some(alpha) = alpha.filter(|alpha| *alpha != chosen) {
        hide_zeros(&image, alpha, band.missing())?;
    }
    let size = |tags: &Directory<'_>| [WIDTH, LENGTH].map(|tag| tags.integer(tag).ok().flatten());
    let mut pages = 1;
    let mut has_mask = false;
    for other in others {
        match other.integer(NEW_SUBFILE_TYPE)?.unwrap_or(0) & (IS_OVERVIEW | IS_MASK) {
            0 => pages += 1,
            IS_MASK if pages == 1 && size(other) == size(tags) && !has_mask => {
                let mask = Image::new(other, &options.limits)?;
                hide_zeros(&mask, chosen.min(mask.bands - 1), band.missing())?;
                has_mask = true;
            }
            _ => {}
        }
    }
    if pages > 1 {
        notes.push(note!(LeftOut, "the TIFF has several pages, and only the first was read"));
    }
    match Metadata::parse(&tags.text(GDAL_METADATA)?, options) {
        Ok(own) => beside.metadata.complete_from(own),
        Err(why) => notes.push(note!(
            LeftOut,
            "the TIFF's metadata was ignored: {}",
            why.message().marked()
        )),
    }
    let markers = beside.metadata.markers(image.bands, notes);
    if !markers.is_empty() {
        image.admit_all_bands(&options.limits)?;
    }
    let geo_tags = GeoTags {
        keys: tags.integers(GEO_KEY_DIRECTORY)?.map(|key| key as u16).collect(),
        doubles: tags.doubles(GEO_DOUBLE_PARAMS)?,
        ascii: tags.text(GEO_ASCII_PARAMS)?,
        transformation: tags.doubles(MODEL_TRANSFORMATION)?,
        pixel_scale: tags.doubles(MODEL_PIXEL_SCALE)?,
        tiepoints: tags.doubles(MODEL_TIEPOINT)?,
    };
    let format = tags.integer(SAMPLE_FORMAT)?.unwrap_or(UNSIGNED);
    if image.bits == 24 && format != FLOAT {
        notes.push(note!(
            Assumed,
            "programs differ on the byte order of 24-bit integers, and these were read as GDAL \
             reads them";
            "check the heights if another program wrote the file"
        ));
    }
    let grid = CellReader { image: &image, chosen, markers, band }.read(format)?;
    Ok((grid, place_of_tiff(&geo_tags, notes)))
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
