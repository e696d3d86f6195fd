//! Single answers of `switch` about deadlines, what a device reports, and rules that bend.

use crate::asking::{days, kinds, minutes, p, question, spans, steady};
use rstest::rstest;
use sched_plan::NoteKind::{self, *};
use sched_plan::{Control, Decision, Series, Setting, Switch, Times, Windows, Zone};

/// Times are a day of March and a time in UTC, as in "02T05:00". Runs are joined by blanks.
fn switch(settings: &str, now: &str, ran: &str) -> Switch {
    let at = |time: &str| if time.is_empty() { String::new() } else { format!("2026-03-{time}Z") };
    let mut switch = Switch::new();
    let mut rules = format!("now={}", at(now));
    for setting in settings.split("; ") {
        match setting.split_once('=') {
            Some(("left", value)) => switch.total_left = Some(p(value)),
            Some(("energy_left", value)) => switch.energy_left = Some(p(value)),
            Some(("overrun", value)) => switch.overrun = Some(p(value)),
            Some(("poll", value)) => switch.poll = Some(p(value)),
            _ => rules += &format!("; {setting}"),
        }
    }
    let runs =
        ran.split_whitespace().map(|run| p(&run.split('/').map(at).collect::<Vec<_>>().join("/")));
    switch.windows(question(&rules)).ran(runs)
}

fn ask(question: Switch, day_count: i64) -> Decision {
    question.solve(&days(2, day_count).build().unwrap(), Control::new()).unwrap()
}

