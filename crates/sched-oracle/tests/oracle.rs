//! Answers worked out from the statements, and a bad witness for every rule.

use rstest::rstest;
use sched_oracle::{Fault, anchored, lexmin, matrix, pack, polygon, windows};
use std::ops::Range;

fn runs(edges: &[[usize; 2]]) -> Vec<Range<usize>> {
    edges.iter().map(|&[start, end]| start..end).collect()
}

#[track_caller]
fn assert_fault(verdict: Result<(), Fault>, words: &str) {
    let fault = verdict.expect_err(words).to_string();
    assert!(fault.contains(words), "{fault}");
}

fn strict_windows() -> windows::Problem {
    let (mut first, mut second) =
        (windows::Activity::new(1, Some(2)), windows::Activity::new(0, None));
    (first.release, second.deadline, second.profile) = (1, Some(9), Some(vec![2, -1]));
    let values = (0..10).map(|slot| Some(slot * slot).filter(|_| slot != 4));
    let mut problem = windows::Problem::new(values, windows::Activities::List(vec![first, second]));
    (problem.min_gap, problem.max_gap, problem.total, problem.start_cost) =
        (2, Some(3), Some(4), 5);
    problem
}

#[rstest]
#[case(&[[1, 3]], "too few windows")]
#[case(&[[1, 3], [5, 7], [9, 10]], "too many windows")]
#[case(&[[3, 1], [5, 7]], "not within the series")]
#[case(&[[1, 3], [9, 11]], "not within the series")]
#[case(&[[1, 3], [2, 4]], "starts before the one before it ends")]
#[case(&[[1, 4], [6, 8]], "window 0 has the wrong length")]
#[case(&[[1, 1], [6, 8]], "window 0 has the wrong length")]
#[case(&[[1, 3], [5, 8]], "window 1 has the wrong length")]
#[case(&[[0, 2], [5, 7]], "before its release")]
#[case(&[[2, 4], [8, 10]], "misses its deadline")]
#[case(&[[2, 4], [5, 7]], "too short")]
#[case(&[[1, 3], [7, 9]], "before window 1 is too long")]
#[case(&[[3, 5], [7, 9]], "blocked slot")]
#[case(&[[1, 2], [5, 7]], "total length")]
#[case(&[[1, 3], [5, 7]], "the value is 9, not 0")]
fn windows_faults(#[case] edges: &[[usize; 2]], #[case] words: &str) {
    assert_fault(strict_windows().check(&windows::Answer::new(0, runs(edges))), words);
}

#[test]
fn windows_with_a_past_a_range_or_any_order() {
    let list = [(3, 4), (1, 1)].map(|(min, max)| windows::Activity::new(min, Some(max)));
    let mut plain =
        windows::Problem::new([1, 9, -5, 2, 2, 2], windows::Activities::List(list.into()));
    (plain.min_gap, plain.start_cost) = (1, 1);
    let with = |change: fn(&mut windows::Problem)| {
        let mut problem = plain.clone();
        change(&mut problem);
        problem
    };
    let cases = [
        (with(|it| it.any_order = true), 13, [[3, 6], [1, 2]], [[0, 3], [2, 3]], "starts before"),
        (with(|it| it.running = Some(2)), 11, [[0, 2], [3, 4]], [[1, 2], [3, 4]], "from slot 0"),
        (with(|it| it.running = Some(7)), 8, [[0, 0], [1, 2]], [[0, 1], [3, 4]], "wrong length"),
        (with(|it| it.idle = Some(0)), 6, [[1, 4], [5, 6]], [[0, 4], [5, 6]], "too short"),
        (with(|it| it.max_total = Some(4)), 6, [[1, 4], [5, 6]], [[0, 4], [5, 6]], "total length"),
        (with(|it| it.min_total = 5), 7, [[0, 4], [5, 6]], [[1, 4], [5, 6]], "total length"),
    ];
    for (problem, value, best, bad, words) in cases {
        assert_eq!(problem.solve(), Ok(Some(windows::Answer::new(value, runs(&best)))));
        assert_fault(problem.check(&windows::Answer::new(0, runs(&bad))), words);
    }
}

