//! Activities in order on disjoint runs of slots, with the best total.

use crate::verdict::{Budget, candidate, sum};
use crate::{Fault, TooLarge};
use std::ops::{Range, RangeInclusive};

/// A window's start and end, and the index of its activity.
type Placed = (usize, usize, usize);

/// A series and the windows to place on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// One value a slot; `None` is blocked.
    pub values: Vec<Option<i64>>,
    /// What to place.
    pub activities: Activities,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// The fewest free slots between consecutive windows.
    pub min_gap: usize,
    /// The most free slots between windows, before the first and after the last.
    pub max_gap: Option<usize>,
    /// The exact number of covered slots.
    pub total: Option<usize>,
    /// The fewest covered slots.
    pub min_total: usize,
    /// The most covered slots.
    pub max_total: Option<usize>,
    /// The first window began so many slots before slot 0, and is still on.
    pub running: Option<usize>,
    /// A window ended so many slots before slot 0.
    pub idle: Option<usize>,
    /// Whether listed activities may take any order.
    pub any_order: bool,
    /// How much each window worsens the value.
    pub start_cost: i64,
    /// The weight of each slot of an activity that has no profile.
    pub base_weight: i64,
    /// Whether ties go to the latest schedule in place of the earliest.
    pub latest: bool,
    /// Whether only the schedules that cover the most slots compete.
    pub cover_most: bool,
    /// Bounds for parts of the series.
    pub quotas: Vec<Quota>,
}

/// Bounds for one part of the series.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quota {
    /// Its slots.
    pub span: Range<usize>,
    /// How many of them are covered.
    pub total: RangeInclusive<usize>,
    /// How many windows start on one of them. A running window starts on none.
    pub count: RangeInclusive<usize>,
}

/// The windows of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activities {
    /// One window for each, in order.
    List(Vec<Activity>),
    /// Any number of windows from `min_count` to `max_count`, all like `each`.
    Identical {
        /// The fewest windows.
        min_count: usize,
        /// The most windows.
        max_count: Option<usize>,
        /// The bounds of each.
        each: Activity,
    },
}

/// The bounds of one window.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activity {
    /// The least length.
    pub min: usize,
    /// The greatest length.
    pub max: Option<usize>,
    /// The earliest start.
    pub release: usize,
    /// The latest end.
    pub deadline: Option<usize>,
    /// A weight for each slot, which fixes the length in place of `min` and `max`.
    pub profile: Option<Vec<i64>>,
}

/// A schedule and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The total, start costs included.
    pub value: i128,
    /// The slots of each window, in the order of the activities.
    pub windows: Vec<Range<usize>>,
}

impl Activity {
    /// A window of `min` to `max` slots, anywhere.
    pub fn new(min: usize, max: Option<usize>) -> Self {
        Self { min, max, release: 0, deadline: None, profile: None }
    }

    /// Whether a window that has been on for `done` slots may last `length` more.
    fn allows_length(&self, done: usize, length: usize) -> bool {
        let (min, max) = match &self.profile {
            Some(weights) => (weights.len(), Some(weights.len())),
            None => (self.min, self.max),
        };
        length >= min.saturating_sub(done)
            && max.is_none_or(|max| length <= max.saturating_sub(done))
    }
}

impl Quota {
    /// A quota for `span` that allows anything.
    pub fn new(span: Range<usize>) -> Self {
        Self { span, total: 0..=usize::MAX, count: 0..=usize::MAX }
    }
}

impl Activities {
    /// The activity of window `index`, if there may be one.
    fn get(&self, index: usize) -> Option<&Activity> {
        match self {
            Self::List(list) => list.get(index),
            Self::Identical { max_count, each, .. } => {
                max_count.is_none_or(|max| index < max).then_some(each)
            }
        }
    }

    fn min_count(&self) -> usize {
        match self {
            Self::List(list) => list.len(),
            Self::Identical { min_count, .. } => *min_count,
        }
    }
}

impl Answer {
    /// An answer to [`check`](Problem::check).
    pub fn new(value: i128, windows: Vec<Range<usize>>) -> Self {
        Self { value, windows }
    }
}

