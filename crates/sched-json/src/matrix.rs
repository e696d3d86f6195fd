//! The best rectangle with few heights.

use crate::error::{Result, bad_field, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, Native, NumberGrid, Scalar, with_natives};
use crate::solving::InAnyType;
use sched_space::matrix::{self as solver, Site};
use sched_space::{Control, Grid, Number};
use serde::Serialize;
use std::borrow::Cow;
use std::ops::Range;

/// The problem, with a field for each of its JSON fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Matrix {
    /// A missing height blocks its cell.
    pub heights: NumberGrid,
    /// The most different heights.
    pub max_distinct: Option<usize>,
    /// The most from the lowest height to the highest.
    pub max_range: Option<Decimal>,
    /// What each cell is worth, in place of 1. A missing utility blocks its cell.
    pub utilities: Option<NumberGrid>,
    /// Whether a rectangle is worth its highest utility, in place of their sum.
    pub aggregate_max: bool,
    /// The fewest rows.
    pub min_rows: Option<usize>,
    /// The fewest columns.
    pub min_cols: Option<usize>,
    /// The most rows.
    pub max_rows: Option<usize>,
    /// The most columns.
    pub max_cols: Option<usize>,
    /// The least that columns divided by rows may be, as `[cols, rows]`.
    pub min_aspect: Option<[usize; 2]>,
    /// The most that columns divided by rows may be, as `[cols, rows]`.
    pub max_aspect: Option<[usize; 2]>,
    /// Flags that block cells which have a height. For the front ends; no promise covers it.
    #[doc(hidden)]
    pub avoided: Option<Grid<bool>>,
}

/// The best rectangle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// What it is worth.
    pub value: Decimal,
    /// How many cells it has.
    pub area: usize,
    /// Its first row, and the row after its last.
    pub rows: [usize; 2],
    /// Its first column, and the column after its last.
    pub cols: [usize; 2],
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

impl Answer {
    fn new<S>(site: Site<S>, value: impl FnOnce(S) -> Decimal, is_rounded: bool) -> Self {
        Self {
            value: value(site.value),
            area: site.area,
            rows: [site.rows.start, site.rows.end],
            cols: [site.cols.start, site.cols.end],
            is_rounded,
        }
    }
}

