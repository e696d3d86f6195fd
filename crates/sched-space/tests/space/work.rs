//! Limits, progress and cancellation, for each solver.

use rstest::rstest;
use sched_space::matrix::{Algorithm, Matrix};
use sched_space::polygon::{self, Polygon};
use sched_space::{Control, Grid, Progress, Resource, SolveError};
use std::ops::ControlFlow;
use std::sync::Mutex;

/// The error, as its kind and the size asked for.
type Stop = Option<(Option<Resource>, u128)>;

fn stop<T, I: std::fmt::Debug, F: std::fmt::Debug>(result: Result<T, SolveError<I, F>>) -> Stop {
    result.err().map(|error| match error {
        SolveError::Limit(limit) => (Some(limit.resource), limit.asked),
        SolveError::Cancelled => (None, 0),
        other => panic!("{other:?}"),
    })
}

fn parabola(n: i64) -> Vec<[i64; 2]> {
    (0..n).map(|x| [x, x * x]).collect()
}

fn polygon(control: Control<'_>) -> Stop {
    stop(Polygon::new(&parabola(60), 5).max_chords(2).control(control).solve())
}

fn polygon_by_links(control: Control<'_>) -> Stop {
    stop(Polygon::new(&parabola(200), 8).max_chords(3).control(control).solve())
}

/// Three chords are as many as four parts can use.
fn polygon_with_chords_to_spare(control: Control<'_>) -> Stop {
    stop(
        Polygon::new(&parabola(60), 4)
            .max_chords(3)
            .algorithm(polygon::Algorithm::Recurrence)
            .control(control)
            .solve(),
    )
}

/// A part has at most a chord for every two vertices.
fn perimeter_with_chords_to_spare(control: Control<'_>) -> Stop {
    stop(Polygon::new(&parabola(40), 2).perimeter().max_chords(20).control(control).solve())
}

fn ramp() -> Grid<usize> {
    Grid::from_fn(200, 100, |row, col| (row + col) / 4).unwrap()
}

fn histogram(control: Control<'_>) -> Stop {
    stop(Matrix::new(&ramp()).max_distinct(1).utilities(&ramp()).control(control).solve())
}

fn bit_sets(control: Control<'_>) -> Stop {
    stop(Matrix::new(&ramp()).max_distinct(20).control(control).solve())
}

fn lists(control: Control<'_>) -> Stop {
    stop(
        Matrix::new(&ramp())
            .max_distinct(20)
            .algorithm(Algorithm::BranchAndBoundOnLists)
            .control(control)
            .solve(),
    )
}

/// With this many heights, lists give way to wide bit sets above 32 of them.
fn many_heights<const MOST: usize>(control: Control<'_>) -> Stop {
    let heights = Grid::from_fn(20, 100, |row, col| row + 3 * col).unwrap();
    stop(Matrix::new(&heights).max_distinct(MOST).control(control).solve())
}

/// The best utilities lie where no site of the least size fits, so the search is repeated.
fn repeated_searches(control: Control<'_>) -> Stop {
    let heights = Grid::from_fn(60, 60, |row, col| if row < 30 { 0 } else { col }).unwrap();
    let utilities = Grid::from_fn(60, 60, |row, col| 60 * row + col).unwrap();
    let matrix = Matrix::new(&heights).max_distinct(1).min_cols(2).utilities(&utilities);
    stop(matrix.aggregate_max().control(control).solve())
}

fn whole_polygon(control: Control<'_>) -> Stop {
    stop(Polygon::new(&parabola(20_000), 1).control(control).solve())
}

fn peak_within_a_range(control: Control<'_>) -> Stop {
    let heights = Grid::from_fn(50, 250, |row, col| (row * 3 + col * 2) as f64).unwrap();
    stop(
        Matrix::new(&heights)
            .max_distinct(40)
            .max_range(99.0)
            .utilities(&heights)
            .aggregate_max()
            .control(control)
            .solve(),
    )
}

