//! Plans, notes and errors, and the door for JSON.

use crate::{Outcome, hour, prices};
use sched_plan::jiff::SignedDuration;
use sched_plan::jiff::civil::date;
use sched_plan::time::Clock;
use sched_plan::{
    Control, Decimal, Decision, Error, ErrorKind, Limits, Message, Note, NoteKind, Numbers, Period,
    Plan, Setting, Slots, Windows,
};
use std::fmt::Display;
use std::hash::Hash;
use std::ops::Range;

implements!(Plan, Plan<Vec<Decimal>>, Period, Slots, Decision, Clock => Clone);
implements!(Note, Message => Clone + Eq + Display);
implements!(Error => Clone + Eq + std::error::Error + From<sched_json::Error>);
implements!(ErrorKind, NoteKind, Setting => Copy + Eq + Hash);
implements!(NoteKind => serde::Serialize);

has_fields!(Plan {
    value: Decimal, windows: Vec<[usize; 2]>, anchors: Vec<usize>,
    values_by_count: Option<Vec<Option<Decimal>>>, periods: Vec<Period>,
    blocked_times: Vec<[usize; 2]>, slots: Slots, notes: Vec<Note>,
});
has_fields!(Period {
    edges: [usize; 2], value: Result<Decimal, Error>, windows: Range<usize>,
    values_by_count: Option<Vec<Option<Decimal>>>,
});
has_fields!(Slots { name: String, values: Numbers, first_slot: usize, per_unit: usize });
has_fields!(Decision {
    on: bool, next_change: Option<usize>, short: SignedDuration, complete: bool, plan: Plan,
});

#[test]
fn a_plan_tells_its_times() -> Outcome {
    let mut question = Windows::new().minimize();
    question.total = "2h".parse()?;
    let plan = question.solve(&prices(), Control::new())?;
    assert_eq!((plan.times(), plan.failure()), (Some(vec![[hour(2), hour(4)]]), None));

    let slots = &plan.slots;
    let instant: i64 = hour(2).as_millisecond();
    assert_eq!((slots.instant(2), slots.timestamp(2)), (Some(instant), Some(hour(2))));
    assert_eq!(slots.datetime(2), Some(date(2026, 1, 14).at(2, 0, 0, 0)));
    assert_eq!((slots.slot_length(), slots.total(2..4)), (Some(3_600_000), Some(3.into())));
    assert_eq!(slots.iso(2).unwrap(), "2026-01-14T02:00:00+01:00");
    assert_eq!([slots.when(2), slots.how_long(2)], ["2026-01-14 02:00", "2h"]);
    assert_eq!(slots.offset().unwrap(), "+01:00");

    let clock = slots.clock().unwrap();
    assert!(clock.has_zone() && clock.has_dates());
    assert_eq!(
        (clock.zone_name().unwrap(), clock.shift(instant)),
        ("Europe/Berlin".into(), 3_600_000)
    );
    assert_eq!([clock.format(instant, "%H"), clock.offset(instant)], ["02", "+01:00"]);
    assert_eq!([clock.iso(instant), clock.plain(instant)], [slots.iso(2).unwrap(), slots.when(2)]);
    Ok(())
}

#[test]
fn an_error_has_a_kind_a_message_and_notes() -> Outcome {
    let mut question = Windows::new();
    question.total = "9h".parse()?;
    question.until = Some("09:00".parse()?);
    let why = question.solve(&prices(), Control::new()).unwrap_err();
    assert_eq!((why.kind(), why.to_string()), (ErrorKind::Infeasible, why.message().to_string()));
    let note = &why.notes()[0];
    assert_eq!(note.kind(), NoteKind::BeyondData);
    assert!(note.message().settings().eq([Setting::Until]));
    assert!(note.message().naming(|setting| setting.name().to_uppercase()).contains("UNTIL"));
    assert_eq!(Note::rounded().kind(), NoteKind::Inexact);
    assert_eq!(Limits::default().admit_size(u64::MAX).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn kinds_and_settings_keep_their_numbers() {
    assert_numbered!(ErrorKind: Malformed Unsupported Ambiguous Invalid Limit Infeasible Cancelled Io);
    assert_numbered!(NoteKind: Encoding LeftOut Assumed Order Blocked BeyondData NoWindow Inexact
        RoundedTime OtherZone AcrossPeriods Short RuleBent AssumedPrice BetweenPolls);
    assert_numbered!(Setting: Activity AnchorColumn AnyOrder Aspect Band Block BlockAbove BlockBelow
        Column Coordinates Count DateOrder Decimal Encoding Every Feature Fill From Idle Key Length
        LengthColumn MaxCells MaxCols MaxGap MaxInput MaxMemory MaxRange MaxRows MaxWork MinCols MinGap
        MinRows Nodata Now Power Running Separator Sheet Sites Skip Step TimeColumn Times Timezone Total
        Until Where Add Assume ByCount Cover Energy ExportPrice Multiply PartSlots Per Poll Quota Ran
        Surplus Worth CellSize MaxSlope Only Within);
}

#[test]
fn json() {
    let answer: String =
        sched_plan::json::solve(r#"{"problem":"windows","values":[4,-3]}"#, Control::new());
    assert_eq!(answer, r#"{"status":"optimal","value":4,"windows":[[0,1]]}"#);
}
