//! Which cells lie wholly inside an outline.
//!
//! An edge *cuts* a cell if it passes through the cell's interior. A cell that no edge cuts is wholly on
//! one side of the outline, and its centre tells which. So each row is swept once: the edges that cross
//! its middle line give the runs of cells whose centres are inside, and the cut cells are left out of
//! those runs. The work is one step for each cell along an edge, and filling the runs.
//!
//! The sweep is in floats, counted in cells. Only where an edge comes within their error of a cell's
//! side or corner is the cut decided exactly, from the decimals of the vertices and the corners. The
//! centre of an uncut cell is half a cell from every edge, so floats do for it.

use super::boundary::Boundary;
use super::exact::on_one_scale;
use crate::error::{Result, ensure};
use crate::map::place::Place;
use crate::message::mention::WITHIN;
use num_bigint::Sign;
use sched_json::Decimal;
use std::collections::HashSet;
use std::ops::Range;

type Point = [Decimal; 2];
type Segment = [Point; 2];

/// Positions on the map are good to this share of their size. That covers the rounding of a corner.
const RELATIVE_ERROR: f64 = 2e-13;
/// The digits of a grid's largest coordinate that the rounding of floats leaves alone.
const SOUND_DIGITS: i32 = 14;
/// The sweep needs positions that are good to a small part of a cell.
const LARGEST_MARGIN: f64 = 0.05;

/// Clears the bits of `mark` in the flags of each cell that lies wholly inside `boundary`.
pub(super) fn unmark_inside(
    boundary: &Boundary,
    place: &Place,
    [rows, cols]: [usize; 2],
    flags: &mut [u8],
    mark: u8,
) -> Result<()> {
    let sweep = Sweep::new(boundary, place, rows, cols);
    ensure!(
        sweep.margin < LARGEST_MARGIN,
        Invalid,
        "the coordinates of {WITHIN} or of the grid are too large to tell one cell from the next"
    );
    let mut allow = |run: Range<usize>| flags[run].iter_mut().for_each(|flag| *flag &= !mark);
    for polygon in boundary.polygons() {
        sweep.find_inside(segments(polygon), &mut allow);
    }
    if let Some(joined) = without_shared_segments(boundary) {
        sweep.find_inside(joined, &mut allow);
    }
    Ok(())
}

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
    on_map: Segment,
    /// The column and the row of the end that is in the earlier row.
    top: [f64; 2],
    bottom: [f64; 2],
}

impl Edge {
    fn new(on_map: Segment, place: &Place) -> Self {
        let [from, to] = on_map.map(|point| place.to_cells(point.map(Decimal::to_f64)));
        let (top, bottom) = if from[1] <= to[1] { (from, to) } else { (to, from) };
        Self { on_map, top, bottom }
    }

    /// Its column at the row position `y`, which lies strictly before its bottom.
    fn col_at(&self, y: f64) -> f64 {
        let share = (y - self.top[1]) / (self.bottom[1] - self.top[1]);
        self.top[0] + share * (self.bottom[0] - self.top[0])
    }

    /// Its least and its greatest column between two row positions.
    fn cols_between(&self, upper: f64, lower: f64) -> [f64; 2] {
        let col_near = |y: f64, end: [f64; 2]| {
            if self.top[1] < y && y < self.bottom[1] { self.col_at(y) } else { end[0] }
        };
        let (first, last) = (col_near(upper, self.top), col_near(lower, self.bottom));
        [first.min(last), first.max(last)]
    }

    /// How far it would have to move to leave the cell, if that is above 0. Otherwise it misses it.
    fn depth_in(&self, row: usize, col: usize) -> f64 {
        let (row, col) = (row as f64, col as f64);
        let ([x, y], [end_x, end_y]) = (self.top, self.bottom);
        let sideways = (x.max(end_x) - col).min(col + 1.0 - x.min(end_x));
        let upright = (end_y - row).min(row + 1.0 - y);
        let (dx, dy) = (end_x - x, end_y - y);
        let off_centre = (dx * (row + 0.5 - y) - dy * (col + 0.5 - x)).abs() / (dx.abs() + dy);
        // For an edge too short to have a direction in floats, `min` passes over the NaN.
        sideways.min(upright).min(0.5 - off_centre)
    }
}

/// What the sweep meets at a column. At one column, they take effect in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// An edge crosses the row's middle line, after the centre of the cell before.
    Crossing,
    Cut,
}

struct Sweep<'a> {
    place: &'a Place,
    rows: usize,
    cols: usize,
    /// How far, in cells, a position that was worked out in floats may be from the true one.
    margin: f64,
    /// The digits after the point to which the grid's corners are known.
    sound_places: usize,
}