/// An estimate that grows refuses more problems, so each has a ceiling.
/// `tests/memory.rs` shows that they are enough.
#[rstest]
#[case(polygon, 1_620_000, 218_136)]
#[case(polygon_with_chords_to_spare, 360_000, 182_512)]
#[case(polygon_by_links, 192_000_000, 288_944)]
#[case(perimeter_with_chords_to_spare, 32_000, 55_104)]
#[case(whole_polygon, 20_000, 160_000)]
#[case(histogram, 20_000, 165_608)]
#[case(bit_sets, 90_000_000, 192_375)]
#[case(lists, 90_000_000, 461_175)]
#[case(many_heights::<32>, 1_900_000, 144_302)]
#[case(many_heights::<33>, 1_900_000, 182_702)]
#[case(peak_within_a_range, 54_000_000, 923_020)]
fn what_a_refusal_asks_for_is_enough(
    #[case] solve: fn(Control<'_>) -> Stop,
    #[case] steps: u128,
    #[case] bytes: u128,
) {
    let Some((Some(Resource::Work), work)) = solve(Control::new().max_work(1000)) else { panic!() };
    // A grid's estimate grows as its heights come to light.
    let mut asked = 0;
    while let Some((Some(Resource::Memory), more)) = solve(Control::new().max_memory(asked as u64))
    {
        asked = more;
    }
    assert!(work <= steps && asked <= bytes, "{work} steps and {asked} bytes");
    assert_eq!(solve(Control::new().max_work(work as u64).max_memory(asked as u64)), None);
}

