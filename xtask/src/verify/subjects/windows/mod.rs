//! The best windows on a series.

mod inputs;

use super::{
    Whole, controls, for_the_paper, is_modest, number, schedule, schedule_fields, split_blocked,
    ties,
};
use crate::verify::judge::{Outcome, Solver, Subject};
use fastrand::Rng;
use sched_benches::paper;
use sched_oracle::windows::{self as oracle, Activities, Answer, Problem};
use sched_oracle::{Fault, TooLarge};
use sched_time::windows::{self as ours, Algorithm, Cover, Error, Invalid};
use sched_time::{Bounds, Control};
use serde::Deserialize;
use serde_json::{Value, json};

pub struct Windows;

#[derive(Deserialize)]
struct Input {
    values: Vec<Option<i64>>,
    activities: Option<Vec<ActivityInput>>,
    count: Option<ActivityInput>,
    length: Option<ActivityInput>,
    sense: Option<String>,
    min_gap: Option<usize>,
    max_gap: Option<usize>,
    total: Option<TotalInput>,
    running: Option<usize>,
    idle: Option<usize>,
    order: Option<String>,
    start_cost: Option<i64>,
    ties: Option<String>,
    cover: Option<String>,
    quotas: Option<Vec<QuotaInput>>,
}

#[derive(Deserialize)]
struct QuotaInput {
    start: usize,
    end: usize,
    total: Option<TotalInput>,
    count: Option<TotalInput>,
}

