//! The most activities that fit.

use super::{Whole, is_modest};
use crate::verify::draw::{self, every_list, maybe, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper;
use sched_oracle::pack::{Activity, Answer, Placement, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_time::pack as ours;
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Pack;

#[derive(Deserialize)]
struct Input {
    activities: Vec<ActivityInput>,
    from: Option<i64>,
    until: Option<i64>,
}

#[derive(Deserialize)]
struct ActivityInput {
    anchor: i64,
    length: i64,
}

impl Subject for Pack {
    const NAME: &'static str = "pack";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        let mut problem = Problem::new(
            input.activities.iter().map(|activity| Activity::new(activity.anchor, activity.length)),
        );
        (problem.from, problem.until) = (input.from, input.until);
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        (problem.activities.len() <= 12).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        json!({"value": answer.value})
    }

    fn solvers() -> Vec<Solver<Self>> {
        let modest = |problem: &Problem| {
            is_modest(
                problem
                    .activities
                    .iter()
                    .flat_map(|activity| [&activity.anchor, &activity.length])
                    .chain(&problem.from)
                    .chain(&problem.until),
            )
        };
        vec![
            Solver::new("paper: stack", move |problem: &Problem| {
                if problem.from.is_some() || problem.until.is_some() || !modest(problem) {
                    return Outcome::Skipped;
                }
                let pairs: Vec<(i64, i64)> = problem
                    .activities
                    .iter()
                    .map(|activity| (activity.anchor, activity.length))
                    .collect();
                Outcome::Bare(json!({"value": paper::pack::with_stack(&pairs)}))
            }),
            Solver::new("greedy", |problem| solve::<i64>(problem, i128::from)),
            Solver::new("greedy, f64", move |problem| {
                if modest(problem) { solve::<f64>(problem, f64::total) } else { Outcome::Skipped }
            }),
        ]
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        let activities: Vec<Value> = [0, 1, 3]
            .iter()
            .flat_map(|anchor| [1, 2, 4].map(|length| json!({"anchor": anchor, "length": length})))
            .collect();
        every_list(&activities, 4, &mut |list| {
            visit(json!({"problem": "pack", "activities": list}));
            visit(json!({"problem": "pack", "activities": list, "from": -1, "until": 4}));
        });
    }

    fn random(rng: &mut Rng) -> Value {
        let (count, extent, factor) =
            (rng.usize(..=9), one_of(rng, &[1, 3, 8, 20]), draw::magnitude(rng));
        input(rng, count, extent, factor)
    }

    fn large(rng: &mut Rng) -> Value {
        let count = draw::near_an_edge(rng);
        let (extent, factor) =
            (one_of(rng, &[5, count / 4, 2 * count]) as i64, one_of(rng, &[1, 1, 1 << 17]));
        let mut input = input(rng, count, extent, factor);
        // A far outlier puts all the rest in one bucket.
        maybe(rng, 2, &mut input["activities"][0], "anchor", |rng| {
            one_of(rng, &[1_i64 << 26, -1 << 34, 1 << 62])
        });
        input
    }
}

fn input(rng: &mut Rng, count: usize, extent: i64, factor: i64) -> Value {
    let longest = one_of(rng, &[2, 6, 6, 15]);
    let activity = |_| {
        let (anchor, length) = (rng.i64(-extent..=extent), rng.i64(1..=longest));
        json!({"anchor": factor * anchor, "length": factor * length})
    };
    let activities: Value = (0..count).map(activity).collect();
    let mut input = json!({"problem": "pack", "activities": activities});
    let from = rng.i64(-extent - longest..=extent / 2);
    maybe(rng, 3, &mut input, "from", |_| factor * from);
    maybe(rng, 3, &mut input, "until", |rng| factor * rng.i64(from..=extent + longest));
    input
}

fn solve<T: Whole>(problem: &Problem, widen: impl Fn(T) -> i128) -> Outcome<Answer> {
    let activities: Vec<_> = problem
        .activities
        .iter()
        .map(|activity| ours::Activity::new(T::of(activity.anchor), T::of(activity.length)))
        .collect();
    let pack = problem
        .from
        .map(T::of)
        .into_iter()
        .fold(ours::Pack::new(&activities), |pack, time| pack.from(time));
    Outcome::of(
        problem.until.map(T::of).into_iter().fold(pack, ours::Pack::until).solve(),
        |packing| {
            let placed = packing
                .placed
                .iter()
                .map(|place| Placement::new(place.activity, widen(place.start), widen(place.end)));
            Answer::new(packing.value, placed.collect())
        },
    )
}
