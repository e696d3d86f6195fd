//! Limits, progress and cancellation, for each solver.

use crate::model::series;
use fastrand::Rng;
use rstest::rstest;
use sched_time::windows::{Activity, Algorithm, Windows};
use sched_time::{
    Control, LimitExceeded, Progress, Resource, SolveError, Ties, anchored, lexmin, pack,
};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};

const N: usize = 150_000;
static VALUES: LazyLock<Vec<i64>> = LazyLock::new(|| {
    series(&mut Rng::with_seed(1), N)
        .iter()
        .zip(0..)
        .map(|(value, slot)| value + slot % 7)
        .collect()
});

#[derive(Debug, PartialEq)]
enum End {
    Solved,
    Refused(LimitExceeded),
    Cancelled,
}

fn end<T, I: std::fmt::Debug, F: std::fmt::Debug>(result: Result<T, SolveError<I, F>>) -> End {
    match result {
        Ok(_) => End::Solved,
        Err(SolveError::Limit(limit)) => End::Refused(limit),
        Err(SolveError::Cancelled) => End::Cancelled,
        Err(other) => panic!("{other:?}"),
    }
}

fn multiplier_search(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, 100, 2..=9).control(control).solve())
}

fn recurrence(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, 10, 2..=9)
        .algorithm(Algorithm::Recurrence)
        .control(control)
        .solve())
}

fn profiles(control: Control<'_>) -> End {
    end(Windows::new(&VALUES, &[Activity::profile([1, 2, 3, 4]), Activity::new(2)])
        .control(control)
        .solve())
}

fn total(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, 3, 2..=6).total(12).control(control).solve())
}

fn free_count(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, .., 1..=3).total(10).control(control).solve())
}

fn anchored(control: Control<'_>) -> End {
    let activities: Vec<_> =
        (0..N / 10).map(|index| anchored::Activity::new(10 * index + 4, 1..=5)).collect();
    end(anchored::Anchored::new(&VALUES, &activities).control(control).solve())
}

fn lexmin(control: Control<'_>) -> End {
    end(lexmin::Lexmin::new(&(0..N).collect::<Vec<_>>(), 100, 3).control(control).solve())
}

fn pack(control: Control<'_>) -> End {
    let activities: Vec<_> =
        (0..N as i64).map(|index| pack::Activity::new(index * 7919 % 100_003, 1)).collect();
    end(pack::Pack::new(&activities).control(control).solve())
}

fn bounded_gaps(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, 100.., 2..=9).min_gap(3).max_gap(5000).control(control).solve())
}

fn no_bounds(control: Control<'_>) -> End {
    end(Windows::identical(&VALUES, 100, ..).control(control).solve())
}

/// Just enough rows, and cells in each, for threads to share them.
fn checkpoints(control: Control<'_>) -> End {
    let windows = Windows::identical(&VALUES[..50_000], 390, 2..=9).base_weight(1 << 20);
    let plan = windows.clone().algorithm(Algorithm::Recurrence).control(control).solve();
    assert!(plan.is_err() || plan == windows.solve());
    end(plan)
}

/// An estimate that grows refuses problems that callers rely on, so each has a ceiling here, as do the
/// watcher's calls. `tests/memory.rs` shows that they are enough.
#[rstest]
#[case(multiplier_search, 2_400_016, 3_601_688, 8)]
#[case(bounded_gaps, 2_400_016, 4_120_072, 3)]
#[case(no_bounds, 2_400_016, 4_801_632, 326)]
#[case(recurrence, 1_499_810, 8_418_392, 1620)]
#[case(profiles, 899_970, 6_016_840, 326)]
#[case(total, 1_649_879, 650_976, 1509)]
#[case(free_count, 1_649_901, 649_560, 416)]
#[case(anchored, 150_000, 1_380_116, 18)]
#[case(lexmin, 150_000, 1_204_208, 4)]
#[case(pack, 150_000, 6_000_000, 864)]
#[case(checkpoints, 19_196_190, 41_903_440, 5859)]
fn the_estimates_admit_the_solve_and_do_not_grow(
    #[case] solve: fn(Control<'_>) -> End,
    #[case] steps: u128,
    #[case] bytes: u128,
    #[case] most_calls: usize,
) {
    let End::Refused(work) = solve(Control::new().max_work(1000)) else { panic!() };
    let End::Refused(memory) = solve(Control::new().max_memory(200_000)) else { panic!() };
    assert_eq!(
        (work.resource, work.limit, memory.resource, memory.limit),
        (Resource::Work, 1000, Resource::Memory, 200_000)
    );
    let calls = effort(|control| {
        solve(control.max_work(work.asked as u64).max_memory(memory.asked as u64))
    });
    assert!(work.asked <= steps && memory.asked <= bytes, "{work}; {memory}");
    assert!(calls <= most_calls, "{calls}");
    assert_ne!(solve(Control::new().max_work(work.asked as u64 - 1)), End::Solved);
    assert_ne!(solve(Control::new().max_memory(memory.asked as u64 - 1)), End::Solved);
}

