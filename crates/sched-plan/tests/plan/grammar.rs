//! Moments and hours are printed in each form, in many zones, and read back. The instants come from jiff.

use crate::asking::{days, kinds, minutes, p, plan, question, spans, steady};
use fastrand::Rng;
use rstest::rstest;
use sched_plan::jiff::tz::TimeZone;
use sched_plan::jiff::{Timestamp, ZonedDateTime};
use sched_plan::{Control, ErrorKind, Extent, Hours, NoteKind, Series, When, Windows, Zone};

const ZONES: [&str; 12] = [
    "UTC",
    "Europe/Berlin",
    "Europe/London",
    "Europe/Moscow",
    "America/New_York",
    "America/St_Johns",
    "America/Sao_Paulo",
    "Pacific/Honolulu",
    "Pacific/Chatham",
    "Asia/Shanghai",
    "Asia/Kathmandu",
    "Australia/Lord_Howe",
];

/// Each gives an instant, whatever the series' zone. NAME stands for the zone's.
const ABSOLUTE: [&str; 16] = [
    "%Y-%m-%dT%H:%M%:z",
    "%Y-%m-%dT%H:%M:%S%:z",
    "%Y-%m-%dT%H:%M:%S,000%:z",
    "%Y-%m-%d %H:%M:%S.000%z",
    "%Y%m%dT%H%M%S%z",
    "%Y-%m-%d %H:%M %:z",
    "%Y-%m-%dT%H:%M%:z[NAME]",
    "%Y-%m-%dT%H:%M:%S%:z[!NAME][u-ca=iso8601]",
    "%a, %d %b %Y %H:%M:%S %z",
    "%-d %b %Y %H:%M %z (%Z)",
    "%a %b %d %Y %H:%M:%S GMT%z (Some Standard Time)",
    "%Y-%m-%d %H:%M:%S %z %Z",
    "%Y-%m-%d %H:%M:%S.000000001 %z %Z m=+0.000123",
    "%d.%m.%Y %H:%M UTC%:z",
    "%B %-d, %Y %-I:%M %p %:z",
    "%A %Y-%m-%d %H:%M%:z",
];

/// Each names its zone, and so is right unless the clock shows it twice.
const IN_A_ZONE: [&str; 2] = ["%Y-%m-%dT%H:%M[NAME]", "%Y-%m-%d %-I:%M%P NAME"];

/// Each is the first such time from the series' start on.
const WITHOUT_DATE: [&str; 6] =
    ["%H:%M%:z", "%H:%M%z", "%-I:%M%P %:z", "%a %H:%M%:z", "%H:%M[NAME]", "%A %H:%M NAME"];

struct Draw {
    /// It begins within 20 hours before the moment.
    series: Series,
    first: Timestamp,
    moment: ZonedDateTime,
}

fn draw(random: &mut Rng) -> Draw {
    // Half of them are near the changes of the clocks.
    let near = ["03-08", "03-29", "04-04", "09-26", "10-25", "11-01"][random.usize(..6)];
    let day: Timestamp = p(&format!("2026-{near}T00:00Z"));
    let quarters = if random.bool() { random.i64(-20..100) } else { random.i64(-9000..9000) };
    let moment = (day + minutes(15 * quarters)).in_tz(ZONES[random.usize(..ZONES.len())]).unwrap();
    let first = moment.timestamp() - minutes(15 * random.i64(1..80));
    let zone: Zone = p(ZONES[random.usize(..ZONES.len())]);
    Draw { series: steady(first, 15, vec![1; 200]).timezone(zone).build().unwrap(), first, moment }
}

fn print(moment: &ZonedDateTime, form: &str) -> String {
    moment.strftime(form).to_string().replace("NAME", moment.time_zone().iana_name().unwrap())
}

fn is_shown_twice(moment: &ZonedDateTime) -> bool {
    moment.time_zone().to_ambiguous_timestamp(moment.datetime()).is_ambiguous()
}

