//! The rules on a rectangle's size, and the largest size that they allow within a given one.
//!
//! **Idea.** Of two allowed sizes, take the greater height and the greater width: that size keeps
//! every bound and both aspects too. So within any rectangle, one allowed size holds all others.
//!
//! **Invariant.** The least and the greatest width allowed with a height never fall as it grows.
//!
//! **Example.** At exactly 3:2, the sizes are 2 x 3, 4 x 6 and so on. Within 5 x 9 the largest is
//! 4 x 6, and within 9 x 5 it is 2 x 3.

use super::error::Invalid;
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

/// Rows and columns.
pub(super) type Size = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// At least 1, as is `min_cols`.
    pub min_rows: usize,
    pub min_cols: usize,
    pub max_rows: usize,
    pub max_cols: usize,
    /// Columns to rows, as is `max_aspect`.
    pub min_aspect: Option<[usize; 2]>,
    pub max_aspect: Option<[usize; 2]>,
}

impl Shape {
    pub const ANY: Self = Self {
        min_rows: 1,
        min_cols: 1,
        max_rows: usize::MAX,
        max_cols: usize::MAX,
        min_aspect: None,
        max_aspect: None,
    };

    pub fn validate(&self) -> Result<(), Invalid> {
        let Self { min_rows, min_cols, max_rows, max_cols, min_aspect, max_aspect } = *self;
        if min_rows > max_rows {
            Err(Invalid::RowBounds { min: min_rows, max: max_rows })
        } else if min_cols > max_cols {
            Err(Invalid::ColBounds { min: min_cols, max: max_cols })
        } else if [min_aspect, max_aspect].iter().flatten().any(|aspect| aspect.contains(&0)) {
            Err(Invalid::ZeroInAspect)
        } else if let Some((min, max)) = min_aspect.zip(max_aspect)
            && product(min[0], max[1]) > product(max[0], min[1])
        {
            Err(Invalid::AspectBounds { min, max })
        } else {
            Ok(())
        }
    }

    /// Whether a rectangle of this grid might be refused for being too tall or too wide.
    pub fn is_capped(&self, (rows, cols): Size) -> bool {
        self.max_rows < rows
            || self.max_cols < cols
            || self.min_aspect.or(self.max_aspect).is_some()
    }

    /// Each height that is allowed in a grid, from the lowest, with its widths.
    pub fn sizes(self, (rows, cols): Size) -> impl Iterator<Item = (usize, RangeInclusive<usize>)> {
        let widths = move |height: usize| {
            let least = self.min_aspect.map_or(0, |[c, r]| product(height, c).div_ceil(r as u128));
            let most = self.max_aspect.map_or(u128::MAX, |[c, r]| product(height, c) / r as u128);
            let least = least.max(self.min_cols as u128);
            let most = most.min(self.max_cols.min(cols) as u128);
            (least <= most).then_some((height, least as usize..=most as usize))
        };
        (self.min_rows..=self.max_rows.min(rows)).filter_map(widths)
    }

    /// The size that every allowed rectangle of a grid holds, if there are any.
    pub fn smallest(&self, grid: Size) -> Option<Size> {
        self.sizes(grid).next().map(|(height, widths)| (height, *widths.start()))
    }
}

fn product(a: usize, b: usize) -> u128 {
    a as u128 * b as u128
}

/// The allowed sizes of one grid, as tables.
pub(super) struct Caps {
    /// By a number of rows, the greatest allowed height within it, or 0.
    tallest_in_rows: Vec<usize>,
    /// By a number of columns, the greatest height that allows a width within it, or 0.
    tallest_in_cols: Vec<usize>,
    /// By an allowed height, its greatest width.
    widest: Vec<usize>,
}

impl Caps {
    pub fn bytes((rows, cols): Size) -> u128 {
        size_of::<usize>() as u128 * (2 * rows as u128 + cols as u128 + 3)
    }

    pub fn new(shape: Shape, (rows, cols): Size) -> Self {
        let [mut tallest_in_rows, mut tallest_in_cols, mut widest] =
            [rows, cols, rows].map(|side| vec![0; side + 1]);
        for (height, widths) in shape.sizes((rows, cols)) {
            tallest_in_rows[height] = height;
            tallest_in_cols[*widths.start()] = height;
            widest[height] = *widths.end();
        }
        for tallest in [&mut tallest_in_rows, &mut tallest_in_cols] {
            (1..tallest.len())
                .for_each(|side| tallest[side] = tallest[side].max(tallest[side - 1]));
        }
        Self { tallest_in_rows, tallest_in_cols, widest }
    }

    #[inline(always)]
    pub fn largest_within(&self, (rows, cols): Size) -> Option<Size> {
        let height = self.tallest_in_rows[rows].min(self.tallest_in_cols[cols]);
        (height > 0).then(|| (height, self.widest[height].min(cols)))
    }
}