impl From<QuotaInput> for oracle::Quota {
    fn from(input: QuotaInput) -> Self {
        let range = |bounds: Option<TotalInput>| match bounds {
            Some(TotalInput::Exactly(number)) => number..=number,
            Some(TotalInput::Within { min, max }) => min.unwrap_or(0)..=max.unwrap_or(usize::MAX),
            None => 0..=usize::MAX,
        };
        let mut quota = Self::new(input.start..input.end);
        quota.total = range(input.total);
        quota.count = range(input.count);
        quota
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum TotalInput {
    Exactly(usize),
    Within { min: Option<usize>, max: Option<usize> },
}

#[derive(Default, Deserialize)]
struct ActivityInput {
    min: Option<usize>,
    max: Option<usize>,
    release: Option<usize>,
    deadline: Option<usize>,
    profile: Option<Vec<i64>>,
}

impl From<ActivityInput> for oracle::Activity {
    fn from(input: ActivityInput) -> Self {
        let mut activity = Self::new(input.min.unwrap_or(1), input.max);
        (activity.release, activity.deadline, activity.profile) =
            (input.release.unwrap_or(0), input.deadline, input.profile);
        activity
    }
}

impl Subject for Windows {
    const NAME: &'static str = "windows";
    type Problem = Problem;
    type Answer = Answer;

    fn parse(input: &Value) -> Option<Problem> {
        let input = Input::deserialize(input).ok()?;
        let activities = match (input.activities, input.count.unwrap_or_default()) {
            (Some(list), _) => Activities::List(list.into_iter().map(Into::into).collect()),
            (None, count) => {
                let each = input.length.unwrap_or_default().into();
                Activities::Identical {
                    min_count: count.min.unwrap_or(0),
                    max_count: count.max,
                    each,
                }
            }
        };
        let mut problem = Problem::new(input.values, activities);
        problem.minimize = input.sense.as_deref() == Some("min");
        problem.latest = input.ties.as_deref() == Some("latest");
        (problem.min_gap, problem.max_gap) = (input.min_gap.unwrap_or(0), input.max_gap);
        match input.total {
            Some(TotalInput::Exactly(total)) => problem.total = Some(total),
            Some(TotalInput::Within { min, max }) => {
                (problem.min_total, problem.max_total) = (min.unwrap_or(0), max);
            }
            None => {}
        }
        (problem.running, problem.idle) = (input.running, input.idle);
        problem.any_order = input.order.as_deref() == Some("any");
        problem.start_cost = input.start_cost.unwrap_or(0);
        problem.cover_most = input.cover.as_deref() == Some("most");
        problem.quotas = input.quotas.into_iter().flatten().map(Into::into).collect();
        Some(problem)
    }

    fn oracle(problem: &Problem) -> Option<Result<Option<Answer>, TooLarge>> {
        let listed = if let Activities::List(list) = &problem.activities { list.len() } else { 0 };
        let most_slots = match (listed, problem.any_order) {
            (0..=3, _) | (4..=5, false) => 12,
            (4, true) => 6,
            _ => return None,
        };
        (problem.values.len() <= most_slots).then(|| problem.solve())
    }

    fn check(problem: &Problem, answer: &Answer) -> Result<(), Fault> {
        problem.check(answer)
    }

    fn fields(answer: &Answer) -> Value {
        schedule_fields(answer)
    }

    fn solvers() -> Vec<Solver<Self>> {
        let mut solvers = vec![
            Solver::new("paper: deque", |problem| {
                by_the_paper(problem, |values, bounds| {
                    Some(paper::windows::with_deque(values, bounds))
                })
            }),
            Solver::new("paper: running maximum", |problem| {
                by_the_paper(problem, |values, bounds| {
                    let mins: Option<Vec<usize>> = bounds
                        .iter()
                        .map(|(min, max)| (*max >= values.len()).then_some(*min))
                        .collect();
                    Some(paper::windows::with_running_max(values, &mins?))
                })
            }),
            Solver::new("automatic", |problem| solve::<i64>(problem, |windows| windows)),
            Solver::new("automatic, f64", |problem: &Problem| {
                let is_exact =
                    is_modest(problem.values.iter().flatten().chain([&problem.start_cost]));
                if is_exact { solve::<f64>(problem, |windows| windows) } else { Outcome::Skipped }
            }),
            Solver::new("automatic, impatient", |problem: &Problem| {
                if !has_total(problem) || problem.values.len() > 1100 {
                    return Outcome::Skipped;
                }
                solve::<i64>(problem, |windows| windows.tile(37))
            }),
            Solver::new("multiplier search", |problem| {
                solve::<i64>(problem, |windows| windows.algorithm(Algorithm::PriceSearch))
            }),
            Solver::new("branch and bound", |problem| {
                solve::<i64>(problem, |windows| windows.algorithm(Algorithm::BranchAndBound))
            }),
            Solver::new("branch and bound, with nudged bounds", |problem| {
                solve::<i64>(problem, |windows| {
                    windows.algorithm(Algorithm::BranchAndBound).tile(1)
                })
            }),
            Solver::new("branch and bound, with tables", |problem| {
                solve::<i64>(problem, |windows| {
                    windows.algorithm(Algorithm::BranchAndBound).tile(2)
                })
            }),
            Solver::new("branch and bound, with residues", |problem| {
                solve::<i64>(problem, |windows| {
                    windows.algorithm(Algorithm::BranchAndBound).tile(3)
                })
            }),
            Solver::new("values by count", |problem| by_count(problem, |windows| windows)),
            Solver::new("values by count, by searches", |problem: &Problem| {
                if !has_total(problem) || problem.values.len() > 100 {
                    return Outcome::Skipped;
                }
                by_count(problem, |windows| windows.tile(1))
            }),
        ];
        for (set, control) in controls() {
            let name = format!("recurrence, {set}");
            solvers.push(Solver::new(name, move |problem| {
                solve::<i64>(problem, |windows| recurrence(windows, control))
            }));
            solvers.push(Solver::new(format!("confined, {set}"), move |problem: &Problem| {
                if has_total(problem) || problem.max_gap.is_some() || !problem.quotas.is_empty() {
                    return Outcome::Skipped;
                }
                solve::<i64>(problem, |windows| windows.prefer_confined().control(control))
            }));
        }
        for tile in [1, 2, 37] {
            solvers.push(Solver::new(
                format!("recurrence, tiles of {tile}"),
                move |problem: &Problem| {
                    if problem.values.len() > 100 * tile {
                        return Outcome::Skipped;
                    }
                    solve::<i64>(problem, |windows| recurrence(windows, Control::new()).tile(tile))
                },
            ));
        }
        solvers.push(Solver::new("recurrence, looping", |problem: &Problem| {
            if !has_total(problem) || problem.values.len() > 200 {
                return Outcome::Skipped;
            }
            solve::<i64>(problem, |windows| {
                recurrence(windows, Control::new()).tile(2).prefer_looping()
            })
        }));
        solvers
    }

    fn tiny(visit: &mut dyn FnMut(Value)) {
        inputs::tiny(visit);
    }

    fn random(rng: &mut Rng) -> Value {
        inputs::random(rng)
    }

    fn large(rng: &mut Rng) -> Value {
        inputs::large(rng)
    }
}

fn has_total(problem: &Problem) -> bool {
    problem.total.or(problem.max_total).is_some() || problem.min_total > 0
}

fn recurrence<'a>(
    windows: ours::Windows<'a, i64>,
    control: Control<'static>,
) -> ours::Windows<'a, i64> {
    windows.algorithm(Algorithm::Recurrence).control(control)
}

