//! The polygon's cheap links against its recurrence, and the choice between them.

use crate::polygon::answer;
use fastrand::Rng;
use rstest::rstest;
use sched_oracle::polygon::{Answer, Problem, Value};
use sched_space::polygon::{Algorithm, Division, Error, Invalid, Polygon};
use sched_space::{Control, Grid, Number, Resource, Usage};
use std::f64::consts::TAU;
use std::sync::Mutex;

/// Like ranges of vertices have the same area anywhere on it.
fn parabola(n: usize) -> Vec<[i64; 2]> {
    (0..n as i64).map(|x| [x, x * x]).collect()
}

/// It has an edge in each direction of whole steps up to `reach`, and so a square's symmetry.
fn lattice_ring(reach: i64) -> Vec<[i64; 2]> {
    let steps = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y]));
    let is_shortest = |[x, y]: &[i64; 2]| (2..=reach + 1).all(|by| x % by != 0 || y % by != 0);
    let mut edges: Vec<_> = steps.filter(is_shortest).collect();
    let angle = |[x, y]: &[i64; 2]| (*y as f64).atan2(*x as f64);
    edges.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    let walk = |at: &mut [i64; 2], edge: [i64; 2]| {
        *at = [at[0] + edge[0], at[1] + edge[1]];
        Some(*at)
    };
    edges.into_iter().scan([0, 0], walk).collect()
}

fn with_many_ties(rng: &mut Rng, mut vertices: Vec<[i64; 2]>, most_parts: usize) -> Problem {
    let (n, min_vertices) = (vertices.len(), rng.usize(1..=3));
    vertices.rotate_left(rng.usize(..n));
    if rng.bool() {
        vertices.reverse();
    }
    let mut problem = Problem::new(vertices, rng.usize(2..=most_parts.min(n / min_vertices)));
    problem.min_vertices = min_vertices;
    problem.max_chords = [Some(0), Some(1), Some(2), Some(2), Some(3), None][rng.usize(..6)];
    problem
}

fn by_both<T: Number>(vertices: &[[T; 2]], problem: &Problem) -> [Result<Division, Error>; 2] {
    let polygon = Polygon::new(vertices, problem.parts)
        .min_vertices(problem.min_vertices)
        .maybe_max_chords(problem.max_chords);
    [Algorithm::Recurrence, Algorithm::CheapLinks]
        .map(|each| polygon.clone().algorithm(each).solve())
}

fn runs(polygon: Polygon<'_, i64>, control: Control<'_>) -> Vec<Usage> {
    let runs = Mutex::new(Vec::new());
    let record = |usage| runs.lock().unwrap().push(usage);
    let by_recurrence = polygon.clone().algorithm(Algorithm::Recurrence).solve();
    assert_eq!(polygon.control(control.on_usage(&record)).solve(), by_recurrence);
    runs.into_inner().unwrap()
}

#[test]
fn ties_go_as_the_oracle_says() {
    let mut rng = Rng::with_seed(7);
    for round in 0..60 {
        let vertices = if round % 2 == 0 { lattice_ring(1) } else { parabola(9) };
        let problem = with_many_ties(&mut rng, vertices, 4);
        assert_eq!(answer(&problem), problem.solve().unwrap(), "{problem:?}");
    }
}

#[test]
fn both_methods_give_the_same_parts() {
    let mut rng = Rng::with_seed(8);
    for round in 0..240 {
        let vertices =
            if round % 2 == 0 { lattice_ring(rng.i64(2..=4)) } else { parabola(rng.usize(10..70)) };
        let most_parts = if vertices.len() < 30 { 20 } else { 7 };
        let problem = with_many_ties(&mut rng, vertices, most_parts);
        let expected = answer(&problem).map(|answer| answer.parts);
        // These need 128 bits.
        let huge: Vec<_> = problem.vertices.iter().map(|point| point.map(|x| x << 33)).collect();
        let [_, by_links] = by_both(&huge, &problem);
        assert_eq!(
            by_links.ok().map(|division| division.parts.into_iter().map(Vec::from).collect()),
            expected
        );
        let exact: Vec<_> =
            problem.vertices.iter().map(|point| point.map(|x| x as f32 / 4.0)).collect();
        let [by_recurrence, by_links] = by_both(&exact, &problem);
        assert_eq!(by_links, by_recurrence, "{problem:?}");
    }
}