#[rstest]
fn progress_rises_and_can_cancel(
    #[values(multiplier_search, recurrence, profiles, total, anchored, lexmin, pack)]
    solve: fn(Control<'_>) -> End,
) {
    let seen = Mutex::new(Vec::new());
    let record = |progress: Progress| {
        seen.lock().unwrap().push(progress.fraction);
        ControlFlow::Continue(())
    };
    assert_eq!(solve(Control::new().watch(&record)), End::Solved);
    let seen = seen.into_inner().unwrap();
    let reached = seen.iter().copied().fold(0.0, f64::max);
    assert!(
        seen[0] == 0.0
            && seen.is_sorted()
            && seen.iter().any(|fraction| (0.01..0.9).contains(fraction))
            && (0.1..=1.0).contains(&reached),
        "{seen:?}"
    );
    let stop = |progress: Progress| {
        if progress.fraction > 0.05 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(solve(Control::new().watch(&stop)), End::Cancelled);
}

/// The watcher hears of each pass, tile or batch, so its calls count effort without a clock.
fn effort(solve: impl FnOnce(Control<'_>) -> End) -> usize {
    let calls = AtomicUsize::new(0);
    let watcher = |_: Progress| {
        calls.fetch_add(1, Ordering::Relaxed);
        ControlFlow::Continue(())
    };
    assert_eq!(solve(Control::new().watch(&watcher)), End::Solved);
    calls.into_inner()
}

/// Ceilings on the steps and bytes asked for, and on the watcher's calls, where a solver changes its way.
#[test]
fn small_problems_take_the_way_that_suits_them() {
    fn windows(count: usize, control: Control<'_>) -> End {
        end(Windows::identical(&VALUES[..90], count, 2..=4).control(control).solve())
    }
    fn pack(count: i32, control: Control<'_>) -> End {
        let activities: Vec<_> =
            (0..count).map(|at| pack::Activity::new(at << 22, 1 << 22)).collect();
        end(pack::Pack::new(&activities).control(control).solve())
    }
    let forms: [fn(Control<'_>) -> End; 6] = [
        |control| windows(11, control),
        |control| windows(12, control),
        |control| {
            end(Windows::identical(&VALUES[..900], 3, 2..=9).total(12).control(control).solve())
        },
        |control| {
            let tight = [anchored::Activity::new(2, 5)];
            end(anchored::Anchored::new(&VALUES[..5], &tight)
                .ties(Ties::Latest)
                .control(control)
                .solve())
        },
        |control| pack(511, control),
        |control| pack(512, control),
    ];
    let asked = |solve: fn(Control<'_>) -> End, limited: fn(u64) -> Control<'static>| {
        let mut asked = 0;
        while let End::Refused(limit) = solve(limited(asked)) {
            asked = limit.asked as u64;
        }
        asked
    };
    let found = forms.map(|solve| {
        let steps = asked(solve, |steps| Control::new().max_work(steps));
        (steps, asked(solve, |bytes| Control::new().max_memory(bytes)), effort(solve))
    });
    let ceilings = [
        (759, 10524, 3),
        (1456, 2400, 9),
        (13335, 79800, 6),
        (2, 112, 3),
        (511, 24528, 3),
        (512, 24576, 520),
    ];
    for (found, most) in found.into_iter().zip(ceilings) {
        assert!(
            found.0 <= most.0 && found.1 <= most.1 && found.2 <= most.2,
            "{found:?} > {most:?}"
        );
    }
}

/// Each of these gives up a 64-bit attempt and starts again.
#[rstest]
#[case(|values: &[f64], control: Control<'_>| end(Windows::identical(values, 3, 1).minimize().control(control).solve()))]
#[case(|values: &[f64], control: Control<'_>| end(Windows::identical(values, 20, 1).minimize().control(control).solve()))]
#[case(|values: &[f64], control: Control<'_>| {
    let activities = [anchored::Activity::new(5, 1..=2)];
    end(anchored::Anchored::new(values, &activities).minimize().control(control).solve())
})]
fn progress_does_not_fall_when_a_solve_starts_again(#[case] solve: fn(&[f64], Control<'_>) -> End) {
    let mut values = [0.1; 40];
    let mut record = |first: f64| {
        values[0] = first;
        let seen = Mutex::new(Vec::new());
        let watcher = |progress: Progress| {
            seen.lock().unwrap().push(progress.fraction);
            ControlFlow::Continue(())
        };
        assert_eq!(solve(&values, Control::new().watch(&watcher)), End::Solved);
        seen.into_inner().unwrap()
    };
    let (once, twice) = (record(0.1), record(1e12));
    assert!(twice.len() > once.len() && twice.is_sorted(), "{once:?} and {twice:?}");
}

/// With the chord's slope alone, these take a quarter more passes.
#[test]
fn secant_steps_find_the_multiplier_on_noise() {
    let mut rng = Rng::with_seed(10);
    let values: Vec<i64> = (0..6000).map(|_| rng.i64(-1 << 20..1 << 20)).collect();
    let passes = [15, 30, 60, 120, 240].map(|count| {
        effort(|control| end(Windows::identical(&values, count, 4..=48).control(control).solve()))
            - 1
    });
    assert!(passes.iter().sum::<usize>() <= 45, "{passes:?}");
}

#[test]
fn the_multiplier_search_needs_few_passes() {
    let mut rng = Rng::with_seed(9);
    let passes = |index: usize| {
        let values: Vec<i64> = series(&mut rng, 2000)
            .iter()
            .map(|value| (value << (index % 4 * 5)) + (index % 3) as i64 * rng.i64(-99..99))
            .collect();
        effort(|control| {
            end(Windows::identical(&values, 12 + 9 * index, 2..=9).control(control).solve())
        }) - 1
    };
    let passes: Vec<usize> = (0..100).map(passes).collect();
    assert!(
        passes.iter().sum::<usize>() <= 860 && passes.iter().all(|passes| *passes <= 18),
        "{passes:?}"
    );
}

#[test]
fn a_total_over_a_huge_table_is_refused() {
    let values = vec![1_i8; 2_000_000];
    let End::Refused(limit) = end(Windows::identical(&values, 500, ..)
        .total(1_000_000)
        .algorithm(Algorithm::Recurrence)
        .solve())
    else {
        panic!()
    };
    assert!(limit.resource == Resource::Work && limit.asked > 100_000_000_000_000, "{limit}");
}

#[test]
fn each_method_tells_the_limits_that_it_needs() {
    let values: Vec<i64> = (0..3000).map(|slot| slot * slot % 101 - 50).collect();
    let shared = Windows::identical(&values, 30, 2..=9);
    let mut methods = Vec::new();
    for problem in [
        shared.clone().algorithm(Algorithm::Recurrence),
        shared.clone(),
        shared.total(99).algorithm(Algorithm::BranchAndBound),
    ] {
        let runs = Mutex::new(Vec::new());
        let record = |usage| runs.lock().unwrap().push(usage);
        problem.clone().control(Control::new().on_usage(&record)).solve().unwrap();
        let [usage] = runs.lock().unwrap()[..] else { panic!("one method should run") };
        let enough = Control::new().max_work(usage.steps).max_memory(usage.bytes);
        assert!(problem.clone().control(enough).solve().is_ok());
        for less in [enough.max_work(usage.steps - 1), enough.max_memory(usage.bytes - 1)] {
            assert!(matches!(problem.clone().control(less).solve(), Err(SolveError::Limit(_))));
        }
        assert!(!methods.contains(&usage.method));
        methods.push(usage.method);
    }
}