fn instant(text: &str, series: &Series) -> Option<Timestamp> {
    let plan = Windows::new()
        .count(0)
        .until(text.parse::<When>().ok()?)
        .solve(series, Control::new())
        .ok()?;
    plan.slots.timestamp(plan.slots.values.len())
}

fn blocked(text: &str, series: &Series) -> Option<Vec<[Timestamp; 2]>> {
    let plan =
        Windows::new().count(0).block([text.parse().ok()?]).solve(series, Control::new()).ok()?;
    Some(
        plan.blocked_times
            .iter()
            .map(|run| run.map(|edge| plan.slots.timestamp(edge).unwrap()))
            .collect(),
    )
}

#[test]
fn a_moment_reads_back_as_its_instant() {
    let mut random = Rng::with_seed(1);
    for _ in 0..60 {
        let Draw { series, moment, .. } = draw(&mut random);
        let by_zone = IN_A_ZONE.iter().chain(&WITHOUT_DATE).filter(|_| !is_shown_twice(&moment));
        for form in ABSOLUTE.iter().chain(by_zone) {
            let text = print(&moment, form);
            assert_eq!(instant(&text, &series), Some(moment.timestamp()), "{text}");
        }
    }
}

#[test]
fn text_added_to_a_moment_is_never_ignored() {
    let added = [
        "x",
        " x",
        "5",
        " 5",
        ".",
        ",",
        "/",
        "-",
        "+",
        ":",
        "[",
        "]",
        "[x]",
        "[a=b]",
        "()",
        " (x)",
        " pm",
        " EST",
        " XYZ",
        "-23:00",
        " - 23:00",
        "/23:00",
        " to 23:00",
        "/PT1H",
        "Z",
        "+01:00",
        " 2026",
        "h",
        "\u{0}",
    ];
    let mut random = Rng::with_seed(2);
    for _ in 0..12 {
        let Draw { series, moment, .. } = draw(&mut random);
        for form in ABSOLUTE.iter().chain(&IN_A_ZONE).chain(&WITHOUT_DATE) {
            let text = print(&moment, form);
            let meant = instant(&text, &series);
            // A zone's own label may follow its offset, and Go's stopwatch may have any digits.
            let restates = |more: &str| {
                more.trim() == print(&moment, "%Z")
                    || text.contains("m=") && ["5", "."].contains(&more)
            };
            for more in added.iter().filter(|more| !restates(more)) {
                for longer in [format!("{text}{more}"), format!("{more}{text}")] {
                    let read = instant(&longer, &series);
                    assert!(read.is_none() || read != meant, "{longer:?}");
                }
            }
        }
    }
}

#[test]
fn hours_read_back_as_their_stretch_or_are_refused() {
    let forms = [
        ("%Y-%m-%dT%H:%M%:z", "/", "%Y-%m-%dT%H:%M%:z", true),
        ("%Y-%m-%dT%H:%M%:z", " - ", "%Y-%m-%dT%H:%M%:z", true),
        ("%Y-%m-%dT%H:%M%:z", "/", "%H:%M", true),
        ("%Y-%m-%d %H:%M", "/", "%Y-%m-%d %H:%M%:z", true),
        ("%Y-%m-%d %H:%M", "-", "%H:%M NAME", true),
        ("%Y-%m-%dT%H:%M%:z", "/", "LENGTH", true),
        ("%H:%M%:z", "/", "%H:%M%:z", true),
        ("%H:%M%:z", "-", "%H:%M%:z", true),
        ("%H:%M%:z", "/", "LENGTH", true),
        ("%b %a %H:%M", "/", "%H:%M%:z", true),
        ("%a %H:%M%:z", "/", "%a %H:%M", true),
        ("%-I:%M%P", "/", "%-I:%M%P %:z", true),
        ("%H:%M", "-", "%H:%M%:z", false),
        ("%Y-%m-%d %H:%M%:z", "-", "%H:%M", false),
        ("%-I:%M", "/", "%-I:%M%P %:z", false),
        ("%-I:%M%P", "/", "%-I:%M %:z", false),
    ];
    let mut random = Rng::with_seed(3);
    for _ in 0..60 {
        let Draw { series, moment, first } = draw(&mut random);
        let length = 15 * random.i64(1..16);
        let end = &moment + minutes(length);
        if end.offset() != moment.offset() || is_shown_twice(&moment) || is_shown_twice(&end) {
            continue;
        }
        let meant = [moment.timestamp(), end.timestamp()];
        for (from, link, until, is_clear) in forms {
            let text = [print(&moment, from), print(&end, until)]
                .join(link)
                .replace("LENGTH", &format!("PT{length}M"));
            let Some(runs) = blocked(&text, &series) else {
                assert!(!is_clear, "{text}");
                continue;
            };
            let is_on_another_day =
                |run: &[Timestamp; 2]| run[1].duration_since(meant[1]).as_mins() % 1440 == 0;
            let is_cut_off = |run: &[Timestamp; 2]| run[1] == first + minutes(15 * 200);
            assert!(
                runs.contains(&meant)
                    && runs.iter().all(|run| is_on_another_day(run) || is_cut_off(run)),
                "{text}: {runs:?}"
            );
        }
    }
}

