//! Sites of one height and masks, on bitmaps; and cells that are borrowed or are not numbers.

use crate::matrix::{cap, solve};
use fastrand::Rng;
use sched_oracle::matrix::Problem;
use sched_space::matrix::{Algorithm, Error, Invalid, Matrix};
use sched_space::{Control, DataError, Grid, InstructionSet};
use std::sync::Mutex;

/// Zeros, with one cell in `rarity` a little higher.
fn speckled(rng: &mut Rng, rows: usize, cols: usize, rarity: u32) -> Grid<i64> {
    Grid::from_fn(rows, cols, |_, _| if rng.u32(..rarity) == 0 { rng.i64(1..3) } else { 0 })
        .unwrap()
}

#[test]
fn bitmaps_agree_with_the_other_methods() {
    let mut rng = Rng::with_seed(11);
    for round in 0..300 {
        let rows = rng.usize(1..40);
        let cols = [1, 2, 63, 64, 65, 128, rng.usize(1..200)][round % 7];
        let [heights, blocked] = [(); 2].map(|()| {
            let rarity = 1 << rng.u32(..12);
            speckled(&mut rng, rows, cols, rarity)
        });
        let cells =
            Grid::from_fn(rows, cols, |r, c| Some(heights[(r, c)]).filter(|_| blocked[(r, c)] < 2));
        let mut problem = Problem::new(cells.unwrap().iter_rows().map(<[_]>::to_vec));
        problem.max_distinct = rng.bool().then_some(1);
        if round % 3 == 0 {
            [problem.min_rows, problem.min_cols] = [rng.usize(1..5), rng.usize(1..5)];
        }
        if round % 4 == 0 {
            cap(&mut rng, &mut problem);
        }
        // It holds each algorithm to the answer of branch and bound.
        solve(&problem);
    }
}

#[test]
fn every_instruction_set_and_width_of_cell_gives_one_site() {
    let heights = speckled(&mut Rng::with_seed(12), 70, 150, 9);
    let (bytes, floats) = (heights.map(|h| *h as u8), heights.map(|h| *h as f32));
    let expected =
        Matrix::new(&heights).max_distinct(1).algorithm(Algorithm::BranchAndBound).solve();
    for set in InstructionSet::available() {
        let control = Control::new().instruction_set(set);
        for algorithm in [Algorithm::Bitmaps, Algorithm::Histogram] {
            let found = [
                Matrix::new(&heights).max_range(0).algorithm(algorithm).control(control).solve(),
                Matrix::new(&bytes).max_range(0).algorithm(algorithm).control(control).solve(),
                Matrix::new(&floats).max_range(0.0).algorithm(algorithm).control(control).solve(),
            ];
            assert!(found.iter().all(|site| *site == expected), "{set}, {algorithm:?}");
        }
    }
}

#[test]
fn bitmaps_are_used_on_rough_grids_that_have_room_for_them() {
    let methods = |heights: &Grid<i64>, bytes: u64| {
        let runs = Mutex::new(Vec::new());
        let record = |usage: sched_space::Usage| runs.lock().unwrap().push(usage.method);
        let matrix = Matrix::new(heights).max_distinct(1);
        let control =
            Control::new().max_work(heights.len() as u64).max_memory(bytes).on_usage(&record);
        assert_eq!(
            matrix.clone().control(control).solve(),
            matrix.algorithm(Algorithm::Histogram).solve()
        );
        runs.into_inner().unwrap()
    };
    let mut rng = Rng::with_seed(13);
    let (rough, smooth) = (speckled(&mut rng, 200, 200, 3), speckled(&mut rng, 200, 200, 500));
    let half_flat =
        Grid::from_fn(200, 200, |row, col| rough[(row, col)] * i64::from(row < 120)).unwrap();
    assert_eq!(methods(&rough, 1 << 20), ["matrix bitmaps"]);
    assert_eq!(methods(&rough, 10_000), ["matrix histogram"]);
    assert_eq!(methods(&smooth, 1 << 20), ["matrix histogram"]);
    assert_eq!(methods(&half_flat, 1 << 20), ["matrix bitmaps", "matrix histogram"]);
}

#[test]
fn bitmaps_take_no_utilities_and_one_height() {
    let grid = Grid::from_rows([[1, 2]]).unwrap();
    let matrix = || Matrix::new(&grid).algorithm(Algorithm::Bitmaps);
    let refusal = Err(Error::Invalid(Invalid::UnsuitableAlgorithm));
    assert_eq!(matrix().max_distinct(2).solve(), refusal);
    assert_eq!(matrix().utilities(&grid).solve(), refusal);
}

#[test]
fn labels_masks_and_slices_give_the_sites_of_grids_of_numbers() {
    let mut rng = Rng::with_seed(14);
    for round in 0..60 {
        let (rows, cols) = (rng.usize(1..20), rng.usize(1..90));
        let [heights, utilities, gaps] =
            [2, 2, 30].map(|rarity| speckled(&mut rng, rows, cols, rarity));
        let (names, blocked) = (heights.map(i64::to_string), gaps.map(|gap| *gap > 0));
        let most = [None, Some(1), Some(2)][round % 3];
        let algorithm = [Algorithm::Automatic, Algorithm::BranchAndBound][round % 2];
        let numbers = Matrix::new(&heights).blocked(&blocked);
        let labels = Matrix::from_labels_slice(rows, cols, names.as_slice()).unwrap();
        let labels =
            labels.blocked_slice(blocked.as_slice()).maybe_max_distinct(most).algorithm(algorithm);
        let mask = Matrix::from_blocked_slice(rows, cols, blocked.as_slice()).unwrap();
        assert_eq!(mask.algorithm(algorithm).solve(), numbers.solve());
        let numbers = numbers.maybe_max_distinct(most);
        assert_eq!(labels.solve(), numbers.solve());
        assert_eq!(
            labels.utilities_slice(utilities.as_slice()).solve(),
            numbers.utilities(&utilities).solve()
        );
        assert_eq!(
            Matrix::from_labels(&heights).max_range(1).solve(),
            Matrix::new(&heights).max_range(1).solve()
        );
    }
}

#[test]
fn a_slice_must_have_a_cell_for_each_height() {
    let grid = Grid::from_rows([[1, 2], [3, 4]]).unwrap();
    let (found, expected) = ((1, 3), (2, 2));
    assert_eq!(
        Matrix::new(&grid).blocked_slice(&[false; 3]).solve(),
        Err(Error::Invalid(Invalid::BlockedShape { found, expected }))
    );
    assert_eq!(
        Matrix::new(&grid).utilities_slice(&[1; 3]).solve(),
        Err(Error::Invalid(Invalid::UtilitiesShape { found, expected }))
    );
    let refusal = Matrix::from_blocked_slice(2, 2, &[false; 3]).err();
    assert_eq!(refusal, Some(DataError::WrongCellCount { rows: 2, cols: 2, cells: 3 }));
}
