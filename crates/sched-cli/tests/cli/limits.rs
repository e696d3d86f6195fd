//! Past a limit, the message has the size asked, the limit and the flag that raises it.

use crate::run::sched;
use rstest::rstest;

fn parabola(vertices: i64) -> String {
    (0..vertices).map(|x| format!("{x},{}\n", x * x)).collect()
}

#[rstest]
#[case("windows - --count 1 --max-work 2", "1 2 3".to_owned(), "about 3 steps of work, and the limit is 2; --max-work raises it")]
#[case("windows - --count 1 --max-memory 0.1kB", "1 2 3".to_owned(), "bytes of memory, and the limit is 100; --max-memory raises it")]
#[case(
    "windows examples/prices.csv --max-input 1KiB",
    String::new(),
    "bytes, and the limit is 1024; --max-input raises it"
)]
#[case("solve --max-cells 2", r#"{"values":[1,2,3,4]}"#.to_owned(), "JSON values, and the limit is 2; --max-cells raises it")]
#[case("solve --max-input 3", "{}{}".to_owned(), "the limit is 3; --max-input raises it")]
#[case("windows - --max-cells 2", "1\n2\n3\n".to_owned(), "3 or more cells, and the limit is 2; --max-cells raises it")]
#[case("matrix - --max-cells 3", "P2 2 2 9 1 2 3 4".to_owned(), "4 cells by its header, and the limit is 3; --max-cells raises it")]
#[case("matrix -", "ncols 1000000\nnrows 1000000\n1".to_owned(), "1000000000000 cells by its header, and the limit is 30000000; --max-cells raises it")]
#[case("windows -", "0001-01-01 00:00:00,1\n0001-01-01 00:00:01,1\n9999-01-01 00:00:00,1\n".to_owned(), "slots of 1s from 0001-01-01 00:00 to 9999-01-01 00:00:01, and the limit")]
#[case(
    "polygon - --parts 2 --objective perimeter",
    parabola(50_000),
    "steps of work, and the limit is 1000000000000; --max-work"
)]
#[case("solve", format!(r#"{{"problem":"windows","values":{}{}}}"#, "[".repeat(100_000), "]".repeat(100_000)), "values[0]: expected a number, found a list")]
#[case("windows - --length 18446744073709551616", "1".to_owned(), "expected a number of slots")]
fn refusals(#[case] args: &str, #[case] input: String, #[case] words: &str) {
    sched(args, input).refuses(words);
}

#[rstest]
#[case("windows - --count 1000000000000000", 1)]
#[case("windows - --count 0-1000000000000000 --length 1-18446744073709551615", 0)]
#[case("windows - --count 1 --length 18446744073709551615", 1)]
#[case("windows - --activity 1,release=18446744073709551615", 1)]
#[case("lexmin - --count 1000000000000000 --length 18446744073709551615", 1)]
fn huge_counts_need_no_limit(#[case] args: &str, #[case] status: i32) {
    assert_eq!(sched(args, "1 2 3").status, status);
}
