//! Divides a convex polygon into disjoint convex parts with the most area or perimeter. Start at
//! [`Polygon`].

mod chains;
mod division;
mod error;
mod ring;
mod table;
mod worth;

pub use division::{Division, Part};
pub use error::{Error, Infeasible, Invalid};

use crate::{Control, Grid, Number};
use alloc::{vec, vec::Vec};
use ring::Ring;
use sched_core::support::{Halt, Meter, Survey, Widen, bit_length, is_float, level};
use table::{Rules, Table};
use worth::Worth;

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
/// O(n³K²B) time and O(n²K) memory for K parts of at most B chords. B drops out when it cannot bind.
/// A step of [`Control::max_work`] is one unit of n³K²B / 12.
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
    objective: Objective<'a, W>,
    control: Control<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Objective<'a, T> {
    Area,
    Perimeter,
    Weights(&'a Grid<T>),
}

impl<'a, T: Number> Polygon<'a, T> {
    /// The largest total area of `parts` parts. `vertices` are `[x, y]`, in either direction.
    pub fn new(vertices: &'a [[T; 2]], parts: usize) -> Self {
        Self {
            vertices,
            parts,
            max_chords: usize::MAX,
            min_vertices: 3,
            objective: Objective::Area,
            control: Control::new(),
        }
    }
}

impl<'a, T: Number, W: Number> Polygon<'a, T, W> {
    /// Allows each part at most so many edges that are not edges of the polygon.
    pub fn max_chords(self, chords: usize) -> Self {
        Self { max_chords: chords, ..self }
    }

    /// The fewest vertices of a part: 1, 2 or, by default, 3. A lone vertex is worth 0, and a
    /// segment is one edge, counted once.
    pub fn min_vertices(self, vertices: usize) -> Self {
        Self { min_vertices: vertices, ..self }
    }

    /// Maximises the parts' perimeter in place of their area. It is Euclidean, unless there are
    /// [`weights`](Self::weights).
    pub fn perimeter(self) -> Self {
        match self.objective {
            Objective::Weights(_) => self,
            _ => Self { objective: Objective::Perimeter, ..self },
        }
    }

