//! Single answers of `switch`, on the prices of Monday 2 March.

use crate::asking::{days, kinds, minutes, p, question, spans};
use rstest::rstest;
use sched_plan::NoteKind::{self, *};
use sched_plan::jiff::Timestamp;
use sched_plan::{Control, Decision, Error, ErrorKind, Extent, Run, Series, Setting, Switch};

/// Times are those of that day, and runs are joined by blanks.
fn ask(rules: &str, now: &str, ran: &str) -> Result<Decision, Error> {
    let at =
        |time: &str| if time.is_empty() { String::new() } else { format!("2026-03-02T{time}Z") };
    let run = |run: &str| p::<Run>(&run.split('/').map(at).collect::<Vec<_>>().join("/"));
    let rules = question(&format!("{rules}; now={}", at(now)));
    let question =
        Switch::new().windows(rules).poll(Extent::minutes(30)).ran(ran.split_whitespace().map(run));
    question.solve(&days(2, 1).build().unwrap(), Control::new())
}

#[rstest]
#[case::waits("total=1h", "00:00", "", "02T03:00 02T04:00", &[])]
#[case::a_poll_may_be_late("total=1h", "03:00:59", "", "02T03:00 02T04:00", &[])]
#[case::between_polls("total=1h", "03:01", "", "02T03:30 02T04:30", &[BetweenPolls])]
#[case::stays_on_between_polls("total=30m", "03:20", "03:00/", "02T03:00 02T03:30", &[BetweenPolls])]
#[case::a_run_that_ends_now_is_on("total=2h; length=2h", "06:00", "05:00:20/06:00:10", "02T06:00 02T07:00", &[])]
#[case::asked_twice("total=30m", "01:00:30", "01:00:02/", "02T01:00 02T01:30", &[])]
#[case::runs_in_any_order("total=90m", "03:00", "01:00/01:30 00:00/00:30", "02T03:00 02T03:30", &[])]
#[case::touching_runs_are_one("total=90m; count=1", "01:00", "00:00/00:30 00:30/", "02T01:00 02T01:30", &[])]
#[case::done("total=1h", "03:00", "00:00/01:00", "", &[])]
#[case::totals_round_up("total=31m", "00:00", "", "02T03:00 02T04:00", &[])]
#[case::blocks_round_outwards("total=30m; block=02:10-04:01", "00:00", "", "02T04:30 02T05:00", &[])]
#[case::rests("total=2h; min_gap=140m", "01:30", "00:00/01:00", "02T03:30 02T04:30", &[])]
#[case::one_more_run("total=2h; count=1", "02:00", "00:00/01:00", "02T03:00 02T04:00", &[RuleBent])]
#[case::no_more_runs_than_needed("total=2h; count=1", "01:00", "00:00/", "02T01:00 02T02:00", &[])]
#[case::least_length("total=90m; length=1h-", "02:00", "00:00/01:00", "02T03:00 02T04:00", &[RuleBent])]
#[case::too_long_already("total=4h; length=-1h; until=06:00", "03:00", "00:00/", "02T03:30 02T04:30", &[RuleBent])]
#[case::off_too_long("total=2h-; max_gap=2h; until=08:00", "06:00", "00:00/02:00", "02T06:00 02T06:30", &[RuleBent])]
#[case::off_since_the_period_began("total=1h; max_gap=2h; from=07:00; until=12:00; worth=0", "08:00", "", "02T08:00 02T08:30, 02T09:30 02T10:00", &[])]
#[case::a_run_outlasts_a_threshold("total=1h; length=1h; above=2", "06:00", "05:30/", "02T06:00 02T06:30", &[])]
#[case::a_block_ends_a_run("total=30m-; length=2h-; block=06:30-08:00", "06:00", "05:30/", "02T06:00 02T06:30", &[RuleBent])]
#[case::a_quota("total=2h; quota=06:00-08:00=1h-", "06:30", "06:00/", "02T06:30 02T08:00", &[])]
#[case::a_quota_that_was_missed("total=1h; quota=06:00-08:00=1h-", "07:30", "", "02T07:30 02T08:30", &[RuleBent])]
#[case::prices_are_late("total=1h; from=22:00; until=02:00", "12:00", "", "03T00:00 03T01:00", &[AssumedPrice])]
#[case::a_cap_rounds_down("total=0-50m; most", "00:00", "", "02T03:00 02T03:30", &[])]
#[case::a_late_feed_passes_thresholds("total=1h; above=2; from=22:00; until=02:00", "12:00", "", "03T00:00 03T01:00", &[AssumedPrice])]
#[case::the_last_gap_includes_the_pause("total=1h; length=1h; max_gap=14h; until=12:00", "00:00", "", "02T09:00 02T10:00", &[])]
#[case::the_last_gap_includes_a_block("total=1h; length=1h; max_gap=20h; block=00:00-02:00", "00:00", "", "02T05:00 02T06:00", &[])]
#[case::a_period_ends_a_run("total=1h; max_gap=2h; from=10:00; until=11:00", "11:00", "10:00/", "03T10:00 03T11:00", &[AssumedPrice])]
#[case::a_quota_may_wait_for_the_next_period("total=0-9h; quota=22:00-06:00=7h", "18:00", "00:00/06:00", "02T22:00 02T23:00", &[RuleBent])]
#[case::a_quota_is_overrun("length=2h-; quota=06:00-09:00=-1h", "07:00", "06:00/", "02T07:00 02T08:00", &[RuleBent])]
#[case::a_quota_is_over("total=30m; quota=00:00-01:00=1h-", "02:00", "", "02T03:00 02T03:30", &[RuleBent])]
fn answers(
    #[case] rules: &str,
    #[case] now: &str,
    #[case] ran: &str,
    #[case] runs: &str,
    #[case] notes: &[NoteKind],
) {
    let decision = ask(rules, now, ran).unwrap();
    let plan = &decision.plan;
    assert_eq!((spans(plan), kinds(&plan.notes)), (runs.into(), notes.into()));
    assert!(decision.short.is_zero());
    assert_eq!(decision.complete, notes != [AssumedPrice]);
    let edges = plan.windows.iter().flatten().copied();
    assert_eq!(decision.on, edges.clone().next() == Some(0));
    assert_eq!(decision.next_change, edges.into_iter().find(|edge| *edge > 0));
}

