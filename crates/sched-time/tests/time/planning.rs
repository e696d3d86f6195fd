//! Ranges of totals, any order, and planning again from a running or an idle state.

use crate::model::{self, solve};
use fastrand::Rng;
use rstest::rstest;
use sched_oracle::windows::{Activities, Answer, Problem};
use sched_time::windows::{Activity, Algorithm, Error, Infeasible, Invalid, Windows};
use sched_time::{Control, Schedule, Ties};
use std::ops::Range;

/// As [`model::random`], with each of these options about one time in three.
fn random(rng: &mut Rng, slots: usize, count: usize, length: usize) -> Problem {
    let mut problem = model::random(rng, slots, count, length);
    if rng.u8(..3) == 0 {
        (problem.total, problem.min_total) = (None, rng.usize(..=count * length));
        problem.max_total = (rng.u8(..4) > 0).then(|| problem.min_total + rng.usize(..=2 * length));
    }
    match rng.u8(..3) {
        0 => problem.running = Some(rng.usize(1..=2 * length)),
        1 => problem.idle = Some(rng.usize(..=length)),
        _ => {}
    }
    problem.any_order = rng.u8(..3) == 0;
    problem
}

/// What is left of `problem` and of its `windows` at slot `now`. A window that ends there counts as
/// running if `is_still_on`. `None` if the state cannot be put as a problem.
fn left_at(
    problem: &Problem,
    windows: &[Range<usize>],
    now: usize,
    is_still_on: bool,
) -> Option<(Problem, Vec<Range<usize>>)> {
    let has_begun = |index: &usize| windows[*index].start < now;
    let is_over =
        |index: &usize| has_begun(index) && windows[*index].end < now + usize::from(!is_still_on);
    let (over, mut to_come): (Vec<usize>, Vec<usize>) = (0..windows.len()).partition(is_over);
    to_come.sort_by_key(|index| !has_begun(index));

    let mut left = problem.clone();
    left.values.drain(..now);
    left.running = to_come.first().copied().filter(has_begun).map(|index| {
        now - windows[index].start + problem.running.filter(|_| index == 0).unwrap_or(0)
    });
    left.idle = match over.iter().map(|index| windows[*index].end).max() {
        _ if left.running.is_some() => None,
        Some(end) => Some(now - end),
        None if problem.idle.is_some() || now >= problem.min_gap => {
            Some(now + problem.idle.unwrap_or(0))
        }
        None if problem.max_gap.is_none() => None,
        // The first gap has begun to run out, but has no least length.
        None => return None,
    };
    let covered: usize =
        windows.iter().map(|window| window.end.min(now) - window.start.min(now)).sum();
    left.total = problem.total.map(|total| total - covered);
    left.min_total = problem.min_total.saturating_sub(covered);
    left.max_total = problem.max_total.map(|total| total - covered);
    match &mut left.activities {
        Activities::Identical { min_count, max_count, .. } => {
            *min_count = min_count.saturating_sub(over.len());
            *max_count = max_count.map(|count| count - over.len());
        }
        Activities::List(list) => {
            *list = to_come.iter().map(|index| list[*index].clone()).collect();
            for activity in list {
                activity.release = activity.release.saturating_sub(now);
                activity.deadline = activity.deadline.map(|deadline| deadline - now);
            }
        }
        _ => unreachable!(),
    }
    let shifted =
        |index: &usize| windows[*index].start.saturating_sub(now)..windows[*index].end - now;
    Some((left, to_come.iter().map(shifted).collect()))
}

#[test]
fn planning_again_from_any_point_of_a_best_schedule_loses_nothing() {
    let mut rng = Rng::with_seed(14);
    let (mut running, mut idle) = (0, 0);
    for _ in 0..250 {
        let (slots, count) = (rng.usize(10..40), rng.usize(1..6));
        let problem = random(&mut rng, slots, count, 4);
        let Some(best) = solve(&problem) else { continue };
        for now in 1..=slots {
            let Some((left, kept)) = left_at(&problem, &best.windows, now, rng.bool()) else {
                continue;
            };
            let again = solve(&left).unwrap_or_else(|| panic!("slot {now} of {problem:?}"));
            // A running activity moves to the front of the list, which can change ties between orders.
            assert!(problem.any_order || again.windows == kept, "slot {now} of {problem:?}");
            assert_eq!(
                left.check(&Answer::new(again.value, kept)),
                Ok(()),
                "slot {now} of {problem:?}"
            );
            running += usize::from(left.running.is_some());
            idle += usize::from(left.idle.is_some());
        }
    }
    assert!(running > 500 && idle > 500);
}

