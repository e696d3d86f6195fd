//! Why there is no division.

use thiserror::Error;

/// Why [`Polygon`](super::Polygon) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// There are fewer than 3 vertices.
    #[error("a polygon needs at least 3 vertices, not {vertices}")]
    NotAPolygon {
        /// How many there are.
        vertices: usize,
    },
    /// A coordinate is NaN or infinite.
    #[error("vertices[{vertex}] is not a pair of finite numbers")]
    NotFinite {
        /// The index of its vertex.
        vertex: usize,
    },
    /// Two vertices are the same point.
    #[error("vertices[{vertex}] repeats vertices[{first}]")]
    Repeated {
        /// The later one.
        vertex: usize,
        /// The earlier one.
        first: usize,
    },
    /// A vertex is in line with its neighbours.
    #[error(
        "vertices[{vertex}] is collinear with its neighbours, so the polygon is not strictly convex"
    )]
    Collinear {
        /// Its index.
        vertex: usize,
    },
    /// The ring turns the wrong way at a vertex.
    #[error("vertices[{vertex}] is reflex, so the polygon is not convex")]
    Reflex {
        /// Its index.
        vertex: usize,
    },
    /// The ring always turns the same way but crosses itself, like a star.
    #[error(
        "the ring winds round more than once, as vertices[{vertex}] shows, so the polygon is not convex"
    )]
    WindsTwice {
        /// A vertex at which a second turn begins.
        vertex: usize,
    },
    /// No parts were asked for.
    #[error("parts must be at least 1")]
    ZeroParts,
    /// `min_vertices` is not 1, 2 or 3.
    #[error("min_vertices must be 1, 2 or 3, not {found}")]
    MinVertices {
        /// What it is.
        found: usize,
    },
    /// The table of weights has the wrong size.
    #[error("weights is {rows} x {cols}, but there are {vertices} vertices")]
    WeightsShape {
        /// Its rows.
        rows: usize,
        /// Its columns.
        cols: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// A weight is NaN or infinite.
    #[error("weights[{row}][{col}] is not a finite number")]
    WeightNotFinite {
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// The table of weights is not symmetric.
    #[error("weights[{row}][{col}] differs from weights[{col}][{row}]")]
    Asymmetric {
        /// The row of the first such entry.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// The forced [`Algorithm`](super::Algorithm) does not apply to this problem.
    #[error("the method of cheap links finds the most area, and not the most perimeter")]
    UnsuitableAlgorithm,
    /// The ring was said to be closed, but its last vertex is not its first.
    #[error("a closed ring must end with its first vertex")]
    NotClosed,
}

/// Why no division meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// The parts need more vertices than there are.
    #[error("{parts} parts need at least {} vertices, but there are {vertices}", *parts as u128 * *min_vertices as u128)]
    TooFewVertices {
        /// The parts asked for.
        parts: usize,
        /// The fewest vertices of each.
        min_vertices: usize,
        /// The vertices of the polygon.
        vertices: usize,
    },
    /// Without chords, the only part of 3 or more vertices is the whole polygon.
    #[error("{parts} parts of 3 or more vertices need a chord each, but max_chords is 0")]
    NeedsChords {
        /// The parts asked for.
        parts: usize,
    },
}
