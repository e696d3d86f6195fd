//! What must hold at sizes beyond the oracle. `matrix::solve` also makes all algorithms agree.

use crate::{matrix, polygon};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sched_oracle::matrix::Problem as Terrain;
use sched_oracle::polygon::{Objective, Problem as Ring};

fn terrains() -> impl Strategy<Value = Terrain> {
    (any::<u64>(), 8..30usize, 8..30usize, 3..200i64).prop_map(|(seed, rows, cols, levels)| {
        matrix::random(&mut Rng::with_seed(seed), rows, cols, levels)
    })
}

fn rings() -> impl Strategy<Value = Ring> {
    (any::<u64>(), 10..26usize)
        .prop_map(|(seed, n)| polygon::random(&mut Rng::with_seed(seed), n, 6))
}

fn worth(problem: &Terrain) -> Option<(i128, usize)> {
    matrix::solve(problem).map(|answer| (answer.value, answer.area()))
}

fn transposed<T: Copy>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows[0].len()).map(|col| rows.iter().map(|row| row[col]).collect()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 50, ..ProptestConfig::default() })]

    #[test]
    fn a_grid_may_be_transposed_mirrored_scaled_and_shifted(problem in terrains(), shift in -1i64 << 60..1 << 60) {
        let mut moved = problem.clone();
        moved.heights = transposed(&problem.heights).into_iter().rev().collect();
        moved.heights.iter_mut().flatten().flatten().for_each(|height| *height = shift - 5 * *height);
        moved.utilities = problem.utilities.as_deref().map(|rows| transposed(rows).into_iter().rev().collect());
        (moved.min_rows, moved.min_cols, moved.max_range) = (problem.min_cols, problem.min_rows, problem.max_range.map(|range| 5 * range));
        prop_assert_eq!(worth(&moved), worth(&problem));
    }

    #[test]
    fn loosening_a_grid_never_worsens(problem in terrains()) {
        let loosenings: [fn(&mut Terrain); 4] = [
            |problem| problem.max_distinct = problem.max_distinct.map(|most| most + 1),
            |problem| problem.max_range = None,
            |problem| (problem.min_rows, problem.min_cols) = (1, 1),
            |problem| problem.heights.iter_mut().flatten().for_each(|height| *height = height.or(Some(0))),
        ];
        let strict = worth(&problem);
        for loosen in loosenings {
            let mut loose = problem.clone();
            loosen(&mut loose);
            prop_assert!(worth(&loose) >= strict);
        }
    }

    #[test]
    fn a_polygon_may_be_renumbered_reversed_turned_and_shifted(problem in rings(), first in 1..10usize) {
        let n = problem.vertices.len();
        let old = |vertex: usize| (first + n - vertex) % n;
        let mut moved = problem.clone();
        moved.vertices = (0..n).map(|vertex| problem.vertices[old(vertex)]).map(|[x, y]| [1000 - y, x - (1 << 50)]).collect();
        if let Objective::Weights(table) = &problem.objective {
            moved.objective = Objective::Weights((0..n).map(|a| (0..n).map(|b| table[old(a)][old(b)]).collect()).collect());
        }
        prop_assert!(polygon::agree(polygon::solve(&moved), polygon::solve(&problem)));
    }

    #[test]
    fn loosening_a_polygon_never_worsens(problem in rings()) {
        let total = |problem: &Ring| polygon::solve(problem).map(|value| value.to_f64());
        let strict = total(&problem).map(|total| total - 1e-9 * total.abs());
        let (mut more_chords, mut smaller_parts) = (problem.clone(), problem.clone());
        more_chords.max_chords = problem.max_chords.map(|chords| chords + 1);
        smaller_parts.min_vertices = 1;
        prop_assert!(total(&more_chords) >= strict && total(&smaller_parts) >= strict);
    }
}
