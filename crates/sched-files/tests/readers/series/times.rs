//! The spellings of dates and times, and the order of rows.

use super::{counting, file, rows};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Malformed};
use sched_files::NoteKind::{Blocked, Order};
use sched_files::Setting::{DateOrder, Fill, TimeColumn};

/// Each is 23:00 on 2 March 2026 and the two hours after it.
#[rstest]
#[case("time", ["2026-03-02T23:00:00", "2026-03-03T00:00:00.000", "2026-03-03 01:00"], "")]
#[case("time", ["2026-03-02T23:00+0530", "2026-03-03T00:00+05:30", "2026-03-03 01:00:00 +05:30[Asia/Kolkata]"], "+05:30")]
#[case("time", ["20260302T2300Z", "20260303T000000Z", "2026/03/03 01:00 UTC"], "+00:00")]
#[case("time", ["02/03/2026 23:00", "03/03/2026 00:00", "03/03/2026 01:00"], "")]
#[case("time", ["3/2/26 11:00 PM", "3/3/26 12:00 AM", "3/3/26 1:00 am"], "")]
#[case("time", ["02.03.2026 23:00", "02.03.2026 24:00", "03.03.2026 01:00"], "")]
#[case("time", ["Mon, 2 Mar 2026 23:00", "March 3, 2026 00:00", "03-Mar-26 01:00"], "")]
#[case("MTU (CET/CEST)", ["02.03.2026 23:00 - 03.03.2026 00:00", "03.03.2026 00:00 - 01:00", "03.03.2026 01:00 to 03.03.2026 02:00"], "+01:00")]
#[case("time", ["2026-03-02 23:00-00:00", "2026-03-03 00:00-01:00", "2026-03-03 01:00-02:00"], "")]
#[case("date;from;to", ["2026-03-02;23:00;00:00", "2026-03-03;00:00;01:00", "2026-03-03;01:00;02:00"], "")]
#[case("hours;day", ["23 - 00;2026-03-02", "00 - 01;2026-03-03", "01 - 02;2026-03-03"], "")]
#[case("date;hour", ["20260302;24", "20260303;1", "20260303;2"], "")]
#[case("published;validTo;validFrom", ["2026-03-01 12:00;2026-03-03 00:00;2026-03-02 23:00", "2026-03-01 12:00;2026-03-03 01:00;2026-03-03 00:00", "2026-03-01 12:00;2026-03-03 02:00;2026-03-03 01:00"], "")]
#[case("when", ["1772492400", "1772496000", "1772499600"], "+00:00")]
#[case("timestamp", ["1772492400000", "1772496000000", "1772499600000"], "+00:00")]
#[case("date", ["46083,958333", "46084", "46084,041667"], "")]
fn every_spelling_gives_the_same_times(
    #[case] header: &str,
    #[case] times: [&str; 3],
    #[case] offset: &str,
) {
    let outcome = series("", file(header, &times));
    assert_eq!(outcome.quiet().values(), "1 2 3");
    let span = ["2026-03-02T23:00:00", "2026-03-03T02:00:00"];
    assert_eq!(outcome.get().span(), span.map(|time| format!("{time}{offset}")));
}

const OPEN: [&str; 2] = ["03/04/2026 00:00", "03/04/2026 01:00"];

#[rstest]
#[case("date_order=month-first", OPEN, "2026-03-04")]
#[case("date_order=day-first", OPEN, "2026-04-03")]
#[case("date_order=year-first", ["26/04/03", "26/04/04"], "2026-04-03")]
#[case("", ["12/04/2026", "13/04/2026"], "2026-04-12")]
#[case("", ["04/12/2026", "04/13/2026"], "2026-04-12")]
#[case("", ["03.04.2026 00:00", "03.04.2026 01:00"], "2026-04-03")]
fn the_date_order_is_settled(#[case] settings: &str, #[case] times: [&str; 2], #[case] day: &str) {
    let outcome = series(settings, file("day", &times));
    assert_eq!(outcome.quiet().start_of(1), format!("{day}T00:00:00"));
}

#[rstest]
#[case(&OPEN)]
#[case(&["01/02/2026", "01/03/2026", "01/04/2026"])]
fn an_open_date_order_is_asked_for(#[case] times: &[&str]) {
    series("", file("day", times)).refused(Ambiguous, &[DateOrder]).citing("line 2");
}

#[rstest]
#[case(&["04/13/2026", "14/04/2026"], "line 3")]
#[case(&["2026-02-28", "2026-02-29"], "line 3")]
#[case(&["00:00", "01:00", "soon", "03:00"], "line 4")]
#[case(&["00:00", "01:00", "01:00"], "line 4")]
fn a_faulty_time_is_named(#[case] times: &[&str], #[case] line: &str) {
    series("", file("time", times)).refused(Malformed, &[]).citing(line);
}

#[test]
fn times_that_cannot_be_read_may_be_ignored() {
    let file = file("time", &["noon", "dusk"]);
    series("", &file).refused(Malformed, &[TimeColumn]);
    assert_eq!(series("time_column=none", &file).quiet().values(), "1 2");
}

