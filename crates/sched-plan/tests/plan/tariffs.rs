//! Power, energy, fees, factors, surplus and worth.

use crate::asking::{days, kinds, p, plan, question, spans, steady};
use rstest::rstest;
use sched_plan::{Control, Decimal, Fee, NoteKind};

#[rstest]
#[case::power("count=1; length=90m; power=7.4", "14.8", "02T02:30 02T04:00")]
#[case::dear_start("total=2h; power=0.5; start_cost=0.6", "2.1", "02T02:00 02T04:00")]
#[case::cheap_start(
    "total=2h; power=0.5; start_cost=0.4",
    "1.8",
    "02T03:00 02T04:00, 03T03:00 03T04:00"
)]
#[case::energy_rounds_up("energy=6.01; power=6; count=1", "6.2", "02T02:59 02T04:00")]
#[case::fees_then_factor("total=1h; add=1; add=-0.5@tue; multiply=1.2", "1.8", "03T03:00 03T04:00")]
#[case::a_fee_cuts_slots("total=1h; count=1; add=9@03:30-02:00", "1.5", "02T02:30 02T03:30")]
#[case::thresholds_see_fees(
    "total=0-9h; most; add=1; multiply=2; above=4",
    "8",
    "02T03:00 02T04:00, 03T03:00 03T04:00"
)]
#[case::worth("total=1h-6h; worth=2.5; until=12:00", "5", "02T02:00 02T05:00")]
#[case::worth_with_power(
    "total=1h-6h; worth=2.5; power=2; start_cost=1; until=12:00",
    "11",
    "02T02:00 02T05:00"
)]
#[case::worth_with_a_profile(
    "activity=profile=5/2/1; running=1; worth=7",
    "11",
    "02T00:00 02T02:00"
)]
fn answers(#[case] settings: &str, #[case] value: &str, #[case] windows: &str) {
    let plan = plan(settings).unwrap();
    assert_eq!((plan.value, spans(&plan), plan.notes), (p(value), windows.into(), vec![]));
}

#[test]
fn values_by_count_are_true_sums() {
    let plan = plan("count=0-2; worth=2.5; by_count").unwrap();
    assert_eq!(plan.values_by_count.unwrap(), ["0", "5", "10"].map(|value| Some(p(value))));
}

/// Every start of one window is priced minute by minute, in sixtieths.
#[test]
fn a_surplus_is_used_before_the_grid() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let prices: Vec<i64> = (0..6).map(|_| random.i64(-5..30)).collect();
        let sun: Vec<i64> = (0..8).map(|_| random.i64(-2..6)).collect();
        let [power, export, fee, length] =
            [1..5, 0..9, 0..4, 10..200].map(|range| random.i64(range));
        let of_minute = |minute: i64| {
            let row =
                usize::try_from((minute - 50).div_euclid(20)).ok().and_then(|row| sun.get(row));
            let own = row.map_or(0, |surplus| (*surplus).clamp(0, power));
            own * export + (power - own) * (prices[minute as usize / 60] + fee) * 2
        };
        let best: i64 = (0..=360 - length)
            .map(|start| (start..start + length).map(of_minute).sum())
            .min()
            .unwrap();

        let settings = format!(
            "count=1; length={length}m; power={power}; export_price={export}; add={fee}; multiply=2"
        );
        let surplus = steady(p("2026-03-02T00:50Z"), 20, sun.clone()).build().unwrap();
        let series = steady(p("2026-03-02T00:00Z"), 60, prices.clone()).build().unwrap();
        let plan = question(&settings).surplus(surplus).solve(&series, Control::new()).unwrap();
        let expected = Decimal::from(i128::from(best)).divided_by(60);
        let [start, end] = plan.windows[0];
        assert_eq!([Some(plan.value), plan.slots.total(start..end)], [expected; 2], "{settings}");
    }
}

#[test]
fn the_slots_and_the_thresholds_have_the_price_with_surplus() {
    let sun = steady(p("2026-03-02T12:00Z"), 60, vec![2, 3]).build().unwrap();
    let question =
        question("total=0-9h; most; power=3; above=3.34; from=08:00; until=18:00").surplus(sun);
    let plan = question.solve(&days(2, 2).build().unwrap(), Control::new()).unwrap();
    assert_eq!((plan.value, spans(&plan)), (p("10"), "02T12:00 02T14:00".into()));
    assert_eq!(plan.slots.values.get(4), Some(p("3.33")));
}

#[test]
fn a_surplus_of_another_time_gets_a_note() {
    let question = question("total=1h; power=1").surplus(days(20, 1).build().unwrap());
    let plan = question.solve(&days(2, 1).build().unwrap(), Control::new()).unwrap();
    assert_eq!(kinds(&plan.notes), [NoteKind::BeyondData]);
}

#[test]
fn a_fee_can_be_built() {
    assert_eq!(Fee::new(2).during(p("sat,sun")), p("2@sat,sun"));
}
