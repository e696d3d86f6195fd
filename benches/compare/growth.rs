//! Each solver at one size and at ten times that size, against its stated complexity.

use crate::measure::{Measured, on_threads};
use crate::report::{Report, memory, three_digits, time};
use crate::sequences::{anchored_activities, boats};
use crate::windows::{activities, value};
use sched_benches::inputs;
use sched_space::{matrix::Matrix, polygon::Polygon};
use sched_time::{anchored::Anchored, lexmin::Lexmin, pack::Pack, windows::Windows};

/// The result is dropped, but it must be an answer.
fn solved<R, E: std::fmt::Debug>(solve: impl Fn() -> Result<R, E> + Sync) -> Measured<()> {
    on_threads(1, || drop(solve().expect("the problem should be solved")))
}

pub fn run(report: &mut Report) {
    report.table(
        "Growth",
        &["work", "complexity", "time", "at 10x", "growth", "predicted", "peak memory at 10x"],
    );
    let mut grow = |work: &str,
                    complexity: &str,
                    predicted: &str,
                    sizes: [usize; 2],
                    run: &dyn Fn(usize) -> Measured<()>| {
        if report.wants(work) {
            let [small, large] = sizes.map(run);
            let growth = three_digits(large.seconds / small.seconds) + "x";
            report.row(&[
                work,
                complexity,
                &time(small.seconds),
                &time(large.seconds),
                &growth,
                predicted,
                &memory(large.bytes),
            ]);
        }
    };
    let windows = |windows: Windows<'_, i64>| on_threads(1, || _ = value(windows.clone()));
    let own = |slots: usize, count: usize| {
        windows(Windows::new(&inputs::noise(slots), &activities(&inputs::own_bounds(count))))
    };
    let (smaller, larger) = ([100_000, 1_000_000], [1_000_000, 10_000_000]);
    grow("own bounds, N from 10⁵, K = 300", "NK", "10x", smaller, &|slots| own(slots, 300));
    grow("own bounds, K from 300, N = 3 x 10⁵", "NK", "10x", [300, 3000], &|count| {
        own(300_000, count)
    });
    grow("shared bounds, N from 10⁶, K = N / 100", "N a pass", "10x", larger, &|slots| {
        windows(Windows::identical(&inputs::noise(slots), slots / 100, 4..=48))
    });
    grow("no bounds, N from 10⁶, K = N / 100", "N", "10x", larger, &|slots| {
        windows(Windows::identical(&inputs::noise(slots), slots / 100, ..))
    });
    grow("total 56 in 7 windows, N from 10⁵", "N a pass", "10x", smaller, &|slots| {
        windows(Windows::identical(&inputs::prices(slots), 7, 4..=16).total(56))
    });
    grow("free count, total N / 10, N from 10⁵", "N a pass", "10x", smaller, &|slots| {
        windows(Windows::identical(&inputs::prices(slots), .., 4..=16).total(slots / 10))
    });
    grow("anchored, N from 10⁶", "N", "10x", larger, &|slots| {
        let (values, activities) =
            (inputs::noise(slots), anchored_activities(&inputs::anchors(slots)));
        solved(|| Anchored::new(&values, &activities).solve())
    });
    grow("lexmin, length 10, N from 10⁶", "N", "10x", larger, &|slots| {
        let values = inputs::rising_noise(slots);
        solved(|| Lexmin::new(&values, slots / 20, 10).solve())
    });
    grow("pack, N from 10⁶", "N log N", "12x", larger, &|count| {
        let boats = boats(&inputs::boats(count));
        solved(|| Pack::new(&boats).solve())
    });
    grow("polygon perimeter, K = 8, B = 3, n from 30", "n³K²B", "1000x", [30, 300], &|count| {
        let vertices = inputs::convex_polygon(count);
        solved(|| Polygon::new(&vertices, 8).max_chords(3).perimeter().solve())
    });
    grow("polygon area, K = 8, B = 3, n from 10⁴", "n", "10x", [10_000, 100_000], &|count| {
        let vertices = inputs::float_polygon(count);
        solved(|| Polygon::new(&vertices, 8).max_chords(3).solve())
    });
    let matrix = |heights: sched_core::Grid<i64>, most: usize| {
        solved(|| Matrix::new(&heights).max_distinct(most).solve())
    };
    grow("terrain, K = 16, side from 410 to 4096", "MN log M", "140x", [410, 4096], &|side| {
        matrix(inputs::terrain(side, side), 16)
    });
    grow("terrain, K = 64, side from 410 to 4096", "MN log M", "140x", [410, 4096], &|side| {
        matrix(inputs::terrain(side, side), 64)
    });
    grow("terrain, K = 1, side from 410 to 4096", "MN", "100x", [410, 4096], &|side| {
        matrix(inputs::terrain(side, side), 1)
    });
    grow(
        "ramp (r + c) / 8, K = side / 32, side from 100",
        "M²N at worst",
        "1000x",
        [100, 1000],
        &|side| matrix(inputs::grid(side, side, |_, row, col| (row + col) / 8), side.div_ceil(32)),
    );
}
