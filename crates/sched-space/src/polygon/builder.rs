//! The options of a polygon problem.

use super::division::Division;
use super::engine::{Engine, Objective};
use super::error::{Error, Invalid};
use super::problem::Algorithm;
use super::ring::Ring;
use crate::{Control, Grid, Number};
use alloc::vec::Vec;
use sched_core::support::Widen;

/// The best `parts` convex polygons on the vertices of a strictly convex polygon.
///
/// No two parts share a vertex or cross, and vertices may stay unused.
///
/// # Ties
///
/// The first part starts as late as it can, then ends as early as it can, then has the fewest parts
/// between its ends. It has 3 or more vertices if it can, and the fewest chords if those are counted,
/// which they are where `max_chords` is below n / 2 and, for the area of integers, below K - 1. Then
/// its other vertices are taken from the last backwards. Each is the latest, with the most parts
/// under the edge that leaves it, but once there are two, the first vertex is taken as soon as it
/// can be. The same rule picks the parts under each edge, and those that follow.
///
/// # Numbers
///
/// Convexity is decided exactly. With integers, area and weights are exact too. Euclidean lengths,
/// and all totals of floats, are added up in `f64`: for n vertices the answer is within about
/// n x 2⁻⁵⁰ of the optimum, relative to the bounding box's area or to the sum of the magnitudes of
/// the edges in the two. Totals that differ only by such rounding may tie or not, depending on the
/// [`Algorithm`]. Float coordinates other than 0 must be between 10⁻¹³⁰ and 10¹⁵⁰ in size.
///
/// # Time and memory
///
/// O(n³K²B) time and O(n²K) memory for K parts of at most B chords. B drops out when it cannot
/// bind. A step of [`Control::max_work`] is one unit of n³K²B / 12.
///
/// Area with many vertices for each part takes far less: on most shapes, time and memory grow in
/// proportion to n. Its steps and memory are counted as it runs.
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
    vertices: Vertices<'a, T>,
    pub(super) weights: Option<&'a Grid<W>>,
    pub(super) options: Options<'a>,
}

