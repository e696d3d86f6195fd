//! A linear scale from data to pixels, and its ticks.

use sched_files::time::Clock;
use sched_json::Decimal;
use sched_plan::support::time::Wall;

const SECOND: i64 = 1000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

/// The pixels that one tick's label needs along a horizontal axis, and along a vertical one.
const TICK_ROOM: [f64; 2] = [95.0, 38.0];

#[derive(Clone)]
pub struct Axis {
    /// The data at the left or bottom, and at the right or top.
    pub ends: [f64; 2],
    pub label: String,
    ticks: Ticks,
}

#[derive(Clone)]
enum Ticks {
    Round,
    Whole,
    /// The data are instants.
    Times(Clock),
    Given(Vec<(f64, String)>),
}

impl Axis {
    pub fn new(label: &str, [low, high]: [f64; 2]) -> Self {
        let spread = if low == high { (low.abs() / 1000.0).max(1.0) } else { 0.0 };
        Self {
            ends: [low - spread, high + spread].map(|end| end.clamp(f64::MIN, f64::MAX)),
            label: label.to_owned(),
            ticks: Ticks::Round,
        }
    }

    /// An axis that holds `values` with a margin.
    pub fn around(label: &str, values: impl Iterator<Item = f64>) -> Self {
        let [low, high] = values
            .fold(None, |ends: Option<[f64; 2]>, x| {
                Some(ends.map_or([x, x], |[low, high]| [low.min(x), high.max(x)]))
            })
            .unwrap_or_default();
        let margin = high / 20.0 - low / 20.0;
        Self::new(label, [low - margin, high + margin])
    }

    pub fn whole(self) -> Self {
        Self { ticks: Ticks::Whole, ..self }
    }

    pub fn with_ticks(self, ticks: Vec<(f64, String)>) -> Self {
        Self { ticks: Ticks::Given(ticks), ..self }
    }

    pub fn of_times(self, clock: &Clock) -> Self {
        let [first, last] = self.ends.map(|end| end as i64);
        let keeps_offset = (1..=24)
            .all(|part| clock.shift(first + (last / 24 - first / 24) * part) == clock.shift(first));
        let zone = if clock.has_zone() && keeps_offset {
            format!(" (UTC{})", clock.offset(first))
        } else {
            String::new()
        };
        let since =
            if clock.has_dates() { clock.format(first, ", from %-d %b %Y") } else { String::new() };
        Self { label: format!("time{zone}{since}"), ticks: Ticks::Times(clock.clone()), ..self }
    }

    /// How far along `value` is, from 0 to 1. Halves keep the differences finite.
    pub fn share(&self, value: f64) -> f64 {
        (value / 2.0 - self.ends[0] / 2.0) / (self.ends[1] / 2.0 - self.ends[0] / 2.0)
    }

    pub fn ticks(&self, pixels: f64, is_vertical: bool) -> Vec<(f64, String)> {
        let (low, high) = (self.ends[0].min(self.ends[1]), self.ends[0].max(self.ends[1]));
        let most = (pixels / TICK_ROOM[usize::from(is_vertical)]).clamp(2.0, 20.0);
        let least_step = high / most - low / most;
        match &self.ticks {
            Ticks::Round => round_ticks(low, high, least_step),
            Ticks::Whole => round_ticks(low, high, least_step.max(1.0)),
            Ticks::Times(clock) => time_ticks(clock, low as i64, high as i64, least_step as i64),
            Ticks::Given(ticks) => ticks.clone(),
        }
    }
}

/// Multiples of 1, 2 or 5 times a power of ten.
fn round_ticks(low: f64, high: f64, least_step: f64) -> Vec<(f64, String)> {
    let exponent = least_step.log10().floor().clamp(-320.0, 307.0) as i32;
    let digit = [1, 2, 5]
        .into_iter()
        .find(|digit| Decimal::new(*digit, exponent).to_f64() >= least_step)
        .unwrap_or(10);
    let first = (low / Decimal::new(digit, exponent).to_f64()).floor().clamp(-1e30, 1e30) as i128;
    let ticks = (first..first + 25).map(|multiple| Decimal::new(multiple * digit, exponent));
    let label = |tick: Decimal| {
        Some(tick.to_string())
            .filter(|plain| plain.len() <= 11)
            .unwrap_or_else(|| format!("{:e}", tick.to_f64()))
    };
    ticks
        .map(|tick| (tick.to_f64(), label(tick)))
        .filter(|(tick, _)| (low..=high).contains(tick))
        .collect()
}

/// Round times on the wall clock.
fn time_ticks(clock: &Clock, low: i64, high: i64, least_step: i64) -> Vec<(f64, String)> {
    const STEPS: [i64; 15] = [
        SECOND,
        10 * SECOND,
        MINUTE,
        5 * MINUTE,
        15 * MINUTE,
        30 * MINUTE,
        HOUR,
        2 * HOUR,
        3 * HOUR,
        6 * HOUR,
        12 * HOUR,
        DAY,
        2 * DAY,
        7 * DAY,
        14 * DAY,
    ];
    let step = STEPS.into_iter().find(|step| *step >= least_step);
    let months = (least_step / (31 * DAY) + 1) as usize;
    let grain = step.unwrap_or(DAY);
    let walls = ((low + clock.shift(low)).div_euclid(grain)
        ..=(high + clock.shift(high)).div_euclid(grain))
        .take(200_000)
        .map(|index| index * grain);
    let instants = walls
        .map(|wall| (wall, clock.showing(Wall::from_millis(wall)).first().millis()))
        .filter(|(_, instant)| (low..=high).contains(instant));
    let label = |(wall, instant): (i64, i64)| {
        let format = match step {
            None => "%b %Y",
            Some(_) if wall % DAY == 0 && clock.has_dates() => "%-d %b",
            Some(step) if step < MINUTE => "%H:%M:%S",
            Some(_) => "%H:%M",
        };
        (instant as f64, clock.format(instant, format))
    };
    match step {
        Some(_) => instants.map(label).collect(),
        None => instants
            .filter(|(_, instant)| clock.format(*instant, "%-d") == "1")
            .step_by(months)
            .map(label)
            .collect(),
    }
}
