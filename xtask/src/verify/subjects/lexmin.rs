//! The lexicographically best cover.

use crate::verify::draw::{self, every_list, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper;
use sched_oracle::lexmin::{Answer, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_time::lexmin as ours;
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Lexmin;

#[derive(Deserialize)]
struct Input {
    values: Vec<i64>,
    count: usize,
    length: usize,
}

impl Subject for Lexmin {
    const NAME: &'static str = "lexmin";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        Input::deserialize(input)
            .ok()
            .map(|input| Problem::new(input.values, input.count, input.length))
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        (problem.values.len() <= 16).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        let starts: Vec<usize> = answer.windows.iter().map(|window| window.start).collect();
        json!({"value": answer.value, "starts": starts})
    }

    fn solvers() -> Vec<Solver<Self>> {
        vec![
            Solver::new("paper: deques", |problem: &Problem| {
                let cover =
                    paper::lexmin::with_deques(&problem.values, problem.count, problem.length);
                cover.map_or(Outcome::Infeasible, |(value, windows)| {
                    Outcome::Witnessed(Answer::new(value, windows))
                })
            }),
            Solver::new("two stacks", |problem: &Problem| {
                Outcome::of(
                    ours::Lexmin::new(&problem.values, problem.count, problem.length).solve(),
                    |cover| Answer::new(cover.value, cover.windows),
                )
            }),
        ]
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        every_list(&[0, 1, 2], 6, &mut |values| {
            for (count, length) in (0..=3).flat_map(|count| [1, 2, 3].map(|length| (count, length)))
            {
                visit(json!({
                    "problem": "lexmin",
                    "values": values,
                    "count": count,
                    "length": length,
                }));
            }
        });
    }

    fn random(rng: &mut Rng) -> Value {
        let (slots, length) = (rng.usize(..=14), rng.usize(1..=4));
        input(rng, slots, length)
    }

    fn large(rng: &mut Rng) -> Value {
        let (slots, length) = (draw::near_an_edge(rng), one_of(rng, &[1, 2, 7, 100]));
        input(rng, slots, length)
    }
}

fn input(rng: &mut Rng, slots: usize, length: usize) -> Value {
    // On a rising trend the choice stays open for longer.
    let slope = one_of(rng, &[0, 0, 1, 9]);
    let values: Vec<i64> = draw::series(rng, slots)
        .into_iter()
        .zip(0..)
        .map(|(value, slot)| value + slope * slot / 4)
        .collect();
    json!({
        "problem": "lexmin",
        "values": values,
        "count": rng.usize(..=slots / length + 1),
        "length": length,
    })
}
