//! ENTSO-E's XML.

use crate::support::series;
use sched_files::ErrorKind::{Ambiguous, Malformed, Unsupported};
use sched_files::NoteKind::Blocked;
use sched_files::Setting;

pub fn time_series(
    curve: &str,
    resolution: &str,
    [start, end]: [&str; 2],
    points: &[(u32, &str)],
) -> String {
    let point = |(position, price): &(u32, &str)| {
        format!(
            "<Point><position>{position}</position><price.amount>{price}</price.amount></Point>"
        )
    };
    format!(
        "<TimeSeries><mRID>1</mRID><curveType>{curve}</curveType><Period><timeInterval><start>2026-02-02T{start}Z</start><end>2026-02-02T{end}Z</end></timeInterval><resolution>{resolution}</resolution>{}</Period></TimeSeries>",
        points.iter().map(point).collect::<String>()
    )
}

pub fn document(content: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<Publication_MarketDocument xmlns=\"urn:made-up\">{content}</Publication_MarketDocument>"
    )
}

fn hours(curve: &str) -> String {
    time_series(curve, "PT60M", ["00:00", "04:00"], &[(1, "1"), (3, "2.5")])
}

#[test]
fn the_curve_type_says_whether_a_point_holds() {
    assert_eq!(series("", document(&hours("A03"))).quiet().values(), "1 1 2.5 2.5");
    assert_eq!(series("", document(&hours("A01"))).noting(&[Blocked]).values(), "1 - 2.5");
    series("", document(&hours("A02"))).refused(Unsupported, &[]).citing("A02");
}

#[test]
fn resolutions_may_follow_each_other() {
    let later = time_series("A03", "PT30M", ["04:00", "05:00"], &[(1, "3")]);
    let outcome = series("", document(&(hours("A03") + &later)));
    assert_eq!(outcome.quiet().values(), "1 1 1 1 2.5 2.5 2.5 2.5 3 3");
    assert_eq!(outcome.get().span()[1], "2026-02-02T05:00:00+00:00");
}

#[test]
fn resolutions_side_by_side_are_two_series() {
    let halves = time_series("A03", "PT30M", ["00:00", "01:00"], &[(1, "9")]);
    let both = document(&(hours("A03") + &halves));
    series("", &both).refused(Ambiguous, &[Setting::Where]).citing("resolution=PT60M");
    assert_eq!(series("where=resolution=PT30M", &both).quiet().values(), "9 9");
}

#[test]
fn a_point_lies_within_its_period() {
    let late = time_series("A01", "PT60M", ["00:00", "01:00"], &[(2, "1")]);
    series("", document(&late)).refused(Malformed, &[]);
}

#[test]
fn the_platforms_reason_is_passed_on() {
    let empty = document("<Reason><code>999</code><text>No data &amp; no luck</text></Reason>");
    series("", empty).refused(Malformed, &[]).citing("No data & no luck");
}
