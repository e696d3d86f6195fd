//! The solvers in space against their rivals.

use crate::measure::measure;
use crate::report::{Race, Report};
use competitive_programming_rs::math::max_rectangle::max_rectangle;
use sched_benches::{inputs, paper, space_rivals as rivals};
use sched_core::Grid;
use sched_space::{matrix::Matrix, polygon::Polygon};

pub fn run(report: &mut Report, terrains: &[(String, Grid<i64>)]) {
    report.races("Polygon");
    for (n, parts) in [(30, 4), (30, 6), (200, 8)] {
        let vertices = inputs::convex_polygon(n);
        let work = format!("area, n = {n}, K = {parts}, B = 3");
        let race = Race { work: &work, rival: "plain recurrence", units: (n, "vertex") };
        let ours = || Polygon::new(&vertices, parts).max_chords(3).solve().ok()?.doubled_value;
        let rival = || rivals::plain_recurrence(&vertices, parts, 3).map(i128::from);
        report.race(race, || measure(rival), ours);
    }
    let vertices = inputs::convex_polygon(30);
    for parts in [4, 6] {
        let rules = paper::polygon::Rules { parts, max_chords: 3, min_vertices: 3 };
        let work = format!("area, n = 30, K = {parts}, B = 3");
        let race = Race { work: &work, rival: "paper's enumeration", units: (30, "vertex") };
        let ours = || {
            Polygon::new(&vertices, parts).max_chords(3).solve().ok().map(|division| division.value)
        };
        report.race(race, || measure(|| paper::polygon::by_area(&vertices, rules)), ours);
    }

    report.races("Matrix");
    let hills = inputs::terrain(600, 600);
    for most in [2, 12, 300] {
        against_band_scan(report, "terrain", &hills, most);
    }
    let different = inputs::grid(300, 300, |_, row, col| 300 * row + col);
    against_band_scan(report, "all heights different", &different, 3001);
    against_band_scan(report, "each height twice", &different.map(|height| height / 2), 1501);
    let noise = inputs::grid(400, 400, |rng, _, _| rng.i64(0..20));
    against_band_scan(report, "noise of 20 heights", &noise, 16);
    let ramp = inputs::grid(400, 400, |_, row, col| (row + col) / 8);
    against_band_scan(report, "ramp (r + c) / 8", &ramp, 16);
    for (name, heights) in terrains {
        let utilities = inputs::utilities(heights.rows(), heights.cols());
        for most in [4, 16, 64] {
            matrix(report, name, heights, most, None);
            matrix(report, &format!("{name} with utilities"), heights, most, Some(&utilities));
        }
    }
    let grid = |cell: fn(&mut fastrand::Rng, i64, i64) -> i64| inputs::grid(400, 400, cell);
    let noise = grid(|rng, _, _| rng.i64(..).rem_euclid(20));
    let spike = grid(|_, row, col| if (row, col) == (200, 200) { 1 << 40 } else { 1 });
    matrix(report, "ramp (r + c) / 8", &grid(|_, row, col| (row + col) / 8), 16, None);
    matrix(report, "row stripes", &grid(|_, row, _| row / 4), 16, None);
    matrix(report, "column stripes", &grid(|_, _, col| col / 4), 16, None);
    matrix(report, "noise of 20 heights", &noise, 16, None);
    matrix(report, "noise with one huge utility", &noise, 16, Some(&spike));
    matrix(report, "all heights different", &grid(|_, row, col| 400 * row + col), 64, None);
    matrix(report, "one height", &grid(|_, _, _| 7), 2, None);

    // Seven cells in ten are 1, so the best rectangle of either height is the peer's best of 1s.
    let binary = inputs::grid(1000, 1000, |rng, _, _| i64::from(rng.u8(..10) < 7));
    let flags: Vec<Vec<bool>> = binary
        .as_slice()
        .chunks(1000)
        .map(|row| row.iter().map(|cell| *cell == 1).collect())
        .collect();
    let race = Race {
        work: "binary, 1000 x 1000, K = 1",
        rival: "competitive-programming-rs",
        units: (1_000_000, "cell"),
    };
    report.race(
        race,
        || measure(|| max_rectangle::maximize(&flags)),
        || Matrix::new(&binary).max_distinct(1).solve().map_or(0, |site| site.area),
    );
    let terrain = inputs::terrain(1000, 1000);
    for (work, blocked) in [
        ("mask, 1000 x 1000, 30% blocked at random", binary.map(|cell| *cell == 0)),
        ("mask, 1000 x 1000, lakes of terrain", terrain.map(|height| *height < 400)),
    ] {
        let free: Vec<Vec<bool>> =
            blocked.iter_rows().map(|row| row.iter().map(|cell| !cell).collect()).collect();
        let race =
            Race { work, rival: "competitive-programming-rs", units: (blocked.len(), "cell") };
        let ours = || Matrix::from_blocked(&blocked).solve().map_or(0, |site| site.area);
        report.race(race, || measure(|| max_rectangle::maximize(&free)), ours);
    }
}

fn against_band_scan(report: &mut Report, name: &str, heights: &Grid<i64>, most: usize) {
    let work = format!("{name}, {} x {}, K = {most}", heights.rows(), heights.cols());
    let race = Race { work: &work, rival: "band scan", units: (heights.len(), "cell") };
    let ours = || Matrix::new(heights).max_distinct(most).solve().map_or(0, |site| site.area);
    report.race(race, || measure(|| rivals::band_scan(heights, most)), ours);
}

fn matrix(
    report: &mut Report,
    name: &str,
    heights: &Grid<i64>,
    most: usize,
    utilities: Option<&Grid<i64>>,
) {
    let work = format!("{name}, {} x {}, K = {most}", heights.rows(), heights.cols());
    let race = Race {
        work: &work,
        rival: "paper's hash tables",
        units: (heights.as_slice().len(), "cell"),
    };
    let ours = || {
        let matrix =
            utilities.into_iter().fold(Matrix::new(heights).max_distinct(most), Matrix::utilities);
        matrix.solve().ok().map(|site| (site.value as i64, site.area))
    };
    report.race(race, || measure(|| paper::matrix::by_sum(heights, most, utilities)), ours);
}
