//! The instants at which a device may switch.

use crate::error::{Result, ensure};
use crate::message::mention::POLL;
use crate::time::units::{DAY, MINUTE};
use crate::time::{Clock, format_duration};

/// Poll 0 is the latest that has come. Each is also the name of the time until the next.
#[derive(Clone, Copy)]
pub struct Polls {
    first: i64,
    /// The milliseconds from one to the next.
    pub step: i64,
}

impl Polls {
    pub fn new(clock: &Clock, now: i64, step: i64) -> Result<Self> {
        ensure!(
            step > 0 && DAY % step == 0,
            Invalid,
            "polls count from midnight, so {POLL} must divide a day, which {} does not",
            format_duration(step)
        );
        Ok(Self { first: now - since_poll(clock, now, step), step })
    }

    /// A script takes a moment to ask and to switch, so a time just after a poll counts as that poll.
    pub fn snap(self, clock: &Clock, instant: i64) -> i64 {
        let late = since_poll(clock, instant, self.step);
        if late < MINUTE { instant - late } else { instant }
    }

    pub fn instant(self, poll: usize) -> i64 {
        self.first + poll as i64 * self.step
    }

    /// How long so many polls are.
    pub fn millis(self, polls: usize) -> i64 {
        i64::try_from(polls).unwrap_or(i64::MAX).saturating_mul(self.step)
    }

    /// The polls that a duration takes, or 0 if it is below 0.
    pub fn rounded_up(self, millis: i64) -> usize {
        self.rounded_down(millis.saturating_add(self.step - 1))
    }

    /// The polls that fit in a duration, or 0 if it is below 0.
    pub fn rounded_down(self, millis: i64) -> usize {
        (millis.max(0) / self.step).try_into().unwrap_or(usize::MAX)
    }

    /// The first poll from an instant on.
    pub fn at_or_after(self, instant: i64) -> usize {
        self.rounded_up(instant.saturating_sub(self.first))
    }

    /// The polls that lie wholly within a span.
    pub fn inside(self, [start, end]: [i64; 2]) -> [usize; 2] {
        let first = self.at_or_after(start);
        [first, self.rounded_down(end - self.first).max(first)]
    }

    /// The polls that a span touches.
    pub fn touching(self, [start, end]: [i64; 2]) -> [usize; 2] {
        [self.rounded_down(start - self.first), self.at_or_after(end)]
    }
}

fn since_poll(clock: &Clock, instant: i64, step: i64) -> i64 {
    (instant + clock.shift(instant)).rem_euclid(step)
}
