//! What must hold at sizes beyond the oracle. `model::solve` also makes all algorithms agree.

use crate::model::{self, solve};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sched_oracle::windows::{Activities, Activity, Problem};
use sched_time::{Ties, anchored, lexmin::Lexmin, windows};

fn problems() -> impl Strategy<Value = Problem> {
    (any::<u64>(), 20..300usize, 1..12usize, 1..9usize).prop_map(|(seed, slots, count, length)| {
        model::random(&mut Rng::with_seed(seed), slots, count, length)
    })
}

fn each_activity(problem: &mut Problem, change: impl Fn(&mut Activity)) {
    match &mut problem.activities {
        Activities::List(list) => list.iter_mut().for_each(change),
        Activities::Identical { each, .. } => change(each),
        _ => unreachable!(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 50, ..ProptestConfig::default() })]

    #[test]
    fn the_mirror_image_has_the_mirrored_schedule(problem in problems()) {
        let (mut mirror, slots) = (problem.clone(), problem.values.len());
        mirror.values.reverse();
        mirror.latest = !problem.latest;
        if let Activities::List(list) = &mut mirror.activities {
            list.reverse();
        }
        each_activity(&mut mirror, |activity| {
            (activity.release, activity.deadline) = (slots - activity.deadline.unwrap_or(slots), Some(slots - activity.release));
            activity.profile.iter_mut().for_each(|weights| weights.reverse());
        });
        let mirrored = solve(&mirror).map(|answer| (answer.value, answer.windows.iter().rev().map(|w| slots - w.end..slots - w.start).collect()));
        prop_assert_eq!(solve(&problem).map(|answer| (answer.value, answer.windows)), mirrored);
    }

    #[test]
    fn scaling_by_minus_three_swaps_the_sense(problem in problems()) {
        let mut scaled = problem.clone();
        scaled.values.iter_mut().flatten().for_each(|value| *value *= -3);
        (scaled.start_cost, scaled.minimize) = (3 * problem.start_cost, !problem.minimize);
        prop_assert_eq!(solve(&problem).map(|answer| (-3 * answer.value, answer.windows)), solve(&scaled).map(|answer| (answer.value, answer.windows)));
    }

    #[test]
    fn with_a_total_a_shift_moves_only_the_value(mut problem in problems(), total in 5..40usize, shift in -1000..1000i64) {
        problem.total = Some(total);
        each_activity(&mut problem, |activity| activity.profile = None);
        let mut shifted = problem.clone();
        shifted.values.iter_mut().flatten().for_each(|value| *value += shift);
        let expected = solve(&problem).map(|answer| (answer.value + i128::from(shift) * total as i128, answer.windows));
        prop_assert_eq!(solve(&shifted).map(|answer| (answer.value, answer.windows)), expected);
    }

    #[test]
    fn loosening_never_worsens(problem in problems()) {
        let loosenings: [fn(&mut Problem); 6] = [
            |problem| problem.min_gap /= 2,
            |problem| problem.max_gap = None,
            |problem| problem.total = None,
            |problem| problem.values.iter_mut().for_each(|value| *value = value.or(Some(0))),
            |problem| each_activity(problem, |activity| activity.max = activity.max.map(|max| max + 1)),
            |problem| each_activity(problem, |activity| (activity.release, activity.deadline) = (0, None)),
        ];
        let score = |problem: &Problem| solve(problem).map(|answer| if problem.minimize { -answer.value } else { answer.value });
        let strict = score(&problem);
        for loosen in loosenings {
            let mut loose = problem.clone();
            loosen(&mut loose);
            prop_assert!(score(&loose) >= strict);
        }
    }

    /// The price search rests on this, under gaps of both kinds and blocked slots.
    #[test]
    fn the_optimum_is_concave_in_the_count(mut problem in problems(), min in 1..5usize, more in 0..9usize) {
        (problem.total, problem.minimize) = (None, false);
        problem.activities = Activities::Identical { min_count: 0, max_count: None, each: Activity::new(min, Some(min + more)) };
        let values = model::with_solver(&problem, |windows| windows.values_by_count()).unwrap();
        let feasible: Vec<(usize, i128)> = values.into_iter().enumerate().filter_map(|(count, value)| Some((count, value?))).collect();
        prop_assert!(feasible.windows(2).all(|pair| pair[1].0 == pair[0].0 + 1));
        prop_assert!(feasible.windows(3).all(|three| 2 * three[1].1 >= three[0].1 + three[2].1));
    }

    /// A large bonus on each anchor, and a deadline before the next, make windows do the same job.
    #[test]
    fn anchored_is_a_case_of_windows(seed: u64, latest: bool, min in 1..9usize, more in 0..40usize) {
        const BONUS: i64 = 1 << 30;
        let mut values = model::series(&mut Rng::with_seed(seed), 400);
        let (anchors, ties) = ((0..20).map(|index| 20 * index + 7), if latest { Ties::Latest } else { Ties::Earliest });
        let activities: Vec<_> = anchors.clone().map(|anchor| anchored::Activity::new(anchor, min..=min + more)).collect();
        let plan = anchored::Anchored::new(&values, &activities).ties(ties).solve().unwrap();
        anchors.clone().for_each(|anchor| values[anchor] += BONUS);
        let activities: Vec<_> = anchors.map(|anchor| windows::Activity::new(min..=min + more).release(anchor.saturating_sub(19)).deadline(anchor + 20)).collect();
        let twin = windows::Windows::new(&values, &activities).ties(ties).solve().unwrap();
        prop_assert_eq!((plan.value + 20 * i128::from(BONUS), plan.windows), (twin.value, twin.windows));
    }

    #[test]
    fn pack_ignores_mirroring_scaling_and_shifting(pairs in prop::collection::vec((-500..500i64, 1..9i64), 0..700), shift in -1i64 << 50..1 << 50) {
        let moved: Vec<_> = pairs.iter().rev().map(|(anchor, length)| (shift - 3 * anchor, 3 * length)).collect();
        let bounded = crate::pack::solve(&pairs, Some(-400), Some(300)).1;
        prop_assert_eq!(bounded, crate::pack::solve(&moved, Some(shift - 900), Some(shift + 1200)).1);
        prop_assert!(crate::pack::solve(&pairs, None, None).1 >= bounded);
    }

    #[test]
    fn lexmin_depends_on_order_only_and_covers_one_run_at_a_time(values in prop::collection::vec(0..9i64, 100..300), count in 1..20usize, length in 1..5usize) {
        let cover = Lexmin::new(&values, count, length).solve().unwrap();
        let words: Vec<String> = values.iter().map(|value| format!("item {value}")).collect();
        prop_assert_eq!(&Lexmin::new(&words, count, length).solve().unwrap().windows, &cover.windows);
        let stepwise = (0..count).fold(values, |left, _| Lexmin::new(&left, 1, length).solve().unwrap().value);
        prop_assert_eq!(stepwise, cover.value);
    }
}
