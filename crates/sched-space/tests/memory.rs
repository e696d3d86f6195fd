//! The memory that each solver asks its limit for must cover what it then allocates.

use sched_benches::inputs;
use sched_benches::memory::{PeakAlloc, check};
use sched_space::matrix::{Algorithm, Matrix};
use sched_space::polygon::Polygon;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// One test, since the allocator's counts are shared between threads.
#[test]
fn estimates_cover_the_peak() {
    let vertices = inputs::convex_polygon(120);
    check(|control| Polygon::new(&vertices, 6).max_chords(2).control(control).solve());
    let perimeter = Polygon::new(&vertices, 6).max_chords(2).perimeter();
    check(|control| perimeter.clone().control(control).solve());
    let many = inputs::float_polygon(5000);
    check(|control| Polygon::new(&many, 8).max_chords(3).control(control).solve());
    let blocked = inputs::utilities(1000, 1000).map(|percent| *percent < 30);
    let mask = Matrix::from_blocked(&blocked).algorithm(Algorithm::Bitmaps);
    check(|control| mask.clone().control(control).solve());
    let names = inputs::grid(300, 400, |_, row, col| 400 * row + col).map(i64::to_string);
    check(|control| Matrix::from_labels(&names).max_distinct(16).control(control).solve());
    let utilities = inputs::utilities(300, 400);
    for heights in
        [inputs::terrain(300, 400), inputs::grid(300, 400, |_, row, col| 400 * row + col)]
    {
        check(|control| Matrix::new(&heights).max_range(50).control(control).solve());
        for most in [1, 16, 64] {
            let matrix = Matrix::new(&heights).max_distinct(most).utilities(&utilities);
            check(|control| matrix.clone().control(control).solve());
            check(|control| {
                matrix.clone().max_range(5000).aggregate_max().control(control).solve()
            });
        }
    }
}