#[rstest]
#[case::by_a_date("total=2h; latest; until=2026-03-04 07:00", "02T12:00", "", "03T03:00 03T04:00, 04T03:00 04T04:00", 0, &[])]
#[case::all_runs_count("total=3h; until=2026-03-04 03:00", "03T12:00", "01T01:00/01T03:00", "04T02:00 04T03:00", 0, &[])]
#[case::from_a_date("total=1h; from=2026-03-02 12:00; until=2026-03-03 12:00", "02T01:00", "01T01:00/01T03:00", "03T03:00 03T04:00", 0, &[])]
#[case::from_the_evening_before("total=1h; from=05:00; until=2026-03-04 02:00", "02T00:00", "", "03T05:00 03T06:00", 0, &[])]
#[case::after_the_deadline("total=1h; until=2026-03-02 07:00", "03T03:00", "02T03:00/02T04:00", "", 0, &[])]
#[case::on_after_the_deadline("total=1h; until=2026-03-02 07:00", "02T07:20", "02T06:00/", "", 0, &[])]
#[case::a_gap_of_unknown_start("total=1h-; max_gap=9h; until=2026-03-02 20:00", "02T12:00", "", "02T12:00 02T13:00", 0, &[])]
#[case::each_week("total=1h; from=tue 17:00; until=thu 02:00", "02T00:00", "", "04T03:00 04T04:00", 0, &[])]
#[case::the_week_before_a_day("total=1h; until=wed 02:00; latest", "02T12:00", "", "03T03:00 03T04:00", 0, &[])]
#[case::time_left("left=1h; count=0-2; until=12:00", "02T02:00", "02T00:00/02T01:00", "02T03:00 02T04:00", 0, &[])]
#[case::energy_left("energy_left=22; power=11; until=12:00", "02T03:00", "02T00:00/", "02T03:00 02T05:00", 0, &[])]
#[case::left_and_later("left=1h; total=2h; count=1; from=01:00; until=04:00", "04T00:00", "", "04T03:00 04T04:00, 05T02:00 05T04:00", 0, &[])]
#[case::left_between_polls("left=90m; until=12:00", "02T05:30", "02T05:00/", "02T05:00 02T07:00", 0, &[])]
#[case::nothing_left("left=0; length=2h-", "02T06:00", "02T05:00/", "02T06:00 02T07:00", 0, &[])]
#[case::late("total=3h; until=2026-03-02 07:00; overrun=4h", "02T06:00", "", "02T06:00 02T09:00", 0, &[Late])]
#[case::too_late("total=6h; until=2026-03-02 07:00; overrun=2h", "02T06:00", "", "02T06:00 02T09:00", 180, &[Short, Late])]
#[case::late_never_saves("total=2h; until=2026-03-03 01:00; overrun=4h", "02T22:00", "", "02T22:00 02T23:00, 03T00:00 03T01:00", 0, &[])]
#[case::late_after_a_block("total=2h; until=2026-03-02 23:00; overrun=6h; block=23:00-01:00", "02T22:00", "", "02T22:00 02T23:00, 03T01:00 03T02:00", 0, &[Late])]
#[case::one_more_run_before_late("total=2h; count=1; until=2026-03-02 07:00; overrun=4h", "02T06:00", "02T01:00/02T02:00", "02T06:00 02T07:00", 0, &[RuleBent])]
#[case::in_the_overrun("total=3h; until=07:00; overrun=4h", "05T08:00", "05T06:00/", "05T08:00 05T09:00", 0, &[Late])]
#[case::late_time_is_the_earlier_days("total=3h; overrun=4h", "05T02:00", "04T23:00/", "05T02:00 05T05:00", 0, &[])]
#[case::finish("total=2h; finish_with=1h; above=5; until=2026-03-02 12:00", "02T00:00", "", "02T03:00 02T04:00, 02T11:00 02T12:00", 0, &[])]
#[case::less_than_the_finish("left=1h; finish_with=3h; until=12:00", "02T00:00", "", "02T11:00 02T12:00", 0, &[])]
#[case::finish_blocked("total=1h; finish_with=1h; until=12:00; block=11:00-12:00", "05T00:00", "", "05T03:00 05T04:00", 0, &[RuleBent])]
#[case::one_long_gap_excuses_no_other("max_gap=3h; block=12:00-18:00; from=04:00; until=22:00", "05T04:00", "", "05T07:00 05T08:00, 05T11:00 05T12:00, 05T18:00 05T19:00", 0, &[RuleBent])]
#[case::a_run_more_at_once("total=4h; count=0-2; length=1h-2h; until=08:00", "05T02:00", "05T00:00/05T01:00", "05T02:00 05T04:00, 05T05:00 05T06:00", 0, &[RuleBent])]
#[case::a_length_more_at_once("total=3h; length=2h; until=08:00", "05T00:00", "", "05T00:00 05T02:00, 05T03:00 05T05:00", 0, &[RuleBent])]
#[case::no_run_is_no_run("total=1h; count=0; until=08:00", "05T00:00", "", "", 60, &[Short])]
#[case::a_quota_off_the_polls("total=2h; quota=02:30-04:30=-1h; until=08:00", "05T00:00", "", "05T01:00 05T02:00, 05T03:00 05T04:00", 0, &[])]
#[case::a_quota_of_nothing_is_a_block("max_gap=1h; quota=03:00-06:00=0; from=02:00; until=07:00", "05T02:00", "", "05T02:00 05T03:00, 05T06:00 05T07:00", 0, &[RuleBent])]
#[case::a_quota_waits_for_no_block("total=0-8h; quota=mon 23:00-02:00=2h-; block=00:00-01:00", "02T22:00", "", "02T23:00 03T00:00", 0, &[])]
#[case::a_quota_waits_for_no_threshold("total=0-8h; quota=mon 22:00-04:00=4h-; below=4", "02T20:00", "", "02T22:00 03T00:00", 0, &[RuleBent])]
#[case::the_clock_stepped_back("total=1h; until=12:00", "05T02:59:58", "05T03:00:01/", "05T03:00 05T04:00", 0, &[])]
#[case::a_run_ends_before_it_starts("total=1h; until=12:00", "05T02:00", "05T01:00:02/05T00:59:59", "05T03:00 05T04:00", 0, &[])]
#[case::runs_overlap_by_seconds("total=3h; until=12:00", "05T03:00", "05T00:00/05T01:10:05 05T01:10:02/05T02:00", "05T03:00 05T04:00", 0, &[])]
#[case::no_price_is_needed_for_a_block("total=1h; from=22:00; until=06:00; block=00:00-06:00", "05T12:00", "", "05T22:00 05T23:00", 0, &[])]
#[case::a_run_reaches_its_length_in_the_overrun("left=0; length=2h-; until=2026-03-02 07:00; overrun=4h", "02T07:00", "02T06:00/", "02T07:00 02T08:00", 0, &[Late])]
#[case::a_gap_counts_from_the_last_run("max_gap=3h; from=06:00; until=15:00", "05T09:00", "05T07:00/05T08:00", "05T11:00 05T12:00", 0, &[])]
#[case::a_poll_of_two_slots("total=2h; poll=2h; block=02:00-04:00; until=08:00", "05T00:00", "", "05T04:00 05T06:00", 0, &[])]
fn answers(
    #[case] settings: &str,
    #[case] now: &str,
    #[case] ran: &str,
    #[case] runs: &str,
    #[case] short: i64,
    #[case] notes: &[NoteKind],
) {
    let Decision { plan, short: lacking, complete, .. } = ask(switch(settings, now, ran), 4);
    assert_eq!(
        (spans(&plan), lacking.as_mins(), kinds(&plan.notes)),
        (runs.into(), short, notes.into())
    );
    assert!(complete);
}