impl Matrix {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    /// The same problem on a copy of some of its rows. For the front ends; no promise covers it.
    #[doc(hidden)]
    #[must_use]
    pub fn in_rows(&self, rows: Range<usize>) -> Self {
        let cols = self.heights.cols();
        let flags = |all: &Grid<bool>| {
            let flags = all.as_slice()[rows.start * cols..rows.end * cols].to_vec();
            Grid::from_vec(rows.len(), cols, flags).ok()
        };
        Self {
            heights: self.heights.strip(rows.clone()),
            utilities: self.utilities.as_ref().map(|grid| grid.strip(rows.clone())),
            avoided: self.avoided.as_ref().and_then(flags),
            ..*self
        }
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            heights: fields.required("heights", |json| json.grid(true))?,
            max_distinct: fields.optional("max_distinct", Json::count)?,
            utilities: fields.optional("utilities", |json| json.grid(false))?,
            aggregate_max: fields.switch("aggregate", "sum", "max")?,
            max_range: fields.optional("max_range", Json::decimal)?,
            min_rows: fields.optional("min_rows", Json::count)?,
            min_cols: fields.optional("min_cols", Json::count)?,
            max_rows: fields.optional("max_rows", Json::count)?,
            max_cols: fields.optional("max_cols", Json::count)?,
            min_aspect: fields.optional("min_aspect", aspect_from_json)?,
            max_aspect: fields.optional("max_aspect", aspect_from_json)?,
            avoided: None,
        })
    }

    fn blocked(&self) -> Result<Option<Cow<'_, Grid<bool>>>> {
        let (rows, cols) = (self.heights.rows(), self.heights.cols());
        let grids = self.utilities.iter().chain([&self.heights]);
        let mut masks = grids.filter_map(|grid| grid.cells().missing()).peekable();
        if masks.peek().is_none() {
            return Ok(self.avoided.as_ref().map(Cow::Borrowed));
        }
        let mut blocked = vec![false; rows * cols];
        for mask in masks.chain(self.avoided.as_ref().map(Grid::as_slice)) {
            blocked.iter_mut().zip(mask).for_each(|(blocked, missing)| *blocked |= missing);
        }
        let grid = Grid::from_vec(rows, cols, blocked).map_err(|why| bad_field(why.to_string()))?;
        Ok(Some(Cow::Owned(grid)))
    }

    /// Solves on heights as they are stored, with utilities in `T`. `None` if their type cannot
    /// hold `max_range`.
    fn solve_on_natives<H: Native, T: Scalar>(
        &self,
        heights: &[H],
        places: u32,
        control: Control<'_>,
    ) -> Option<Result<Answer>> {
        let max_range = match self.max_range {
            Some(range) => Some(H::range(range, places)?),
            None => None,
        };
        Some(self.solve_on::<H, T>(heights, max_range, Some(H::decimal_of_widened), control))
    }

    /// Floats stand for what `decimal` makes of them, if it is given.
    fn solve_on<H: Number, T: Scalar>(
        &self,
        heights: &[H],
        max_range: Option<H>,
        decimal: Option<fn(f64) -> Decimal>,
        control: Control<'_>,
    ) -> Result<Answer> {
        let (blocked, range) = (self.blocked()?, self.max_range.unwrap_or_default());
        let judge =
            decimal.map(|decimal| move |low, high| range.spans(decimal(low), decimal(high)));
        let mut matrix =
            solver::Matrix::from_slice(self.heights.rows(), self.heights.cols(), heights)
                .map_err(|why| bad_field(why.to_string()))?
                .control(control)
                .maybe_blocked(blocked.as_deref())
                .maybe_max_distinct(self.max_distinct)
                .maybe_max_range(max_range)
                .min_rows(self.min_rows.unwrap_or(1))
                .min_cols(self.min_cols.unwrap_or(1))
                .max_rows(self.max_rows.unwrap_or(usize::MAX))
                .max_cols(self.max_cols.unwrap_or(usize::MAX))
                .aggregate_max_if(self.aggregate_max);
        if let Some([cols, rows]) = self.min_aspect {
            matrix = matrix.min_aspect(cols, rows);
        }
        if let Some([cols, rows]) = self.max_aspect {
            matrix = matrix.max_aspect(cols, rows);
        }
        if let Some(judge) = &judge {
            matrix = matrix.judge_close_ranges(judge);
        }
        let Some(utilities) = &self.utilities else {
            let site = matrix.maybe_utilities::<T>(None).solve().map_err(from_solver)?;
            return Ok(Answer::new(site, |area| T::total(area, 0), !T::IS_EXACT));
        };
        let places = utilities.cells().places();
        let site = matrix.utilities(&T::grid(utilities, places)?).solve().map_err(from_solver)?;
        Ok(Answer::new(site, |sum| T::total(sum, places), !T::IS_EXACT))
    }
}

#[doc(hidden)]
pub fn aspect_from_json(json: &Json<'_>) -> Result<[usize; 2]> {
    let pair = json.list(Json::count)?.try_into().ok();
    pair.filter(|pair: &[usize; 2]| !pair.contains(&0)).ok_or_else(|| {
        bad_field(format!("{}: expected [cols, rows], two whole numbers from 1", json.path))
    })
}

impl InAnyType for Matrix {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let cells = self.heights.cells();
        let answer = cells.natives().and_then(|(natives, places)| {
            with_natives!(natives, all => self.solve_on_natives::<_, T>(all, places, control))
        });
        answer.unwrap_or_else(|| {
            let places = cells.places().max(self.max_range.map_or(0, Decimal::places));
            let max_range =
                self.max_range.map(|range| T::from_decimal(range, places)).transpose()?;
            self.solve_on::<T, T>(&T::list(cells, places)?, max_range, None, control)
        })
    }
}
