use fastrand::Rng;
use rstest::rstest;
use sched_oracle::polygon::{Answer, Objective, Problem, Value};
use sched_space::Grid;
use sched_space::polygon::{Algorithm, Error, Infeasible, Invalid, Polygon};

const SQUARE: [[i64; 2]; 4] = [[0, 0], [1, 0], [1, 1], [0, 1]];

pub fn random(rng: &mut Rng, n: usize, most_parts: usize) -> Problem {
    let (mut x, factor) = (-9, 1 << [0, 0, 30][rng.usize(..3)]);
    let mut vertices: Vec<[i64; 2]> =
        (0..n).map(|_| (x += rng.i64(1..=3), [factor * x, factor * x * x]).1).collect();
    vertices.rotate_left(rng.usize(..n));
    let mut problem = Problem::new(vertices, rng.usize(1..=most_parts));
    (problem.max_chords, problem.min_vertices) =
        (Some(rng.usize(..5)).filter(|chords| *chords < 4), rng.usize(1..=3));
    let drawn: Vec<i64> = (0..n * n).map(|_| rng.i64(-4..=7) * factor * factor).collect();
    let weights =
        (0..n).map(|a| (0..n).map(|b| drawn[a.min(b) * n + a.max(b)]).collect()).collect();
    problem.objective = [Objective::Area, Objective::Perimeter, Objective::Weights(weights)]
        [rng.usize(..3)]
    .clone();
    problem
}

/// The total, with its witness checked.
pub fn solve(problem: &Problem) -> Option<Value> {
    answer(problem).map(|answer| answer.value)
}

/// The answer on which all algorithms agree, with its witness checked.
pub fn answer(problem: &Problem) -> Option<Answer> {
    let polygon = Polygon::new(&problem.vertices, problem.parts)
        .min_vertices(problem.min_vertices)
        .maybe_max_chords(problem.max_chords);
    let result = match &problem.objective {
        Objective::Area => {
            let [automatic, others @ ..] =
                [Algorithm::Automatic, Algorithm::Recurrence, Algorithm::CheapLinks]
                    .map(|algorithm| polygon.clone().algorithm(algorithm).solve());
            assert!(others.iter().all(|other| *other == automatic), "{problem:?}");
            automatic
        }
        Objective::Weights(rows) => {
            polygon.weights(&Grid::from_rows(rows.clone()).unwrap()).solve()
        }
        _ => polygon.perimeter().solve(),
    };
    let division = match result {
        Err(Error::Infeasible(_)) => return None,
        division => division.unwrap(),
    };
    let value = division.doubled_value.map_or(Value::Float(division.value), Value::Doubled);
    assert_eq!(value.to_f64(), division.value);
    assert!(division.parts.is_sorted());
    let answer = Answer::new(value, division.parts.iter().map(|part| part.to_vec()).collect());
    problem.check(&answer).unwrap();
    Some(answer)
}

pub fn agree(a: Option<Value>, b: Option<Value>) -> bool {
    a.zip(b).map_or(a == b, |(a, b)| a.agrees_with(b))
}

#[test]
fn matches_the_oracle() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..700 {
        let n = rng.usize(3..=7);
        let problem = random(&mut rng, n, 3);
        let (found, expected) = (answer(&problem), problem.solve().unwrap());
        if problem.objective == Objective::Perimeter {
            let [found, expected] =
                [found, expected].map(|answer| answer.map(|answer| answer.value));
            assert!(agree(found, expected), "{problem:?}");
        } else {
            assert_eq!(found, expected, "{problem:?}");
        }
    }
}

#[test]
fn a_closed_ring_must_be_declared() {
    let closed = || Polygon::new_by([0, 1, 2, 3, 0], |vertex| SQUARE[vertex], 1);
    assert_eq!(closed().closed_ring().solve(), Polygon::new(&SQUARE, 1).solve());
    let weights = Grid::from_fn(4, 4, |_, _| 5).unwrap();
    assert_eq!(closed().closed_ring().weights(&weights).solve().unwrap().value, 20.0);
    for (polygon, cause) in [
        (closed().closed_ring().closed_ring_if(false), Invalid::Repeated { vertex: 4, first: 0 }),
        (Polygon::new(&SQUARE, 1).closed_ring(), Invalid::NotClosed),
        (Polygon::new(&SQUARE[..1], 1).closed_ring(), Invalid::NotAPolygon { vertices: 0 }),
        (Polygon::new(&SQUARE[..0], 1).closed_ring(), Invalid::NotAPolygon { vertices: 0 }),
    ] {
        assert_eq!(polygon.solve(), Err(Error::Invalid(cause)));
    }
}

