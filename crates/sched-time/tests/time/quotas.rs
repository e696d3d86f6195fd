//! Quotas, and covering the most slots.

use crate::model;
use fastrand::Rng;
use rstest::rstest;
use sched_oracle::windows::{self as oracle, Activities, Problem};
use sched_time::windows::{Activity, Algorithm, Cover, Error, Infeasible, Invalid, Quota, Windows};
use sched_time::{Control, Ties};
use std::ops::ControlFlow;

fn add_quotas(rng: &mut Rng, problem: &mut Problem) {
    let slots = problem.values.len();
    let mut start = rng.usize(..2);
    while start < slots {
        let end = slots.min(start + rng.usize(1..=5));
        let mut quota = oracle::Quota::new(start..end);
        let least = rng.usize(..=end - start) / 2;
        quota.total = least..=least + rng.usize(..3);
        quota.count = rng.usize(..4) / 3..=rng.usize(1..4);
        problem.quotas.push(quota);
        start = end + rng.usize(..3) / 2;
    }
}

#[test]
fn both_agree_with_the_oracle_among_the_other_options() {
    let mut rng = Rng::with_seed(20);
    let mut solved_with_quotas = 0;
    for _ in 0..3000 {
        let (slots, count) = (rng.usize(..=10), rng.usize(1..=4));
        let mut problem = model::random(&mut rng, slots, count, 2);
        problem.cover_most = rng.bool();
        match rng.u8(..4) {
            0 => problem.running = Some(rng.usize(1..4)),
            1 => problem.idle = Some(rng.usize(..4)),
            _ => {}
        }
        if matches!(problem.activities, Activities::Identical { .. }) {
            add_quotas(&mut rng, &mut problem);
        }
        let answer = model::solve(&problem);
        assert_eq!(answer, problem.solve().unwrap(), "{problem:?}");
        solved_with_quotas += usize::from(answer.is_some() && !problem.quotas.is_empty());
    }
    assert!(solved_with_quotas > 300);
}

#[rstest]
fn one_quota_for_all_slots_is_a_total_and_a_count(
    #[values(Ties::Earliest, Ties::Latest)] ties: Ties,
) {
    let mut rng = Rng::with_seed(21);
    for _ in 0..20 {
        let values = model::series(&mut rng, 700);
        let rules = |count| Windows::identical(&values, count, 3..=40).min_gap(2).ties(ties);
        let whole = [Quota::new(0..700).total(150..=160).count(5..=9)];
        let plan = rules(0..=700).max_gap(150).quotas(&whole).solve().unwrap();
        assert_eq!(plan, rules(5..=9).max_gap(150).total_within(150..=160).solve().unwrap());
    }
}

#[test]
fn days_that_no_window_can_join_are_separate_problems() {
    let values = model::series(&mut Rng::with_seed(22), 96 * 200);
    let blocked: Vec<bool> = (0..values.len()).map(|slot| slot % 96 == 95).collect();
    let days: Vec<_> = (0..200).map(|day| Quota::new(96 * day..96 * day + 96).total(32)).collect();
    let limits = Control::new().max_work(4_000_000).max_memory(4 << 20);
    let problem = Windows::identical(&values, .., 4..).blocked(&blocked).quotas(&days);
    let plan = problem.clone().control(limits).solve().unwrap();

    let mut joined = Vec::new();
    for (day, values) in values.chunks(96).enumerate() {
        let alone = Windows::identical(&values[..95], .., 4..).total(32).solve().unwrap();
        joined.extend(alone.windows.iter().map(|run| 96 * day + run.start..96 * day + run.end));
    }
    assert_eq!(plan.windows, joined);

    for control in [limits.max_work(100_000), limits.max_memory(100_000)] {
        assert!(matches!(problem.clone().control(control).solve(), Err(Error::Limit(_))));
    }
    let stop = |_| ControlFlow::Break(());
    assert_eq!(problem.control(Control::new().watch(&stop)).solve(), Err(Error::Cancelled));
}

#[test]
fn values_by_count_keep_the_quotas() {
    let halves = [Quota::new(0..2).total(1), Quota::new(2..4).total(1)];
    let problem = Windows::identical(&[4, -3, 5, -9], ..=3, ..).quotas(&halves);
    assert_eq!(problem.values_by_count().unwrap(), [None, Some(2), Some(9), None]);
}

