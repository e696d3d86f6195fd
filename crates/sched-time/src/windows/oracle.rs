//! A windows problem in the oracle's terms.

use super::activity::Activity;
use super::builder::Windows;
use super::cover::Cover;
use super::error::Error;
use super::problem::input::{Activities, Input};
use super::problem::rules;
use super::quota::Quota;
use super::scale::scaled::NumberSizes;
use crate::oracle::{series, whole};
use crate::{Bounds, Number, Ties};
use core::ops::RangeInclusive;
use sched_core::support::Halt;
use sched_oracle::windows as oracle;

impl<T: Number<Sum = i128>> Windows<'_, T> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers, and the feature `oracle`.
    ///
    /// ```
    /// use sched_time::windows::Windows;
    ///
    /// let problem = Windows::identical(&[30, 12, 11, 25, 9, 10], 2, 2..=3).minimize();
    /// let (plan, oracle) = (problem.solve()?.into(), problem.to_oracle()?);
    /// oracle.check(&plan)?;
    /// assert_eq!(oracle.solve()?, Some(plan));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, or [`Overflow`](crate::SolveError::Overflow) if a number does
    /// not fit `i64`.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        NumberSizes::survey(&self.input).map_err(Error::Invalid)?;
        rules::validate(&self.input.rules()).map_err(Error::Invalid)?;
        // Every field is named, so that a new option cannot be forgotten here.
        let Input {
            ref values,
            activities,
            blocked,
            minimize,
            min_gap,
            max_gap,
            total,
            quotas,
            cover,
            running,
            idle,
            any_order,
            start_cost,
            base_weight,
            ties,
            tuning: _,
        } = self.input;
        let activities = match activities {
            Activities::List(list) => {
                oracle::Activities::List(list.iter().map(activity).collect::<Result<_, _>>()?)
            }
            Activities::Identical { count, length } => oracle::Activities::Identical {
                min_count: count.counts().0,
                max_count: count.max(),
                each: activity(&Activity::<T>::new(length))?,
            },
        };
        let mut problem = oracle::Problem::new(series(values, blocked)?, activities);
        problem.minimize = minimize;
        problem.min_gap = min_gap;
        problem.max_gap = max_gap;
        problem.min_total = total.counts().0;
        problem.max_total = total.max();
        problem.quotas = quotas.iter().map(quota).collect();
        problem.cover_most = cover == Cover::Most;
        problem.running = running;
        problem.idle = idle;
        problem.any_order = any_order;
        problem.start_cost = whole(start_cost)?;
        problem.base_weight = whole(base_weight)?;
        problem.latest = ties == Ties::Latest;
        Ok(problem)
    }
}

fn activity<T: Number<Sum = i128>>(ours: &Activity<T>) -> Result<oracle::Activity, Halt> {
    let profile = ours.weights().map(|weights| weights.iter().copied().map(whole).collect());
    let mut theirs = oracle::Activity::new(ours.length.lengths().0, ours.length.max());
    theirs.release = ours.earliest_start();
    theirs.deadline = ours.latest_end();
    theirs.profile = profile.transpose()?;
    Ok(theirs)
}

fn quota(ours: &Quota) -> oracle::Quota {
    let mut theirs = oracle::Quota::new(ours.span());
    theirs.total = counts(ours.total);
    theirs.count = counts(ours.count);
    theirs
}

fn counts(bounds: Bounds) -> RangeInclusive<usize> {
    let (least, most) = bounds.counts();
    least..=most
}
