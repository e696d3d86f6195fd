//! Rows that are days or months, in a zone.

use super::file;
use crate::support::series;
use rstest::rstest;
use sched_files::NoteKind::Assumed;
use sched_files::Setting::Timezone;

const WITH_OFFSETS: [&str; 3] =
    ["2026-03-28T00:00+01:00", "2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00"];
const IN_UTC: [&str; 3] = ["2026-03-27T23:00Z", "2026-03-28T23:00Z", "2026-03-29T22:00Z"];

#[rstest]
#[case("", file("day", &WITH_OFFSETS))]
#[case("timezone=Europe/Rome", file("day", &IN_UTC))]
#[case("timezone=Europe/Rome", file("day", &["2026-03-28", "2026-03-29", "2026-03-30"]))]
#[case("timezone=Europe/Rome; times=ends", file("day", &["2026-03-29", "2026-03-30", "2026-03-31"]))]
#[case("timezone=Europe/Rome", file("from;to", &[
    format!("{};{}", IN_UTC[0], IN_UTC[1]),
    format!("{};{}", IN_UTC[1], IN_UTC[2]),
    format!("{};2026-03-30T22:00Z", IN_UTC[2]),
]))]
fn a_short_day_is_one_slot_with_its_offsets(#[case] settings: &str, #[case] text: String) {
    let outcome = series(settings, text);
    assert_eq!(outcome.quiet().values(), "1 2 3");
    assert_eq!(
        outcome.get().slot_of(2),
        ["2026-03-29T00:00:00+01:00", "2026-03-30T00:00:00+02:00"]
    );
}

#[rstest]
#[case("", "2026-03-30T00:00:00+00:00")]
#[case("timezone=Europe/Rome", "2026-03-30T02:00:00+02:00")]
fn days_of_utc_are_shown_in_any_zone(#[case] settings: &str, #[case] third: &str) {
    let days = ["2026-03-28T00:00Z", "2026-03-29T00:00Z", "2026-03-30T00:00Z"];
    assert_eq!(series(settings, file("day", &days)).quiet().start_of(3), third);
}

#[test]
fn a_day_may_begin_after_a_skipped_midnight() {
    let days = file("day", &["2026-09-06", "2026-09-07", "2026-09-08"]);
    let outcome = series("timezone=America/Santiago", days);
    assert_eq!(outcome.quiet().values(), "1 2 3");
    assert_eq!(outcome.get().start_of(2), "2026-09-07T00:00:00-03:00");
}

#[test]
fn days_in_utc_ask_for_their_zone() {
    series("", file("day", &IN_UTC)).warning(Assumed, &[Timezone]);
}

#[rstest]
#[case(WITH_OFFSETS, "2026-03-30T00:00:00+02:00")]
#[case(["2026-01-01T00:00Z", "2026-02-01T00:00Z", "2026-03-01T00:00Z"], "2026-03-01T00:00:00+00:00")]
fn a_zone_that_does_not_fit_leaves_the_files_own(#[case] times: [&str; 3], #[case] third: &str) {
    let outcome = series("timezone=America/Lima", file("day", &times));
    assert_eq!(outcome.warning(Assumed, &[Timezone]).start_of(3), third);
}
