//! ENTSO-E's XML.

use crate::support::{join, series};
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Malformed, Unsupported};
use sched_files::NoteKind::{Blocked, LeftOut};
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

/// Two hours from `start` at one price, described by an element.
fn described(element: &str, text: &str, start: u8, price: &str) -> String {
    let span = [start, start + 2].map(|hour| format!("{hour:02}:00"));
    let plain = time_series("A03", "PT60M", [&span[0], &span[1]], &[(1, price)]);
    plain.replace("</mRID>", &format!("</mRID><{element}>{text}</{element}>"))
}

const AUCTION: &str = "classificationSequence_AttributeInstanceComponent.position";

#[rstest]
#[case("currency_Unit.name", "PLN", "EUR", "PLN")]
#[case("flowDirection.direction", "A01", "A02", "A01")]
#[case(AUCTION, "2", "1", "1")]
#[case(AUCTION, "2", "", "1")]
fn series_that_differ_are_not_joined(
    #[case] element: &str,
    #[case] first: &str,
    #[case] second: &str,
    #[case] suggested: &str,
    #[values(0, 2)] second_start: u8,
) {
    let parts =
        [described(element, first, 0, "7.125"), described(element, second, second_start, "1")];
    let chosen = format!("where={element}={first}; decimal=comma");
    let one_file = document(&parts.concat());
    series("", &one_file)
        .refused(Ambiguous, &[Setting::Where])
        .citing(&format!("{element}={suggested}"));
    assert_eq!(series(&chosen, &one_file).quiet().values(), "7.125 7.125");
    let two_files = parts.map(|part| document(&part));
    join("", &two_files).refused(Ambiguous, &[Setting::Where]);
    assert_eq!(join(&chosen, &two_files).noting(&[LeftOut]).values(), "7.125 7.125");
}

#[test]
fn the_first_auction_is_enough_to_ask_for() {
    let second = described(AUCTION, "2", 0, "7").replace("PT60M", "PT30M");
    let file = document(&(second + &described(AUCTION, "1", 0, "1")));
    let outcome = series("", &file);
    outcome.refused(Ambiguous, &[Setting::Where]).citing("position=1");
    assert!(!outcome.line_to_copy().contains("resolution"));
}

#[rstest]
#[case("auction.mRID", "day-1", "day-2")]
#[case(AUCTION, "", "1")]
fn pieces_of_one_series_are_joined(
    #[case] element: &str,
    #[case] first: &str,
    #[case] second: &str,
) {
    let file = document(&(described(element, first, 0, "7") + &described(element, second, 2, "1")));
    assert_eq!(series("", file).quiet().values(), "7 7 1 1");
}

fn long_steps(resolution: &str, [start, end]: [&str; 2], points: &[(u32, &str)]) -> String {
    time_series("A01", resolution, [start, end], points).replace("2026-02-02T", "2026-")
}

#[rstest]
#[case("", ["03-27T23:00", "03-30T22:00"], "2026-03-30T00:00:00+02:00")]
#[case("timezone=Europe/Oslo", ["03-27T23:00", "03-30T22:00"], "2026-03-30T00:00:00+02:00")]
#[case("", ["10-23T21:00", "10-26T22:00"], "2026-10-26T00:00:00+02:00")]
#[case("", ["03-28T00:00", "03-31T00:00"], "2026-03-30T00:00:00+00:00")]
fn a_day_is_one_of_the_markets_calendar(
    #[case] settings: &str,
    #[case] span: [&str; 2],
    #[case] third: &str,
) {
    let outcome =
        series(settings, document(&long_steps("P1D", span, &[(1, "1"), (2, "2"), (3, "3")])));
    assert_eq!(outcome.quiet().values(), "1 2 3");
    assert_eq!(outcome.get().start_of(3), third);
}

#[test]
fn days_may_come_one_in_each_document() {
    let edges = ["03-27T23:00", "03-28T23:00", "03-29T22:00", "03-30T22:00"];
    let day = |day: usize| {
        document(&long_steps("P1D", [edges[day], edges[day + 1]], &[(1, &day.to_string())]))
    };
    let outcome = join("", &[0, 1, 2].map(day));
    assert_eq!(outcome.quiet().values(), "0 1 2");
    assert_eq!(
        outcome.get().slot_of(1),
        ["2026-03-29T00:00:00+01:00", "2026-03-30T00:00:00+02:00"]
    );
}

#[test]
fn the_last_day_ends_at_its_own_offset() {
    let days = long_steps("P1D", ["03-27T23:00", "03-29T22:00"], &[(1, "1"), (2, "2")]);
    assert_eq!(series("", document(&days)).quiet().span()[1], "2026-03-30T00:00:00+02:00");
}

#[test]
fn months_are_those_of_the_calendar_too() {
    let months = long_steps("P1M", ["01-31T23:00", "04-30T22:00"], &[(1, "1"), (2, "2"), (3, "3")]);
    assert_eq!(series("", document(&months)).quiet().start_of(3), "2026-04-01T00:00:00+02:00");
}
