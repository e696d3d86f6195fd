//! The solvers in time against their rivals.

use crate::measure::{Measured, measure, on_threads};
use crate::report::{Race, Report, time};
use sched_benches::{inputs, paper};
use sched_time::windows::{Activity, Algorithm, Windows};
use sched_time::{anchored, lexmin::Lexmin, pack};
use std::sync::LazyLock;
use std::time::Instant;

const MILLION: usize = 1_000_000;
pub const SHARED_COUNT: usize = 10_000;
/// The paper's time is proportional to K, so the shared-bounds row runs it with this K and scales.
const SAMPLED_COUNT: usize = 500;

pub static VALUES: LazyLock<Vec<i64>> = LazyLock::new(|| inputs::noise(MILLION));
pub static OWN_BOUNDS: LazyLock<Vec<(usize, usize)>> = LazyLock::new(|| inputs::own_bounds(1000));
pub static PAPER_OWN: LazyLock<Measured<Option<i64>>> =
    LazyLock::new(|| measure(|| paper::windows::with_deque(&VALUES, &OWN_BOUNDS)));
pub static PAPER_SHARED: LazyLock<Measured<Option<i64>>> = LazyLock::new(|| {
    let sampled = measure(|| paper::windows::with_deque(&VALUES, &[(4, 48); SAMPLED_COUNT]));
    assert_eq!(sampled.result, value(Windows::identical(&VALUES, SAMPLED_COUNT, 4..=48)));
    // At the full count, the recurrence stands in for the paper's answer.
    let result =
        value(Windows::identical(&VALUES, SHARED_COUNT, 4..=48).algorithm(Algorithm::Recurrence));
    Measured { result, seconds: sampled.seconds * (SHARED_COUNT / SAMPLED_COUNT) as f64, bytes: 0 }
});

pub fn value(windows: Windows<'_, i64>) -> Option<i64> {
    Some(windows.solve().expect("the problem should be feasible").value as i64)
}

pub fn activities(bounds: &[(usize, usize)]) -> Vec<Activity<i64>> {
    bounds.iter().map(|(min, max)| Activity::new(*min..=*max)).collect()
}

pub fn anchored_activities(bounds: &[(usize, usize, usize)]) -> Vec<anchored::Activity> {
    bounds.iter().map(|&(anchor, min, max)| anchored::Activity::new(anchor, min..=max)).collect()
}

pub fn boats(pairs: &[(i64, i64)]) -> Vec<pack::Activity<i64>> {
    pairs.iter().map(|&(anchor, length)| pack::Activity::new(anchor, length)).collect()
}

pub fn run(report: &mut Report) {
    report.races("Windows");
    windows(report);
    #[cfg(feature = "highs")]
    against_highs(report);
    report.races("Anchored, lexmin and pack");
    sequences(report);
    report.races("Ties, sorted input and small input");
    awkward(report);
    a_week(report);
}

fn windows(report: &mut Report) {
    let own = activities(&OWN_BOUNDS);
    let race = Race {
        work: "own bounds, N = 10⁶, K = 1000",
        rival: "paper's deque",
        units: (MILLION * own.len(), "cell"),
        target: "10x, 200 MB",
    };
    report.race(race, || PAPER_OWN.clone(), || value(Windows::new(&VALUES, &own)));
    let large: Vec<i64> = VALUES.iter().map(|value| value << 20).collect();
    let race = Race {
        work: "own bounds, values that need 64 bits",
        rival: "paper's deque",
        units: (MILLION * own.len(), "cell"),
        target: "-",
    };
    report.race(
        race,
        || measure(|| paper::windows::with_deque(&large, &OWN_BOUNDS)),
        || value(Windows::new(&large, &own)),
    );
    let race = Race {
        work: "shared bounds 4-48, N = 10⁶, K = 10⁴",
        rival: "paper's deque, scaled from K = 500",
        units: (MILLION, "slot"),
        target: "500x",
    };
    report.race(
        race,
        || PAPER_SHARED.clone(),
        || value(Windows::identical(&VALUES, SHARED_COUNT, 4..=48)),
    );
    let race = Race {
        work: "no bounds, N = 10⁶, K = 10⁴",
        rival: "paper's running maximum",
        units: (MILLION, "slot"),
        target: "500x",
    };
    report.race(
        race,
        || measure(|| paper::windows::with_running_max(&VALUES, &[1; SHARED_COUNT])),
        || value(Windows::identical(&VALUES, SHARED_COUNT, ..)),
    );
}

#[cfg(feature = "highs")]
fn against_highs(report: &mut Report) {
    for (slots, count, total) in
        [(192, 3, None), (192, 3, Some(24)), (672, 7, None), (672, 7, Some(56))]
    {
        let prices = inputs::prices(slots);
        let work = format!(
            "lengths 4-16, N = {slots}, K = {count}{}",
            total.map_or(String::new(), |total| format!(", total {total}"))
        );
        let race = Race { work: &work, rival: "HiGHS", units: (slots, "slot"), target: "1000x" };
        let ours = || {
            value(
                total
                    .into_iter()
                    .fold(Windows::identical(&prices, count, 4..=16).minimize(), Windows::total),
            )
        };
        report.race(
            race,
            || measure(|| sched_benches::integer_model::cheapest(&prices, count, 4..=16, total)),
            ours,
        );
    }
}

