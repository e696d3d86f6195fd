//! The windows solver against its rivals.

use crate::measure::{Measured, measure, on_threads};
use crate::report::{Race, Report, time};
use sched_benches::{inputs, paper, windows_rivals as rivals};
use sched_time::windows::{Activity, Algorithm, Windows};
use std::sync::LazyLock;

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

pub fn run(report: &mut Report) {
    report.races("Windows");
    own_bounds(report);
    deadlines(report);
    shared_bounds(report);
    any_order(report);
    #[cfg(feature = "highs")]
    against_highs(report);
}

fn own_bounds(report: &mut Report) {
    let own = activities(&OWN_BOUNDS);
    let race = |work, rival| Race { work, rival, units: (MILLION * own.len(), "cell") };
    let block_maxima = LazyLock::new(|| measure(|| rivals::block_maxima(&VALUES, &OWN_BOUNDS)));
    let (work, ours) = ("own bounds, N = 10⁶, K = 1000", || value(Windows::new(&VALUES, &own)));
    report.race(race(work, "block maxima"), || block_maxima.clone(), ours);
    report.race(race(work, "paper's deque"), || PAPER_OWN.clone(), ours);

    let large: Vec<i64> = VALUES.iter().map(|value| value << 20).collect();
    report.race(
        race("own bounds, values of 30 bits", "block maxima"),
        || measure(|| rivals::block_maxima(&large, &OWN_BOUNDS)),
        || value(Windows::new(&large, &own)),
    );

    let losses: Vec<i64> = inputs::drifting_prices(MILLION).iter().map(|price| -price).collect();
    report.race(
        race("own bounds, lowest on drifting prices", "block maxima"),
        || measure(|| rivals::block_maxima(&losses, &OWN_BOUNDS)),
        || value(Windows::new(&losses, &own)),
    );

    let long: Vec<_> = OWN_BOUNDS.iter().map(|(min, max)| (*min, max + 20_000)).collect();
    let list = activities(&long);
    report.race(
        race("own bounds, greatest lengths near 20,000", "block maxima"),
        || measure(|| rivals::block_maxima(&VALUES, &long)),
        || value(Windows::new(&VALUES, &list)),
    );

    // The rival gets cents, and a value that no window makes up in each blocked slot.
    let blocked: Vec<bool> = (1..=MILLION).map(|slot| slot % 5000 == 0).collect();
    let cent = |(value, is_blocked): (&i64, &bool)| if *is_blocked { -1 << 40 } else { *value };
    let cents: Vec<i64> = VALUES.iter().zip(&blocked).map(cent).collect();
    let floats: Vec<f64> = VALUES.iter().map(|cents| *cents as f64 / 100.0).collect();
    let list: Vec<_> = OWN_BOUNDS.iter().map(|(min, max)| Activity::new(*min..=*max)).collect();
    report.race(
        race("own bounds, `f64`, a blocked slot in 5000", "block maxima on integers"),
        || measure(|| rivals::block_maxima(&cents, &OWN_BOUNDS)),
        || {
            let plan = Windows::new(&floats, &list).blocked(&blocked).solve().ok()?;
            Some((plan.value * 100.0).round() as i64)
        },
    );
}

fn deadlines(report: &mut Report) {
    const DAY: usize = 100;
    let bounds = inputs::own_bounds(MILLION / DAY);
    let on_its_day = |(day, activity): (usize, Activity<i64>)| {
        activity.release(day * DAY).deadline((day + 1) * DAY)
    };
    let list: Vec<_> = activities(&bounds).into_iter().enumerate().map(on_its_day).collect();
    let race = Race {
        work: "10⁴ activities with releases and deadlines, N = 10⁶",
        rival: "each day alone",
        units: (MILLION, "slot"),
    };
    report.race(
        race,
        || measure(|| rivals::each_day(&VALUES, DAY, &bounds)),
        || value(Windows::new(&VALUES, &list)),
    );
}

fn shared_bounds(report: &mut Report) {
    let work = "shared bounds 4-48, N = 10⁶, K = 10⁴";
    let race = |rival| Race { work, rival, units: (MILLION, "slot") };
    let ours = || value(Windows::identical(&VALUES, SHARED_COUNT, 4..=48));
    report.race(
        race("bisection on the multiplier"),
        || measure(|| rivals::bisection(&VALUES, SHARED_COUNT, (4, 48))),
        ours,
    );
    report.race(race("paper's deque, scaled from K = 500"), || PAPER_SHARED.clone(), ours);
    let race = Race {
        work: "no bounds, N = 10⁶, K = 10⁴",
        rival: "paper's running maximum",
        units: (MILLION, "slot"),
    };
    report.race(
        race,
        || measure(|| paper::windows::with_running_max(&VALUES, &[1; SHARED_COUNT])),
        || value(Windows::identical(&VALUES, SHARED_COUNT, ..)),
    );
}

fn any_order(report: &mut Report) {
    let prices = inputs::prices(192);
    let bounds: Vec<_> = (1..=12).map(|min| (min, min + 8)).collect();
    let list = activities(&bounds);
    let race = Race {
        work: "any order, N = 192, K = 12",
        rival: "Held and Karp's table",
        units: (192 << 12, "cell"),
    };
    report.race(
        race,
        || measure(|| rivals::any_order(&prices, &bounds)),
        || value(Windows::new(&prices, &list).any_order()),
    );
}

#[cfg(feature = "highs")]
fn against_highs(report: &mut Report) {
    use sched_time::windows::Quota;

    let week = inputs::prices(inputs::WEEK);
    let days: Vec<_> = (0..7).map(|day| Quota::new(96 * day..96 * day + 96).total(32)).collect();
    let race = Race {
        work: "quotas: 8h in each day of a week, runs from 1h, gaps up to 4h",
        rival: "HiGHS",
        units: (week.len(), "slot"),
    };
    report.race(
        race,
        || measure(|| sched_benches::integer_model::cheapest_for_each_day(&week, 96, 32, 4, 16)),
        || value(Windows::identical(&week, .., 4..).max_gap(16).quotas(&days).minimize()),
    );
    for (slots, count, total) in
        [(192, 3, None), (192, 3, Some(24)), (672, 7, None), (672, 7, Some(56))]
    {
        let prices = inputs::prices(slots);
        let work = format!(
            "lengths 4-16, N = {slots}, K = {count}{}",
            total.map_or(String::new(), |total| format!(", total {total}"))
        );
        let race = Race { work: &work, rival: "HiGHS", units: (slots, "slot") };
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

pub fn a_week(report: &mut Report) {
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
