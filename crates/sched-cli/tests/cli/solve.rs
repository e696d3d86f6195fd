use crate::run::{command, sched};
use rstest::rstest;
use std::io::{BufRead, BufReader, Write};

#[rstest]
#[case(
    r#"{"problem":"windows","values":[2,-7,5,1],"activities":[{"max":2},{"min":2}]}"#,
    r#""value":8,"windows":[[0,1],[2,4]]"#
)]
#[case(
    r#"{"problem":"windows","values":[0.3,-9,0.1,0.2],"count":{"max":1}}"#,
    r#""value":0.3,"windows":[[0,1]]"#
)]
#[case(
    r#"{"problem":"windows","values":[0.3,-9,0.1,0.2],"count":{"max":1},"ties":"latest"}"#,
    r#""value":0.3,"windows":[[2,4]]"#
)]
#[case(r#"{"problem":"windows","values":[1.5,null,2],"activities":[{},{"profile":[0.25]}],"start_cost":0.0001}"#, r#""value":1.9998,"windows":[[0,1],[2,3]]"#)]
#[case(
    r#"{"problem":"windows","values":[5,-1,2,3],"total": {"max":2},"min_gap":1,"idle":0}"#,
    r#""value":5,"windows":[[2,4]]"#
)]
#[case(r#"{"problem":"windows","values":[1,2,9,3],"activities":[{"min":3},{"max":1},{"min":2}],"running":2,"order":"any","ties":"latest"}"#, r#""value":15,"windows":[[0,1],[3,4],[1,3]]"#)]
#[case(r#"{"problem":"windows","values":[5,1,2,3,4],"sense":"min","length":{"max":1},"total":2,"min_gap":1,"max_gap":1}"#, r#""value":4,"windows":[[1,2],[3,4]]"#)]
#[case(r#"{"problem":"windows","values":[9,1,2,9],"activities":[{"release":1,"deadline":3,"max":18446744073709551615}]}"#, r#""value":3,"windows":[[1,3]]"#)]
#[case(r#"{"problem":"windows","values":[],"activities":[]}"#, r#""value":0,"windows":[]"#)]
#[case(
    r#"{"problem":"windows","values":[9223372036854775807,9223372036854775807,0.5]}"#,
    r#""value":18446744073709551614.5,"windows":[[0,3]]"#
)]
#[case(r#"{"problem":"lexmin","values":[-0, -99999999999999999,999999999999999999 ,  7,0.5,-3,1],"count":0,"length":1}"#, r#""value":[0,-99999999999999999,999999999999999999,7,0.5,-3,1],"windows":[]"#)]
#[case(r#"{"problem":"anchored","values":[0,-1,0],"activities":[{"anchor":1}],"sense":"min","ties":"latest"}"#, r#""value":-1,"windows":[[1,3]]"#)]
#[case(
    r#"{"problem":"pack","activities":[{"anchor":0.1,"length":0.2}],"from":0.1,"until":0.3}"#,
    r#""value":1,"placed":[{"activity":0,"start":0.1,"end":0.3}]"#
)]
#[case(r#"{"problem":"pack","activities":[{"anchor":-9223372036854775808,"length":1}]}"#, r#""value":1,"placed":[{"activity":0,"start":-9223372036854775809,"end":-9223372036854775808}]"#)]
#[case(
    r#"{"problem":"lexmin","values":[2.50,1e1,-3],"count":1,"length":1}"#,
    r#""value":[2.5,-3],"windows":[[1,2]]"#
)]
#[case(
    r#"{"problem":"polygon","vertices":[[0,0],[0.1,0],[0,0.3]],"parts":1}"#,
    r#""value":0.015,"parts":[[0,1,2]]"#
)]
#[case(
    r#"{"problem":"polygon","vertices":[[0,0],[0.3,0],[0,0.4]],"parts":1,"objective":"perimeter"}"#,
    r#""value":1.2,"parts":[[0,1,2]]"#
)]
#[case(r#"{"problem":"polygon","vertices":[[0,0],[1,0],[0,1]],"parts":1,"objective":"perimeter","min_vertices":2,"weights":[[0,-1,0.7],[-1,0,0],[0.7,0,0]]}"#, r#""value":0.7,"parts":[[0,2]]"#)]
#[case(r#"{"problem":"matrix","heights":[[0.1,0.4,0.5,null]],"max_range":0.3,"utilities":[[0.1,0.2,0.1,9]],"min_cols":2}"#, r#""value":0.3,"area":2,"rows":[0,1],"cols":[0,2]"#)]
fn prints_exact_answers(#[case] problem: &str, #[case] fields: &str) {
    let run = sched("solve", problem);
    assert_eq!(
        (run.is_quiet().status, run.out),
        (0, format!("{{\"status\":\"optimal\",{fields}}}\n"))
    );
}