fn sequences(report: &mut Report) {
    const LEN: usize = 10 * MILLION;
    let (noise, rising) = (inputs::noise(LEN), inputs::rising_noise(LEN));
    let bounds = inputs::anchors(LEN);
    let activities = anchored_activities(&bounds);
    let race = Race {
        work: "anchored, N = 10⁷, K = 10⁵",
        rival: "paper's deque",
        units: (LEN, "slot"),
        target: "2x",
    };
    let rival = || measure(|| paper::anchored::with_deque(&noise, &bounds).map(i128::from));
    report.race(race, rival, || {
        anchored::Anchored::new(&noise, &activities).solve().ok().map(|plan| plan.value)
    });

    for (shape, values, length) in [("noise", &noise), ("rising noise", &rising)]
        .into_iter()
        .flat_map(|(shape, values)| [1, 1000].map(|length| (shape, values, length)))
    {
        let (work, count) =
            (format!("lexmin, N = 10⁷, half covered, length {length}, {shape}"), LEN / 2 / length);
        let race =
            Race { work: &work, rival: "paper's deques", units: (LEN, "slot"), target: "2x" };
        let rival = || measure(|| paper::lexmin::with_deques(values, count, length));
        report.race(race, rival, || {
            Lexmin::new(values, count, length)
                .solve()
                .ok()
                .map(|cover| (cover.value, cover.windows))
        });
    }

    let race = Race {
        work: "pack, 10⁷ shuffled activities",
        rival: "`sort_unstable` alone",
        units: (LEN, "item"),
        target: "0.77x",
    };
    if report.wants(race.work) {
        let pairs = inputs::boats(LEN);
        let boats = boats(&pairs);
        let sort = |_| {
            let mut copy = pairs.clone();
            let started = Instant::now();
            copy.sort_unstable();
            started.elapsed().as_secs_f64()
        };
        let mut times = [0; 3].map(sort);
        times.sort_by(f64::total_cmp);
        let rival =
            Measured { result: paper::pack::with_stack(&pairs), seconds: times[1], bytes: 0 };
        report.race(
            race,
            || rival,
            || pack::Pack::new(&boats).solve().map_or(0, |packing| packing.value),
        );
    }
}

fn awkward(report: &mut Report) {
    const SLOTS: usize = 200_000;
    let own = inputs::own_bounds(200);
    let list = activities(&own);
    let anchors = inputs::anchors(SLOTS);
    let anchored_list = anchored_activities(&anchors);
    let mut sorted = inputs::noise(SLOTS);
    sorted.sort_unstable();
    for (shape, values) in [
        ("all ties", vec![1; SLOTS]),
        ("ascending", sorted.clone()),
        ("descending", sorted.into_iter().rev().collect()),
    ] {
        let mut race = |solver: &str,
                        rival: &dyn Fn() -> Option<i64>,
                        ours: &(dyn Fn() -> Option<i64> + Sync)| {
            let race = Race {
                work: &format!("{solver}, N = 2 x 10⁵, {shape}"),
                rival: "paper",
                units: (SLOTS, "slot"),
                target: "-",
            };
            report.race(race, || measure(rival), ours);
        };
        race("own bounds, K = 200", &|| paper::windows::with_deque(&values, &own), &|| {
            value(Windows::new(&values, &list))
        });
        race(
            "shared bounds, K = 200",
            &|| paper::windows::with_deque(&values, &[(4, 48); 200]),
            &|| value(Windows::identical(&values, 200, 4..=48)),
        );
        let anchored = || {
            anchored::Anchored::new(&values, &anchored_list)
                .solve()
                .ok()
                .map(|plan| plan.value as i64)
        };
        race("anchored", &|| paper::anchored::with_deque(&values, &anchors), &anchored);
        let lexmin = || {
            Lexmin::new(&values, SLOTS / 20, 10).solve().ok().map(|cover| cover.value.iter().sum())
        };
        race(
            "lexmin",
            &|| {
                paper::lexmin::with_deques(&values, SLOTS / 20, 10)
                    .map(|(left, _)| left.iter().sum())
            },
            &lexmin,
        );
        let pairs: Vec<(i64, i64)> = values
            .iter()
            .zip(inputs::boats(SLOTS))
            .map(|(anchor, (_, length))| (100 * anchor, length))
            .collect();
        let boats = boats(&pairs);
        race("pack", &|| Some(paper::pack::with_stack(&pairs) as i64), &|| {
            pack::Pack::new(&boats).solve().ok().map(|packing| packing.value as i64)
        });
    }
    let (day, bounds) = (inputs::prices(96), [(4, 16), (2, 8), (6, 12)]);
    let list = activities(&bounds);
    let race = |work: &'static str| Race { work, rival: "paper", units: (96, "slot"), target: "-" };
    report.race(
        race("own bounds, N = 96, K = 3"),
        || measure(|| paper::windows::with_deque(&day, &bounds)),
        || value(Windows::new(&day, &list)),
    );
    report.race(
        race("shared bounds, N = 96, K = 3"),
        || measure(|| paper::windows::with_deque(&day, &[(4, 16); 3])),
        || value(Windows::identical(&day, 3, 4..=16)),
    );
}

fn a_week(report: &mut Report) {
    report.table(
        "A week of quarter hours",
        &["672 slots, lengths 4-16, gap 2", "time", "states", "per state"],
    );
    let prices = inputs::prices(inputs::WEEK);
    let plain = Windows::identical(&prices, 7, 4..=16).algorithm(Algorithm::Recurrence);
    let with_total = Windows::identical(&prices, ..=7, 4..=16).total(56);
    for (work, windows, states) in [
        ("7 windows, no total", plain, inputs::WEEK_CELLS),
        ("at most 7 windows, total 56", with_total, inputs::WEEK_STATES),
    ] {
        if report.wants(work) {
            let seconds = on_threads(1, || value(windows.clone().min_gap(2).minimize())).seconds;
            report.row(&[
                work,
                &time(seconds),
                &states.to_string(),
                &time(seconds / states as f64),
            ]);
        }
    }
}