#[rstest]
#[case("total=3h; until=07:00", "05:00", 60, "02T05:00 02T07:00")]
#[case("total=3h; length=1h-; until=07:00", "06:30", 180, "")]
#[case("total=3h; until=07:00", "06:45", 180, "")]
#[case("total=3h; above=1", "00:00", 120, "02T03:00 02T04:00")]
fn what_does_not_fit_is_short(
    #[case] rules: &str,
    #[case] now: &str,
    #[case] short: i64,
    #[case] runs: &str,
) {
    let decision = ask(rules, now, "").unwrap();
    assert_eq!((decision.short.as_mins(), spans(&decision.plan)), (short, runs.into()));
    assert_eq!(kinds(&decision.plan.notes), [Short]);
}

#[test]
fn an_unknown_price_is_the_mean_or_the_one_assumed() {
    let rules = question("total=1h; from=00:00; until=02:00; now=2026-03-02T12:00Z; add=1");
    let prices = days(2, 1).build().unwrap();
    let value = |question: Switch| question.solve(&prices, Control::new()).unwrap().plan.value;
    assert_eq!(value(Switch::new().windows(rules.clone())), p("11"));
    assert_eq!(value(Switch::new().windows(rules).assume(4)), p("5"));
}

#[test]
fn a_later_period_with_a_hole_is_not_planned() {
    let hours = (0..72).filter(|hour| *hour != 50);
    let starts = hours.map(|hour| p::<Timestamp>("2026-03-02T00:00Z") + minutes(60 * hour));
    let prices = Series::builder(vec![1_i64; 71]).starts(starts.collect()).build().unwrap();
    let rules = question("total=1h; now=2026-03-02T00:00Z");
    let decision = Switch::new().windows(rules).solve(&prices, Control::new()).unwrap();
    assert_eq!(spans(&decision.plan), "02T23:00 03T01:00");
}

