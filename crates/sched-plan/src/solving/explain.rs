//! A solver's reasons in the terms of the question: durations and clock times.

use crate::error::{Error, error};
use crate::message::Mention::Activity;
use crate::message::mention::{COUNT, IDLE, LENGTH, MAX_GAP, MIN_GAP, RUNNING};
use crate::series::slots::Slots;
use sched_json::sched_time::{anchored, lexmin, windows};
use sched_json::support::counted;
use sched_json::windows::Quota;
use sched_json::{Infeasible, Invalid};

pub fn explain(error: sched_json::Error, slots: &Slots) -> Error {
    let words = Words(slots);
    let explained =
        match &error {
            sched_json::Error::Infeasible(Infeasible::Windows(why)) => words.no_windows(why),
            sched_json::Error::Infeasible(Infeasible::Anchored(why)) => words.no_anchored(why),
            sched_json::Error::Infeasible(Infeasible::Lexmin(
                lexmin::Infeasible::TooFewSlots { windows, length, slots, .. },
            )) => Some(words.too_short(*windows, *windows as u128 * *length as u128, *slots)),
            sched_json::Error::Invalid(why) => words.invalid(why),
            _ => None,
        };
    match explained {
        Some(text) if error.is_infeasible() => error!(Infeasible, "{text}"),
        Some(text) => error!(Invalid, "{text}"),
        None => slots.blaming_cut(error.into()),
    }
}

/// As [`explain`], for a problem whose quotas the reason may point at.
pub fn explain_with_quotas(error: sched_json::Error, quotas: &[Quota], slots: &Slots) -> Error {
    use windows::Infeasible::{QuotaCountTooLarge, QuotaTotalTooLarge};
    let span = |index: usize| {
        let Quota { start, end, .. } = quotas[index];
        format!("from {} until {}", slots.place(start), slots.place(end))
    };
    match error {
        sched_json::Error::Infeasible(Infeasible::Windows(QuotaTotalTooLarge {
            quota,
            total,
            most,
        })) => {
            let [total, most] = [total, most].map(|count| slots.how_long(count));
            error!(
                Infeasible,
                "{} a total of {total} is needed, but at most {most} fit",
                span(quota)
            )
        }
        sched_json::Error::Infeasible(Infeasible::Windows(QuotaCountTooLarge {
            quota,
            count,
            most,
        })) => {
            let count = counted(count, "window");
            error!(Infeasible, "{} {count} must start, but at most {most} can", span(quota))
        }
        _ => explain(error, slots),
    }
}

struct Words<'a>(&'a Slots);

/// As in "1 window needs" and "2 windows need".
fn windows_do(count: usize, verb: &str) -> String {
    format!("{} {verb}{}", counted(count, "window"), if count == 1 { "s" } else { "" })
}

impl Words<'_> {
    fn long(&self, slots: impl TryInto<u128>) -> String {
        self.0.how_long_at_any_size(slots.try_into().unwrap_or(u128::MAX))
    }

    /// How much of the series there is, and where.
    fn there_are(&self, slots: usize) -> String {
        let span = format!("from {} until {}", self.0.place(0), self.0.place(slots));
        format!("there {} {}, {span}", if slots == 1 { "is" } else { "are" }, self.long(slots))
    }

    fn too_short(&self, windows: usize, needed: u128, slots: usize) -> String {
        format!(
            "{} {}, but {}",
            windows_do(windows, "need"),
            self.long(needed),
            self.there_are(slots)
        )
    }

    fn no_windows(&self, why: &windows::Infeasible) -> Option<String> {
        use windows::Infeasible::*;
        let out_of_reach =
            |total: usize| format!("a total of {} is out of reach", self.long(total));
        Some(match *why {
            TooFewSlots { windows, needed, slots } => self.too_short(windows, needed, slots),
            TooManySlots { windows, max_gap, reach, slots } => format!(
                "with gaps of at most {}, {} at most {}, but {}",
                self.long(max_gap),
                windows_do(windows, "span"),
                self.long(reach),
                self.there_are(slots)
            ),
            TotalTooSmall { total, least } => {
                format!("{}: the windows cover at least {}", out_of_reach(total), self.long(least))
            }
            TotalTooLarge { total, most } => format!(
                "{}: the windows can cover at most {}",
                out_of_reach(total),
                self.long(most)
            ),
            TotalBetweenCounts { total, windows, most, least } => format!(
                "{}: {} at most {}, and one more at least {}",
                out_of_reach(total),
                windows_do(windows, "cover"),
                self.long(most),
                self.long(least)
            ),
            NoRoom { activity, length, from, until } => format!(
                "no free run is long enough for {}: it needs {} from {} until {}",
                Activity(activity),
                self.long(length),
                self.0.place(from),
                self.0.place(until)
            ),
            TooFewRuns { windows, length, fitting } => format!(
                "the free runs between blocked slots have room for {} of {}, not {windows}",
                counted(fitting, "window"),
                self.long(length)
            ),
            BlockedGap { start, length, max_gap } => format!(
                "the series is blocked for {} from {}, but {MAX_GAP} is {}",
                self.long(length),
                self.0.place(start),
                self.long(max_gap)
            ),
            RunningWithoutWindow => {
                format!("{RUNNING} says that a window is on, but {COUNT} allows none")
            }
            RunningBeforeRelease { release } => format!(
                "{RUNNING} says that {} is on, but it may not start before {}",
                Activity(0),
                self.0.place(release)
            ),
            RunningCutShort { needed, until } => format!(
                "the window that is on needs {} more, but must end by {}",
                self.long(needed),
                self.0.place(until)
            ),
            StillResting { until, slots } => format!(
                "after {IDLE}, {MIN_GAP} needs {} more, but {}",
                self.long(until),
                self.there_are(slots)
            ),
            _ => return None,
        })
    }

    fn no_anchored(&self, why: &anchored::Infeasible) -> Option<String> {
        use anchored::Infeasible::*;
        Some(match *why {
            BlockedAnchor { activity, anchor } => format!(
                "{} must cover {}, which is blocked",
                Activity(activity),
                self.0.place(anchor)
            ),
            EmptyWindow { activity } => {
                format!("{} may have no length, so it cannot cover its anchor", Activity(activity))
            }
            NoRoom { activity, anchor, length, room } => format!(
                "{} needs {} around {}, but has room for {}",
                Activity(activity),
                self.long(length),
                self.0.place(anchor),
                self.long(room)
            ),
            _ => return None,
        })
    }

    fn invalid(&self, why: &Invalid) -> Option<String> {
        Some(match *why {
            Invalid::Windows(windows::Invalid::EmptyProfile { activity }) => {
                format!("{}: the profile is empty", Activity(activity))
            }
            Invalid::Windows(windows::Invalid::ZeroLength) => {
                format!("{LENGTH} must be above 0; for optional windows, give {COUNT} a range")
            }
            Invalid::Windows(windows::Invalid::GapBounds { min, max }) => {
                format!("{MIN_GAP} {} is above {MAX_GAP} {}", self.long(min), self.long(max))
            }
            Invalid::Anchored(anchored::Invalid::AnchorOrder { activity, anchor, previous }) => {
                format!(
                    "{}: its anchor, {}, must be after the one before it, {}",
                    Activity(activity),
                    self.0.place(anchor),
                    self.0.place(previous)
                )
            }
            _ => return None,
        })
    }
}
