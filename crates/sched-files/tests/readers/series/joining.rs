//! Several series in one file, and one series in several files.

use crate::support::{join, series};
use rstest::rstest;
use sched_files::ErrorKind::{self, Ambiguous, Invalid, Malformed};
use sched_files::NoteKind::LeftOut;
use sched_files::Setting::{self, Timezone, Where};

const LONG: &str = "time,area,kind,code,price\n00:00,Süd,buy,1,1\n00:00,Nord,buy,2,10\n00:00,Süd,sell,1,100\n\
    01:00,Süd,buy,1,2\n01:00,Nord,buy,2,20\n01:00,Süd,sell,1,200\n";

#[test]
fn conditions_keep_one_series() {
    series("column=price", LONG).refused(Ambiguous, &[Where]).citing("area=Süd");
    series("column=price; where=area=SÜD", LONG).refused(Ambiguous, &[Where]).citing("kind=buy");
    let sold = series("column=price; where=area=süd; where=kind=sell", LONG);
    assert_eq!(sold.quiet().values(), "100 200");
    assert_eq!(series("where=code=2.0", LONG).quiet().values(), "10 20");
    series("where=area=Ost", LONG).refused(Invalid, &[Where]).citing("Nord");
}

const LATER: &str = "time,price\n2026-02-02 02:00,3\n2026-02-02 03:00,4\n";

#[rstest]
#[case::any_order("time,price\n2026-02-02 00:00,1\n2026-02-02 01:00,2\n", "1 2 3 4")]
#[case::one_row("time,price\n2026-02-02 01:00,2\n", "2 3 4")]
#[case::agreeing("time;price\n02.02.2026 01:00;2\n02.02.2026 02:00;3,0\n", "2 3 4")]
#[case::not_known_yet("time,price\n2026-02-02 01:00,2\n2026-02-02 02:00,\n", "2 3 4")]
fn files_make_one_series(#[case] other: &str, #[case] values: &str) {
    assert_eq!(join("", &[LATER, other]).quiet().values(), values);
}

#[rstest]
#[case::disagreeing("time,price\n2026-02-02 01:00,2\n2026-02-02 02:00,5\n", Malformed, &[Timezone])]
#[case::with_a_zone("time,price\n2026-02-02 00:00Z,1\n2026-02-02 01:00Z,2\n", Ambiguous, &[Timezone])]
#[case::without_times("1\n2\n", Invalid, &[])]
fn files_that_do_not_fit_are_refused(
    #[case] other: &str,
    #[case] kind: ErrorKind,
    #[case] settings: &[Setting],
) {
    join("", &[LATER, other]).refused(kind, settings);
}

#[test]
fn files_share_their_date_order_and_their_clock_change() {
    let files = [
        "time,price\n10/31/2026 22:00,1\n10/31/2026 23:00,2\n",
        "time,price\n11/01/2026 03:00,7\n11/01/2026 04:00,8\n",
        "time,price\n11/01/2026 00:00,3\n11/01/2026 01:00,4\n11/01/2026 01:00,5\n11/01/2026 02:00,6\n",
    ];
    let outcome = join("", &files);
    assert_eq!(outcome.quiet().values(), "1 2 3 4 5 6 7 8");
    assert_eq!(outcome.get().span(), ["2026-10-31T22:00:00", "2026-11-01T05:00:00"]);
}

#[rstest]
#[case("", "")]
#[case("", "time,price\n")]
#[case("", "[]")]
#[case("", r#"{"count": 0, "results": []}"#)]
#[case("", "<Acknowledgement_MarketDocument></Acknowledgement_MarketDocument>")]
#[case("key=rates", r#"{"rates": []}"#)]
#[case("key=rates", "{}")]
fn a_file_that_is_still_empty_is_left_out(#[case] settings: &str, #[case] empty: &str) {
    let today = r#"{"rates": [["22:00", 1], ["23:00", 2]]}"#;
    assert_eq!(join(settings, &[empty, today]).noting(&[LeftOut]).values(), "1 2");
    join(settings, &[empty, empty]).refused(Malformed, &[]);
}

#[rstest]
#[case("time,price\nnoon,high\nnight,low\n")]
#[case(r#"{"rates": ["#)]
fn a_broken_file_is_not_left_out(#[case] broken: &str) {
    join("", &[LATER, broken]).refused(Malformed, &[]);
}