#[test]
fn each_count_covers_the_most_that_it_can() {
    let problem = Windows::identical(&[4.5, -3.0, 5.0, -9.0], ..=2, ..=3).cover(Cover::Most);
    assert_eq!(problem.values_by_count().unwrap(), [Some(0.0), Some(6.5), Some(-2.5)]);
    assert_eq!(problem.solve().unwrap().windows, [0..1, 1..4]);
}

#[rstest]
#[case(vec![Quota::new(2..2)], Invalid::QuotaSpan { quota: 0, start: 2, end: 2, slots: 4 })]
#[case(vec![Quota::new(2..5)], Invalid::QuotaSpan { quota: 0, start: 2, end: 5, slots: 4 })]
#[case(vec![Quota::new(0..3), Quota::new(2..4)], Invalid::QuotaOrder { quota: 1, start: 2, previous_end: 3 })]
#[case(vec![Quota::new(0..3).total(reversed())], Invalid::QuotaTotal { quota: 0, min: 2, max: 1 })]
#[case(vec![Quota::new(0..3).count(reversed())], Invalid::QuotaCount { quota: 0, min: 2, max: 1 })]
fn a_bad_quota_is_named(#[case] quotas: Vec<Quota>, #[case] cause: Invalid) {
    let problem = Windows::identical(&[1; 4], .., ..).quotas(&quotas);
    assert_eq!(problem.solve(), Err(Error::Invalid(cause)));
}

fn reversed() -> sched_time::Bounds {
    sched_time::Bounds::new(Some(2), Some(1))
}

#[test]
fn quotas_need_shared_bounds_and_the_recurrence() {
    let quotas = [Quota::new(0..2).total(1)];
    let listed = Windows::new(&[1; 4], &[Activity::new(1)]).quotas(&quotas).solve();
    assert_eq!(listed, Err(Error::Invalid(Invalid::QuotasWithActivities)));
    let forced =
        Windows::identical(&[1; 4], 1, 1).quotas(&quotas).algorithm(Algorithm::PriceSearch);
    assert_eq!(forced.solve(), Err(Error::Invalid(Invalid::UnsuitableAlgorithm)));
}

#[rstest]
#[case(Quota::new(2..6).total(4), Infeasible::QuotaTotalTooLarge { quota: 1, total: 4, most: 3 })]
#[case(Quota::new(2..6).total(usize::MAX), Infeasible::QuotaTotalTooLarge { quota: 1, total: usize::MAX, most: 3 })]
#[case(Quota::new(2..6).count(3..), Infeasible::QuotaCountTooLarge { quota: 1, count: 3, most: 2 })]
fn a_quota_that_cannot_be_met_is_named(#[case] quota: Quota, #[case] cause: Infeasible) {
    let blocked = [false, false, false, true, false, false];
    let quotas = [Quota::new(0..2), quota];
    let problem = Windows::identical(&[1; 6], .., ..).min_gap(1).blocked(&blocked).quotas(&quotas);
    assert_eq!(problem.solve(), Err(Error::Infeasible(cause)));
}

#[test]
fn a_quota_that_is_exactly_full_is_not_blamed() {
    let quotas = [Quota::new(0..3).total(2).count(2), Quota::new(4..6).total(3)];
    let blocked = [false, true, false, false, false, false];
    let problem = Windows::identical(&[1; 6], .., ..).min_gap(1).blocked(&blocked).quotas(&quotas);
    let cause = Infeasible::QuotaTotalTooLarge { quota: 1, total: 3, most: 2 };
    assert_eq!(problem.solve(), Err(Error::Infeasible(cause)));
}

#[test]
fn a_span_is_any_kind_of_range() {
    let cents = [5, 9, 4, 1, 2, 8, 3, 3];
    let solve = |spans: [Quota; 2]| {
        let quotas = spans.map(|span| span.total(2));
        Windows::identical(&cents, .., 2..).quotas(&quotas).minimize().solve()
    };
    assert_eq!(solve([Quota::new(..=3), Quota::new(4..)]).unwrap().windows, [2..4, 6..8]);
    assert_eq!(Quota::new(..4), Quota::new(0..=3));
    assert_eq!(
        Quota::new((std::ops::Bound::Excluded(3), std::ops::Bound::Unbounded)),
        Quota::new(4..)
    );
    let past_the_end = Invalid::QuotaSpan { quota: 1, start: 8, end: 8, slots: 8 };
    assert_eq!(solve([Quota::new(..4), Quota::new(8..)]), Err(Error::Invalid(past_the_end)));
}
