//! The limit on work, for a solver that cannot tell beforehand how much it will do.

use crate::{Control, LimitExceeded, Resource};

/// Counts the steps really taken against [`Control::max_work`]. Not public API.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    limit: u64,
    spent: u64,
    worst_case: u128,
}

impl Budget {
    /// A refusal asks for `worst_case`, so that a second try with that limit goes through.
    pub fn new(control: &Control<'_>, worst_case: u128) -> Self {
        Self { limit: control.max_work, spent: 0, worst_case }
    }

    /// The steps so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Records `steps` more.
    ///
    /// # Errors
    ///
    /// If that passes the limit.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), LimitExceeded> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent <= self.limit {
            return Ok(());
        }
        let asked = self.worst_case.max(self.spent.into());
        Err(LimitExceeded { resource: Resource::Work, asked, limit: self.limit })
    }
}
