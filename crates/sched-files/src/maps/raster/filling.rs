//! A grid being filled cell by cell from text.

use super::tiff::MaskFile;
use crate::options::Options;
use sched_json::{Decimal, NumberGrid, Numbers};
use sched_plan::support::maps::too_large_for_step;
use sched_plan::support::messages::Result;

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
            self.file_nodata
                .is_some_and(|nodata| marks(nodata, *value) || marks_as_single(nodata, *value))
                || self.options.nodata.iter().any(|nodata| marks(*nodata, *value))
        };
        let floor = |value: Decimal| {
            let Some(step) = self.options.step else { return Ok(value) };
            value.floor_to(step).ok_or_else(|| too_large_for_step(value, step))
        };
        self.cells.push(cell.filter(|value| !is_nodata(value)).map(floor).transpose()?);
        Ok(())
    }

    pub fn finish(mut self, mask: Option<&MaskFile<'_>>) -> Result<NumberGrid> {
        if let Some(mask) = mask {
            let mut missing = vec![false; self.cells.len()];
            mask.hide(self.rows, &mut missing)?;
            self.cells.mark_missing(&missing);
        }
        Ok(NumberGrid::new(self.rows, self.cols, self.cells)?)
    }
}

/// How far a cell may be from a marker, relative to its size. The largest floats are common markers,
/// and are written with more or fewer digits.
pub fn marker_slack(nodata: Decimal) -> f64 {
    let is_huge =
        nodata.units_at(0).map_or(nodata.places() == 0, |whole| whole.unsigned_abs() > 1 << 100);
    if is_huge { 1e-5 } else { 0.0 }
}

fn marks(nodata: Decimal, value: Decimal) -> bool {
    let slack = marker_slack(nodata);
    nodata == value || slack > 0.0 && (nodata.to_f64() / value.to_f64() - 1.0).abs() < slack
}

/// A grid of `f32` is often written with the marker to one number of digits and the cells to another.
/// Two whole numbers match only if one is the other's `f32`, since they may be exact integers.
fn marks_as_single(nodata: Decimal, value: Decimal) -> bool {
    let marker = nodata.to_f64();
    let cell = value.to_f64();
    let single = marker as f32;
    single == cell as f32
        && single.is_finite()
        && (nodata.places() + value.places() > 0
            || [marker, cell].contains(&single.into())
            || Decimal::from_f32(single) == Some(value))
}
