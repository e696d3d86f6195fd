//! From the times in a file to instants, and from instants back to the file's own clock.
//!
//! Instants and durations are in milliseconds. Where a file has no zone, instants count from 1970
//! on its wall clock, with an hour added after each repeated one.

mod clock;
mod columns;
mod cursor;
mod duration;
mod numeric;
mod order;
mod stamp;
mod timeline;
mod zones;

pub use clock::{Clock, Moment};
pub use columns::TimeColumns;
pub use duration::{format_duration, parse_duration};
pub use stamp::Stamp;
pub use timeline::Timeline;

use anyhow::{Context, Result};
use jiff::tz::{Offset, TimeZone};

pub const SECOND: i64 = 1000;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[expect(clippy::enum_variant_names, reason = "the names are the values of the flag")]
pub enum DateOrder {
    #[value(alias = "dmy")]
    DayFirst,
    #[value(alias = "mdy")]
    MonthFirst,
    /// For years of two digits, as in 26/01/31
    #[value(alias = "ymd")]
    YearFirst,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Edge {
    Starts,
    Ends,
}

/// The flags that settle what a file's times leave open.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Times (detected by default)")]
pub struct TimeFormat {
    /// Whether 03/04 is day-first or month-first
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// Whether times are the starts or the ends of their slots
    #[arg(long, value_name = "EDGE")]
    times: Option<Edge>,
    /// The zone of times that name none, and of the answer, as in Europe/Berlin or +01:00
    #[arg(long, value_name = "ZONE", value_parser = zone, allow_hyphen_values = true)]
    timezone: Option<TimeZone>,
}

fn zone(name: &str) -> Result<TimeZone> {
    let fixed = || Some(TimeZone::fixed(Offset::from_seconds(cursor::whole_offset(name)?).ok()?));
    TimeZone::get(name)
        .ok()
        .or_else(fixed)
        .context("expected a zone such as Europe/Berlin, UTC or +01:00")
}