#[rstest]
fn rounded_floats_keep_their_promise(
    #[values(1e-100, 1.0, 1e140)] radius: f64,
    #[values(1.0, 1e-13)] tilt: f64,
) {
    let mut rng = Rng::with_seed(9);
    let n = 40;
    // A small tilt makes a sliver along the diagonal, whose areas are mostly rounding.
    let on_ellipse =
        |angle: f64| [angle.cos(), angle.cos() + tilt * angle.sin()].map(|x| radius * (x + 3.0));
    let vertices: Vec<_> =
        (0..n).map(|index| on_ellipse((index as f64 + 0.5) * TAU / n as f64)).collect();
    let tolerance = n as f64 * 2_f64.powi(-50) * 4.0 * radius * radius;
    for _ in 0..12 {
        let mut problem = with_many_ties(&mut rng, parabola(n), 7);
        problem.max_chords = problem.max_chords.map(|chords| chords.max(1));
        let [expected, found] = by_both(&vertices, &problem).map(Result::unwrap);
        assert!((found.value - expected.value).abs() <= tolerance, "{found:?} {expected:?}");
        // Any convex ring tells whether the parts keep the rules, and then only the value is wrong.
        let parts = found.parts.into_iter().map(Vec::from).collect();
        let fault = problem.check(&Answer::new(Value::Doubled(-1), parts)).unwrap_err();
        assert!(fault.to_string().starts_with("the value is"), "{fault}");
    }
}

/// The best cuts of a parabola are small and do not depend on its length.
#[test]
fn a_hundred_thousand_vertices_fit_the_default_limits() {
    let lost = |n: usize, algorithm| {
        let mut problem = Problem::new(parabola(n), 8);
        problem.max_chords = Some(3);
        let whole = Polygon::new(&problem.vertices, 1).solve().unwrap().doubled_value.unwrap();
        let polygon = Polygon::new(&problem.vertices, 8).max_chords(3).algorithm(algorithm);
        let division = polygon.solve().unwrap();
        let doubled = division.doubled_value.unwrap();
        let parts = division.parts.into_iter().map(Vec::from).collect();
        problem.check(&Answer::new(Value::Doubled(doubled), parts)).unwrap();
        whole - doubled
    };
    assert_eq!(lost(100_000, Algorithm::Automatic), lost(60, Algorithm::Recurrence));
}

#[test]
fn parts_without_area_take_the_last_vertices() {
    let vertices = parabola(100_000);
    let division = Polygon::new(&vertices, 2).min_vertices(2).max_chords(0).solve().unwrap();
    assert_eq!(division.doubled_value, Some(0));
    assert_eq!(division.parts, [[99_996, 99_997], [99_998, 99_999]]);
}

#[test]
fn links_are_used_where_they_are_few() {
    let methods = |polygon| -> Vec<_> {
        runs(polygon, Control::new()).iter().map(|run| run.method).collect()
    };
    let even = parabola(120);
    assert_eq!(methods(Polygon::new(&even, 8).max_chords(3)), ["polygon cheap links"]);
    assert_eq!(methods(Polygon::new(&even, 8).max_chords(1)), ["polygon recurrence"]);
    assert_eq!(methods(Polygon::new(&even[..30], 9)), ["polygon recurrence"]);
    // Every other edge is short, and all those are linked.
    let paired: Vec<_> =
        (0..240).map(|index| index / 2 * 10_000 + index % 2).map(|x| [x, x * x]).collect();
    assert_eq!(
        methods(Polygon::new(&paired, 3).max_chords(1)),
        ["polygon cheap links", "polygon recurrence"]
    );
}

#[test]
fn links_tell_their_steps_and_bytes() {
    let vertices = parabola(200);
    let polygon = Polygon::new(&vertices, 8).max_chords(3);
    let [usage] = runs(polygon.clone(), Control::new())[..] else {
        panic!("one method should run")
    };
    assert!(usage.steps < 400_000 && usage.bytes < 210_000, "{usage:?}");
    let short_of = |steps, bytes| match polygon
        .clone()
        .control(Control::new().max_work(steps).max_memory(bytes))
        .solve()
    {
        Err(Error::Limit(limit)) => Some(limit.resource),
        other => other.map(|_| None).unwrap(),
    };
    assert_eq!(short_of(usage.steps, usage.bytes), None);
    assert_eq!(short_of(usage.steps - 1, usage.bytes), Some(Resource::Work));
    assert_eq!(short_of(usage.steps, usage.bytes - 1), Some(Resource::Memory));
}

#[test]
fn links_are_for_area_only() {
    let (vertices, weights) = (parabola(6), Grid::from_fn(6, 6, |_, _| 1).unwrap());
    let polygon = Polygon::new(&vertices, 2).algorithm(Algorithm::CheapLinks);
    let refusal = Err(Error::Invalid(Invalid::UnsuitableAlgorithm));
    assert_eq!(polygon.clone().perimeter().solve(), refusal);
    assert_eq!(polygon.weights(&weights).solve(), refusal);
}
