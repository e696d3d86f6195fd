//! Seeded inputs. The same arguments give the same data on every run.

use fastrand::Rng;
use sched_core::Grid;
use std::f64::consts::TAU;
use std::ops::Range;

const SEED: u64 = 2009;

/// Uniform noise from -1000 to 1000.
pub fn noise(len: usize) -> Vec<i64> {
    let mut rng = Rng::with_seed(SEED);
    (0..len).map(|_| rng.i64(-1000..=1000)).collect()
}

/// Noise on a rising trend, which keeps the lexicographic cover undecided to the end.
pub fn rising_noise(len: usize) -> Vec<i64> {
    noise(len).into_iter().zip(0..).map(|(value, slot)| value + slot / 8).collect()
}

/// Quarter-hourly prices in cents a megawatt hour: a daily double peak and noise.
pub fn prices(len: usize) -> Vec<i64> {
    let daily = |slot: usize| {
        8000.0
            - 3000.0 * (slot as f64 * TAU / 48.0).cos()
            - 2000.0 * (slot as f64 * TAU / 96.0).cos()
    };
    noise(len).into_iter().enumerate().map(|(slot, noise)| daily(slot) as i64 + 2 * noise).collect()
}

/// Those prices, with a level that drifts from day to day as a market's does with the weather.
pub fn drifting_prices(len: usize) -> Vec<i64> {
    let (mut rng, mut level) = (Rng::with_seed(SEED + 9), 0);
    let mut prices = prices(len);
    for day in prices.chunks_mut(96) {
        level = level * 4 / 5 + rng.i64(-4000..=4000);
        day.iter_mut().for_each(|price| *price += level);
    }
    prices
}

/// A fixed tariff in quarter hours, which is cheap for the first seven hours of each day.
pub fn tariff(len: usize) -> Vec<i64> {
    (0..len).map(|slot| if slot % 96 < 28 { 1 } else { 3 }).collect()
}

/// Length bounds: a least of 1 to 48, and a greatest of up to 95 more.
pub fn own_bounds(count: usize) -> Vec<(usize, usize)> {
    let mut rng = Rng::with_seed(SEED + 1);
    (0..count)
        .map(|_| rng.usize(1..=48))
        .collect::<Vec<_>>()
        .into_iter()
        .map(|min| (min, min + rng.usize(..=95)))
        .collect()
}

/// An anchor somewhere in the middle of every 100 slots, with a least length of 1 to 16 and a
/// greatest of up to 95 more.
pub fn anchors(slots: usize) -> Vec<(usize, usize, usize)> {
    let mut rng = Rng::with_seed(SEED + 2);
    let activity = |block: usize| {
        let min = rng.usize(1..=16);
        (100 * block + rng.usize(20..80), min, min + rng.usize(..=95))
    };
    (0..slots / 100).map(activity).collect()
}

/// Pairs of anchor and length in no order, crowded so that about two thirds fit.
pub fn boats(count: usize) -> Vec<(i64, i64)> {
    let mut rng = Rng::with_seed(SEED + 3);
    (0..count).map(|_| (rng.i64(0..100 * count as i64), rng.i64(1..=300))).collect()
}

/// A strictly convex polygon of up to some thousands of vertices, unevenly spaced on an ellipse.
pub fn convex_polygon(vertices: usize) -> Vec<[i64; 2]> {
    float_polygon(vertices).into_iter().map(|point| point.map(|x| x as i64)).collect()
}

/// The same before it is rounded, so it may have a million vertices.
pub fn float_polygon(vertices: usize) -> Vec<[f64; 2]> {
    let mut rng = Rng::with_seed(SEED + 4);
    let vertex = |index: usize| {
        let angle = (index as f64 + 0.8 * rng.f64()) * TAU / vertices as f64;
        [2e7 * angle.cos(), 1e7 * angle.sin()]
    };
    (0..vertices).map(vertex).collect()
}

/// A grid with `cell(rng, row, col)` in each cell.
pub fn grid(rows: usize, cols: usize, cell: impl Fn(&mut Rng, i64, i64) -> i64) -> Grid<i64> {
    let mut rng = Rng::with_seed(SEED + 5);
    Grid::from_fn(rows, cols, |row, col| cell(&mut rng, row as i64, col as i64))
        .expect("the grid fits in memory")
}

/// Hills in whole metres: six octaves of smooth noise, the longest 128 cells, over about 800 metres.
pub fn terrain(rows: usize, cols: usize) -> Grid<i64> {
    let knot = |octave: i64, row: i64, col: i64| {
        Rng::with_seed(SEED ^ ((octave << 56) + (row << 28) + col) as u64).f64()
    };
    let octave = |octave: i64, row: i64, col: i64| {
        let size = 128 >> octave;
        let ease = |at: i64| (1.0 - ((at % size) as f64 / size as f64 * TAU / 2.0).cos()) / 2.0;
        let mix = |a: f64, b: f64, share: f64| a + (b - a) * share;
        let along = |knot_row: i64| {
            mix(
                knot(octave, knot_row, col / size),
                knot(octave, knot_row, col / size + 1),
                ease(col),
            )
        };
        4.0 * size as f64 * mix(along(row / size), along(row / size + 1), ease(row))
    };
    grid(rows, cols, |_, row, col| (0..6).map(|index| octave(index, row, col)).sum::<f64>() as i64)
}

/// Utilities from 0 to 99.
pub fn utilities(rows: usize, cols: usize) -> Grid<i64> {
    grid(rows, cols, |rng, _, _| rng.i64(0..100))
}

/// Rectangles of any size within a square grid, as rows and columns.
pub fn rectangles(side: usize, count: usize) -> Vec<(Range<usize>, Range<usize>)> {
    let mut rng = Rng::with_seed(SEED + 6);
    let mut range = || {
        let (a, b) = (rng.usize(..side), rng.usize(..side));
        a.min(b)..a.max(b) + 1
    };
    (0..count).map(|_| (range(), range())).collect()
}

/// The quarter hours of a year.
pub const YEAR: usize = 365 * 96;
/// The quarter hours of a week.
pub const WEEK: usize = 672;
/// The cells of 7 windows of 4 to 16 slots, 2 apart, on a week: one for each window and slot to spare.
pub const WEEK_CELLS: usize = 7 * (WEEK - 7 * 4 - 6 * 2 + 1);
/// The states of up to 7 such windows with a total of 56: for each window, the numbers of covered
/// slots that can lead to that total, by the numbers of free slots.
pub const WEEK_STATES: usize = (13 + 25 + 37 + 41 + 33 + 17 + 1) * (WEEK - 56 + 1);
