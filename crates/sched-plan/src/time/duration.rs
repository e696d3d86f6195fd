//! Durations as people type and read them.

use super::units::{DAY, HOUR, MINUTE, SECOND};
use sched_json::Decimal;

const UNITS: [(&[&str], i64); 6] = [
    (&["w", "week", "weeks"], 7 * DAY),
    (&["d", "day", "days"], DAY),
    (&["h", "hr", "hrs", "hour", "hours"], HOUR),
    (&["m", "min", "mins", "minute", "minutes"], MINUTE),
    (&["s", "sec", "secs", "second", "seconds"], SECOND),
    (&["ms"], 1),
];

/// Reads "90m", "1.5h" or "1h 30m". `None` for anything else, a bare number included.
pub fn parse_duration(text: &str) -> Option<i64> {
    exact_millis(text)?.units_at(0)?.try_into().ok()
}

/// The milliseconds of a duration, which need not be whole.
pub fn exact_millis(text: &str) -> Option<Decimal> {
    let mut rest = text.trim();
    let mut total: Option<Decimal> = None;
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.')?);
        let after = after.trim_start();
        let (name, after) =
            after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        let (_, unit) = UNITS
            .iter()
            .find(|(names, _)| names.iter().any(|known| name.eq_ignore_ascii_case(known)))?;
        let part = Decimal::parse(number).ok()?.checked_mul(i128::from(*unit).into())?;
        total = Some(total.unwrap_or_default().checked_add(part)?);
        rest = after.trim_start();
    }
    total
}

/// How long after now a time such as `now`, `+8h` or `now+8h` is; `None` for any other text.
pub fn after_now(text: &str) -> Option<i64> {
    let text = text.trim();
    let rest = text
        .get(..3)
        .filter(|word| word.eq_ignore_ascii_case("now"))
        .map_or(text, |_| text[3..].trim_start());
    if rest.is_empty() && !text.is_empty() {
        return Some(0);
    }
    parse_duration(rest.strip_prefix('+')?)
}

/// As in "1h30m". Up to two days stay in hours.
pub fn format_duration(duration: i64) -> String {
    let mut rest = duration;
    let mut text = String::new();
    for (names, unit) in &UNITS[if duration >= 2 * DAY || duration == DAY { 1 } else { 2 }..] {
        if rest >= *unit {
            text += &format!("{}{}", rest / unit, names[0]);
            rest %= unit;
        }
    }
    if text.is_empty() { "0m".to_owned() } else { text }
}
