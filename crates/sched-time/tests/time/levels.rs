//! `levels` against the oracle, and at the edges of its numbers and limits.

use fastrand::Rng;
use rstest::rstest;
use sched_oracle::levels as oracle;
use sched_time::levels::{Error, Infeasible, Invalid, Levels, Target};
use sched_time::{Bounds, Control, Progress, Resource, SolveError, Usage};
use std::ops::ControlFlow;
use std::sync::Mutex;

const LEVELS: [i64; 3] = [0, 2, 4];
const VALUES: [i64; 9] = [0, 8, 12, 0, 2, 3, 0, 6, 9];

fn small() -> Levels<'static, i64> {
    Levels::new(&LEVELS, &VALUES)
}

fn usage(problem: Levels<'_, i64>) -> Usage {
    let seen = Mutex::new(None);
    let record = |usage| *seen.lock().unwrap() = Some(usage);
    problem.control(Control::new().on_usage(&record)).solve().unwrap();
    seen.into_inner().unwrap().unwrap()
}

/// Values of every size from 1 bit to 62 pass each change of lane.
#[test]
fn matches_the_oracle_in_every_lane() {
    let mut rng = Rng::with_seed(40);
    let mut feasible = 0;
    for round in 0..1240 {
        let levels = [rng.i64(1..4), 0, if rng.bool() { rng.i64(-30..0) } else { rng.i64(4..30) }];
        let largest = 1 << (round % 62);
        let values: Vec<i64> =
            (0..3 * rng.usize(..=6)).map(|_| largest * rng.i64(-1..=1)).collect();
        let (least, most) = (rng.i64(-20..=4), rng.i64(4..60));
        let mut stated = oracle::Problem::new(levels, values.chunks(3).map(<[i64]>::to_vec));
        stated.minimize = rng.bool();
        stated.total = least.into()..=i128::MAX;
        stated.store = i128::MIN..=most.into();
        stated.count = rng.usize(..2)..=rng.usize(1..4);
        stated.length = rng.usize(1..3)..=rng.usize(2..7);
        stated.min_gap = rng.usize(..3);
        stated.start_cost = largest * rng.i64(0..=1);
        stated.running = rng.bool().then(|| rng.usize(1..4));
        stated.idle = stated.running.is_none().then(|| rng.usize(..3));
        let found = Levels::new(&levels, &values)
            .minimize_if(stated.minimize)
            .total(least..)
            .store(..=most)
            .count(stated.count.clone())
            .length(stated.length.clone())
            .min_gap(stated.min_gap)
            .start_cost(stated.start_cost)
            .maybe_running(stated.running)
            .maybe_idle(stated.idle)
            .solve();
        let found = match found {
            Err(SolveError::Infeasible(_)) => None,
            found => Some(found.unwrap()),
        };
        let found = found.map(|best| oracle::Answer::new(best.value, best.chosen, best.windows));
        assert_eq!(found, stated.solve().unwrap(), "{stated:?}");
        feasible += usize::from(found.is_some());
    }
    assert!(feasible > 600, "{feasible}");
}

/// With a total, keys drift apart until some factors outgrow the lane that the solve began in.
#[test]
fn an_answer_survives_a_change_of_lane_halfway() {
    let mut rng = Rng::with_seed(42);
    let values: Vec<i64> = (0..200).flat_map(|_| [0, rng.i64(1..=3)]).collect();
    let plain = Levels::new(&[0, 1], &values).total(100).length(2..).solve().unwrap();
    let mut restarted = 0;
    for shift in 0..=61 {
        let scaled: Vec<i64> = values.iter().map(|value| value << shift).collect();
        let attempts = Mutex::new(0);
        let count = |_| *attempts.lock().unwrap() += 1;
        let problem = Levels::new(&[0, 1], &scaled).total(100).length(2..);
        let found = problem.control(Control::new().on_usage(&count)).solve().unwrap();
        assert_eq!((found.value, &found.chosen), (plain.value << shift, &plain.chosen));
        restarted += attempts.into_inner().unwrap() - 1;
    }
    assert!(restarted >= 2);
}

#[test]
fn ties_go_to_the_least_magnitudes_and_then_the_higher_level_first() {
    let plan = Levels::new(&[-1, 0, 1, 3], &[0; 12]).total(2).solve().unwrap();
    assert_eq!(plan.chosen, [1, 1, 0]);
}

