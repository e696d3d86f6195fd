//! The anchored, lexmin and pack solvers against their rivals.

use crate::measure::{Measured, measure, timed};
use crate::report::{Race, Report};
use sched_benches::{inputs, paper};
use sched_time::{anchored, lexmin::Lexmin, pack};

pub fn anchored_activities(bounds: &[(usize, usize, usize)]) -> Vec<anchored::Activity> {
    bounds.iter().map(|&(anchor, min, max)| anchored::Activity::new(anchor, min..=max)).collect()
}

pub fn boats(pairs: &[(i64, i64)]) -> Vec<pack::Activity<i64>> {
    pairs.iter().map(|&(anchor, length)| pack::Activity::new(anchor, length)).collect()
}

pub fn run(report: &mut Report) {
    report.races("Anchored, lexmin and pack");
    const LEN: usize = 10_000_000;
    let (noise, rising) = (inputs::noise(LEN), inputs::rising_noise(LEN));
    let bounds = inputs::anchors(LEN);
    let activities = anchored_activities(&bounds);
    let mut sorted = noise.clone();
    sorted.sort_unstable();
    for (work, values) in
        [("anchored, N = 10⁷, K = 10⁵", &noise), ("anchored, N = 10⁷, K = 10⁵, sorted", &sorted)]
    {
        let race = Race { work, rival: "paper's deque", units: (LEN, "slot") };
        let rival = || measure(|| paper::anchored::with_deque(values, &bounds).map(i128::from));
        report.race(race, rival, || {
            anchored::Anchored::new(values, &activities).solve().ok().map(|plan| plan.value)
        });
    }
    drop(sorted);

    for (shape, values, length) in [("noise", &noise), ("rising noise", &rising)]
        .into_iter()
        .flat_map(|(shape, values)| [1, 1000].map(|length| (shape, values, length)))
    {
        let (work, count) =
            (format!("lexmin, N = 10⁷, half covered, length {length}, {shape}"), LEN / 2 / length);
        let race = Race { work: &work, rival: "paper's deques", units: (LEN, "slot") };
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
    };
    if report.wants(race.work) {
        let pairs = inputs::boats(LEN);
        let boats = boats(&pairs);
        let sort = |_| {
            let mut copy = pairs.clone();
            timed(|| copy.sort_unstable()).1
        };
        let seconds = (0..3).map(sort).fold(f64::INFINITY, f64::min);
        let rival = Measured { result: paper::pack::with_stack(&pairs), seconds, bytes: 0 };
        report.race(
            race,
            || rival,
            || pack::Pack::new(&boats).solve().map_or(0, |packing| packing.value),
        );
    }
}