impl<'a> Sweep<'a> {
    fn new(boundary: &Boundary, place: &'a Place, rows: usize, cols: usize) -> Self {
        let larger = |largest: f64, x: f64| largest.max(x.abs());
        let largest_of_grid = place.bounds([0, rows], [0, cols]).into_iter().fold(0.0, larger);
        let coordinates = boundary.polygons().iter().flatten().flatten().flatten();
        let largest = coordinates.map(|x| x.to_f64()).fold(largest_of_grid, larger);
        let ([a, b], [c, d]) = (place.per_col, place.per_row);
        let most_cells_per_unit = (a.abs() + b.abs() + c.abs() + d.abs()) / (a * d - b * c).abs();
        let whole_digits = largest_of_grid.log10().floor() as i32 + 1;
        Self {
            place,
            rows,
            cols,
            margin: RELATIVE_ERROR * largest * most_cells_per_unit,
            sound_places: SOUND_DIGITS.saturating_sub(whole_digits).clamp(0, 300) as usize,
        }
    }

    /// Calls `allow` with each run of cells that `segments` enclose, as indices into the whole grid.
    fn find_inside(
        &self,
        segments: impl IntoIterator<Item = Segment>,
        allow: &mut impl FnMut(Range<usize>),
    ) {
        let mut waiting: Vec<Edge> =
            segments.into_iter().map(|segment| Edge::new(segment, self.place)).collect();
        waiting.sort_unstable_by(|a, b| b.top[1].total_cmp(&a.top[1]));
        let Some(highest) = waiting.last().map(|edge| edge.top[1]) else { return };
        let mut active: Vec<Edge> = Vec::new();
        let mut events = Vec::new();
        for row in (highest - self.margin) as usize..self.rows {
            let upper = row as f64 - self.margin;
            let lower = row as f64 + 1.0 + self.margin;
            active.extend(std::iter::from_fn(|| waiting.pop_if(|edge| edge.top[1] <= lower)));
            active.retain(|edge| edge.bottom[1] >= upper);
            if active.is_empty() && waiting.is_empty() {
                break;
            }
            events.clear();
            active.iter().for_each(|edge| self.add_events(edge, row, &mut events));
            events.sort_unstable();

            let mut is_inside = false;
            let mut run_start = 0;
            for &(col, event) in &events {
                if is_inside && run_start < col {
                    allow(row * self.cols + run_start..row * self.cols + col);
                }
                is_inside ^= event == Event::Crossing;
                run_start = col + usize::from(event == Event::Cut);
            }
        }
    }

    fn add_events(&self, edge: &Edge, row: usize, events: &mut Vec<(usize, Event)>) {
        // A cast takes what lies left of the grid to 0.
        let in_grid = |col: f64| (col as usize).min(self.cols);
        let middle = row as f64 + 0.5;
        if (edge.top[1]..edge.bottom[1]).contains(&middle) {
            events.push((in_grid(edge.col_at(middle).round()), Event::Crossing));
        }
        let reach = 0.5 + self.margin;
        let [left, right] = edge.cols_between(middle - reach, middle + reach);
        let near = in_grid(left - self.margin)..in_grid(right + self.margin + 1.0);
        events.extend(near.filter(|col| self.cuts(edge, row, *col)).map(|col| (col, Event::Cut)));
    }

    fn cuts(&self, edge: &Edge, row: usize, col: usize) -> bool {
        let depth = edge.depth_in(row, col);
        if depth.abs() > self.margin {
            return depth > 0.0;
        }
        let corners = [(row, col), (row, col + 1), (row + 1, col + 1), (row + 1, col)];
        let printed = corners.map(|(row, col)| self.place.corner(row, col));
        // In floats, the line of a grid at 0.1 may come out at 0.100000000000001. An outline that a
        // person drew has the first, and one made from an answer's corners the second. Both are on it.
        let as_printed = |x: f64| Decimal::from_f64(x).unwrap_or_default();
        let as_meant = |x: f64| format!("{x:.*}", self.sound_places).parse().unwrap_or_default();
        cuts_exactly(edge.on_map, printed.map(|corner| corner.map(as_printed)))
            && cuts_exactly(edge.on_map, printed.map(|corner| corner.map(as_meant)))
    }
}

/// A segment misses the interior of a convex cell if and only if a line separates them, and then its
/// own line or that of a side of the cell does.
fn cuts_exactly([from, to]: Segment, corners: [Point; 4]) -> bool {
    // This settles the common case, an outline along the lines of the grid, with no product.
    let is_beside = |axis: usize| {
        corners.iter().all(|corner| corner[axis] >= from[axis].max(to[axis]))
            || corners.iter().all(|corner| corner[axis] <= from[axis].min(to[axis]))
    };
    if is_beside(0) || is_beside(1) {
        return false;
    }
    let turns = corners.map(|corner| turn(from, to, corner));
    let reaches_inner_side = |side: usize| {
        let [start, end, opposite] = [0, 1, 2].map(|step| corners[(side + step) % 4]);
        let inwards = turn(start, end, opposite);
        turn(start, end, from) == inwards || turn(start, end, to) == inwards
    };
    turns.contains(&Sign::Plus) && turns.contains(&Sign::Minus) && (0..4).all(reaches_inner_side)
}

/// On which side of the line from `a` to `b` the point `c` lies.
fn turn(a: Point, b: Point, c: Point) -> Sign {
    let [ax, ay, bx, by, cx, cy] = on_one_scale([a[0], a[1], b[0], b[1], c[0], c[1]]);
    ((bx - &ax) * (cy - &ay) - (by - &ay) * (cx - &ax)).sign()
}
