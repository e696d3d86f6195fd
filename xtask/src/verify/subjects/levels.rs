//! A level for each slot.

use super::{Whole, controls, is_modest, number, split_blocked};
use crate::verify::draw::{self, bounds, every_list, maybe, one_in, one_of};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_oracle::levels::{Answer, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_time::Control;
use sched_time::levels::{self as ours, SumBounds, Target};
use serde::Deserialize;
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// The oracle tries so many choices in a few milliseconds.
const MOST_CHOICES: usize = 20_000;

pub struct Levels;

#[derive(Deserialize)]
struct Input {
    levels: Vec<i64>,
    values: Vec<Vec<Option<i64>>>,
    sense: Option<String>,
    total: Option<NumberOrRange>,
    store: Option<NumberOrRange>,
    #[serde(default)]
    targets: Vec<TargetInput>,
    count: Option<NumberOrRange>,
    length: Option<NumberOrRange>,
    min_gap: Option<usize>,
    start_cost: Option<i64>,
    running: Option<usize>,
    idle: Option<usize>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(untagged)]
enum NumberOrRange {
    Number(i64),
    Range { min: Option<i64>, max: Option<i64> },
}

#[derive(Deserialize)]
struct TargetInput {
    at: usize,
    min: Option<i64>,
    max: Option<i64>,
}

impl NumberOrRange {
    /// `open` has the ends that are not given.
    fn range<T: TryFrom<i64> + Copy>(self, open: &RangeInclusive<T>) -> Option<RangeInclusive<T>> {
        let (min, max) = match self {
            Self::Number(number) => (Some(number), Some(number)),
            Self::Range { min, max } => (min, max),
        };
        let end =
            |given: Option<i64>, open: &T| given.map_or(Some(*open), |end| end.try_into().ok());
        Some(end(min, open.start())?..=end(max, open.end())?)
    }
}

impl Subject for Levels {
    const NAME: &'static str = "levels";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        if input.values.iter().any(|row| row.len() != input.levels.len()) {
            return None;
        }
        let mut problem = Problem::new(input.levels, input.values);
        let open = NumberOrRange::Range { min: None, max: None };
        for TargetInput { at, min, max } in input.targets {
            problem.targets.push((at, NumberOrRange::Range { min, max }.range(&problem.total)?));
        }
        problem.total = input.total.unwrap_or(open).range(&problem.total)?;
        problem.store = input.store.unwrap_or(open).range(&problem.store)?;
        problem.count = input.count.unwrap_or(open).range(&problem.count)?;
        problem.length = input.length.unwrap_or(open).range(&problem.length)?;
        problem.minimize = input.sense.as_deref() == Some("min");
        problem.min_gap = input.min_gap.unwrap_or(0);
        problem.start_cost = input.start_cost.unwrap_or(0);
        (problem.running, problem.idle) = (input.running, input.idle);
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        let choices = problem.levels.len().saturating_pow(problem.values.len() as u32);
        (choices <= MOST_CHOICES).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        let windows: Vec<[usize; 2]> =
            answer.windows.iter().map(|window| [window.start, window.end]).collect();
        json!({"value": number(answer.value), "chosen": answer.chosen, "windows": windows})
    }

    fn solvers() -> Vec<Solver<Self>> {
        let in_floats = |problem: &Problem| {
            if is_modest(problem.values.iter().flatten().flatten().chain([&problem.start_cost])) {
                solve::<f64>(problem, Control::new())
            } else {
                Outcome::Skipped
            }
        };
        let mut solvers = vec![Solver::new("table of histories", by_histories)];
        solvers.extend(controls().map(|(set, control)| {
            Solver::new(format!("recurrence, {set}"), move |problem| solve::<i64>(problem, control))
        }));
        solvers.push(Solver::new("recurrence, f64", in_floats));
        solvers
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        let rows = [json!([0, 0, 0]), json!([-1, 0, 2]), json!([1, null, 1]), json!([null, 1, 0])];
        let sums = [
            json!({}),
            json!({"total": 1}),
            json!({"total": {"min": 2}}),
            json!({"store": {"max": 1}}),
            json!({"store": {"min": -1, "max": 2}}),
        ];
        let runs = [
            json!({}),
            json!({"count": {"min": 2}}),
            json!({"count": {"max": 1}, "length": {"min": 2}, "running": 1}),
            json!({"length": {"max": 1}, "min_gap": 2, "idle": 1}),
        ];
        every_list(&rows, 4, &mut |values| {
            for rules in sums.iter().flat_map(|sums| runs.iter().map(move |runs| [sums, runs])) {
                let mut input =
                    json!({"problem": "levels", "levels": [-1, 0, 2], "values": values});
                for (name, field) in rules.into_iter().filter_map(Value::as_object).flatten() {
                    input[name] = field.clone();
                }
                visit(input);
            }
        });
    }

    fn random(rng: &mut Rng) -> Value {
        let levels = rng.usize(1..=4);
        let slots = rng.usize(..=[9, 9, 7, 5][levels - 1]);
        // Levels far apart make rows that fill vectors.
        let highest = one_of(rng, &[4, 4, 7, 40]);
        input(rng, slots, levels, highest)
    }

    fn large(rng: &mut Rng) -> Value {
        let (slots, levels) = (rng.usize(15..=50), rng.usize(2..=6));
        input(rng, slots, levels, 9)
    }
}

