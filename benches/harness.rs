//! What the criterion benchmarks share.

use criterion::{Criterion, Throughput};
use std::time::Duration;

/// Short runs: the differences here are large.
pub fn quick() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
}

/// Times a baseline and our code on `elements` of input, once they have given the same result.
pub fn pair<R: PartialEq>(
    criterion: &mut Criterion,
    name: &str,
    elements: usize,
    (baseline_name, baseline): (&str, impl Fn() -> R),
    ours: impl Fn() -> R,
) {
    assert!(baseline() == ours(), "{name}: the results differ");
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(elements as u64));
    group.bench_function(baseline_name, |bencher| bencher.iter(&baseline));
    group.bench_function("sched", |bencher| bencher.iter(&ours));
    group.finish();
}
