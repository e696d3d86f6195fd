//! Why there is no rectangle.

use thiserror::Error;

/// Why [`Matrix`](super::Matrix) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// A height is NaN or infinite.
    #[error("heights[{row}][{col}] is not a finite number")]
    NotFinite {
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// A utility is negative, NaN or infinite.
    #[error("utilities[{row}][{col}] must be a finite number of at least 0")]
    Utility {
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// The utilities and the heights differ in shape.
    #[error("utilities is {} x {}, but heights is {} x {}", found.0, found.1, expected.0, expected.1)]
    UtilitiesShape {
        /// The rows and columns of the utilities.
        found: (usize, usize),
        /// Those of the heights.
        expected: (usize, usize),
    },
    /// The blocked flags and the heights differ in shape.
    #[error("blocked is {} x {}, but heights is {} x {}", found.0, found.1, expected.0, expected.1)]
    BlockedShape {
        /// The rows and columns of the flags.
        found: (usize, usize),
        /// Those of the heights.
        expected: (usize, usize),
    },
    /// The range is negative, NaN or infinite.
    #[error("max_range must be a finite number of at least 0")]
    MaxRange,
    /// The forced [`Algorithm`](super::Algorithm) does not apply to this problem.
    #[error(
        "the histogram and the bitmaps need a single height, or no rule on heights; the bitmaps \
         take no utilities, and the histogram takes none with a greatest size or aspect"
    )]
    UnsuitableAlgorithm,
    /// The fewest rows, which are at least 1, are above the most.
    #[error("min_rows {min} is above max_rows {max}")]
    RowBounds {
        /// The fewest.
        min: usize,
        /// The most.
        max: usize,
    },
    /// The fewest columns, which are at least 1, are above the most.
    #[error("min_cols {min} is above max_cols {max}")]
    ColBounds {
        /// The fewest.
        min: usize,
        /// The most.
        max: usize,
    },
    /// An aspect has 0 columns or 0 rows.
    #[error("both numbers of min_aspect and of max_aspect must be at least 1")]
    ZeroInAspect,
    /// The least aspect is above the greatest.
    #[error("min_aspect {}:{} is above max_aspect {}:{}", min[0], min[1], max[0], max[1])]
    AspectBounds {
        /// The columns and rows of the least.
        min: [usize; 2],
        /// Those of the greatest.
        max: [usize; 2],
    },
}

/// Why no rectangle meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// No heights are allowed.
    #[error("max_distinct is 0, but every rectangle has at least one height")]
    NoHeights,
    /// The grid is smaller than the least rectangle.
    #[error(
        "a rectangle of at least {min_rows} x {min_cols} does not fit a grid of {rows} x {cols}"
    )]
    GridTooSmall {
        /// The fewest rows.
        min_rows: usize,
        /// The fewest columns.
        min_cols: usize,
        /// The rows of the grid.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
    /// Every cell is blocked.
    #[error("every cell is blocked")]
    AllBlocked,
    /// Every rectangle of the least size breaks a rule.
    #[error(
        "every rectangle of {min_rows} x {min_cols} has a blocked cell or breaks the rules on heights"
    )]
    NoSite {
        /// The fewest rows.
        min_rows: usize,
        /// The fewest columns.
        min_cols: usize,
    },
    /// No whole numbers of rows and columns have the aspect, within the bounds and the grid.
    #[error("no rectangle of whole cells has that aspect and size in a grid of {rows} x {cols}")]
    NoSize {
        /// The rows of the grid.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
}
