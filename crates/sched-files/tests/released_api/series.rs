//! The modules `series`, `plan` and `time` of `sched-files`.

use crate::{Outcome, kinds};
use sched_files::plan::{
    Activity, Anchored, Between, Block, Every, Extent, Lexmin, Period, Plan, Windows,
};
use sched_files::series::{Series, Slots, Summary};
use sched_files::time::{Clock, Zone, format_duration, parse_duration};
use sched_files::{
    Control, Decimal, Edge, Error, ErrorKind, Limits, NoteKind, Numbers, Options, Source, Ties,
};
use std::{fmt::Display, ops::Range, str::FromStr};

implements!(Windows, Anchored => Clone + Default);
implements!(Lexmin, Period, Plan, Plan<Vec<Decimal>>, Slots, Clock => Clone);
implements!(Activity => Clone + Default + Eq + FromStr<Err = Error>);
implements!(Block, Zone => Clone + Eq + FromStr<Err = Error>);
implements!(Extent => Copy + Eq + FromStr<Err = Error>);
implements!(Between<Extent>, Between<usize> => Copy + Default + Eq + FromStr<Err = Error>);
implements!(Between<String> => Clone + Default + Eq);
implements!(Between<u8> => From<u8>);
implements!(Every => Copy + Eq);
implements!(Summary => Clone + Eq + Display);
implements!(Series => Sized);

has_fields!(Windows {
    count: Between<usize>, length: Between<Extent>, activities: Vec<Activity>, any_order: bool,
    total: Between<Extent>, min_gap: Option<Extent>, max_gap: Option<Extent>,
    running: Option<Extent>, idle: Option<Extent>, block: Vec<Block>, block_above: Option<Decimal>,
    block_below: Option<Decimal>, power: Option<Decimal>, start_cost: Decimal, minimize: bool,
    ties: Ties, by_count: bool, from: Option<String>, until: Option<String>, now: Option<String>,
    every: Option<Every>,
});
has_fields!(Anchored {
    activities: Vec<Activity>, minimize: bool, ties: Ties, from: Option<String>,
    until: Option<String>, now: Option<String>,
});
has_fields!(Lexmin {
    count: usize, length: Extent, from: Option<String>, until: Option<String>, now: Option<String>,
});
has_fields!(Activity {
    length: Between<Extent>, profile: Option<Vec<Decimal>>, release: Option<String>,
    deadline: Option<String>, anchor: Option<String>,
});
has_fields!(Plan {
    value: Decimal, windows: Vec<[usize; 2]>, anchors: Vec<usize>,
    values_by_count: Option<Vec<Option<Decimal>>>, periods: Vec<Period>,
    blocked_times: Vec<[usize; 2]>, slots: Slots,
});
has_fields!(Period {
    edges: [usize; 2], value: Result<Decimal, Error>, windows: Range<usize>,
    values_by_count: Option<Vec<Option<Decimal>>>,
});
has_fields!(Slots { name: String, values: Numbers, first_slot: usize, per_unit: usize });
has_fields!(Summary {
    column: String, lists: Vec<String>, time_columns: Vec<String>, times: Option<Edge>,
    zone: Option<String>, slot_length: Option<i64>, first: Option<String>, last: Option<String>,
});

const HOUR: i64 = 3_600_000;
/// Midnight in Berlin on 14 January 2026.
const MIDNIGHT: i64 = 1_768_345_200_000;

/// Two days of hours in Berlin, whose values count from 0 to 6 again and again.
fn two_days() -> Result<Series, Error> {
    let values: Vec<i32> = (0..48).map(|hour| hour % 7).collect();
    let starts: Vec<i64> = (0..48).map(|hour| MIDNIGHT + hour * HOUR).collect();
    let offsets = [(MIDNIGHT, HOUR)];
    Series::from_starts("price", values.into(), &starts, &offsets, Limits::default(), &mut vec![])
}

#[test]
fn lengths() -> Outcome {
    assert_eq!(parse_duration("1.5h"), Some(90 * 60_000_i64));
    assert_eq!(format_duration(90 * 60_000_i64), "1h30m");
    let between = Between { min: Some(Extent::Slots(3_usize)), max: Some(Extent::Duration(HOUR)) };
    assert_eq!("3-1h".parse::<Between<Extent>>()?, between);
    assert_eq!(Between::from(2_usize), Between { min: Some(2), max: Some(2) });
    assert_numbered!(Every: Day Week);
    Ok(())
}