fn with_windows<T: Whole, R>(problem: &Problem, run: impl FnOnce(ours::Windows<'_, T>) -> R) -> R {
    let (values, blocked) = split_blocked::<T>(&problem.values);
    let lengths = |activity: &oracle::Activity| Bounds::new(Some(activity.min), activity.max);
    let convert = |activity: &oracle::Activity| {
        let weights = activity
            .profile
            .as_ref()
            .map(|weights| weights.iter().copied().map(T::of).collect::<Vec<T>>());
        let plain =
            weights.map_or_else(|| ours::Activity::new(lengths(activity)), ours::Activity::profile);
        plain.release(activity.release).deadline(activity.deadline.unwrap_or(usize::MAX))
    };
    let quota = |quota: &oracle::Quota| {
        ours::Quota::new(quota.span.clone()).total(quota.total.clone()).count(quota.count.clone())
    };
    let quotas: Vec<ours::Quota> = problem.quotas.iter().map(quota).collect();
    let list: Vec<ours::Activity<T>>;
    let mut windows = match &problem.activities {
        Activities::Identical { min_count, max_count, each } => ours::Windows::identical(
            &values,
            Bounds::new(Some(*min_count), *max_count),
            lengths(each),
        ),
        Activities::List(activities) => {
            list = activities.iter().map(convert).collect();
            ours::Windows::new(&values, &list)
        }
        _ => unreachable!("parse makes only these two"),
    };
    windows = windows
        .min_gap(problem.min_gap)
        .quotas(&quotas)
        .cover(if problem.cover_most { Cover::Most } else { Cover::Best })
        .start_cost(T::of(problem.start_cost))
        .ties(ties(problem.latest));
    windows = problem.max_gap.into_iter().fold(windows, ours::Windows::max_gap);
    windows = windows.total_within(Bounds::new(Some(problem.min_total), problem.max_total));
    windows = problem.total.into_iter().fold(windows, ours::Windows::total);
    windows = problem.running.into_iter().fold(windows, ours::Windows::running);
    windows = problem.idle.into_iter().fold(windows, ours::Windows::idle);
    if problem.any_order {
        windows = windows.any_order();
    }
    if blocked.contains(&true) {
        windows = windows.blocked(&blocked);
    }
    run(if problem.minimize { windows.minimize() } else { windows })
}

fn solve<T: Whole>(
    problem: &Problem,
    configure: impl for<'a> FnOnce(ours::Windows<'a, T>) -> ours::Windows<'a, T>,
) -> Outcome<Answer> {
    match with_windows(problem, |windows| configure(windows).solve()) {
        Err(Error::Invalid(Invalid::UnsuitableAlgorithm)) => Outcome::Skipped,
        result => Outcome::of(result, schedule::<T>),
    }
}

/// The best of the values by count must be the optimum.
fn by_count(
    problem: &Problem,
    configure: impl for<'a> FnOnce(ours::Windows<'a, i64>) -> ours::Windows<'a, i64>,
) -> Outcome<Answer> {
    let fewest = match &problem.activities {
        // The values do not tell which count covers the most.
        Activities::Identical { min_count, max_count, .. }
            if problem.cover_most && Some(*min_count) != *max_count =>
        {
            return Outcome::Skipped;
        }
        Activities::Identical { max_count: None, .. } if problem.values.len() > 1100 => {
            return Outcome::Skipped;
        }
        Activities::Identical { min_count, .. } => *min_count,
        Activities::List(list) => list.len(),
        _ => unreachable!("parse makes only these two"),
    };
    match with_windows::<i64, _>(problem, |windows| configure(windows).values_by_count()) {
        Ok(values) => {
            let allowed = values.into_iter().skip(fewest).flatten();
            let best = if problem.minimize { allowed.min() } else { allowed.max() };
            Outcome::bare(best.map(|value| json!({"value": number(value)})))
        }
        Err(error) => Outcome::Refused(error.to_string()),
    }
}

/// `algorithm` returns `None` if it is not for these bounds.
fn by_the_paper(
    problem: &Problem,
    algorithm: impl Fn(&[i64], &[(usize, usize)]) -> Option<Option<i64>>,
) -> Outcome<Answer> {
    let solve = || {
        let plain = |activity: &oracle::Activity| {
            (*activity == oracle::Activity::new(activity.min, activity.max))
                .then_some((activity.min, activity.max.unwrap_or(usize::MAX)))
        };
        let bounds: Vec<(usize, usize)> = match &problem.activities {
            Activities::List(list) => list.iter().map(plain).collect::<Option<_>>()?,
            Activities::Identical { min_count, max_count, each }
                if Some(*min_count) == *max_count =>
            {
                vec![plain(each)?; (*min_count).min(problem.values.len() + 1)]
            }
            _ => return None,
        };
        let has_options = problem.min_gap > 0
            || problem.max_gap.is_some()
            || has_total(problem)
            || problem.running.or(problem.idle).is_some()
            || problem.any_order
            || problem.cover_most
            || !problem.quotas.is_empty()
            || problem.start_cost > 0;
        let sign = if problem.minimize { -1 } else { 1 };
        let best =
            algorithm(&for_the_paper(&problem.values, sign).filter(|_| !has_options)?, &bounds)?;
        Some(Outcome::bare(best.map(|value| json!({"value": sign * value}))))
    };
    solve().unwrap_or(Outcome::Skipped)
}