#[test]
fn each_value_by_count_is_that_of_the_oracle() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..1500 {
        let slots = rng.usize(..7);
        let problem = random(&mut rng, slots, 3, 2);
        let values = model::with_solver(&problem, |windows| windows.values_by_count()).unwrap();
        for count in 0..=3 {
            let mut fixed = problem.clone();
            match &mut fixed.activities {
                Activities::List(list) => list.truncate(count),
                Activities::Identical { min_count, max_count, .. } => {
                    (*min_count, *max_count) = (count, Some(count))
                }
                _ => unreachable!(),
            }
            let expected = fixed.solve().unwrap().map(|answer| answer.value);
            assert_eq!(values.get(count).copied().flatten(), expected, "{count} of {problem:?}");
        }
    }
}

#[test]
fn all_algorithms_agree_on_longer_series() {
    let mut rng = Rng::with_seed(16);
    let mut feasible = 0;
    for _ in 0..300 {
        let (slots, count, length) = (rng.usize(50..300), rng.usize(1..16), rng.usize(1..9));
        let mut problem = random(&mut rng, slots, count, length);
        problem.any_order &= count <= 6;
        feasible += usize::from(solve(&problem).is_some());
    }
    assert!(feasible > 100);
}

#[rstest]
fn a_year_with_shared_bounds_needs_no_table(#[values(Ties::Earliest, Ties::Latest)] ties: Ties) {
    let values = model::series(&mut Rng::with_seed(3), 35_040);
    let plain = Windows::identical(&values, ..=300, 4..=48).min_gap(4).max_gap(400).ties(ties);
    let within = |steps| Control::new().max_work(steps).max_memory(50 << 20);
    for problem in [plain.clone().running(10), plain.idle(2)] {
        let problem = problem.control(within(1_000_000));
        assert_eq!(
            problem.solve().unwrap(),
            problem.clone().algorithm(Algorithm::PriceSearch).solve().unwrap()
        );
        let plan = problem.total_within(2000..=2400).control(within(20_000_000)).solve().unwrap();
        assert!((2000..=2400).contains(&plan.windows.iter().map(Range::len).sum::<usize>()));
    }
}

#[test]
fn a_range_costs_little_more_than_the_end_that_binds() {
    let within = Control::new().max_work(20_000_000).max_memory(100 << 20);
    let equal = Windows::identical(&[7; 20_000], ..=300, 4..=48).total_within(3000..=5000);
    for equal in [equal.clone().running(3), equal.clone().total_within(4990..=5000), equal] {
        let plan = equal.control(within).solve().unwrap();
        assert_eq!((plan.value, plan.windows.len()), (35_000, 105));
    }

    let mut rng = Rng::with_seed(5);
    let prices: Vec<i64> =
        (0..6000).map(|slot| (slot % 700 - 350_i64).abs() + rng.i64(0..99)).collect();
    let few = Windows::identical(&prices, ..=3, 4..).minimize().control(within);
    assert_eq!(few.clone().total_within(500..).solve().unwrap(), few.total(500).solve().unwrap());
}

#[test]
fn any_order_takes_a_row_for_each_set_and_refuses_too_many() {
    let values = model::series(&mut Rng::with_seed(4), 192);
    let different =
        |count: usize| (1..=count).map(|max| Activity::new(1..=max)).collect::<Vec<_>>();
    let solve = |activities: &[Activity<i64>], control| {
        Windows::new(&values, activities).any_order().control(control).solve()
    };
    let any = solve(&different(10), Control::new().max_work(1_000_000)).unwrap();
    assert!(any.value >= Windows::new(&values, &different(10)).solve().unwrap().value);
    for count in [25, 70, 150] {
        assert!(matches!(solve(&different(count), Control::new()), Err(Error::Limit(_))));
    }
    let two_kinds: Vec<_> = different(2).into_iter().cycle().take(60).collect();
    assert_eq!(solve(&two_kinds, Control::new().max_work(1_000_000)).unwrap().windows.len(), 60);
}

