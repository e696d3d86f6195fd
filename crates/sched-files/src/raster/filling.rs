//! A grid being filled cell by cell, whatever its format.

use crate::error::{Result, error};
use crate::message::mention::{NODATA, STEP};
use crate::options::Options;
use sched_json::{Decimal, NumberGrid, Numbers};

pub struct Filling<'a> {
    pub cells: Numbers,
    pub rows: usize,
    pub cols: usize,
    pub file_nodata: Option<Decimal>,
    options: &'a Options,
}

impl<'a> Filling<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { cells: Numbers::default(), rows: 0, cols: 0, file_nodata: None, options }
    }

    pub fn push(&mut self, cell: Option<Decimal>) -> Result<()> {
        let is_nodata = |value: &Decimal| {
            self.file_nodata.iter().chain(&self.options.nodata).any(|nodata| marks(*nodata, *value))
        };
        let floor = |value: Decimal| {
            let Some(step) = self.options.step else { return Ok(value) };
            value.floor_to(step).ok_or_else(|| {
                error!(
                    Invalid,
                    "{value} is too large for {STEP} {step}; if it marks missing cells, give \
                 it as {NODATA}"
                )
            })
        };
        self.cells.push(cell.filter(|value| !is_nodata(value)).map(floor).transpose()?);
        Ok(())
    }

    pub fn finish(self) -> Result<NumberGrid> {
        Ok(NumberGrid::new(self.rows, self.cols, self.cells)?)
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
