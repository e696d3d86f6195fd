//! Tells the format of a raster from its content.

use super::filling::Filling;
use super::place::Place;
use super::{ascii, companions, delimited, geotiff};
use crate::error::{Result, ensure};
use crate::message::mention::STEP;
use crate::note::Note;
use crate::options::Options;
use crate::source::Source;
use crate::text::text;
use sched_json::{Decimal, NumberGrid};

/// A grid of numbers, and maybe where it lies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Raster {
    /// The cells, from the file's first row on. A cell with no data is missing.
    pub grid: NumberGrid,
    /// `None` if the file has no map position.
    pub place: Option<Place>,
}

impl Raster {
    /// Reads an ESRI ASCII grid, a GeoTIFF or a CSV grid.
    ///
    /// # Errors
    /// The file is malformed, of another kind or past a limit.
    pub fn read(source: Source, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        ensure!(options.step.is_none_or(Decimal::is_positive), Invalid, "{STEP} must be above 0");
        companions::read_with(source, &options.limits, notes, |bytes, notes| {
            let mut filling = Filling::new(options);
            let place = if geotiff::is_tiff(&bytes) {
                geotiff::read(&bytes, &mut filling, &options.limits, notes)?
            } else {
                let text = text(bytes, options, notes)?;
                if ascii::has_header(&text) {
                    ascii::read(&text, &mut filling, &options.limits)?
                } else {
                    delimited::read(&text, options, &mut filling, notes).map(|()| None)?
                }
            };
            Ok(Self { grid: filling.finish()?, place })
        })
    }
}
