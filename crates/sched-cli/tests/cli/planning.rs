//! The questions of planners: blocks, now, periods, power and planning again.

use crate::run::{Run, sched};
use rstest::rstest;
use serde_json::{Value, json};

/// Hourly prices in UTC from `day` of March 2026 on. Each is its hour's distance from 03:00, plus 1.
fn days(day: usize, count: usize) -> String {
    let row = |hour: usize| {
        format!(
            "2026-03-{:02}T{:02}:00Z,{}\n",
            day + hour / 24,
            hour % 24,
            (hour % 24).abs_diff(3) + 1
        )
    };
    "time,price\n".to_owned() + &(0..24 * count).map(row).collect::<String>()
}

fn plan(flags: &str) -> Run {
    sched(&format!("windows - --json --minimize {flags}"), days(2, 2))
}

/// Each window as day and time, as in "02T03:00 02T04:00".
fn spans(answer: &Value) -> Vec<String> {
    let short = |time: &Value| time.as_str().unwrap()[8..16].to_owned();
    answer["times"]
        .as_array()
        .unwrap()
        .iter()
        .map(|times| format!("{} {}", short(&times[0]), short(&times[1])))
        .collect()
}

#[rstest]
#[case::block("--count 1 --length 2h --block 02:00-05:00", "7", &["02T00:00 02T02:00"])]
#[case::block_rounds_outwards("--count 1 --length 1h --block 02:59-04:01", "3", &["02T01:00 02T02:00"])]
#[case::block_through_midnight("--count 1 --length 1h --block 23:00-04:00 --block 04:00/06:00", "4", &["02T06:00 02T07:00"])]
#[case::block_of_a_date("--count 1 --length 1h --block 2026-03-02", "1", &["03T03:00 03T04:00"])]
#[case::block_of_dates("--count 1 --length 1h --block 20260220-20260302", "1", &["03T03:00 03T04:00"])]
#[case::block_once("--count 2 --length 1h --block \"2026-03-01 23:00-04:00\"", "3", &["02T04:00 02T05:00", "03T03:00 03T04:00"])]
#[case::block_from_now("--count 1 --length 1h --block now-+30m --now 02:00 --until 12:00", "1", &["02T03:00 02T04:00"])]
#[case::below("--count 1 --length 2h --block-below 3", "7", &["02T00:00 02T02:00"])]
#[case::rest_of_the_slot("--count 1 --length 30m --from now --now 2026-03-02T03:45:59Z --until +2h", "0.75", &["02T03:45 02T04:15"])]
#[case::other_times_round("--count 1 --length 1h --from 03:45 --until 07:10 --ties latest", "2", &["02T04:00 02T05:00"])]
#[case::deadline_from_now("--activity 1h,deadline=+90m --now 2026-03-02T01:10Z", "2.3333333333333335", &["02T01:40 02T02:40"])]
#[case::power("--count 1 --length 90m --power 7.4", "14.8", &["02T02:30 02T04:00"])]
#[case::start_cost_in_money("--total 2h --power 0.5 --start-cost 0.6", "2.1", &["02T02:00 02T04:00"])]
#[case::start_cost_in_money("--total 2h --power 0.5 --start-cost 0.4", "1.8", &["02T03:00 02T04:00", "03T03:00 03T04:00"])]
#[case::next_morning("--activity 3h,release=22:00 --activity 1h,release=10:00,deadline=16:00", "13", &["03T02:00 03T05:00", "03T10:00 03T11:00"])]
#[case::next_deadline("--activity 1h,release=22:00 --activity 1h,deadline=02:00", "7", &["03T00:00 03T01:00", "03T01:00 03T02:00"])]
#[case::open_span("--activity 1h,release=22:00 --activity 1h,release=20:00,deadline=02:00", "7", &["03T00:00 03T01:00", "03T01:00 03T02:00"])]
#[case::feasible_as_it_stands("--activity 1h,release=22:00 --activity 1h,release=10:00", "3", &["03T02:00 03T03:00", "03T03:00 03T04:00"])]
#[case::range_of_totals("--total 1h-5h --block-above 2", "1", &["02T03:00 02T04:00"])]
#[case::running("--count 1 --length 3h --running 100m --from 08:00", "8.333333333333334", &["02T08:00 02T09:20"])]
#[case::idle("--count 1 --length 1h --min-gap 3h --idle 1h --from 03:00 --until 12:00", "3", &["02T05:00 02T06:00"])]
#[case::any_order("--activity 1h,release=05:00,deadline=07:00 --activity 1h,deadline=05:00 --any-order", "4", &["02T05:00 02T06:00", "02T03:00 02T04:00"])]
fn answers(#[case] flags: &str, #[case] value: &str, #[case] windows: &[&str]) {
    let run = plan(flags);
    assert_eq!(spans(&run.json()), windows);
    assert_eq!(run.value(), value);
}

