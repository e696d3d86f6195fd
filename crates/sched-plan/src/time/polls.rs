//! The instants at which a device may switch.

use super::Clock;
use super::quantities::{DAY, Duration, Instant, MILLISECOND, MINUTE};
use crate::error::{Result, ensure};
use crate::message::mention::POLL;
use std::ops::Range;

/// A script takes a moment to ask and to switch, and its clock may be set back a little.
pub const GRACE: Duration = MINUTE;

/// Poll 0 is the latest that has come. Each is also the name of the time until the next.
#[derive(Clone, Copy)]
pub struct Polls {
    first: Instant,
    /// The time from one to the next.
    pub step: Duration,
}

impl Polls {
    pub fn new(clock: &Clock, now: Instant, step: Duration) -> Result<Self> {
        ensure!(
            step.is_positive() && DAY.is_multiple_of(step),
            Invalid,
            "polls count from midnight, so {POLL} must divide a day, which {step} does not"
        );
        Ok(Self { first: now - clock.wall(now).past(step), step })
    }

    /// A time just after a poll counts as that poll.
    pub fn snap(self, clock: &Clock, instant: Instant) -> Instant {
        let late = clock.wall(instant).past(self.step);
        if late < GRACE { instant - late } else { instant }
    }

    pub fn instant(self, poll: usize) -> Instant {
        self.first + self.duration(poll)
    }

    /// How long so many polls are.
    pub fn duration(self, polls: usize) -> Duration {
        i64::try_from(polls).unwrap_or(i64::MAX) * self.step
    }

    /// The polls that a duration takes, or 0 if it is below 0.
    pub fn rounded_up(self, duration: Duration) -> usize {
        self.rounded_down(duration + self.step - MILLISECOND)
    }

    /// The polls that fit in a duration, or 0 if it is below 0.
    pub fn rounded_down(self, duration: Duration) -> usize {
        // Some room is left, so that two counts can be added.
        (duration / self.step).max(0).try_into().unwrap_or(usize::MAX).min(usize::MAX / 4)
    }

    /// The first poll from an instant on.
    pub fn at_or_after(self, instant: Instant) -> usize {
        self.rounded_up(instant - self.first)
    }

    /// The polls that lie wholly within a span.
    pub fn inside(self, span: &Range<Instant>) -> Range<usize> {
        let first = self.at_or_after(span.start);
        first..self.rounded_down(span.end - self.first).max(first)
    }

    /// The polls that a span touches.
    pub fn touching(self, span: &Range<Instant>) -> Range<usize> {
        self.rounded_down(span.start - self.first)..self.at_or_after(span.end)
    }
}