#[test]
fn rows_are_put_in_order() {
    let newest_first = series("", file("time", &["01:00", "00:00", "23:00"]));
    assert_eq!(newest_first.quiet().values(), "3 2 1");
    assert_eq!(newest_first.get().span(), ["23:00:00", "02:00:00"]);
    let shuffled = series("", file("time", &["01:00", "03:00", "02:00"]));
    assert_eq!(shuffled.noting(&[Order]).values(), "1 3 2");
}

#[test]
fn rows_without_times_are_never_advised_to_run_backwards() {
    let days = |days: [u8; 3]| rows("day", 3, |row| format!("2026-02-0{}", days[row]));
    series("", days([2, 3, 6])).warning(Blocked, &[Fill, TimeColumn]);
    series("", days([6, 3, 2])).warning(Blocked, &[Fill]);
    series("time_column=none", days([6, 3, 2])).warning(Order, &[TimeColumn]);
    series("time_column=none", days([2, 3, 6])).quiet();
}

#[rstest]
#[case("time (EST)", "", "-05:00")]
#[case("time (EST/EDT)", "", "-04:00")]
#[case("time (EST)", "timezone=America/New_York", "-04:00")]
fn a_standard_time_label_alone_has_no_summer_time(
    #[case] header: &str,
    #[case] settings: &str,
    #[case] offset: &str,
) {
    let outcome = series(settings, file(header, &["2026-07-15 00:00", "2026-07-15 01:00"]));
    assert_eq!(outcome.quiet().start_of(1), format!("2026-07-15T00:00:00{offset}"));
}

#[rstest]
#[case(|month| format!("2026-{month:02}"))]
#[case(|month| format!("2026-{month:02}-01"))]
#[case(|month| format!("2026M{month:02}"))]
#[case(|month: usize| format!("{} 2026", ["Jan", "Feb", "Mar", "Apr", "May"][month - 1]))]
#[case(|month: usize| format!("2026-{month:02}-{}", [31, 28, 31, 30, 31][month - 1]))]
#[case(|month| format!("2026-{month:02}-01T00:00+0{}:00", 1 + month / 4))]
fn each_month_is_a_slot(#[case] month: fn(usize) -> String) {
    let outcome = series("", rows("month", 5, |index| month(index + 1)));
    assert_eq!(outcome.quiet().values(), "1 2 3 4 5");
    let [start, end] = outcome.get().slot_of(2);
    assert_eq!([&start[..16], &end[..16]], ["2026-02-01T00:00", "2026-03-01T00:00"]);
}

#[rstest]
#[case::ranges(|hour| format!("{:02} - {:02}", hour % 24, (hour + 1) % 24))]
#[case::starts(|hour| format!("{:02}:00", hour % 24))]
fn a_date_goes_with_the_clock_that_runs_in_order(#[case] clock: fn(usize) -> String) {
    let row =
        |hour: usize| format!("2026-02-0{};{};{}", 2 + hour / 24, clock(hour + 23), clock(hour));
    let file = rows("day;island;mainland", 48, row);
    let outcome = series("", &file);
    assert_eq!(outcome.quiet().values(), counting(48));
    assert_eq!(outcome.get().start_of(25), "2026-02-03T00:00:00");
    series("time_column=island", &file).warning(Order, &[TimeColumn]);
}

/// `@` stands for the date, and each file has the price 2 from 00:05.
#[rstest]
#[case::named(
    "SETTLEMENTDATE,p,LASTCHANGED\n@ 00:05,1,@ 00:00\n@ 00:10,2,@ 00:06\n@ 00:15,3,@ 00:10\n"
)]
#[case::first("updated_at,time,p\n@ 09:00,@ 00:00,1\n@ 09:01,@ 00:05,2\n@ 09:02,@ 00:10,3\n")]
#[case::by_its_seconds(
    "Stand,Zeit,p\n@ 09:00:07,@ 00:00,1\n@ 09:05:02,@ 00:05,2\n@ 09:10:09,@ 00:10,3\n"
)]
#[case::date_and_clock(
    "modified,day,at,p\n@ 09:00,@,00:00,1\n@ 09:01,@,00:05,2\n@ 09:02,@,00:10,3\n"
)]
#[case::alone("last_changed,p\n@ 00:00,1\n@ 00:05,2\n@ 00:10,3\n")]
#[case::beside_a_constant(
    "sunrise,last_changed,p\n@ 07:40,@ 00:00,1\n@ 07:40,@ 00:05,2\n@ 07:40,@ 00:10,3\n"
)]
fn when_a_row_was_changed_counts_only_for_want_of_other_times(#[case] file: &str) {
    let outcome = series("", file.replace('@', "2026-02-02"));
    assert_eq!(outcome.get().slot_of(2), ["2026-02-02T00:05:00", "2026-02-02T00:10:00"]);
}