#[test]
fn files_slots_and_clocks() -> Outcome {
    let file = Source::new("prices.csv", "time,price\n2026-01-14 00:00,4\n2026-01-14 01:00,2\n");
    let mut options = Options::default();
    options.timezone = Some("Europe/Berlin".parse()?);
    let series = Series::read(vec![file], &options, &mut Vec::new())?;
    let summary: &Summary = series.summary();
    assert_eq!(summary.column, "price");
    assert_eq!((summary.times, summary.slot_length), (Some(Edge::Starts), Some(HOUR)));

    let cover = Lexmin::new(1, "30m".parse()?).solve(&series, Control::new(), &mut Vec::new())?;
    assert_eq!(cover.value, [4, 2, 2].map(Decimal::from));
    let slots = cover.slots;
    assert_eq!((slots.first_slot, slots.per_unit, slots.values.len()), (0, 2, 4));
    assert_eq!(slots.instant(2), Some(MIDNIGHT + HOUR));
    assert_eq!(slots.slot_length(), Some(HOUR / 2));
    assert_eq!(slots.iso(1).as_deref(), Some("2026-01-14T00:30:00+01:00"));
    assert!(slots.when(1).contains("00:30"));
    assert_eq!(slots.how_long(3), "1h30m");
    assert_eq!(slots.offset().as_deref(), Some("+01:00"));
    assert_eq!(slots.total(0..3), Some(5.into()));

    let clock: &Clock = slots.clock().unwrap();
    assert_eq!(clock.zone_name().as_deref(), Some("Europe/Berlin"));
    assert_eq!(clock.shift(MIDNIGHT), HOUR);
    assert!(clock.has_zone() && clock.has_dates());
    assert_eq!(clock.format(MIDNIGHT, "%d %H"), "14 00");
    assert_eq!(clock.offset(MIDNIGHT), "+01:00");
    assert_eq!(clock.iso(MIDNIGHT), "2026-01-14T00:00:00+01:00");
    assert!(clock.plain(MIDNIGHT).starts_with("2026-01-14 00:00"));
    Ok(())
}

#[test]
fn windows_on_each_day() -> Outcome {
    let mut question = Windows::default();
    question.count = 1.into();
    question.length = "2h".parse()?;
    question.block = vec!["05:00-07:00".parse()?];
    question.every = Some(Every::Day);
    question.by_count = true;
    let plan: Plan = question.solve(&two_days()?, Control::new(), &mut Vec::new())?;
    assert_eq!(plan.value, 22.into());
    assert_eq!(plan.windows, [[12, 14], [26, 28]]);
    assert_eq!(plan.blocked_times, [[5, 7], [29, 31]]);
    let second = &plan.periods[1];
    assert_eq!((second.edges, &second.windows), ([24, 48], &(1..2)));
    assert_eq!(second.value, Ok(11.into()));
    assert_eq!(second.values_by_count.as_ref().unwrap()[1], Some(11.into()));
    Ok(())
}

#[test]
fn windows_from_now() -> Outcome {
    let mut question = Windows::default();
    question.activities = vec!["1h,release=10:00".parse()?];
    question.minimize = true;
    question.from = Some("now".to_owned());
    question.until = Some("2026-01-20".to_owned());
    question.now = Some("2026-01-14T08:00+01:00".to_owned());
    let mut notes = Vec::new();
    let plan = question.solve(&two_days()?, Control::new(), &mut notes)?;
    assert_eq!(plan.slots.instant(plan.windows[0][0]), Some(MIDNIGHT + 14 * HOUR));
    assert_eq!(kinds(&notes), [NoteKind::BeyondData]);

    question.activities[0].length = "3d".parse()?;
    let error = question.solve(&two_days()?, Control::new(), &mut notes).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible);
    Ok(())
}

#[test]
fn anchored_windows() -> Outcome {
    let mut question = Anchored::default();
    question.activities = vec!["2h,anchor=06:30".parse()?];
    let plan: Plan = question.solve(&two_days()?, Control::new(), &mut Vec::new())?;
    assert_eq!((plan.anchors, plan.windows), (vec![6], vec![[5, 7]]));
    Ok(())
}
