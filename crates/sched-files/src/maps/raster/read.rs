//! Tells the format of a raster from its content.

use super::band::choose;
use super::companions::{Beside, Placed};
use super::filling::Filling;
use super::{ascii, companions, delimited, geotiff, picture, tiff};
use crate::options::Options;
use crate::source::Source;
use crate::tables::{Shape, Table};
use crate::text::text;
use crate::unpack::is_zip;
use sched_json::{Decimal, NumberGrid};
use sched_plan::Note;
use sched_plan::sites::{HeightUnit, Layer, Place};
use sched_plan::support::mention::STEP;
use sched_plan::support::messages::{Result, ensure};
use std::path::{Path, PathBuf};

/// A grid of numbers, and maybe where it lies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Raster {
    /// The cells, from the file's first row on. A cell with no data is missing.
    pub grid: NumberGrid,
    /// `None` if the file has no map position.
    pub place: Option<Place>,
    /// The unit of the cells as heights, if the file names it.
    pub height_unit: Option<HeightUnit>,
    /// The step that it was read with.
    step: Option<Decimal>,
}

impl Raster {
    /// Reads an ESRI ASCII grid, a GeoTIFF, a PNG, a PGM, or a grid in CSV or a workbook.
    ///
    /// # Errors
    /// The file is malformed, of another kind or past a limit.
    pub fn read(source: Source, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        ensure!(options.step.is_none_or(Decimal::is_positive), Invalid, "{STEP} must be above 0");
        let ((grid, place), height_unit) =
            companions::read_with(source, options, notes, read_cells)?;
        Ok(Self { grid, place, height_unit, step: options.step })
    }

    /// The files that may place or mask the raster at `path`, best first. Hand those that exist to
    /// [`Source::with_companion`].
    pub fn companion_paths(path: &Path) -> Vec<PathBuf> {
        companions::paths(path)
    }
}

impl From<Raster> for Layer {
    fn from(raster: Raster) -> Self {
        let mut layer = Self::from_file(raster.grid, raster.place, raster.step);
        layer.height_unit = raster.height_unit;
        layer
    }
}

/// The cells, and the place that the file itself states.
fn read_cells(
    bytes: Vec<u8>,
    beside: &mut Beside<'_>,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Placed> {
    if tiff::is_tiff(&bytes) {
        return geotiff::read(&bytes, beside, options, notes);
    } else if picture::is_png(&bytes) {
        return Ok((picture::read_png(&bytes, beside, options, notes)?, None));
    }
    // The other formats have one band.
    let mut options = options.clone();
    options.nodata.extend(beside.metadata.markers(1, notes));
    let options = &options;
    if picture::is_pgm(&bytes) {
        return Ok((picture::read_pgm(&bytes, beside, options)?, None));
    }
    let mut filling = Filling::new(options);
    let mut place = None;
    if is_zip(&bytes) {
        delimited::read(&Table::read(bytes, options, Shape::Grid, notes)?, &mut filling, notes)?;
    } else {
        let text = text(bytes, options, notes)?;
        delimited::refuse_other_text(&text)?;
        if ascii::has_header(&text) {
            place = ascii::read(&text, &mut filling, &options.limits)?;
        } else {
            let table = Table::parse(&text, options, Shape::Grid, notes)?;
            delimited::read(&table, &mut filling, notes)?;
        }
    }
    choose(1, None, options)?;
    Ok((filling.finish(beside.mask.as_ref())?, place))
}