/// Not a `Cow`, which would put a bound on the type of [`Polygon`].
#[derive(Clone, Debug)]
enum Vertices<'a, T> {
    Borrowed(&'a [[T; 2]]),
    Owned(Vec<[T; 2]>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Options<'a> {
    pub parts: usize,
    pub max_chords: usize,
    pub min_vertices: usize,
    pub perimeter: bool,
    is_closed: bool,
    algorithm: Algorithm,
    control: Control<'a>,
}

impl<'a, T: Number> Polygon<'a, T> {
    /// The largest total area of `parts` parts. `vertices` are `[x, y]`, in either direction.
    pub fn new(vertices: &'a [[T; 2]], parts: usize) -> Self {
        Self::of(Vertices::Borrowed(vertices), parts)
    }

    /// As [`new`](Self::new), with the `[x, y]` that `vertex` finds in each of your own `points`.
    ///
    /// ```
    /// use geo_types::polygon;
    /// use sched_space::polygon::Polygon;
    ///
    /// let field = polygon![(x: 0, y: 0), (x: 2, y: 0), (x: 3, y: 2), (x: 2, y: 4), (x: 0, y: 4), (x: -1, y: 2)];
    /// let ring = field.exterior().coords();
    /// let division = Polygon::new_by(ring, |corner| [corner.x, corner.y], 2).closed_ring().solve()?;
    /// assert_eq!(division.parts, [[0, 1, 2], [3, 4, 5]]);
    /// # Ok::<(), sched_space::polygon::Error>(())
    /// ```
    pub fn new_by<P>(
        points: impl IntoIterator<Item = P>,
        vertex: impl FnMut(P) -> [T; 2],
        parts: usize,
    ) -> Self {
        Self::of(Vertices::Owned(points.into_iter().map(vertex).collect()), parts)
    }

    fn of(vertices: Vertices<'a, T>, parts: usize) -> Self {
        let options = Options {
            parts,
            max_chords: usize::MAX,
            min_vertices: 3,
            perimeter: false,
            is_closed: false,
            algorithm: Algorithm::Automatic,
            control: Control::new(),
        };
        Self { vertices, weights: None, options }
    }
}

impl<'a, T: Number, W: Number> Polygon<'a, T, W> {
    /// Says that the last vertex repeats the first, as in GeoJSON and `geo`. It is then left out, also
    /// of the [`weights`](Self::weights).
    pub fn closed_ring(self) -> Self {
        self.closed_ring_if(true)
    }

    /// As [`closed_ring`](Self::closed_ring) if `is_closed` is `true`. If not, no vertex may repeat.
    pub fn closed_ring_if(mut self, is_closed: bool) -> Self {
        self.options.is_closed = is_closed;
        self
    }

    /// Allows each part at most so many edges that are not edges of the polygon.
    pub fn max_chords(mut self, chords: usize) -> Self {
        self.options.max_chords = chords;
        self
    }

    /// As [`max_chords`](Self::max_chords), or with `None`, any number.
    pub fn maybe_max_chords(self, chords: Option<usize>) -> Self {
        self.max_chords(chords.unwrap_or(usize::MAX))
    }

    /// The fewest vertices of a part: 1, 2 or, by default, 3. A lone vertex is worth 0, and a
    /// segment is one edge, counted once.
    pub fn min_vertices(mut self, vertices: usize) -> Self {
        self.options.min_vertices = vertices;
        self
    }

    /// Maximises the parts' perimeter in place of their area. It is Euclidean, unless there are
    /// [`weights`](Self::weights).
    pub fn perimeter(self) -> Self {
        self.perimeter_if(true)
    }

    /// Maximises the perimeter if `perimeter` is `true` or there are weights, and the area if not.
    pub fn perimeter_if(mut self, perimeter: bool) -> Self {
        self.options.perimeter = perimeter;
        self
    }

    /// Maximises the perimeter, with each edge worth its entry in a symmetric n x n table. Weights
    /// may have any sign.
    pub fn weights<V: Number>(self, weights: &'a Grid<V>) -> Polygon<'a, T, V> {
        self.maybe_weights(Some(weights))
    }

    /// As [`weights`](Self::weights), or with `None`, there are no weights.
    pub fn maybe_weights<V: Number>(self, weights: Option<&'a Grid<V>>) -> Polygon<'a, T, V> {
        Polygon { vertices: self.vertices, weights, options: self.options }
    }

    /// Forces an algorithm, to test or measure it.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = algorithm;
        self
    }

    /// Sets limits and a watcher.
    pub fn control(mut self, control: Control<'a>) -> Self {
        self.options.control = control;
        self
    }

    /// Finds the best division.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`](super::Infeasible) problem, or one of the shared causes
    /// in [`Error`].
    pub fn solve(&self) -> Result<Division, Error> {
        let ring = Ring::new(self.validate().map_err(Error::Invalid)?)?;
        let Options { parts, max_chords, min_vertices, algorithm, control, .. } = self.options;
        let weights = self.weights.map(Grid::as_slice);
        let objective = match &weights {
            Some(weights) => Objective::Weights(weights),
            None if self.options.perimeter => Objective::Perimeter,
            None => Objective::Area,
        };
        Engine { ring: &ring, parts, max_chords, min_vertices, objective, algorithm, control }
            .solve()
    }

    /// Checks the options, and returns the vertices without one that closes the ring.
    pub(super) fn validate(&self) -> Result<&[[T; 2]], Invalid> {
        let Options { parts, min_vertices, perimeter, is_closed, algorithm, .. } = self.options;
        let given = match &self.vertices {
            Vertices::Borrowed(vertices) => *vertices,
            Vertices::Owned(vertices) => vertices,
        };
        let vertices = match given.split_last().filter(|_| is_closed) {
            Some((last, _)) if *last != given[0] => return Err(Invalid::NotClosed),
            Some((_, open)) => open,
            None => given,
        };
        if parts == 0 {
            return Err(Invalid::ZeroParts);
        }
        if !(1..=3).contains(&min_vertices) {
            return Err(Invalid::MinVertices { found: min_vertices });
        }
        if algorithm == Algorithm::CheapLinks && (perimeter || self.weights.is_some()) {
            return Err(Invalid::UnsuitableAlgorithm);
        }
        self.validate_weights(vertices.len()).map(|()| vertices)
    }

    fn validate_weights(&self, vertices: usize) -> Result<(), Invalid> {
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
