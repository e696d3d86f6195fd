//! Plans, decisions, failures and warnings as JSON.

#![allow(missing_docs, reason = "public only through `support`")]

use crate::answer::{AtPower, Decision, Period, Plan};
use crate::error::{Error, ErrorKind};
use crate::message::Names;
use crate::note::{Note, NoteKind};
use crate::series::slots::Slots;
use sched_json::Decimal;
use sched_json::support::{Status, counted, failure_line};
use serde::Serialize;

/// The answer to any problem.
#[derive(Debug)]
pub struct Reply {
    /// What went wrong, if anything did.
    pub failure: Option<ErrorKind>,
    pub notes: Vec<Note>,
    /// An object, still without the warnings.
    json: String,
}

impl Reply {
    pub fn optimal(json: String, notes: Vec<Note>) -> Self {
        Self { failure: None, notes, json }
    }

    pub fn failure(why: &Error, names: Names) -> Self {
        let json = failure_line(status_of(Some(why.kind())), &why.message().in_names(names));
        Self { failure: Some(why.kind()), notes: why.notes().to_vec(), json }
    }

    fn of(line: &impl Serialize, notes: &[Note]) -> Self {
        let json = serde_json::to_string(line)
            .unwrap_or_else(|why| failure_line(Status::Error, &why.to_string()));
        Self::optimal(json, notes.to_vec())
    }

    pub fn status(&self) -> Status {
        status_of(self.failure)
    }

    /// One line of JSON, with the notes as its `warnings`.
    pub fn line(self, names: Names) -> String {
        with_warnings(self.json, &self.notes, names)
    }
}

fn status_of(failure: Option<ErrorKind>) -> Status {
    match failure {
        None => Status::Optimal,
        Some(ErrorKind::Infeasible) => Status::Infeasible,
        Some(_) => Status::Error,
    }
}

/// Adds the field `warnings` to the text of a JSON object that has fields, if there is any note.
pub fn with_warnings(mut object: String, notes: &[Note], names: Names) -> String {
    #[derive(Serialize)]
    struct Warning {
        kind: NoteKind,
        message: String,
    }
    if let Some(end) = object.rfind('}').filter(|_| !notes.is_empty()) {
        let warning =
            |note: &Note| Warning { kind: note.kind(), message: note.message().in_names(names) };
        let list = serde_json::to_string(&notes.iter().map(warning).collect::<Vec<_>>());
        object.insert_str(end, &format!(",\"warnings\":{}", list.unwrap_or_else(|_| "[]".into())));
    }
    object
}

pub fn seconds(millis: i64) -> Decimal {
    Decimal::new(millis.into(), -3)
}

impl<V> Plan<V> {
    /// Why some of its periods have no answer, if any has none.
    pub fn failure(&self) -> Option<Error> {
        let failure = |period: &'_ Period| Some((period.edges[0], period.value.clone().err()?));
        let mut failed = self.periods.iter().filter_map(failure);
        let (start, why) = failed.next()?;
        let [failures, all] = [failed.count() + 1, self.periods.len()];
        let from = self.slots.when(start);
        Some(why.rewording(|cause| {
            format!(
                "no answer in {failures} of {}. In the one from {from}, {cause}",
                counted(all, "period")
            )
        }))
    }
}

#[derive(Debug, Serialize)]
pub struct PlanLine<'a, V> {
    #[serde(flatten)]
    outcome: Outcome<&'a V>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    periods: Vec<PeriodLine<'a>>,
    #[serde(flatten)]
    powers: Option<PowersLine>,
}

/// What a plan with several powers has besides.
#[derive(Debug, Serialize)]
struct PowersLine {
    /// A start, an end and a power.
    powers: Vec<(String, String, Decimal)>,
    energy: Decimal,
}

impl PowersLine {
    fn new<V>(plan: &Plan<V>) -> Option<Self> {
        let row = |stretch: &AtPower| {
            let [start, end] = stretch.edges.map(|edge| plan.slots.iso(edge).unwrap_or_default());
            (start, end, stretch.power)
        };
        Some(Self { energy: plan.energy?, powers: plan.powers.iter().map(row).collect() })
    }
}

/// What the whole plan and each period have in common.
#[derive(Debug, Serialize)]
struct Outcome<V> {
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<V>,
    windows: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<Vec<[String; 2]>>,
}

#[derive(Debug, Serialize)]
struct PeriodLine<'a> {
    from: Option<String>,
    until: Option<String>,
    #[serde(flatten)]
    outcome: Outcome<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
}

#[derive(Debug, Serialize)]
pub struct DecisionLine {
    status: Status,
    on: bool,
    next_change: Option<String>,
    short_seconds: Decimal,
    complete: bool,
    value: Decimal,
    times: Vec<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    power: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    short_energy: Option<Decimal>,
    #[serde(flatten)]
    powers: Option<PowersLine>,
}

fn times(windows: &[[usize; 2]], slots: &Slots) -> Vec<[String; 2]> {
    windows.iter().map(|window| window.map(|edge| slots.iso(edge).unwrap_or_default())).collect()
}

impl<V> Outcome<V> {
    /// `message` says why it is infeasible, if it is.
    fn new(
        value: Option<V>,
        message: Option<String>,
        windows: &[[usize; 2]],
        slots: &Slots,
    ) -> Self {
        let numbered = |window: &[usize; 2]| window.map(|edge| edge + slots.first_slot);
        Self {
            status: if message.is_some() { Status::Infeasible } else { Status::Optimal },
            message,
            value,
            windows: windows.iter().map(numbered).collect(),
            times: slots.clock().map(|_| times(windows, slots)),
        }
    }
}

impl<'a, V: Serialize> PlanLine<'a, V> {
    pub fn new(plan: &'a Plan<V>, names: Names) -> Self {
        let slots = &plan.slots;
        let message = |why: &Error| why.message().in_names(names);
        let period = |period: &'a Period| PeriodLine {
            from: slots.iso(period.edges[0]),
            until: slots.iso(period.edges[1]),
            outcome: Outcome::new(
                period.value.as_ref().ok().copied(),
                period.value.as_ref().err().map(message),
                &plan.windows[period.windows.clone()],
                slots,
            ),
            values_by_count: period.values_by_count.as_deref(),
        };
        let failure = plan.failure().as_ref().map(message);
        Self {
            outcome: Outcome::new(Some(&plan.value), failure, &plan.windows, slots),
            slot_seconds: slots.slot_length().map(seconds),
            values_by_count: plan.values_by_count.as_deref(),
            periods: plan.periods.iter().map(period).collect(),
            powers: PowersLine::new(plan),
        }
    }

    pub(super) fn reply(plan: &'a Plan<V>, names: Names) -> Reply {
        let failure = plan.failure().map(|why| why.kind());
        Reply { failure, ..Reply::of(&Self::new(plan, names), &plan.notes) }
    }
}

impl DecisionLine {
    pub fn new(decision: &Decision) -> Self {
        let Plan { value, windows, slots, .. } = &decision.plan;
        Self {
            status: Status::Optimal,
            on: decision.on,
            next_change: decision.next_change.and_then(|edge| slots.iso(edge)),
            short_seconds: Decimal::new(decision.short.as_millis(), -3),
            complete: decision.complete,
            value: *value,
            times: times(windows, slots),
            power: decision.power,
            short_energy: decision.short_energy,
            powers: PowersLine::new(&decision.plan),
        }
    }

    pub(super) fn reply(decision: &Decision) -> Reply {
        Reply::of(&Self::new(decision), &decision.plan.notes)
    }
}
