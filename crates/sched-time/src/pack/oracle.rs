//! A packing and its problem in the oracle's terms.

use super::activity::Activity;
use super::builder::Pack;
use super::error::Error;
use super::packing::{Packing, Placement};
use crate::Number;
use crate::oracle::whole;
use alloc::vec::Vec;
use sched_core::support::{Halt, Widen};
use sched_oracle::pack as oracle;

impl<T: Number<Sum = i128>> Pack<'_, T> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers, and the feature `oracle`.
    ///
    /// Which of several largest packings is the answer is not specified, so compare only the values.
    ///
    /// ```
    /// use sched_time::pack::{Activity, Pack};
    ///
    /// let boats = [Activity::new(4, 9), Activity::new(5, 4), Activity::new(7, 3)];
    /// let problem = Pack::new(&boats).from(0);
    /// let (quay, oracle) = (problem.solve()?.into(), problem.to_oracle()?);
    /// oracle.check(&quay)?;
    /// assert_eq!(oracle.solve()?.map(|best| best.value), Some(quay.value));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, or [`Overflow`](crate::SolveError::Overflow) if a number does
    /// not fit `i64`.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        self.ruler()?;
        let activity = |&Activity { anchor, length }: &Activity<T>| {
            Ok(oracle::Activity::new(whole(anchor)?, whole(length)?))
        };
        let activities: Result<Vec<_>, Halt> = self.activities.iter().map(activity).collect();
        let mut problem = oracle::Problem::new(activities?);
        problem.from = self.from.map(whole).transpose()?;
        problem.until = self.until.map(whole).transpose()?;
        Ok(problem)
    }
}

impl<T: Number<Sum = i128>> From<Packing<T>> for oracle::Answer {
    fn from(packing: Packing<T>) -> Self {
        let placement = |Placement { activity, start, end }: Placement<T>| {
            oracle::Placement::new(activity, start.widen_int(), end.widen_int())
        };
        Self::new(packing.value, packing.placed.into_iter().map(placement).collect())
    }
}
