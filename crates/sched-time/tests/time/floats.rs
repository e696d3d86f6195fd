//! The promise made in `Number`, on values of very different sizes.

use fastrand::Rng;
use rstest::rstest;
use sched_time::anchored::{self, Anchored};
use sched_time::pack::{self, Pack};
use sched_time::windows::{Activity, Algorithm, Error, Windows};
use sched_time::{Number, SolveError};

#[rstest]
fn small_values_count_beside_large_ones(
    #[values(Algorithm::PriceSearch, Algorithm::Recurrence)] algorithm: Algorithm,
) {
    // In plain prefix sums of floats, the three small values would vanish.
    let values = [1e17_f64, 0.3, 0.1, 0.2, 1e17];
    let plan = Windows::identical(&values, 1, 1).minimize().algorithm(algorithm).solve().unwrap();
    assert_eq!((plan.windows[0].start, plan.windows.len()), (2, 1));
    assert!((plan.value - 0.1).abs() < 1e-10);
    let cancelling = Windows::identical(&[1e20, 1.0, -1e20], 1, 3).algorithm(algorithm);
    assert_eq!(cancelling.solve().unwrap().value, 1.0);
}

#[test]
fn what_cannot_be_kept_is_refused() {
    let values = [1e308, 2.0, 1.0];
    let cheapest = Windows::identical(&values, 1, 1).minimize();
    assert_eq!(cheapest.solve(), Err(SolveError::Precision));
    assert_eq!(cheapest.values_by_count(), Err(SolveError::Precision));
    assert_eq!(Windows::identical(&values, 1, 1).solve().unwrap().value, 1e308);
    assert_eq!(
        Windows::identical(&values, 1, 1).values_by_count(),
        Ok(vec![Some(0.0), Some(1e308)])
    );
    assert_eq!(Windows::identical(&[1e308, 1e308], 1, ..).solve(), Err(SolveError::Overflow));
    assert_eq!(
        Anchored::new(&values, &[anchored::Activity::new(1, 1..=2)]).minimize().solve(),
        Err(SolveError::Precision)
    );
    assert_eq!(Pack::new(&[pack::Activity::new(1e308, 1.0)]).solve(), Err(SolveError::Precision));
}

#[test]
fn a_weight_that_cannot_be_kept_is_refused_though_the_values_are_exact() {
    let lopsided = [Activity::profile([1e30, 1e-30])];
    assert_eq!(Windows::new(&[0.0, 1.0], &lopsided).solve(), Err(SolveError::Precision));
}

#[test]
fn the_smallest_floats_and_blocked_nan_work() {
    let tiny = [5e-324, f64::NAN, 1e-323, 5e-324];
    assert_eq!(
        Windows::identical(&tiny, 1, ..)
            .blocked(&[false, true, false, false])
            .solve()
            .unwrap()
            .value,
        1.5e-323
    );
    assert_eq!(Windows::identical(&[0.5f32, -0.0, 0.25], 1, ..).solve().unwrap().value, 0.75);
}

#[test]
fn anchored_adds_up_floats_that_fill_the_scale() {
    let whole = [anchored::Activity::new(0, 3)];
    assert_eq!(Anchored::new(&[0.75, 0.75, 1e-60], &whole).solve().unwrap().value, 1.5);
}

#[test]
fn pack_compares_floats_exactly() {
    // As floats, 0.1 + 0.2 is above 0.3 and 0.25 + 0.25 is 0.5.
    let count = |from, length, until| {
        Pack::new(&[pack::Activity::new(from, length)])
            .from(from)
            .until(until)
            .solve()
            .unwrap()
            .value
    };
    assert_eq!((count(0.1, 0.2, 0.3), count(0.25, 0.25, 0.5)), (0, 1));
    assert_eq!(Pack::new(&[pack::Activity::new(1.5, 0.25)]).solve().unwrap().placed[0].start, 1.25);
}

