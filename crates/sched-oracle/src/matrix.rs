//! The best rectangle of a terrain with few different heights.

use crate::{Fault, TooLarge};
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

/// The most cells that a search may read.
const MAX_READS: u128 = 50_000_000;

/// A terrain and the rules for a site on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Rows of equal length; `None` is blocked.
    pub heights: Vec<Vec<Option<i64>>>,
    /// The most different heights.
    pub max_distinct: Option<usize>,
    /// What each cell is worth; 1 without this.
    pub utilities: Option<Vec<Vec<i64>>>,
    /// Whether a rectangle is worth its best cell in place of the sum.
    pub aggregate_max: bool,
    /// The most between the highest and the lowest height.
    pub max_range: Option<i64>,
    /// The fewest rows.
    pub min_rows: usize,
    /// The fewest columns.
    pub min_cols: usize,
    /// The most rows.
    pub max_rows: Option<usize>,
    /// The most columns.
    pub max_cols: Option<usize>,
    /// The least that columns divided by rows may be, as a numerator and a denominator.
    pub min_aspect: Option<[usize; 2]>,
    /// The most that columns divided by rows may be, likewise.
    pub max_aspect: Option<[usize; 2]>,
}

/// A rectangle and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The sum or the maximum of its utilities.
    pub value: i128,
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub cols: Range<usize>,
}

impl Answer {
    /// An answer to [`check`](Problem::check).
    pub fn new(value: i128, rows: Range<usize>, cols: Range<usize>) -> Self {
        Self { value, rows, cols }
    }

    /// The number of cells, which saturates.
    pub fn area(&self) -> usize {
        self.rows.len().saturating_mul(self.cols.len())
    }
}

impl Problem {
    /// The problem with every option at its default. Heights are `i64` or `Option<i64>`.
    pub fn new(
        heights: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Option<i64>>>>,
    ) -> Self {
        let heights =
            heights.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        Self {
            heights,
            max_distinct: None,
            utilities: None,
            aggregate_max: false,
            max_range: None,
            min_rows: 1,
            min_cols: 1,
            max_rows: None,
            max_cols: None,
            min_aspect: None,
            max_aspect: None,
        }
    }

    /// The best rectangle, by trying all. Ties go to the largest area, then to the smallest top
    /// row, left column and bottom row, in that order.
    ///
    /// # Errors
    ///
    /// If there are too many rectangles.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        let (rows, cols) = (self.heights.len(), self.heights.first().map_or(0, Vec::len));
        let reads = |side: usize| (side as u128 + 1).saturating_pow(3) / 6 + 1;
        if reads(rows).saturating_mul(reads(cols)) > MAX_READS {
            return Err(TooLarge);
        }
        let ranges = |len: usize| {
            (0..len).flat_map(move |start| (start..len).map(move |last| start..last + 1))
        };
        let rectangles =
            ranges(rows).flat_map(|rows| ranges(cols).map(move |cols| (rows.clone(), cols)));
        let answers = rectangles.filter_map(|(rows, cols)| {
            Some(Answer::new(self.score(&rows, &cols).ok()?, rows, cols))
        });
        Ok(answers
            .max_by_key(|a| (a.value, a.area(), Reverse((a.rows.start, a.cols.start, a.rows.end)))))
    }

    /// Confirms that `answer` meets every constraint and has its value, in O(area log area).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        let value = self.score(&answer.rows, &answer.cols)?;
        require!(value == answer.value, "the value is {value}, not {}", answer.value);
        Ok(())
    }

    fn score(&self, rows: &Range<usize>, cols: &Range<usize>) -> Result<i128, Fault> {
        require!(rows.len() >= self.min_rows.max(1), "the rectangle has too few rows");
        require!(cols.len() >= self.min_cols.max(1), "the rectangle has too few columns");
        require!(
            self.max_rows.is_none_or(|max| rows.len() <= max),
            "the rectangle has too many rows"
        );
        require!(
            self.max_cols.is_none_or(|max| cols.len() <= max),
            "the rectangle has too many columns"
        );
        let against = |[numerator, denominator]: [usize; 2]| {
            (cols.len() as u128 * denominator as u128)
                .cmp(&(numerator as u128 * rows.len() as u128))
        };
        require!(
            self.min_aspect.is_none_or(|min| against(min).is_ge()),
            "the rectangle is too narrow"
        );
        require!(
            self.max_aspect.is_none_or(|max| against(max).is_le()),
            "the rectangle is too wide"
        );
        let mut heights = BTreeSet::new();
        let mut value = 0;
        for (row, col) in rows.clone().flat_map(|row| cols.clone().map(move |col| (row, col))) {
            let utility = self.utilities.as_ref().map_or(Some(1), |table| cell(table, row, col));
            let (Some(Some(height)), Some(utility)) = (cell(&self.heights, row, col), utility)
            else {
                return Err(Fault(format!(
                    "row {row}, column {col} is blocked or outside the grid"
                )));
            };
            heights.insert(height);
            value = if self.aggregate_max {
                value.max(utility.into())
            } else {
                value + i128::from(utility)
            };
        }
        require!(
            self.max_distinct.is_none_or(|max| heights.len() <= max),
            "there are {} heights",
            heights.len()
        );
        let range = heights
            .last()
            .zip(heights.first())
            .map_or(0, |(high, low)| i128::from(high.abs_diff(*low)));
        require!(self.max_range.is_none_or(|max| range <= max.into()), "the heights span {range}");
        Ok(value)
    }
}

fn cell<T: Copy>(table: &[Vec<T>], row: usize, col: usize) -> Option<T> {
    table.get(row)?.get(col).copied()
}
