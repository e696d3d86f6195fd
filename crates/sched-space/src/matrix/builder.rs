//! The options of a matrix problem, and the way from them to a site.

use super::engine::Engine;
use super::error::{Error, Infeasible, Invalid};
use super::kind::{Kind, Labels, Numbers};
use super::problem::{Algorithm, Problem, View};
use super::score::Objective;
use super::shape::Shape;
use super::site::Site;
use super::spread::Judge;
use super::tuning::Tuning;
use super::utilities::{Demand, Utilities};
use crate::{Control, DataError, Grid, Number};
use core::hash::Hash;
use core::panic::RefUnwindSafe;
use sched_core::support::Halt;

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
/// heights, it is O(MN), unless utilities come with a greatest size or an aspect. Memory is
/// O(MN + N min(M, K) log M).
/// [`aggregate_max`](Self::aggregate_max) with a least size or an aspect may repeat the search
/// log(MN) times.
///
/// The search counts its steps, each a column or a height looked at, and stops when they pass
/// [`Control::max_work`]. The error then asks for the worst case. Threads prune a little
/// differently, and each may use up what is left of the limit before their steps are added
/// together.
///
/// # Example
///
/// A barn needs two rows of dry ground that is level to within a metre. The soil is best in the
/// east.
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
    pub(super) problem: Problem<'a, H>,
    pub(super) kind: &'a dyn Kind<H>,
    pub(super) utilities: Option<View<'a, U>>,
    pub(super) aggregate_max: bool,
}

impl<'a, H: Number> Matrix<'a, H> {
    /// The largest rectangle of `heights`, with no rules yet.
    pub fn new(heights: &'a Grid<H>) -> Self {
        Self::of(heights.into(), &Numbers)
    }

    /// As [`new`](Self::new), but borrows `heights`, row by row, without a [`Grid`] or a copy.
    ///
    /// ```
    /// use ndarray::array;
    /// use sched_space::matrix::Matrix;
    ///
    /// let metres = array![[5.0, 5.2, 9.0], [5.1, f32::NAN, 9.0], [5.0, 5.3, 9.1]];
    /// let (gaps, soil) = (metres.mapv(f32::is_nan), array![[1, 1, 4], [1, 1, 4], [1, 1, 4]]);
    /// // An array in standard layout is one slice. For any other, call `as_standard_layout` first.
    /// let site = Matrix::from_slice(metres.nrows(), metres.ncols(), metres.as_slice().unwrap())?
    ///     .blocked_slice(gaps.as_slice().unwrap())
    ///     .utilities_slice(soil.as_slice().unwrap())
    ///     .max_range(0.5)
    ///     .solve()?;
    /// assert_eq!(soil.slice(ndarray::s![site.rows, site.cols]).sum(), 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DataError::WrongCellCount`] unless there are `rows * cols` of them.
    pub fn from_slice(rows: usize, cols: usize, heights: &'a [H]) -> Result<Self, DataError> {
        Ok(Self::of(View::new(rows, cols, heights)?, &Numbers))
    }
}

impl<'a, L: Eq + Hash> Matrix<'a, L> {
    /// As [`new`](Self::new), for cells of any type that are only equal or not, such as classes of
    /// land. [`max_distinct`](Self::max_distinct) then counts those.
    ///
    /// ```
    /// use sched_space::{Grid, matrix::Matrix};
    ///
    /// let crops = Grid::from_rows(["wwbb", "wwob", "rwwb"].map(str::chars))?;
    /// let site = Matrix::from_labels(&crops).max_distinct(2).solve()?;
    /// assert_eq!((site.rows, site.cols), (0..3, 0..2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_labels(labels: &'a Grid<L>) -> Self {
        Self::of(labels.into(), &Labels)
    }

    /// As [`from_labels`](Self::from_labels), but borrows `labels`, row by row.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice).
    pub fn from_labels_slice(rows: usize, cols: usize, labels: &'a [L]) -> Result<Self, DataError> {
        Ok(Self::of(View::new(rows, cols, labels)?, &Labels))
    }
}

impl<'a> Matrix<'a, bool> {
    /// The largest rectangle without a cell that is marked `true`. It needs no heights.
    ///
    /// ```
    /// use sched_space::{Grid, matrix::Matrix};
    ///
    /// let floor = Grid::from_rows(["#...", "....", "..#."].map(str::chars))?;
    /// let site = Matrix::from_blocked(&floor.map(|cell| *cell == '#')).solve()?;
    /// assert_eq!((site.rows, site.cols), (0..2, 1..4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_blocked(blocked: &'a Grid<bool>) -> Self {
        Self::from_labels(blocked).blocked(blocked)
    }

    /// As [`from_blocked`](Self::from_blocked), but borrows `blocked`, row by row.
    ///
    /// # Errors
    ///
    /// As [`from_slice`](Self::from_slice).
    pub fn from_blocked_slice(
        rows: usize,
        cols: usize,
        blocked: &'a [bool],
    ) -> Result<Self, DataError> {
        Ok(Self::from_labels_slice(rows, cols, blocked)?.blocked_slice(blocked))
    }
}

