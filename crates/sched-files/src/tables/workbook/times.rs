//! A workbook's dates and times as text, to the second.

use calamine::ExcelDateTime;
use jiff::SignedDuration;
use jiff::civil::DateTime;

/// A column of times that was filled by adding an hour runs past one day. Counts of days up to this
/// one are taken as such times, and not as dates in the year 1900.
const LONGEST_TIME_IN_DAYS: f64 = 366.0;
/// The day after 31 December 9999.
const END_OF_CALENDAR: f64 = 2_958_466.0;

/// `None` if the count of days is neither a date nor a time.
pub fn from_days(time: &ExcelDateTime) -> Option<String> {
    let days = time.as_f64();
    let seconds = (days * 86_400.0).round();
    if let Some(clock) = on_clock(seconds) {
        return Some(clock);
    }
    if time.is_duration() || !(1.0..END_OF_CALENDAR).contains(&days) {
        return None;
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let [month, day, hour, minute, second] = [month, day, hour, minute, second].map(|it| it as i8);
    let nanoseconds = i32::from(milli.min(999)) * 1_000_000;
    let exact = DateTime::new(year as i16, month, day, hour, minute, second, nanoseconds).ok()?;
    let rounded = exact.round(jiff::Unit::Second).ok()?;
    Some(if seconds % 86_400.0 == 0.0 { rounded.date().to_string() } else { rounded.to_string() })
}

/// ods writes 22:15 as PT22H15M00S.
pub fn from_iso_duration(duration: &str) -> Option<String> {
    on_clock(duration.parse::<SignedDuration>().ok()?.as_secs_f64().round())
}

/// As in 22:15:00, or 25:00:00 for one in the morning of the next day.
fn on_clock(seconds: f64) -> Option<String> {
    let seconds =
        (0.0..=LONGEST_TIME_IN_DAYS * 86_400.0).contains(&seconds).then_some(seconds as u32)?;
    Some(format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
}
