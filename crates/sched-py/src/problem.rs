//! Any of the six problems, in slots and cells.

use crate::array::Array;
use crate::json::to_json;
use crate::refusal::{refusal, without_panic};
use crate::supervise::{Limits, supervise};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sched_files::Note;
use sched_json::sched_space::Grid;
use sched_json::{NumberGrid, Problem};

/// The answer as JSON, and the warnings. Each of `arrays` fills the field of its name, for which
/// `fields` has an empty list. The array `free` has no field, and blocks cells of a matrix.
#[pyfunction]
pub fn solve(
    fields: &Bound<'_, PyDict>,
    arrays: Vec<Array<'_>>,
    limits: Limits,
) -> PyResult<(String, Vec<String>)> {
    without_panic(|| {
        let mut problem = Problem::from_json(&to_json(fields)?).map_err(refusal)?;
        arrays.iter().try_for_each(|array| fill(&mut problem, array))?;
        supervise(fields.py(), limits, move |control| {
            let answer = problem.solve(control)?;
            let note = answer.is_rounded().then(|| Note::rounded().to_string());
            Ok((answer.to_json(), note.into_iter().collect()))
        })
    })
}

fn fill(problem: &mut Problem, array: &Array<'_>) -> PyResult<()> {
    match (problem, array.name()) {
        (Problem::Windows(problem), "values") => problem.values = array.numbers()?,
        (Problem::Anchored(problem), "values") => problem.values = array.numbers()?,
        (Problem::Lexmin(problem), "values") => problem.values = array.numbers()?,
        (Problem::Pack(problem), "activities") => {
            let pairs = array.grid()?;
            if let Some(cell) = pairs.cells().first_missing() {
                let (row, field) = (cell / 2, ["anchor", "length"][cell % 2]);
                return Err(PyValueError::new_err(format!("activities[{row}].{field} is missing")));
            }
            [problem.anchors, problem.lengths] =
                [0, 1].map(|col| (0..pairs.rows()).map(|row| pairs.get(row, col)).collect());
        }
        (Problem::Polygon(problem), "vertices") => problem.vertices = array.grid()?,
        (Problem::Polygon(problem), "weights") => problem.weights = Some(array.grid()?),
        (Problem::Matrix(problem), "heights") => problem.heights = array.grid()?,
        (Problem::Matrix(problem), "utilities") => problem.utilities = Some(array.grid()?),
        (Problem::Matrix(problem), "free") => {
            // The Python half has checked that any heights, which come first, have this shape.
            let (rows, cols) = array.shape();
            let avoided = Grid::from_vec(rows, cols, array.zeros()?);
            problem.avoided = Some(avoided.map_err(|why| PyValueError::new_err(why.to_string()))?);
            if problem.heights.cells().is_empty() {
                let level = vec![0_u8; rows * cols].into();
                problem.heights = NumberGrid::new(rows, cols, level).map_err(refusal)?;
            }
        }
        (_, name) => return Err(PyValueError::new_err(format!("{name} cannot be an array here"))),
    }
    Ok(())
}
