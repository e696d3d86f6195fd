//! Single-band GeoTIFF.

use super::filling::Filling;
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
const MODEL_TYPE_KEY: u16 = 1024;
const RASTER_TYPE_KEY: u16 = 1025;
const GEOGRAPHIC_TYPE_KEY: u16 = 2048;
const PROJECTED_TYPE_KEY: u16 = 3072;
const MODEL_IS_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;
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
    let place = place(&mut tiff);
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

fn place(tiff: &mut Tiff<'_>) -> Option<Place> {
    let keys = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
    // After a heading, each entry is a key, where its value is (0 for here), a count and the value.
    let key = |wanted: u16| {
        keys.chunks_exact(4)
            .skip(1)
            .find(|entry| entry[0] == wanted && entry[1] == 0)
            .map(|entry| entry[3])
    };
    let mut doubles = |tag: Tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
    let (mut origin, per_col, per_row) = match (
        &doubles(Tag::ModelTransformationTag)[..],
        &doubles(Tag::ModelPixelScaleTag)[..],
        &doubles(Tag::ModelTiepointTag)[..],
    ) {
        (&[a, b, _, x, c, d, _, y, ..], _, _) => ([x, y], [a, c], [b, d]),
        (_, &[dx, dy, ..], &[col, row, _, x, y, ..]) => {
            ([x - col * dx, y + row * dy], [dx, 0.0], [0.0, -dy])
        }
        _ => return None,
    };
    if key(RASTER_TYPE_KEY) == Some(PIXEL_IS_POINT) {
        origin = [0, 1].map(|axis| origin[axis] - (per_col[axis] + per_row[axis]) / 2.0);
    }
    let is_degrees = key(MODEL_TYPE_KEY) == Some(MODEL_IS_GEOGRAPHIC);
    let epsg = key(if is_degrees { GEOGRAPHIC_TYPE_KEY } else { PROJECTED_TYPE_KEY })
        .filter(|code| (1..USER_DEFINED).contains(code));
    Some(Place { origin, per_col, per_row, epsg, is_degrees })
        .filter(|_| [origin, per_col, per_row].as_flattened().iter().all(|x| x.is_finite()))
}
