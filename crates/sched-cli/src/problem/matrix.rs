//! The best rectangle with few heights.

use super::{Problem, failure, grid, with};
use crate::json::{Fields, Json};
use crate::number::{Decimal, NumberGrid, Scalar};
use anyhow::Result;
use sched_space::matrix::{self as solver, Site};
use sched_space::{Control, Grid};
use serde::Serialize;

pub struct Matrix {
    pub heights: NumberGrid,
    pub max_distinct: Option<usize>,
    /// A missing utility blocks its cell, as a missing height does.
    pub utilities: Option<NumberGrid>,
    pub aggregate_max: bool,
    pub max_range: Option<Decimal>,
    pub min_rows: Option<usize>,
    pub min_cols: Option<usize>,
}

#[derive(Serialize)]
pub struct Answer {
    pub value: Decimal,
    pub area: usize,
    pub rows: [usize; 2],
    pub cols: [usize; 2],
}

impl Answer {
    fn new<S>(site: Site<S>, value: impl FnOnce(S) -> Decimal) -> Self {
        Self {
            value: value(site.value),
            area: site.area,
            rows: [site.rows.start, site.rows.end],
            cols: [site.cols.start, site.cols.end],
        }
    }
}

impl Matrix {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            heights: fields.required("heights", |json| grid(json, true))?,
            max_distinct: fields.optional("max_distinct", Json::count)?,
            utilities: fields.optional("utilities", |json| grid(json, false))?,
            aggregate_max: fields.switch("aggregate", "sum", "max")?,
            max_range: fields.optional("max_range", Json::decimal)?,
            min_rows: fields.optional("min_rows", Json::count)?,
            min_cols: fields.optional("min_cols", Json::count)?,
        })
    }

    fn blocked(&self) -> Result<Option<Grid<bool>>> {
        let NumberGrid { rows, cols, .. } = self.heights;
        let masks: Vec<&[bool]> = self
            .utilities
            .iter()
            .chain([&self.heights])
            .filter_map(|grid| grid.cells.missing())
            .collect();
        let is_blocked = |row: usize, col: usize| {
            masks.iter().any(|mask| mask.get(row * cols + col) == Some(&true))
        };
        Ok((!masks.is_empty()).then(|| Grid::from_fn(rows, cols, is_blocked)).transpose()?)
    }
}

impl Problem for Matrix {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self.heights.cells.places().max(self.max_range.map_or(0, Decimal::places));
        let (heights, blocked) = (T::grid(&self.heights, places)?, self.blocked()?);
        let mut matrix = solver::Matrix::new(&heights).control(control);
        matrix = with(matrix, blocked.as_ref(), solver::Matrix::blocked);
        matrix = with(matrix, self.max_distinct, solver::Matrix::max_distinct);
        matrix = with(
            matrix,
            self.max_range.map(|range| T::from_decimal(range, places)).transpose()?,
            solver::Matrix::max_range,
        );
        matrix = with(matrix, self.min_rows, solver::Matrix::min_rows);
        matrix = with(matrix, self.min_cols, solver::Matrix::min_cols);
        let matrix = if self.aggregate_max { matrix.aggregate_max() } else { matrix };
        let Some(utilities) = &self.utilities else {
            return Ok(Answer::new(matrix.solve().map_err(failure)?, Decimal::from));
        };
        let places = utilities.cells.places();
        let site = matrix.utilities(&T::grid(utilities, places)?).solve().map_err(failure)?;
        Ok(Answer::new(site, |sum| T::total(sum, places)))
    }
}
