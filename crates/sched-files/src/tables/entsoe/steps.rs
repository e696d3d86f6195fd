//! The steps of a period, and when each begins.

use crate::time::Zone;
use jiff::civil::Time;
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp, ZonedDateTime};
use sched_json::support::quoted;
use sched_plan::support::messages::{Result, bail, ensure, error, malformed};
use std::collections::BTreeMap;

/// The documents are in UTC, but their days and months are those of a market's own calendar.
const MARKET_ZONES: [&str; 4] = ["UTC", "Europe/Brussels", "Europe/Helsinki", "Europe/London"];

/// Elements' texts by their names.
pub type Fields = BTreeMap<String, String>;

pub struct Steps {
    start: ZonedDateTime,
    step: Span,
    is_of_calendar: bool,
    pub count: i64,
}

/// About how many seconds a step has.
fn usual_seconds(step: Span) -> f64 {
    let months = 12 * i32::from(step.get_years()) + step.get_months();
    let days = 30.44 * f64::from(months) + f64::from(7 * step.get_weeks() + step.get_days());
    let minutes = 60.0 * (24.0 * days + f64::from(step.get_hours())) + step.get_minutes() as f64;
    60.0 * minutes + step.get_seconds() as f64
}

/// The zone in which a period runs from midnight to midnight, or else from a time to the same time.
fn calendar_zone(start: Timestamp, end: Timestamp, given: Option<&Zone>) -> TimeZone {
    let known = MARKET_ZONES.iter().filter_map(|name| name.parse::<Zone>().ok());
    let zones: Vec<TimeZone> = given.cloned().into_iter().chain(known).map(Into::into).collect();
    let times = |zone: &TimeZone| [start, end].map(|edge| zone.to_datetime(edge).time());
    let at_midnight = zones.iter().find(|zone| times(zone) == [Time::midnight(); 2]);
    let at_one_time = || zones.iter().find(|zone| matches!(times(zone), [a, b] if a == b));
    at_midnight.or_else(at_one_time).cloned().unwrap_or(TimeZone::UTC)
}

impl Steps {
    pub fn new(period: &Fields, given_zone: Option<&Zone>) -> Result<Self> {
        let field = |name: &str| {
            period.get(name).ok_or_else(|| error!(Malformed, "a period has no {name}"))
        };
        let instant = |name: &str| {
            let text = field(name)?;
            text.parse::<Timestamp>()
                .map_err(|_| error!(Malformed, "a period's {name} {} is not a time", quoted(text)))
        };
        let start = instant("start")?;
        let end = instant("end")?;
        let resolution = field("resolution")?;
        let Some(step) = resolution.parse().ok().filter(|step| usual_seconds(*step) >= 1.0) else {
            bail!(Unsupported, "the resolution {} is no length such as PT15M", quoted(resolution));
        };
        // Rounding counts a day of 23 or 25 hours as one.
        let count = (end.duration_since(start).as_secs_f64() / usual_seconds(step)).round() as i64;
        ensure!(count > 0, Malformed, "the period from {start} to {end} has no steps");
        let is_of_calendar = usual_seconds(step) >= 86_400.0;
        let zone =
            if is_of_calendar { calendar_zone(start, end, given_zone) } else { TimeZone::UTC };
        Ok(Self { start: start.to_zoned_datetime(zone), step, is_of_calendar, count })
    }

    /// The step of a point, from 0.
    pub fn index_of(&self, point: &Fields) -> Result<i64> {
        let text = point.get("position").map_or("", String::as_str);
        let position =
            text.parse::<i64>().ok().filter(|position| (1..=self.count).contains(position));
        position.map(|position| position - 1).ok_or_else(|| {
            error!(
                Malformed,
                "the period from {} has {} steps, but a point at position {}",
                self.start.timestamp(),
                self.count,
                quoted(text)
            )
        })
    }

    /// When a step begins, in ISO 8601.
    pub fn edge(&self, index: i64) -> Result<String> {
        let since = self.step.checked_mul(index).map_err(malformed)?;
        let edge = self.start.checked_add(since).map_err(malformed)?;
        Ok(if self.is_of_calendar {
            edge.timestamp().display_with_offset(edge.offset()).to_string()
        } else {
            edge.timestamp().to_string()
        })
    }
}
