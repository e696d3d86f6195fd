//! One band of an image, whose cells stay in the type that the file stores.

use super::filling::marker_slack;
use super::tiff::MaskFile;
use crate::capacity::admit_image_bytes;
use crate::options::Options;
use sched_json::support::counted;
use sched_json::{Decimal, NumberGrid, Numbers};
use sched_plan::Limits;
use sched_plan::support::maps::too_large_for_step;
use sched_plan::support::mention::BAND;
use sched_plan::support::messages::{Result, ensure};
use std::ops::RangeInclusive;

/// The band to read, from 0.
pub fn choose(bands: usize, alpha: Option<usize>, options: &Options) -> Result<usize> {
    let Some(band) = options.band else {
        ensure!(
            bands == 1 || bands == 2 && alpha == Some(1),
            Ambiguous,
            "the file has {bands} bands";
            "say which has the heights with {BAND}"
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

pub trait Sample: Copy + Default + PartialOrd {
    /// The samples that a NODATA value marks, if any.
    fn marked_by(nodata: Decimal) -> Option<RangeInclusive<Self>>;
    /// `missing` has a flag for each sample, or is empty.
    fn numbers(samples: Vec<Self>, missing: &[bool], limits: &Limits) -> Result<Numbers>;
}

fn marked_integers<T: TryFrom<i128> + Copy>(nodata: Decimal) -> Option<RangeInclusive<T>> {
    T::try_from(nodata.units_at(0)?).ok().map(|marker| marker..=marker)
}

macro_rules! samples {
    ($($sample:ty),* => |$nodata:ident| $marked:expr) => {$(
        impl Sample for $sample {
            fn marked_by($nodata: Decimal) -> Option<RangeInclusive<Self>> {
                $marked
            }

            fn numbers(samples: Vec<Self>, _: &[bool], _: &Limits) -> Result<Numbers> {
                Ok(samples.into())
            }
        }
    )*};
}

samples!(u8, u16, i16, i32, i64 => |nodata| marked_integers(nodata));
samples!(f32, f64 => |nodata| {
    let marker = nodata.to_f64();
    let slack = marker.abs() * marker_slack(nodata);
    Some((marker - slack) as Self..=(marker + slack) as Self)
});

/// `Numbers` would copy these into a type twice as wide, so they become signed in place if they fit.
macro_rules! wide_unsigned_samples {
    ($($sample:ty as $signed:ty),*) => {$(
        impl Sample for $sample {
            fn marked_by(nodata: Decimal) -> Option<RangeInclusive<Self>> {
                marked_integers(nodata)
            }

            fn numbers(samples: Vec<Self>, missing: &[bool], limits: &Limits) -> Result<Numbers> {
                let fits = |(at, sample): (usize, &Self)| {
                    <$signed>::try_from(*sample).is_ok() || missing.get(at) == Some(&true)
                };
                if samples.iter().enumerate().all(fits) {
                    return Ok(Vec::from_iter(samples.into_iter().map(Self::cast_signed)).into());
                }
                admit_image_bytes(3 * size_of_val(&samples[..]) as u128, limits)?;
                Ok(samples.into())
            }
        }
    )*};
}

wide_unsigned_samples!(u32 as i32, u64 as i64);

pub struct Band<'a> {
    rows: usize,
    cols: usize,
    pub file_nodata: Option<Decimal>,
    /// Empty until it is needed.
    missing: Vec<bool>,
    options: &'a Options,
}

impl<'a> Band<'a> {
    pub fn new(
        rows: usize,
        cols: usize,
        mask: Option<&MaskFile<'_>>,
        options: &'a Options,
    ) -> Result<Self> {
        let mut band = Self { rows, cols, file_nodata: None, missing: Vec::new(), options };
        if let Some(mask) = mask {
            mask.hide(rows, band.missing())?;
        }
        Ok(band)
    }

    /// A flag for each cell.
    pub fn missing(&mut self) -> &mut [bool] {
        self.missing.resize(self.rows * self.cols, false);
        &mut self.missing
    }

    /// Marks as missing the cells for which `flags` is true.
    pub fn hide(&mut self, flags: impl IntoIterator<Item = bool>) {
        self.missing().iter_mut().zip(flags).for_each(|(missing, flag)| *missing |= flag);
    }

    /// Leaves out the missing cells and those with a NODATA value, and applies the step.
    pub fn finish<T: Sample>(mut self, cells: Vec<T>) -> Result<NumberGrid> {
        let markers = self.file_nodata.into_iter().chain(self.options.nodata.iter().copied());
        for (low, high) in markers.filter_map(T::marked_by).map(RangeInclusive::into_inner) {
            let is_marked = |cell: &T| (low <= *cell) & (*cell <= high);
            // A fold has no early exit, so it runs in vector lanes.
            if cells.iter().fold(false, |any, cell| any | is_marked(cell)) {
                self.hide(cells.iter().map(is_marked));
            }
        }
        let mut numbers = T::numbers(cells, &self.missing, &self.options.limits)?;
        numbers.mark_missing(&std::mem::take(&mut self.missing));
        if let Some(step) = self.options.step {
            numbers = numbers.floor_to(step).map_err(|cell| too_large_for_step(cell, step))?;
        }
        Ok(NumberGrid::new(self.rows, self.cols, numbers)?)
    }
}
