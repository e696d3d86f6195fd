//! Random windows problems in the oracle's terms, and the same problems for the solver.

use fastrand::Rng;
use sched_oracle::windows::{self as oracle, Activities, Answer, Problem};
use sched_time::windows::{Activity, Algorithm, Cover, Error, Invalid, Quota, Windows};
use sched_time::{Bounds, Ties};

pub fn series(rng: &mut Rng, len: usize) -> Vec<i64> {
    let (low, high) = [(-1, 1), (0, 1), (-9, 9), (-9, -1), (-999, 999)][rng.usize(..5)];
    (0..len).map(|_| rng.i64(low..=high)).collect()
}

/// About `count` windows of about `length`, with each option one time in four.
pub fn random(rng: &mut Rng, slots: usize, count: usize, length: usize) -> Problem {
    let sometimes = |rng: &mut Rng| rng.u8(..4) == 0;
    let plain = |rng: &mut Rng, least: usize| {
        let min = rng.usize(least..=length);
        oracle::Activity::new(min, (!sometimes(rng)).then(|| min + rng.usize(..=length)))
    };
    let own = |rng: &mut Rng| {
        let mut activity = plain(rng, 0);
        activity.profile =
            sometimes(rng).then(|| (0..=activity.min).map(|_| rng.i64(-2..=3)).collect());
        activity.release = if sometimes(rng) { rng.usize(..=slots / 2) } else { 0 };
        activity.deadline = sometimes(rng).then(|| rng.usize(slots / 2..=slots));
        activity
    };
    let activities = match rng.u8(..5) {
        0 => Activities::List(vec![plain(rng, 0); count]),
        1 | 2 => Activities::List((0..count).map(|_| own(rng)).collect()),
        _ => Activities::Identical {
            min_count: rng.usize(..=count),
            max_count: (!sometimes(rng)).then_some(count),
            each: plain(rng, 1),
        },
    };
    let (factor, blocks) = ([1, 1, 1 << 22, 1 << 50][rng.usize(..4)], sometimes(rng));
    let values = series(rng, slots)
        .into_iter()
        .map(|value| Some(value * factor).filter(|_| !blocks || rng.usize(..3 * length) > 0));
    let mut problem = Problem::new(values.collect::<Vec<_>>(), activities);
    (problem.minimize, problem.latest) = (rng.bool(), rng.bool());
    problem.min_gap = if sometimes(rng) { rng.usize(..=length) } else { 0 };
    problem.max_gap =
        sometimes(rng).then(|| problem.min_gap + rng.usize(..=2 * slots / (count + 1)));
    problem.total = sometimes(rng).then(|| rng.usize(..=count * length + 1));
    problem.start_cost = if sometimes(rng) { factor * rng.i64(..).rem_euclid(5) } else { 0 };
    problem
}

pub fn with_solver<R>(problem: &Problem, run: impl FnOnce(Windows<'_, i64>) -> R) -> R {
    let values: Vec<i64> = problem.values.iter().map(|value| value.unwrap_or(i64::MAX)).collect();
    let blocked: Vec<bool> = problem.values.iter().map(Option::is_none).collect();
    let lengths = |activity: &oracle::Activity| Bounds::new(Some(activity.min), activity.max);
    let quota = |quota: &oracle::Quota| {
        Quota::new(quota.span.clone()).total(quota.total.clone()).count(quota.count.clone())
    };
    let quotas: Vec<Quota> = problem.quotas.iter().map(quota).collect();
    let mut list = Vec::new();
    let windows = match &problem.activities {
        Activities::Identical { min_count, max_count, each } => {
            Windows::identical(&values, Bounds::new(Some(*min_count), *max_count), lengths(each))
        }
        Activities::List(activities) => {
            for activity in activities {
                let shape = activity
                    .profile
                    .clone()
                    .map_or(Activity::new(lengths(activity)), Activity::profile);
                list.push(
                    shape
                        .release(activity.release)
                        .deadline(activity.deadline.unwrap_or(usize::MAX)),
                );
            }
            Windows::new(&values, &list)
        }
        _ => unreachable!(),
    };
    let windows = windows
        .blocked(&blocked)
        .quotas(&quotas)
        .cover(if problem.cover_most { Cover::Most } else { Cover::Best })
        .min_gap(problem.min_gap)
        .max_gap(problem.max_gap.unwrap_or(usize::MAX));
    let range = Bounds::new(Some(problem.min_total), problem.max_total);
    let windows = windows
        .start_cost(problem.start_cost)
        .total_within(problem.total.map_or(range, Bounds::from));
    let windows = problem.running.into_iter().fold(windows, Windows::running);
    let windows = problem.idle.into_iter().fold(windows, Windows::idle);
    let windows = if problem.any_order { windows.any_order() } else { windows };
    let windows = if problem.latest { windows.ties(Ties::Latest) } else { windows };
    run(windows.minimize_if(problem.minimize))
}

/// The answer on which all algorithms and tile sizes agree, with its witness checked.
pub fn solve(problem: &Problem) -> Option<Answer> {
    let answers: Vec<Option<Answer>> = with_solver(problem, |windows| {
        let recurrence = windows.clone().algorithm(Algorithm::Recurrence);
        let small_tile = if problem.values.len() < 20 { 2 } else { 35 };
        let forms = [
            windows.clone().algorithm(Algorithm::BranchAndBound),
            windows.clone().algorithm(Algorithm::BranchAndBound).tile(small_tile),
            windows.clone().algorithm(Algorithm::PriceSearch).tile(small_tile),
            windows.clone().tile(small_tile),
            windows.clone().prefer_confined(),
            windows.algorithm(Algorithm::PriceSearch),
            recurrence.clone().tile(small_tile),
            recurrence.clone().tile(small_tile).prefer_looping(),
            recurrence,
        ];
        let answer = |form: &Windows<'_, i64>| match form.solve() {
            Ok(plan) => Some(Some(Answer::new(plan.value, plan.windows))),
            Err(Error::Infeasible(_)) => Some(None),
            Err(Error::Invalid(Invalid::UnsuitableAlgorithm)) => None,
            Err(error) => panic!("{error}: {problem:?}"),
        };
        forms.iter().filter_map(answer).collect()
    });
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?} for {problem:?}");
    answers[0].clone().inspect(|answer| problem.check(answer).unwrap())
}