/// Bounds lie near the sums of one random choice, so that they bind and can often be met.
fn input(rng: &mut Rng, slots: usize, level_count: usize, highest: i64) -> Value {
    let step = one_of(rng, &[1, 1, 1, -1, 3]);
    let lowest = one_of(rng, &[0, -highest]);
    let mut levels: Vec<i64> = (lowest..=highest).map(|level| level * step).collect();
    rng.shuffle(&mut levels);
    levels.truncate(level_count);
    if !levels.contains(&0) && !one_in(rng, 6) {
        levels[rng.usize(..level_count)] = 0;
    }
    let factor = draw::magnitude(rng);
    let blocked = one_in(rng, 3).then_some(4 + slots / 2);
    let values = draw::series(rng, slots * level_count);
    let rows =
        values.chunks(level_count).map(|row| draw::cells(rng, row.to_vec(), factor, blocked));
    let mut input =
        json!({"problem": "levels", "levels": levels, "values": rows.collect::<Value>()});

    let mut sums = vec![0];
    for slot in 0..slots {
        sums.push(sums[slot] + one_of(rng, &levels));
    }
    let around = |rng: &mut Rng, low: i64, high: i64| {
        let min = low - rng.i64(-1..=highest);
        let max = min.max(high + rng.i64(-1..=highest));
        one_of(rng, &[&json!({"min": min}), &json!({"max": max}), &json!({"min": min, "max": max})])
            .clone()
    };
    let (low, high) = sums.iter().fold((0, 0), |(low, high), sum| (low.min(*sum), high.max(*sum)));
    maybe(rng, 2, &mut input, "total", |rng| around(rng, sums[slots], sums[slots]));
    maybe(rng, 8, &mut input, "total", |_| sums[slots]);
    maybe(rng, 3, &mut input, "store", |rng| around(rng, low, high));
    maybe(rng, 3, &mut input, "targets", |rng| {
        let target = |_| {
            let at = rng.usize(..=slots);
            let mut target = around(rng, sums[at], sums[at]);
            target["at"] = json!(at);
            target
        };
        (0..2).map(target).collect::<Value>()
    });
    for (name, least) in [("count", 0..=2), ("length", 1..=3)] {
        let least = rng.usize(least);
        maybe(rng, 3, &mut input, name, |rng| bounds(rng, least, 2 + slots / 8));
    }
    maybe(rng, 2, &mut input, "sense", |_| "min");
    maybe(rng, 3, &mut input, "min_gap", |rng| rng.usize(..=4));
    maybe(rng, 3, &mut input, "start_cost", |rng| rng.i64(0..=3) * factor);
    let (past, least) = one_of(rng, &[("running", 1), ("idle", 0)]);
    maybe(rng, 3, &mut input, past, |rng| rng.usize(least..=4));
    input
}

