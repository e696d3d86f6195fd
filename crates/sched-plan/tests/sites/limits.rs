//! The work that a question for sites takes, and its progress.

use crate::layer;
use rstest::rstest;
use sched_plan::sched_json::Progress;
use sched_plan::sched_json::sched_time::Usage;
use sched_plan::sites::{Boundary, Layer, Side, Siting};
use sched_plan::{Control, ErrorKind, Setting};
use std::ops::ControlFlow;
use std::sync::Mutex;

fn level(rows: usize, cols: usize) -> Layer {
    layer(rows, cols, vec![0; rows * cols])
}

fn outline(corners: &[[i128; 2]]) -> Boundary {
    Boundary::new(vec![vec![corners.iter().map(|corner| corner.map(Into::into)).collect()]])
}

fn usages(question: &Siting, heights: Layer) -> Vec<Usage> {
    let usages = Mutex::new(Vec::new());
    let record = |usage| usages.lock().unwrap().push(usage);
    question.solve(heights, None, Control::new().on_usage(&record)).unwrap();
    usages.into_inner().unwrap()
}

/// A step for each cell of the box and each column of an edge, and 16 for each row of an edge.
#[rstest]
#[case(&[[1, 2], [7, 2], [1, 6]], 6 * 4 + 2 * 6 + 16 * 2 * 4)]
#[case::only_on_the_grid(&[[-99, -99], [99, -99], [99, 99], [-99, 99]], 80 + 2 * 8 + 16 * 2 * 10)]
fn an_outline_is_refused_before_its_work(#[case] corners: &[[i128; 2]], #[case] steps: u64) {
    let question = Siting::new().within(outline(corners));
    assert_eq!(usages(&question, level(10, 8))[0].steps, steps);
    let control = Control::new().max_work(steps - 1);
    let why = question.solve(level(10, 8), None, control).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Limit);
    assert!(why.message().settings().eq([Setting::Within, Setting::MaxWork]));
}

#[test]
fn small_sites_do_not_each_search_the_whole_grid() {
    let plots = Siting::new().max_rows(Side::Cells(2)).max_cols(Side::Cells(2));
    let steps = |question: Siting, heights: Layer| -> u64 {
        usages(&question, heights).iter().map(|usage| usage.steps).sum()
    };
    let noise = || layer(400, 10, (0..4000).map(|at| at * at / 7 % 5).collect::<Vec<i32>>());
    for (question, heights) in [(plots, level(400, 10)), (Siting::new().max_range(0), noise())] {
        let one = steps(question.clone(), heights.clone());
        assert!(steps(question.sites(100_usize), heights) < 20 * one);
    }
}

fn in_a_parcel() -> Siting {
    let parcel = outline(&[[0, 0], [50, 0], [50, 50], [0, 50]]);
    Siting::new().within(parcel).max_rows(Side::Cells(10)).sites(3_usize)
}

#[test]
fn progress_runs_once_through_the_outline_and_all_sites() {
    let shown = Mutex::new(Vec::new());
    let watcher = |progress: Progress| {
        shown.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    in_a_parcel().solve(level(50, 50), None, Control::new().watch(&watcher)).unwrap();
    let shown = shown.into_inner().unwrap();
    assert!(shown.is_sorted() && shown[0] == 0.0);
    let is_shown = |near: f64| shown.iter().any(|fraction| (fraction - near).abs() < 0.01);
    assert!([0.06, 0.12, 0.18, 0.25, 0.5, 0.75].into_iter().all(is_shown), "{shown:?}");
    assert!(shown.iter().filter(|fraction| **fraction < 0.24).count() > 45);
}

#[rstest]
fn a_watcher_may_cancel_at_any_stage(#[values(0.0, 0.1, 0.3, 0.7)] share: f64) {
    let watcher = |progress: Progress| {
        if progress.fraction < share { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let why = in_a_parcel().solve(level(50, 50), None, Control::new().watch(&watcher)).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Cancelled);
}