#[rstest]
#[case(
    r#"{"problem":"windows","values":[1],"activities":[{},{},{"min":5,"max":3}]}"#,
    "activities[2]: min 5 is above max 3"
)]
#[case(r#"{"problem":"windows","values":[1],"colour":1}"#, r#"unknown field \"colour\""#)]
#[case(
    r#"{"problem":"anchored","values":[1],"activities":[{"anchor":0,"release":0}]}"#,
    "activities[0]"
)]
#[case(r#"{"problem":"windows","values":[1,"2"]}"#, "values[1]: expected a number")]
#[case(r#"{"problem":"windows","values":[1,1e999]}"#, "values[1]: expected a number between")]
#[case(
    r#"{"problem":"windows","values":[1],"total":{"min":2,"max":1}}"#,
    "total: min 2 is above max 1"
)]
#[case(r#"{"problem":"windows","values":[1],"running":1,"idle":0}"#, "either running or idle")]
#[case(r#"{"problem":"windows","values":[1],"total":-1}"#, "total: expected a whole number")]
#[case(r#"{"problem":"windows","values":[1],"min_gap":1.5}"#, "min_gap: expected a whole number")]
#[case(r#"{"problem":"windows","values":[1],"values":[2]}"#, "values is given twice")]
#[case(r#"{"problem":"windows","values":[1],"sense":"MIN"}"#, "sense: expected")]
#[case(r#"{"problem":"windows","values":[1],"activities":[],"count":{}}"#, "either activities")]
#[case(
    r#"{"problem":"windows","values":[1],"activities":[{"profile":[1],"min":1}]}"#,
    "a profile sets the length"
)]
#[case(r#"{"problem":"lexmin","values":[null],"count":0,"length":1}"#, "values[0]")]
#[case(r#"{"problem":"pack","activities":[{"anchor":1}]}"#, "activities[0].length is missing")]
#[case(r#"{"problem":"matrix","heights":[[1,2],[3]]}"#, "heights[1]: the row has 1 cells")]
#[case(
    r#"{"problem":"polygon","vertices":[[0,3],[6,3],[1,0],[3,5],[5,0]],"parts":1}"#,
    "winds round more than once"
)]
#[case(r#"{"problem":"polygon","vertices":[[0,0,0]],"parts":1}"#, "vertices[0]: expected [x, y]")]
#[case(r#"{"problem":"polygon","vertices":[],"parts":1,"weights":[]}"#, "weights need")]
#[case(r#"{"problem":"knapsack"}"#, "unknown problem")]
#[case("[1]", "expected an object")]
fn names_what_is_wrong(#[case] problem: &str, #[case] words: &str) {
    let run = sched("solve", problem);
    run.refuses(words);
    assert!(run.out.starts_with(r#"{"status":"error","message":"#) && run.out.lines().count() == 1);
}

const GOOD: &str = r#"{"problem":"windows","values":[1]}"#;
const IMPOSSIBLE: &str = r#"{"problem":"windows","values":[1],"total":2}"#;
const PRETTY: &str = "{\n  \"problem\": \"windows\",\n  \"values\": [\n    1\n  ]\n}";

#[rstest]
#[case(&[], "", 0)]
#[case(&[GOOD, "", PRETTY, PRETTY], "ooo", 0)]
#[case(&[IMPOSSIBLE, GOOD], "io", 1)]
#[case(&["hello", "world", IMPOSSIBLE, GOOD], "eeio", 2)]
#[case(&[r#"{"problem":"windows","values":[1,"#, GOOD, GOOD], "eoo", 2)]
#[case(&["{\n  \"problem\": \"windows\",\n  \"activities\": [\n    {\"min\": 1,},\n    {}\n  ]\n}", PRETTY], "eo", 2)]
fn a_bad_problem_does_not_stop_the_rest(
    #[case] lines: &[&str],
    #[case] statuses: &str,
    #[case] exit: i32,
) {
    let run = sched("solve -", lines.join("\r\n"));
    let found: String = run.out.lines().map(|line| line.as_bytes()[11] as char).collect();
    assert_eq!((found.as_str(), run.status), (statuses, exit), "{}", run.out);
}

#[test]
fn broken_json_is_placed_in_the_file() {
    sched("solve", format!("{GOOD}\n\n{{\n \"values\": [1,,]\n}}")).refuses(
        "starts on line 3 is not a valid JSON object: expected value at line 4, column 15",
    );
    sched("solve no-such-file", "").refuses("no-such-file");
}

#[test]
fn floats_are_a_last_resort_and_say_so() {
    let problem = |sense: &str| {
        format!(
            r#"{{"problem":"windows","values":[1e308,2,1],"count":{{"min":1,"max":1}},"length":{{"max":1}},"sense":"{sense}"}}"#
        )
    };
    assert_eq!(sched("solve", problem("max")).warns("rounded to floats").value(), "1e308");
    sched("solve", problem("min")).refuses("differ too much in size");
    sched("solve", r#"{"problem":"windows","values":[1e308,1e308]}"#)
        .refuses("too large to add up");
}

#[test]
fn a_program_is_answered_before_it_asks_again() {
    let mut child = command("solve --max-input 60").spawn().unwrap();
    let (mut asking, answers) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(answers).lines();
    for (problem, status) in [(GOOD, "optimal"), ("{}", "error"), (IMPOSSIBLE, "infeasible")] {
        write!(asking, "{problem}\r\n\n").unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with(&format!(r#"{{"status":"{status}""#)));
    }
    drop(asking);
    assert_eq!((answers.count(), child.wait().unwrap().code()), (0, Some(2)));
}

/// Each of these lines opens a list that would hold all the lines after it.
#[test]
fn many_cut_lines_do_not_have_the_file_read_again_for_each() {
    let cut = "{\"problem\":\"windows\",\"values\":[1,\n".repeat(40_000);
    let run = sched("solve", cut + PRETTY);
    let lines: Vec<&str> = run.out.lines().collect();
    assert!(lines.len() == 40_001 && lines[40_000].contains("optimal"));
    assert!(
        lines[0].contains("at line 40006") && lines[99].contains("at line 101,"),
        "{}",
        lines[99]
    );
}

#[test]
fn empty_input_is_pointed_out() {
    assert_eq!(sched("solve", "\n").warns("no problems").status, 0);
}

#[test]
fn utf16_may_begin_with_a_blank_line() {
    let text = format!("\n{GOOD}\n{GOOD}");
    let run = sched("solve", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!((run.status, run.out.lines().count()), (0, 2));
}

#[test]
fn each_example_in_the_contract_gets_the_answer_below_it() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/problems.md");
    let text = std::fs::read_to_string(page).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let examples: Vec<_> =
        lines.windows(2).filter(|pair| pair[0].starts_with(r#"{"problem""#)).collect();
    assert!(examples.len() >= 12);
    for example in examples {
        assert_eq!(sched("solve", example[0]).out.trim_end(), example[1], "{}", example[0]);
    }
}
