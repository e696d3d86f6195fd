//! Units, fees and export prices as series, fixed tariffs, and the end that must be on.

use crate::asking::{days, kinds, p, plan, question, spans, steady};
use rstest::rstest;
use sched_plan::NoteKind::{self, *};
use sched_plan::{Control, ErrorKind, Series, Setting, Switch, Times, Zone};

fn hours(name: &str, values: Vec<i64>) -> Series {
    steady(p("2026-03-02T00:00Z"), 60, values).name(name).build().unwrap()
}

fn bands(starts: &str, ends: &str, values: Vec<i64>) -> sched_plan::SeriesBuilder {
    let builder =
        Series::builder(values).starts(Times::parse("starts", starts.split(' ')).unwrap());
    if ends.is_empty() {
        builder
    } else {
        builder.ends(Times::parse("ends", ends.split(' ')).unwrap())
    }
}

#[rstest]
#[case("price (EUR/MWh)", "energy=22kWh; power=11kW", "3.3")]
#[case("price (EUR/MWh)", "energy=22; power=11kW", "3.3")]
#[case("price (EUR/MWh)", "energy=22000Wh; power=0.011MW", "3.3")]
#[case("price (EUR/MWh)", "energy=0.022MWh; power=0.011", "3.3")]
#[case("SEK_per_kWh", "energy=22kWh; power=11000 W", "3300")]
#[case("price", "energy=22kWh-30kWh; power=11kW; price_per=Wh", "3300000")]
#[case("price (EUR/MWh)", "energy=22; power=11", "3300")]
fn units_are_converted_to_that_of_the_prices(
    #[case] header: &str,
    #[case] settings: &str,
    #[case] value: &str,
) {
    let plan =
        question(settings).solve(&hours(header, vec![200, 100, 300]), Control::new()).unwrap();
    assert_eq!((plan.value, plan.notes), (p(value), vec![]));
}

#[rstest]
#[case("price", "total=1h; power=2kW", Setting::PricePer)]
#[case("EUR/MWh", "energy=22kWh; power=11", Setting::Power)]
fn a_unit_that_cannot_be_converted_is_refused(
    #[case] header: &str,
    #[case] settings: &str,
    #[case] advised: Setting,
) {
    let why = question(settings).solve(&hours(header, vec![1, 2]), Control::new()).unwrap_err();
    assert_eq!((why.kind(), why.message().settings().last()), (ErrorKind::Invalid, Some(advised)));
}

#[rstest]
#[case("spare (W)", 2000, "3kW", "0.1", &[])]
#[case("spare", 2, "3kW", "0.1", &[])]
#[case("spare_Wh", 500, "3kW", "0.1", &[])]
#[case("spare (kW)", 2, "0.003", "0", &[Assumed])]
fn a_surplus_is_in_its_own_unit(
    #[case] header: &str,
    #[case] each: i64,
    #[case] power: &str,
    #[case] value: &str,
    #[case] notes: &[NoteKind],
) {
    let surplus = steady(p("2026-03-02T00:00Z"), 15, vec![each; 8]).name(header).build().unwrap();
    let question = question(&format!("total=1h; power={power}")).surplus(surplus);
    let plan = question.solve(&hours("EUR/MWh", vec![100, 200]), Control::new()).unwrap();
    assert_eq!((plan.value, kinds(&plan.notes)), (p(value), notes.into()));
}

#[rstest]
#[case("fee", "4", &[])]
#[case("€/kWh", "1003", &[])]
#[case("ct/kWh", "4", &[Assumed])]
fn fees_may_be_a_series(#[case] header: &str, #[case] value: &str, #[case] notes: &[NoteKind]) {
    let question = question("total=1h").add_series([hours(header, vec![9, 9, 1])]);
    let plan = question.solve(&hours("EUR/MWh", vec![1, 2, 3]), Control::new()).unwrap();
    assert_eq!((plan.value, kinds(&plan.notes)), (p(value), notes.into()));
}

#[test]
fn a_slot_that_a_series_of_prices_lacks_has_no_price() {
    let prices = hours("price", vec![5, 4, 1]);
    let fees = question("total=1h; multiply=2").add_series([hours("fee", vec![1, 3])]);
    let export = question("total=1h; power=2")
        .surplus(hours("sun", vec![1, 1, 1]))
        .export_series(hours("export", vec![1, 3]));
    for (rules, in_a_plan, assumed) in [(fees, 12, 6), (export, 6, 3)] {
        let plan = rules.solve(&prices, Control::new()).unwrap();
        assert_eq!((plan.value, kinds(&plan.notes)), (in_a_plan.into(), vec![Blocked]));
        let rules = rules
            .until(p::<sched_plan::When>("03:00"))
            .now(p::<sched_plan::When>("2026-03-02T00:00Z"));
        let decision = Switch::new().windows(rules).solve(&prices, Control::new()).unwrap();
        assert_eq!((decision.plan.value, decision.complete), (assumed.into(), false));
    }
}

