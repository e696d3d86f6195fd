use crate::model;
use fastrand::Rng;
use rstest::rstest;
use sched_oracle::windows::Activities;
use sched_time::windows::{Activity, Algorithm, Error, Infeasible, Invalid, Windows};
use sched_time::{Bounds, Ties};

const TEN: [i64; 10] = [1; 10];
const HOLES: [bool; 10] = [false, false, true, false, false, false, true, true, true, false];

#[test]
fn matches_the_oracle_with_all_options_mixed() {
    let mut rng = Rng::with_seed(1);
    let mut feasible = 0;
    for _ in 0..4000 {
        let (slots, count) = (rng.usize(..=8), rng.usize(..=3));
        let problem = model::random(&mut rng, slots, count, 2);
        let expected = problem.solve().unwrap();
        assert_eq!(model::solve(&problem), expected, "{problem:?}");
        feasible += usize::from(expected.is_some());
    }
    assert!((1500..3500).contains(&feasible), "{feasible}");
}

#[test]
fn each_value_by_count_matches_the_oracle() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..600 {
        let slots = rng.usize(..=7);
        let problem = model::random(&mut rng, slots, 3, 2);
        let values = model::with_solver(&problem, |windows| windows.values_by_count()).unwrap();
        for count in 0..=3 {
            let mut exactly = problem.clone();
            match &mut exactly.activities {
                Activities::List(list) => list.truncate(count),
                Activities::Identical { min_count, max_count, .. } => {
                    (*min_count, *max_count) = (count, Some(count))
                }
                _ => unreachable!(),
            }
            let expected = exactly.solve().unwrap().map(|answer| answer.value);
            assert_eq!(values.get(count).copied().flatten(), expected, "{count} of {problem:?}");
        }
    }
}

#[test]
fn values_by_count_end_where_no_more_fit() {
    assert_eq!(
        Windows::identical(&TEN, ..=usize::MAX, 3).min_gap(1).values_by_count(),
        Ok(vec![Some(0), Some(3), Some(6)])
    );
    assert_eq!(
        Windows::new(&TEN, &vec![Activity::new(5); 3]).values_by_count(),
        Ok(vec![Some(0), Some(5), Some(10)])
    );
    assert_eq!(Windows::identical(&TEN, 2, 1..).total(11).values_by_count(), Ok(vec![None; 3]));
}

#[test]
fn a_first_window_is_never_shorter_than_its_least_length() {
    assert_eq!(Windows::identical(&[4, -3], 1, 2..=4).solve().unwrap().value, 1);
}

#[test]
fn base_weight_scales_plain_activities_only() {
    let day = [Activity::new(1), Activity::profile([150, 25])];
    assert_eq!(
        Windows::new(&[3, 2, 4], &day).base_weight(100).solve().unwrap().value,
        300 + 300 + 100
    );
    assert_eq!(Windows::identical(&[3, -2], 1, 1).base_weight(-2).solve().unwrap().value, 4);
}

/// Totals on both sides of each lane's limit, from values that all pull the same way.
#[rstest]
fn sums_never_wrap(
    #[values(Algorithm::PriceSearch, Algorithm::Recurrence)] algorithm: Algorithm,
    #[values(1, -1)] sign: i128,
) {
    for bits in (18..34).chain(48..66).chain(108..127) {
        let value = sign * ((1 << bits) - 1);
        let values = [value; 12];
        let blocked: Vec<bool> = (0..12).map(|slot| slot % 4 == 2).collect();
        let plain = Windows::identical(&values, 3, 4).algorithm(algorithm);
        let with_holes =
            Windows::identical(&values, 4, 2..=3).blocked(&blocked).algorithm(algorithm);
        let with_total = Windows::identical(&values, .., 1..=3).total(9).start_cost(value.abs());
        let outcomes = [plain.solve(), with_total.solve()].map(|plan| plan.map(|plan| plan.value));
        if bits < 112 {
            assert_eq!(outcomes, [Ok(12 * value), Ok(9 * value - 3 * value.abs())], "{bits}");
            assert!(matches!(with_holes.solve(), Err(Error::Infeasible(_))), "{bits}");
        } else {
            assert!(outcomes[0] == Err(Error::Overflow) || outcomes[0] == Ok(12 * value), "{bits}");
        }
    }
}

