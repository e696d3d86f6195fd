//! Each flag about a file's format reaches the reader. The readers' own tests are in `sched-files`.

use crate::run::{sched, temporary};
use rstest::rstest;

#[rstest]
#[case("--decimal comma", "v\n1,500\n2,500\n", "4")]
#[case("--separator , --column 2", "1,5\n2,5\n", "10")]
#[case("--skip 1", "year,2026\nname,v\na,1\nb,2\n", "3")]
#[case("--key a --key b", r#"{"a":[1],"b":[2,3],"c":[9]}"#, "6")]
#[case("--where area=b", "time,area,v\n00:00,a,1\n00:00,b,2\n01:00,b,3\n", "5")]
#[case("--time-column none", "time,v\n00:00,1\n01:00,2\n05:00,4\n", "7")]
#[case("--fill previous", "time,v\n00:00,1\n01:00,2\n03:00,4\n04:00,1\n", "10")]
#[case("--date-order day-first", "day,v\n01/02/2026,1\n02/02/2026,2\n", "3")]
#[case("--times ends --until 01:00", "time,v\n01:00,1\n02:00,2\n", "1")]
#[case(
    "--timezone Europe/Oslo",
    "t,v\n2026-03-29 00:00,1\n2026-03-29 01:00,2\n2026-03-29 03:00,4\n",
    "7"
)]
fn a_series_is_read_as_the_flags_say(#[case] flags: &str, #[case] file: &str, #[case] total: &str) {
    assert_eq!(sched(&format!("windows - --json --count 1 {flags}"), file).value(), total);
}

#[rstest]
#[case("windows - --encoding utf-8", b"caf\xe9\n1\n2\n", "--encoding")]
#[case("windows - --sheet b", include_bytes!("prices.xlsx"), "--sheet \"b\"")]
#[case("matrix - --band 2", b"1,2\n3,4\n", "--band is 2")]
#[case("polygon - --parts 1 --feature b", b"0,0\n4,0\n0,3\n", "--feature")]
#[case("polygon - --parts 1 --coordinates degrees", b"0,0\n400,0\n0,3\n", "--coordinates planar")]
fn a_refusal_names_the_flag(#[case] args: &str, #[case] file: &[u8], #[case] words: &str) {
    sched(args, file).refuses(words);
}

#[test]
fn markers_may_be_repeated() {
    assert_eq!(sched("matrix - --json --nodata -1 --nodata -2", "-1,-2,3,4").value(), "2");
}

#[test]
fn files_and_standard_input_make_one_series() {
    let (_folder, path) = temporary("earlier.csv", "time,v\n2026-02-02 00:00,1\n");
    let run = sched(&format!("windows - {path} --json --count 1"), "time,v\n2026-02-02 01:00,2\n");
    assert_eq!(run.is_quiet().value(), "3");
}
