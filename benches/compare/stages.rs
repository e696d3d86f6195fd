//! Each optional stage of a solver, on input where it pays, against the same solver without it.

use crate::measure::on_threads;
use crate::report::{Report, three_digits, time};
use crate::windows::{OWN_BOUNDS, VALUES, activities};
use sched_benches::inputs::{self, YEAR};
use sched_space::matrix::{self, Matrix};
use sched_space::polygon::{self, Polygon};
use sched_time::Control;
use sched_time::windows::{Stage, Windows};

pub fn run(report: &mut Report) {
    report.table("What each stage gains", &["stage", "work", "without", "with", "ratio"]);
    let own = activities(&OWN_BOUNDS);
    let (alike, tariff) = (inputs::prices(YEAR), inputs::tariff(YEAR));
    let minutes: Vec<i64> = (0..30 * 1440).map(|minute| tariff[minute / 15]).collect();
    let huge: Vec<i64> = VALUES[..200_000].iter().map(|value| value << 50).collect();
    let rows = [
        (
            Stage::CoarseBound,
            "coarse bound",
            "own bounds, N = 10⁶, K = 1000",
            Windows::new(&VALUES, &own),
        ),
        (
            Stage::Squeeze,
            "two solves in 64 bits",
            "own bounds, values of 60 bits, N = 2 x 10⁵, K = 200",
            Windows::new(&huge, &own[..200]),
        ),
        (
            Stage::Sample,
            "sample for the multiplier",
            "shared bounds 4-48, N = 10⁶, K = 10⁴",
            Windows::identical(&VALUES, 10_000, 4..=48),
        ),
        (
            Stage::UnboundedScan,
            "scan without bounds",
            "no bounds, N = 10⁶, K = 10⁴",
            Windows::identical(&VALUES, 10_000, ..),
        ),
        (
            Stage::UsualNudges,
            "usual nudged bounds",
            "a year of a tariff, lengths from 8, gaps 8-96, total 6433",
            Windows::identical(&tariff, .., 8..).min_gap(8).max_gap(96).total(6433).minimize(),
        ),
        (
            Stage::OpenCount,
            "count left open",
            "30 days of a tariff in minutes, up to 30 windows, total 14,400",
            Windows::identical(&minutes[187..], ..=30, 30..).min_gap(30).total(14_400).minimize(),
        ),
        (
            Stage::SparseTable,
            "sparse table",
            "half a year of days alike, up to 26 windows, total 2000",
            Windows::identical(&alike[..YEAR / 2], ..=26, 4..).total(2000).minimize(),
        ),
        (
            Stage::Residues,
            "ties and residues",
            "a quarter of a tariff, up to 20 windows, total 1500",
            Windows::identical(&tariff[..YEAR / 4], ..=20, 4..).total(1500).minimize(),
        ),
    ];
    for (stage, name, work, windows) in rows {
        let windows = windows.control(Control::new().max_memory(4 << 30));
        let solve =
            |windows: Windows<'_, i64>| windows.solve().expect("the problem should be solved");
        compare(
            report,
            name,
            work,
            || solve(windows.clone().without(stage)),
            || solve(windows.clone()),
        );
    }
    let slope = inputs::grid(1500, 1500, |rng, row, col| 3 * row + 2 * col + rng.i64(0..=10));
    let solve = |algorithm| Matrix::new(&slope).max_range(600).algorithm(algorithm).solve();
    compare(
        report,
        "sieve for `max_range`",
        "an even slope with noise, 1500 x 1500",
        || solve(matrix::Algorithm::BranchAndBound),
        || solve(matrix::Algorithm::Automatic),
    );
    let terrain = inputs::terrain(1000, 1000);
    let solve = |algorithm| Matrix::new(&terrain).max_distinct(1).algorithm(algorithm).solve();
    compare(
        report,
        "bitmaps for one height",
        "terrain, 1000 x 1000",
        || solve(matrix::Algorithm::Histogram),
        || solve(matrix::Algorithm::Automatic),
    );
    cheap_links(report, "integers", &inputs::convex_polygon(600));
    cheap_links(report, "floats", &inputs::float_polygon(600));
}

fn cheap_links<T: sched_space::Number>(report: &mut Report, numbers: &str, vertices: &[[T; 2]]) {
    let solve = |algorithm| Polygon::new(vertices, 8).max_chords(3).algorithm(algorithm).solve();
    compare(
        report,
        "cheap links for a polygon's area",
        &format!("n = {}, K = 8, B = 3, {numbers}", vertices.len()),
        || solve(polygon::Algorithm::Recurrence),
        || solve(polygon::Algorithm::Automatic),
    );
}

fn compare<R: PartialEq + Send>(
    report: &mut Report,
    stage: &str,
    work: &str,
    without: impl FnMut() -> R + Send,
    with: impl FnMut() -> R + Send,
) {
    if report.wants(stage) {
        let (without, with) = (on_threads(1, without), on_threads(1, with));
        assert!(without.result == with.result, "{stage}: the answers differ");
        let ratio = three_digits(without.seconds / with.seconds) + "x";
        report.row(&[stage, work, &time(without.seconds), &time(with.seconds), &ratio]);
    }
}