#[test]
fn the_ends_of_the_number_types_are_solved_or_refused() {
    let extremes = [i64::MIN, i64::MAX, i64::MAX, i64::MIN, i64::MIN];
    assert_eq!(
        Windows::identical(&extremes, .., ..).solve().unwrap().value,
        2 * i128::from(i64::MAX)
    );
    assert_eq!(
        Windows::identical(&extremes, 2, ..).minimize().solve().unwrap().value,
        3 * i128::from(i64::MIN)
    );
    assert_eq!(Windows::identical(&[i128::MIN, i128::MAX], 1, ..).solve(), Err(Error::Overflow));
    assert_eq!(
        Windows::identical(&[200u8, 255], 1, ..).start_cost(255).minimize().solve().unwrap().value,
        455
    );
}

#[test]
fn huge_bounds_neither_wrap_nor_allocate() {
    const MAX: usize = usize::MAX;
    assert_eq!(
        Windows::identical(&TEN, ..=MAX, 1..=MAX).min_gap(MAX).max_gap(MAX).solve().unwrap().value,
        10
    );
    let impossible = [
        Windows::identical(&TEN, MAX, MAX).min_gap(MAX),
        Windows::identical(&TEN, 1_000_000_000_000_000, ..),
        Windows::identical(&TEN, .., ..).total(MAX),
    ];
    assert!(impossible.iter().all(|windows| matches!(windows.solve(), Err(Error::Infeasible(_)))));
    let late = [Activity::new(0..).release(MAX)];
    assert!(matches!(
        Windows::new(&TEN, &late).solve(),
        Err(Error::Infeasible(Infeasible::NoRoom { .. }))
    ));
    assert_eq!(Windows::new(&TEN, &late).values_by_count(), Ok(vec![Some(0), None]));
}

#[test]
fn a_series_that_turns_at_every_slot_needs_no_search() {
    let mut rng = Rng::with_seed(4);
    for lead in 0..2 {
        let values: Vec<i64> =
            (lead..4000).map(|slot| rng.i64(1..99) * (slot % 2 * 2 - 1)).collect();
        let windows = Windows::identical(&values, 40, ..).ties(Ties::Latest);
        assert_eq!(windows.solve(), windows.algorithm(Algorithm::Recurrence).solve());
    }
}

#[test]
fn long_rows_agree_with_the_price_search() {
    let values = model::series(&mut Rng::with_seed(5), 300_000);
    for (count, length) in [(9, Bounds::from(3..=40)), (2, (1..=17_000).into()), (20, (..).into())]
    {
        let windows = Windows::identical(&values, count, length).ties(Ties::Latest);
        assert_eq!(
            windows.clone().algorithm(Algorithm::Recurrence).solve().unwrap(),
            windows.algorithm(Algorithm::PriceSearch).solve().unwrap()
        );
    }
}

#[rstest]
#[case(Windows::identical(&TEN, 3, 4), "3 windows need at least 12 slots, but there are 10")]
#[case(Windows::identical(&TEN[..1], 1, 2), "1 window needs at least 2 slots, but there is 1")]
#[case(Windows::identical(&TEN, 2, ..).total(8).min_gap(3), "2 windows need at least 11 slots, but there are 10")]
#[case(Windows::identical(&TEN, ..=2, 2).max_gap(1), "with gaps of at most 1, 2 windows span at most 7 slots, but there are 10")]
#[case(Windows::identical(&TEN, 2.., 2..).total(3), "a total of 3 slots is out of reach: the windows cover at least 4")]
#[case(Windows::identical(&TEN, ..=2, ..=3).total(7), "a total of 7 slots is out of reach: the windows can cover at most 6")]
#[case(Windows::identical(&TEN, .., ..).total(7).blocked(&HOLES), "a total of 7 slots is out of reach: the windows can cover at most 6")]
#[case(Windows::identical(&TEN, .., 4..=5).total(7), "a total of 7 slots is out of reach: 1 window covers at most 5, and one more at least 8")]
#[case(Windows::identical(&TEN, 3, 2).blocked(&HOLES), "the free runs between blocked slots have room for 2 windows of 2 slots, not 3")]
#[case(Windows::identical(&TEN, 2, 2).min_gap(3).blocked(&HOLES), "the free runs between blocked slots have room for 1 window of 2 slots, not 2")]
#[case(Windows::identical(&TEN, .., ..).max_gap(2).blocked(&HOLES), "3 slots are blocked in a row from slot 6, but max_gap is 2")]
#[case(Windows::identical(&TEN, 1, ..).total(6).blocked(&HOLES), "no schedule meets all the constraints together")]
#[case(Windows::identical(&TEN, 2, 1..=3).max_gap(3).total(6).blocked(&HOLES), "no schedule meets all the constraints together")]
fn says_why_nothing_fits(#[case] windows: Windows<'_, i64>, #[case] message: &str) {
    let error = windows.solve().unwrap_err();
    assert!(matches!(error, Error::Infeasible(_)));
    assert_eq!(error.to_string(), message);
}