    /// Maximises the perimeter, with each edge worth its entry in a symmetric n x n table. Weights may
    /// have any sign.
    pub fn weights<V: Number>(self, weights: &'a Grid<V>) -> Polygon<'a, T, V> {
        let Self { vertices, parts, max_chords, min_vertices, control, .. } = self;
        Polygon {
            vertices,
            parts,
            max_chords,
            min_vertices,
            objective: Objective::Weights(weights),
            control,
        }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best division.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, or one of the shared causes in [`Error`].
    pub fn solve(&self) -> Result<Division, Error> {
        self.validate().map_err(Error::Invalid)?;
        let ring = Ring::new(self.vertices)?;
        let n = self.vertices.len();
        if self.parts > n / self.min_vertices {
            let Self { parts, min_vertices, .. } = *self;
            return Err(Error::Infeasible(Infeasible::TooFewVertices {
                parts,
                min_vertices,
                vertices: n,
            }));
        }
        if self.parts > 1 && self.max_chords == 0 && self.min_vertices == 3 {
            return Err(Error::Infeasible(Infeasible::NeedsChords { parts: self.parts }));
        }
        let weight = |table: &Grid<W>, a: usize, b: usize| table.as_slice()[a * n + b];
        let has_floats = if matches!(self.objective, Objective::Weights(_)) {
            is_float::<W>()
        } else {
            is_float::<T>()
        };
        Ok(match (self.objective, has_floats) {
            (Objective::Perimeter, _) => self.in_floats(|a, b| ring.distance(a, b)),
            (Objective::Area, true) => self.in_floats(|a, b| ring.float_cross(a, b) / 2.0),
            (Objective::Weights(table), true) => {
                self.in_floats(|a, b| weight(table, a, b).widen_float())
            }
            (Objective::Area, false) => {
                self.in_integers(ring.cross_bound(), 1, |a, b| ring.integer_cross(a, b))
            }
            (Objective::Weights(table), false) => {
                let largest =
                    table.as_slice().iter().map(|weight| weight.widen_int().unsigned_abs()).max();
                self.in_integers(largest.unwrap_or(0), 2, |a, b| weight(table, a, b).widen_int())
            }
        }?)
    }

    fn validate(&self) -> Result<(), Invalid> {
        let vertices = self.vertices.len();
        if self.parts == 0 {
            return Err(Invalid::ZeroParts);
        }
        if !(1..=3).contains(&self.min_vertices) {
            return Err(Invalid::MinVertices { found: self.min_vertices });
        }
        let Objective::Weights(table) = self.objective else { return Ok(()) };
        if (table.rows(), table.cols()) != (vertices, vertices) {
            return Err(Invalid::WeightsShape { rows: table.rows(), cols: table.cols(), vertices });
        }
        if let Err(index) = Survey::of(table.as_slice(), None) {
            return Err(Invalid::WeightNotFinite { row: index / vertices, col: index % vertices });
        }
        let mut pairs = (0..vertices).flat_map(|row| (row..vertices).map(move |col| (row, col)));
        pairs
            .find(|&(row, col)| table.get(row, col) != table.get(col, row))
            .map_or(Ok(()), |(row, col)| Err(Invalid::Asymmetric { row, col }))
    }

    fn in_floats(&self, edge: impl Fn(usize, usize) -> f64) -> Result<Division, Halt> {
        if let Objective::Weights(table) = self.objective {
            let limit = f64::MAX / (2 * self.vertices.len()) as f64;
            if table.as_slice().iter().any(|weight| weight.widen_float().abs() > limit) {
                return Err(Halt::Overflow);
            }
        }
        let (value, parts) = self.divide(&edge)?;
        Ok(Division { value, doubled_value: None, parts })
    }

    /// No edge is worth more than `largest`, and `doubling` times a total is twice the value.
    fn in_integers(
        &self,
        largest: u128,
        doubling: i128,
        edge: impl Fn(usize, usize) -> i128,
    ) -> Result<Division, Halt> {
        let bound = largest.saturating_mul(self.vertices.len() as u128 + 1);
        // Totals must stay within a quarter of the type's range.
        let (total, parts) = match bit_length(bound) {
            ..=61 => self
                .divide(&|a, b| edge(a, b) as i64)
                .map(|(total, parts)| (i128::from(total), parts))?,
            62..=125 => self.divide(&edge)?,
            _ => return Err(Halt::Overflow),
        };
        let doubled = total * doubling;
        Ok(Division { value: doubled as f64 / 2.0, doubled_value: Some(doubled), parts })
    }

    /// `edge(a, b)`, for `a < b`, is what the edge adds to a part that runs from `a` to `b`.
    fn divide<S: Worth>(&self, edge: &dyn Fn(usize, usize) -> S) -> Result<(S, Vec<Part>), Halt> {
        let n = self.vertices.len();
        let is_area = matches!(self.objective, Objective::Area);
        let is_geometric = !matches!(self.objective, Objective::Weights(_));
        // A part has at most n / 2 chords, since each cuts off a vertex.
        let mut most_needed = n / 2;
        if is_area && !is_float::<T>() {
            // Exact area gains from every vertex, so each chord has another part behind it.
            most_needed = most_needed.min(self.parts - 1);
        }
        let max_chords = Some(self.max_chords).filter(|chords| *chords < most_needed);
        let rules =
            Rules { n, parts: self.parts, min_vertices: self.min_vertices, max_chords, is_area };
        if is_geometric && self.parts == 1 {
            Meter::start(&self.control, n as u128, 8 * n as u128)?;
            let open = (1..n).fold(S::ZERO, |sum, vertex| sum + edge(vertex - 1, vertex));
            return Ok((rules.close(open, edge(0, n - 1)), vec![Part((0..n).collect())]));
        }
        let bytes = rules.cells().saturating_mul(size_of::<S>() as u128);
        let meter = Meter::start(&self.control, rules.work(), bytes)?;
        Table::solve(rules, edge, level(&self.control), &meter)
    }
}
