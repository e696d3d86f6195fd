//! `within` against a test of each cell in whole numbers, which shares no step with the sweep.

use crate::{allowed, decimal, layer, solve};
use rstest::rstest;
use sched_plan::sites::{Boundary, Place};
use sched_plan::{Decimal, ErrorKind};

/// A column and a row, in quarters of a cell.
type Point = [i64; 2];
type Ring = Vec<Point>;

const SIDE: usize = 9;

fn edges(rings: &[Ring]) -> impl Iterator<Item = (Point, Point)> {
    rings.iter().flat_map(|ring| (0..ring.len()).map(|at| (ring[at], ring[(at + 1) % ring.len()])))
}

/// Clips the edge to the open square, as a range of fractions of its length.
fn enters((from, to): (Point, Point), corner: Point) -> bool {
    let is_less = |a: [i64; 2], b: [i64; 2]| a[0] * b[1] < b[0] * a[1];
    let (mut first, mut last) = ([0, 1], [1, 1]);
    for axis in 0..2 {
        let (near, far) = (corner[axis] - from[axis], corner[axis] + 4 - from[axis]);
        let (enter, leave) = match to[axis] - from[axis] {
            0 if near < 0 && 0 < far => continue,
            0 => return false,
            step @ 1.. => ([near, step], [far, step]),
            step => ([-far, -step], [-near, -step]),
        };
        first = if is_less(first, enter) { enter } else { first };
        last = if is_less(leave, last) { leave } else { last };
    }
    from != to && is_less(first, last)
}

fn holds(rings: &[Ring], row: usize, col: usize) -> bool {
    let corner = [4 * col as i64, 4 * row as i64];
    let [x, y] = corner.map(|start| start + 2);
    // This ray runs down the column, where the sweep's runs along the row.
    let passes_below = |&(a, b): &(Point, Point)| {
        let (left, right) = (a.min(b), a.max(b));
        (left[0]..right[0]).contains(&x)
            && (right[1] - left[1]) * (x - left[0]) > (y - left[1]) * (right[0] - left[0])
    };
    !edges(rings).any(|edge| enters(edge, corner))
        && edges(rings).filter(passes_below).count() % 2 == 1
}

/// The origin, the step of a column and that of a row, in thousandths.
type Placing = [[i64; 2]; 3];

fn cells_within(polygons: &[Vec<Ring>], placing: Placing) -> Vec<bool> {
    let [origin, per_col, per_row] = placing;
    let on_map = |&[col, row]: &Point| {
        [0, 1].map(|axis| {
            let quarters = 4 * origin[axis] + col * per_col[axis] + row * per_row[axis];
            Decimal::new(25 * i128::from(quarters), -5)
        })
    };
    let ring = |ring: &Ring| ring.iter().map(on_map).collect();
    let boundary =
        Boundary::new(polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect());
    let [origin, per_col, per_row] = placing.map(|pair| pair.map(|it| it as f64 / 1000.0));
    let flat = layer(SIDE, SIDE, vec![0; SIDE * SIDE]).place(Place::new(origin, per_col, per_row));
    allowed(flat, |question| question.within = Some(boundary))
}

#[rstest]
#[case::whole([[0, 9000], [1000, 0], [0, -1000]])]
#[case::tenths_round_the_origin([[-300, 700], [100, 0], [0, -100]])]
#[case::centimetres_far_away([[512_345_670, 5_432_109_870], [10, 0], [0, -30]])]
#[case::south_up([[10_300, -700], [700, 0], [0, 300]])]
#[case::turned([[1100, 2300], [300, 400], [400, -300]])]
#[case::sheared([[-900, 100], [100, 30], [70, -100]])]
fn random_outlines(#[case] placing: Placing) {
    let mut random = fastrand::Rng::with_seed(2);
    let mut inside = 0;
    for _ in 0..400 {
        // Vertices on corners make edges that run along sides and through other corners.
        let grain = [1, 2, 4, 4][random.usize(..4)];
        let mut ring = || -> Ring {
            let vertices = random.usize(3..7);
            (0..vertices)
                .map(|_| [0; 2].map(|_| grain * random.i64(-8 / grain..48 / grain)))
                .collect()
        };
        let mut polygons = vec![vec![ring(), ring()], vec![ring()]];
        polygons[0].truncate(random.usize(1..=2));
        polygons.truncate(random.usize(1..=2));

        let is_held = |cell: usize| polygons.iter().any(|it| holds(it, cell / SIDE, cell % SIDE));
        let expected: Vec<bool> = (0..SIDE * SIDE).map(is_held).collect();
        assert_eq!(cells_within(&polygons, placing), expected, "{polygons:?}");
        inside += expected.iter().filter(|is_held| **is_held).count();
    }
    assert!(inside > 2000, "only {inside} cells were inside");
}