#[test]
fn names_the_activity_that_has_no_room() {
    let no_room = |activity, length, from, until| {
        Err(Error::Infeasible(Infeasible::NoRoom { activity, length, from, until }))
    };
    let squeezed = [Activity::new(1), Activity::new(3).release(4).deadline(6)];
    assert_eq!(Windows::new(&TEN, &squeezed).solve(), no_room(1, 3, 4, 6));
    let pushed = [Activity::new(3), Activity::new(2)];
    assert_eq!(Windows::new(&TEN, &pushed).blocked(&HOLES).solve(), no_room(1, 2, 6, 10));
    let alone = [Activity::new(0..)];
    assert_eq!(
        Windows::new(&TEN, &alone).blocked(&HOLES).max_gap(2).solve(),
        Err(Error::Infeasible(Infeasible::Combination))
    );
    let last_slot = [Activity::new(1..).release(9)];
    assert_eq!(
        Windows::new(&TEN, &last_slot).max_gap(2).solve(),
        Err(Error::Infeasible(Infeasible::Combination))
    );
    // Two empty windows can break up the blocked run, so it is not to blame.
    let optional = [Activity::new(0..=1), Activity::new(0..=1), Activity::new(4)];
    assert_eq!(
        Windows::new(&TEN, &optional).blocked(&HOLES).max_gap(2).solve(),
        no_room(2, 4, 0, 10)
    );
}

#[test]
fn names_bad_input() {
    let invalid = |windows: Windows<'_, f64>| match (windows.solve(), windows.values_by_count()) {
        (Err(Error::Invalid(cause)), Err(Error::Invalid(same))) if cause == same => cause,
        other => panic!("{other:?}"),
    };
    let values = [1.0, 2.0];
    let any = || Windows::identical(&values, .., ..);
    let (reversed, fine) = (Bounds::new(Some(5), Some(3)), Activity::new(1));
    assert_eq!(
        invalid(Windows::identical(&[1.0, f64::NAN], .., ..)),
        Invalid::NotFinite { slot: 1 }
    );
    assert_eq!(invalid(any().blocked(&[true])), Invalid::BlockedLength { flags: 1, slots: 2 });
    assert_eq!(
        invalid(Windows::identical(&values, reversed, ..)),
        Invalid::CountBounds { min: 5, max: 3 }
    );
    assert_eq!(
        invalid(Windows::identical(&values, .., reversed)),
        Invalid::LengthBounds { min: 5, max: 3 }
    );
    assert_eq!(invalid(Windows::identical(&values, .., 0..)), Invalid::ZeroLength);
    assert_eq!(invalid(any().min_gap(2).max_gap(1)), Invalid::GapBounds { min: 2, max: 1 });
    assert_eq!(invalid(any().start_cost(-0.5)), Invalid::StartCost);
    assert_eq!(invalid(any().start_cost(f64::INFINITY)), Invalid::StartCost);
    assert_eq!(invalid(any().base_weight(f64::NAN)), Invalid::BaseWeight);
    let second = |activity| invalid(Windows::new(&values, &[fine.clone(), activity]));
    assert_eq!(second(Activity::new(reversed)).to_string(), "activities[1]: min 5 is above max 3");
    assert_eq!(second(Activity::profile([])), Invalid::EmptyProfile { activity: 1 });
    assert_eq!(
        second(Activity::profile([1.0, 1.0, f64::NAN])),
        Invalid::ProfileNotFinite { activity: 1, offset: 2 }
    );
    assert_eq!(
        any().total(1).algorithm(Algorithm::PriceSearch).solve(),
        Err(Error::Invalid(Invalid::UnsuitableAlgorithm))
    );
}

#[test]
fn the_price_search_takes_every_form_of_shared_bounds() {
    let (list, optional) =
        (vec![Activity::new(2..=3).deadline(10); 2], vec![Activity::new(0..=3); 2]);
    let forms = [
        Windows::new(&TEN, &list),
        Windows::new(&TEN, &optional),
        Windows::new(&TEN, &optional).min_gap(1).max_gap(3),
        Windows::identical(&TEN, ..=2, 2..=3).min_gap(1).max_gap(3).blocked(&[false; 10]),
    ];
    assert_eq!(Windows::new(&TEN, &[]).algorithm(Algorithm::PriceSearch).solve().unwrap().value, 0);
    for windows in forms {
        assert_eq!(windows.algorithm(Algorithm::PriceSearch).solve().unwrap().value, 6);
    }
}