#[rstest]
#[case("00:00 05:30 23:30", "05:30 23:30 24:00", vec![1, 4, 1])]
#[case("00:00 05:30 23:30", "", vec![1, 4, 1])]
#[case("05:30 23:30", "23:30 05:30", vec![4, 1])]
#[case("05:30 23:30", "", vec![4, 1])]
fn a_table_of_bands_holds_on_every_day(
    #[case] starts: &str,
    #[case] ends: &str,
    #[case] values: Vec<i64>,
) {
    let tariff = bands(starts, ends, values).timezone(p::<Zone>("Europe/London")).build().unwrap();
    let value = |settings: &str| question(settings).solve(&tariff, Control::new()).unwrap().value;
    assert_eq!(value("repeat; power=1; total=7h; from=18:00; until=07:00"), 10.into());
    // The night on which the clocks go back has a cheap hour more.
    assert_eq!(value("repeat; power=1; total=7h; from=2026-10-24 18:00; until=07:00"), 7.into());
    assert_eq!(
        value("repeat; power=1; total=1h; every=day; from=2026-03-02; until=2026-03-05"),
        3.into()
    );

    let rules = question("power=1; total=4h; from=18:00; until=07:00; now=2026-07-01T22:30Z");
    let decision = Switch::new().windows(rules).solve(&tariff, Control::new()).unwrap();
    assert_eq!(decision.plan.slots.slot_length(), Some(30 * 60_000));
    assert_eq!((decision.on, decision.complete, decision.plan.notes), (true, true, vec![]));

    let zone = p::<Zone>("Europe/London");
    let question = question("total=1h; power=1; from=05:00; until=07:00").add_series([tariff]);
    let plan = question.solve(&days(2, 1).timezone(zone).build().unwrap(), Control::new()).unwrap();
    assert_eq!(plan.value, p("5.5"));
}

#[test]
fn hourly_rows_of_half_a_day_leave_the_rest_without_a_price() {
    let morning = bands("00:00 01:00 02:00 03:00", "", vec![5, 5, 5, 1]).build().unwrap();
    let plan = question("repeat; total=2h").solve(&morning, Control::new()).unwrap();
    assert_eq!(plan.value, 6.into());
}

#[rstest]
#[case(
    "total=2h; finish_with=1h; until=08:00; above=2",
    "6",
    "02T03:00 02T04:00, 02T07:00 02T08:00"
)]
#[case("total=2h; finish_with=9h; until=08:00", "9", "02T06:00 02T08:00")]
#[case("total=2h; count=1; finish_with=30m; until=08:00", "9", "02T06:00 02T08:00")]
#[case(
    "total=1h; finish_with=1h; per=day; from=00:00; until=05:00",
    "4",
    "02T04:00 02T05:00, 03T04:00 03T05:00"
)]
#[case(
    "total=1h; finish_with=1h; every=day; from=00:00; until=05:00",
    "4",
    "02T04:00 02T05:00, 03T04:00 03T05:00"
)]
#[case(
    "activity=1h; activity=2h; finish_with=1h; until=08:00; start_cost=1",
    "12",
    "02T03:00 02T04:00, 02T06:00 02T08:00"
)]
fn the_finish_is_on_whatever_its_price(
    #[case] settings: &str,
    #[case] value: &str,
    #[case] windows: &str,
) {
    let plan = plan(settings).unwrap();
    assert_eq!((plan.value, spans(&plan)), (p(value), windows.into()));
}

#[test]
fn a_finish_that_is_blocked_is_infeasible() {
    let why = plan("total=2h; finish_with=2h; until=08:00; block=06:00-07:00").unwrap_err();
    assert_eq!(
        (why.kind(), why.message().settings().next()),
        (ErrorKind::Infeasible, Some(Setting::FinishWith))
    );
}

#[test]
fn a_profiles_own_total_has_its_weights() {
    let plan = plan("activity=profile=3/0.5; activity=1h; power=2; until=08:00").unwrap();
    assert_eq!([0, 1].map(|index| plan.window_total(index)), [Some(8.into()), Some(6.into())]);
    assert_eq!(plan.value, 14.into());
    let with_surplus = question("activity=profile=2/1; power=1").surplus(hours("sun", vec![1, 1]));
    assert_eq!(
        with_surplus.solve(&hours("price", vec![1, 1]), Control::new()).unwrap_err().kind(),
        ErrorKind::Invalid
    );
}

#[test]
fn measured_floats_with_a_surplus_are_rounded_and_not_refused() {
    let floats = |values: Vec<f64>| {
        Series::builder(values)
            .starts(Times::parse("starts", ["2026-03-02T00:00Z", "2026-03-02T01:00Z"]).unwrap())
            .build()
            .unwrap()
    };
    let question = question("total=2h; power=11; export_price=0.08")
        .surplus(floats(vec![8.572527594031472e-16, 7.0 / 3.0]));
    let plan = question.solve(&floats(vec![0.1 / 3.0, 0.2 / 3.0]), Control::new()).unwrap();
    let expected = 11.0 * 0.1 / 3.0 + (11.0 - 7.0 / 3.0) * 0.2 / 3.0 + 0.08 * 7.0 / 3.0;
    assert!((plan.value.to_f64() - expected).abs() < 1e-12);
    assert_eq!(kinds(&plan.notes), [Inexact]);
}

#[test]
fn so_is_a_fee_that_lies_far_from_the_price() {
    let plan = question("total=1h; add=1e-60").solve(&hours("price", vec![3, 4]), Control::new());
    let plan = plan.unwrap();
    assert_eq!((plan.value, kinds(&plan.notes)), (3.into(), vec![Inexact]));
    let plan = question("total=1h; add=1e60").solve(&hours("price", vec![3, 4]), Control::new());
    assert_eq!(plan.unwrap().value, p("1e60"));
}