#[test]
fn parts_that_share_a_side_have_no_seam() {
    let halves = [vec![vec![[0, 0], [8, 0], [8, 8]]], vec![vec![[0, 0], [0, 8], [8, 8]]]];
    let cells = cells_within(&halves, [[0, 0], [1000, 0], [0, 1000]]);
    let inside: Vec<usize> = (0..cells.len()).filter(|cell| cells[*cell]).collect();
    assert_eq!(inside, [0, 1, SIDE, SIDE + 1]);
}

fn rectangle([west, south, east, north]: [Decimal; 4]) -> Option<Boundary> {
    Some(Boundary::new(vec![vec![vec![
        [west, south],
        [east, south],
        [east, north],
        [west, north],
    ]]]))
}

#[rstest]
fn only_a_rounding_error_is_forgiven(
    #[values(0, 1, 2, 3)] side: usize,
    #[values(-1, 0, 1)] by: i128,
    #[values((12, true), (14, false), (24, false))] digits: (u32, bool),
) {
    let (places, counts) = digits;
    let mut bounds = [1, 1, 4, 4].map(|whole| whole * 10_i128.pow(places));
    bounds[side] += by;
    let mut expected = [1, 1, 4, 4];
    match (side, by) {
        (0 | 1, 1) if counts => expected[side] = 2,
        (2 | 3, -1) if counts => expected[side] = 3,
        _ => {}
    }
    let within = rectangle(bounds.map(|units| Decimal::new(units, -(places as i32))));
    let sites = solve(layer(6, 5, vec![0; 30]), |question| question.within = within).unwrap();
    // With no place, the outline counts cells from the lower left.
    let [west, south, east, north] = expected;
    assert_eq!((sites.found[0].rows, sites.found[0].cols), ([6 - north, 6 - south], [west, east]));
}

#[rstest]
#[case(Place::new([-10.3, 10.3], [0.1, 0.0], [0.0, -0.1]))]
#[case(Place::new([-0.000_138_888_888_9, 47.0], [1.0 / 3600.0, 0.0], [0.0, -1.0 / 3600.0]))]
fn the_bounds_of_a_block_hold_that_block(#[case] place: Place) {
    for first in 0..110 {
        let block = [first, first + 7];
        let bounds = place.bounds(block, block).map(|x| Decimal::from_f64(x).unwrap());
        let flat = layer(120, 120, vec![0_u8; 120 * 120]).place(place.clone());
        let sites = solve(flat, |question| question.within = rectangle(bounds)).unwrap();
        assert_eq!((sites.found[0].rows, sites.found[0].cols), (block, block));
    }
}

/// Programs add the steps up in floats, and print all digits or 15.
#[rstest]
fn corners_as_map_programs_round_them_hold_their_block(#[values(14, 16, 20)] places: usize) {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let step = 1.0 / [1200.0, 3600.0, 10_800.0][random.usize(..3)];
        let [west, north] = [179, 80].map(|most| f64::from(random.i32(-most..most)) + step / 2.0);
        let [rows, cols] = [0; 2].map(|_| [random.usize(0..5), random.usize(5..=10)]);
        let [x, y] = [(west, cols, step), (north, rows, -step)].map(|(origin, ends, step)| {
            ends.map(|end| decimal(&format!("{:.places$e}", origin + end as f64 * step)))
        });
        let place = Place::new([west, north], [step, 0.0], [0.0, -step]);
        let flat = layer(10, 10, vec![0; 100]).place(place);
        let sites = solve(flat, |it| it.within = rectangle([x[0], y[1], x[1], y[0]])).unwrap();
        assert_eq!((sites.found[0].rows, sites.found[0].cols), (rows, cols));
    }
}

#[rstest]
fn large_coordinates_serve_while_they_tell_cells_apart(
    #[values(([3.0, 4.0], [4.0, -3.0]), ([4.0, 0.0], [0.0, -4.0]))] steps: ([f64; 2], [f64; 2]),
    #[values(("4e11", None), ("6e11", Some(ErrorKind::Invalid)))] case: (&str, Option<ErrorKind>),
) {
    let (far, refusal) = (decimal(case.0), case.1);
    let flat = layer(2, 2, vec![0; 4]).place(Place::new([0.0; 2], steps.0, steps.1));
    let sites = solve(flat, |it| it.within = rectangle([far.negated(), far.negated(), far, far]));
    assert_eq!(
        sites.map(|it| it.found[0].area).map_err(|why| why.kind()),
        refusal.map_or(Ok(4), Err)
    );
}

#[test]
fn coordinates_too_large_for_the_cells_are_refused() {
    let within = rectangle(["0", "0", "1e300", "1e300"].map(decimal));
    let why = solve(layer(2, 2, vec![0; 4]), |question| question.within = within).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Invalid);
}