#[test]
fn a_running_profile_goes_on_in_floats_and_pays_no_start_cost() {
    let day = [Activity::profile([100.0, 2.0, 0.5]), Activity::new(1)];
    let problem = Windows::new(&[1.5, 3.0, 9.0, 0.25], &day).running(1).start_cost(8.0).minimize();
    assert_eq!(problem.solve(), Ok(Schedule::new(3.0 + 1.5 + 0.25 + 8.0, [0..2, 3..4])));
    assert_eq!(problem.values_by_count(), Ok(vec![None, Some(4.5), Some(12.75)]));
}

#[test]
fn the_past_may_be_of_any_length() {
    const LONG: usize = usize::MAX / 2;
    let values = [1, 1, 1, -5, 1];
    let ends = |problem: Windows<'_, i32>| problem.solve().unwrap().windows;
    assert_eq!(
        ends(Windows::identical(&values, .., LONG + 1..=LONG + 2).running(LONG)),
        Vec::from_iter(Some(0..2))
    );
    assert_eq!(ends(Windows::identical(&values, .., ..).running(usize::MAX)), [0..3, 4..5]);
    let resting = Windows::identical(&values, .., 1).min_gap(LONG + 3).max_gap(LONG + 3).idle(LONG);
    assert_eq!(ends(resting), Vec::from_iter(Some(3..4)));
}

#[test]
fn errors_name_the_cause_in_the_callers_slots() {
    use Infeasible::*;
    let (values, blocked) = ([1; 6], [false, false, true, true, false, false]);
    let any = || Windows::identical(&values, .., 4..=5);
    let invalid = [
        (
            any().total_within(sched_time::Bounds::new(Some(3), Some(2))),
            Invalid::TotalBounds { min: 3, max: 2 },
        ),
        (any().running(0), Invalid::ZeroRunning),
        (any().running(1).idle(0), Invalid::RunningAndIdle),
    ];
    for (problem, cause) in invalid {
        assert_eq!(problem.solve(), Err(Error::Invalid(cause)));
    }
    let (late, early) = ([Activity::new(1).release(2)], [Activity::new(2).deadline(4)]);
    let infeasible = [
        (any().blocked(&blocked).total_within(5..=9), TotalTooLarge { total: 5, most: 4 }),
        (any().blocked(&blocked).total_within(7..), TotalTooLarge { total: 7, most: 4 }),
        (any().running(1).total_within(..=2), TotalTooSmall { total: 2, least: 3 }),
        (
            Windows::identical(&values, 1, 4..=5).running(2).total(4),
            TotalTooLarge { total: 4, most: 3 },
        ),
        (Windows::identical(&values, 0, 1).running(1), RunningWithoutWindow),
        (Windows::new(&values, &late).running(1), RunningBeforeRelease { release: 2 }),
        (any().blocked(&blocked).running(1), RunningCutShort { needed: 3, until: 2 }),
        (any().min_gap(9).idle(2).total(4), StillResting { until: 7, slots: 6 }),
        (
            Windows::identical(&values, 2, 4).running(1),
            TooFewSlots { windows: 2, needed: 7, slots: 6 },
        ),
        (
            Windows::new(&values, &early).min_gap(4).idle(1),
            NoRoom { activity: 0, length: 2, from: 3, until: 4 },
        ),
    ];
    for (problem, cause) in infeasible {
        assert_eq!(problem.solve(), Err(Error::Infeasible(cause)));
    }
}

#[rstest]
fn in_any_order_the_running_activity_stays_first(
    #[values(Ties::Earliest, Ties::Latest)] ties: Ties,
) {
    // If the second activity could be the one that is on, they would earn 18.
    let list = [Activity::new(2), Activity::new(1..=3)];
    let plan =
        Windows::new(&[5, 5, -9, 4, 4], &list).any_order().running(1).ties(ties).solve().unwrap();
    assert_eq!((plan.value, plan.windows), (13, vec![0..1, 3..5]));
}