impl Problem {
    /// The problem with every option at its default. Values are `i64` or `Option<i64>`.
    pub fn new(
        values: impl IntoIterator<Item = impl Into<Option<i64>>>,
        activities: Activities,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect();
        Self {
            values,
            activities,
            minimize: false,
            min_gap: 0,
            max_gap: None,
            total: None,
            min_total: 0,
            max_total: None,
            running: None,
            idle: None,
            any_order: false,
            start_cost: 0,
            base_weight: 1,
            latest: false,
            cover_most: false,
            quotas: Vec::new(),
        }
    }

    /// The best schedule, by trying all. Ties go to the fewest windows, then the earliest or latest.
    ///
    /// # Errors
    ///
    /// If there are too many schedules.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        self.best_where(&|_| true)
    }

    /// Confirms that `answer` meets every constraint and has its value, in O(N + K log K).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        let windows = answer.windows.iter().enumerate();
        let mut taken: Vec<Placed> =
            windows.map(|(index, window)| (window.start, window.end, index)).collect();
        if self.may_reorder() {
            // Empty windows at one edge go by index, which keeps a running one first.
            let stays = usize::from(self.running.is_some()).min(taken.len());
            taken[stays..].sort_unstable();
        }
        let value = self.score(&taken)?;
        require!(value == answer.value, "the value is {value}, not {}", answer.value);
        Ok(())
    }

    fn may_reorder(&self) -> bool {
        self.any_order && matches!(self.activities, Activities::List(_))
    }

    /// The slots for which the window at `place` in time has been on before the series.
    fn done(&self, place: usize) -> usize {
        self.running.filter(|_| place == 0).unwrap_or(0)
    }

    /// The least and the most free slots of the series after so many windows.
    fn gap_after(&self, windows: usize) -> (usize, usize) {
        let most = self.max_gap.unwrap_or(usize::MAX);
        match self.idle {
            _ if windows > 0 => (self.min_gap, most),
            None => (0, most),
            Some(idle) => (
                self.min_gap.saturating_sub(idle),
                self.max_gap.map_or(most, |most| most.saturating_sub(idle)),
            ),
        }
    }

    /// `taken` is in order of time.
    fn score(&self, taken: &[Placed]) -> Result<i128, Fault> {
        require!(taken.len() >= self.activities.min_count(), "there are too few windows");
        require!(
            self.running.is_none() || matches!(taken.first(), Some((0, _, 0))),
            "the running window does not come first, from slot 0"
        );
        let mut terms = Vec::new();
        let (mut previous_end, mut covered) = (0, 0);
        for (place, &(start, end, index)) in taken.iter().enumerate() {
            let Some(activity) = self.activities.get(index) else {
                return Err(Fault("there are too many windows".to_owned()));
            };
            let done = self.done(place);
            require!(
                start <= end && end <= self.values.len(),
                "window {index} is not within the series"
            );
            require!(start >= previous_end, "window {index} starts before the one before it ends");
            require!(
                activity.allows_length(done, end - start),
                "window {index} has the wrong length"
            );
            require!(start >= activity.release, "window {index} starts before its release");
            require!(
                activity.deadline.is_none_or(|last| end <= last),
                "window {index} misses its deadline"
            );
            let (gap, (least, most)) = (start - previous_end, self.gap_after(place));
            require!(gap >= least, "the gap before window {index} is too short");
            require!(gap <= most, "the gap before window {index} is too long");
            for (offset, value) in self.values[start..end].iter().enumerate() {
                require!(value.is_some(), "window {index} covers a blocked slot");
                let weight = activity
                    .profile
                    .as_ref()
                    .map_or(self.base_weight, |weights| weights[done + offset]);
                terms.push(value.map(|value| i128::from(value) * i128::from(weight)));
            }
            let cost = if done > 0 { 0 } else { i128::from(self.start_cost) };
            terms.push(Some(if self.minimize { cost } else { -cost }));
            (previous_end, covered) = (end, covered + end - start);
        }
        require!(
            self.values.len() - previous_end <= self.gap_after(taken.len()).1,
            "the gap at the end is too long"
        );
        require!(
            self.total.is_none_or(|total| total == covered)
                && (self.min_total..=self.max_total.unwrap_or(usize::MAX)).contains(&covered),
            "the total length is wrong"
        );
        self.check_quotas(taken)?;
        sum(terms)
    }

    /// `taken` is in order of time, and its windows do not overlap.
    fn check_quotas(&self, taken: &[Placed]) -> Result<(), Fault> {
        for (index, Quota { span, total, count }) in self.quotas.iter().enumerate() {
            let (mut covered, mut started) = (0, 0);
            let first = taken.partition_point(|&(_, end, _)| end < span.start);
            for (place, &(start, end, _)) in taken.iter().enumerate().skip(first) {
                if start >= span.end {
                    break;
                }
                covered += (start.max(span.start)..end.min(span.end)).len();
                started += usize::from(start >= span.start && self.done(place) == 0);
            }
            require!(total.contains(&covered), "quota {index} has {covered} covered slots");
            require!(count.contains(&started), "quota {index} has {started} starts");
        }
        Ok(())
    }

    /// The best of the schedules that `accept` lets through.
    pub(crate) fn best_where(
        &self,
        accept: &dyn Fn(&[Range<usize>]) -> bool,
    ) -> Result<Option<Answer>, TooLarge> {
        let by_activity = |taken: &[Placed]| {
            let mut windows = vec![0..0; taken.len()];
            taken.iter().for_each(|&(start, end, index)| windows[index] = start..end);
            windows
        };
        let mut best: Option<(i128, Vec<Placed>)> = None;
        let mut budget = Budget::for_size(self.values.len())?;
        self.each_schedule(&mut Vec::new(), &mut budget, &mut |taken| {
            if let Some(value) = candidate(self.score(taken))?
                && best
                    .as_ref()
                    .is_none_or(|best| self.is_better((value, taken), (best.0, &best.1)))
                && accept(&by_activity(taken))
            {
                best = Some((value, taken.to_vec()));
            }
            Ok(())
        })?;
        Ok(best.map(|(value, taken)| Answer::new(value, by_activity(&taken))))
    }

    /// Visits every way to go on from `taken` with windows of allowed lengths.
    fn each_schedule(
        &self,
        taken: &mut Vec<Placed>,
        budget: &mut Budget,
        visit: &mut impl FnMut(&[Placed]) -> Result<(), TooLarge>,
    ) -> Result<(), TooLarge> {
        let (place, slots) = (taken.len(), self.values.len());
        // Empty windows could go on for ever.
        Budget::for_size(place)?;
        budget.spend()?;
        if place >= self.activities.min_count() {
            visit(taken)?;
        }
        let next =
            if self.may_reorder() { 0..self.activities.min_count() } else { place..place + 1 };
        for index in next {
            let is_new = taken.iter().all(|placed| placed.2 != index);
            let Some(activity) = self.activities.get(index).filter(|_| is_new) else { continue };
            for start in taken.last().map_or(0, |placed| placed.1)..=slots {
                for end in start..=slots {
                    if activity.allows_length(self.done(place), end - start) {
                        taken.push((start, end, index));
                        self.each_schedule(taken, budget, visit)?;
                        taken.pop();
                    }
                }
            }
        }
        Ok(())
    }

    /// Each is a value, and its windows in order of time.
    fn is_better(&self, a: (i128, &[Placed]), b: (i128, &[Placed])) -> bool {
        let by_value = if self.minimize { b.0.cmp(&a.0) } else { a.0.cmp(&b.0) };
        let end_first = |&(start, end, index): &Placed| (end, start, index);
        let by_edges = || {
            if self.latest {
                a.1.iter().rev().map(end_first).cmp(b.1.iter().rev().map(end_first))
            } else {
                b.1.cmp(a.1)
            }
        };
        let covered = |taken: &[Placed]| -> usize {
            let lengths = taken.iter().map(|&(start, end, _)| end - start);
            if self.cover_most { lengths.sum() } else { 0 }
        };
        let by_cover = covered(a.1).cmp(&covered(b.1));
        by_cover.then(by_value).then(b.1.len().cmp(&a.1.len())).then_with(by_edges).is_gt()
    }
}
