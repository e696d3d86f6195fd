//! The windows solver beside the paper's.

mod harness;

use criterion::{Criterion, Throughput};
use harness::pair;
use sched_benches::{inputs, paper};
use sched_time::windows::{Activity, Algorithm, Windows};

const SLOTS: usize = 50_000;
const COUNT: usize = 200;

fn value(windows: Windows<'_, i64>) -> Option<i64> {
    windows.solve().ok()?.value.try_into().ok()
}

fn against_the_paper(criterion: &mut Criterion) {
    let (values, own) = (inputs::noise(SLOTS), inputs::own_bounds(COUNT));
    let activities: Vec<Activity<i64>> =
        own.iter().map(|(min, max)| Activity::new(*min..=*max)).collect();
    let deque = || paper::windows::with_deque(&values, &own);
    pair(criterion, "windows, own bounds", SLOTS * COUNT, ("paper", deque), || {
        value(Windows::new(&values, &activities))
    });
    let deque = || paper::windows::with_deque(&values, &[(4, 48); COUNT]);
    pair(criterion, "windows, shared bounds", SLOTS * COUNT, ("paper", deque), || {
        value(Windows::identical(&values, COUNT, 4..=48))
    });
    let running = || paper::windows::with_running_max(&values, &[1; COUNT]);
    pair(criterion, "windows, no bounds", SLOTS * COUNT, ("paper", running), || {
        value(Windows::identical(&values, COUNT, ..))
    });
}

/// Throughput counts the states and cells that are really computed, so the two can be compared.
fn a_week(criterion: &mut Criterion) {
    let prices = inputs::prices(inputs::WEEK);
    let plain = || {
        Windows::identical(&prices, 7, 4..=16)
            .min_gap(2)
            .minimize()
            .algorithm(Algorithm::Recurrence)
    };
    let with_total = || Windows::identical(&prices, ..=7, 4..=16).min_gap(2).minimize().total(56);
    let mut group = criterion.benchmark_group("a week of quarter hours");
    group.throughput(Throughput::Elements(inputs::WEEK_CELLS as u64));
    group.bench_function("cells without a total", |bencher| bencher.iter(|| value(plain())));
    group.throughput(Throughput::Elements(inputs::WEEK_STATES as u64));
    group.bench_function("states with a total", |bencher| bencher.iter(|| value(with_total())));
    group.finish();
}

fn main() {
    let mut criterion = harness::quick().configure_from_args();
    against_the_paper(&mut criterion);
    a_week(&mut criterion);
    criterion.final_summary();
}
