//! The best division of a convex polygon.

use super::{Problem, failure, grid, with};
use crate::json::{Fields, Json};
use crate::number::{Decimal, NumberGrid, Numbers, Scalar, TooNarrow};
use anyhow::{Result, ensure};
use sched_space::{Control, polygon as solver};
use serde::Serialize;

pub struct Polygon {
    /// Each vertex's x, then its y.
    pub coordinates: Numbers,
    pub parts: usize,
    pub max_chords: Option<usize>,
    pub min_vertices: Option<usize>,
    pub perimeter: bool,
    pub weights: Option<NumberGrid>,
}

#[derive(Serialize)]
pub struct Answer {
    pub value: Decimal,
    pub parts: Vec<Vec<usize>>,
}

/// The same ring, asked only what keeps it from being strictly convex.
pub struct Flaw<'a>(pub &'a Numbers);

impl Polygon {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let mut coordinates = Numbers::default();
        let mut vertex = |json: &Json<'_>| {
            let len = json.numbers_into(&mut coordinates, false)?;
            ensure!(len == 2, "{}: expected [x, y], found {len} numbers", json.path);
            Ok(())
        };
        fields.required("vertices", |json| json.list(&mut vertex))?;
        let polygon = Self {
            coordinates,
            parts: fields.required("parts", Json::count)?,
            max_chords: fields.optional("max_chords", Json::count)?,
            min_vertices: fields.optional("min_vertices", Json::count)?,
            perimeter: fields.switch("objective", "area", "perimeter")?,
            weights: fields.optional("weights", |json| grid(json, false))?,
        };
        ensure!(
            polygon.perimeter || polygon.weights.is_none(),
            "weights need \"objective\": \"perimeter\""
        );
        Ok(polygon)
    }
}

impl Problem for Polygon {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self.coordinates.places();
        let coordinates = T::list(&self.coordinates, places)?;
        let weights = self
            .weights
            .as_ref()
            .map(|weights| T::grid(weights, weights.cells.places()))
            .transpose()?;
        let mut polygon =
            solver::Polygon::new(coordinates.as_chunks().0, self.parts).control(control);
        polygon = with(polygon, self.max_chords, solver::Polygon::max_chords);
        polygon = with(polygon, self.min_vertices, solver::Polygon::min_vertices);
        polygon = with(
            if self.perimeter { polygon.perimeter() } else { polygon },
            weights.as_ref(),
            solver::Polygon::weights,
        );
        let division = polygon.solve().map_err(failure)?;
        let total_places = self
            .weights
            .as_ref()
            .map_or(if self.perimeter { places } else { 2 * places }, |weights| {
                weights.cells.places()
            });
        let value = match division.doubled_value {
            Some(doubled) => {
                Decimal::new(doubled.checked_mul(5).ok_or(TooNarrow)?, -(total_places as i32) - 1)
            }
            None => f64::total(
                division.value
                    / T::from_decimal(Decimal::ONE, total_places)?.to_f64().unwrap_or(1.0),
                0,
            ),
        };
        Ok(Answer { value, parts: division.parts.iter().map(|part| part.to_vec()).collect() })
    }
}

impl Problem for Flaw<'_> {
    type Answer = Option<solver::Invalid>;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Self::Answer> {
        match solver::Polygon::new(T::list(self.0, self.0.places())?.as_chunks().0, 1)
            .perimeter()
            .control(control)
            .solve()
        {
            Ok(_) => Ok(None),
            Err(solver::Error::Invalid(flaw)) => Ok(Some(flaw)),
            Err(other) => Err(failure(other)),
        }
    }
}
