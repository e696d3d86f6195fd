//! Questions, and the types of their fields.

use crate::{Outcome, hour, prices};
use sched_plan::jiff::civil::{Weekday, date, time};
use sched_plan::jiff::tz::TimeZone;
use sched_plan::jiff::{SignedDuration, ZonedDateTime};
use sched_plan::{
    Activity, Anchored, Between, Control, Cover, Decimal, Every, Extent, Fee, Hours, Lexmin,
    Limits, Quota, Run, Series, SeriesBuilder, Switch, Ties, Times, When, Windows, Zone,
};
use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

implements!(Windows, Anchored, Switch, Activity, Limits => Clone + Default);
implements!(Lexmin, Series, SeriesBuilder, Times => Clone);
implements!(Activity, Fee, Quota, Hours, When, Run, Zone => Clone + Eq + FromStr<Err = sched_plan::Error>);
implements!(Extent, Between<Extent>, Between<usize>, Between<Decimal> => Copy + Eq + FromStr<Err = sched_plan::Error>);
implements!(Every, Limits => Copy + Eq);
implements!(When, Run => Display);

has_fields!(Windows {
    count: Between<usize>, length: Between<Extent>, activities: Vec<Activity>, any_order: bool,
    total: Between<Extent>, energy: Between<Decimal>, cover: Cover, quotas: Vec<Quota>,
    min_gap: Option<Extent>, max_gap: Option<Extent>, running: Option<Extent>, idle: Option<Extent>,
    block: Vec<Hours>, block_above: Option<Decimal>, block_below: Option<Decimal>,
    power: Option<Decimal>, add: Vec<Fee>, multiply: Option<Decimal>, surplus: Option<Series>,
    export_price: Option<Decimal>, worth: Option<Decimal>, start_cost: Decimal, minimize: bool,
    ties: Ties, by_count: bool, from: Option<When>, until: Option<When>, now: Option<When>,
    part_slots: bool, every: Option<Every>, per: Option<Every>,
});
has_fields!(Anchored {
    activities: Vec<Activity>, minimize: bool, ties: Ties, from: Option<When>, until: Option<When>,
    now: Option<When>, part_slots: bool,
});
has_fields!(Lexmin {
    count: usize, length: Extent, from: Option<When>, until: Option<When>, now: Option<When>,
    part_slots: bool,
});
has_fields!(Switch { windows: Windows, ran: Vec<Run>, poll: Option<Extent>, assume: Option<Decimal> });
has_fields!(Activity {
    length: Between<Extent>, profile: Option<Vec<Decimal>>, release: Option<When>,
    deadline: Option<When>, anchor: Option<When>,
});
has_fields!(Fee { amount: Decimal, hours: Option<Hours> });
has_fields!(Quota { hours: Hours, total: Between<Extent>, count: Between<usize> });
has_fields!(Run { start: When, end: Option<When> });
has_fields!(Limits { max_input: u64, max_cells: u64, max_image_cells: u64 });

fn at(hour: i8) -> When {
    time(hour, 0, 0, 0).into()
}

#[test]
fn windows_with_shared_bounds() -> Outcome {
    let lowest = || Windows::new().minimize().ties(Ties::Latest);
    let value = |question: Windows| question.solve(&prices(), Control::new()).map(|it| it.value);
    let two_hours = || lowest().total(Extent::hours(2));
    let sun = Series::builder(vec![2_i64]).name("sun").limits(Limits::default());
    let sun = sun.starts([hour(0)].into_iter().collect()).ends([hour(1)].into_iter().collect());
    let early = Quota::new(Hours::between(at(0), at(2))).total(Extent::hours(1)..).count(..=1);
    let cases = [
        (
            lowest().count(2).length(Extent::Slots(1)..=Extent::Slots(2)).min_gap(Extent::hours(1)),
            4,
        ),
        (lowest().total(Extent::hours(3)).max_gap(Extent::hours(1)).by_count(), 9),
        (two_hours().quotas([early]), 5),
        (
            two_hours().block([Hours::weekly(
                [Weekday::Wednesday],
                time(2, 0, 0, 0),
                time(3, 0, 0, 0),
            )]),
            5,
        ),
        (lowest().total(..=Extent::hours(6)).cover(Cover::Most).block_above(4).block_below(2), 9),
        (
            two_hours().add([Fee::new(1), Fee::new(9).during("03:00-04:00".parse()?)]).multiply(2),
            12,
        ),
        (lowest().energy(Decimal::from(4)).power(2).surplus(sun.build()?).export_price(0), 2),
        (lowest().worth(3).start_cost(1), 4),
        (two_hours().length(Extent::hours(2)).running(Extent::hours(2)), 3),
        (two_hours().min_gap(Extent::hours(4)).idle(Extent::hours(1)), 9),
        (
            two_hours()
                .from(When::now())
                .until(When::after_now(Duration::from_secs(7200)))
                .now(hour(3)),
            9,
        ),
        (two_hours().until(time(2, 30, 0, 0)).part_slots().multiply(2), 18),
        (two_hours().from(at(0)).until(at(3)).every(Every::Day), 5),
        (two_hours().from(at(3)).until(at(6)).per(Every::Day), 5),
    ];
    for (index, (question, expected)) in cases.into_iter().enumerate() {
        assert_eq!(value(question)?, Decimal::from(expected), "case {index}");
    }
    Ok(())
}

