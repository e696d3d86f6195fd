//! What the slots of an answer tell about their times.

use crate::asking::{p, question};
use rstest::rstest;
use sched_plan::jiff::Timestamp;
use sched_plan::{Control, Error, ErrorKind, Series, SeriesBuilder, Slots, Times, Zone};

fn builder(starts: &str) -> SeriesBuilder {
    let values = vec![1_i64; starts.split(' ').count()];
    Series::builder(values).starts(Times::parse("starts", starts.split(' ')).unwrap())
}

fn slots(builder: SeriesBuilder) -> Result<Slots, Error> {
    Ok(question("count=0").solve(&builder.build()?, Control::new())?.slots)
}

#[rstest]
#[case(
    "2026-03-02T10:00Z 2026-03-02T11:00Z",
    Some("UTC"),
    Some("+00:00"),
    "2026-03-02T11:00:00+00:00",
    "2026-03-02 11:00"
)]
#[case(
    "2026-03-02T10:00-03:30 2026-03-02T11:00-03:30",
    Some("UTC-03:30"),
    Some("-03:30"),
    "2026-03-02T11:00:00-03:30",
    "2026-03-02 11:00"
)]
#[case(
    "2026-03-29T01:00+01:00 2026-03-29T03:00+02:00",
    Some("UTC+01:00 and UTC+02:00"),
    None,
    "2026-03-29T03:00:00+02:00",
    "2026-03-29 03:00 +02:00"
)]
#[case(
    "2026-03-02T10:00Z[Asia/Tokyo] 2026-03-02T11:00Z[Asia/Tokyo]",
    Some("Asia/Tokyo"),
    Some("+09:00"),
    "2026-03-02T20:00:00+09:00",
    "2026-03-02 20:00"
)]
#[case(
    "2026-03-02T10:00[Etc/GMT-2] 2026-03-02T10:00:30[Etc/GMT-2]",
    Some("UTC+02:00"),
    Some("+02:00"),
    "2026-03-02T10:00:30+02:00",
    "2026-03-02 10:00:30"
)]
#[case(
    "1890-03-02T10:00[Europe/Berlin] 1890-03-02T11:00[Europe/Berlin]",
    Some("Europe/Berlin"),
    Some("+00:53:28"),
    "1890-03-02T11:00:00+00:53:28",
    "1890-03-02 11:00"
)]
#[case(
    "2026-03-02T00:00+01:00 2026-03-03T00:00+01:00",
    Some("UTC+01:00"),
    None,
    "2026-03-03T00:00:00+01:00",
    "2026-03-03"
)]
#[case("2026-03-02T06:00 2026-03-03T06:00", None, None, "2026-03-03T06:00:00", "2026-03-03 06:00")]
#[case("2026-03-02T23:00 2026-03-03T00:00", None, None, "2026-03-03T00:00:00", "2026-03-03 00:00")]
#[case("23:00 00:00", None, None, "00:00:00", "00:00")]
fn the_second_edge_is_told_in_each_way(
    #[case] starts: &str,
    #[case] zone: Option<&str>,
    #[case] offset: Option<&str>,
    #[case] iso: &str,
    #[case] plain: &str,
) {
    let slots = slots(builder(starts)).unwrap();
    let clock = slots.clock().unwrap();
    assert_eq!((clock.zone_name().as_deref(), slots.offset().as_deref()), (zone, offset));
    assert_eq!((slots.iso(1).as_deref(), &*slots.when(1)), (Some(iso), plain));
    assert_eq!(slots.timestamp(1), iso.parse::<Timestamp>().ok());
    assert_eq!(slots.datetime(1), iso.get(..19).map(p));
    let (instant, wall) =
        (slots.instant(1).unwrap(), clock.format(slots.instant(1).unwrap(), "%H:%M"));
    assert_eq!(
        (instant + clock.shift(instant)).rem_euclid(86_400_000) / 3_600_000,
        p::<i64>(&wall[..2])
    );
}

