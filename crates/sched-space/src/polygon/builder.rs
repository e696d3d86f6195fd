//! The options of a polygon problem.

use super::division::Division;
use super::engine::{Engine, Objective};
use super::error::{Error, Invalid};
use super::ring::Ring;
use crate::{Control, Grid, Number};
use sched_core::support::Widen;

/// The best `parts` convex polygons on the vertices of a strictly convex polygon.
///
/// No two parts share a vertex or cross, and vertices may stay unused. Ties break the same way on
/// every run.
///
/// # Numbers
///
/// Convexity is decided exactly. With integers, area and weights are exact too. Euclidean lengths,
/// and all totals of floats, are added up in `f64`: for n vertices the answer is within about
/// n x 2⁻⁵⁰ of the optimum, relative to the bounding box's area or to the sum of the magnitudes of
/// the edges in the two. Float coordinates other than 0 must be between 10⁻¹³⁰ and 10¹⁵⁰ in size.
///
/// # Time and memory
///
/// O(n³K²B) time and O(n²K) memory for K parts of at most B chords. B drops out when it cannot
/// bind. A step of [`Control::max_work`] is one unit of n³K²B / 12.
///
/// # Example
///
/// Two heirs share a six-sided field, and each will pay for one new fence.
///
/// ```
/// use sched_space::polygon::Polygon;
///
/// let field = [[0, 0], [2, 0], [3, 2], [2, 4], [0, 4], [-1, 2]];
/// let division = Polygon::new(&field, 2).max_chords(1).solve()?;
/// assert_eq!(division.value, 4.0);
/// assert_eq!(division.parts, [[0, 1, 2], [3, 4, 5]]);
/// # Ok::<(), sched_space::polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Polygon<'a, T, W = T> {
    vertices: &'a [[T; 2]],
    parts: usize,
    max_chords: usize,
    min_vertices: usize,
    perimeter: bool,
    weights: Option<&'a Grid<W>>,
    control: Control<'a>,
}

impl<'a, T: Number> Polygon<'a, T> {
    /// The largest total area of `parts` parts. `vertices` are `[x, y]`, in either direction.
    pub fn new(vertices: &'a [[T; 2]], parts: usize) -> Self {
        Self {
            vertices,
            parts,
            max_chords: usize::MAX,
            min_vertices: 3,
            perimeter: false,
            weights: None,
            control: Control::new(),
        }
    }
}

impl<'a, T: Number, W: Number> Polygon<'a, T, W> {
    /// Allows each part at most so many edges that are not edges of the polygon.
    pub fn max_chords(self, chords: usize) -> Self {
        Self { max_chords: chords, ..self }
    }

    /// As [`max_chords`](Self::max_chords), or with `None`, any number.
    pub fn maybe_max_chords(self, chords: Option<usize>) -> Self {
        self.max_chords(chords.unwrap_or(usize::MAX))
    }

    /// The fewest vertices of a part: 1, 2 or, by default, 3. A lone vertex is worth 0, and a
    /// segment is one edge, counted once.
    pub fn min_vertices(self, vertices: usize) -> Self {
        Self { min_vertices: vertices, ..self }
    }

    /// Maximises the parts' perimeter in place of their area. It is Euclidean, unless there are
    /// [`weights`](Self::weights).
    pub fn perimeter(self) -> Self {
        self.perimeter_if(true)
    }

    /// Maximises the perimeter if `perimeter` is `true` or there are weights, and the area if not.
    pub fn perimeter_if(self, perimeter: bool) -> Self {
        Self { perimeter, ..self }
    }

    /// Maximises the perimeter, with each edge worth its entry in a symmetric n x n table. Weights
    /// may have any sign.
    pub fn weights<V: Number>(self, weights: &'a Grid<V>) -> Polygon<'a, T, V> {
        self.maybe_weights(Some(weights))
    }

    /// As [`weights`](Self::weights), or with `None`, there are no weights.
    pub fn maybe_weights<V: Number>(self, weights: Option<&'a Grid<V>>) -> Polygon<'a, T, V> {
        let Self { vertices, parts, max_chords, min_vertices, perimeter, control, .. } = self;
        Polygon { vertices, parts, max_chords, min_vertices, perimeter, weights, control }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best division.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`](super::Infeasible) problem, or one of the shared causes
    /// in [`Error`].
    pub fn solve(&self) -> Result<Division, Error> {
        self.validate().map_err(Error::Invalid)?;
        let Self { parts, max_chords, min_vertices, control, .. } = *self;
        let (ring, weights) = (Ring::new(self.vertices)?, self.weights.map(Grid::as_slice));
        let objective = match &weights {
            Some(weights) => Objective::Weights(weights),
            None if self.perimeter => Objective::Perimeter,
            None => Objective::Area,
        };
        Engine { ring: &ring, parts, max_chords, min_vertices, objective, control }.solve()
    }

    fn validate(&self) -> Result<(), Invalid> {
        let vertices = self.vertices.len();
        if self.parts == 0 {
            return Err(Invalid::ZeroParts);
        }
        if !(1..=3).contains(&self.min_vertices) {
            return Err(Invalid::MinVertices { found: self.min_vertices });
        }
        let Some(table) = self.weights else { return Ok(()) };
        if (table.rows(), table.cols()) != (vertices, vertices) {
            return Err(Invalid::WeightsShape { rows: table.rows(), cols: table.cols(), vertices });
        }
        if let Some(index) = table.iter().position(|weight| !weight.widen_float().is_finite()) {
            return Err(Invalid::WeightNotFinite { row: index / vertices, col: index % vertices });
        }
        let mut pairs = (0..vertices).flat_map(|row| (row..vertices).map(move |col| (row, col)));
        pairs
            .find(|&(row, col)| table.get(row, col) != table.get(col, row))
            .map_or(Ok(()), |(row, col)| Err(Invalid::Asymmetric { row, col }))
    }
}
