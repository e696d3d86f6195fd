//! What each command prints, and how it ends.

use crate::run::{command, sched};
use rstest::rstest;
use serde_json::json;
use std::io::Write;

const HALF_HOURS: &str = "time,price\n2026-01-05 22:00,9\n2026-01-05 22:30,2.5\n2026-01-05 23:00,1\n2026-01-05 23:30,8\n2026-01-06 00:00,3\n2026-01-06 00:30,7\n";

#[test]
fn windows_print_a_table() {
    let run = sched(
        "windows - --minimize --count 0-2 --length 30m- --total 90m --min-gap 30m --by-count",
        HALF_HOURS,
    );
    let expected = "\
Read column \"price\"; starts in column \"time\"; no zone; slots of 30m; 2026-01-05 22:00 to 2026-01-06 01:00

start             end               length  sum  mean
2026-01-05 22:30  2026-01-05 23:30      1h  3.5  1.75
2026-01-06 00:00  2026-01-06 00:30     30m    3  3.00

Lowest total: 6.5, with 2 windows covering 1h30m

windows  best total
      0  infeasible
      1        11.5
      2         6.5
";
    assert_eq!(run.is_quiet().out, expected);
}

#[rstest]
#[case("windows - --minimize --count 1- --length 1 --max-gap 1h --start-cost 0.25", "4.5", json!([[2, 3], [4, 5]]))]
#[case("windows - --minimize --activity profile=0.1/2 --activity -1h,release=00:15", "9.25", json!([[1, 3], [5, 6]]))]
#[case("windows - --activity 1 --start-cost 1 --ties latest --from 23:00", "7", json!([[1, 2]]))]
#[case("anchored - --minimize --activity 1h,anchor=22:40 --activity 1-2,anchor=00:30", "10.5", json!([[1, 3], [5, 6]]))]
#[case("lexmin - --count 1 --length 1h", "[1,8,3,7]", json!([[0, 2]]))]
fn options_reach_the_solver(
    #[case] args: &str,
    #[case] value: &str,
    #[case] windows: serde_json::Value,
) {
    let run = sched(&format!("{args} --json"), HALF_HOURS);
    assert_eq!((run.value(), &run.json()["windows"]), (value, &windows));
}

#[test]
fn pack_takes_numbers_or_times() {
    let run = sched(
        "pack - --from -1.5 --until 6",
        "length,boat,anchor\n2.5,dinghy,0\n9,barge,1\n4,sloop,3\n",
    );
    assert_eq!(
        run.out,
        "activity  start  end  length  anchor\ndinghy     -1.5    1     2.5       0\nsloop         1    5       4       3\n\nPlaced: 2 of 3 activities\n"
    );
    for talks in [
        "talk,at,lasts\nb,2026-01-05 10:00,90m\na,2026-01-05 09:00,1h\n",
        "talk,at,minutes\nb,2026-01-05 10:00,90\na,2026-01-05 09:00,60\n",
    ] {
        let answer = sched("pack - --json --from 08:30 --until 11:00", talks).json();
        assert_eq!(
            (&answer["names"], &answer["times"][1]),
            (&json!(["a", "b"]), &json!(["2026-01-05T09:30:00", "2026-01-05T11:00:00"]))
        );
    }
    sched("pack -", "1,2\n3,0\n").refuses("line 2, column 2: \"0\" is not a length above 0");
    sched("pack -", "a,b,c\n1,2,3\n").refuses("--anchor-column and --length-column");
    assert_eq!(
        sched("pack - --json --anchor-column c --length-column 1", "a,b,c\n1,2,3\n").json()["placed"]
            [0]["start"],
        2
    );
}

#[test]
fn no_answer_is_status_1_with_its_reason() {
    let run = sched("windows - --count 2 --length 2h", HALF_HOURS);
    let reason =
        "2 windows need 4h, but there are 3h, from 2026-01-05 22:00 until 2026-01-06 01:00";
    assert_eq!(
        (run.status, run.out, run.err),
        (1, String::new(), format!("infeasible: {reason}\n"))
    );
    let run = sched("windows - --count 2 --length 2h --json", HALF_HOURS);
    assert_eq!(
        (run.status, run.is_quiet().out.trim()),
        (1, json!({"status": "infeasible", "message": reason}).to_string().as_str())
    );
    sched("anchored - --activity anchor=12:00", HALF_HOURS).refuses("outside the series");
    sched("lexmin - --count 1 --length 1", "1\n-\n2\n").refuses("needs a value in every slot");
}

#[rstest]
fn a_closed_pipe_is_quiet(#[values("windows -", "solve", "completions bash")] args: &str) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child = command(args).stdout(writer).spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(br#"{"problem":"windows","values":[1]}"#);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[rstest]
fn each_command_has_an_example_and_completes(
    #[values("windows", "anchored", "pack", "lexmin", "polygon", "matrix", "solve")] name: &str,
) {
    let help = sched(&format!("{name} --help"), "").out;
    assert!(help.split("Example").nth(1).unwrap().contains(&format!("sched {name}")));
    assert!(sched("completions fish", "").out.contains(&format!("-a \"{name}\"")));
}

#[rstest]
fn the_short_help_fits_a_screen(#[values("windows", "switch")] name: &str) {
    let [short, long] = ["-h", "--help"].map(|flag| sched(&format!("{name} {flag}"), "").out);
    assert!(short.lines().count() <= 30, "{short}");
    assert!(short.contains("--until") && !short.contains("--quota") && long.contains("--quota"));
}

/// Every `sched` line in the manual's shell blocks runs on the examples.
#[rstest]
fn the_manual_is_true(
    #[values("README.md", "docs/commands.md", "docs/guide.md", "docs/platforms.md")] page: &str,
) {
    let text =
        std::fs::read_to_string(format!("{}/../../{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let mut ran = 0;
    for block in text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap()) {
        let (line, expected) = block.split_once('\n').unwrap();
        let (line, is_tail) =
            line.strip_suffix(" | tail -n 1").map_or((line, false), |l| (l, true));
        let args = line
            .trim_start_matches("$ sched ")
            .trim_start_matches("$ cargo run -q --release -p sched-cli -- ");
        let run =
            sched(&args.replace("--plot ", &format!("--plot {}/", folder.path().display())), "");
        let shown =
            if is_tail { run.out.split_inclusive('\n').next_back() } else { Some(&*run.out) };
        assert_eq!((run.status, shown), (0, Some(expected)), "{line}");
        ran += 1;
    }
    assert!(ran > 0);
}