#[rstest]
#[case("07:00-08:30")]
#[case("07:00-19:00")]
#[case("07:00+15:00")]
#[case("07:00 - 09:00")]
#[case("7-8")]
#[case("2026-03-02T07:00/2026-03-02T09:00")]
#[case("2026-03-02T07:00+05:00[!Europe/Berlin]")]
#[case("2026-03-02T07:00+05:00[Europe/Berlin]")]
#[case("2026-03-29T02:30+01:00[Europe/Berlin]")]
#[case("2026-03-02T07:00[Mars/Olympus]")]
#[case("2026-03-02 07:00 +0100 EST")]
#[case("2026-03-02 07:00 EST+01:00")]
#[case("Mon, 02 Mar 2026 07:00:00 XYZ")]
#[case("Tue, 02 Mar 2026 07:00:00 GMT")]
#[case("2 Marble 2026 07:00")]
#[case("monkey 07:00")]
#[case("+P1M")]
fn what_is_not_one_moment_is_refused(#[case] text: &str) {
    assert_eq!(instant(text, &days(2, 40).build().unwrap()), None);
}

#[rstest]
#[case("from=tue 05:00", "03T05:00")]
#[case("from=tue", "03T00:00")]
#[case("from=-1h; now=2026-03-02T13:10Z", "02T12:10")]
#[case("from=now-PT90M; now=2026-03-02T13:00Z", "02T11:30")]
fn days_of_the_week_and_the_past_are_moments(#[case] settings: &str, #[case] start: &str) {
    assert_eq!(&plan(&format!("count=0; {settings}")).unwrap().slots.iso(0).unwrap()[8..16], start);
}

#[test]
fn the_second_of_a_repeated_hour_can_be_named() {
    let series =
        steady(p("2026-10-24T22:00Z"), 30, vec![1; 12]).timezone(p::<Zone>("Europe/Berlin"));
    let series = series.build().unwrap();
    let read = ["2026-10-25T02:30", "2026-10-25T02B:30"].map(|text| instant(text, &series));
    assert_eq!(read, ["2026-10-25T00:30Z", "2026-10-25T01:30Z"].map(|text| Some(p(text))));
}

#[rstest]
#[case("4:00-7:00pm", "16:00-19:00")]
#[case("4:00pm-7:00", "16:00-19:00")]
#[case("09:00-5:00pm", "09:00-17:00")]
#[case("10:00pm-06:00", "22:00-06:00")]
#[case("16:00-19:00 EST", "16:00-05:00/19:00-05:00")]
#[case("22:00/PT8H", "22:00-06:00")]
#[case("fri 22:00/PT8H", "fri 22:00-06:00")]
#[case("November - March", "jan-mar,nov,dec mon-sun")]
fn hours_have_several_spellings(#[case] text: &str, #[case] same: &str) {
    assert_eq!(p::<Hours>(text), p::<Hours>(same));
}

