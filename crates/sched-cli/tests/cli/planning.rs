//! The flags of planning reach the question, and its answer reaches the terminal. `sched-plan` tests
//! what they mean.

use crate::run::{Run, command, sched, temporary};
use rstest::rstest;
use serde_json::{Value, json};

fn starts() -> Vec<String> {
    (0..48).map(|hour| format!("2026-03-{:02}T{:02}:00Z", 2 + hour / 24, hour % 24)).collect()
}

/// Each is its hour's distance from 03:00, plus 1.
fn prices() -> Vec<usize> {
    (0..48_usize).map(|hour| (hour % 24).abs_diff(3) + 1).collect()
}

fn run(command: &str, flags: &str) -> Run {
    let rows: String =
        starts().iter().zip(prices()).map(|(at, price)| format!("{at},{price}\n")).collect();
    sched(&format!("{command} - --minimize {flags}"), format!("time,price\n{rows}"))
}

#[rstest]
#[case("windows", "--total 2h --block 02:00-04:00 --block-above 9 --block-below 3", json!({"total": "2h", "block": ["02:00-04:00"], "block_above": 9, "block_below": 3}))]
#[case("windows", "--energy 5-9 --power 3 --add 1 --add 2@mon --multiply 1.2 --worth 5 --start-cost 1", json!({"energy": "5-9", "power": 3, "add": [1, "2@mon"], "multiply": 1.2, "worth": 5, "start_cost": 1}))]
#[case("windows", "--total=-5h --cover most --until 02:30 --part-slots", json!({"total": "-5h", "cover": "most", "until": "02:30", "part_slots": true}))]
#[case("windows", "--count 0-3 --by-count --quota 18:00-20:00=1h-", json!({"count": "0-3", "by_count": true, "quota": ["18:00-20:00=1h-"]}))]
#[case("windows", "--per day --total 4h --length 1h- --min-gap 2h --max-gap 9h --idle 1h", json!({"per": "day", "total": "4h", "length": "1h-", "min_gap": "2h", "max_gap": "9h", "idle": "1h"}))]
#[case("windows", "--every day --activity 2h --activity 1h --any-order --running 1h --ties latest", json!({"every": "day", "activities": ["2h", "1h"], "order": "any", "running": "1h", "ties": "latest"}))]
#[case("anchored", "--activity 2h,anchor=05:00 --from 03:30 --part-slots", json!({"activities": ["2h,anchor=05:00"], "from": "03:30", "part_slots": true}))]
#[case("switch", "--total 3h --from 18:00 --until 07:00 --poll 15m --now 2026-03-03T00:00Z --ran 2026-03-02T23:30Z/", json!({"total": "3h", "from": "18:00", "until": "07:00", "poll": "15m", "now": "2026-03-03T00:00Z", "ran": ["2026-03-02T23:30Z/"]}))]
#[case("windows", "--energy 7kWh --power 1,3kW --price-per MWh --finish-with 1h --until 07:00", json!({"energy": "7kWh", "power": "1,3kW", "price_per": "MWh", "finish_with": "1h", "until": "07:00"}))]
#[case("switch", "--total-left 1h --until 2026-03-02T07:00Z --now 2026-03-02T05:00Z --assume daily", json!({"total_left": "1h", "until": "2026-03-02T07:00Z", "now": "2026-03-02T05:00Z", "assume": "daily"}))]
#[case("switch", "--energy-left 4000Wh --power 2kW --price-per kWh --until 07:00 --now 2026-03-02T05:00Z", json!({"energy_left": "4000Wh", "power": "2kW", "price_per": "kWh", "until": "07:00", "now": "2026-03-02T05:00Z"}))]
fn flags_and_fields_ask_the_same(#[case] name: &str, #[case] flags: &str, #[case] fields: Value) {
    let mut by_flags = run(name, &format!("--json {flags}")).is_quiet().json();
    by_flags.as_object_mut().unwrap().remove("read");
    let mut problem =
        json!({"problem": name, "values": prices(), "starts": starts(), "sense": "min"});
    problem.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    assert_eq!(sched("solve", problem.to_string()).json(), by_flags);
}

#[test]
fn switch_begins_with_the_state() {
    for (now, state) in [("02:00", "off"), ("03:00", "on")] {
        let run = run("switch", &format!("--total 1h --now 2026-03-02T{now}Z"));
        assert_eq!((run.status, run.out.lines().next()), (0, Some(state)));
    }
    let late = run("switch", "--json --total 1h --now 2026-03-09T00:00Z --assume 7").json();
    assert_eq!((&late["complete"], &late["value"]), (&json!(false), &json!(7)));
}

