//! Divides a convex polygon into disjoint convex parts with the most area or perimeter. Start at
//! [`Polygon`].

mod chains;
mod error;
mod ring;
mod table;
mod worth;

pub use error::{Error, Infeasible, Invalid};

use crate::{Control, Grid, Number};
use alloc::{vec, vec::Vec};
use core::ops::Deref;
use ring::Ring;
use sched_core::support::{Halt, Meter, Survey, is_float, level};
use smallvec::SmallVec;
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
/// assert_eq!(*division.parts[0], [0, 1, 2]);
/// assert_eq!(*division.parts[1], [3, 4, 5]);
/// # Ok::<(), sched_space::polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Polygon<'a, T> {
    vertices: &'a [[T; 2]],
    parts: usize,
    max_chords: usize,
    min_vertices: usize,
    objective: Objective<'a, T>,
    control: Control<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Objective<'a, T> {
    Area,
    Perimeter,
    Weights(&'a Grid<T>),
}

/// The best parts and their total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Division {
    /// The total area or perimeter.
    pub value: f64,
    /// Twice the total, exactly, since an area may end in a half. `None` for Euclidean perimeters
    /// and for floats.
    pub doubled_value: Option<i128>,
    /// The parts, in order of their first vertex.
    pub parts: Vec<Part>,
}

/// The indices of one part's vertices, ascending. It dereferences to a slice.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Part(SmallVec<[usize; 6]>);

impl Deref for Part {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.0
    }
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

    /// Allows each part at most so many edges that are not edges of the polygon.
    pub fn max_chords(self, chords: usize) -> Self {
        Self { max_chords: chords, ..self }
    }

    /// The fewest vertices of a part: 1, 2 or, by default, 3. A lone vertex is worth 0, and a
    /// segment is one edge, counted once.
    pub fn min_vertices(self, vertices: usize) -> Self {
        Self { min_vertices: vertices, ..self }
    }

    /// Maximises the Euclidean length of the parts' edges in place of their area.
    pub fn perimeter(self) -> Self {
        Self { objective: Objective::Perimeter, ..self }
    }

    /// Maximises the sum of the parts' edges in a symmetric n x n table of weights of any sign.
    pub fn weights(self, weights: &'a Grid<T>) -> Self {
        Self { objective: Objective::Weights(weights), ..self }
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
        let weight = |table: &Grid<T>, a: usize, b: usize| table.as_slice()[a * n + b];
        Ok(match (self.objective, is_float::<T>()) {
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
        let (total, parts) = if bound < (i64::MAX / 4) as u128 {
            self.divide(&|a, b| edge(a, b) as i64)
                .map(|(total, parts)| (i128::from(total), parts))?
        } else if bound < (i128::MAX / 4) as u128 {
            self.divide(&edge)?
        } else {
            return Err(Halt::Overflow);
        };
        let doubled = total * doubling;
        Ok(Division { value: doubled as f64 / 2.0, doubled_value: Some(doubled), parts })
    }

    /// `edge(a, b)`, for `a < b`, is what the edge adds to a part that runs from `a` to `b`.
    fn divide<W: Worth>(&self, edge: &dyn Fn(usize, usize) -> W) -> Result<(W, Vec<Part>), Halt> {
        let n = self.vertices.len();
        let is_area = matches!(self.objective, Objective::Area);
        let is_geometric = !matches!(self.objective, Objective::Weights(_));
        // A part has at most n / 2 chords, since each cuts off a vertex.
        let max_chords = Some(self.max_chords).filter(|chords| *chords < n / 2);
        let rules =
            Rules { n, parts: self.parts, min_vertices: self.min_vertices, max_chords, is_area };
        if is_geometric && self.parts == 1 {
            Meter::start(&self.control, n as u128, 8 * n as u128)?;
            let open = (1..n).fold(W::ZERO, |sum, vertex| sum + edge(vertex - 1, vertex));
            return Ok((rules.close(open, edge(0, n - 1)), vec![Part((0..n).collect())]));
        }
        let run = |rules: Rules| {
            let meter =
                Meter::start(&self.control, rules.work(), rules.cells() * size_of::<W>() as u128)?;
            Table::solve(rules, edge, level(&self.control), &meter)
        };
        // Area and length gain from every vertex, so each chord of a best part has another part
        // behind it. Rounding could upset that, hence the check.
        if is_geometric && max_chords.is_some_and(|chords| chords >= self.parts - 1) {
            let (total, parts) = run(Rules { max_chords: None, ..rules })?;
            if parts.iter().all(|part| part.chords(n) <= self.max_chords) {
                return Ok((total, parts));
            }
        }
        run(rules)
    }
}

impl Part {
    fn chords(&self, n: usize) -> usize {
        let (first, last) = (self[0], self[self.len() - 1]);
        let inner = self.windows(2).filter(|pair| pair[1] - pair[0] > 1).count();
        match self.len() {
            2 if last - first == n - 1 => 0,
            1 | 2 => inner,
            _ => inner + usize::from(last - first < n - 1),
        }
    }
}