/// Floats that are whole multiples of one power of two have an exact twin in `i128`.
#[test]
fn stays_within_the_tolerance_of_the_exact_optimum() {
    fn solve<T: Number>(values: &[T], weights: &[T], cost: T, unit: T) -> [T::Sum; 3] {
        let day = [Activity::new(1..=4), Activity::profile(weights), Activity::new(2..)];
        let anchors = [anchored::Activity::new(5, 1..=4), anchored::Activity::new(20, 2..)];
        [
            Windows::identical(values, 9, 1..=3).minimize().solve().unwrap().value,
            Anchored::new(values, &anchors).minimize().solve().unwrap().value,
            Windows::new(values, &day).base_weight(unit).start_cost(cost).solve().unwrap().value,
        ]
    }
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let (top, unit) = (rng.u32(..=36), 2f64.powi(rng.i32(-400..400)));
        let mut draw =
            |top: u32| i128::from(rng.i64(-1 << 40..1 << 52) >> rng.u32(..12)) << rng.u32(..=top);
        let exact: Vec<i128> = (0..40).map(|_| draw(top)).collect();
        let cost = draw(top).abs();
        let weights = [rng.i128(1..1 << 20), rng.i128(-9..9)];
        let floats: Vec<f64> = exact.iter().map(|value| *value as f64 * unit).collect();
        let found = solve(
            &floats,
            &weights.map(|weight| weight as f64 / 1024.0),
            cost as f64 * unit / 1024.0,
            1.0,
        );
        for ((found, expected), divisor) in
            found.into_iter().zip(solve(&exact, &weights, cost, 1024)).zip([1.0, 1.0, 1024.0])
        {
            let expected = expected as f64 * unit / divisor;
            assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{found} for {expected}");
        }
    }
}

/// Values that fill every bit of the scale, all of one sign, with penalties and packed counts on top.
#[rstest]
fn the_scale_leaves_room_for_every_sum(
    #[values(1.0, -1.0)] sign: f64,
    #[values(2, 40)] blocked_one_in: usize,
) {
    let mut values = vec![sign * 0.999; 200];
    values[0] = 1e-60;
    let blocked: Vec<bool> = (0..200).map(|slot| slot % blocked_one_in == 1).collect();
    let forms = [
        Windows::identical(&values, 90, 1).blocked(&blocked),
        Windows::identical(&values, 90, 1).blocked(&blocked).algorithm(Algorithm::Recurrence),
        Windows::identical(&values, .., 1..=2).blocked(&blocked).total(90),
    ];
    for windows in forms {
        let expected = if sign > 0.0 { 90.0 } else { -89.0 } * 0.999;
        assert!((windows.solve().unwrap().value - expected).abs() < 1e-8);
    }
}

/// A year of minutes in whole cents, with one spike and a run of zeros round the lowest price.
fn year_of_prices(lowest_cents: i32) -> Vec<f64> {
    let mut rng = Rng::with_seed(11);
    let mut prices: Vec<f64> =
        (0..525_600).map(|_| f64::from(rng.i32(0..20_000)) / 100.0).collect();
    prices[1000..1200].fill(0.0);
    (prices[7], prices[9]) = (4000.0, 0.01);
    prices[1100] = f64::from(lowest_cents) / 100.0;
    prices
}

#[rstest]
fn a_year_of_prices_is_solved_whatever_the_engine(
    #[values(0, -1)] lowest_cents: i32,
    #[values(Algorithm::Automatic, Algorithm::PriceSearch)] algorithm: Algorithm,
) {
    let prices = year_of_prices(lowest_cents);
    let plan = Windows::identical(&prices, 12, ..).minimize().algorithm(algorithm).solve().unwrap();
    assert_eq!((plan.value, plan.windows.len()), (f64::from(lowest_cents) / 100.0, 12));
}

