//! A problem as the caller gave it, not yet checked.

use super::unchecked::{Task, Tasks, Total, UncheckedRules};
use crate::items::Items;
use crate::tuning::Tuning;
use crate::windows::activity::Activity;
use crate::windows::cover::Cover;
use crate::windows::quota::Quota;
use crate::{Bounds, Number, Ties};

/// Each field is set, and described, by the builder's method of the same name.
#[derive(Clone)]
pub(in crate::windows) struct Input<'a, T> {
    pub values: Items<'a, T>,
    pub activities: Activities<'a, T>,
    pub blocked: Option<&'a [bool]>,
    pub minimize: bool,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    pub total: Bounds,
    pub quotas: &'a [Quota],
    pub cover: Cover,
    pub running: Option<usize>,
    pub idle: Option<usize>,
    pub any_order: bool,
    pub start_cost: T,
    pub base_weight: T,
    pub ties: Ties,
    pub tuning: Tuning,
}

#[derive(Clone, Copy)]
pub(in crate::windows) enum Activities<'a, T> {
    List(&'a [Activity<T>]),
    Identical { count: Bounds, length: Bounds },
}

impl<'a, T: Number> Input<'a, T> {
    pub fn new(values: Items<'a, T>, activities: Activities<'a, T>) -> Self {
        Self {
            values,
            activities,
            blocked: None,
            minimize: false,
            min_gap: 0,
            max_gap: None,
            total: Bounds::default(),
            quotas: &[],
            cover: Cover::Best,
            running: None,
            idle: None,
            any_order: false,
            start_cost: T::zero(),
            base_weight: T::one(),
            ties: Ties::Earliest,
            tuning: Tuning::DEFAULT,
        }
    }

    /// The options without the numbers.
    pub fn rules(&self) -> UncheckedRules<'a> {
        let task = |(index, activity): (usize, &Activity<T>)| {
            let Activity { length, release, deadline, .. } = *activity;
            let (min, max) = length.lengths();
            Task { min, max, release, deadline, profile: activity.weights().map(|_| index) }
        };
        let tasks = match self.activities {
            Activities::List(list) => Tasks::Listed(list.iter().enumerate().map(task).collect()),
            Activities::Identical { count, length } => Tasks::Identical { count, length },
        };
        let Self { blocked, min_gap, max_gap, running, idle, any_order, ties, tuning, .. } = *self;
        let (least, most) = self.total.counts();
        let total = Some(Total { least, most }).filter(|_| (least, most) != (0, usize::MAX));
        UncheckedRules {
            slots: self.values.len(),
            tasks,
            blocked,
            min_gap,
            max_gap,
            total,
            quotas: self.quotas.iter().map(|quota| quota.closed_at(self.values.len())).collect(),
            cover: self.cover,
            running,
            idle,
            any_order,
            ties,
            tuning,
        }
    }

    /// The profile of each listed activity.
    pub fn profiles(&self) -> impl Iterator<Item = Option<&'a [T]>> + use<'a, T> {
        let list: &[Activity<T>] = match self.activities {
            Activities::List(list) => list,
            Activities::Identical { .. } => &[],
        };
        list.iter().map(Activity::weights)
    }
}
