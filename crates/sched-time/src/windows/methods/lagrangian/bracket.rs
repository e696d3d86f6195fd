//! Chooses the multipliers to try.
//!
//! **Idea.** The count never rises with the multiplier, so this is root finding: widen until the
//! target lies between two probes, then take secant steps. Only the speed depends on the guesses.
//! The search ends where the best schedules provably include one of the target count.
//!
//! **Invariant.** `low` has the smaller multiplier and more windows than the target, and `high` has
//! fewer.
//!
//! **Example.** If 1, 2 and 3 windows earn 6, 9 and 12, no probe shows 2: multiplier 2 gives three
//! windows and multiplier 3 gives one. They are neighbours, so at 3 all three counts tie.

use crate::tuning::Tuning;
use num_traits::Float;

/// The best schedule with the fewest windows at one multiplier.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub multiplier: i128,
    pub count: usize,
    /// Before the multiplier is paid.
    pub earned: i128,
}

/// The logarithm of the ratio of two counts, made finite for 0.
pub(super) fn log_ratio(count: usize, other: usize) -> f64 {
    Float::ln((count as f64 + 1.0) / (other as f64 + 1.0))
}

pub(super) enum Next {
    Try(i128),
    /// The last multiplier is right.
    Done,
    /// Every schedule of the target count covers a blocked slot.
    Infeasible,
}

pub(super) struct Bracket {
    target: usize,
    /// The highest multiplier that gave too many windows.
    low: Option<Probe>,
    /// The lowest multiplier that gave too few.
    high: Option<Probe>,
    previous: Option<Probe>,
    stride: i128,
    /// No multiplier beyond this changes the count without paying a penalty.
    limit: i128,
    guesses: u32,
}

impl Bracket {
    pub fn new(target: usize, stride: i128, limit: i128) -> Self {
        Self {
            target,
            low: None,
            high: None,
            previous: None,
            stride: stride.min(limit).max(1),
            limit,
            guesses: 0,
        }
    }

    pub fn after(&mut self, probe: Probe) -> Next {
        if probe.count == self.target {
            return Next::Done;
        }
        let too_many = probe.count > self.target;
        *(if too_many { &mut self.low } else { &mut self.high }) = Some(probe);
        let previous = self.previous.replace(probe).unwrap_or(probe);
        let (Some(low), Some(high)) = (self.low, self.high) else {
            return self.widen(previous, probe, if too_many { 1 } else { -1 });
        };
        debug_assert!(low.multiplier < high.multiplier);
        debug_assert!(low.count > self.target && self.target > high.count);
        let gained = high.multiplier.saturating_mul((low.count - high.count) as i128);
        if !too_many && low.earned - high.earned == gained {
            // Both counts are best at this multiplier, and by concavity so are all between them.
            return Next::Done;
        }
        if high.multiplier - low.multiplier == 1 {
            // Slopes are whole, so the most windows at one multiplier are the fewest at the
            // multiplier below.
            return if too_many { Next::Try(high.multiplier) } else { Next::Done };
        }
        Next::Try(
            self.guess(low, high, previous, probe).clamp(low.multiplier + 1, high.multiplier - 1),
        )
    }

    fn widen(&mut self, previous: Probe, last: Probe, direction: i128) -> Next {
        let multiplier = last.multiplier;
        if direction * multiplier >= self.limit {
            return Next::Infeasible;
        }
        // Close to the target a secant step is better than a stride, which grows fast.
        let is_close = 2 * last.count.abs_diff(self.target) < previous.count.abs_diff(self.target);
        let step = self.secant(previous, last).filter(|_| is_close).map_or(self.stride, |secant| {
            secant.abs_diff(multiplier).clamp(1, self.stride as u128) as i128
        });
        let next = (multiplier + direction * step).clamp(-self.limit, self.limit);
        self.stride = self.stride.saturating_mul(4).min(self.limit);
        Next::Try(next)
    }

    /// On most series the log of the count is nearly linear in the multiplier. This rounds down, since
    /// of two neighbours the search ends on the higher.
    fn secant(&self, previous: Probe, last: Probe) -> Option<i128> {
        let share = log_ratio(self.target, last.count) / log_ratio(previous.count, last.count);
        let step = Float::floor(share * (previous.multiplier - last.multiplier) as f64);
        (previous.count != last.count).then(|| last.multiplier.saturating_add(step as i128))
    }

    fn guess(&mut self, low: Probe, high: Probe, previous: Probe, last: Probe) -> i128 {
        self.guesses += 1;
        if self.guesses.is_multiple_of(Tuning::DEFAULT.guesses_per_halving) {
            return low.multiplier.midpoint(high.multiplier);
        }
        // Between close counts the steps of the count matter more than its trend.
        let is_wide = low.count - high.count > Tuning::DEFAULT.most_counts_for_chords;
        let secant = self.secant(previous, last).filter(|_| is_wide);
        if let Some(secant) = secant.filter(|it| (low.multiplier..=high.multiplier).contains(it)) {
            return secant;
        }
        // The slope of the chord finds a new count between the two, or shows that there is none.
        (low.earned - high.earned).div_euclid((low.count - high.count) as i128)
    }
}
