//! Durations as people type and read them.

use super::quantities::{Duration, UNITS};
use crate::error::{Result, bail, ensure, error};
use jiff::SpanRelativeTo;
use jiff::fmt::temporal::SpanParser;
use sched_json::Decimal;

/// Reads "90m", "1.5h", "1h 30m" or "PT1H30M". `None` for anything else, a bare number included.
pub fn parse_duration(text: &str) -> Option<i64> {
    read_duration(text)?.ok().map(Duration::millis)
}

/// As in "1h30m". Up to two days stay in hours.
pub fn format_duration(duration: i64) -> String {
    Duration::from_millis(duration).to_string()
}

/// `None` if the text has another form, and an error if it is a duration that cannot be used.
pub fn read_duration(text: &str) -> Option<Result<Duration>> {
    let text = text.trim();
    let millis =
        if text.starts_with(['P', 'p']) { iso_millis(text)? } else { Ok(sum_of_parts(text)?) };
    Some(millis.and_then(whole_millis))
}

pub fn whole_millis(millis: Decimal) -> Result<Duration> {
    ensure!(
        millis.places() == 0,
        Invalid,
        "the duration is not whole milliseconds";
        "round it, best to whole minutes"
    );
    match millis.units_at(0).map(i64::try_from) {
        Some(Ok(millis)) => Ok(Duration::from_millis(millis)),
        _ => bail!(Invalid, "the duration is too long"),
    }
}

fn iso_millis(text: &str) -> Option<Result<Decimal>> {
    let span = SpanParser::new().parse_span(text).ok()?;
    let duration = span.to_duration(SpanRelativeTo::days_are_24_hours()).map_err(
        |_| error!(Invalid, "months and years differ in length"; "give days, or a number of slots"),
    );
    Some(duration.map(|duration| Decimal::new(duration.as_nanos(), -6)))
}

/// The milliseconds of numbers with units, which need not be whole.
fn sum_of_parts(mut rest: &str) -> Option<Decimal> {
    let mut total: Option<Decimal> = None;
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.')?);
        let after = after.trim_start();
        let (name, after) =
            after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        let (_, unit) = UNITS
            .iter()
            .find(|(names, _)| names.iter().any(|known| name.eq_ignore_ascii_case(known)))?;
        let part = Decimal::parse(number).ok()?.checked_mul(i128::from(unit.millis()).into())?;
        total = Some(total.unwrap_or_default().checked_add(part)?);
        rest = after.trim_start();
    }
    total
}
