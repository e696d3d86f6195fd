//! The best division of a convex polygon.

use crate::error::{Error, Result, bad_field, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, NumberGrid, Numbers, Scalar};
use crate::solving::InAnyType;
use sched_space::{Control, polygon as solver};
use serde::Serialize;

/// The problem, with a field for each of its JSON fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Polygon {
    /// A row for each vertex, with its x and y.
    pub vertices: NumberGrid,
    /// How many parts to choose.
    pub parts: usize,
    /// The most edges of one part that cut across the polygon.
    pub max_chords: Option<usize>,
    /// The fewest vertices of a part: 1, 2, or by default 3.
    pub min_vertices: Option<usize>,
    /// Whether perimeters count in place of areas.
    pub perimeter: bool,
    /// With `perimeter`, what each edge is worth in place of its length.
    pub weights: Option<NumberGrid>,
}

/// The best division.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The total area, perimeter or weight.
    pub value: Decimal,
    /// Each part's vertices, in ascending order.
    pub parts: Vec<Vec<usize>>,
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

impl Polygon {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let mut coordinates = Numbers::default();
        let mut vertex = |json: &Json<'_>| match json.numbers_into(&mut coordinates, false)? {
            2 => Ok(()),
            len => Err(bad_field(format!("{}: expected [x, y], found {len} numbers", json.path))),
        };
        let vertices = fields.required("vertices", |json| json.list(&mut vertex))?.len();
        Ok(Self {
            vertices: NumberGrid::new(vertices, 2, coordinates)?,
            parts: fields.required("parts", Json::count)?,
            max_chords: fields.optional("max_chords", Json::count)?,
            min_vertices: fields.optional("min_vertices", Json::count)?,
            perimeter: fields.switch("objective", "area", "perimeter")?,
            weights: fields.optional("weights", |json| json.grid(false))?,
        })
    }

    fn check(&self) -> Result<()> {
        if self.vertices.rows() > 0 && self.vertices.cols() != 2 {
            let len = self.vertices.cols();
            return Err(bad_field(format!("vertices[0]: expected [x, y], found {len} numbers")));
        }
        if self.weights.is_some() && !self.perimeter {
            return Err(bad_field("weights need \"objective\": \"perimeter\""));
        }
        self.vertices.require_all("vertices")?;
        self.weights.iter().try_for_each(|weights| weights.require_all("weights"))
    }
}

impl InAnyType for Polygon {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        self.check()?;
        let places = self.vertices.cells().places();
        let coordinates = T::list(self.vertices.cells(), places)?;
        let total_places = match &self.weights {
            Some(weights) => weights.cells().places(),
            None if self.perimeter => places,
            None => 2 * places,
        };
        let weights = self.weights.as_ref().map(|grid| T::grid(grid, total_places)).transpose()?;
        let polygon = solver::Polygon::new(coordinates.as_chunks().0, self.parts)
            .control(control)
            .maybe_max_chords(self.max_chords)
            .min_vertices(self.min_vertices.unwrap_or(3))
            .perimeter_if(self.perimeter)
            .maybe_weights(weights.as_ref());
        let division = polygon.solve().map_err(from_solver)?;
        let value = match division.doubled_value {
            Some(doubled) => {
                let tenfold = doubled.checked_mul(5).ok_or(Error::Overflow)?;
                Decimal::new(tenfold, -(total_places as i32) - 1)
            }
            None => {
                let one = T::from_decimal(Decimal::ONE, total_places)?.to_f64().unwrap_or(1.0);
                f64::total(division.value / one, 0)
            }
        };
        let parts = division.parts.iter().map(|part| part.to_vec()).collect();
        Ok(Answer { value, parts, is_rounded: !T::IS_EXACT })
    }
}