#[rstest]
#[case::across("02:45/02:15", "03:00", 30)]
#[case::both_passes("02:10/02:40 02:20/02:30", "03:00", 40)]
#[case::given_late_first("02:20/02:30 02:35/02:15", "03:00", 50)]
#[case::now_is_in_the_second_pass("02:45/", "02:15", 30)]
fn a_log_without_offsets_gets_through_the_repeated_hour(
    #[case] ran: &str,
    #[case] now: &str,
    #[case] done: i64,
) {
    let at =
        |time: &str| if time.is_empty() { String::new() } else { format!("2026-10-25T{time}") };
    let runs = ran.split(' ').map(|run| p(&run.split('/').map(at).collect::<Vec<_>>().join("/")));
    let prices =
        steady(p("2026-10-24T22:00Z"), 5, vec![1; 300]).timezone(p::<Zone>("Europe/Berlin"));
    let question = Switch::new().windows(question(&format!("total=2h; now={}", at(now)))).ran(runs);
    let plan = question.solve(&prices.build().unwrap(), Control::new()).unwrap().plan;
    assert_eq!(plan.value, i128::from((120 - done) / 5).into());
}

#[test]
fn daily_prices_are_the_means_of_the_last_seven_days() {
    // Each day has its number as its price, but 03:00 is free. The first two days are too old to count.
    let prices = (0..9 * 24).map(|hour| if hour % 24 == 3 { 0 } else { hour / 24 + 1 }).collect();
    let prices = steady(p("2026-03-01T00:00Z"), 60, prices).build().unwrap();
    let question =
        switch("total=2h; above=1; until=2026-03-10 04:00", "10T02:00", "").assume_daily();
    let Decision { plan, complete, .. } = question.solve(&prices, Control::new()).unwrap();
    assert_eq!((plan.value, complete, kinds(&plan.notes)), (6.into(), false, vec![AssumedPrice]));
}

#[test]
fn a_missing_sense_is_doubted() {
    let notes = |rules: Windows| {
        kinds(
            &ask(Switch::new().windows(rules.now(p::<sched_plan::When>("2026-03-02T00:00Z"))), 1)
                .plan
                .notes,
        )
    };
    assert_eq!([notes(Windows::new()), notes(Windows::new().maximize())], [vec![Assumed], vec![]]);
}

#[test]
fn later_periods_keep_to_a_budget_whatever_the_file() {
    let steps = |day_count: i64| {
        let prices: Series = steady(
            p("2026-03-02T00:00Z"),
            60,
            (0..24 * day_count).map(|hour| hour * 7 % 11).collect(),
        )
        .build()
        .unwrap();
        let steps = std::sync::atomic::AtomicU64::new(0);
        let count = |usage: sched_json::sched_time::Usage| {
            steps.fetch_add(usage.steps, std::sync::atomic::Ordering::Relaxed);
        };
        let question =
            switch("total=8h; length=1h-; max_gap=12h; count=0-6; poll=1m", "02T00:00", "");
        let plan = question.solve(&prices, Control::new().on_usage(&count)).unwrap().plan;
        let planned = plan.slots.timestamp(plan.windows.last().unwrap()[1]).unwrap();
        assert!(planned > p::<jiff::Timestamp>("2026-03-02T00:00Z") + minutes(1440));
        (steps.into_inner(), kinds(&plan.notes))
    };
    let [(two_days, no_notes), (year, notes)] = [2, 365].map(steps);
    assert_eq!((no_notes, notes), (vec![], vec![LeftOut]));
    assert!(year <= 3 * two_days, "{year} against {two_days}");
}