#[test]
fn a_part_counts_its_own_chord() {
    let weights =
        Grid::from_rows([[0, 2, 50, 2], [2, 0, 2, 0], [50, 2, 0, 1], [2, 0, 1, 0]]).unwrap();
    let division = Polygon::new(&SQUARE, 1).weights(&weights).solve().unwrap();
    let part = division.parts[0].clone();
    assert!(division.value == 54.0 && part == [0, 1, 2] && part != [0, 2, 3]);
    assert_eq!((part.as_ref(), (&part).into_iter().sum::<usize>()), (&[0, 1, 2][..], 3));
    assert_eq!(Vec::from(part), [0, 1, 2]);
    let halves = weights.map(|weight| f64::from(*weight) / 4.0);
    assert_eq!(Polygon::new(&SQUARE, 1).weights(&halves).perimeter().solve().unwrap().value, 13.5);
}

#[test]
fn huge_coordinates_are_exact_or_refused() {
    const FAR: i64 = 1_000_000_000_000_000;
    let sliver = [[-FAR, -FAR], [FAR, FAR - 1], [FAR + 1, FAR]];
    assert_eq!(Polygon::new(&sliver, 1).solve().unwrap().doubled_value, Some(1));
    assert_eq!(
        Polygon::new(&SQUARE.map(|point| point.map(|x| FAR * x + FAR)), 1)
            .solve()
            .unwrap()
            .doubled_value,
        Some(2 * i128::from(FAR).pow(2))
    );
    assert_eq!(
        Polygon::new(&[[i64::MIN, i64::MIN], [i64::MAX, 0], [0, i64::MAX]], 1).solve(),
        Err(Error::Overflow)
    );
    assert_eq!(
        Polygon::new(&SQUARE.map(|point| point.map(|x| x << 62)), 1).solve(),
        Err(Error::Overflow)
    );
}

#[test]
fn weights_are_exact_up_to_the_edge_of_each_type() {
    let doubled = |weight: i128| {
        let weights = Grid::from_fn(3, 3, |_, _| weight).unwrap();
        Polygon::new(&SQUARE[..3], 1)
            .weights(&weights)
            .solve()
            .map(|division| division.doubled_value)
    };
    for weight in
        [(1 << 59) - 1, 1 << 59, (1 << 123) - 1].into_iter().flat_map(|size| [size, -size])
    {
        assert_eq!(doubled(weight), Ok(Some(6 * weight)));
    }
    assert_eq!(doubled(1 << 123), Err(Error::Overflow));
}

#[test]
fn floats_of_any_safe_size_work() {
    let square = |side: f64| SQUARE.map(|point| point.map(|x| x as f64 * side));
    for side in [1e-130, 0.1, 1e150] {
        assert_eq!(Polygon::new(&square(side), 1).solve().unwrap().value, side * side);
        assert_eq!(
            Polygon::new(&square(side), 2).min_vertices(2).perimeter().solve().unwrap().value,
            2.0 * side
        );
    }
    assert_eq!(Polygon::new(&square(1e150_f64.next_up()), 1).solve(), Err(Error::Overflow));
    assert_eq!(Polygon::new(&square(1e-130_f64.next_down()), 1).solve(), Err(Error::Precision));
    let weighted = |weight: f64| {
        Polygon::new(&square(1.0), 1)
            .weights(&Grid::from_fn(4, 4, |_, _| weight).unwrap())
            .solve()
            .map(|division| division.value)
    };
    let largest = f64::MAX / 8.0;
    assert_eq!(
        (weighted(largest), weighted(-largest.next_up())),
        (Ok(4.0 * largest), Err(Error::Overflow))
    );
    // Plain float arithmetic would call the middle vertex collinear.
    assert!(
        Polygon::new(&[[0.5, 0.5 + f64::EPSILON], [12.0, 12.0], [24.0, 24.0]], 1).solve().is_ok()
    );
}

