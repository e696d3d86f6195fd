//! The paths that the recurrence without a total takes only on long rows or large numbers.

use crate::model;
use fastrand::Rng;
use sched_oracle::windows::{Activities, Activity, Problem};
use sched_time::windows::{self, Algorithm, Windows};
use sched_time::{Control, InstructionSet};

/// The high bits tie, so the answer lies in the bits that the two 64-bit solves drop.
#[test]
fn wide_sums_match_the_oracle() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..1500 {
        let (slots, count) = (rng.usize(..=9), rng.usize(1..=3));
        let mut problem = model::random(&mut rng, slots, count, 2);
        problem.total = None;
        for value in problem.values.iter_mut().flatten() {
            *value = (rng.i64(-1..=1) << 61) + rng.i64(-40..=40);
        }
        assert_eq!(model::solve(&problem), problem.solve().unwrap(), "{problem:?}");
    }
}

/// Tiles of one cell take the plain loops, which the oracle checks elsewhere.
#[test]
fn vectors_agree_with_single_cells_at_every_width() {
    let mut rng = Rng::with_seed(22);
    for width in 1..=70 {
        let list = (0..5).map(|min| Activity::new(min, Some(min + width - 1))).collect();
        let values = model::series(&mut rng, 300).into_iter();
        let values = values.map(|value| (rng.u8(..60) > 0).then_some(value << (width % 2 * 30)));
        let mut problem = Problem::new(values.collect::<Vec<_>>(), Activities::List(list));
        problem.max_gap = rng.bool().then(|| rng.usize(50..90));
        model::with_solver(&problem, |windows| {
            let windows = windows.algorithm(Algorithm::Recurrence);
            let expected = windows.clone().tile(1).solve();
            for set in InstructionSet::available() {
                let windows = windows.clone().control(Control::new().instruction_set(set));
                for tile in [16, 80, 320] {
                    assert_eq!(
                        windows.clone().tile(tile).solve(),
                        expected,
                        "{width}, {set}, {tile}"
                    );
                }
            }
        });
    }
}

#[test]
fn a_deadline_a_day_takes_work_in_proportion_to_the_series() {
    let values = model::series(&mut Rng::with_seed(23), 20_000);
    let on_day =
        |day: usize| windows::Activity::new(3..=30).release(40 * day).deadline(40 * day + 40);
    let days: Vec<_> = (0..500).map(on_day).collect();
    let control = Control::new().max_work(2 * values.len() as u64);
    let plan = Windows::new(&values, &days).control(control).solve().unwrap();
    for (day, values) in values.chunks(40).enumerate() {
        let alone = &Windows::identical(values, 1, 3..=30).solve().unwrap().windows[0];
        assert_eq!(plan.windows[day], 40 * day + alone.start..40 * day + alone.end);
    }
}

#[test]
fn blocked_slots_take_no_bits_from_floats() {
    let values: Vec<f64> = (0..5000).map(|slot| f64::from(slot % 97) / 100.0).collect();
    let blocked: Vec<bool> = (0..5000).map(|slot| slot % 100 == 0).collect();
    let bytes = |blocked| {
        let control = Control::new().max_memory(10_000);
        match Windows::identical(&values, 5, 2..=900)
            .maybe_blocked(blocked)
            .control(control)
            .solve()
        {
            Err(windows::Error::Limit(limit)) => limit.asked,
            other => panic!("{other:?}"),
        }
    };
    assert!(bytes(Some(&blocked)) < bytes(None) * 11 / 10);
}

/// Forty windows cover every slot, so their sum is the measured bound's largest part. The sizes pass
/// the limits of 32 and 64 bits on the way.
#[test]
fn measured_sums_are_right_across_each_widening() {
    let mut size = 1_i128 << 18;
    while size < 1 << 58 {
        for pattern in [[size, size], [-size, -size], [size, -size], [1 - size, size]] {
            let values = pattern.repeat(200);
            let windows = Windows::identical(&values, 40, 1..=10).max_gap(0);
            let plan = windows.algorithm(Algorithm::Recurrence).tile(16).solve().unwrap();
            assert_eq!(plan.value, values.iter().sum());
        }
        size += size / 2;
    }
}
