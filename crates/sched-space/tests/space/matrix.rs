use fastrand::Rng;
use rstest::rstest;
use sched_oracle::matrix::{Answer, Problem};
use sched_space::matrix::{Algorithm, Error, Infeasible, Invalid, Matrix};
use sched_space::{Control, DataError, Grid};

/// Up to `levels` heights, as a ramp with noise or as noise alone, with each option one time in three.
pub fn random(rng: &mut Rng, rows: usize, cols: usize, levels: i64) -> Problem {
    let sometimes = |rng: &mut Rng| rng.u8(..3) == 0;
    let (slope, blocks, factor) =
        (rng.i64(..).rem_euclid(3), sometimes(rng), 1 << [0, 0, 58][rng.usize(..3)]);
    let height = |rng: &mut Rng, row: i64, col: i64| {
        if slope == 0 {
            rng.i64(0..levels)
        } else {
            ((slope * row * cols as i64 / 9 + col) / 2 + rng.i64(0..2)) % levels
        }
    };
    let mut cell =
        |row, col| Some(height(rng, row, col)).filter(|_| !blocks || rng.usize(..rows + cols) > 0);
    let mut problem = Problem::new(
        (0..rows as i64)
            .map(|row| (0..cols as i64).map(|col| cell(row, col)).collect::<Vec<_>>())
            .collect::<Vec<_>>(),
    );
    let most = 2 + levels.isqrt();
    problem.max_distinct = (!sometimes(rng)).then(|| rng.usize(1..=most as usize));
    problem.max_range = sometimes(rng).then(|| rng.i64(0..=most));
    problem.utilities = rng.bool().then(|| {
        (0..rows).map(|_| (0..cols).map(|_| factor * rng.i64(-3..9).max(0)).collect()).collect()
    });
    problem.aggregate_max = sometimes(rng);
    [problem.min_rows, problem.min_cols] =
        [0; 2].map(|_| if sometimes(rng) { rng.usize(..=3) } else { 1 });
    problem
}

/// Adds greatest sizes and aspects, each one time in two.
pub fn cap(rng: &mut Rng, problem: &mut Problem) {
    [problem.max_rows, problem.max_cols] = [problem.min_rows, problem.min_cols]
        .map(|least| rng.bool().then(|| least.max(1) + rng.usize(..5).pow(2)));
    let [cols, rows] = [rng.usize(1..=3), rng.usize(1..=3)];
    problem.min_aspect = rng.bool().then_some([cols, rows]);
    problem.max_aspect = rng.bool().then(|| [cols + rng.usize(..3), rows]);
}

/// The answer on which all algorithms agree, with its witness checked.
pub fn solve(problem: &Problem) -> Option<Answer> {
    let cells = Grid::from_rows(problem.heights.clone()).unwrap();
    let (heights, blocked) = (cells.map(|cell| cell.unwrap_or(0)), cells.map(Option::is_none));
    let utilities = problem.utilities.clone().map(|rows| Grid::from_rows(rows).unwrap());
    let matrix = Matrix::new(&heights)
        .blocked(&blocked)
        .min_rows(problem.min_rows)
        .min_cols(problem.min_cols)
        .max_rows(problem.max_rows.unwrap_or(usize::MAX))
        .max_cols(problem.max_cols.unwrap_or(usize::MAX));
    let matrix = problem.min_aspect.iter().fold(matrix, |all, [c, r]| all.min_aspect(*c, *r));
    let matrix = problem.max_aspect.iter().fold(matrix, |all, [c, r]| all.max_aspect(*c, *r));
    let matrix = matrix
        .maybe_max_distinct(problem.max_distinct)
        .maybe_max_range(problem.max_range)
        .maybe_utilities(utilities.as_ref())
        .aggregate_max_if(problem.aggregate_max);
    let [automatic, others @ ..] =
        [Algorithm::Automatic, Algorithm::BranchAndBound, Algorithm::BranchAndBoundOnLists]
            .map(|algorithm| matrix.clone().algorithm(algorithm).solve());
    assert!(others.iter().all(|other| *other == automatic), "{problem:?}");
    for algorithm in [Algorithm::Automatic, Algorithm::Histogram, Algorithm::Bitmaps] {
        let within = |steps| {
            matrix.clone().algorithm(algorithm).control(Control::new().max_work(steps)).solve()
        };
        if let Err(Error::Limit(limit)) = within(0) {
            assert_eq!(within(limit.asked as u64), automatic, "{algorithm:?}: {problem:?}");
        }
    }
    let site = match automatic {
        Err(Error::Infeasible(_)) => return None,
        site => site.unwrap(),
    };
    let answer = Answer::new(site.value, site.rows, site.cols);
    assert_eq!((problem.check(&answer), site.area), (Ok(()), answer.area()));
    Some(answer)
}

