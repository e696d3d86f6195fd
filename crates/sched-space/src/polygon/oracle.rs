//! A division and its problem in the oracle's terms. It only copies, so the oracle takes no logic
//! from the solver.

use super::builder::{Options, Polygon};
use super::division::Division;
use super::error::Error;
use super::ring::Ring;
use crate::Number;
use alloc::vec::Vec;
use sched_core::support::Halt;
use sched_oracle::polygon::{self as oracle, Objective, Value};

impl<T: Number<Sum = i128>, W: Number<Sum = i128>> Polygon<'_, T, W> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers, and the feature `oracle`. Euclidean
    /// perimeters are rounded, so compare those with [`Value::agrees_with`].
    ///
    /// ```
    /// use sched_space::polygon::Polygon;
    ///
    /// let field = [[0, 0], [2, 0], [3, 2], [2, 4], [0, 4], [-1, 2]];
    /// let problem = Polygon::new(&field, 2).max_chords(1);
    /// assert_eq!(problem.to_oracle()?.solve()?, Some(problem.solve()?.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, or [`Overflow`](crate::SolveError::Overflow) if a number does
    /// not fit `i64`.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        let vertices = self.validate().map_err(Error::Invalid)?;
        Ring::new(vertices)?;
        let Options { parts, max_chords, min_vertices, perimeter, .. } = self.options;
        let coordinates = whole(vertices.as_flattened())?;
        let mut problem = oracle::Problem::new(coordinates.as_chunks().0.iter().copied(), parts);
        problem.max_chords = (max_chords < usize::MAX).then_some(max_chords);
        problem.min_vertices = min_vertices;
        problem.objective = match self.weights {
            Some(table) => {
                Objective::Weights(table.iter_rows().map(whole).collect::<Result<_, _>>()?)
            }
            None if perimeter => Objective::Perimeter,
            None => Objective::Area,
        };
        Ok(problem)
    }
}

fn whole<T: Number>(numbers: &[T]) -> Result<Vec<i64>, Halt> {
    numbers.iter().map(|number| number.to_i64().ok_or(Halt::Overflow)).collect()
}

impl From<Division> for oracle::Answer {
    fn from(division: Division) -> Self {
        let value = division.doubled_value.map_or(Value::Float(division.value), Value::Doubled);
        Self::new(value, division.parts.into_iter().map(Vec::from).collect())
    }
}
