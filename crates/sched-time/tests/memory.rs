//! The memory that each solver asks its limit for must cover what it then allocates.

use sched_benches::memory::{PeakAlloc, UNCOUNTED, check, with_peak};
use sched_benches::{inputs, levels};
use sched_time::levels::Levels;
use sched_time::windows::{Activity, Algorithm, Cover, Quota, Windows};
use sched_time::{Control, SolveError, anchored, lexmin::Lexmin, pack};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// Whether a solve ends with an answer or at the limit, it stays within each of several limits.
#[track_caller]
fn check_at_limits(windows: Windows<'_, i64>) {
    for allowed in [2 << 20, 5 << 20, 20 << 20] {
        let control = Control::new().max_memory(allowed).max_work(30_000_000);
        let (result, used) = with_peak(|| windows.clone().control(control).solve());
        assert!(matches!(result, Ok(_) | Err(SolveError::Limit(_))), "{result:?}");
        assert!(used <= allowed + UNCOUNTED, "{used} bytes were used and {allowed} allowed");
    }
}

/// The search for a total learns its memory as it goes, and a tariff takes it through every stage.
fn check_searches_on_a_tariff() {
    let tariff = inputs::tariff(12_000);
    let cheapest = |count, length| Windows::identical(&tariff, count, length).minimize();
    check_at_limits(cheapest(0..=18, 4..=12_000).total(1400));
    check_at_limits(cheapest(0..=12, 2..=12_000).total_within(700..=900).max_gap(2000));
    check_at_limits(cheapest(0..=40, 4..=400).total(5000).start_cost(2));
    check_at_limits(cheapest(0..=6000, 2..=312).total(5300).max_gap(96));
}

fn check_levels() {
    let (flows, year) = (levels::flows(), levels::battery(8760));
    let small_enough = Control::new().max_memory(100_000_000);
    let battery = Levels::new(&flows, &year).store(levels::STORE);
    assert_eq!(battery.control(small_enough).solve().err(), None);
    let (days, noise) = (levels::charger(384), inputs::noise(200_000));
    for problem in [
        Levels::new(&levels::POWERS, &days).total(levels::ENERGY).count(..=3).length(4..),
        Levels::new(&[0, 1], &noise).length(..=1).total(0..),
        Levels::new(&[-9000, 0, 1, 9000], &noise[..40]).store(-20_000..=20_000),
    ] {
        check(|control| problem.clone().control(control).solve());
    }
}

fn check_quotas(values: &[i64]) {
    let day = |day: usize| Quota::new(96 * day..96 * day + 96).total(20..=32);
    let days: Vec<_> = (0..values.len() / 96).map(day).collect();
    let counted: Vec<_> = days.iter().map(|day| day.count(..=3)).collect();
    let all = Windows::identical(values, .., 4..=300);
    let month = Windows::identical(&values[..30 * 96], .., 4..).quotas(&days[..30]);
    for windows in [
        all.clone().quotas(&days).max_gap(900),
        all.quotas(&counted).cover(Cover::Most),
        month.total(700),
    ] {
        check(|control| windows.clone().control(control).solve());
    }
}

/// One test, since the allocator's counts are shared between threads.
#[test]
fn estimates_cover_the_peak() {
    const N: usize = 200_000;
    // On days that are alike, the search for a total makes a sparse table.
    let days = inputs::prices(12_000);
    let total = Windows::identical(&days, ..=18, 4..).total(1400).minimize();
    check(|control| total.clone().algorithm(Algorithm::BranchAndBound).control(control).solve());
    check_searches_on_a_tariff();
    check_quotas(&days);
    let on_day = |day: usize| Activity::new(4..=32).release(96 * day).deadline(96 * day + 96);
    let each_day: Vec<_> = (0..days.len() / 96).map(on_day).collect();
    let with_total =
        Windows::new(&days, &each_day).total(2000).algorithm(Algorithm::BranchAndBound);
    check(|control| with_total.clone().control(control).solve());
    // So many windows get a coarse bound, or with little memory do without.
    let noise = inputs::noise(100_000);
    let many: Vec<_> =
        inputs::own_bounds(300).iter().map(|&(min, max)| Activity::new(min..=max)).collect();
    check_at_limits(Windows::new(&noise, &many));
    let any_order: Vec<_> = (1..=8).map(|min| Activity::new(min..=2 * min)).collect();
    let any_order = Windows::new(&days[..300], &any_order).any_order();
    check(|control| any_order.clone().control(control).solve());
    check(|control| any_order.clone().total(50).control(control).solve());
    check(|control| {
        Windows::identical(&days, ..=20, 4..).total(200).control(control).values_by_count()
    });
    for values in [
        inputs::noise(N),
        vec![1; N],
        (0..N as i64).map(|slot| (N as i64 - slot) * (1 - slot % 2 * 2)).collect(),
    ] {
        let own: Vec<_> =
            inputs::own_bounds(90).iter().map(|&(min, max)| Activity::new(min..=max)).collect();
        let long = vec![Activity::new(2..=9000); 11];
        let blocked: Vec<bool> = (0..N).map(|slot| slot % 50 == 0).collect();
        let on_day = |day: usize| Activity::new(1..=9).release(20 * day).deadline(20 * day + 20);
        let days: Vec<_> = (0..N / 20).map(on_day).collect();
        let profiles = [Activity::profile([1, 2, 3]), Activity::new(1..=N / 3)];
        let forms = [
            Windows::new(&values, &own),
            Windows::new(&values, &own).base_weight(1 << 60),
            Windows::new(&values, &long).blocked(&blocked),
            Windows::new(&values, &days),
            Windows::new(&values, &profiles),
            Windows::identical(&values, 1000, 4..=48),
            Windows::identical(&values, .., ..),
            Windows::identical(&values, 5, 4..=16).total(40).min_gap(3),
            Windows::identical(&values, 5, 4..=16).total(40).max_gap(N / 3),
            Windows::identical(&values, .., 4..=16).total(100),
        ];
        forms.iter().for_each(|windows| check(|control| windows.clone().control(control).solve()));
        let anchors: Vec<_> = inputs::anchors(N)
            .iter()
            .map(|&(anchor, min, max)| anchored::Activity::new(anchor, min..=max))
            .collect();
        check(|control| anchored::Anchored::new(&values, &anchors).control(control).solve());
        [1, 1000, N / 4].into_iter().for_each(|length| {
            check(|control| Lexmin::new(&values, N / 2 / length, length).control(control).solve())
        });
        let boats: Vec<_> = values.iter().map(|anchor| pack::Activity::new(*anchor, 1)).collect();
        check(|control| pack::Pack::new(&boats).control(control).solve());
    }
    check_levels();
}
