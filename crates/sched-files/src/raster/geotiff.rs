//! Single-band GeoTIFF.

use super::filling::Filling;
use super::georeference::{GeoTags, place_of_tiff};
use super::place::Place;
use crate::error::{Error, Result, bail, ensure, error};
use crate::limits::Limits;
use crate::note::{Note, note};
use sched_json::Decimal;
use sched_json::support::quoted;
use std::io::Cursor;
use tiff::TiffError;
use tiff::decoder::{self, Decoder, DecodingResult};
use tiff::tags::Tag;

const GDAL_METADATA: Tag = Tag::Unknown(42112);
const WHITE_IS_ZERO: u16 = 0;

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

pub(super) fn is_tiff(bytes: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|start| bytes.starts_with(*start))
}

pub(super) fn read(
    bytes: &[u8],
    filling: &mut Filling<'_>,
    limits: &Limits,
    notes: &mut Vec<Note>,
) -> Result<Option<Place>> {
    let mut tiff = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (cols, rows) = tiff.dimensions().map_err(unreadable)?;
    limits.admit_cells(u128::from(rows) * u128::from(cols), "cells by its header")?;
    let (chunk_cols, chunk_rows) = tiff.chunk_dimensions();
    limits.admit_cells(
        u128::from(chunk_rows.min(rows)) * u128::from(chunk_cols),
        "cells in one tile",
    )?;
    let bands: u16 = tiff.find_tag_unsigned(Tag::SamplesPerPixel).map_err(unreadable)?.unwrap_or(1);
    ensure!(bands == 1, Unsupported, "the TIFF has {bands} bands; export the one with the heights");
    let bits: u16 = tiff.find_tag_unsigned(Tag::BitsPerSample).map_err(unreadable)?.unwrap_or(1);
    ensure!(
        matches!(bits, 8 | 16 | 32 | 64),
        Unsupported,
        "the TIFF has {bits} bits a cell; save it with 8, 16, 32 or 64"
    );
    // The decoder would turn such values upside down.
    let is_inverted = tiff.find_tag_unsigned(Tag::PhotometricInterpretation).map_err(unreadable)?
        == Some(WHITE_IS_ZERO);
    ensure!(
        !is_inverted,
        Unsupported,
        "the TIFF is marked \"white is zero\"; save it as \"black is zero\""
    );
    if tiff.get_tag_ascii_string(GDAL_METADATA).is_ok_and(|xml| is_scaled(&xml)) {
        notes.push(note!(
            Assumed,
            "the TIFF asks for a scale or an offset on its values, which are read as stored"
        ));
    }
    let nodata = tiff.get_tag_ascii_string(Tag::GdalNodata).ok();
    let nodata =
        nodata.as_deref().map(|text| text.trim_matches(|c: char| c == '\0' || c.is_whitespace()));
    let marker: Option<f64> = nodata
        .map(|text| {
            text.parse()
                .map_err(|_| error!(Malformed, "the NODATA value {} is not a number", quoted(text)))
        })
        .transpose()?;
    filling.file_nodata = nodata.and_then(|text| Decimal::parse(text).ok());
    let place = place_of_tiff(&geo_tags(&mut tiff), notes);
    (filling.rows, filling.cols) = (rows as usize, cols as usize);

    let mut room = decoder::Limits::default();
    room.decoding_buffer_size = room.decoding_buffer_size.max(8 * rows as usize * cols as usize);
    room.intermediate_buffer_size = room.intermediate_buffer_size.max(bytes.len());
    let mut fill = |mut cells: &mut dyn Iterator<Item = Option<Decimal>>| {
        Iterator::try_for_each(&mut cells, |cell| filling.push(cell))
    };
    fn whole<T: Into<i128>>(cells: Vec<T>) -> impl Iterator<Item = Option<Decimal>> {
        cells.into_iter().map(|cell| Some(cell.into().into()))
    }
    // A float is read as the shortest decimal that gives it, so a stored 0.3 is 0.3.
    let single = |cell: f32| {
        Decimal::from_f32(cell).filter(|_| marker.map(|marker| marker as f32) != Some(cell))
    };
    match tiff.with_limits(room).read_image().map_err(unreadable)? {
        DecodingResult::U8(cells) => fill(&mut whole(cells)),
        DecodingResult::U16(cells) => fill(&mut whole(cells)),
        DecodingResult::U32(cells) => fill(&mut whole(cells)),
        DecodingResult::U64(cells) => fill(&mut whole(cells)),
        DecodingResult::I8(cells) => fill(&mut whole(cells)),
        DecodingResult::I16(cells) => fill(&mut whole(cells)),
        DecodingResult::I32(cells) => fill(&mut whole(cells)),
        DecodingResult::I64(cells) => fill(&mut whole(cells)),
        DecodingResult::F16(cells) => {
            fill(&mut cells.into_iter().map(|cell| single(cell.to_f32())))
        }
        DecodingResult::F32(cells) => fill(&mut cells.into_iter().map(single)),
        DecodingResult::F64(cells) => fill(
            &mut cells
                .into_iter()
                .map(|cell| Decimal::from_f64(cell).filter(|_| marker != Some(cell))),
        ),
    }?;
    if filling.cells.len() != rows as usize * cols as usize {
        bail!(Malformed, "the TIFF does not hold the {rows} x {cols} cells that it promises");
    }
    Ok(place)
}

fn unreadable(error: TiffError) -> Error {
    error!(
        Malformed,
        "the TIFF cannot be read: {error}. It must be greyscale, and plain, LZW, deflate \
         or PackBits"
    )
}

/// Whether GDAL's metadata has a scale other than 1 or an offset other than 0.
fn is_scaled(xml: &str) -> bool {
    let differs = |role: &str, neutral: f64| {
        let value = xml
            .split_once(role)
            .and_then(|(_, rest)| rest.split(['>', '<']).nth(1)?.trim().parse::<f64>().ok());
        value.is_some_and(|value| value != neutral)
    };
    differs("role=\"scale\"", 1.0) || differs("role=\"offset\"", 0.0)
}

fn geo_tags(tiff: &mut Tiff<'_>) -> GeoTags {
    GeoTags {
        keys: tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        doubles: tiff.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        ascii: tiff.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
        transformation: tiff.get_tag_f64_vec(Tag::ModelTransformationTag).unwrap_or_default(),
        pixel_scale: tiff.get_tag_f64_vec(Tag::ModelPixelScaleTag).unwrap_or_default(),
        tiepoints: tiff.get_tag_f64_vec(Tag::ModelTiepointTag).unwrap_or_default(),
    }
}
