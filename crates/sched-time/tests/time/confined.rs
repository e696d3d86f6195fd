//! The programme for confined windows against the rows, on input too large for the oracle.

use crate::model::series;
use fastrand::Rng;
use rstest::rstest;
use sched_time::anchored::{self, Anchored};
use sched_time::windows::{Activity, Algorithm, Windows};
use sched_time::{Control, InstructionSet, SolveError, Ties, Usage};
use std::sync::Mutex;

/// Factors that put the keys in each of the three lanes.
const FACTORS: [i128; 3] = [1, 1 << 24, 1 << 64];

fn tied_series(rng: &mut Rng, slots: usize) -> Vec<i128> {
    let factor = FACTORS[rng.usize(..3)];
    series(rng, slots).into_iter().map(|value| i128::from(value) * factor).collect()
}

fn any_ties(rng: &mut Rng) -> Ties {
    if rng.bool() { Ties::Latest } else { Ties::Earliest }
}

fn controls() -> impl Iterator<Item = Control<'static>> {
    InstructionSet::available().into_iter().map(|set| Control::new().instruction_set(set))
}

fn methods(problem: Windows<'_, i128>) -> Vec<&'static str> {
    let used = Mutex::new(Vec::new());
    let record = |usage: Usage| used.lock().unwrap().push(usage.method);
    problem.control(Control::new().on_usage(&record)).solve().unwrap();
    used.into_inner().unwrap()
}

#[rstest]
fn windows_on_their_own_days_match_the_rows(#[values(3, 17, 50, 300)] day: usize) {
    let mut rng = Rng::with_seed(day as u64);
    let mut solved = 0;
    for _ in 0..60 {
        let (days, overlap) = (rng.usize(1..=6000 / day), [0, 1, day, 3 * day][rng.usize(..4)]);
        let values = tied_series(&mut rng, days * day);
        let blocked: Vec<bool> = values.iter().map(|_| rng.usize(..9 * day) == 0).collect();
        let activity = |index: usize| {
            let min = rng.usize(..=day / 3);
            let length = min..=min + rng.usize(..=2 * day);
            Activity::new(length).release(index * day).deadline((index + 1) * day + overlap)
        };
        let activities: Vec<_> = (0..days).map(activity).collect();
        let problem = Windows::new(&values, &activities)
            .maybe_blocked(Some(&blocked[..]).filter(|_| rng.u8(..4) == 0))
            .min_gap([0, 0, 1, day / 3][rng.usize(..4)])
            .minimize_if(rng.bool())
            .ties(any_ties(&mut rng));
        let problem = match rng.u8(..4) {
            0 => problem.running(rng.usize(1..=day)),
            1 => problem.idle(rng.usize(..=day)),
            _ => problem,
        };
        let by_rows = problem.clone().algorithm(Algorithm::Recurrence).solve();
        for control in controls() {
            assert_eq!(problem.clone().prefer_confined().control(control).solve(), by_rows);
        }
        solved += usize::from(by_rows.is_ok());
    }
    assert!(solved >= 40, "{solved}");
}

/// A bonus on each anchor makes the rows cover them all.
#[rstest]
fn anchored_windows_match_the_rows(#[values(4, 20, 100, 1500)] spacing: usize) {
    const BONUS: i128 = 1 << 95;
    let mut rng = Rng::with_seed(spacing as u64);
    for _ in 0..30 {
        let count = rng.usize(1..=9000 / spacing);
        let values = tied_series(&mut rng, count * spacing);
        let anchors: Vec<usize> =
            (0..count).map(|index| index * spacing + rng.usize(..spacing / 2)).collect();
        let mut with_bonus = values.clone();
        let (mut tied, mut loose) = (Vec::new(), Vec::new());
        for (index, &anchor) in anchors.iter().enumerate() {
            let min = rng.usize(1..=spacing / 2);
            let length = min..=min + rng.usize(..=[1, spacing, 3 * spacing][index % 3]);
            let release = index.checked_sub(1).map_or(0, |before| anchors[before] + 1);
            let deadline = anchors.get(index + 1).copied();
            tied.push(anchored::Activity::new(anchor, length.clone()));
            loose.push(Activity::new(length).release(release).maybe_deadline(deadline));
            with_bonus[anchor] += BONUS;
        }
        let ties = any_ties(&mut rng);
        let rows = Windows::new(&with_bonus, &loose).algorithm(Algorithm::Recurrence);
        let mut expected = rows.ties(ties).solve().unwrap();
        expected.value -= BONUS * count as i128;
        for control in controls() {
            let found = Anchored::new(&values, &tied).ties(ties).control(control).solve();
            assert_eq!(found.as_ref(), Ok(&expected));
        }
    }
}

#[rstest]
fn a_late_spike_overturns_the_guess_of_the_lane(
    #[values(1 << 30, -1 << 62, 1 << 100)] spike: i128,
    #[values(1504, 2504, 4994)] slot: usize,
    #[values(Ties::Earliest, Ties::Latest)] ties: Ties,
    #[values(false, true)] has_flags: bool,
) {
    let (mut values, flags) = (vec![1; 5000], [false; 5000]);
    values[slot] = spike;
    let activities: Vec<_> =
        (4..5000).step_by(10).map(|at| anchored::Activity::new(at, 3)).collect();
    let problem =
        Anchored::new(&values, &activities).maybe_blocked(has_flags.then_some(&flags[..]));
    assert_eq!(problem.clone().ties(ties).solve().unwrap().value, 3 * 500 - 1 + spike);
    values[slot] = i128::MAX;
    assert_eq!(Anchored::new(&values, &activities).ties(ties).solve(), Err(SolveError::Overflow));
}

/// With a gap, ending the last window one slot sooner moves every window, so two values of one row
/// differ by the whole series.
#[test]
fn a_gap_lets_differences_add_up_without_wrapping() {
    const COUNT: usize = 3000;
    let values: Vec<i64> = (0..2 * COUNT).map(|slot| [-1 << 22, 1 << 22][slot % 2]).collect();
    let activities: Vec<_> =
        (0..COUNT).map(|day| Activity::new(1).release(2 * day).deadline(2 * day + 2)).collect();
    for ties in [Ties::Earliest, Ties::Latest] {
        let problem = Windows::new(&values, &activities).min_gap(1).ties(ties);
        assert_eq!(problem.solve().unwrap().value, (COUNT as i128) << 22);
    }
}

#[rstest]
#[case::days(64, 96, 96, true)]
#[case::few(63, 96, 96, false)]
#[case::two_deep(64, 96, 192, true)]
#[case::three_deep(64, 96, 288, false)]
#[case::long(64, 1025, 1025, false)]
fn it_takes_many_short_stretches_that_hardly_overlap(
    #[case] days: usize,
    #[case] day: usize,
    #[case] stretch: usize,
    #[case] is_confined: bool,
) {
    let values = vec![1; days * day];
    let activity =
        |index| Activity::new(4..=16).release(index * day).deadline(index * day + stretch);
    let activities: Vec<_> = (0..days).map(activity).collect();
    let used = methods(Windows::new(&values, &activities));
    assert_eq!(used == ["confined windows"], is_confined, "{used:?}");
}
