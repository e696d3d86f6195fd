//! Guesses the multiplier from a small part of a long series.
//!
//! **Idea.** At one multiplier, a share of the series takes about the same share of the windows.
//! Stretches from all over the series are joined into a sample, on which passes cost little. Only the
//! speed of the search depends on what they find.
//!
//! **Invariant.** A guess has been probed on the sample, so its sums are known to fit the lane.
//!
//! **Example.** For 1600 windows, a sixteenth of the series should take 100. If that multiplier gives
//! 2000 on the whole, the next is as much higher as would take the sample from 100 to 80.

use super::bracket::{Bracket, Next, Probe, log_ratio};
use crate::lane::Lane;
use crate::tuning::Stage;
use crate::windows::problem::rules::{Borders, Rules};
use alloc::vec::Vec;

/// The problem on the sample, if it has enough windows to go by.
pub(super) fn rules(whole: &Rules) -> Option<Rules> {
    let share = whole.tuning.slots_per_sampled_slot;
    let stretch = whole.tuning.sampled_stretch;
    let slots = whole.slots / (share * stretch) * stretch;
    let fits = whole.task(0).min.max(whole.max_gap.unwrap_or(0)) < slots;
    let has_enough_windows = whole.most / share >= whole.tuning.fewest_sampled_windows;
    (fits && has_enough_windows && whole.tuning.uses(Stage::Sample)).then(|| Rules {
        slots,
        borders: Borders::plain(whole.max_gap),
        ..whole.clone()
    })
}

/// The prefix sums of the sample, from those of the `whole` series.
pub(super) fn prefix<L: Lane>(sample: &Rules, whole: &[L]) -> Vec<L> {
    let stretch = sample.tuning.sampled_stretch;
    let mut sums = Vec::with_capacity(sample.slots + 1);
    let stretches = sample.slots / stretch;
    sums.push(L::zero());
    for part in whole.chunks(whole.len() / stretches).take(stretches) {
        let change = sums[sums.len() - 1].minus(part[0]);
        sums.extend(part[1..=stretch].iter().map(|sum| sum.plus(change)));
    }
    sums
}

/// Where the search on the whole series should begin.
pub(super) struct Guess {
    pub multiplier: i128,
    /// How far the multiplier must move to change the logarithm of the count by 1.
    slope: f64,
}

impl Guess {
    /// Searches the sample for `target` windows. `None` if `probe` fails or no multiplier gives them.
    pub fn new(
        target: usize,
        mut bracket: Bracket,
        probe: &mut dyn FnMut(i128) -> Option<Probe>,
    ) -> Option<Self> {
        let mut probes = Vec::new();
        let mut last = probe(0)?;
        // The sample is too small to predict the count of the whole series more closely than this.
        while last.count.abs_diff(target) > target.isqrt() / 4 {
            probes.push(last);
            match bracket.after(last) {
                Next::Try(multiplier) => last = probe(multiplier)?,
                Next::Done => break,
                Next::Infeasible => return None,
            }
        }
        let distance = |other: &Probe| other.multiplier.abs_diff(last.multiplier);
        // A slope needs two counts that differ by more than chance would make them.
        let apart = probes.iter().filter(|other| other.count.abs_diff(last.count) > target.isqrt());
        let slope = apart
            .min_by_key(|other| distance(other))
            .map_or(last.multiplier.unsigned_abs() as f64, |other| {
                distance(other) as f64 / log_ratio(other.count, last.count).abs()
            });
        Some(Self { multiplier: last.multiplier, slope })
    }

    /// How far to move from a multiplier that gives `count` windows, for `target`.
    pub fn stride(&self, count: usize, target: usize) -> i128 {
        (self.slope * log_ratio(count, target).abs()) as i128
    }
}
