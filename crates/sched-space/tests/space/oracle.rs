//! `to_oracle` states the builder's problem.

use sched_oracle::{matrix, polygon};
use sched_space::matrix::Matrix;
use sched_space::polygon::{Invalid, Polygon};
use sched_space::{Grid, SolveError};

#[test]
fn every_option_of_a_matrix_reaches_the_oracle() {
    let heights = Grid::from_rows([[3, u64::MAX], [7, 3]]).unwrap();
    let blocked = heights.map(|height| *height == u64::MAX);
    let sized = Matrix::new(&heights)
        .min_rows(2)
        .min_cols(3)
        .max_rows(4)
        .max_cols(5)
        .min_aspect(1, 2)
        .max_aspect(3, 1);
    let matrix = sized.max_distinct(6).max_range(8).utilities(&heights).aggregate_max();
    assert_eq!(matrix.to_oracle(), Err(SolveError::Overflow));

    let mut expected = matrix::Problem::new([[Some(3), None], [Some(7), Some(3)]]);
    assert_eq!(Matrix::new(&heights).blocked(&blocked).to_oracle().as_ref(), Ok(&expected));
    (expected.min_rows, expected.min_cols, expected.max_rows, expected.max_cols) =
        (2, 3, Some(4), Some(5));
    (expected.min_aspect, expected.max_aspect) = (Some([1, 2]), Some([3, 1]));
    (expected.max_distinct, expected.max_range) = (Some(6), Some(8));
    (expected.utilities, expected.aggregate_max) = (Some(vec![vec![3, 0], vec![7, 3]]), true);
    assert_eq!(matrix.blocked(&blocked).to_oracle(), Ok(expected));
}

#[test]
fn labels_reach_the_oracle_as_numbers() {
    let labels = Grid::from_rows(["ba", "cb"].map(str::chars)).unwrap();
    assert_eq!(
        Matrix::from_labels(&labels).to_oracle(),
        Ok(matrix::Problem::new([[0, 1], [2, 0]]))
    );
}

#[test]
fn every_option_of_a_polygon_reaches_the_oracle() {
    let ring = [[0, 0], [4, 0], [0, 3], [0, 0]];
    let polygon = Polygon::new(&ring, 2);
    assert_eq!(
        polygon.to_oracle(),
        Err(SolveError::Invalid(Invalid::Repeated { vertex: 3, first: 0 }))
    );
    let polygon = polygon.closed_ring();
    let mut expected = polygon::Problem::new(ring[..3].iter().copied(), 2);
    assert_eq!(polygon.to_oracle().as_ref(), Ok(&expected));

    let polygon = polygon.max_chords(4).min_vertices(1).perimeter();
    (expected.max_chords, expected.min_vertices) = (Some(4), 1);
    expected.objective = polygon::Objective::Perimeter;
    assert_eq!(polygon.to_oracle().as_ref(), Ok(&expected));

    let weights = Grid::from_fn(3, 3, |row, col| row * col).unwrap();
    expected.objective =
        polygon::Objective::Weights(vec![vec![0; 3], vec![0, 1, 2], vec![0, 2, 4]]);
    assert_eq!(polygon.clone().weights(&weights).to_oracle(), Ok(expected));
    assert_eq!(polygon.weights(&weights.map(|_| u64::MAX)).to_oracle(), Err(SolveError::Overflow));
}