/// The settings that each note on a bent rule names.
fn bent(decision: &Decision) -> Vec<Setting> {
    let notes = decision.plan.notes.iter().filter(|note| note.kind() == RuleBent);
    notes.flat_map(|note| note.message().settings()).collect()
}

#[rstest]
#[case::a_short_run("length=2h-", "05T09:00", "05T01:00/05T02:00", &[Setting::Length])]
#[case::a_long_run("length=-2h", "05T09:00", "05T01:00/05T04:00", &[Setting::Length])]
#[case::runs_of_just_the_length("length=2h", "05T09:00", "05T01:00/05T03:00", &[])]
#[case::a_short_run_that_is_on("length=2h-", "05T09:00", "05T08:00/", &[])]
#[case::a_short_run_yesterday("length=2h-", "05T09:00", "04T23:00/05T00:00", &[])]
#[case::a_short_gap("min_gap=2h", "05T09:00", "05T01:00/05T02:00 05T03:00/05T04:00", &[Setting::MinGap])]
#[case::a_long_gap("max_gap=5h; total=2h-", "05T09:00", "05T01:00/05T02:00 05T08:00/", &[Setting::MaxGap])]
#[case::gaps_of_just_the_length("min_gap=6h; max_gap=6h", "05T09:00", "05T01:00/05T02:00 05T08:00/", &[])]
#[case::a_gap_from_before_the_period("max_gap=5h; from=06:00; until=12:00", "05T09:00", "05T01:00/05T02:00 05T08:00/", &[])]
#[case::too_many_runs("count=0-1", "05T09:00", "05T01:00/05T02:00 05T03:00/05T04:00", &[Setting::Count])]
#[case::just_enough_runs("count=0-2; total=2h", "05T09:00", "05T01:00/05T02:00 05T03:00/05T04:00", &[])]
#[case::too_much("total=2h", "05T09:00", "05T01:00/05T04:00", &[Setting::Total])]
#[case::too_much_energy("energy=4; power=2", "05T09:00", "05T01:00/05T04:00", &[Setting::Energy])]
#[case::the_device_knows_better("total=2h; left=1h", "05T09:00", "05T01:00/05T04:00", &[])]
#[case::past_a_quota("quota=00:00-12:00=-2h", "05T09:00", "05T01:00/05T04:00", &[Setting::Quota])]
#[case::one_more_run("total=2h; count=1", "05T09:00", "05T01:00/05T02:00", &[Setting::Count])]
#[case::one_more_length("total=3h; length=2h-", "05T09:00", "05T01:00/05T03:00", &[Setting::Total])]
#[case::too_few_runs("count=3-", "05T22:00", "", &[Setting::Count])]
#[case::a_length_between_polls("length=70m-80m", "05T09:00", "", &[Setting::Length, Setting::Poll])]
#[case::a_gap_between_polls("max_gap=30m", "05T00:00", "", &[Setting::MaxGap, Setting::Poll])]
fn a_note_names_the_rule_that_was_bent(
    #[case] settings: &str,
    #[case] now: &str,
    #[case] ran: &str,
    #[case] named: &[Setting],
) {
    assert_eq!(bent(&ask(switch(settings, now, ran), 4)), named);
}