#[test]
fn windows_answers() {
    let mut problem = strict_windows();
    assert_eq!(
        problem.solve(),
        Ok(Some(windows::Answer::new(4 + 9 + 98 - 64 - 10, vec![2..4, 7..9])))
    );
    problem.minimize = true;
    assert_eq!(
        problem.solve(),
        Ok(Some(windows::Answer::new(1 + 4 + 50 - 36 + 10, vec![1..3, 5..7])))
    );
    problem.values.push(Some(0));
    assert_fault(problem.check(&windows::Answer::new(29, vec![1..3, 5..7])), "gap at the end");

    let any = windows::Activities::Identical {
        min_count: 1,
        max_count: None,
        each: windows::Activity::new(1, Some(2)),
    };
    let mut ties = windows::Problem::new([0, 1, 1, 1, 0], any.clone());
    assert_eq!(ties.solve().unwrap().unwrap().windows, [0..2, 2..4]);
    ties.activities = windows::Activities::Identical {
        min_count: 0,
        max_count: Some(2),
        each: windows::Activity::new(1, Some(1)),
    };
    assert_eq!(ties.solve().unwrap().unwrap().windows, [1..2, 2..3]);
    ties.activities = any;
    ties.latest = true;
    assert_eq!(ties.solve().unwrap().unwrap().windows, [1..3, 3..5]);
}

#[test]
fn anchored_answers_and_faults() {
    let mut problem =
        anchored::Problem::new([5, -1, 0, 9], vec![anchored::Activity::new(1, 1, Some(2))]);
    assert_eq!(problem.solve(), Ok(Some(anchored::Answer::new(4, runs(&[[0, 2]])))));
    assert_fault(problem.check(&anchored::Answer::new(9, runs(&[[2, 4]]))), "misses its anchor");
    assert_fault(problem.check(&anchored::Answer::new(8, runs(&[[1, 4]]))), "wrong length");
    (problem.minimize, problem.latest) = (true, true);
    assert_eq!(problem.solve(), Ok(Some(anchored::Answer::new(-1, runs(&[[1, 3]])))));
}

#[rstest]
#[case(&[[0, 2]], "there are 1 windows, not 2")]
#[case(&[[0, 2], [2, 3]], "wrong length")]
#[case(&[[0, 2], [1, 3]], "starts before")]
#[case(&[[0, 2], [5, 7]], "not within")]
#[case(&[[0, 2], [2, 4]], "leave other values")]
fn lexmin_faults(#[case] edges: &[[usize; 2]], #[case] words: &str) {
    let problem = lexmin::Problem::new(vec![3, 9, 1, 4, 7, 2], 2, 2);
    assert_eq!(problem.solve(), Ok(Some(lexmin::Answer::new(vec![1, 2], vec![0..2, 3..5]))));
    assert_fault(problem.check(&lexmin::Answer::new(vec![1, 2], runs(edges))), words);
}

#[rstest]
#[case(2, &[(0, 0, 3)], "the value is 1, not 2")]
#[case(1, &[(3, 0, 3)], "unknown or placed twice")]
#[case(2, &[(0, 0, 3), (0, 3, 6)], "unknown or placed twice")]
#[case(1, &[(0, 0, 4)], "wrong length")]
#[case(1, &[(0, 4, 7)], "misses its anchor")]
#[case(1, &[(1, -1, 4)], "before the line is free")]
#[case(2, &[(0, 1, 4), (1, 3, 8)], "before the line is free")]
#[case(1, &[(2, 8, 10)], "ends too late")]
fn pack_faults(#[case] value: usize, #[case] placed: &[(usize, i128, i128)], #[case] words: &str) {
    let mut problem = pack::Problem::new(
        [(3, 3), (3, 5), (8, 2)].map(|(anchor, length)| pack::Activity::new(anchor, length)),
    );
    assert_eq!(problem.solve().unwrap().unwrap().value, 3);
    (problem.from, problem.until) = (Some(0), Some(9));
    assert_eq!(problem.solve().unwrap().unwrap().value, 2);
    let placed = placed
        .iter()
        .map(|&(activity, start, end)| pack::Placement::new(activity, start, end))
        .collect();
    assert_fault(problem.check(&pack::Answer::new(value, placed)), words);
}

