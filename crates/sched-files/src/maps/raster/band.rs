//! One band of an image, whose cells stay in the type that the file stores.

use super::filling::marker_slack;
use crate::options::Options;
use sched_json::support::counted;
use sched_json::{Decimal, NumberGrid, Numbers};
use sched_plan::support::mention::BAND;
use sched_plan::support::{Result, ensure, too_large_for_step};
use std::ops::RangeInclusive;

/// The band to read, from 0.
pub fn choose(bands: usize, alpha: Option<usize>, options: &Options) -> Result<usize> {
    let Some(band) = options.band else {
        ensure!(
            bands == 1 || bands == 2 && alpha == Some(1),
            Ambiguous,
            "the file has {bands} bands; say which has the heights with {BAND}"
        );
        return Ok(0);
    };
    ensure!(
        (1..=bands).contains(&band),
        Invalid,
        "{BAND} is {band}, but the file has {}, counted from 1",
        counted(bands, "band")
    );
    Ok(band - 1)
}

/// A sample of a row that packs `bits` of up to 32 for each, highest bit first.
pub fn packed_sample(row: &[u8], index: usize, bits: usize) -> u32 {
    let (start, end) = (index * bits, (index + 1) * bits);
    let bytes = &row[start / 8..end.div_ceil(8)];
    let window = bytes.iter().fold(0, |window: u64, byte| window << 8 | u64::from(*byte));
    (window >> (end.next_multiple_of(8) - end) & ((1 << bits) - 1)) as u32
}

pub trait Sample: Copy + Default + PartialOrd {
    /// The samples that a NODATA value marks, if any.
    fn marked_by(nodata: Decimal) -> Option<RangeInclusive<Self>>;
    fn numbers(samples: Vec<Self>) -> Numbers;
}

macro_rules! samples {
    ($($sample:ty),* => |$nodata:ident| $marked:expr) => {$(
        impl Sample for $sample {
            fn marked_by($nodata: Decimal) -> Option<RangeInclusive<Self>> {
                $marked
            }

            fn numbers(samples: Vec<Self>) -> Numbers {
                samples.into()
            }
        }
    )*};
}

samples!(u8, u16, u32, u64, i16, i32, i64 => |nodata| {
    Self::try_from(nodata.units_at(0)?).ok().map(|marker| marker..=marker)
});
samples!(f32, f64 => |nodata| {
    let (marker, slack) = (nodata.to_f64(), nodata.to_f64().abs() * marker_slack(nodata));
    Some((marker - slack) as Self..=(marker + slack) as Self)
});

pub struct Band<'a> {
    rows: usize,
    cols: usize,
    pub file_nodata: Option<Decimal>,
    /// Empty until it is needed.
    missing: Vec<bool>,
    options: &'a Options,
}

impl<'a> Band<'a> {
    pub fn new(rows: usize, cols: usize, options: &'a Options) -> Self {
        Self { rows, cols, file_nodata: None, missing: Vec::new(), options }
    }

    /// A flag for each cell.
    pub fn missing(&mut self) -> &mut [bool] {
        self.missing.resize(self.rows * self.cols, false);
        &mut self.missing
    }

    /// Leaves out the missing cells and those with a NODATA value, and applies the step.
    pub fn finish<T: Sample>(mut self, cells: Vec<T>) -> Result<NumberGrid> {
        let markers = self.file_nodata.into_iter().chain(self.options.nodata.iter().copied());
        for (low, high) in markers.filter_map(T::marked_by).map(RangeInclusive::into_inner) {
            let is_marked = |cell: &T| (low <= *cell) & (*cell <= high);
            // A fold has no early exit, so it runs in vector lanes.
            if cells.iter().fold(false, |any, cell| any | is_marked(cell)) {
                let pairs = self.missing().iter_mut().zip(&cells);
                pairs.for_each(|(missing, cell)| *missing |= is_marked(cell));
            }
        }
        let mut numbers = T::numbers(cells);
        numbers.mark_missing(&std::mem::take(&mut self.missing));
        if let Some(step) = self.options.step {
            numbers = numbers.floor_to(step).map_err(|cell| too_large_for_step(cell, step))?;
        }
        Ok(NumberGrid::new(self.rows, self.cols, numbers)?)
    }
}