#[rstest]
#[case("2026-01-01 2026-02-01", 3, "3 months")]
#[case("2026-01-01 2026-02-01", 1, "1 month")]
#[case("2026-01-01 2026-01-02", 3, "3d")]
#[case("2026-01-01 2026-01-02", 1 << 40, "1099511627776 days")]
fn a_length_is_in_the_unit_of_the_series(
    #[case] starts: &str,
    #[case] count: usize,
    #[case] text: &str,
) {
    assert_eq!(slots(builder(starts)).unwrap().how_long(count), text);
}

#[test]
fn times_are_written_in_one_zone_and_told_in_another() {
    let [berlin, helsinki] = ["Europe/Berlin", "Europe/Helsinki"].map(p::<Zone>);
    let first = |builder| slots(builder).unwrap().iso(0).unwrap();
    let written = || builder("2026-03-02T10:00 2026-03-02T11:00");
    assert_eq!(first(written().file_timezone(berlin.clone())), "2026-03-02T10:00:00+01:00");
    assert_eq!(first(written().timezone(helsinki.clone())), "2026-03-02T10:00:00+02:00");
    assert_eq!(
        first(written().file_timezone(berlin.clone()).timezone(helsinki)),
        "2026-03-02T11:00:00+02:00"
    );
    let without_times = || Series::builder(vec![1_i64]);
    assert!(without_times().timezone(berlin.clone()).build().is_err());
    assert!(without_times().file_timezone(berlin).build().is_err());
}

#[rstest]
#[case("Europe/Berlin", "2026-03-29T03:00:00+02:00")]
#[case("Asia/Tokyo", "2026-03-29T02:00:00+01:00")]
#[case("Mars/Base", "2026-03-29T02:00:00+01:00")]
fn a_front_ends_zone_counts_if_it_has_the_offsets(#[case] name: &str, #[case] end: &str) {
    let first = p::<Timestamp>("2026-03-28T23:00Z").as_millisecond();
    let starts = Times::from_millis(vec![first, first + 3_600_000], vec![(first, 3_600_000)]);
    let series = Series::builder(vec![1_i64, 1]).starts(starts.in_zone_named(name));
    assert_eq!(slots(series).unwrap().iso(2).unwrap(), end);
}

#[rstest]
#[case::offsets_out_of_order(vec![0, 1000], vec![(5, 0), (1, 0)])]
#[case::an_offset_of_days(vec![0, 1000], vec![(0, 86_400_001)])]
#[case::before_the_calendar(vec![-70_000_000_000_000, 0], vec![])]
#[case::too_few(vec![0], vec![])]
fn and_its_times_are_checked(#[case] millis: Vec<i64>, #[case] offsets: Vec<(i64, i64)>) {
    let series = Series::builder(vec![1_i64, 1]).starts(Times::from_millis(millis, offsets));
    assert_eq!(series.build().unwrap_err().kind(), ErrorKind::Invalid);
}

#[rstest]
#[case::repeated("00 01 01", "01 02 02", vec![1, 2, 2], Ok(3))]
#[case::overlapping("00 01", "02 03", vec![2, 2], Ok(3))]
#[case::inside("00 01", "04 02", vec![2, 2], Ok(2))]
#[case::differing("00 01 01", "01 02 02", vec![1, 2, 3], Err(ErrorKind::Malformed))]
#[case::differing_in_part("00 01", "02 03", vec![1, 2], Err(ErrorKind::Malformed))]
fn rows_that_overlap_must_agree(
    #[case] starts: &str,
    #[case] ends: &str,
    #[case] values: Vec<i64>,
    #[case] total: Result<i128, ErrorKind>,
) {
    let times = |hours: &str| {
        Times::parse("times", hours.split(' ').map(|hour| format!("2026-03-02T{hour}:00Z")))
            .unwrap()
    };
    let series = Series::builder(values).starts(times(starts)).ends(times(ends)).build().unwrap();
    let plan = sched_plan::Windows::new().solve(&series, Control::new());
    let value = plan.map(|plan| plan.slots.total(0..plan.slots.values.len()).unwrap());
    assert_eq!(value.map_err(|why| why.kind()), total.map(Into::into));
}
