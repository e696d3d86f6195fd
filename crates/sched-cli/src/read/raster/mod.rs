//! Grids of numbers: ESRI ASCII, GeoTIFF and CSV.

mod ascii;
mod delimited;
mod geotiff;

use super::source;
use super::table::Format;
use crate::limits::Limits;
use crate::number::{Decimal, NumberGrid};
use anyhow::{Context, Result};
use std::path::Path;

pub struct Raster {
    pub grid: NumberGrid,
    pub place: Option<Place>,
}

/// Where a grid lies on the map.
#[derive(Clone, Copy)]
pub struct Place {
    /// The outer corner of the first cell.
    pub origin: [f64; 2],
    /// What one column and one row add to the map position.
    pub per_col: [f64; 2],
    pub per_row: [f64; 2],
    /// The EPSG code of the map's system, if the file gives one.
    pub epsg: Option<u16>,
    pub is_degrees: bool,
}

impl Place {
    /// For a grid of so many rows that has no map position: cells, counted from the lower left.
    pub fn in_cells(rows: usize) -> Self {
        Self {
            origin: [0.0, rows as f64],
            per_col: [1.0, 0.0],
            per_row: [0.0, -1.0],
            epsg: None,
            is_degrees: false,
        }
    }

    /// The map position of a corner between cells, to 15 digits, which hides the rounding of the sum.
    pub fn corner(&self, row: usize, col: usize) -> [f64; 2] {
        let at = |axis: usize| {
            self.origin[axis] + col as f64 * self.per_col[axis] + row as f64 * self.per_row[axis]
        };
        [0, 1].map(|axis| format!("{:.14e}", at(axis)).parse().unwrap_or(f64::NAN))
    }
}

/// What happens to each cell as it is read.
#[derive(Clone, Copy, Default)]
pub struct Cleaning {
    /// A value that marks a cell as blocked, besides the file's own.
    pub nodata: Option<Decimal>,
    /// Rounds each value down to a multiple of this.
    pub step: Option<Decimal>,
}

/// A grid being filled, row by row.
struct Filling {
    grid: NumberGrid,
    cleaning: Cleaning,
    file_nodata: Option<Decimal>,
}

impl Filling {
    fn push(&mut self, cell: Option<Decimal>) -> Result<()> {
        let is_nodata = |value: &Decimal| {
            [self.file_nodata, self.cleaning.nodata]
                .iter()
                .flatten()
                .any(|nodata| marks(*nodata, *value))
        };
        let floor = |value: Decimal| {
            let Some(step) = self.cleaning.step else { return Ok(value) };
            value.floor_to(step).with_context(|| {
                format!("{value} is too large for --step {step}; if it marks missing cells, give it as --nodata")
            })
        };
        self.grid.cells.push(cell.filter(|value| !is_nodata(value)).map(floor).transpose()?);
        Ok(())
    }
}

/// The largest floats are common markers, and are written with more or fewer digits.
fn marks(nodata: Decimal, value: Decimal) -> bool {
    let is_huge = |number: Decimal| {
        number.units_at(0).map_or(number.places() == 0, |whole| whole.unsigned_abs() > 1 << 100)
    };
    nodata == value
        || is_huge(nodata)
            && is_huge(value)
            && (nodata.to_f64() / value.to_f64() - 1.0).abs() < 1e-5
}

impl Raster {
    /// The format is told from the content.
    pub fn read(path: &Path, format: &Format, cleaning: Cleaning, limits: &Limits) -> Result<Self> {
        let read = || {
            let bytes = source::bytes(path, limits)?;
            let mut filling = Filling { grid: NumberGrid::default(), cleaning, file_nodata: None };
            let place = if geotiff::is_tiff(&bytes) {
                geotiff::read(&bytes, &mut filling, limits)?
            } else {
                let text = source::text(bytes, format.encoding)?;
                if ascii::has_header(&text) {
                    ascii::read(&text, &mut filling, limits)?
                } else {
                    delimited::read(&text, format, &mut filling, limits).map(|()| None)?
                }
            };
            anyhow::Ok(Self { grid: filling.grid, place })
        };
        read().with_context(|| source::name(path))
    }
}
