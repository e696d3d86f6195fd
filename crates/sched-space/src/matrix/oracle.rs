//! A site and its problem in the oracle's terms. It only copies, so the oracle takes no logic from
//! the solver.

use super::builder::Matrix;
use super::error::Error;
use super::shape::Shape;
use super::site::Site;
use crate::Number;
use alloc::vec::Vec;
use core::hash::Hash;
use hashbrown::HashMap;
use sched_core::support::Halt;
use sched_oracle::matrix as oracle;

impl<H: Eq + Hash, U: Number<Sum = i128>> Matrix<'_, H, U> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers or labels, and the feature `oracle`.
    ///
    /// ```
    /// use sched_space::{Grid, matrix::Matrix};
    ///
    /// let metres = Grid::from_rows([[5, 5, 9], [5, 6, 9], [8, 6, 7]])?;
    /// let problem = Matrix::new(&metres).max_range(1);
    /// assert_eq!(problem.to_oracle()?.solve()?, Some(problem.solve()?.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, or [`Overflow`](crate::SolveError::Overflow) if a number does
    /// not fit `i64`.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        self.validate().map_err(Error::Invalid)?;
        let own = &self.problem;
        let mut labels = HashMap::new();
        let mut whole = |cell| match self.kind.integer(cell) {
            Some(height) => i64::try_from(height).map_err(|_| Halt::Overflow),
            None => {
                let unused = labels.len() as i64;
                Ok(*labels.entry(cell).or_insert(unused))
            }
        };
        let heights = self.free_cells(None, |index| whole(&own.heights.cells[index]).map(Some))?;
        let mut problem = oracle::Problem::new(heights);
        problem.max_distinct = own.max_distinct;
        problem.max_range = own.max_range.as_ref().map(whole).transpose()?;
        if let Some(utilities) = self.utilities {
            let utility = |index: usize| utilities.cells[index].to_i64().ok_or(Halt::Overflow);
            problem.utilities = Some(self.free_cells(0, utility)?);
        }
        problem.aggregate_max = self.aggregate_max;
        let Shape { min_rows, min_cols, max_rows, max_cols, min_aspect, max_aspect } = own.shape;
        let if_set = |most: usize| (most < usize::MAX).then_some(most);
        (problem.min_rows, problem.max_rows) = (min_rows, if_set(max_rows));
        (problem.min_cols, problem.max_cols) = (min_cols, if_set(max_cols));
        (problem.min_aspect, problem.max_aspect) = (min_aspect, max_aspect);
        Ok(problem)
    }

    /// Rows with `convert` of the index of each free cell, and `if_blocked` in the others.
    fn free_cells<T: Copy>(
        &self,
        if_blocked: T,
        mut convert: impl FnMut(usize) -> Result<T, Halt>,
    ) -> Result<Vec<Vec<T>>, Halt> {
        let ((rows, cols), blocked) = (self.problem.heights.size(), self.problem.blocked);
        let mut cell = |index: usize| {
            if blocked.is_some_and(|blocked| blocked.cells[index]) {
                Ok(if_blocked)
            } else {
                convert(index)
            }
        };
        // A grid without columns may claim any number of rows.
        let rows = if cols == 0 { 0 } else { rows };
        (0..rows).map(|row| (row * cols..(row + 1) * cols).map(&mut cell).collect()).collect()
    }
}

impl From<Site<i128>> for oracle::Answer {
    fn from(site: Site<i128>) -> Self {
        Self::new(site.value, site.rows, site.cols)
    }
}
