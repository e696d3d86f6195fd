//! Activities in order on disjoint runs of slots, with the best total.

use crate::verdict::{Budget, candidate, sum};
use crate::{Fault, TooLarge};
use std::ops::Range;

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
    /// How much each window worsens the value.
    pub start_cost: i64,
    /// Whether ties go to the latest schedule in place of the earliest.
    pub latest: bool,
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
    /// The slots of each window.
    pub windows: Vec<Range<usize>>,
}

impl Activity {
    /// A window of `min` to `max` slots, anywhere.
    pub fn new(min: usize, max: Option<usize>) -> Self {
        Self { min, max, release: 0, deadline: None, profile: None }
    }

    fn allows_length(&self, length: usize) -> bool {
        match &self.profile {
            Some(weights) => length == weights.len(),
            None => length >= self.min && self.max.is_none_or(|max| length <= max),
        }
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
            start_cost: 0,
            latest: false,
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

    /// Confirms that `answer` meets every constraint and has its value, in O(N + K).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        let value = self.score(&answer.windows)?;
        require!(value == answer.value, "the value is {value}, not {}", answer.value);
        Ok(())
    }

    fn score(&self, windows: &[Range<usize>]) -> Result<i128, Fault> {
        require!(windows.len() >= self.activities.min_count(), "there are too few windows");
        let gap_is_short = |gap: usize| self.max_gap.is_none_or(|max| gap <= max);
        let mut terms = Vec::new();
        let (mut previous_end, mut covered) = (0, 0);
        for (index, window) in windows.iter().enumerate() {
            let Some(activity) = self.activities.get(index) else {
                return Err(Fault("there are too many windows".to_owned()));
            };
            let Range { start, end } = *window;
            require!(
                start <= end && end <= self.values.len(),
                "window {index} is not within the series"
            );
            require!(start >= previous_end, "window {index} starts before the one before it ends");
            require!(activity.allows_length(end - start), "window {index} has the wrong length");
            require!(start >= activity.release, "window {index} starts before its release");
            require!(
                activity.deadline.is_none_or(|last| end <= last),
                "window {index} misses its deadline"
            );
            require!(
                index == 0 || start - previous_end >= self.min_gap,
                "the gap before window {index} is too short"
            );
            require!(
                gap_is_short(start - previous_end),
                "the gap before window {index} is too long"
            );
            for (offset, value) in self.values[start..end].iter().enumerate() {
                require!(value.is_some(), "window {index} covers a blocked slot");
                let weight = activity.profile.as_ref().map_or(1, |weights| weights[offset]);
                terms.push(value.map(|value| i128::from(value) * i128::from(weight)));
            }
            let cost = i128::from(self.start_cost);
            terms.push(Some(if self.minimize { cost } else { -cost }));
            (previous_end, covered) = (end, covered + end - start);
        }
        require!(gap_is_short(self.values.len() - previous_end), "the gap at the end is too long");
        require!(self.total.is_none_or(|total| total == covered), "the total length is wrong");
        sum(terms)
    }

    /// The best of the schedules that `accept` lets through.
    pub(crate) fn best_where(
        &self,
        accept: &dyn Fn(&[Range<usize>]) -> bool,
    ) -> Result<Option<Answer>, TooLarge> {
        let mut best: Option<Answer> = None;
        let mut budget = Budget::for_size(self.values.len())?;
        self.each_schedule(&mut Vec::new(), &mut budget, &mut |windows| {
            if let Some(value) = candidate(self.score(windows))?.filter(|_| accept(windows)) {
                let answer = Answer::new(value, windows.to_vec());
                if best.as_ref().is_none_or(|best| self.is_better(&answer, best)) {
                    best = Some(answer);
                }
            }
            Ok(())
        })?;
        Ok(best)
    }

    /// Visits every way to go on from `placed` with windows of allowed lengths.
    fn each_schedule(
        &self,
        placed: &mut Vec<Range<usize>>,
        budget: &mut Budget,
        visit: &mut impl FnMut(&[Range<usize>]) -> Result<(), TooLarge>,
    ) -> Result<(), TooLarge> {
        // Empty windows could go on for ever.
        Budget::for_size(placed.len())?;
        budget.spend()?;
        if placed.len() >= self.activities.min_count() {
            visit(placed)?;
        }
        let Some(activity) = self.activities.get(placed.len()) else { return Ok(()) };
        for start in placed.last().map_or(0, |window| window.end)..=self.values.len() {
            for end in (start..=self.values.len()).filter(|end| activity.allows_length(end - start))
            {
                placed.push(start..end);
                self.each_schedule(placed, budget, visit)?;
                placed.pop();
            }
        }
        Ok(())
    }

    fn is_better(&self, a: &Answer, b: &Answer) -> bool {
        let edges = |answer: &Answer| -> Vec<usize> {
            answer.windows.iter().flat_map(|window| [window.start, window.end]).collect()
        };
        let by_value = if self.minimize { b.value.cmp(&a.value) } else { a.value.cmp(&b.value) };
        let by_edges = || {
            if self.latest {
                edges(a).iter().rev().cmp(edges(b).iter().rev())
            } else {
                edges(b).cmp(&edges(a))
            }
        };
        by_value.then(b.windows.len().cmp(&a.windows.len())).then_with(by_edges).is_gt()
    }
}