#[rstest]
fn progress_rises_and_can_cancel(
    #[values(polygon, histogram, bit_sets, repeated_searches)] solve: fn(Control<'_>) -> Stop,
) {
    let seen = Mutex::new(Vec::new());
    let record = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    assert_eq!(solve(Control::new().watch(&record)), None);
    let seen = seen.into_inner().unwrap();
    assert!(
        seen.is_sorted()
            && seen.iter().any(|fraction| (0.01..0.9).contains(fraction))
            && seen[seen.len() - 1] > 0.3,
        "{seen:?}"
    );
    let cancel = |progress: Progress| {
        if progress.fraction > 0.05 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(solve(Control::new().watch(&cancel)), Some((None, 0)));
}

#[test]
fn links_can_be_cancelled_on_the_way() {
    let cancel = |progress: Progress| {
        if progress.fraction > 0.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(polygon_by_links(Control::new().watch(&cancel)), Some((None, 0)));
}

/// The limit on work counts effort without a clock. There are 8 million pairs of band and column.
#[rstest]
#[case(|row, col| (row + col) / 8, 16, 5_000_000)]
#[case(|row, col| (row * row + col * col) / 900, 5, 300_000)]
#[case(|row, col| (row * 7919 + col * col) % 61, 9, 1_200_000)]
fn pruning_keeps_its_effect(
    #[case] cell: fn(usize, usize) -> usize,
    #[case] most: usize,
    #[case] ceiling: u64,
) {
    let heights = Grid::from_fn(250, 260, cell).unwrap();
    let matrix = Matrix::new(&heights).max_distinct(most);
    assert_eq!(stop(matrix.control(Control::new().max_work(ceiling)).solve()), None);
}

/// Long lists make a band cost far more than its columns, of which there are 1.7 x 10^8 in all.
#[test]
fn a_search_stops_at_the_limit() {
    let heights = Grid::from_fn(700, 700, |row, col| 700 * row + col).unwrap();
    let matrix = Matrix::new(&heights).max_distinct(5003);
    let result = stop(matrix.control(Control::new().max_work(20_000_000)).solve());
    assert!(matches!(result, Some((Some(Resource::Work), 100_000_000_000..))), "{result:?}");
}

#[test]
fn repeated_searches_share_one_limit() {
    let Some((Some(Resource::Work), asked)) = repeated_searches(Control::new().max_work(7200))
    else {
        panic!()
    };
    assert_eq!(repeated_searches(Control::new().max_work(asked as u64)), None);
}

#[test]
fn a_huge_perimeter_is_one_part_or_refused() {
    let vertices = parabola(50_000);
    assert_eq!(Polygon::new(&vertices, 1).perimeter().solve().unwrap().parts[0].len(), 50_000);
    assert!(matches!(
        stop(Polygon::new(&vertices, 2).perimeter().solve()),
        Some((Some(Resource::Work), _))
    ));
}

#[test]
fn many_different_heights_count_towards_memory() {
    let solve = |heights: &Grid<usize>| {
        let matrix = Matrix::new(heights).max_range(3).max_distinct(3);
        stop(matrix.control(Control::new().max_memory(400_000)).solve())
    };
    assert_eq!(solve(&ramp()), None);
    let all_different = Grid::from_fn(200, 100, |row, col| 100 * row + col).unwrap();
    assert!(matches!(solve(&all_different), Some((Some(Resource::Memory), ..=470_000))));
}

#[test]
fn a_polygon_is_an_eighth_done_half_way() {
    let seen = Mutex::new(Vec::new());
    let record = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    assert_eq!(polygon(Control::new().watch(&record)), None);
    assert!((0.12..0.14).contains(&seen.into_inner().unwrap()[30]));
}

#[cfg(feature = "parallel")]
#[test]
fn a_large_grid_is_shared_and_each_thread_counts_towards_memory() {
    let run = |cols: usize| {
        let heights = Grid::from_fn(256, cols, |row, col| (row + col) / 8).unwrap();
        let solve = |control: Control<'_>| {
            stop(Matrix::new(&heights).max_distinct(16).control(control).solve())
        };
        let is_shared = Mutex::new(false);
        let watcher = |progress: Progress| {
            *is_shared.lock().unwrap() |= rayon::current_thread_index().is_some();
            if progress.fraction > 0.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(solve(Control::new().watch(&watcher)), Some((None, 0)));
        let (_, asked) = solve(Control::new().max_memory(300_000)).unwrap();
        (is_shared.into_inner().unwrap(), asked as usize)
    };
    let (ids, workspace, threads) = (278_528, 184_576, rayon::current_num_threads());
    assert!(matches!(run(255), (false, asked) if asked <= ids + workspace));
    // With many threads, none may do enough to call the watcher.
    if threads <= 4 {
        let (is_shared, asked) = run(256);
        assert_eq!((is_shared, asked > ids + workspace), (threads > 1, threads > 1));
        assert!(asked <= ids + threads * workspace);
    }
}

#[test]
fn the_sieve_prunes_floats_as_well_as_integers() {
    fn steps<T: sched_space::Number>(heights: &Grid<T>, range: T) -> u64 {
        let runs = Mutex::new(Vec::new());
        let record = |usage| runs.lock().unwrap().push(usage);
        Matrix::new(heights)
            .max_range(range)
            .control(Control::new().on_usage(&record))
            .solve()
            .unwrap();
        runs.into_inner().unwrap()[0].steps
    }
    let slope = |row: usize, col: usize| (3 * row + 2 * col + row * col % 7) as i32;
    let heights = Grid::from_fn(200, 200, slope).unwrap();
    let whole = steps(&heights, 200);
    assert_eq!(steps(&heights.map(|height| *height as f32), 200.5), whole);
    assert_eq!(steps(&heights.map(|height| f64::from(*height)), 200.5), whole);
}

#[test]
fn the_search_tells_the_steps_that_it_took() {
    let heights = Grid::from_fn(40, 50, |row, col| (row * row + 3 * col) / 7).unwrap();
    let matrix = Matrix::new(&heights).max_distinct(9);
    let runs = Mutex::new(Vec::new());
    let record = |usage| runs.lock().unwrap().push(usage);
    matrix.clone().control(Control::new().on_usage(&record)).solve().unwrap();
    let [usage] = runs.lock().unwrap()[..] else { panic!("one method should run") };
    let solves_in = |steps| matrix.clone().control(Control::new().max_work(steps)).solve().is_ok();
    assert_eq!([solves_in(usage.steps - 1), solves_in(usage.steps)], [false, true]);
}
