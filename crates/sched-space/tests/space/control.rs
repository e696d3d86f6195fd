//! Limits, progress and cancellation, for each solver.

use rstest::rstest;
use sched_space::matrix::{Algorithm, Matrix};
use sched_space::polygon::Polygon;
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

/// Three chords are as many as four parts can use.
fn polygon_with_chords_to_spare(control: Control<'_>) -> Stop {
    stop(Polygon::new(&parabola(60), 4).max_chords(3).control(control).solve())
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

#[rstest]
#[case(polygon, 1_620_000, 215e3)]
#[case(polygon_with_chords_to_spare, 360_000, 180e3)]
#[case(histogram, 20_000, 165e3)]
#[case(bit_sets, 1_010_000, 218e3)]
#[case(lists, 1_010_000, 487e3)]
fn limits_refuse_with_a_fair_estimate(
    #[case] solve: fn(Control<'_>) -> Stop,
    #[case] steps: u128,
    #[case] bytes: f64,
) {
    assert_eq!(solve(Control::new().max_work(1000)), Some((Some(Resource::Work), steps)));
    let Some((Some(Resource::Memory), asked)) = solve(Control::new().max_memory(100_000)) else {
        panic!()
    };
    assert!((asked as f64 / bytes - 1.0).abs() < 0.02, "{asked}");
    assert_eq!(solve(Control::new().max_work(steps as u64).max_memory(asked as u64)), None);
}

#[rstest]
fn progress_rises_and_can_cancel(
    #[values(polygon, histogram, bit_sets)] solve: fn(Control<'_>) -> Stop,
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
fn a_huge_polygon_is_one_part_or_refused() {
    let vertices = parabola(50_000);
    assert_eq!(Polygon::new(&vertices, 1).solve().unwrap().parts[0].len(), 50_000);
    assert!(matches!(stop(Polygon::new(&vertices, 2).solve()), Some((Some(Resource::Work), _))));
}

#[test]
fn many_different_heights_count_towards_memory() {
    let solve = |heights: &Grid<usize>| {
        stop(Matrix::new(heights).max_range(3).control(Control::new().max_memory(400_000)).solve())
    };
    assert_eq!(solve(&ramp()), None);
    assert!(matches!(
        solve(&Grid::from_fn(200, 100, |row, col| 100 * row + col).unwrap()),
        Some((Some(Resource::Memory), _))
    ));
}