impl<'a, H> Matrix<'a, H> {
    fn of(heights: View<'a, H>, kind: &'a dyn Kind<H>) -> Self {
        let (algorithm, control) = (Algorithm::Automatic, Control::new());
        let problem = Problem {
            heights,
            blocked: None,
            max_distinct: None,
            max_range: None,
            judge: None,
            shape: Shape::ANY,
            algorithm,
            control,
            tuning: Tuning::DEFAULT,
        };
        Self { problem, kind, utilities: None, aggregate_max: false }
    }
}

impl<'a, H: Number, U: Number> Matrix<'a, H, U> {
    /// Allows at most `range`, at least 0, between the highest and the lowest height.
    pub fn max_range(self, range: H) -> Self {
        self.maybe_max_range(Some(range))
    }

    /// As [`max_range`](Self::max_range), or with `None`, any range.
    pub fn maybe_max_range(mut self, range: Option<H>) -> Self {
        // Labels that are numbers now count as heights.
        self.kind = &Numbers;
        self.problem.max_range = range;
        self
    }

    /// For floats that stand for decimals, as in sched-json. No promise covers it.
    ///
    /// Where a low and a high float differ by `max_range` to within their rounding, `judge` says
    /// whether they are in range.
    #[doc(hidden)]
    pub fn judge_close_ranges(
        mut self,
        judge: &'a (dyn Fn(f64, f64) -> bool + Sync + RefUnwindSafe),
    ) -> Self {
        self.problem.judge = Some(Judge(judge));
        self
    }
}

impl<'a, H: PartialEq, U: Number> Matrix<'a, H, U> {
    /// Allows at most so many different heights.
    pub fn max_distinct(self, heights: usize) -> Self {
        self.maybe_max_distinct(Some(heights))
    }

    /// As [`max_distinct`](Self::max_distinct), or with `None`, any number.
    pub fn maybe_max_distinct(mut self, heights: Option<usize>) -> Self {
        self.problem.max_distinct = heights;
        self
    }

    /// One flag a cell: no rectangle contains a cell marked `true`, and its numbers are ignored.
    pub fn blocked(self, blocked: &'a Grid<bool>) -> Self {
        self.maybe_blocked(Some(blocked))
    }

    /// As [`blocked`](Self::blocked), or with `None`, no cell is blocked.
    pub fn maybe_blocked(mut self, blocked: Option<&'a Grid<bool>>) -> Self {
        self.problem.blocked = blocked.map(View::from);
        self
    }

    /// As [`blocked`](Self::blocked), but borrows the flags, row by row. A wrong number of them is
    /// refused as the shape of a single row.
    pub fn blocked_slice(mut self, blocked: &'a [bool]) -> Self {
        self.problem.blocked = Some(View::shaped(self.problem.heights.size(), blocked));
        self
    }

    /// Asks for at least so many rows.
    pub fn min_rows(mut self, rows: usize) -> Self {
        self.problem.shape.min_rows = rows.max(1);
        self
    }

    /// Asks for at least so many columns.
    pub fn min_cols(mut self, cols: usize) -> Self {
        self.problem.shape.min_cols = cols.max(1);
        self
    }

    /// Allows at most so many rows.
    pub fn max_rows(mut self, rows: usize) -> Self {
        self.problem.shape.max_rows = rows;
        self
    }

    /// Allows at most so many columns.
    pub fn max_cols(mut self, cols: usize) -> Self {
        self.problem.shape.max_cols = cols;
        self
    }

