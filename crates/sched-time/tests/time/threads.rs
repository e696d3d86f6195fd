//! Large solves use the thread pool, and small ones do not pay for waking it.

use rstest::rstest;
use sched_time::windows::{Algorithm, Stage, Windows};
use sched_time::{Control, Progress, pack};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

/// Cancels the solve once it is well under way, since the other tests check answers.
fn assert_shared(expected: bool, is_solved: impl FnOnce(Control<'_>) -> bool) {
    let is_shared = AtomicBool::new(false);
    let watcher = |progress: Progress| {
        is_shared.fetch_or(rayon::current_thread_index().is_some(), Ordering::Relaxed);
        if progress.fraction > 0.01 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert!(!is_solved(Control::new().watch(&watcher)));
    assert_eq!(is_shared.into_inner(), expected && rayon::current_num_threads() > 1);
}

/// Rows are shared once each is long, and they form more than one group.
#[rstest]
#[case(65_536, 900, None, true)]
#[case(65_536, 32, None, false)]
#[case(65_535, 400, None, false)]
#[case(3000, 40, Some(16), true)]
fn the_recurrence(
    #[case] cells: usize,
    #[case] count: usize,
    #[case] tile: Option<usize>,
    #[case] expected: bool,
) {
    let values = vec![1_i64 << 40; cells + count - 1];
    let windows = Windows::identical(&values, count, 1).algorithm(Algorithm::Recurrence);
    let windows = tile.into_iter().fold(windows, Windows::tile).without(Stage::CoarseBound);
    assert_shared(expected, |control| windows.control(control).solve().is_ok());
}

#[rstest]
#[case(200_000, true)]
#[case(20_000, false)]
fn the_coarse_bound(#[case] slots: usize, #[case] expected: bool) {
    let values = vec![1; slots];
    let windows = Windows::identical(&values, 400, 1).algorithm(Algorithm::Recurrence);
    assert_shared(expected, |control| windows.control(control).solve().is_ok());
}

#[rstest]
#[case((1 << 19) - 1, false)]
#[case(1 << 19, true)]
fn the_sort(#[case] count: i32, #[case] expected: bool) {
    let activities: Vec<_> = (0..count).map(|anchor| pack::Activity::new(anchor, 1)).collect();
    assert_shared(expected, |control| {
        pack::Pack::new(&activities).control(control).solve().is_ok()
    });
}
