//! The solvers in time on the input that suits the paper's deques best.

use crate::measure::measure;
use crate::report::{Race, Report};
use crate::sequences::{anchored_activities, boats};
use crate::windows::{activities, value};
use sched_benches::{inputs, paper, windows_rivals};
use sched_time::{anchored, lexmin::Lexmin, pack, windows::Windows};

pub fn run(report: &mut Report) {
    report.races("Ties, sorted input and small input");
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
    let race = |work: &'static str| Race { work, rival: "paper", units: (96, "slot") };
    report.race(
        Race { rival: "block maxima", ..race("own bounds, N = 96, K = 3") },
        || measure(|| windows_rivals::block_maxima(&day, &bounds)),
        || value(Windows::new(&day, &list)),
    );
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
