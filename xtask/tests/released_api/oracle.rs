//! `sched-oracle`.

use sched_oracle::{Fault, TooLarge, anchored, lexmin, matrix, pack, polygon, windows};
use std::error::Error;

implements!(Fault => Eq + Error);
implements!(TooLarge => Copy + Eq + Error);
implements!(windows::Problem, windows::Activities, windows::Activity, windows::Answer => Eq);
implements!(anchored::Problem, lexmin::Problem, lexmin::Answer, matrix::Problem, matrix::Answer => Eq);
implements!(pack::Problem, pack::Answer, polygon::Problem, polygon::Objective => Eq);
implements!(anchored::Activity, pack::Activity, pack::Placement => Copy + Eq);
implements!(polygon::Value => Copy + PartialEq);
implements!(polygon::Answer => PartialEq);

/// The problem's answer, which must equal the one given and pass the check.
macro_rules! solved {
    ($problem:expr, $expected:expr) => {{
        let answer = $problem.solve().unwrap().unwrap();
        assert_eq!((&answer, $problem.check(&answer)), (&$expected, Ok::<(), Fault>(())));
        answer
    }};
}

#[test]
fn windows() {
    use windows::{Activities, Activity, Answer, Problem};
    let mut each = Activity::new(1, None);
    (each.min, each.max, each.release, each.deadline, each.profile) =
        (1, Some(1), 1, Some(4), None::<Vec<i64>>);
    let mut problem = Problem::new([0, 2, 2, 5], Activities::List(vec![each.clone()]));
    solved!(problem, Answer::new(5, vec![3..4]));
    problem.activities =
        Activities::Identical { min_count: 1, max_count: Some(1), each: Activity::new(1, Some(1)) };
    problem.values[0] = None;
    (problem.minimize, problem.latest, problem.start_cost) = (true, true, 1_i64);
    (problem.min_gap, problem.max_gap, problem.total) = (1, Some(3), Some(1));
    let Answer { value, windows, .. } = solved!(problem, Answer::new(3, vec![2..3]));
    assert!(problem.check(&Answer::new(value + 1, windows)).is_err());
}

#[test]
fn anchored_windows() {
    use anchored::{Activity, Answer, Problem};
    let mut problem = Problem::new([1, 2, 1], [Activity::new(1, 2, Some(2))]);
    let Activity { anchor, min, max, .. } = problem.activities[0];
    assert_eq!((anchor, min, max, problem.values[1]), (1, 2, Some(2), Some(2_i64)));
    (problem.minimize, problem.latest) = (true, true);
    solved!(problem, Answer::new(3, vec![1..3]));
}

#[test]
fn packings() {
    use pack::{Activity, Answer, Placement, Problem};
    let mut problem = Problem::new([Activity::new(2, 4)]);
    (problem.from, problem.until) = (Some(0_i64), Some(4_i64));
    let Answer { value, placed, .. } =
        solved!(problem, Answer::new(1, vec![Placement::new(0, 0, 4)]));
    let Placement { activity, start, end, .. } = placed[0];
    let Activity { anchor, length, .. } = problem.activities[activity];
    assert_eq!((value, start, end, anchor, length), (1_usize, 0_i128, 4_i128, 2_i64, 4_i64));
}

#[test]
fn covers() {
    use lexmin::{Answer, Problem};
    let problem = Problem::new([2, 3, 1], 1, 2);
    assert_eq!((problem.values[0], problem.count, problem.length), (2_i64, 1, 2));
    let Answer { value, windows, .. } = solved!(problem, Answer::new(vec![1], vec![0..2]));
    assert_eq!((value, windows), (vec![1_i64], vec![0..2]));
    assert!(matches!(Problem::new(0..200, 50, 2).solve(), Err(TooLarge { .. })));
}

#[test]
fn polygons() {
    use polygon::{Answer, Objective, Problem, Value};
    let mut problem = Problem::new([[0, 0], [3, 0], [0, 4]], 1);
    assert_eq!((problem.vertices[1], problem.parts), ([3_i64, 0], 1));
    (problem.max_chords, problem.min_vertices) = (Some(0), 3);
    for (objective, expected) in [
        (Objective::Area, Value::Doubled(12)),
        (Objective::Perimeter, Value::Float(12.0)),
        (Objective::Weights(vec![vec![1_i64; 3]; 3]), Value::Doubled(6)),
    ] {
        problem.objective = objective;
        let Answer { value, parts, .. } =
            solved!(problem, Answer::new(expected, vec![vec![0, 1, 2]]));
        assert!(value.agrees_with(expected) && parts.len() == 1);
    }
    assert_eq!(Value::Doubled(3).to_f64(), 1.5);
}

#[test]
fn matrices() {
    use matrix::{Answer, Problem};
    let mut problem = Problem::new([[1, 1, 1, 5]]);
    problem.heights[0][0] = None;
    (problem.max_distinct, problem.max_range, problem.min_rows, problem.min_cols) =
        (Some(2), Some(3_i64), 1, 2);
    (problem.utilities, problem.aggregate_max) = (Some(vec![vec![9_i64, 2, 3, 9]]), true);
    let answer = solved!(problem, Answer::new(3, 0..1, 1..3));
    assert_eq!((answer.area(), answer.value, answer.rows, answer.cols), (2, 3_i128, 0..1, 1..3));
}