#[test]
fn a_decision_tells_the_blocked_times() {
    let plan = ask("total=1h; block=02:00-04:00", "01:00", "").unwrap().plan;
    let blocked = plan.blocked_times[0].map(|edge| plan.slots.when(edge));
    assert_eq!(blocked, ["2026-03-02 02:00", "2026-03-02 04:00"]);
}

#[test]
fn later_periods_are_planned_while_all_their_prices_are_known() {
    let rules = question("total=1h; from=22:00; until=06:00; now=2026-03-02T12:00Z");
    let decision =
        Switch::new().windows(rules).solve(&days(2, 3).build().unwrap(), Control::new()).unwrap();
    assert_eq!(spans(&decision.plan), "03T03:00 03T04:00, 04T03:00 04T04:00");
}

#[rstest]
#[case("", "02:00/01:00", Setting::Ran)]
#[case("", "01:00/03:00 02:00/04:00", Setting::Ran)]
#[case("", "01:00/ 02:00/04:00", Setting::Ran)]
#[case("", "05:30/", Setting::Ran)]
#[case("", "04:00/05:01", Setting::Ran)]
#[case("running=1h", "", Setting::Running)]
#[case("activity=1h", "", Setting::Activity)]
#[case("every=day", "", Setting::Every)]
#[case("from=now", "", Setting::From)]
#[case("until=+8h", "", Setting::Until)]
#[case("from=2026-03-02 07:00", "", Setting::From)]
#[case("until=2026-03-03 07:00; per=day", "", Setting::Per)]
#[case("repeat", "", Setting::Repeat)]
#[case("length=2h-1h", "", Setting::Length)]
fn misuse_is_an_error(#[case] rules: &str, #[case] ran: &str, #[case] setting: Setting) {
    let why = ask(rules, "05:00", ran).unwrap_err();
    assert_eq!((why.kind(), why.message().settings().next()), (ErrorKind::Invalid, Some(setting)));
}

#[test]
fn a_run_needs_dates_and_a_poll_divides_a_day() {
    let prices = days(2, 1).build().unwrap();
    let question = || Switch::new().windows(question("now=2026-03-02T05:00Z"));
    for bad in [
        question().ran([p("01:00/02:00")]),
        question().poll(Extent::minutes(7)),
        question().poll(Extent::Slots(0)),
    ] {
        assert_eq!(bad.solve(&prices, Control::new()).unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert!("2026-03-02T01:00Z".parse::<Run>().is_err());
}

#[test]
fn a_quota_through_midnight_is_planned_whole() {
    let rules = question("quota=22:00-06:00=1h; now=2026-03-02T18:00Z");
    let ran = [p("2026-03-02T03:00Z/2026-03-02T04:00Z")];
    let question = Switch::new().windows(rules).ran(ran);
    let plan = question.solve(&days(2, 2).build().unwrap(), Control::new()).unwrap().plan;
    assert_eq!((spans(&plan), plan.notes), ("03T03:00 03T04:00".into(), vec![]));
}

#[test]
fn a_run_that_goes_on_into_the_next_period_lessens_the_shortfall() {
    let rules = question("total=2h; length=2h-; now=2026-03-02T23:00Z");
    let decision =
        Switch::new().windows(rules).solve(&days(2, 2).build().unwrap(), Control::new()).unwrap();
    assert_eq!((decision.on, decision.short.as_mins()), (true, 60));
}
