//! The branch and bound against the table, on series too long for the oracle and full of ties.

use fastrand::Rng;
use rstest::rstest;
use sched_time::windows::{Activity, Algorithm, Error, Invalid, Windows};
use sched_time::{Bounds, Control, Ties};
use std::ops::ControlFlow;

/// Prices with a daily wave, in `levels` steps, each held for `hold` slots.
fn prices(rng: &mut Rng, slots: usize, levels: i64, hold: usize) -> Vec<i64> {
    let price = |hour: usize| (hour as i64 % 24 - 12).abs() * levels / 12 + rng.i64(0..=levels);
    (0..slots).map(price).flat_map(|price| std::iter::repeat_n(price, hold)).take(slots).collect()
}

#[rstest]
fn it_agrees_with_the_table(#[values(0, 1, 5, 1000, 1 << 50)] levels: i64) {
    let mut rng = Rng::with_seed(levels as u64);
    let mut compared = 0;
    for _ in 0..60 {
        let (slots, hold) = (rng.usize(200..700), rng.usize(1..=4));
        let values = prices(&mut rng, slots, levels, hold);
        let blocked: Vec<bool> = values.iter().map(|_| rng.u8(..) == 0).collect();
        let (count, min) = (rng.usize(2..14), rng.usize(1..8));
        let length = Bounds::new(Some(min), rng.bool().then(|| min + rng.usize(..20)));
        let total = count * min + rng.usize(..4 * count);
        let counts = [0..=count, count..=count, 0..=slots][rng.usize(..3)].clone();
        let problem = Windows::identical(&values, counts, length)
            .total_within(total..=total + [0, 0, 9, slots][rng.usize(..4)])
            .maybe_blocked(rng.bool().then_some(&blocked))
            .min_gap(rng.usize(..4))
            .maybe_max_gap((rng.u8(..4) == 0).then(|| 2 * slots / count))
            .start_cost(rng.i64(0..2) * levels)
            .ties(if rng.bool() { Ties::Latest } else { Ties::Earliest })
            .minimize_if(rng.bool());
        let table = problem.clone().algorithm(Algorithm::Recurrence).solve();
        let search = problem.clone().algorithm(Algorithm::BranchAndBound);
        // As it comes, then with nudged bounds from the start, with tables, and with residues.
        for form in [search.clone(), search.clone().tile(1), search.clone().tile(2), search.tile(3)]
        {
            let plan = form.solve();
            // A range that cannot bind leaves no total to search for.
            if plan != Err(Error::Invalid(Invalid::UnsuitableAlgorithm)) {
                assert_eq!(plan, table, "{problem:?}");
                compared += usize::from(plan.is_ok());
            }
        }
    }
    assert!(compared > 90);
}

/// A short day of a few prices, repeated, and maybe with one odd slot.
fn tariff(rng: &mut Rng, slots: usize) -> Vec<i64> {
    let mut day = Vec::new();
    for _ in 0..rng.usize(2..5) {
        day.extend(std::iter::repeat_n(rng.i64(-2..6), rng.usize(1..7)));
    }
    let mut values: Vec<i64> = day.into_iter().cycle().take(slots).collect();
    values[rng.usize(..slots)] += rng.i64(0..2);
    values
}