#[rstest]
#[case(&[[0, 0], [1, 1]], Invalid::NotAPolygon { vertices: 2 })]
#[case(&[[0, 0], [4, 0], [4, 4], [0, 0]], Invalid::Repeated { vertex: 3, first: 0 })]
#[case(&[[0, 0], [4, 0], [4, 2], [4, 4]], Invalid::Collinear { vertex: 2 })]
#[case(&[[2, 1], [4, 0], [2, 4], [0, 0]], Invalid::Reflex { vertex: 0 })]
#[case(&[[0, 0], [2, 4], [4, 0], [2, 1]], Invalid::Reflex { vertex: 3 })]
#[case(&[[0, 3], [6, 3], [1, 0], [3, 5], [5, 0]], Invalid::WindsTwice { vertex: 2 })]
fn names_the_vertex_at_fault(#[case] vertices: &[[i32; 2]], #[case] cause: Invalid) {
    let floats: Vec<[f32; 2]> = vertices.iter().map(|point| point.map(|x| x as f32)).collect();
    assert_eq!(Polygon::new(vertices, 1).solve(), Err(Error::Invalid(cause.clone())));
    assert_eq!(Polygon::new(&floats, 1).solve(), Err(Error::Invalid(cause)));
}

#[test]
fn names_other_causes() {
    let square = SQUARE.map(|point| point.map(|x| x as f64));
    let weighted = |cell: fn(usize, usize) -> f64, cols| {
        Polygon::new(&square, 1).weights(&Grid::from_fn(4, cols, cell).unwrap()).solve()
    };
    let invalid = |cause| Err(Error::Invalid(cause));
    assert_eq!(
        weighted(|_, _| 0.0, 3),
        invalid(Invalid::WeightsShape { rows: 4, cols: 3, vertices: 4 })
    );
    assert_eq!(
        weighted(|row, col| f64::from((row, col) == (3, 1)), 4),
        invalid(Invalid::Asymmetric { row: 1, col: 3 })
    );
    assert_eq!(
        weighted(|row, col| 1.0 / f64::from((row, col) != (2, 3)), 4),
        invalid(Invalid::WeightNotFinite { row: 2, col: 3 })
    );
    assert_eq!(
        Polygon::new(&[[0.0, 0.0], [1.0, f64::NAN], [0.0, 1.0]], 1).solve(),
        invalid(Invalid::NotFinite { vertex: 1 })
    );
    assert_eq!(Polygon::new(&SQUARE, 0).solve(), invalid(Invalid::ZeroParts));
    assert_eq!(
        Polygon::new(&SQUARE, 1).min_vertices(0).solve(),
        invalid(Invalid::MinVertices { found: 0 })
    );
    assert_eq!(
        Polygon::new(&SQUARE, 2).solve().unwrap_err().to_string(),
        "2 parts need at least 6 vertices, but there are 4"
    );
    assert!(matches!(
        Polygon::new(&SQUARE, usize::MAX).solve(),
        Err(Error::Infeasible(Infeasible::TooFewVertices { .. }))
    ));
}

#[test]
fn options_can_be_taken_back() {
    let weights = Grid::from_fn(4, 4, |_, _| 5).unwrap();
    let polygon = Polygon::new(&SQUARE, 1).perimeter().weights(&weights);
    let unweighted = polygon.clone().maybe_weights::<i32>(None);
    let forms = [polygon.perimeter_if(false), unweighted.clone(), unweighted.perimeter_if(false)];
    assert_eq!(forms.map(|polygon| polygon.solve().unwrap().value), [20.0, 4.0, 1.0]);
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_part_must_ascend() {
    use sched_space::polygon::Part;
    let division = Polygon::new(&SQUARE, 1).solve().unwrap();
    let text = r#"{"value":1.0,"doubled_value":2,"parts":[[0,1,2,3]]}"#;
    assert_eq!(serde_json::to_string(&division).unwrap(), text);
    assert_eq!(division, serde_json::from_str(text).unwrap());
    for bad in ["[]", "[1,1]", "[2,1]"] {
        assert!(serde_json::from_str::<Part>(bad).unwrap_err().to_string().contains("ascending"));
    }
}