    /// Asks that the site's columns divided by its rows be at least `cols / rows`, exactly. Both are
    /// at least 1.
    ///
    /// ```
    /// use sched_space::{Grid, matrix::Matrix};
    ///
    /// let wall = Grid::from_fn(30, 40, |_, _| 0)?;
    /// let screen = Matrix::new(&wall).min_aspect(16, 9).max_aspect(16, 9).solve()?;
    /// assert_eq!((screen.rows, screen.cols), (0..18, 0..32));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn min_aspect(mut self, cols: usize, rows: usize) -> Self {
        self.problem.shape.min_aspect = Some([cols, rows]);
        self
    }

    /// As [`min_aspect`](Self::min_aspect), but at most.
    pub fn max_aspect(mut self, cols: usize, rows: usize) -> Self {
        self.problem.shape.max_aspect = Some([cols, rows]);
        self
    }

    /// What each cell is worth, at least 0. Without this, each is worth 1.
    pub fn utilities<V: Number>(self, utilities: &'a Grid<V>) -> Matrix<'a, H, V> {
        self.maybe_utilities(Some(utilities))
    }

    /// As [`utilities`](Self::utilities), or with `None`, each cell is worth 1.
    pub fn maybe_utilities<V: Number>(self, utilities: Option<&'a Grid<V>>) -> Matrix<'a, H, V> {
        self.with_utilities(utilities.map(View::from))
    }

    /// As [`utilities`](Self::utilities), but borrows them as [`blocked_slice`](Self::blocked_slice)
    /// does its flags.
    pub fn utilities_slice<V: Number>(self, utilities: &'a [V]) -> Matrix<'a, H, V> {
        let utilities = View::shaped(self.problem.heights.size(), utilities);
        self.with_utilities(Some(utilities))
    }

    fn with_utilities<V>(self, utilities: Option<View<'a, V>>) -> Matrix<'a, H, V> {
        let Self { problem, kind, aggregate_max, .. } = self;
        Matrix { problem, kind, utilities, aggregate_max }
    }

    /// Values a rectangle by its best cell in place of the sum.
    pub fn aggregate_max(self) -> Self {
        self.aggregate_max_if(true)
    }

    /// Values a rectangle by its best cell if `aggregate_max` is `true`, and by the sum if not.
    pub fn aggregate_max_if(self, aggregate_max: bool) -> Self {
        Self { aggregate_max, ..self }
    }

    /// Forces an algorithm, to test or measure it.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.problem.algorithm = algorithm;
        self
    }

    /// Sets limits and a watcher.
    pub fn control(mut self, control: Control<'a>) -> Self {
        self.problem.control = control;
        self
    }

    /// Finds the best rectangle.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, or one of the shared causes in
    /// [`Error`].
    pub fn solve(&self) -> Result<Site<U::Sum>, Error> {
        let problem = &self.problem;
        let utilities = self.validate().map_err(Error::Invalid)?;
        let (min_rows, min_cols) = problem.check_feasible().map_err(Error::Infeasible)?;
        let demand = utilities.as_ref().map_or(Demand::NONE, |utilities| {
            utilities.demand(self.aggregate_max, (min_rows, min_cols) != (1, 1))
        });
        let mut engine = Engine::new(problem, self.kind, demand)?;
        let mut search = |objective: &Objective| engine.best(objective);
        let found = match utilities {
            None => search(&Objective::Area)?.map(|rank| {
                let value = if self.aggregate_max { 1 } else { rank.area };
                (rank, num_traits::cast(value))
            }),
            Some(utilities) if self.aggregate_max => {
                utilities.by_max(&mut search)?.map(|(rank, peak)| (rank, num_traits::cast(peak)))
            }
            Some(utilities) => utilities.by_sum(&mut search)?.map(|(rank, sum)| (rank, Some(sum))),
        };
        let (rank, value) =
            found.ok_or(Error::Infeasible(Infeasible::NoSite { min_rows, min_cols }))?;
        Ok(Site {
            value: value.ok_or(Halt::Overflow)?,
            area: rank.area,
            rows: rank.rows(),
            cols: rank.cols(),
        })
    }

    pub(super) fn validate(&self) -> Result<Option<Utilities<'a, U>>, Invalid> {
        let problem = &self.problem;
        problem.validate_sizes(self.utilities.map(|grid| grid.size()))?;
        problem.max_range.as_ref().map_or(Ok(()), |range| self.kind.validate_range(range))?;
        problem.shape.validate()?;
        self.kind.validate_cells(problem)?;
        self.utilities.map(|grid| Utilities::new(grid, problem.blocked)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tuning_does_not_change_the_answer() {
        let heights = Grid::from_fn(23, 31, |row, col| row * row / 3 + col * 7).unwrap();
        for (most, size) in [(1, 1), (2, 1), (9, 2), (40, 3)] {
            let mut matrix = Matrix::new(&heights).max_distinct(most);
            let expected = matrix.solve().unwrap();
            matrix.problem.tuning = Tuning {
                strip: size,
                recent: 1 << size,
                fewest_for_wide_bits: size,
                most_to_look_up: size - 1,
                steps_per_report: 1,
                fewest_cells_to_share: 0,
                roots_per_round: size,
                least_roughness: 0.0,
                most_passes: size,
                largest_for_bitmaps: size,
            };
            assert_eq!(matrix.solve(), Ok(expected));
        }
    }
}