#[rstest]
fn residues_agree_with_the_table_on_tariffs(#[values(1, 1 << 45)] factor: i64) {
    let mut rng = Rng::with_seed(factor as u64);
    let mut compared = 0;
    for _ in 0..400 {
        let slots = rng.usize(40..200);
        let values: Vec<i64> = tariff(&mut rng, slots).iter().map(|value| value * factor).collect();
        let (count, min, total) = (rng.usize(2..14), rng.usize(1..4), rng.usize(20..slots * 2 / 3));
        let length = Bounds::new(Some(min), rng.bool().then(|| total / count + rng.usize(3..20)));
        let counts = [0..=count, count..=count, count..=slots][rng.usize(..3)].clone();
        let problem = Windows::identical(&values, counts, length)
            .total_within(total..=total + [0, 0, 3][rng.usize(..3)])
            .min_gap(rng.usize(..3))
            .maybe_max_gap((rng.u8(..4) == 0).then(|| 2 * slots / count))
            .start_cost(rng.i64(0..3) * factor)
            .ties(if rng.bool() { Ties::Latest } else { Ties::Earliest })
            .minimize_if(rng.bool());
        let problem = if rng.u8(..4) == 0 { problem.running(1) } else { problem };
        let plan = problem.clone().algorithm(Algorithm::BranchAndBound).tile(3).solve();
        assert_eq!(plan, problem.clone().algorithm(Algorithm::Recurrence).solve(), "{problem:?}");
        compared += usize::from(plan.is_ok());
    }
    assert!(compared > 300);
}

/// With n nights of 28 slots at 1, the other slots cost 3. Each window covers whole nights and the days
/// between them, and what is left of the total goes to one more part of a day or of a night.
#[rstest]
#[case::a_gap_below_the_bound(..=52, 4000, 7632)]
#[case::an_exact_count_among_ties(365, 2189, 2189)]
#[case::a_count_that_does_not_bind(..=700, 5000, 5000)]
fn a_year_of_a_two_rate_tariff_needs_a_small_share_of_the_tables_work(
    #[case] count: impl Into<Bounds>,
    #[case] total: usize,
    #[case] value: i128,
) {
    let values: Vec<i64> = (0..365 * 96).map(|slot| if slot % 96 < 28 { 1 } else { 3 }).collect();
    let problem = Windows::identical(&values, count, 4..).total(total).minimize();
    let limits = Control::new().max_work(20_000_000).max_memory(100 << 20);
    assert_eq!(problem.control(limits).solve().unwrap().value, value);
}

#[rstest]
fn own_bounds_agree_with_the_table(#[values(0, 1, 1000)] levels: i64) {
    let mut rng = Rng::with_seed(levels as u64);
    let mut compared = 0;
    for _ in 0..80 {
        let (count, day, hold) = (rng.usize(2..14), rng.usize(12..40), rng.usize(1..=4));
        let values = prices(&mut rng, count * day, levels, hold);
        let blocked: Vec<bool> = values.iter().map(|_| rng.u8(..) == 0).collect();
        let spill = [0, 5, values.len()][rng.usize(..3)];
        let activity = |index: usize| {
            let lengths = Activity::new(rng.usize(..4)..=rng.usize(6..30));
            lengths.release((index * day).saturating_sub(spill)).deadline((index + 1) * day + spill)
        };
        let list: Vec<_> = (0..count).map(activity).collect();
        let total = rng.usize(3 * count..6 * count);
        let problem = Windows::new(&values, &list)
            .total_within(total..=total + [0, 0, 2][rng.usize(..3)])
            .maybe_blocked(rng.bool().then_some(&blocked))
            .min_gap(rng.usize(..3))
            .maybe_max_gap((rng.u8(..4) == 0).then_some(day))
            .ties(if rng.bool() { Ties::Latest } else { Ties::Earliest })
            .minimize_if(rng.bool());
        let plan = problem.clone().algorithm(Algorithm::BranchAndBound).solve();
        assert_eq!(plan, problem.clone().algorithm(Algorithm::Recurrence).solve(), "{problem:?}");
        compared += usize::from(plan.is_ok());
    }
    assert!(compared > 60);
}

#[test]
fn an_activity_for_each_day_of_a_year_can_share_a_total() {
    let values: Vec<i64> = (0..365 * 96).map(|slot| if slot % 96 < 28 { 1 } else { 3 }).collect();
    let on_day = |day: usize| Activity::new(4..=32).release(96 * day).deadline(96 * day + 96);
    let list: Vec<_> = (0..365).map(on_day).collect();
    let problem =
        Windows::new(&values, &list).minimize().control(Control::new().max_work(5_000_000));
    assert_eq!(problem.clone().total(5840).solve().unwrap().value, 5840);
    assert_eq!(problem.total(11_000).solve().unwrap().value, 365 * 28 + 3 * (11_000 - 365 * 28));
}

