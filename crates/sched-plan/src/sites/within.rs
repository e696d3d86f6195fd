//! Which cells lie wholly inside an outline.
//!
//! An edge *cuts* a cell if it passes through the cell's interior. A cell that no edge cuts is wholly on
//! one side of the outline, and its centre tells which. So each row is swept once: the edges that cross
//! its middle line tell which centres are inside, and the cut cells are left out.
//!
//! A grid's position is in floats, and programs round its corners in different ways. So the interior of
//! a cell begins a hair's breadth inside its sides, which is more than any such rounding.

use super::boundary::Boundary;
use super::stages::halted;
use crate::error::{About, Result, ensure};
use crate::map::ground::extent;
use crate::map::place::Place;
use crate::message::mention::WITHIN;
use sched_core::support::{Halt, Meter};
use sched_json::{Control, Decimal};
use std::collections::HashSet;
use std::ops::Range;

type Point = [Decimal; 2];
type Segment = [Point; 2];

/// Positions are good to this share of the largest coordinate. GDAL writes WKT with 15 digits.
const RELATIVE_ERROR: f64 = 1e-14;
/// The sweep needs positions that are good to a small part of a cell.
const LARGEST_HAIR: f64 = 0.0025;
/// What it costs to follow an edge through one row, where passing one cell is a step.
const STEPS_PER_CROSSING: u64 = 16;

/// The sides of a polygon's rings, less those of no length.
fn segments(rings: &[Vec<Point>]) -> impl Iterator<Item = Segment> {
    let sides = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    sides.filter(|(from, to)| from != to).map(|(from, to)| [*from, *to])
}

/// If polygons share sides, all their other sides. Those enclose the cells that lie across a seam.
fn without_shared_segments(boundary: &Boundary) -> Option<HashSet<Segment>> {
    if boundary.polygons().len() < 2 {
        return None;
    }
    let mut unshared = HashSet::new();
    let mut has_seam = false;
    for mut segment in boundary.polygons().iter().flat_map(|polygon| segments(polygon)) {
        segment.sort_unstable();
        if !unshared.insert(segment) {
            unshared.remove(&segment);
            has_seam = true;
        }
    }
    has_seam.then_some(unshared)
}

/// A segment, with its ends counted in cells.
struct Edge {
    /// The column and the row of the end that is in the earlier row.
    top: [f64; 2],
    bottom: [f64; 2],
}

impl Edge {
    fn new(on_map: Segment, place: &Place) -> Self {
        let [from, to] = on_map.map(|point| place.to_cells(point.map(Decimal::to_f64)));
        if from[1] <= to[1] {
            Self { top: from, bottom: to }
        } else {
            Self { top: to, bottom: from }
        }
    }

    /// Its column at the row position `y`, which lies strictly before its bottom.
    fn col_at(&self, y: f64) -> f64 {
        let share = (y - self.top[1]) / (self.bottom[1] - self.top[1]);
        self.top[0] + share * (self.bottom[0] - self.top[0])
    }

    /// Its least and its greatest column between two row positions, which it reaches between.
    fn cols_between(&self, upper: f64, lower: f64) -> [f64; 2] {
        let first = if self.top[1] < upper { self.col_at(upper) } else { self.top[0] };
        let last = if lower < self.bottom[1] { self.col_at(lower) } else { self.bottom[0] };
        [first.min(last), first.max(last)]
    }
}

/// Edges that enclose cells: a polygon with its holes, or several with no seam.
struct Shape {
    /// The one that begins in the earliest row is last.
    edges: Vec<Edge>,
    rows: Range<usize>,
    cols: Range<usize>,
}

/// The columns and the rows of a grid of this size that the box round `points` overlaps.
fn block_round(points: &[[f64; 2]], [rows, cols]: [usize; 2]) -> [Range<usize>; 2] {
    let [low, high] = extent(points);
    // A cast takes what lies before the grid to 0.
    [(0, cols), (1, rows)]
        .map(|(axis, end)| (low[axis] as usize).min(end)..(high[axis].ceil() as usize).min(end))
}

impl Shape {
    fn new(segments: impl IntoIterator<Item = Segment>, place: &Place, size: [usize; 2]) -> Self {
        let mut edges: Vec<Edge> =
            segments.into_iter().map(|segment| Edge::new(segment, place)).collect();
        edges.sort_unstable_by(|a, b| b.top[1].total_cmp(&a.top[1]));
        let ends: Vec<[f64; 2]> = edges.iter().flat_map(|edge| [edge.top, edge.bottom]).collect();
        let [cols, rows] = block_round(&ends, size);
        Self { edges, rows, cols }
    }

