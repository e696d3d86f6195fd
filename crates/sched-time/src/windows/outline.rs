//! A problem without its numbers, not yet checked. Code that reads only this is compiled once, and
//! not again for each number type.

use super::cover::Cover;
use super::quota::Quota;
use crate::tuning::Tuning;
use crate::{Bounds, Ties};
use alloc::vec::Vec;

pub(super) struct Outline<'a> {
    pub slots: usize,
    pub tasks: Tasks,
    pub blocked: Option<&'a [bool]>,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    pub total: Option<Total>,
    pub quotas: Vec<Quota>,
    pub cover: Cover,
    pub running: Option<usize>,
    pub idle: Option<usize>,
    pub any_order: bool,
    pub ties: Ties,
    pub tuning: Tuning,
}

impl Outline<'_> {
    /// The slots that must stay free before the first window.
    pub fn resting_slots(&self) -> usize {
        self.idle.map_or(0, |idle| self.min_gap.saturating_sub(idle))
    }

    pub fn blocked_slots(&self) -> usize {
        self.blocked.map_or(0, |flags| flags.iter().filter(|flag| **flag).count())
    }
}

/// What the caller asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Schedule,
    EveryCount,
}

/// Inclusive bounds on the slots covered.
#[derive(Clone, Copy)]
pub(super) struct Total {
    pub least: usize,
    pub most: usize,
}

impl Total {
    /// By how much a schedule may fall short of the most.
    pub fn slack(self) -> usize {
        self.most - self.least
    }
}

pub(super) enum Tasks {
    Listed(Vec<Task>),
    Identical { count: Bounds, length: Bounds },
}

/// An activity without its weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Task {
    pub min: usize,
    pub max: usize,
    pub release: usize,
    pub deadline: usize,
    /// The index of the caller's activity, if it has a profile.
    pub profile: Option<usize>,
}
