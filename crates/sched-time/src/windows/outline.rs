//! A problem without its numbers, not yet checked. Code that reads only this is compiled once, and
//! not again for each number type.

use crate::tuning::Tuning;
use crate::{Bounds, Ties};
use alloc::vec::Vec;

pub(super) struct Outline<'a> {
    pub slots: usize,
    pub tasks: Tasks,
    pub blocked: Option<&'a [bool]>,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    pub total: Option<usize>,
    pub ties: Ties,
    pub tuning: Tuning,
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