    /// A step for each cell in its box and along its edges, and more where an edge meets a row.
    fn steps(&self, size: [usize; 2]) -> u128 {
        let along = |edge: &Edge| {
            let [cols, rows] = block_round(&[edge.top, edge.bottom], size);
            cols.len() as u128 + u128::from(STEPS_PER_CROSSING) * rows.len() as u128
        };
        self.rows.len() as u128 * self.cols.len() as u128
            + self.edges.iter().map(along).sum::<u128>()
    }
}

pub(super) struct Sweep {
    shapes: Vec<Shape>,
    /// The grid's rows and columns.
    size: [usize; 2],
    /// How far, in cells, an edge may reach into a cell without cutting it.
    hair: f64,
}

impl Sweep {
    pub(super) fn new(boundary: &Boundary, place: &Place, size: [usize; 2]) -> Result<Self> {
        let of_grid = place.bounds([0, size[0]], [0, size[1]]);
        let of_outline = boundary.polygons().iter().flatten().flatten().flatten();
        let coordinates = of_outline.map(|x| x.to_f64()).chain(of_grid);
        let largest = coordinates.map(f64::abs).fold(0.0, f64::max);
        let ([a, b], [c, d]) = (place.per_col, place.per_row);
        let most_cells_per_unit = (a.abs() + b.abs() + c.abs() + d.abs()) / (a * d - b * c).abs();
        let hair = RELATIVE_ERROR * largest * most_cells_per_unit;
        ensure!(
            hair < LARGEST_HAIR,
            Invalid,
            "the coordinates of {WITHIN} or of the grid are too large to tell one cell from the next"
        );
        let apart =
            boundary.polygons().iter().map(|rings| Shape::new(segments(rings), place, size));
        let joined = without_shared_segments(boundary).map(|all| Shape::new(all, place, size));
        Ok(Self { shapes: apart.chain(joined).collect(), size, hair })
    }

    /// Clears the bits of `mark` in the flags of each cell that lies wholly inside the outline.
    pub(super) fn unmark_inside(
        &self,
        flags: &mut [u8],
        mark: u8,
        control: Control<'_>,
    ) -> Result<()> {
        let steps = self.shapes.iter().map(|shape| shape.steps(self.size)).sum();
        let meter = Meter::start(&control, steps, 0).map_err(halted).about(WITHIN)?;
        let meter = meter.for_method("outline sweep");
        let unmark = |shape| self.unmark_in_shape(shape, flags, mark, &meter);
        self.shapes.iter().try_for_each(unmark).map_err(halted)
    }

    fn unmark_in_shape(
        &self,
        shape: &Shape,
        flags: &mut [u8],
        mark: u8,
        meter: &Meter<'_>,
    ) -> Result<(), Halt> {
        let width = shape.cols.len();
        let in_shape =
            |col: f64| (col as usize).clamp(shape.cols.start, shape.cols.end) - shape.cols.start;
        let mut waiting: Vec<&Edge> = shape.edges.iter().collect();
        let mut active: Vec<&Edge> = Vec::new();
        let mut is_cut = vec![false; width];
        // Whether an odd number of edges pass between a cell's centre and the one before.
        let mut is_crossed = vec![false; width + 1];
        for row in shape.rows.clone() {
            let [upper, middle, lower] = [self.hair, 0.5, 1.0 - self.hair].map(|y| row as f64 + y);
            active.extend(std::iter::from_fn(|| waiting.pop_if(|edge| edge.top[1] < lower)));
            active.retain(|edge| edge.bottom[1] > upper);
            is_cut.fill(false);
            is_crossed.fill(false);
            for edge in &active {
                if (edge.top[1]..edge.bottom[1]).contains(&middle) {
                    is_crossed[in_shape(edge.col_at(middle) + 0.5)] ^= true;
                }
                let [left, right] = edge.cols_between(upper, lower);
                is_cut[in_shape(left + self.hair)..in_shape(right + (1.0 - self.hair))].fill(true);
            }
            let mut is_inside = false;
            let flags = &mut flags[row * self.size[1]..][shape.cols.clone()];
            for ((flag, is_crossed), is_cut) in flags.iter_mut().zip(&is_crossed).zip(&is_cut) {
                is_inside ^= is_crossed;
                *flag &= if is_inside && !is_cut { !mark } else { u8::MAX };
            }
            meter.advance(width as u64 + STEPS_PER_CROSSING * active.len() as u64)?;
        }
        Ok(())
    }
}