#[test]
fn a_deadline_that_is_only_too_tight_is_not_moved() {
    assert_eq!(plan("--activity 3h,release=01:00 --activity 1h,deadline=04:00").status, 1);
    assert_eq!(plan("--activity 3h,deadline=02:00").status, 1);
}

#[test]
fn the_systems_clock_is_now_by_default() {
    let far = "from,to,price\n2000-01-01T00:00Z,2010-01-01T00:01Z,1\n2010-01-01T00:01Z,2500-01-01T00:00Z,2\n";
    let answer = sched("windows - --json --from now --until +90m", far).json();
    let [start, end] = [0, 1].map(|edge| answer["times"][0][edge].as_str().unwrap());
    assert!(start > "2020" && start.ends_with(":00+00:00") && end > start, "{answer}");
    sched("windows - --json --from now --until +90m", far.replace('Z', ""))
        .warns("this computer's clock");
}

#[test]
fn each_day_is_a_period_on_the_local_clock() {
    let run = sched("windows - --json --every day --timezone Europe/Berlin --count 1", days(27, 4));
    let answer = run.warns("left out 2 days that the data covers only in part").json();
    assert_eq!(spans(&answer), ["28T00:00 29T00:00", "29T00:00 30T00:00", "30T00:00 31T00:00"]);
    assert_eq!(answer["windows"], json!([[0, 24], [24, 47], [47, 71]]));
    let values: Vec<&Value> =
        answer["periods"].as_array().unwrap().iter().map(|period| &period["value"]).collect();
    assert_eq!((json!(values), &answer["value"]), (json!([240, 220, 240]), &json!(700)));
}

#[test]
fn nights_and_weeks_are_periods() {
    let run = sched(
        "windows - --json --minimize --every day --from 22:30 --until 02:00 --activity 1h,deadline=01:00",
        days(2, 3),
    );
    let answer = run.warns("left out 2 periods").json();
    assert_eq!(spans(&answer), ["03T00:00 03T01:00", "04T00:00 04T01:00"]);
    assert_eq!(answer["periods"][1]["from"], "2026-03-03T23:00:00+00:00");
    let answer = sched("windows - --json --every week --count 1", days(1, 16)).json();
    assert_eq!(spans(&answer), ["02T00:00 09T00:00", "09T00:00 16T00:00"]);
}

#[test]
fn an_infeasible_period_does_not_hide_the_others() {
    let flags = "--every day --count 1 --length 2h --block 2026-03-02";
    let run = plan(flags);
    let answer: Value = serde_json::from_str(&run.out).unwrap();
    let statuses =
        [&answer["status"], &answer["periods"][0]["status"], &answer["periods"][1]["status"]];
    assert_eq!(
        (run.status, json!(statuses), &answer["value"]),
        (1, json!(["infeasible", "infeasible", "optimal"]), &json!(3))
    );
    let run = sched(&format!("windows - --minimize {flags}"), days(2, 2));
    assert!(
        run.status == 1
            && run.out.contains("covering 2h in 1 of 2 periods")
            && run.err.contains("--block leaves free"),
        "{}",
        run.err
    );
}

#[test]
fn no_window_at_all_is_explained() {
    plan("--count 0-2").warns("since none would lower the total; --total, or a least count");
    plan("--length 2h --block-above 1").warns("since none fits");
    plan("--count 0").is_quiet();
}

#[rstest]
#[case("--running 1h --idle 1h", "--running and --idle")]
#[case("--block-above 1 --block-below 2", "--block-above 1 and --block-below 2")]
#[case("--any-order", "--any-order needs --activity")]
#[case(
    "--every week --from 18:00",
    "a time of day in --from or --until makes a period of each day, so --every"
)]
#[case("--from 2026-03-03 --until 2026-03-02", "--from 2026-03-03 00:00 is not before --until")]
#[case("--min-gap 2h --max-gap 1h", "--min-gap 2h is above --max-gap 1h")]
#[case("--total 2h-1h", "--total: the least is above the greatest")]
#[case("--every week", "covers no whole week")]
#[case("--block 16-19", "write times of day as in 16:00-19:00")]
#[case("--power 0", "--power must be above 0")]
#[case("--power 1 --time-column none", "--power needs values with times")]
fn contradictions_are_named(#[case] flags: &str, #[case] words: &str) {
    plan(flags).refuses(words);
}

#[rstest]
#[case("--count 0 --running 1h", "--running says that a window is on, but --count allows none")]
#[case("--activity 2h,release=05:00 --running 1h", "it may not start before 2026-03-02 05:00")]
#[case("--count 1 --length 4h --running 1h --until 02:00", "needs 3h more, but must end by")]
#[case("--count 1 --min-gap 5h --idle 1h --until 02:00", "after --idle, --min-gap needs 4h more")]
fn a_state_that_allows_no_plan_is_explained(#[case] flags: &str, #[case] words: &str) {
    let run = plan(flags);
    assert_eq!(run.status, 1, "{}", run.err);
    assert!(run.out.contains(words), "{}", run.out);
}