#[test]
fn a_total_of_zero_is_no_reason_to_refuse_prices() {
    let prices = year_of_prices(0);
    let anywhere = [anchored::Activity::new(1100, ..), anchored::Activity::new(300_000, ..)];
    let mut free = prices.clone();
    free[300_000] = 0.0;
    assert_eq!(Anchored::new(&free, &anywhere).minimize().solve().unwrap().value, 0.0);
    let oven = [Activity::profile([[2.0, 0.3, 1.1]; 32].concat())];
    let oven = Windows::new(&prices[..35_040], &oven).minimize();
    assert_eq!(oven.solve().unwrap().value, 0.0);
    assert_eq!(oven.values_by_count(), Ok(vec![Some(0.0); 2]));
}

/// Each form has a faster engine that needs bits for a count, and a slower one that does not.
#[test]
fn a_roomier_engine_takes_over_before_a_refusal() {
    let mut values = [0.0; 300];
    let tiny = 0.5_f64.powi(110);
    (values[10], values[20], values[30]) = (1.0, -tiny, tiny);
    let shared = Windows::identical(&values, 12, 1).minimize();
    assert_eq!(shared.solve().unwrap().value, -tiny);
    assert_eq!(shared.algorithm(Algorithm::PriceSearch).solve(), Err(SolveError::Precision));
    let free_count = Windows::identical(&values, .., ..).total(200).minimize();
    assert_eq!(free_count.solve().unwrap().value, -tiny);
}

/// The 64-bit attempt drops the last digits, and its answer stands because it is within the promise.
#[test]
fn a_difference_below_the_tolerance_may_be_missed() {
    let mut values = vec![1.0_f64; 35_040];
    values[20_000] = 1.000_000_000_000_1;
    let plan = Windows::identical(&values, 1, 1).solve().unwrap();
    assert_eq!(plan.value, values[plan.windows[0].start]);
    assert!((plan.value - values[20_000]).abs() <= 1e-9);
}

/// Prices in cents with ordinary options, as floats and as their exact twin in integers.
#[test]
fn decimal_prices_weights_and_costs_are_never_refused() {
    fn solve<T: Number>(rng: &mut Rng, of: impl Fn(i32, i32) -> T) -> Result<T::Sum, Error> {
        let (slots, lowest) = (rng.usize(60..600), [0, 0, -500][rng.usize(..3)]);
        let cents = |_| of(if rng.u8(..3) == 0 { 0 } else { rng.i32(lowest..20_000) }, 100);
        let mut prices: Vec<T> = (0..slots).map(cents).collect();
        prices[0] = of(400_000, 100);
        let blocked: Vec<bool> = (0..slots).map(|slot| slot % 20 == 19).collect();
        let weights: Vec<T> = (0..rng.usize(1..9)).map(|_| of(rng.i32(1..40), 10)).collect();
        let day = [Activity::profile(weights), Activity::new(1..=4)];
        let windows = match rng.u8(..3) {
            0 => Windows::new(&prices, &day),
            1 => Windows::identical(&prices, 12, ..),
            _ => Windows::identical(&prices, .., ..).total(20),
        };
        let plan = windows
            .base_weight(of([10, 74][rng.usize(..2)], 10))
            .start_cost(of([0, 100, 5000][rng.usize(..3)], 1000))
            .maybe_blocked(rng.bool().then_some(&blocked))
            .minimize_if(rng.bool())
            .solve()?;
        Ok(plan.value)
    }
    for seed in 0..1500 {
        let exact = solve(&mut Rng::with_seed(seed), |units, _| units).unwrap() as f64 / 1000.0;
        let found =
            solve(&mut Rng::with_seed(seed), |units, per| f64::from(units) / f64::from(per));
        let is_close = |found: &f64| (found - exact).abs() <= 1e-9 * exact.abs().max(0.01);
        assert!(found.as_ref().is_ok_and(is_close), "seed {seed}: {found:?} for {exact}");
    }
}