#[test]
fn values_by_count_search_for_each_count_where_the_table_is_large() {
    let values = prices(&mut Rng::with_seed(3), 6000, 1000, 2);
    let problem = |count| Windows::identical(&values, count, 4..).total(3000).minimize();
    let within = problem(0..=14).control(Control::new().max_memory(20 << 20));
    let found = within.values_by_count().unwrap();
    let by_table = |count| problem(count..=count).algorithm(Algorithm::Recurrence).solve();
    let expected: Vec<_> =
        (0..=14).map(|count| by_table(count).ok().map(|plan| plan.value)).collect();
    assert_eq!(found, expected);
}

#[test]
fn a_long_series_needs_a_small_share_of_the_tables_work() {
    let values = prices(&mut Rng::with_seed(1), 8000, 1000, 4);
    let problem = Windows::identical(&values, ..=80, 4..=48).total(2000).minimize();
    let within = problem.clone().control(Control::new().max_work(3_000_000).max_memory(20 << 20));
    assert!(matches!(
        within.clone().algorithm(Algorithm::Recurrence).solve(),
        Err(Error::Limit(_))
    ));
    let plan = within.solve().unwrap();
    assert_eq!(plan.windows.iter().map(|window| window.len()).sum::<usize>(), 2000);
    let floats: Vec<f64> = values.iter().map(|value| *value as f64 / 8.0).collect();
    let in_floats =
        Windows::identical(&floats, ..=80, 4..=48).total(2000).minimize().solve().unwrap();
    assert_eq!((in_floats.value * 8.0, in_floats.windows), (plan.value as f64, plan.windows));
    let stop = |_| ControlFlow::Break(());
    assert_eq!(problem.control(Control::new().watch(&stop)).solve(), Err(Error::Cancelled));
}

/// Whole days are nearly free to add or drop, so the bound has a gap with many schedules in it.
#[rstest]
fn days_that_are_alike_need_a_small_share_of_the_tables_work(#[values(0, 1000)] slack: usize) {
    let mut rng = Rng::with_seed(2);
    let values: Vec<i64> =
        (0..2400).map(|hour: i64| (hour % 24 - 12).abs() * 500 + rng.i64(0..1000)).collect();
    let problem =
        Windows::identical(&values, ..=20, 2..).total_within(515..=515 + slack).minimize();
    let within = problem.clone().control(Control::new().max_work(2_000_000));
    assert!(matches!(
        within.clone().algorithm(Algorithm::Recurrence).solve(),
        Err(Error::Limit(_))
    ));
    assert_eq!(within.solve().unwrap(), problem.algorithm(Algorithm::Recurrence).solve().unwrap());
}

#[rstest]
fn equal_values_tie_everywhere_and_need_no_backtracking(
    #[values(Bounds::from(1..), Bounds::from(3..=47))] length: Bounds,
) {
    for count in [Bounds::from(500), Bounds::from(..=500)] {
        let problem = Windows::identical(&[7; 20_000], count, length).total(10_000);
        let plan = problem.control(Control::new().max_work(2_300_000)).solve().unwrap();
        let fewest = count.min().unwrap_or(10_000_usize.div_ceil(length.max().unwrap_or(10_000)));
        assert_eq!(
            (plan.value, plan.windows.len(), plan.windows[fewest - 1].end),
            (70_000, fewest, 10_000)
        );
    }
}

#[test]
fn the_table_takes_over_from_numbers_that_are_too_large() {
    let values: Vec<i128> = (0..400).map(|slot| (slot * slot % 31) << 100).collect();
    let problem = Windows::identical(&values, ..=30, 2..).total(200);
    assert_eq!(problem.clone().algorithm(Algorithm::BranchAndBound).solve(), Err(Error::Overflow));
    assert_eq!(problem.solve().unwrap(), problem.algorithm(Algorithm::Recurrence).solve().unwrap());
}
