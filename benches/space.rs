//! The polygon and matrix solvers beside the paper's.

mod harness;

use criterion::Criterion;
use harness::pair;
use sched_benches::{inputs, paper};
use sched_space::{matrix::Matrix, polygon::Polygon};

fn polygon(criterion: &mut Criterion) {
    let vertices = inputs::convex_polygon(30);
    let rules = paper::polygon::Rules { parts: 4, max_chords: 3, min_vertices: 3 };
    let enumeration = || paper::polygon::by_area(&vertices, rules);
    pair(criterion, "polygon", vertices.len(), ("paper", enumeration), || {
        Polygon::new(&vertices, 4).max_chords(3).solve().ok().map(|division| division.value)
    });
}

fn matrix(criterion: &mut Criterion) {
    let (terrain, ramp) =
        (inputs::terrain(100, 120), inputs::grid(100, 120, |_, row, col| (row + col) / 8));
    for (name, heights, most) in
        [("terrain", &terrain, 32), ("ramp", &ramp, 8), ("one height", &ramp, 1)]
    {
        let hash_tables = || paper::matrix::by_sum(heights, most, None).map(|(_, area)| area);
        let ours = || Matrix::new(heights).max_distinct(most).solve().ok().map(|site| site.area);
        pair(
            criterion,
            &format!("matrix, {name}"),
            heights.as_slice().len(),
            ("paper", hash_tables),
            ours,
        );
    }
}

fn main() {
    let mut criterion = harness::quick().configure_from_args();
    polygon(&mut criterion);
    matrix(&mut criterion);
    criterion.final_summary();
}
