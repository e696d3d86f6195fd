//! The polygon and matrix solvers beside the paper's.

mod harness;

use criterion::Criterion;
use harness::pair;
use sched_benches::{inputs, paper};
use sched_space::matrix::{self, Matrix};
use sched_space::polygon::{self, Polygon};

fn polygon(criterion: &mut Criterion) {
    let vertices = inputs::convex_polygon(30);
    let rules = paper::polygon::Rules { parts: 4, max_chords: 3, min_vertices: 3 };
    let enumeration = || paper::polygon::by_area(&vertices, rules);
    pair(criterion, "polygon", vertices.len(), ("paper", enumeration), || {
        Polygon::new(&vertices, 4).max_chords(3).solve().ok().map(|division| division.value)
    });
}

fn cheap_links(criterion: &mut Criterion) {
    let vertices = inputs::convex_polygon(120);
    let solve = |algorithm| Polygon::new(&vertices, 8).max_chords(3).algorithm(algorithm).solve();
    let recurrence = || solve(polygon::Algorithm::Recurrence);
    pair(criterion, "polygon, cheap links", vertices.len(), ("recurrence", recurrence), || {
        solve(polygon::Algorithm::Automatic)
    });
}

fn bitmaps(criterion: &mut Criterion) {
    let blocked = inputs::utilities(300, 300).map(|percent| *percent < 30);
    let solve = |algorithm| Matrix::from_blocked(&blocked).algorithm(algorithm).solve();
    let histogram = || solve(matrix::Algorithm::Histogram);
    pair(criterion, "matrix, mask on bitmaps", blocked.len(), ("histogram", histogram), || {
        solve(matrix::Algorithm::Automatic)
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
    cheap_links(&mut criterion);
    matrix(&mut criterion);
    bitmaps(&mut criterion);
    criterion.final_summary();
}
