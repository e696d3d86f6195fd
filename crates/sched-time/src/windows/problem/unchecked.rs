//! A problem without its numbers, not yet checked. Code that reads only this is compiled once, and
//! not again for each number type.

use crate::tuning::Tuning;
use crate::windows::cover::Cover;
use crate::windows::quota::Quota;
use crate::{Bounds, Ties};
use alloc::vec::Vec;

pub(in crate::windows) struct UncheckedRules<'a> {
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

impl UncheckedRules<'_> {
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
pub(in crate::windows) enum Wanted {
    Schedule,
    EveryCount,
}

/// Inclusive bounds on the slots covered.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Total {
    pub least: usize,
    pub most: usize,
}

impl Total {
    /// By how much a schedule may fall short of the most.
    pub fn leeway(self) -> usize {
        self.most - self.least
    }
}

pub(in crate::windows) enum Tasks {
    Listed(Vec<Task>),
    Identical { count: Bounds, length: Bounds },
}

/// An activity without its weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::windows) struct Task {
    pub min: usize,
    pub max: usize,
    pub release: usize,
    pub deadline: usize,
    /// The index of the caller's activity, if it has a profile.
    pub profile: Option<usize>,
}