fn solve<T: Whole>(problem: &Problem, control: Control<'_>) -> Outcome<Answer> {
    let (values, blocked) = split_blocked::<T>(&problem.values.concat());
    let sum = |range: &RangeInclusive<i128>| {
        SumBounds::new((*range.start()).try_into().ok(), (*range.end()).try_into().ok())
    };
    let targets: Vec<Target> =
        problem.targets.iter().map(|(at, range)| Target::new(*at, sum(range))).collect();
    let levels = ours::Levels::new(&problem.levels, &values)
        .maybe_blocked(blocked.contains(&true).then_some(&blocked))
        .minimize_if(problem.minimize)
        .total(sum(&problem.total))
        .store(sum(&problem.store))
        .targets(&targets)
        .count(problem.count.clone())
        .length(problem.length.clone())
        .min_gap(problem.min_gap)
        .start_cost(T::of(problem.start_cost))
        .maybe_running(problem.running)
        .maybe_idle(problem.idle)
        .control(control);
    Outcome::of(levels.solve(), |choice| {
        Answer::new(T::total(choice.value), choice.chosen, choice.windows)
    })
}

/// What the rules can ask about the slots so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct History {
    sum: i128,
    windows: usize,
    is_on: bool,
    /// How long it has been on, or off.
    slots: usize,
}

/// A reference for sizes beyond the oracle: forwards, with the best whole list for each history.
fn by_histories(problem: &Problem) -> Outcome<Answer> {
    let sign = if problem.minimize { -1 } else { 1 };
    let may_stop = |history: &History| !history.is_on || history.slots >= *problem.length.start();
    let meets_targets = |at: usize, history: &History| {
        problem.targets.iter().all(|(due, range)| *due != at || range.contains(&history.sum))
    };
    let first = History {
        sum: 0,
        windows: problem.running.iter().count(),
        is_on: problem.running.is_some(),
        slots: problem.running.or(problem.idle).unwrap_or(usize::MAX),
    };
    let mut best = HashMap::from([(first, (0, Reverse(0), Vec::new()))]);
    best.retain(|history, _| meets_targets(0, history));
    for (slot, row) in problem.values.iter().enumerate() {
        let mut next = HashMap::new();
        for (history, (earned, Reverse(magnitudes), chosen)) in &best {
            for (&level, value) in problem.levels.iter().zip(row) {
                let after = history.after(level, problem).filter(|after| {
                    (after.is_on || may_stop(history)) && meets_targets(slot + 1, after)
                });
                let Some((after, value)) = after.zip(*value) else { continue };
                let cost = if after.is_on && !history.is_on { problem.start_cost } else { 0 };
                let rank = (
                    earned + sign * i128::from(value) - i128::from(cost),
                    Reverse(magnitudes + i128::from(level).abs()),
                    [chosen, &[level][..]].concat(),
                );
                if next.get(&after).is_none_or(|known| rank > *known) {
                    next.insert(after, rank);
                }
            }
        }
        best = next;
    }
    best.retain(|history, _| {
        may_stop(history)
            && problem.total.contains(&history.sum)
            && problem.count.contains(&history.windows)
    });
    let fields = |(earned, _, chosen): (i128, _, Vec<i64>)| json!({"value": number(sign * earned), "chosen": chosen});
    Outcome::bare(best.into_values().max().map(fields))
}

impl History {
    fn after(self, level: i64, problem: &Problem) -> Option<Self> {
        let (is_on, sum) = (level != 0, self.sum + i128::from(level));
        let slots = if is_on == self.is_on { self.slots.saturating_add(1) } else { 1 };
        let starts = is_on && !self.is_on;
        let windows = self.windows + usize::from(starts);
        let is_allowed = problem.store.contains(&sum)
            && windows <= *problem.count.end()
            && (!is_on || slots <= *problem.length.end())
            && (!starts || self.slots >= problem.min_gap.max(1));
        // Without a greatest, all numbers from the least on are alike.
        let known = |number: usize, range: &RangeInclusive<usize>| {
            if *range.end() == usize::MAX { number.min(*range.start()) } else { number }
        };
        let gaps = problem.min_gap.max(1)..=usize::MAX;
        let slots = known(slots, if is_on { &problem.length } else { &gaps });
        is_allowed.then_some(Self { sum, windows: known(windows, &problem.count), is_on, slots })
    }
}
