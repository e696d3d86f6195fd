//! A cover and its problem in the oracle's terms.

use super::builder::Lexmin;
use super::cover::Cover;
use super::error::{Error, Invalid};
use sched_oracle::lexmin as oracle;

impl<T: Clone + Into<i64>> Lexmin<'_, T> {
    /// The same problem for [`sched_oracle`], which can `check` an answer of any size and `solve` a
    /// small problem by trying everything. It needs values that convert to `i64` in their own order,
    /// and the feature `oracle`.
    ///
    /// ```
    /// use sched_time::lexmin::Lexmin;
    ///
    /// let problem = Lexmin::new(b"banana", 1, 2);
    /// assert_eq!(problem.to_oracle()?.solve()?, Some(problem.solve()?.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`] input.
    pub fn to_oracle(&self) -> Result<oracle::Problem, Error> {
        if self.length == 0 {
            return Err(Error::Invalid(Invalid::ZeroLength));
        }
        let values = self.values.iter().cloned().map(T::into);
        Ok(oracle::Problem::new(values, self.count, self.length))
    }
}

impl<T: Into<i64>> From<Cover<T>> for oracle::Answer {
    fn from(cover: Cover<T>) -> Self {
        Self::new(cover.value.into_iter().map(T::into).collect(), cover.windows)
    }
}
