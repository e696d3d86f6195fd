//! Windows around fixed slots.

use super::{
    Whole, controls, for_the_paper, is_modest, schedule, schedule_fields, split_blocked, ties,
};
use crate::verify::draw::{self, bounds, every_list, one_in, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper;
use sched_oracle::anchored::{Activity, Answer, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_time::{Bounds, Control, anchored as ours};
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Anchored;

#[derive(Deserialize)]
struct Input {
    values: Vec<Option<i64>>,
    activities: Vec<ActivityInput>,
    sense: Option<String>,
    ties: Option<String>,
}

#[derive(Deserialize)]
struct ActivityInput {
    anchor: usize,
    min: Option<usize>,
    max: Option<usize>,
}

impl Subject for Anchored {
    const NAME: &'static str = "anchored";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        let activities = input.activities.iter().map(|activity| {
            Activity::new(activity.anchor, activity.min.unwrap_or(1), activity.max)
        });
        let mut problem = Problem::new(input.values, activities);
        (problem.minimize, problem.latest) =
            (input.sense.as_deref() == Some("min"), input.ties.as_deref() == Some("latest"));
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        (problem.values.len() <= 13).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        schedule_fields(answer)
    }

    fn solvers() -> Vec<Solver<Self>> {
        let in_floats = |problem: &Problem| {
            if is_modest(problem.values.iter().flatten()) {
                solve::<f64>(problem, Control::new())
            } else {
                Outcome::Skipped
            }
        };
        let mut solvers = vec![
            Solver::new("paper: deque", by_the_paper),
            Solver::new("confined, f64", in_floats),
        ];
        for (set, control) in controls() {
            let name = format!("confined, {set}");
            solvers.push(Solver::new(name, move |problem| solve::<i64>(problem, control)));
        }
        solvers
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        // Each slot has a value, and maybe an activity anchored there.
        let lengths = [None, Some((1, 2)), Some((2, 4))];
        let slots: Vec<(i64, Option<(usize, usize)>)> =
            [-1, 0, 2].iter().flat_map(|value| lengths.map(|length| (*value, length))).collect();
        every_list(&slots, 4, &mut |slots| {
            let activities = slots.iter().enumerate().filter_map(|(anchor, (_, length))| {
                length.map(|(min, max)| json!({"anchor": anchor, "min": min, "max": max}))
            });
            let values: Vec<i64> = slots.iter().map(|(value, _)| *value).collect();
            visit(json!({
                "problem": "anchored",
                "values": values,
                "activities": activities.collect::<Value>(),
            }));
        });
    }

    fn random(rng: &mut Rng) -> Value {
        let slots = rng.usize(..=12);
        input(rng, slots, 3, 4)
    }

    fn large(rng: &mut Rng) -> Value {
        let (slots, spacing) = (draw::near_an_edge(rng), one_of(rng, &[3, 10, 70, 900]));
        input(rng, slots, spacing, spacing / 2 + 1)
    }
}

/// Anchors about `spacing` apart, with least lengths below `min_limit`.
fn input(rng: &mut Rng, slots: usize, spacing: usize, min_limit: usize) -> Value {
    let (factor, blocked) = (draw::magnitude(rng), one_in(rng, 6).then_some(slots + 1));
    let values = draw::series(rng, slots);
    let mut activities = Vec::new();
    let mut anchor = rng.usize(..2 * spacing);
    while anchor < slots {
        let (min, spread) = (
            rng.usize(usize::from(slots > 12)..min_limit),
            one_of(rng, &[1, spacing, 3 * spacing]),
        );
        let mut activity = bounds(rng, min, spread);
        activity["anchor"] = json!(anchor);
        activities.push(activity);
        anchor += rng.usize(spacing / 2..2 * spacing);
    }
    let mut input = json!({
        "problem": "anchored",
        "values": draw::cells(rng, values, factor, blocked),
        "activities": activities,
    });
    draw::preferences(rng, &mut input);
    input
}

fn solve<T: Whole>(problem: &Problem, control: Control<'_>) -> Outcome<Answer> {
    let (values, blocked) = split_blocked::<T>(&problem.values);
    let convert = |activity: &Activity| {
        ours::Activity::new(activity.anchor, Bounds::new(Some(activity.min), activity.max))
    };
    let activities: Vec<ours::Activity> = problem.activities.iter().map(convert).collect();
    let mut anchored =
        ours::Anchored::new(&values, &activities).ties(ties(problem.latest)).control(control);
    if blocked.contains(&true) {
        anchored = anchored.blocked(&blocked);
    }
    Outcome::of(
        if problem.minimize { anchored.minimize() } else { anchored }.solve(),
        schedule::<T>,
    )
}

fn by_the_paper(problem: &Problem) -> Outcome<Answer> {
    let sign = if problem.minimize { -1 } else { 1 };
    let Some(values) = for_the_paper(&problem.values, sign) else { return Outcome::Skipped };
    let activities: Vec<_> = problem
        .activities
        .iter()
        .map(|activity| (activity.anchor, activity.min, activity.max.unwrap_or(usize::MAX)))
        .collect();
    Outcome::bare(
        paper::anchored::with_deque(&values, &activities)
            .map(|value| json!({"value": sign * value})),
    )
}