/// The quota's hours begin two hours before the period ends, and the next period has six of them.
#[rstest]
#[case::all_can_wait("total=0-9h", "6h", 0)]
#[case::the_rest_cannot("total=0-9h", "7h", 1)]
#[case::its_total_holds_it_back("total=0-4h", "6h", 2)]
#[case::its_gaps_do("total=0-9h; length=-2h", "5h", 1)]
#[case::long_gaps_do("total=0-9h; length=-2h; min_gap=3h", "4h", 1)]
#[case::a_last_run_is_too_short("total=0-9h; length=2h; min_gap=3h", "4h", 2)]
#[case::its_count_does("total=0-9h; length=-2h; count=0-1", "3h", 1)]
#[case::a_block_does("total=0-9h; length=2h-; block=01:00-02:00", "6h", 2)]
fn a_quota_gets_now_what_the_next_period_cannot_give(
    #[case] settings: &str,
    #[case] least: &str,
    #[case] hours_now: usize,
) {
    let question = switch(&format!("{settings}; quota=mon 22:00-06:00={least}-"), "02T20:00", "");
    let plan = ask(question, 4).plan;
    let planned: usize = plan.windows.iter().map(|[start, end]| end - start).sum();
    assert_eq!((planned, plan.notes), (hours_now, vec![]));
}

#[rstest]
#[case::cheap_now("energy_left=3", "02T03:30", 6, "6")]
#[case::cheaper_later("energy_left=7", "02T02:30", 2, "10")]
#[case::all_is_needed("energy_left=99", "02T02:30", 6, "102")]
fn between_polls_a_device_gets_the_best_power_for_the_rest(
    #[case] left: &str,
    #[case] now: &str,
    #[case] power: i128,
    #[case] value: &str,
) {
    let question = switch(&format!("{left}; power=2,6; until=2026-03-02 08:00"), now, "02T01:00/");
    let decision = ask(question, 1);
    assert_eq!((decision.power, decision.plan.value), (Some(power.into()), p(value)));
}

#[rstest]
#[case("energy=6; power=2,6", "02T01:00/02T02:00", Setting::EnergyLeft)]
#[case("power=2,6", "", Setting::Energy)]
#[case("left=1h; power=2,6", "", Setting::EnergyLeft)]
#[case("energy_left=6", "", Setting::Power)]
#[case("energy_left=6; left=1h; power=2", "", Setting::EnergyLeft)]
#[case("energy_left=-1; power=2", "", Setting::EnergyLeft)]
#[case("from=2026-03-02 07:00; until=2026-03-02 07:00", "", Setting::Until)]
#[case("min_gap=3h; max_gap=2h", "", Setting::MaxGap)]
fn what_is_lacking_is_named(#[case] settings: &str, #[case] ran: &str, #[case] named: Setting) {
    let why = switch(settings, "02T03:00", ran).solve(&days(2, 1).build().unwrap(), Control::new());
    assert_eq!(why.unwrap_err().message().settings().last(), Some(named));
}

#[rstest]
#[case::a_run_fits("length=2h-", false)]
#[case::none_fits("length=3h-", true)]
fn a_price_is_missed_only_where_a_run_fits(#[case] length: &str, #[case] is_complete: bool) {
    let rules = format!("{length}; from=20:00; until=06:00; block=22:00-00:00; block=02:00-06:00");
    assert_eq!(ask(switch(&rules, "02T20:00", ""), 1).complete, is_complete);
}

#[rstest]
#[case("1h", true)]
#[case("3h", false)]
fn an_overrun_needs_prices_only_if_it_is_used(#[case] total: &str, #[case] is_complete: bool) {
    let rules = format!("total={total}; until=2026-03-03 00:00; overrun=4h");
    assert_eq!(ask(switch(&rules, "02T23:00", ""), 1).complete, is_complete);
}

#[test]
fn the_mean_price_weighs_each_row_by_its_time() {
    let times = |hours: [u8; 2]| {
        Times::parse("times", hours.map(|hour| format!("2026-03-02T0{hour}:00Z"))).unwrap()
    };
    let prices = Series::builder(vec![2_i64, 10]).starts(times([0, 1])).ends(times([1, 4]));
    let question = switch("total=1h; from=08:00; until=09:00", "02T00:00", "");
    assert_eq!(
        question.solve(&prices.build().unwrap(), Control::new()).unwrap().plan.value,
        8.into()
    );
}
