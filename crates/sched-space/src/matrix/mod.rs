//! Finds the best rectangle of a terrain with few different heights. Start at [`Matrix`].

mod band;
mod checks;
mod dictionary;
mod error;
mod finder;
mod histogram;
mod score;
mod search;
mod sets;
mod terrain;
mod utilities;

pub use error::{Error, Infeasible, Invalid};
pub use finder::Algorithm;

use crate::{Control, Grid, Number};
use core::ops::Range;
use finder::Finder;
use sched_core::support::Halt;
use score::Worth;

/// The best non-empty rectangle of a grid of heights.
///
/// Among equal values the largest area wins, then the smallest top row, left column and bottom row,
/// in that order. So the answer never depends on the algorithm, instruction set or thread count.
/// Float heights are the same if they compare equal, and their range is their difference in `f64`.
///
/// # Time and memory
///
/// For a shorter side M, a longer side N and K heights: O(M²N min(M, K)) time at worst, and close
/// to O(MN log M) where few rectangles come near the best, as on terrain. With K = 1, or no rule on
/// heights, it is O(MN). Memory is O(MN + N min(M, K) log M). [`aggregate_max`](Self::aggregate_max)
/// with a least size may repeat the search log(MN) times. A step of [`Control::max_work`] is one
/// unit of M²N / 2, or of MN.
///
/// # Example
///
/// A barn needs two rows of dry ground that is level to within a metre. The soil is best in the east.
///
/// ```
/// use sched_space::{Grid, matrix::Matrix};
///
/// let metres = Grid::from_rows([[5, 5, 5, 8, 9], [5, 6, 6, 8, 8], [5, 0, 6, 9, 9]])?;
/// let pond = metres.map(|height| *height == 0);
/// let soil = Grid::from_fn(3, 5, |_, col| col + 1)?;
/// let site = Matrix::new(&metres).blocked(&pond).max_range(1).min_rows(2).utilities(&soil).solve()?;
/// assert_eq!((site.value, site.area, site.rows, site.cols), (27, 6, 0..3, 3..5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Matrix<'a, H, U = i64> {
    rules: Rules<'a, H>,
    utilities: Option<&'a Grid<U>>,
    aggregate_max: bool,
}

/// All that does not depend on the utilities.
#[derive(Clone, Debug)]
struct Rules<'a, H> {
    heights: &'a Grid<H>,
    blocked: Option<&'a Grid<bool>>,
    max_distinct: Option<usize>,
    max_range: Option<H>,
    min_rows: usize,
    min_cols: usize,
    algorithm: Algorithm,
    control: Control<'a>,
}

/// The best rectangle and its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Site<S> {
    /// The sum or the maximum of its utilities.
    pub value: S,
    /// Its number of cells.
    pub area: usize,
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub cols: Range<usize>,
}

impl<'a, H: Number> Matrix<'a, H> {
    /// The largest rectangle of `heights`, with no rules yet.
    pub fn new(heights: &'a Grid<H>) -> Self {
        let (algorithm, control) = (Algorithm::Automatic, Control::new());
        let rules = Rules {
            heights,
            blocked: None,
            max_distinct: None,
            max_range: None,
            min_rows: 1,
            min_cols: 1,
            algorithm,
            control,
        };
        Self { rules, utilities: None, aggregate_max: false }
    }
}

impl<'a, H: Number, U: Number> Matrix<'a, H, U> {
    /// Allows at most so many different heights.
    pub fn max_distinct(mut self, heights: usize) -> Self {
        self.rules.max_distinct = Some(heights);
        self
    }

    /// Allows at most `range`, at least 0, between the highest and the lowest height.
    pub fn max_range(mut self, range: H) -> Self {
        self.rules.max_range = Some(range);
        self
    }

    /// One flag a cell: no rectangle contains a cell marked `true`, and its numbers are ignored.
    pub fn blocked(mut self, blocked: &'a Grid<bool>) -> Self {
        self.rules.blocked = Some(blocked);
        self
    }

    /// Asks for at least so many rows.
    pub fn min_rows(mut self, rows: usize) -> Self {
        self.rules.min_rows = rows.max(1);
        self
    }

    /// Asks for at least so many columns.
    pub fn min_cols(mut self, cols: usize) -> Self {
        self.rules.min_cols = cols.max(1);
        self
    }

    /// What each cell is worth, at least 0. Without this, each is worth 1.
    pub fn utilities<V: Number>(self, utilities: &'a Grid<V>) -> Matrix<'a, H, V> {
        Matrix { rules: self.rules, utilities: Some(utilities), aggregate_max: self.aggregate_max }
    }

    /// Values a rectangle by its best cell in place of the sum.
    pub fn aggregate_max(self) -> Self {
        Self { aggregate_max: true, ..self }
    }

    /// Forces an algorithm, to test or measure it.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.rules.algorithm = algorithm;
        self
    }

    /// Sets limits and a watcher.
    pub fn control(mut self, control: Control<'a>) -> Self {
        self.rules.control = control;
        self
    }

    /// Finds the best rectangle.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, or one of the shared causes in [`Error`].
    pub fn solve(&self) -> Result<Site<U::Sum>, Error> {
        let survey = checks::validate(self).map_err(Error::Invalid)?;
        checks::check_feasible(&self.rules).map_err(Error::Infeasible)?;
        let finder = Finder::new(&self.rules, self.table_bytes(survey))?;
        let found = match self.utilities {
            None => finder.best(&Worth::Area)?.map(|rank| {
                let value = if self.aggregate_max { 1 } else { rank.area };
                (rank, num_traits::cast(value))
            }),
            Some(utilities) if self.aggregate_max => {
                self.by_max(&finder, utilities)?.map(|(rank, peak)| (rank, num_traits::cast(peak)))
            }
            Some(utilities) => {
                self.by_sum(&finder, utilities, survey)?.map(|(rank, sum)| (rank, Some(sum)))
            }
        };
        let Rules { min_rows, min_cols, .. } = self.rules;
        let (rank, value) =
            found.ok_or(Error::Infeasible(Infeasible::NoSite { min_rows, min_cols }))?;
        Ok(Site {
            value: value.ok_or(Halt::Overflow)?,
            area: rank.area,
            rows: rank.rows(),
            cols: rank.cols(),
        })
    }
}