#[test]
fn a_window_does_not_touch_the_one_that_has_just_ended() {
    assert_eq!(small().idle(0).solve().unwrap().chosen, [0, 4, 4]);
    assert_eq!(small().idle(1).solve().unwrap().chosen, [4, 4, 4]);
}

/// Floats of 60 bits between them do not fit the first scale, and their sums cancel.
#[test]
fn floats_keep_the_promise() {
    let mut rng = Rng::with_seed(41);
    let unit = 0.5_f64.powi(40);
    for _ in 0..300 {
        let whole: Vec<i64> = (0..15).map(|_| rng.i64(-3..=3) << (29 * rng.u32(..3))).collect();
        let floats: Vec<f64> = whole.iter().map(|value| *value as f64 * unit).collect();
        let mut stated = oracle::Problem::new([-1, 0, 2], whole.chunks(3).map(<[i64]>::to_vec));
        (stated.total, stated.start_cost, stated.minimize) = (1..=1, 1, rng.bool());
        let best = stated.solve().unwrap().unwrap().value as f64 * unit;
        let problem = Levels::new(&[-1, 0, 2], &floats).total(1).start_cost(unit);
        let found = problem.minimize_if(stated.minimize).solve().unwrap().value;
        assert!((found - best).abs() <= 1e-9 * best.abs().max(unit), "{stated:?}");
    }
}

#[test]
fn numbers_that_cannot_be_added_are_refused() {
    assert_eq!(Levels::new(&[1], &[i128::MAX, 1]).solve(), Err(SolveError::Overflow));
    assert_eq!(Levels::new(&[1], &[f64::MAX; 2]).solve(), Err(SolveError::Overflow));
    assert_eq!(Levels::new(&[1], &[1e300, 1e-300, -1e300]).solve(), Err(SolveError::Precision));
}

#[test]
fn extreme_levels_and_rules_do_not_wrap() {
    let far = Levels::new(&[i64::MIN, 1, i64::MAX], &[3, 1, 2, 1, 2, 3]);
    assert_eq!(far.solve().unwrap().chosen, [i64::MIN, i64::MAX]);
    assert_eq!(far.store(0..=5).solve().unwrap().chosen, [1, 1]);
    let lowest = Levels::new(&[i64::MIN, 0], &[1, 0, 1, 0]).total(i64::MIN..=i64::MAX);
    assert_eq!(lowest.solve().unwrap().chosen, [0, i64::MIN]);
    let old = small().running(usize::MAX - 2).length(usize::MAX - 1..=usize::MAX - 1);
    assert_eq!(old.min_gap(usize::MAX).solve().unwrap().chosen, [4, 0, 0]);
    let ancient = small().running(usize::MAX).length(1..=usize::MAX).min_gap(usize::MAX);
    assert_eq!(ancient.solve().unwrap().chosen, [4, 4, 4]);
}

#[rstest]
#[case(Levels::new(&[], &[]), Invalid::NoLevels)]
#[case(Levels::new(&[1, 0, 1], &[]), Invalid::RepeatedLevel { level: 1 })]
#[case(Levels::new(&[0, 1], &VALUES), Invalid::ValuesLength { values: 9, levels: 2 })]
#[case(small().blocked(&[true]), Invalid::BlockedLength { flags: 1, values: 9 })]
#[case(small().count(Bounds::new(Some(2), Some(1))), Invalid::CrossedBounds { option: "count", min: 2, max: 1 })]
#[case(small().length(..=0), Invalid::CrossedBounds { option: "length", min: 1, max: 0 })]
#[case(small().length(0..), Invalid::ZeroLength)]
#[case(small().start_cost(-1), Invalid::StartCost)]
#[case(small().running(0), Invalid::ZeroRunning)]
#[case(small().running(1).idle(1), Invalid::RunningAndIdle)]
fn bad_input_names_its_cause(#[case] problem: Levels<'_, i64>, #[case] cause: Invalid) {
    assert_eq!(problem.solve(), Err(SolveError::Invalid(cause)));
}

