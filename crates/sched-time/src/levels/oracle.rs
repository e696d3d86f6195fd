//! A levels problem in the oracle's terms.

use super::bands::SumRules;
use super::states::Rules;
use super::{Choice, Error, Levels, SumBounds};
use crate::Number;
use crate::oracle::{series, whole};
use sched_oracle::levels as oracle;

impl<T: Number<Sum = i128>> Levels<'_, T> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs integers, and the feature `oracle`.
    ///
    /// ```
    /// use sched_time::levels::Levels;
    ///
    /// let problem = Levels::new(&[0, 2], &[0, 8, 0, 2, 0, 6]).total(4).minimize();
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
        let SumRules { total, store, targets } = self.sum_rules;
        let Rules { count, length, min_gap, running, idle } = self.rules;
        let sums = |bounds: SumBounds| {
            bounds.min().map_or(i128::MIN, i128::from)..=bounds.max().map_or(i128::MAX, i128::from)
        };
        let cells = series(&self.values, self.blocked)?;
        let rows = cells.chunks(self.levels.len()).map(<[_]>::to_vec);
        let mut problem = oracle::Problem::new(self.levels.iter().copied(), rows);
        (problem.total, problem.store) = (sums(total), sums(store));
        problem.targets = targets.iter().map(|target| (target.at, sums(target.sum))).collect();
        problem.count = count.counts().0..=count.counts().1;
        problem.length = length.lengths().0..=length.lengths().1;
        (problem.min_gap, problem.running, problem.idle) = (min_gap, running, idle);
        problem.minimize = self.minimize;
        problem.start_cost = whole(self.start_cost)?;
        Ok(problem)
    }
}

impl From<Choice<i128>> for oracle::Answer {
    fn from(choice: Choice<i128>) -> Self {
        Self::new(choice.value, choice.chosen, choice.windows)
    }
}
