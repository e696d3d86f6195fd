//! An anchored problem in the oracle's terms.

use super::activity::Activity;
use super::builder::Anchored;
use super::error::Error;
use crate::oracle::series;
use crate::{Number, Ties};
use sched_oracle::anchored as oracle;

impl<T: Number<Sum = i128>> Anchored<'_, T> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers, and the feature `oracle`.
    ///
    /// ```
    /// use sched_time::anchored::{Activity, Anchored};
    ///
    /// let ferries = [Activity::new(2, 2..=4), Activity::new(6, 2..=4)];
    /// let problem = Anchored::new(&[-2, 3, 8, -1, -5, 1, 9, 4], &ferries);
    /// assert_eq!(problem.to_oracle()?.solve()?, Some(problem.solve()?.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](super::Invalid) input, or [`Overflow`](crate::SolveError::Overflow) if a number does
    /// not fit `i64`.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        self.validate().map_err(Error::Invalid)?;
        let activities = self.activities.iter().map(|&Activity { anchor, length }| {
            oracle::Activity::new(anchor, length.lengths().0, length.max())
        });
        let mut problem = oracle::Problem::new(series(&self.values, self.blocked)?, activities);
        problem.minimize = self.minimize;
        problem.latest = self.ties == Ties::Latest;
        Ok(problem)
    }
}
