//! PNG and PGM. A grey level or a palette index is the height, and a clear pixel is missing.

use super::band::{Band, choose};
use super::companions::Beside;
use super::tiff::packed_sample;
use crate::capacity::admit_image_bytes;
use crate::options::Options;
use png::{ColorType, Decoder};
use sched_json::NumberGrid;
use sched_plan::Note;
use sched_plan::support::messages::{Result, ensure, error};
use std::io::Cursor;

/// Two bits of deflate make at most 258 bytes.
const GREATEST_RATIO: usize = 1032;

pub fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG")
}

pub fn read_png(
    bytes: &[u8],
    beside: &Beside<'_>,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<NumberGrid> {
    let unreadable = |why| error!(Malformed, "the PNG cannot be read: {why}");
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (cols, rows) = decoder.read_header_info().map_err(unreadable)?.size();
    let (rows, cols) = (rows as usize, cols as usize);
    options.limits.admit_image(rows as u128 * cols as u128, "cells by its header")?;
    let mut reader = decoder.read_info().map_err(unreadable)?;
    let len = reader.output_buffer_size().filter(|len| len / GREATEST_RATIO <= bytes.len());
    let len = len.ok_or_else(|| too_few("PNG", rows, cols))?;
    admit_image_bytes(len as u128, &options.limits)?;
    let mut pixels = vec![0; len];
    let frame = reader.next_frame(&mut pixels).map_err(unreadable)?;
    ensure!(
        (frame.height as usize, frame.width as usize) == (rows, cols),
        Unsupported,
        "the PNG is an animation";
        "save one frame of it"
    );
    let bands = frame.color_type.samples();
    let bits = frame.bit_depth as usize;
    let samples = |band: usize| {
        pixels.chunks_exact(frame.line_size).flat_map(move |row| {
            (0..cols).map(move |col| match bits {
                8 => row[col * bands + band].into(),
                _ => packed_sample(row, col * bands + band, bits) as u16,
            })
        })
    };
    let alpha = (bands % 2 == 0).then_some(bands - 1);
    // Masks are often saved in colour, with three bands that are the same.
    let is_grey = || samples(0).eq(samples(1)) && samples(0).eq(samples(2));
    let chosen = if options.band.is_none() && bands >= 3 && is_grey() {
        0
    } else {
        choose(bands, alpha, options)?
    };
    let mut band = Band::new(rows, cols, beside.mask.as_ref(), options)?;
    let markers = beside.metadata.markers(bands, notes);
    if !markers.is_empty() {
        let mut is_marked = vec![true; rows * cols];
        for (index, marker) in markers.iter().enumerate() {
            let marker = marker.units_at(0);
            for (is_marked, sample) in is_marked.iter_mut().zip(samples(index)) {
                *is_marked &= marker == Some(sample.into());
            }
        }
        band.hide(is_marked);
    }
    match (alpha, reader.info().trns.as_deref()) {
        (Some(alpha), _) if alpha != chosen => band.hide(samples(alpha).map(|alpha| alpha == 0)),
        (None, Some(alphas)) if frame.color_type == ColorType::Indexed => {
            band.hide(samples(0).map(|index| alphas.get(usize::from(index)) == Some(&0)));
        }
        (None, Some(colour)) if colour.len() >= bands * bits.div_ceil(8) => {
            let is_clear = |band: usize| {
                let clear = packed_sample(colour, band, bits.max(8)) as u16;
                samples(band).map(move |sample| sample == clear)
            };
            let all = is_clear(0).zip(is_clear(bands / 2)).zip(is_clear(bands - 1));
            band.hide(all.map(|((red, green), blue)| red && green && blue));
        }
        _ => {}
    }
    match (bands, bits) {
        (1, 8) => band.finish(pixels),
        (_, 16) => band.finish(samples(chosen).collect()),
        _ => band.finish(samples(chosen).map(|sample| sample as u8).collect()),
    }
}

fn too_few(format: &str, rows: usize, cols: usize) -> crate::Error {
    error!(Malformed, "the {format} does not hold the {rows} x {cols} cells that it promises")
}

/// A table may have P2 as its first name, but then no number or comment follows.
pub fn is_pgm(bytes: &[u8]) -> bool {
    let [b'P', b'2' | b'5', blank, rest @ ..] = bytes else { return false };
    blank.is_ascii_whitespace() && matches!(rest.trim_ascii_start(), [b'#' | b'0'..=b'9', ..])
}

/// Takes blanks, comments and a number off `rest`. `None` if it ends first.
fn next_number(rest: &mut &[u8]) -> Result<Option<u32>> {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        let len = rest.iter().take_while(|byte| !b"\r\n".contains(byte)).count();
        *rest = rest[len..].trim_ascii_start();
    }
    let len = rest.iter().take_while(|byte| !byte.is_ascii_whitespace() && **byte != b'#').count();
    let word = String::from_utf8_lossy(&rest[..len]);
    *rest = &rest[len..];
    let number = (len > 0).then(|| word.parse()).transpose();
    number.map_err(|_| {
        error!(Malformed, "the PGM has {} for a whole number", sched_json::support::quoted(&word))
    })
}

pub fn read_pgm(bytes: &[u8], beside: &Beside<'_>, options: &Options) -> Result<NumberGrid> {
    let mut rest = &bytes[2..];
    let mut header = |name: &str| {
        let number = next_number(&mut rest)?.filter(|number| *number > 0);
        number.ok_or_else(|| error!(Malformed, "the PGM's header has no {name} above 0"))
    };
    let cols = header("width")? as usize;
    let rows = header("height")? as usize;
    let white = header("greatest value")?;
    ensure!(white <= u16::MAX.into(), Malformed, "the PGM's greatest value is above 65535");
    options.limits.admit_image(rows as u128 * cols as u128, "cells by its header")?;
    choose(1, None, options)?;
    let band = Band::new(rows, cols, beside.mask.as_ref(), options)?;
    if bytes[1] == b'2' {
        let mut cells = Vec::new();
        while let Some(cell) = next_number(&mut rest)? {
            ensure!(cell <= white, Malformed, "the PGM has {cell}, above its greatest value");
            cells.push(cell as u16);
        }
        return if cells.len() == rows * cols {
            band.finish(cells)
        } else {
            Err(too_few("PGM", rows, cols))
        };
    }
    let len = rows * cols * if white > 255 { 2 } else { 1 };
    // One blank ends the header, or a Windows line end if that leaves just the cells.
    let start = if rest.starts_with(b"\r\n") && rest.len() == len + 2 { 2 } else { 1 };
    let cells = rest.get(start..start + len).ok_or_else(|| too_few("PGM", rows, cols))?;
    if white > 255 {
        band.finish(cells.as_chunks().0.iter().map(|pair| u16::from_be_bytes(*pair)).collect())
    } else {
        band.finish(cells.to_vec())
    }
}
