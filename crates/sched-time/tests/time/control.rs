//! Limits, progress and cancellation, for each solver.

use crate::model::series;
use fastrand::Rng;
use rstest::rstest;
use sched_time::windows::{Activity, Algorithm, Windows};
use sched_time::{Control, LimitExceeded, Progress, Resource, SolveError, anchored, lexmin, pack};
use std::ops::ControlFlow;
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

fn price_search(control: Control<'_>) -> End {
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

/// `steps` and `bytes` are for each slot: the documented work, and about what the solver holds.
#[rstest]
#[case(price_search, 16.0, 24.0)]
#[case(recurrence, 10.0, 56.0)]
#[case(profiles, 6.0, 40.0)]
#[case(total, 11.0, 4.5)]
#[case(free_count, 11.0, 4.5)]
#[case(anchored, 1.0, 9.2)]
#[case(lexmin, 1.0, 8.0)]
#[case(pack, 1.0, 40.0)]
fn limits_refuse_with_a_fair_estimate(
    #[case] solve: fn(Control<'_>) -> End,
    #[case] steps: f64,
    #[case] bytes: f64,
) {
    let End::Refused(work) = solve(Control::new().max_work(1000)) else { panic!() };
    let End::Refused(memory) = solve(Control::new().max_memory(50_000)) else { panic!() };
    assert_eq!(
        (work.resource, work.limit, memory.resource, memory.limit),
        (Resource::Work, 1000, Resource::Memory, 50_000)
    );
    assert!((work.asked as f64 / N as f64 / steps - 1.0).abs() < 0.01, "{work}");
    assert!((memory.asked as f64 / N as f64 / bytes - 1.0).abs() < 0.1, "{memory}");
    assert_eq!(
        solve(Control::new().max_work(work.asked as u64).max_memory(memory.asked as u64)),
        End::Solved
    );
}

#[rstest]
fn progress_rises_and_can_cancel(
    #[values(price_search, recurrence, profiles, total, anchored, lexmin, pack)] solve: fn(
        Control<'_>,
    )
        -> End,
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
            && seen.iter().any(|fraction| (0.01..0.9).contains(fraction))
            && (0.1..=1.0).contains(&reached),
        "{seen:?}"
    );
    let stop = |progress: Progress| {
        if progress.fraction > 0.05 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(solve(Control::new().watch(&stop)), End::Cancelled);
}

#[test]
fn a_total_over_a_huge_table_is_refused() {
    let values = vec![1_i8; 2_000_000];
    let End::Refused(limit) = end(Windows::identical(&values, 500, ..).total(1_000_000).solve())
    else {
        panic!()
    };
    assert!(limit.resource == Resource::Work && limit.asked > 100_000_000_000_000, "{limit}");
}
