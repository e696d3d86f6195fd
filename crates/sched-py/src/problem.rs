//! Any problem: its fields, its arrays and its times.

use crate::array::Array;
use crate::json::to_json;
use crate::supervise::{Limits, supervise};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sched_json::sched_space::Grid;
use sched_json::{NumberGrid, Problem as InSlots};
use sched_plan::support::door::{Column, OnGrid, Problem, Reply};
use sched_plan::support::messages::{Mention, as_field};
use sched_plan::{ErrorKind, Setting, Times};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `sched_exact._calls.Times`: whose they are, whether they are ends, their milliseconds, and the
/// offsets and the name of their zone.
#[derive(FromPyObject)]
pub struct TimeArray(String, bool, PyBuffer<i64>, Vec<(i64, i64)>, Option<String>);

/// What went wrong if anything did, and the answer as JSON. Each of `arrays` and `times` fills the
/// field of its name, for which `fields` has an empty list. The array `free` has no field, and blocks
/// cells of a matrix.
#[pyfunction]
pub fn solve(
    fields: &Bound<'_, PyDict>,
    arrays: Vec<Array<'_>>,
    times: Vec<TimeArray>,
    limits: Limits,
) -> PyResult<(Option<&'static str>, String)> {
    let py = fields.py();
    let work = || {
        let mut problem = match Problem::from_json(&to_json(fields)?) {
            Ok(problem) => problem,
            Err(why) => return Ok(Reply::failure(&why, as_keyword)),
        };
        arrays.iter().try_for_each(|array| fill(&mut problem, array))?;
        for TimeArray(name, are_ends, millis, offsets, zone) in times {
            let column = column(&mut problem, &name)?;
            let field = if are_ends { &mut column.ends } else { &mut column.starts };
            let times = Times::from_millis(millis.to_vec(py)?, offsets);
            *field = Some(zone.iter().fold(times, |times, name| times.in_zone_named(name)));
        }
        supervise(py, limits, |control| problem.solve(Default::default(), control, as_keyword))
    };
    // A panic would be a bug. Left to pyo3, it would pass `except Exception` and end the program.
    let reply = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(PyRuntimeError::new_err("a bug in sched_exact; standard error has the details"))
    })?;
    let failure = reply.failure.map(|kind| match kind {
        ErrorKind::Infeasible => "infeasible",
        ErrorKind::Limit => "limit",
        _ => "invalid",
    });
    Ok((failure, reply.line(as_keyword)))
}

fn as_keyword(mention: Mention) -> Option<String> {
    match mention {
        Mention::Setting(Setting::From) => Some("from_".to_owned()),
        Mention::Setting(Setting::Minimize) => Some("minimize=True".to_owned()),
        Mention::Setting(Setting::Maximize) => Some("minimize=False".to_owned()),
        Mention::Setting(Setting::Quota) => Some("quotas".to_owned()),
        _ => as_field(mention),
    }
}

fn no_array(name: &str) -> PyErr {
    PyValueError::new_err(format!("{name} cannot be an array here"))
}

fn column<'a>(problem: &'a mut Problem, name: &str) -> PyResult<&'a mut Column> {
    let Problem::OnSeries(problem) = problem else { return Err(no_array(name)) };
    problem.column(name).ok_or_else(|| no_array(name))
}

fn fill(problem: &mut Problem, array: &Array<'_>) -> PyResult<()> {
    match problem {
        Problem::InSlots(problem) => return fill_in_slots(problem, array),
        Problem::OnGrid(problem) => {
            let OnGrid { heights, utilities, .. } = &mut **problem;
            return fill_matrix(&mut heights.grid, utilities, &mut heights.avoided, array);
        }
        Problem::OnSeries(_) => {
            let column = column(problem, array.name())?;
            column.numbers = array.numbers()?;
            column.header = array.header();
        }
    }
    Ok(())
}

fn fill_in_slots(problem: &mut InSlots, array: &Array<'_>) -> PyResult<()> {
    match (problem, array.name()) {
        (InSlots::Levels(problem), "values") => problem.values = array.grid()?,
        (InSlots::Pack(problem), "activities") => {
            let pairs = array.grid()?;
            if let Some(cell) = pairs.cells().first_missing() {
                let (row, field) = (cell / 2, ["anchor", "length"][cell % 2]);
                return Err(PyValueError::new_err(format!("activities[{row}].{field} is missing")));
            }
            [problem.anchors, problem.lengths] =
                [0, 1].map(|col| (0..pairs.rows()).map(|row| pairs.get(row, col)).collect());
        }
        (InSlots::Polygon(problem), "vertices") => problem.vertices = array.grid()?,
        (InSlots::Polygon(problem), "weights") => problem.weights = Some(array.grid()?),
        (_, name) => return Err(no_array(name)),
    }
    Ok(())
}

fn fill_matrix(
    heights: &mut NumberGrid,
    utilities: &mut Option<NumberGrid>,
    avoided: &mut Option<Grid<bool>>,
    array: &Array<'_>,
) -> PyResult<()> {
    match array.name() {
        "heights" => *heights = array.grid()?,
        "utilities" => *utilities = Some(array.grid()?),
        "free" => {
            // The Python half has checked that any heights, which come first, have this shape.
            let (rows, cols) = array.shape();
            let zeros = Grid::from_vec(rows, cols, array.zeros()?);
            *avoided = Some(zeros.map_err(|why| PyValueError::new_err(why.to_string()))?);
            if heights.cells().is_empty() {
                let level = vec![0_u8; rows * cols].into();
                *heights = NumberGrid::new(rows, cols, level)
                    .map_err(|why| PyValueError::new_err(why.to_string()))?;
            }
        }
        name => return Err(no_array(name)),
    }
    Ok(())
}