#[test]
fn a_surplus_is_a_second_file() {
    let (_folder, path) =
        temporary("sun.svg", "time,made,spare\n2026-03-02T12:00Z,9,4\n2026-03-02T13:00Z,9,1\n");
    let flags = format!("--json --total 1h --power 4 --export-price 0.5 --surplus {path}");
    run("windows", &flags).refuses("--surplus-column");
    assert_eq!(run("windows", &format!("{flags} --surplus-column spare")).value(), "2");
    assert_eq!(run("windows", &format!("{flags} --surplus-column spare --plot {path}")).status, 2);
}

#[test]
fn switch_gives_its_power_on_the_second_line() {
    for (now, lines) in [("00:00", ["off", "0"]), ("03:00", ["on", "3"])] {
        let run = run("switch", &format!("--energy 3 --power 1,3 --now 2026-03-02T{now}Z"));
        assert_eq!(run.out.lines().take(2).collect::<Vec<_>>(), lines);
    }
}

#[test]
fn an_overrun_goes_on_past_the_deadline() {
    let flags = "--json --total-left 2h --until 2026-03-02T07:00Z --now 2026-03-02T06:00Z";
    let [strict, lenient] =
        ["", "--overrun 3h"].map(|more| run("switch", &format!("{flags} {more}")).json());
    assert_eq!((&strict["short_seconds"], &strict["value"]), (&json!(3600), &json!(4)));
    assert_eq!((&lenient["short_seconds"], &lenient["value"]), (&json!(0), &json!(9)));
    assert_eq!(lenient["warnings"][0]["kind"], "late");
}

#[test]
fn switch_warns_if_no_sense_is_given() {
    let ask = |sense: &str| {
        let flags = "--json --total 1h --until 23:00 --now 2026-01-14T00:00+01:00";
        sched(&format!("switch examples/prices.csv {flags} {sense}"), "").json()
    };
    let (unsaid, said) = (ask(""), ask("--maximize"));
    assert_eq!((&unsaid["warnings"][0]["kind"], said.get("warnings")), (&json!("assumed"), None));
    assert_eq!(unsaid["times"], said["times"]);
}

#[test]
fn fees_and_export_prices_are_second_files() {
    let rows = "time,grid,tax\n2026-03-02T02:00Z,1,0.5\n2026-03-02T03:00Z,9,0.25\n";
    let (_folder, path) = temporary("fees.csv", rows);
    let flags = "--json --total 1h --from 02:00 --until 04:00";
    let with = |more: &str| run("windows", &format!("{flags} {}", more.replace("FILE", &path)));
    with("--add FILE").refuses("--add-column");
    with("--add 1 --add-column tax").refuses("--add-column");
    with("--add missing.csv").refuses("--add");
    assert_eq!(with("--add FILE --add-column grid").value(), "3");
    assert_eq!(with("--add FILE --add 1 --add FILE --add-column tax").value(), "2.5");
    assert_eq!(with("--add FILE --add FILE --add-column grid --add-column tax").value(), "3.5");
    let solar = "--power 1 --surplus FILE --surplus-column grid --export-price FILE";
    assert_eq!(with(&format!("{solar} --export-price-column tax")).value(), "0.25");
}

#[test]
fn a_table_of_bands_is_a_tariff() {
    let bands = "from,to,price\n00:00,07:00,2\n07:00,22:00,9\n22:00,24:00,1\n";
    let flags = "--minimize --json --total 3h --from 18:00 --until 07:00";
    let plan = sched(&format!("windows - {flags} --repeat"), bands).json();
    assert_eq!(plan["times"], json!([["22:00:00", "01:00:00"]]));
    let decision = sched(&format!("switch - {flags} --now 2026-03-02T22:00"), bands).json();
    assert_eq!(decision["next_change"], "2026-03-03T01:00:00");
}

#[test]
fn solve_takes_the_problem_as_its_argument() {
    let problem = r#" {"problem": "windows", "values": [3, -1, 4], "count": 1, "length": 2}"#;
    let output = command("solve").arg(problem).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), sched("solve", problem).out);
    assert!(output.status.success());
    assert_eq!(sched("solve {oops", "").status, 2);
}