fn hexagon() -> polygon::Problem {
    let mut problem =
        polygon::Problem::new(vec![[0, 0], [4, 0], [7, 4], [4, 8], [0, 8], [-3, 4]], 2);
    (problem.max_chords, problem.min_vertices) = (Some(1), 2);
    problem
}

#[rstest]
#[case(&[&[0, 1, 2][..]], "there are 1 parts, not 2")]
#[case(&[&[0, 1, 2][..], &[3]], "too few vertices")]
#[case(&[&[0, 2, 1][..], &[3, 4]], "do not ascend")]
#[case(&[&[0, 1, 2][..], &[2, 3]], "used twice")]
#[case(&[&[0, 1, 2][..], &[5, 6]], "unknown")]
#[case(&[&[0, 1, 3][..], &[4, 5]], "has 2 chords")]
#[case(&[&[0, 2][..], &[1, 3]], "crosses")]
#[case(&[&[0, 1, 5][..], &[2, 3, 4]], "the value is Doubled(32)")]
fn polygon_faults(#[case] parts: &[&[usize]], #[case] words: &str) {
    let parts = parts.iter().map(|part| part.to_vec()).collect();
    assert_fault(hexagon().check(&polygon::Answer::new(polygon::Value::Doubled(33), parts)), words);
}

#[test]
fn polygon_answers() {
    let mut problem = hexagon();
    let total = |problem: &polygon::Problem| problem.solve().unwrap().unwrap().value;
    assert_eq!(total(&problem), polygon::Value::Doubled(56));
    problem.objective = polygon::Objective::Perimeter;
    assert_eq!(total(&problem), polygon::Value::Float(36.0));
    problem.objective = polygon::Objective::Weights(vec![vec![-3; 6]; 6]);
    assert_eq!(total(&problem).to_f64(), -6.0);
    let near = |total: f64| polygon::Value::Doubled(2000).agrees_with(polygon::Value::Float(total));
    assert_eq!((near(1000.0 + 5e-7), near(1000.0 - 2e-6)), (true, false));
    assert!(
        !polygon::Value::Doubled(1 << 100).agrees_with(polygon::Value::Doubled((1 << 100) + 1))
    );
}

#[rstest]
#[case(0..1, 0..2, "too few rows")]
#[case(0..2, 1..1, "too few columns")]
#[case(1..3, 0..1, "blocked or outside")]
#[case(0..2, 4..5, "blocked or outside")]
#[case(0..2, 0..3, "there are 3 heights")]
#[case(0..2, 3..4, "the heights span 5")]
#[case(0..2, 0..2, "the value is 4, not 0")]
fn matrix_faults(#[case] rows: Range<usize>, #[case] cols: Range<usize>, #[case] words: &str) {
    let mut problem = matrix::Problem::new([[1, 1, 3, 4, 0], [1, 2, 3, 9, 0]]);
    problem.heights[1][4] = None;
    (problem.max_distinct, problem.max_range, problem.min_rows) = (Some(2), Some(4), 2);
    assert_eq!(problem.solve(), Ok(Some(matrix::Answer::new(4, 0..2, 0..2))));
    assert_fault(problem.check(&matrix::Answer::new(0, rows, cols)), words);
}

