//! The coarse bound against the recurrence without it, on long series that are full of ties.

use fastrand::Rng;
use rstest::rstest;
use sched_time::windows::{Activity, Stage, Windows};
use sched_time::{Control, InstructionSet, Schedule, Ties, Usage};
use std::sync::Mutex;

/// Noise, a smooth walk or a repeated day, in few different values.
fn series(rng: &mut Rng, slots: usize) -> Vec<i64> {
    let spread = [1, 3, 1000][rng.usize(..3)];
    let shift = rng.i64(-1..=1) * spread;
    let mut values: Vec<i64> = (0..slots).map(|_| rng.i64(-spread..=spread)).collect();
    match rng.u8(..3) {
        0 => (1..slots).for_each(|slot| values[slot] += values[slot - 1] * 15 / 16),
        1 => (48..slots).for_each(|slot| values[slot] = values[slot / 6 * 6 % 48]),
        _ => {}
    }
    values.iter().map(|value| value + shift).collect()
}

/// The answer, and the steps of the last method if the coarse bound ran before it.
fn solve(problem: Windows<'_, i64>, set: InstructionSet) -> (Option<Schedule<i128>>, Option<u64>) {
    let runs = Mutex::new(Vec::<Usage>::new());
    let record = |usage| runs.lock().unwrap().push(usage);
    let plan = problem.control(Control::new().instruction_set(set).on_usage(&record)).solve().ok();
    let runs = runs.into_inner().unwrap();
    (plan, runs.last().filter(|_| runs.len() > 1).map(|usage| usage.steps))
}

fn without_coarse_bound(problem: Windows<'_, i64>) -> Option<Schedule<i128>> {
    let (plan, narrowed) = solve(problem.without(Stage::CoarseBound), InstructionSet::default());
    assert_eq!(narrowed, None);
    plan
}

#[rstest]
fn it_changes_no_answer(#[values(2, 37)] tile: usize, #[values(1, 1 << 20, 1 << 48)] factor: i64) {
    let mut rng = Rng::with_seed(factor as u64 + tile as u64);
    let sets: Vec<InstructionSet> = InstructionSet::available().into_iter().collect();
    let mut narrowed = 0;
    for _ in 0..60 {
        let slots = rng.usize(200..100 * tile.max(8));
        let odd = |value: i64| value * factor + value % 2;
        let values: Vec<i64> = series(&mut rng, slots).into_iter().map(odd).collect();
        let blocked: Vec<bool> = values.iter().map(|_| rng.u8(..100) == 0).collect();
        let longest = rng.usize(1..=slots / 60);
        let activity = |rng: &mut Rng| {
            let min = rng.usize(..=longest);
            Activity::new(min..=min + rng.usize(1..=longest))
        };
        let mut list: Vec<_> = (0..rng.usize(2..25)).map(|_| activity(&mut rng)).collect();
        list.push(Activity::new(2));
        let problem = Windows::new(&values, &list)
            .maybe_blocked(rng.bool().then_some(&blocked))
            .min_gap(rng.usize(..8).saturating_sub(4))
            .start_cost(rng.i64(0..2))
            .ties(if rng.bool() { Ties::Latest } else { Ties::Earliest })
            .minimize_if(rng.bool());
        let (plan, steps) = solve(problem.clone().tile(tile), sets[rng.usize(..sets.len())]);
        assert_eq!(plan, without_coarse_bound(problem));
        narrowed += usize::from(steps.is_some());
    }
    assert!(narrowed > 40);
}

#[test]
fn many_windows_on_a_long_series_are_solved_in_a_narrow_band() {
    let mut rng = Rng::with_seed(3);
    let values: Vec<i64> = (0..100_000).map(|_| rng.i64(-999..=999)).collect();
    let list: Vec<_> = (0..300).map(|index| Activity::new(10 + index % 30..=60)).collect();
    let problem = Windows::new(&values, &list);
    let (plan, steps) = solve(problem.clone(), InstructionSet::default());
    assert!(steps.unwrap() < 300 * 100_000 / 4);
    assert_eq!(plan, without_coarse_bound(problem));
}

#[test]
fn windows_may_cover_all_of_a_smooth_series() {
    let values: Vec<i64> = (0..620).map(|slot| (slot % 200 - 100_i64).abs()).collect();
    let list: Vec<_> = (1..=6).map(|min| Activity::new(min..=104)).collect();
    let problem = Windows::new(&values, &list);
    let (plan, steps) = solve(problem.clone().tile(37), InstructionSet::default());
    assert!(steps.is_some());
    assert_eq!(plan, without_coarse_bound(problem));
}

#[rstest]
#[case::fixed_tariff(0, false)]
#[case::tariff_that_changes_daily(1, true)]
fn it_is_left_out_where_all_windows_fit_on_the_best_value(#[case] rise: i64, #[case] runs: bool) {
    let price = |slot: i64| if slot % 96 < 28 { 10 + rise * (slot / 96 % 50) } else { 300 };
    let values: Vec<i64> = (0..100_000).map(price).collect();
    let list: Vec<_> = (0..300).map(|index| Activity::new(4 + index % 20..=60)).collect();
    let problem = Windows::new(&values, &list).minimize();
    let (plan, steps) = solve(problem.clone(), InstructionSet::default());
    assert_eq!(steps.is_some(), runs);
    assert_eq!(plan, without_coarse_bound(problem));
}