#[test]
fn matches_the_oracle() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1200 {
        let (rows, cols, levels) = (rng.usize(1..=5), rng.usize(1..=6), rng.i64(2..=6));
        let problem = random(&mut rng, rows, cols, levels);
        assert_eq!(solve(&problem), problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn greatest_sizes_and_aspects_match_the_oracle() {
    let mut rng = Rng::with_seed(6);
    for round in 0..1500 {
        let [rows, cols] =
            if round % 50 == 0 { [12, 14] } else { [(); 2].map(|()| rng.usize(1..=7)) };
        let levels = rng.i64(1..=5);
        let mut problem = random(&mut rng, rows, cols, levels);
        cap(&mut rng, &mut problem);
        assert_eq!(solve(&problem), problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn names_bad_and_impossible_shapes() {
    let grid = Grid::from_rows([[1, 2, 3], [4, 5, 6]]).unwrap();
    let matrix = || Matrix::new(&grid);
    for (matrix, cause) in [
        (matrix().max_rows(0), Invalid::RowBounds { min: 1, max: 0 }),
        (matrix().min_cols(3).max_cols(2), Invalid::ColBounds { min: 3, max: 2 }),
        (matrix().max_aspect(1, 0), Invalid::ZeroInAspect),
        (
            matrix().min_aspect(3, 2).max_aspect(4, 3),
            Invalid::AspectBounds { min: [3, 2], max: [4, 3] },
        ),
        (
            matrix().max_rows(1).utilities(&grid).algorithm(Algorithm::Histogram),
            Invalid::UnsuitableAlgorithm,
        ),
    ] {
        assert_eq!(matrix.solve(), Err(Error::Invalid(cause)));
    }
    let no_size = Err(Error::Infeasible(Infeasible::NoSize { rows: 2, cols: 3 }));
    assert_eq!(matrix().min_aspect(4, 3).max_aspect(4, 3).solve(), no_size);
    assert_eq!(matrix().min_aspect(usize::MAX, 1).solve(), no_size);
    assert_eq!(matrix().max_aspect(usize::MAX - 1, usize::MAX).solve().unwrap().area, 2);
    assert_eq!(
        matrix().min_aspect(2, 1).max_distinct(1).solve(),
        Err(Error::Infeasible(Infeasible::NoSite { min_rows: 1, min_cols: 2 }))
    );
}

#[test]
fn bit_sets_of_each_width_agree_with_lists() {
    let mut rng = Rng::with_seed(3);
    for levels in [127, 128, 129, 512, 513, 1024, 1025] {
        let mut problem = Problem::new(
            (0..66)
                .map(|row| {
                    (0..70)
                        .map(|col| (row / 2 * 70 + col + rng.i64(0..2)) % levels)
                        .collect::<Vec<_>>()
                })
                .collect::<Vec<_>>(),
        );
        problem.max_distinct = Some(40);
        assert!(solve(&problem).unwrap().value > 40);
    }
}

/// The histogram passes over batches of columns where nothing changes, which takes wide, calm grids.
#[test]
fn the_histogram_agrees_with_the_search_on_calm_grids() {
    let mut rng = Rng::with_seed(11);
    let mut solved = 0;
    for _ in 0..400 {
        let (rows, cols) = (rng.usize(1..=16), rng.usize(14..=100));
        let mut problem = random(&mut rng, rows, cols, 2);
        problem.heights = vec![vec![Some(0); cols]; rows];
        for _ in 0..rng.usize(..10) {
            let (top, left) = (rng.usize(..rows), rng.usize(..cols));
            let (patch, width) = (rng.bool().then(|| rng.i64(0..3)), rng.usize(1..=7).pow(2));
            for row in problem.heights.iter_mut().skip(top).take(rng.usize(1..=6)) {
                row[left..cols.min(left + width)].fill(patch);
            }
        }
        (problem.max_distinct, problem.max_range) = (rng.bool().then_some(1), None);
        if problem.utilities.is_none() {
            cap(&mut rng, &mut problem);
        }
        solved += usize::from(solve(&problem).is_some());
    }
    assert!(solved > 300, "{solved}");
}

/// The oracle's grids are too narrow for a scan to jump far, so these are long and low.
#[test]
fn long_grids_match_the_oracle() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..60 {
        let (rows, cols, levels) = (rng.usize(1..=3), rng.usize(20..=40), rng.i64(4..=200));
        let problem = random(&mut rng, rows, cols, levels);
        assert_eq!(solve(&problem), problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn a_range_gives_one_site_in_every_number_type() {
    let mut rng = Rng::with_seed(5);
    let heights =
        Grid::from_fn(70, 90, |row, col| (row * col / 50) as i64 - 40 + rng.i64(0..3)).unwrap();
    // With a bound on their number that never binds, the heights are ranked.
    let expected = Matrix::new(&heights).max_range(9).max_distinct(999).solve();
    assert!(expected.as_ref().is_ok_and(|site| site.area > 100));
    assert_eq!(Matrix::new(&heights).max_range(9).solve(), expected);
    assert_eq!(Matrix::new(&heights.map(|h| h << 50)).max_range(9 << 50).solve(), expected);
    assert_eq!(Matrix::new(&heights.map(|h| *h as f32 / 8.0)).max_range(1.125).solve(), expected);
    assert_eq!(Matrix::new(&heights.map(|h| *h as f64 / 8.0)).max_range(1.125).solve(), expected);
}

#[test]
fn float_heights_compare_as_floats() {
    let heights = Grid::from_rows([[0.0, -0.0, 1e308, 1e308, -1e308, f64::NAN]]).unwrap();
    let blocked = heights.map(|height| height.is_nan());
    let matrix = || Matrix::new(&heights).blocked(&blocked);
    assert_eq!(matrix().max_distinct(2).solve().unwrap().cols, 0..4);
    assert_eq!(matrix().max_range(1e308).solve().unwrap().cols, 0..4);
    assert_eq!(matrix().max_range(9e307).solve().unwrap().cols, 0..2);
    // The height between the zeros pushes the first out of the cache of recent ones.
    let zeros = Grid::from_rows([[0.0, 1024.0, -0.0]]).unwrap();
    assert_eq!(Matrix::new(&zeros).max_distinct(2).solve().unwrap().area, 3);
    let extremes = Grid::from_rows([[i64::MIN, -1, i64::MAX, 0]]).unwrap();
    assert_eq!(Matrix::new(&extremes).max_range(i64::MAX).solve().unwrap().cols, 0..2);
}

#[test]
fn utilities_of_very_different_sizes() {
    let heights = Grid::from_rows([[0, 1, 2, 2, 3, 3]]).unwrap();
    let best = |first: f64| {
        let utilities = Grid::from_rows([[first, 0.0, 0.1, 0.2, 0.1, 0.21]]).unwrap();
        Matrix::new(&heights)
            .max_distinct(1)
            .min_cols(2)
            .utilities(&utilities)
            .solve()
            .map(|site| (site.cols, (site.value - 0.31).abs() < 1e-10))
    };
    assert_eq!(
        (best(1.0), best(1e18), best(1e308)),
        (Ok((4..6, true)), Ok((4..6, true)), Err(Error::Precision))
    );
    assert_eq!(
        Matrix::new(&heights).utilities(&heights.map(|_| 1e308)).solve(),
        Err(Error::Overflow)
    );
    assert_eq!(
        Matrix::new(&heights).utilities(&heights.map(|_| i128::MAX)).solve(),
        Err(Error::Overflow)
    );
    assert_eq!(
        Matrix::new(&heights).utilities(&heights.map(|_| u64::MAX)).solve().unwrap().value,
        6 * i128::from(u64::MAX)
    );
}

#[test]
fn float_utilities_that_fill_the_scale_add_up() {
    let utilities = Grid::from_rows([[0.75, 0.75, 1e-60]]).unwrap();
    assert_eq!(Matrix::new(&utilities).utilities(&utilities).solve().unwrap().value, 1.5);
}

#[test]
fn every_height_may_be_different() {
    let heights = Grid::from_fn(2, 30_000, |row, col| (30_000 * row + col) as f64 / 8.0).unwrap();
    assert_eq!(Matrix::new(&heights).max_distinct(3).solve().unwrap().cols, 0..3);
}

#[test]
fn names_bad_input() {
    let grid = |bad: f64| Grid::from_rows([[1.0, 1.0, 1.0], [1.0, 2.0, bad]]).unwrap();
    let (fine, narrow) = (grid(3.0), Grid::from_rows([[false], [false]]).unwrap());
    let cause = |error: Option<Error>| {
        if let Some(Error::Invalid(cause)) = error { cause } else { panic!("{error:?}") }
    };
    assert_eq!(
        cause(Matrix::new(&grid(f64::NAN)).solve().err()),
        Invalid::NotFinite { row: 1, col: 2 }
    );
    for bad in [-1.0, f64::INFINITY] {
        assert_eq!(
            cause(Matrix::new(&fine).utilities(&grid(bad)).solve().err()),
            Invalid::Utility { row: 1, col: 2 }
        );
        assert_eq!(cause(Matrix::new(&fine).max_range(bad).solve().err()), Invalid::MaxRange);
    }
    assert_eq!(
        cause(Matrix::new(&fine).blocked(&narrow).solve().err()),
        Invalid::BlockedShape { found: (2, 1), expected: (2, 3) }
    );
    assert_eq!(
        cause(Matrix::new(&fine).utilities(&narrow.map(|_| 1)).solve().err()),
        Invalid::UtilitiesShape { found: (2, 1), expected: (2, 3) }
    );
    let histogram = || Matrix::new(&fine).algorithm(Algorithm::Histogram);
    assert_eq!(cause(histogram().max_distinct(2).solve().err()), Invalid::UnsuitableAlgorithm);
    assert_eq!(
        [histogram().max_distinct(1), histogram().max_range(0.0), histogram()]
            .map(|matrix| matrix.solve().unwrap().area),
        [3, 3, 6]
    );
}

#[test]
fn says_why_nothing_fits() {
    let grid = Grid::from_rows([[1, 2], [3, 4]]).unwrap();
    let infeasible = |cause| Err(Error::Infeasible(cause));
    assert_eq!(Matrix::new(&grid).max_distinct(0).solve(), infeasible(Infeasible::NoHeights));
    assert_eq!(
        Matrix::new(&grid).min_cols(3).solve(),
        infeasible(Infeasible::GridTooSmall { min_rows: 1, min_cols: 3, rows: 2, cols: 2 })
    );
    assert_eq!(
        Matrix::new(&grid).min_rows(3).solve(),
        infeasible(Infeasible::GridTooSmall { min_rows: 3, min_cols: 1, rows: 2, cols: 2 })
    );
    assert_eq!(
        Matrix::new(&grid).blocked(&grid.map(|_| true)).solve(),
        infeasible(Infeasible::AllBlocked)
    );
    assert_eq!(
        Matrix::new(&grid).max_range(1).min_rows(2).solve(),
        infeasible(Infeasible::NoSite { min_rows: 2, min_cols: 1 })
    );
    assert!(matches!(
        Matrix::new(&Grid::<u8>::from_vec(3, 0, vec![]).unwrap()).solve(),
        Err(Error::Infeasible(_))
    ));
}

#[test]
fn the_utilities_of_blocked_cells_are_ignored() {
    let (heights, blocked) =
        (Grid::from_rows([[1; 4]]).unwrap(), Grid::from_rows([[true, false, true, true]]).unwrap());
    let utilities = Grid::from_rows([[-1.0, 2.0, f64::NAN, 1e308]]).unwrap();
    let matrix = Matrix::new(&heights).blocked(&blocked).utilities(&utilities);
    assert_eq!(
        [matrix.solve(), matrix.aggregate_max().solve()].map(|site| site.unwrap().value),
        [2.0; 2]
    );
}

#[test]
fn sums_are_exact_on_both_sides_of_each_margin() {
    let sum = |utility: i128| {
        let utilities = Grid::from_rows([[utility; 7]]).unwrap();
        Matrix::new(&utilities).utilities(&utilities).solve().map(|site| site.value)
    };
    let (narrow, wide) = (i128::from(i64::MAX) / 7, i128::MAX / 7);
    for utility in [narrow, narrow + 1, wide] {
        assert_eq!(sum(utility), Ok(7 * utility));
    }
    assert_eq!(sum(wide + 1), Err(Error::Overflow));
}

#[test]
fn heights_may_be_borrowed_and_options_taken_back() {
    let (heights, blocked) = ([1, 1, 2, 1, 1, 3], Grid::from_rows([[true; 3]; 2]).unwrap());
    let matrix = Matrix::from_slice(2, 3, &heights).unwrap().max_distinct(1);
    assert_eq!(matrix.solve().unwrap().cols, 0..2);
    let matrix = matrix.blocked(&blocked).aggregate_max();
    let site = matrix.maybe_blocked(None).maybe_max_distinct(None).aggregate_max_if(false).solve();
    assert_eq!(site.unwrap().value, 6);
    assert_eq!(
        Matrix::from_slice(2, 2, &heights).err(),
        Some(DataError::WrongCellCount { rows: 2, cols: 2, cells: 6 })
    );
}

#[cfg(feature = "serde")]
#[test]
fn a_site_can_be_stored() {
    let site = Matrix::from_slice(1, 2, &[1, 1]).unwrap().solve().unwrap();
    let text = r#"{"value":2,"area":2,"rows":{"start":0,"end":1},"cols":{"start":0,"end":2}}"#;
    assert_eq!(serde_json::to_string(&site).unwrap(), text);
    assert_eq!(site, serde_json::from_str(text).unwrap());
    assert_eq!(Algorithm::BranchAndBound, serde_json::from_str(r#""branch_and_bound""#).unwrap());
}

/// The forced search reads a range with two pointers, and the automatic one sieves it in vectors.
#[rstest]
fn the_sieve_agrees_with_two_pointers_on_slopes(#[values(0, 1, 9)] noise: i64) {
    let mut rng = Rng::with_seed(noise as u64);
    for _ in 0..40 {
        let (rows, cols) = (rng.usize(1..70), rng.usize(1..70));
        let (down, across) = (rng.i64(-2..=2), rng.i64(-2..=2));
        let slope = |row, col| down * row as i64 + across * col as i64 + rng.i64(0..=noise);
        let heights = Grid::from_fn(rows, cols, slope).unwrap();
        let blocked = Grid::from_fn(rows, cols, |_, _| rng.u16(..500) == 0).unwrap();
        let (range, widest) = (rng.i64(0..60), rng.usize(1..200));
        let matrix = Matrix::new(&heights).max_range(range).blocked(&blocked).max_cols(widest);
        let expected = matrix.clone().algorithm(Algorithm::BranchAndBound).solve();
        assert_eq!(matrix.solve(), expected);

        let singles = heights.map(|height| *height as f32 / 4.0);
        let matrix = Matrix::new(&singles).max_range(range as f32 / 4.0);
        assert_eq!(matrix.blocked(&blocked).max_cols(widest).solve(), expected);
        let doubles = heights.map(|height| *height as f64 / 4.0);
        let matrix = Matrix::new(&doubles).max_range(range as f64 / 4.0);
        assert_eq!(matrix.blocked(&blocked).max_cols(widest).solve(), expected);
    }
}