#[test]
fn bad_sums_and_floats_name_their_cause() {
    let (min, max) = (1, -1);
    let crossed = |option| Error::Invalid(Invalid::CrossedBounds { option, min: 1, max: -1 });
    assert_eq!(small().total(min..=max).solve(), Err(crossed("total")));
    assert_eq!(small().store(min..=max).solve(), Err(crossed("store")));
    for (target, cause) in [
        (Target::new(1, min..=max), Invalid::TargetBounds { target: 0, min, max }),
        (Target::new(4, ..), Invalid::TargetOutside { target: 0, at: 4, slots: 3 }),
    ] {
        assert_eq!(small().targets(&[target]).solve(), Err(Error::Invalid(cause)));
    }
    let gap = Levels::new(&[0, 1], &[0.0, 1.0, f64::NAN, 0.5]);
    assert_eq!(gap.solve(), Err(Error::Invalid(Invalid::NotFinite { slot: 1, column: 0 })));
    let blocked = gap.blocked(&[false, false, true, false]);
    assert_eq!(blocked.solve().unwrap().value, 1.5);
    assert_eq!(blocked.start_cost(f64::INFINITY).solve(), Err(Error::Invalid(Invalid::StartCost)));
}

#[rstest]
#[case(small().blocked(&[true; 9]), Infeasible::BlockedSlot { slot: 0 })]
#[case(small().total(13..), Infeasible::OutOfReach { at: 3, lowest: 0, highest: 12, step: 2 })]
#[case(small().total(3), Infeasible::OutOfReach { at: 3, lowest: 0, highest: 12, step: 2 })]
#[case(small().count(3), Infeasible::TooManyWindows { windows: 3, most: 2 })]
#[case(small().count(0).running(1), Infeasible::RunningWithoutWindow)]
#[case(small().total(2).length(2), Infeasible::NoChoice)]
fn an_infeasible_problem_names_its_cause(
    #[case] problem: Levels<'_, i64>,
    #[case] cause: Infeasible,
) {
    assert_eq!(problem.solve(), Err(SolveError::Infeasible(cause)));
}

#[test]
fn limits_hold_at_their_edge() {
    let Usage { steps, bytes, .. } = usage(small().total(6));
    let refused = |control| match small().total(6).control(control).solve() {
        Err(SolveError::Limit(limit)) => Some(limit.resource),
        other => other.map(|_| None).unwrap(),
    };
    assert_eq!(refused(Control::new().max_work(steps).max_memory(bytes)), None);
    assert_eq!(refused(Control::new().max_work(steps - 1)), Some(Resource::Work));
    assert_eq!(refused(Control::new().max_memory(bytes - 1)), Some(Resource::Memory));

    let unlimited = Control::new().max_work(u64::MAX).max_memory(u64::MAX);
    let vast = Levels::new(&[0, 1, i64::MAX], &[0; 30]).total(i64::MAX).control(unlimited);
    assert!(matches!(vast.solve(), Err(SolveError::Limit(_))));
}

#[test]
fn work_is_linear_in_the_slots_if_few_sums_can_be_told_apart() {
    let values = vec![1; 3 * 4000];
    let rules: [fn(Levels<'_, i64>) -> Levels<'_, i64>; 4] = [
        |free| free,
        |free| free.store(-20..=20),
        |free| free.store(-1_000_000..=1_000_000),
        |free| free.total(..=i64::MAX),
    ];
    for rule in rules {
        let steps =
            |slots: usize| usage(rule(Levels::new(&[-2, 0, 3], &values[..3 * slots]))).steps;
        assert!(steps(4000) <= 11 * steps(400));
    }
    let at_least =
        |slots: usize| usage(Levels::new(&LEVELS, &values[..3 * slots]).total(40..)).steps;
    assert!(at_least(4000) <= 11 * at_least(400));
}

#[test]
fn a_watcher_sees_progress_and_can_cancel() {
    let values = vec![1; 3 * 400];
    let seen = Mutex::new(Vec::new());
    let watcher = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        if progress.fraction < 0.8 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let problem = Levels::new(&LEVELS, &values).total(90).control(Control::new().watch(&watcher));
    assert_eq!(problem.solve(), Err(SolveError::Cancelled));
    let seen = seen.into_inner().unwrap();
    assert!(seen.len() > 100 && seen.is_sorted());
}
