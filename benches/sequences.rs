//! The anchored, pack and lexmin solvers beside the paper's.

mod harness;

use criterion::Criterion;
use harness::pair;
use sched_benches::{inputs, paper};
use sched_time::{anchored, lexmin::Lexmin, pack};

const LEN: usize = 1_000_000;

fn anchored(criterion: &mut Criterion) {
    let (values, bounds) = (inputs::noise(LEN), inputs::anchors(LEN));
    let activities: Vec<_> = bounds
        .iter()
        .map(|&(anchor, min, max)| anchored::Activity::new(anchor, min..=max))
        .collect();
    let deque = || paper::anchored::with_deque(&values, &bounds).map(i128::from);
    pair(criterion, "anchored", LEN, ("paper", deque), || {
        anchored::Anchored::new(&values, &activities).solve().ok().map(|plan| plan.value)
    });
}

fn pack(criterion: &mut Criterion) {
    let pairs = inputs::boats(LEN);
    let activities: Vec<_> =
        pairs.iter().map(|&(anchor, length)| pack::Activity::new(anchor, length)).collect();
    pair(criterion, "pack", LEN, ("paper", || paper::pack::with_stack(&pairs)), || {
        pack::Pack::new(&activities).solve().unwrap().value
    });
}

fn lexmin(criterion: &mut Criterion) {
    let values = inputs::rising_noise(LEN);
    for length in [1, 1000] {
        let count = LEN / 2 / length;
        let deques = || paper::lexmin::with_deques(&values, count, length);
        let ours = || {
            Lexmin::new(&values, count, length)
                .solve()
                .ok()
                .map(|cover| (cover.value, cover.windows))
        };
        pair(criterion, &format!("lexmin, length {length}"), LEN, ("paper", deques), ours);
    }
}

fn main() {
    let mut criterion = harness::quick().configure_from_args();
    anchored(&mut criterion);
    pack(&mut criterion);
    lexmin(&mut criterion);
    criterion.final_summary();
}