#[rstest]
#[case(0..4, 0..4, "too many rows")]
#[case(0..3, 0..6, "too many columns")]
#[case(0..3, 0..2, "too narrow")]
#[case(0..2, 0..4, "too wide")]
fn matrix_shapes(#[case] rows: Range<usize>, #[case] cols: Range<usize>, #[case] words: &str) {
    let mut problem = matrix::Problem::new([[0; 6]; 4]);
    (problem.max_rows, problem.max_cols) = (Some(3), Some(5));
    (problem.min_aspect, problem.max_aspect) = (Some([1, 1]), Some([3, 2]));
    assert_eq!(problem.solve(), Ok(Some(matrix::Answer::new(12, 0..3, 0..4))));
    assert_fault(problem.check(&matrix::Answer::new(0, rows, cols)), words);
}

#[test]
fn matrix_maximum_takes_the_largest_area() {
    let mut problem = matrix::Problem::new([[1, 2, 2], [1, 2, 2]]);
    (problem.max_distinct, problem.utilities, problem.aggregate_max) =
        (Some(1), Some(vec![vec![7, 0, 0], vec![7, 7, 0]]), true);
    assert_eq!(problem.solve(), Ok(Some(matrix::Answer::new(7, 0..2, 1..3))));
}

#[test]
fn ties_follow_the_stated_rules() {
    let cover = lexmin::Problem::new([0; 3], 1, 1).solve().unwrap().unwrap();
    assert_eq!(cover.windows, runs(&[[2, 3]]));
    assert_eq!(lexmin::Problem::new([0; 3], usize::MAX, 0).solve(), Ok(None));
    let packing = pack::Problem::new([pack::Activity::new(0, 1); 3]).solve().unwrap().unwrap();
    assert_eq!(packing.placed.iter().map(|place| place.activity).collect::<Vec<_>>(), [0, 1]);
    for objective in [polygon::Objective::Area, polygon::Objective::Perimeter] {
        let mut square = polygon::Problem::new([[0, 0], [1, 0], [1, 1], [0, 1]], 4);
        (square.min_vertices, square.objective) = (1, objective);
        assert_eq!(square.solve().unwrap().unwrap().parts, [[0], [1], [2], [3]]);
        square.parts = 2;
        assert_eq!(square.solve().unwrap().unwrap().parts, [vec![0], vec![1, 2, 3]]);
    }
}

#[test]
fn weights_too_close_for_floats_are_told_apart() {
    let mut triangle = polygon::Problem::new([[0, 0], [1, 0], [0, 1]], 1);
    let (large, low) = (1 << 60, -1 << 62);
    let weights = vec![vec![0, large + 1, low], vec![large + 1, 0, large], vec![low, large, 0]];
    (triangle.min_vertices, triangle.objective) = (2, polygon::Objective::Weights(weights));
    assert_eq!(triangle.solve().unwrap().unwrap().parts, [[0, 1]]);
}

#[test]
fn refuses_what_it_cannot_finish() {
    let any = |min| windows::Activities::Identical {
        min_count: 0,
        max_count: None,
        each: windows::Activity::new(min, None),
    };
    assert!(windows::Problem::new([0; 65], any(65)).solve().is_err());
    assert!(windows::Problem::new([0; 64], any(64)).solve().is_ok());
    assert!(windows::Problem::new([0; 2], any(0)).solve().is_err());
    assert!(lexmin::Problem::new(vec![0; 40], 41, 1).solve().is_err());
    let blocked = |cols| matrix::Problem::new([vec![None; cols]]).solve();
    assert!(blocked(529).is_ok() && blocked(531).is_err());
    assert!(matrix::Problem::new([[0; 40]; 40]).solve().is_err());
    let far = polygon::Problem::new(
        vec![[i64::MIN, i64::MIN], [i64::MAX, i64::MIN], [i64::MIN, i64::MAX]],
        1,
    );
    assert!(far.solve().is_err());
}