#[rstest]
fn unclear_hours_are_refused(
    #[values(
        "11:00-1:00pm",
        "10:00pm-6:00",
        "07:00-09:00-05:00",
        "mon nov",
        "16:00/PT25H",
        "16:00/PT0H",
        "nov-mar x"
    )]
    text: &str,
) {
    assert_eq!(text.parse::<Hours>().unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_season_holds_on_each_of_its_days() {
    let zone = TimeZone::get("Europe/Berlin").unwrap();
    let first: Timestamp = p("2026-01-01T00:00+01:00");
    let year = steady(first, 60, vec![0; 8760]).timezone(zone.clone()).build().unwrap();
    let fees = [
        "1@nov-mar mon-sat 07:00-22:00",
        "2@apr-oct",
        "4@2026-03-28/2026-10-25 22:00-06:00",
        "8@dec sun",
    ];
    let plan = Windows::new().count(0).add(fees.map(p)).solve(&year, Control::new()).unwrap();
    for (hour, fee) in plan.slots.values.iter().enumerate() {
        let at = zone.to_datetime(first + minutes(60 * hour as i64));
        let is_winter = !(4..=10).contains(&at.month());
        let is_sunday = at.weekday().to_sunday_zero_offset() == 0;
        let evening = if at.hour() < 6 { at.date().yesterday().unwrap() } else { at.date() };
        let holds = [
            is_winter && !is_sunday && (7..22).contains(&at.hour()),
            !is_winter,
            !(6..22).contains(&at.hour()) && (p("2026-03-28")..=p("2026-10-25")).contains(&evening),
            at.month() == 12 && is_sunday,
        ];
        let expected: i128 = (0..4).filter(|index| holds[*index]).map(|index| 1 << index).sum();
        assert_eq!(fee, Some(expected.into()), "{at}");
    }
}

#[test]
fn periods_may_be_days_of_the_week() {
    let series = days(2, 14).build().unwrap();
    let solve = |settings: &str| question(settings).solve(&series, Control::new());
    for setting in ["every", "per"] {
        let plan =
            solve(&format!("total=1h; {setting}=week; from=wed 17:00; until=fri 02:00; latest"))
                .unwrap();
        assert_eq!(spans(&plan), "05T03:00 05T04:00, 12T03:00 12T04:00");
        assert!(solve(&format!("{setting}=day; until=fri 02:00")).is_err());
    }
    let plan =
        solve("activity=1h,release=fri 17:00,deadline=mon 07:00; from=2026-03-08 06:00").unwrap();
    assert_eq!(spans(&plan), "09T03:00 09T04:00");
}

#[test]
fn durations_may_be_iso_but_never_months() {
    assert_eq!(
        ["PT2H", "pt1.5h", "P1DT30M", "P1W"].map(p::<Extent>),
        [120, 90, 1470, 10_080].map(Extent::minutes)
    );
    assert!(
        ["P3M", "P1Y", "PT0.0001S", "PT", "PT2Hx"]
            .iter()
            .all(|text| text.parse::<Extent>().is_err())
    );
    let daily = steady(p("2026-03-02T00:00Z"), 1440, vec![1; 3]).build().unwrap();
    let notes = |length: &str| {
        kinds(
            &question(&format!("count=1; length={length}"))
                .solve(&daily, Control::new())
                .unwrap()
                .notes,
        )
    };
    assert_eq!([notes("3M"), notes("12h"), notes("2d")], [vec![NoteKind::Assumed], vec![], vec![]]);
}

#[rstest]
fn seconds_since_1970_are_not_taken_for_a_slot(#[values(1, 1000)] per_second: usize) {
    let seconds = p::<Timestamp>("2026-03-02T01:00Z").as_second() as usize;
    let [start, end] = [seconds, seconds + 3600].map(|it| When::slot(it * per_second));
    let question = Windows::new().block([Hours::between(start, end)]);
    let why = question.solve(&days(2, 1).build().unwrap(), Control::new()).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Invalid);
}