#[test]
fn json_carries_the_warnings_of_reading_and_of_planning() {
    let holed = "time,price\n2026-03-02T00:00Z,1\n2026-03-02T02:00Z,2\n2026-03-02T01:00Z,3\n";
    for (total, status) in [("1h", 0), ("9h", 1)] {
        let run = sched(&format!("windows - --json --total {total} --until 07:00"), holed);
        let answer: Value = serde_json::from_str(&run.out).unwrap();
        let kinds: Vec<&Value> =
            answer["warnings"].as_array().unwrap().iter().map(|it| &it["kind"]).collect();
        assert_eq!((run.status, json!(kinds)), (status, json!(["order", "beyond_data"])));
    }
}

#[rstest]
fn a_bad_flag_still_gets_a_line_of_json(
    #[values("--total 2.81818181818h", "--from soon", "--nonsense")] flag: &str,
) {
    let run = run("windows", &format!("--json {flag}"));
    let answer: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, &answer["status"]), (2, &json!("error")));
    assert!(answer["message"].as_str().unwrap().contains(flag.split(' ').next().unwrap()));
}

#[test]
fn an_infeasible_period_does_not_hide_the_others() {
    let flags = "--every day --count 1 --length 2h --block 2026-03-02";
    let answer: Value =
        serde_json::from_str(&run("windows", &format!("--json {flags}")).out).unwrap();
    let statuses =
        [&answer["status"], &answer["periods"][0]["status"], &answer["periods"][1]["status"]];
    assert_eq!(
        (json!(statuses), &answer["value"]),
        (json!(["infeasible", "infeasible", "optimal"]), &json!(3))
    );
    let run = run("windows", flags);
    assert!(run.status == 1 && run.out.contains("2026-03-03 02:00") && run.err.contains("--block"));
}

#[test]
fn tables_round_money_and_json_does_not() {
    let flags = "--count 1 --energy 31 --power 11";
    assert_eq!(run("windows", &format!("--json {flags}")).value(), "51.333333333333336");
    assert_eq!(run("windows", flags).out.matches("51.33333").count(), 2);
    assert!(!run("windows", flags).out.contains("51.333333"));
}

#[test]
fn stats_go_to_standard_error() {
    let (plain, with_stats) = (run("windows", "--total 2h"), run("windows", "--total 2h --stats"));
    assert_eq!((&plain.out, plain.err.as_str()), (&with_stats.out, ""));
    assert!(with_stats.err.starts_with("stats: "));
}

#[test]
fn the_systems_clock_is_now_by_default() {
    let far = "from,to,price\n2000-01-01T00:00Z,2010-01-01T00:01Z,1\n2010-01-01T00:01Z,2500-01-01T00:00Z,2\n";
    let answer = sched("windows - --json --from now --until +90m", far).json();
    let [start, end] = [0, 1].map(|edge| answer["times"][0][edge].as_str().unwrap());
    assert!(start > "2020" && start.ends_with(":00+00:00") && end > start, "{answer}");
    let no_zone = sched("windows - --json --from now --until +90m", far.replace('Z', "")).json();
    assert_eq!(no_zone["warnings"][0]["kind"], "assumed");

    let (_folder, path) = temporary("far.csv", far);
    let in_zone = |zone: &str| {
        let mut command = command(&format!("windows {path} --json --from now --until 07:00"));
        serde_json::from_slice::<Value>(&command.env("TZ", zone).output().unwrap().stdout).unwrap()
    };
    assert_eq!(in_zone("JST-9")["warnings"][0]["kind"], "other_zone");
    assert_eq!(in_zone("UTC0").get("warnings"), None);
}

#[test]
fn zones_are_known_where_the_system_has_none() {
    // A database of just UTC, in the first version of the TZif format.
    let utc = [&b"TZif"[..], &[0; 32], &[0, 0, 0, 1, 0, 0, 0, 4], &[0; 6], b"UTC\0"].concat();
    let (zones, _) = temporary("UTC", utc);
    let (_folder, path) =
        temporary("cet.csv", "time (CET),price\n2026-07-01 00:00,1\n2026-07-01 01:00,2\n");
    for flags in ["", "--timezone Europe/Berlin"] {
        let mut command = command(&format!("windows {path} --json {flags}"));
        let output = command.env("TZDIR", zones.path()).output().unwrap();
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(answer["times"][0][0], "2026-07-01T00:00:00+02:00");
    }
}

#[test]
fn an_infeasible_period_is_the_exit_status_of_solve() {
    let problem = json!({"problem": "windows", "values": prices(), "starts": starts(), "every": "day", "total": "1h", "block": "mon"});
    assert_eq!(sched("solve", problem.to_string()).status, 1);
}
