//! Series and questions in few words.

use sched_plan::jiff::{SignedDuration, Timestamp};
use sched_plan::support::flags::Energies;
use sched_plan::{Control, Decimal, Error, Note, NoteKind, Plan, Series, SeriesBuilder, Windows};
use std::fmt::Debug;
use std::str::FromStr;

#[track_caller]
pub fn p<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn minutes(count: i64) -> SignedDuration {
    SignedDuration::from_mins(count)
}

/// Values from `first` on, one each `step` minutes, in UTC.
pub fn steady(first: Timestamp, step: i64, values: Vec<i64>) -> SeriesBuilder {
    let starts = (0..values.len() as i64).map(|row| first + minutes(row * step)).collect();
    Series::builder(values).starts(starts)
}

/// Hourly prices from a day of March 2026 on. Each is its hour's distance from 03:00 UTC, plus 1.
pub fn days(day: u32, count: i64) -> SeriesBuilder {
    let prices = (0..24 * count).map(|hour| (hour % 24 - 3).abs() + 1).collect();
    steady(p(&format!("2026-03-{day:02}T00:00Z")), 60, prices)
}

/// The lowest plan, with each `name=value` of `settings`, which are joined by semicolons.
pub fn question(settings: &str) -> Windows {
    let mut question = Windows::new().minimize();
    for setting in settings.split(';').map(str::trim).filter(|setting| !setting.is_empty()) {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        let period =
            || if value == "week" { sched_plan::Every::Week } else { sched_plan::Every::Day };
        match name {
            "count" => question.count = p(value),
            "length" => question.length = p(value),
            "total" => question.total = p(value),
            "energy" => {
                let energy: Energies = p(value);
                (question.energy, question.energy_unit) = (energy.amount, energy.unit);
            }
            "finish_with" => question.finish_with = Some(p(value)),
            "price_per" => question.price_per = Some(p(value)),
            "repeat" => question.repeat = true,
            "latest" => question.ties = sched_plan::Ties::Latest,
            "activity" => question.activities.push(p(value)),
            "any_order" => question.any_order = true,
            "most" => question.cover = sched_plan::Cover::Most,
            "quota" => question.quotas.push(p(value)),
            "min_gap" => question.min_gap = Some(p(value)),
            "max_gap" => question.max_gap = Some(p(value)),
            "running" => question.running = Some(p(value)),
            "idle" => question.idle = Some(p(value)),
            "block" => question.block.push(p(value)),
            "above" => question.block_above = Some(p(value)),
            "below" => question.block_below = Some(p(value)),
            "power" => question.set_powers(p(value)),
            "add" => question.add.push(p(value)),
            "multiply" => question.multiply = Some(p(value)),
            "export_price" => question.export_price = Some(p(value)),
            "worth" => question.worth = Some(p(value)),
            "start_cost" => question.start_cost = p(value),
            "by_count" => question.by_count = true,
            "from" => question.from = Some(p(value)),
            "until" => question.until = Some(p(value)),
            "now" => question.now = Some(p(value)),
            "part_slots" => question.part_slots = true,
            "every" => question.every = Some(period()),
            "per" => question.per = Some(period()),
            _ => panic!("{name} is no setting"),
        }
    }
    question
}

/// The answer on Monday 2 and Tuesday 3 March.
pub fn plan(settings: &str) -> Result<Plan, Error> {
    question(settings).solve(&days(2, 2).build().unwrap(), Control::new())
}

/// The windows as days and times, as in "02T03:00 02T04:00, 03T03:00 03T04:00".
pub fn spans(plan: &Plan) -> String {
    let time = |edge: usize| plan.slots.iso(edge).unwrap()[8..16].to_owned();
    let spans = plan.windows.iter().map(|[start, end]| format!("{} {}", time(*start), time(*end)));
    spans.collect::<Vec<_>>().join(", ")
}

pub fn kinds(notes: &[Note]) -> Vec<NoteKind> {
    notes.iter().map(Note::kind).collect()
}

pub fn period_values(plan: &Plan) -> Vec<Option<Decimal>> {
    plan.periods.iter().map(|period| period.value.clone().ok()).collect()
}
