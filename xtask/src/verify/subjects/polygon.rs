//! Dividing a convex polygon.

use super::{Whole, controls, is_modest};
use crate::verify::draw::{maybe, one_in, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper::polygon::{self as paper, Rules};
use sched_oracle::polygon::{Answer, Objective, Problem, Value as Total};
use sched_oracle::{Fault, TooLarge};
use sched_space::polygon::{self as ours, Algorithm, Error, Invalid};
use sched_space::{Control, Grid};
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Polygon;

#[derive(Deserialize)]
struct Input {
    vertices: Vec<[i64; 2]>,
    parts: usize,
    max_chords: Option<usize>,
    objective: Option<String>,
    weights: Option<Vec<Vec<i64>>>,
    min_vertices: Option<usize>,
}

impl Subject for Polygon {
    const NAME: &'static str = "polygon";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        let mut problem = Problem::new(input.vertices, input.parts);
        (problem.max_chords, problem.min_vertices) =
            (input.max_chords, input.min_vertices.unwrap_or(3));
        problem.objective = match (input.objective.as_deref(), input.weights) {
            (Some("perimeter"), weights) => {
                weights.map_or(Objective::Perimeter, Objective::Weights)
            }
            (_, None) => Objective::Area,
            (_, Some(_)) => return None,
        };
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        (problem.vertices.len() <= 9).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        match answer.value {
            Total::Doubled(doubled) => {
                json!({"value": answer.value.to_f64(), "doubled": doubled.to_string(), "parts": answer.parts})
            }
            total => json!({"value": total.to_f64()}),
        }
    }

    fn solvers() -> Vec<Solver<Self>> {
        let mut solvers = vec![Solver::new("paper: enumeration", by_the_paper)];
        solvers.extend(controls().map(|(set, control)| {
            Solver::new(format!("chains, {set}"), move |problem| {
                solve::<i64>(problem, Algorithm::Recurrence, control)
            })
        }));
        for (name, algorithm) in
            [("automatic", Algorithm::Automatic), ("cheap links", Algorithm::CheapLinks)]
        {
            solvers.push(Solver::new(name, move |problem| {
                solve::<i64>(problem, algorithm, Control::new())
            }));
        }
        for (name, algorithm) in
            [("chains, f64", Algorithm::Recurrence), ("cheap links, f64", Algorithm::CheapLinks)]
        {
            solvers.push(Solver::new(name, move |problem| {
                if modest(problem) {
                    solve::<f64>(problem, algorithm, Control::new())
                } else {
                    Outcome::Skipped
                }
            }));
        }
        solvers
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        let ring = [[0, 0], [2, -1], [5, 0], [6, 2], [5, 5], [1, 4], [-1, 2]];
        for chosen in (0_u32..1 << ring.len()).filter(|chosen| chosen.count_ones() >= 3) {
            let vertices: Vec<[i64; 2]> = (0..ring.len())
                .filter(|index| chosen >> index & 1 == 1)
                .map(|index| ring[index])
                .collect();
            for code in 0..54 {
                let (parts, max_chords, min_vertices, objective) = (
                    code % 3 + 1,
                    code / 3 % 3,
                    code / 9 % 3 + 1,
                    ["area", "perimeter"][code / 27],
                );
                visit(json!({
                    "problem": "polygon",
                    "vertices": vertices,
                    "parts": parts,
                    "max_chords": max_chords,
                    "min_vertices": min_vertices,
                    "objective": objective,
                }));
            }
        }
    }

    fn random(rng: &mut Rng) -> Value {
        let vertices = rng.usize(3..=8) + usize::from(one_in(rng, 8));
        input(rng, vertices, 4)
    }

    fn large(rng: &mut Rng) -> Value {
        let vertices = rng.usize(10..=36) * (1 + usize::from(one_in(rng, 4)));
        input(rng, vertices, 6)
    }
}

