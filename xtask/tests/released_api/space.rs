//! `sched-space`.

use sched_space::matrix::{self, Algorithm, Matrix, Site};
use sched_space::polygon::{self, Division, Part, Polygon};
use sched_space::{
    Control, DataError, Grid, InstructionSet, LimitExceeded, Number, Progress, Resource,
    SolveError, num_traits,
};
use std::{error::Error, hash::Hash, ops::Deref};

implements!(Matrix<'static, u8>, Matrix<'static, u8, f32>, Polygon<'static, u8>, Polygon<'static, u8, f32> => Sized);
implements!(Site<i128> => Eq + Hash);
implements!(Algorithm => Copy + Default + Eq + Hash);
implements!(Division, InstructionSet, LimitExceeded, Progress, Resource => PartialEq);
implements!(Part => Ord + Hash + Deref<Target = [usize]> + AsRef<[usize]>);
implements!(matrix::Error, matrix::Invalid, matrix::Infeasible, DataError => Eq + Error);
implements!(polygon::Error, polygon::Invalid, polygon::Infeasible => Eq + Error);
implements!(u8 => Number + num_traits::Zero);

const SQUARE: [[i32; 2]; 4] = [[0, 0], [2, 0], [2, 2], [0, 2]];

#[test]
fn matrices() -> Result<(), Box<dyn Error>> {
    let heights = Box::new(Grid::from_rows([[1, 1, 2], [1, 1, 9]])?);
    let matrix = || Matrix::new(&heights).control(Control::new());
    for algorithm in [
        Algorithm::Automatic,
        Algorithm::Histogram,
        Algorithm::BranchAndBound,
        Algorithm::BranchAndBoundOnLists,
    ] {
        let Site { value, area, rows, cols, .. } =
            matrix().max_distinct(1).algorithm(algorithm).solve()?;
        assert_eq!((value, area, rows, cols), (4_i128, 4_usize, 0..2, 0..2));
    }
    assert_eq!(matrix().max_range(1).min_cols(3).solve()?.rows, 0..1);
    assert_eq!(
        matrix().blocked(&heights.map(|height| *height == 1)).min_rows(2).solve()?.cols,
        2..3
    );
    let utilities = heights.map(|height| f64::from(*height) / 2.0);
    assert_eq!(matrix().utilities::<f64>(&utilities).solve()?.value, 7.5);
    assert_eq!(matrix().utilities(&utilities).aggregate_max().solve()?.value, 4.5);
    assert_eq!(Some(1).into_iter().fold(matrix(), Matrix::max_distinct).solve()?.area, 4);
    Ok(())
}

#[test]
fn matrix_errors() -> Result<(), DataError> {
    use matrix::{Infeasible::*, Invalid::*};
    let (heights, one) = (Grid::from_rows([[1, 2]])?, Grid::from_rows([[-1]])?);
    let (matrix, found, expected) = (|| Matrix::new(&heights), (1, 1), (1, 2));
    fails! { Invalid:
        Matrix::new(&one.map(|_| f64::NAN)) => NotFinite { row: 0, col: 0 },
        Matrix::new(&one).utilities(&one) => Utility { row: 0, col: 0 },
        matrix().utilities(&one) => UtilitiesShape { found, expected },
        matrix().blocked(&one.map(|_| true)) => BlockedShape { found, expected },
        matrix().max_range(-1) => MaxRange,
        matrix().max_range(1).algorithm(Algorithm::Histogram) => UnsuitableAlgorithm,
    }
    fails! { Infeasible:
        matrix().max_distinct(0) => NoHeights,
        matrix().min_rows(2) => GridTooSmall { min_rows: 2, min_cols: 1, rows: 1, cols: 2 },
        matrix().blocked(&heights.map(|_| true)) => AllBlocked,
        matrix().max_distinct(1).min_cols(2) => NoSite { min_rows: 1, min_cols: 2 },
    }
    Ok(())
}

#[test]
fn polygons() -> Result<(), Box<dyn Error>> {
    let Division { value, doubled_value, mut parts, .. } = Polygon::new(&SQUARE, 1).solve()?;
    assert_eq!((value, doubled_value), (4.0_f64, Some(8_i128)));
    assert_eq!(parts, [[0, 1, 2, 3]]);
    assert_eq!((&parts[0]).into_iter().sum::<usize>(), 6);
    assert_eq!(Vec::from(parts.remove(0)), [0, 1, 2, 3]);
    let pairs = Polygon::new(&SQUARE, 2).min_vertices(2).max_chords(0).control(Control::new());
    assert_eq!(pairs.clone().perimeter().solve()?.value, 4.0);
    assert_eq!(pairs.weights::<f32>(&Grid::from_fn(4, 4, |_, _| 0.75)?).solve()?.value, 1.5);
    Ok(())
}

#[test]
fn polygon_errors() -> Result<(), DataError> {
    use polygon::{Infeasible::*, Invalid::*};
    let square = || Polygon::new(&SQUARE, 1);
    let hexagon = [0, 1, 2, 3, 4, 5].map(|x| [x, x * x]);
    fails! { Invalid:
        Polygon::new(&SQUARE[..2], 1) => NotAPolygon { vertices: 2 },
        Polygon::new(&[[f64::NAN; 2]; 3], 1) => NotFinite { vertex: 0 },
        Polygon::new(&[[0, 0]; 3], 1) => Repeated { vertex: 1, first: 0 },
        Polygon::new(&[[0, 0], [1, 0], [2, 0]], 1) => Collinear { vertex: 0 },
        Polygon::new(&[[2, 1], [4, 0], [2, 4], [0, 0]], 1) => Reflex { vertex: 0 },
        Polygon::new(&[[0, 3], [6, 3], [1, 0], [3, 5], [5, 0]], 1) => WindsTwice { vertex: 2 },
        Polygon::new(&SQUARE, 0) => ZeroParts,
        square().min_vertices(4) => MinVertices { found: 4 },
        square().weights(&Grid::from_rows([[1]])?) => WeightsShape { rows: 1, cols: 1, vertices: 4 },
        square().weights(&Grid::from_fn(4, 4, |_, _| f64::NAN)?) => WeightNotFinite { row: 0, col: 0 },
        square().weights(&Grid::from_fn(4, 4, |row, _| row)?) => Asymmetric { row: 0, col: 1 },
    }
    fails! { Infeasible:
        Polygon::new(&SQUARE, 2) => TooFewVertices { parts: 2, min_vertices: 3, vertices: 4 },
        Polygon::new(&hexagon, 2).max_chords(0) => NeedsChords { parts: 2 },
    }
    let scaled =
        |size| Polygon::new(&SQUARE.map(|point| point.map(|x| size * f64::from(x))), 1).solve();
    assert_eq!(
        [1e300, 1e-300].map(scaled),
        [Err(SolveError::Overflow), Err(SolveError::Precision)]
    );
    Ok(())
}
