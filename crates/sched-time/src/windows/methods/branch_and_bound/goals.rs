//! The goals to search for, each further below a bound than the last.

/// A low goal leaves more states to visit, so goals start at the bound and fall only when missed.
pub(super) struct Goals {
    bound: i128,
    pub floor: i128,
    grain: i128,
    /// No schedule is worth more.
    pub ceiling: i128,
    /// The next goal is at least so far below the bound.
    distance: i128,
}

impl Goals {
    /// Goals from `bound` down to `floor`, each a multiple of `grain`.
    pub fn new(bound: i128, floor: i128, grain: i128) -> Self {
        Self { bound, floor, grain, ceiling: bound, distance: 0 }
    }

    /// Goals that start again from a tighter `bound`, and go down to `floor`.
    pub fn below(&self, bound: i128, floor: i128) -> Self {
        Self::new(bound.min(self.ceiling), floor, self.grain)
    }

    /// `None` once no schedule can reach the floor.
    pub fn current(&self) -> Option<i128> {
        (self.ceiling >= self.floor).then(|| {
            let goal = self.ceiling.min(self.bound - self.distance);
            (goal.div_euclid(self.grain) * self.grain).max(self.floor)
        })
    }

    /// A little more than the distance from the bound down to `goal`, and at least one grain.
    pub fn slack(&self, goal: i128) -> i128 {
        (self.bound - goal + 1).max(self.grain)
    }

    pub fn current_slack(&self) -> i128 {
        self.slack(self.current().unwrap_or(self.floor))
    }

    /// Records that no schedule is worth more than `most`, which is below `goal`. The next goal has
    /// `growth` times the slack.
    pub fn missed(&mut self, goal: i128, most: i128, growth: i128) {
        self.ceiling = most;
        self.distance = self.slack(goal).saturating_mul(growth).min(self.bound - self.floor);
    }
}
