//! Hours of the day and of the week, against a reading of the local clock at every minute.

use crate::asking::{minutes, p, question, steady};
use rstest::rstest;
use sched_plan::jiff::Timestamp;
use sched_plan::jiff::civil::{Date, Weekday, time};
use sched_plan::jiff::tz::TimeZone;
use sched_plan::{Control, Every, Hours, Series, Windows, Zone};

const MINUTES: i64 = 3 * 24 * 60;
const DAY_NAMES: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// A zone, and a day before its clocks change.
const CHANGES: [(&str, &str); 9] = [
    ("Europe/Berlin", "2026-03-28"),
    ("Europe/Berlin", "2026-10-24"),
    ("America/New_York", "2026-03-07"),
    ("America/New_York", "2026-10-31"),
    ("Australia/Lord_Howe", "2026-04-03"),
    ("Australia/Lord_Howe", "2026-10-02"),
    ("America/Santiago", "2026-04-04"),
    ("America/Santiago", "2026-09-05"),
    ("Pacific/Apia", "2011-12-29"),
];

struct Night {
    series: Series,
    /// For each minute, the day and the minute of it that the clock shows.
    shown: Vec<(Date, i64)>,
}

fn night(zone: &str, day: &str) -> Night {
    let first: Timestamp = p(&format!("{day}T00:00Z"));
    let series = steady(first, 30, vec![1; MINUTES as usize / 30]).timezone(p::<Zone>(zone));
    let zone = TimeZone::from(p::<Zone>(zone));
    let shown = (0..MINUTES).map(|minute| zone.to_datetime(first + minutes(minute)));
    let shown = shown.map(|at| (at.date(), i64::from(at.hour()) * 60 + i64::from(at.minute())));
    Night { series: series.build().unwrap(), shown: shown.collect() }
}

/// A minute of the day, often near the hours at which clocks change.
fn draw_minute(random: &mut fastrand::Rng) -> i64 {
    if random.bool() { (random.i64(-6..26) * 10).rem_euclid(1440) } else { random.i64(0..144) * 10 }
}

fn clock(minute: i64) -> String {
    format!("{:02}:{:02}", minute / 60, minute % 60)
}

impl Night {
    /// For each minute, whether `hours` block it, and whether they add a fee to it.
    fn minutes_in(&self, hours: &str) -> [Vec<bool>; 2] {
        let settings = format!("count=0; length=1m; part_slots; block={hours}; add=1@{hours}");
        let plan = question(&settings).solve(&self.series, Control::new()).unwrap();
        let is_blocked =
            |slot| plan.blocked_times.iter().any(|[start, end]| (*start..*end).contains(&slot));
        let fees = plan.slots.values.iter().map(|value| value == Some(2.into()));
        [(0..MINUTES as usize).map(is_blocked).collect(), fees.collect()]
    }
}

#[rstest]
fn weekly_hours_are_the_minutes_that_show_them(#[values(0, 1, 2, 3, 4, 5, 6, 7, 8)] change: usize) {
    let night = night(CHANGES[change].0, CHANGES[change].1);
    let mut random = fastrand::Rng::with_seed(change as u64);
    for _ in 0..40 {
        let [from, until] = [(); 2].map(|()| draw_minute(&mut random));
        if from == until {
            continue;
        }
        let [first_day, more_days] = [random.usize(..7), random.usize(..7)];
        let days = format!("{}-{}", DAY_NAMES[first_day], DAY_NAMES[(first_day + more_days) % 7]);
        let is_chosen =
            |day: Weekday| (day.to_monday_zero_offset() as usize + 7 - first_day) % 7 <= more_days;
        let shows = |&(day, minute): &(Date, i64)| {
            let began_today =
                is_chosen(day.weekday()) && minute >= from && (minute < until || until < from);
            began_today || until < from && minute < until && is_chosen(day.weekday().previous())
        };
        let expected: Vec<bool> = night.shown.iter().map(shows).collect();
        let hours = format!("{days} {}-{}", clock(from), clock(until));
        assert!(night.minutes_in(&hours) == [expected.clone(), expected], "{hours}");
    }
}

#[rstest]
fn hours_of_one_day_are_the_minutes_that_show_them(
    #[values(0, 1, 2, 3, 4, 5, 6, 7)] change: usize,
) {
    let night = night(CHANGES[change].0, CHANGES[change].1);
    let mut random = fastrand::Rng::with_seed(change as u64);
    for _ in 0..40 {
        let day = night.shown[random.usize(..night.shown.len())].0;
        let [from, until] = [(); 2].map(|()| draw_minute(&mut random));
        let end = (if until > from { day } else { day.tomorrow().unwrap() }, until);
        let expected: Vec<bool> =
            night.shown.iter().map(|at| ((day, from)..end).contains(at)).collect();
        let hours = format!("{day} {}-{}", clock(from), clock(until));
        assert!(night.minutes_in(&hours) == [expected.clone(), expected], "{hours}");
    }
}

#[rstest]
fn a_period_ends_when_the_clock_first_reaches_its_end(
    #[values(0, 1, 2, 3, 4, 5, 6, 7)] change: usize,
) {
    let night = night(CHANGES[change].0, CHANGES[change].1);
    for until in (0..=210).step_by(30) {
        let settings = format!("count=0; length=1m; from=18:00; until={}", clock(until));
        let question: Windows = question(&settings).every(Every::Day);
        let plan = question.solve(&night.series, Control::new()).unwrap();
        let origin: Timestamp = p(&format!("{}T00:00Z", CHANGES[change].1));
        for period in &plan.periods {
            let minute = |edge| {
                plan.slots.timestamp(edge).unwrap().duration_since(origin).as_mins() as usize
            };
            let [start, end] = period.edges.map(minute);
            let (day, shown) = night.shown[start];
            let reached = night.shown.iter().position(|at| *at >= (day.tomorrow().unwrap(), until));
            assert_eq!((shown, end), (18 * 60, reached.unwrap_or(night.shown.len())), "{settings}");
        }
    }
}

#[test]
fn days_have_several_spellings() {
    let weekend =
        Hours::weekly([Weekday::Saturday, Weekday::Sunday], time(0, 0, 0, 0), time(0, 0, 0, 0));
    for text in ["sat,sun", "Sat - Sun", "saturday, sunday", "sat-sun 00:00-24:00"] {
        assert_eq!(p::<Hours>(text), weekend, "{text}");
    }
    for text in ["", "sa,su", "mon-fri 7-22", "mon-fri 07:00", "07:00-07:00"] {
        assert!(text.parse::<Hours>().is_err(), "{text}");
    }
}