#[test]
fn activities() -> Outcome {
    let late = Activity::new().length(Extent::hours(1)).release(When::slot(4));
    let early = Activity::new().profile(vec![Decimal::from(2)]).deadline(hour(2));
    let question = Windows::new().minimize().activities([late, early]).any_order();
    assert_eq!(question.solve(&prices(), Control::new())?.windows, [[5, 6], [1, 2]]);

    let around = Activity::new().length(Extent::hours(2)).anchor(at(3));
    let question = Anchored::new().activities([around]).minimize().ties(Ties::Earliest);
    let question = question.from(at(0)).until(at(6)).now(hour(0)).part_slots();
    let plan = question.solve(&prices(), Control::new())?;
    assert_eq!((plan.windows, plan.anchors), (vec![[2, 4]], vec![3]));
    Ok(())
}

#[test]
fn lexmin() -> Outcome {
    let question = Lexmin::new(1, Extent::hours(2)).from(at(0)).until(at(4)).now(hour(0));
    assert_eq!(question.part_slots().solve(&prices(), Control::new())?.value, [1.into(), 2.into()]);
    Ok(())
}

#[test]
fn switch() -> Outcome {
    let rules = Windows::new().minimize().total(Extent::hours(3)).until(at(7)).now(hour(3));
    let runs = [Run::between(hour(0), hour(1)), Run::since(hour(2))];
    let question = Switch::new().windows(rules).ran(runs).poll(Extent::minutes(60)).assume(50);
    let decision = question.solve(&prices(), Control::new())?;
    assert_eq!((decision.on, decision.next_change, decision.complete), (true, Some(1), false));
    assert_eq!((decision.short, decision.plan.value), (SignedDuration::ZERO, 2.into()));
    Ok(())
}

#[test]
fn times_come_from_jiff_and_from_text() -> Outcome {
    let zone: Zone = TimeZone::get("Europe/Berlin")?.into();
    let zoned = |count: i64| -> ZonedDateTime {
        hour(count).to_zoned_datetime(TimeZone::from(zone.clone()))
    };
    let lists: [Times; 3] = [
        (0..3).map(zoned).collect(),
        (0..3).map(|count| zoned(count).datetime()).collect(),
        Times::parse("starts", ["2026-01-14T00:00", "2026-01-14T01:00", "2026-01-14T02:00"])?,
    ];
    let moments: [When; 4] =
        [zoned(1).into(), hour(1).into(), zoned(1).datetime().into(), "14.01.2026 01:00".parse()?];
    for starts in lists {
        let series =
            Series::builder(vec![1_i64, 2, 4]).starts(starts).timezone(zone.clone()).build()?;
        for moment in moments.clone() {
            let question = Windows::new().from(moment).until(date(2026, 1, 15));
            assert_eq!(question.solve(&series, Control::new())?.value, 6.into());
        }
    }
    assert_eq!("2026-01-14T01:00Z/".parse::<Run>()?.to_string(), "2026-01-14T01:00Z/");
    assert_eq!(When::slot(3).to_string(), "3");
    Ok(())
}

#[test]
fn lengths() -> Outcome {
    assert_eq!(Extent::try_from(SignedDuration::from_mins(90))?, Extent::Duration(5_400_000));
    assert_eq!("3M".parse::<Extent>()?, Extent::minutes(3));
    assert_eq!("2-".parse::<Between<usize>>()?, Between { min: Some(2), max: None });
    assert_eq!(Between::<usize>::default(), Between { min: None, max: None });
    assert_eq!(sched_plan::time::parse_duration("1h 30m"), Some(5_400_000_i64));
    assert_eq!(sched_plan::time::format_duration(5_400_000_i64), "1h30m");
    assert_numbered!(Every: Day Week);
    Ok(())
}