fn input(rng: &mut Rng, count: usize, most_parts: usize) -> Value {
    // Points of a parabola are strictly convex, and evenly spaced ones give many ties.
    let (widest_step, factor) = (one_of(rng, &[1, 4]), one_of(rng, &[1, 1, 1, 1 << 40]));
    let mut x = -(count as i64);
    let next = |_| {
        x += rng.i64(1..=widest_step);
        [factor * x, factor * x * x]
    };
    let mut vertices: Vec<[i64; 2]> = (0..count).map(next).collect();
    vertices.rotate_left(rng.usize(..count));
    if rng.bool() {
        vertices.reverse();
    }
    let min_vertices = rng.usize(1..=3);
    let parts = rng.usize(1..=most_parts.min(count / min_vertices + 1));
    let mut input = json!({
        "problem": "polygon",
        "vertices": vertices,
        "parts": parts,
        "min_vertices": min_vertices,
    });
    if !one_in(rng, 5) {
        input["max_chords"] = json!(rng.usize(..=3));
    }
    if !one_in(rng, 3) {
        input["objective"] = json!("perimeter");
        maybe(rng, 2, &mut input, "weights", |rng| {
            let ((low, high), factor) =
                (one_of(rng, &[(-1, 1), (-9, 9), (0, 5), (-5, 0)]), one_of(rng, &[1, 1, 1 << 59]));
            let drawn: Vec<i64> =
                (0..count * count).map(|_| factor * rng.i64(low..=high)).collect();
            (0..count)
                .map(|a| (0..count).map(|b| drawn[a.min(b) * count + a.max(b)]).collect())
                .collect::<Vec<Vec<i64>>>()
        });
    }
    input
}

fn weights(problem: &Problem) -> Option<&Vec<Vec<i64>>> {
    if let Objective::Weights(table) = &problem.objective { Some(table) } else { None }
}

fn modest(problem: &Problem) -> bool {
    is_modest(
        problem
            .vertices
            .as_flattened()
            .iter()
            .chain(weights(problem).into_iter().flatten().flatten()),
    )
}

fn solve<T: Whole>(
    problem: &Problem,
    algorithm: Algorithm,
    control: Control<'static>,
) -> Outcome<Answer> {
    let vertices: Vec<[T; 2]> = problem.vertices.iter().map(|point| point.map(T::of)).collect();
    let table = weights(problem)
        .map(|rows| Grid::from_rows(rows.iter().map(|row| row.iter().copied().map(T::of))));
    let polygon = ours::Polygon::new(&vertices, problem.parts)
        .min_vertices(problem.min_vertices)
        .algorithm(algorithm)
        .control(control);
    let polygon = problem.max_chords.into_iter().fold(polygon, ours::Polygon::max_chords);
    let polygon = match &table {
        Some(Ok(table)) => polygon.weights(table),
        Some(Err(error)) => return Outcome::Refused(error.to_string()),
        None if problem.objective == Objective::Perimeter => polygon.perimeter(),
        None => polygon,
    };
    match polygon.solve() {
        Err(Error::Invalid(Invalid::UnsuitableAlgorithm)) => Outcome::Skipped,
        result => Outcome::of(result, |division| {
            let total = division.doubled_value.map_or(Total::Float(division.value), Total::Doubled);
            Answer::new(total, division.parts.iter().map(|part| part.to_vec()).collect())
        }),
    }
}

fn by_the_paper(problem: &Problem) -> Outcome<Answer> {
    let n = problem.vertices.len();
    let rules = Rules {
        parts: problem.parts,
        max_chords: problem.max_chords.unwrap_or(n),
        min_vertices: problem.min_vertices,
    };
    if !modest(problem)
        || problem.parts > n
        || (n > 12 && rules.max_chords > 3)
        || (n > 20 && rules.max_chords > 2)
        || n > 40
    {
        return Outcome::Skipped;
    }
    let distance = |a: usize, b: usize| {
        let [x, y] =
            [0, 1].map(|axis| (problem.vertices[a][axis] - problem.vertices[b][axis]) as f64);
        x.hypot(y)
    };
    let value = match &problem.objective {
        Objective::Area => paper::by_area(&problem.vertices, rules),
        Objective::Weights(table) => paper::by_perimeter(n, &|a, b| table[a][b] as f64, rules),
        _ => paper::by_perimeter(n, &distance, rules),
    };
    Outcome::bare(value.map(|value| json!({"value": value})))
}
