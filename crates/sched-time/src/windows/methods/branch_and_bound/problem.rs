//! The problem in the units that the bounds and the search share.

use super::bands::{self, Band};
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;

/// Schedules differ by whole grains, so one of this many parts of a grain counts as nothing.
pub(super) const NEGLIGIBLE_PARTS: i128 = 8;

/// What is charged for each window and for each covered slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Multipliers {
    pub window: i128,
    pub slot: i128,
}

impl Multipliers {
    pub fn charge(self, size: Size) -> i128 {
        self.window * size.windows as i128 + self.slot * size.slots as i128
    }
}

/// A number of windows, and of the slots that they cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Size {
    pub windows: usize,
    pub slots: usize,
}

impl core::ops::Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { windows: self.windows + other.windows, slots: self.slots + other.slots }
    }
}

/// All sums are keys of `count_key` times `grain`, so the best has the fewest windows too.
pub(super) struct Problem<'a> {
    pub rules: &'a Rules,
    /// One for each window, or a single one for all.
    bands: &'a [Band],
    pub shares_bounds: bool,
    pub count_key: CountKey,
    /// The least by which the values of two schedules can differ.
    pub grain: i128,
    pub prefix: Vec<i128>,
    /// What each window really costs.
    pub cost: i128,
    /// No multiplier is larger than this in size, or sums could overflow.
    pub reach: i128,
    asked: SizeRange,
    /// Once so many slots are covered, it does not matter how many.
    pub enough_slots: usize,
}

impl<'a> Problem<'a> {
    /// Multipliers are whole numbers. With a grain this large, rounding them moves a bound by much
    /// less than one grain, though each is charged for up to all slots.
    fn grain(rules: &Rules) -> i128 {
        16 * (rules.slots as i128 + 1)
    }

    pub fn factor(rules: &Rules) -> i128 {
        CountKey::for_counts_up_to(rules.most).factor() * Self::grain(rules)
    }

    pub fn new(rules: &'a Rules, bands: &'a [Band], earnings: &Earnings<'_>, reach: i128) -> Self {
        let count_key = CountKey::for_counts_up_to(rules.most);
        let mut prefix = Vec::new();
        earnings.source.accumulate(
            0..rules.slots,
            earnings.rates(Self::factor(rules)),
            &mut prefix,
        );
        Self {
            rules,
            bands,
            shares_bounds: rules.shared_lengths().is_some(),
            count_key,
            grain: Self::grain(rules),
            prefix,
            reach,
            cost: -count_key.pack(-earnings.start_cost, 1) * Self::grain(rules),
            asked: SizeRange {
                least: Size {
                    windows: rules.fewest,
                    slots: rules.total.map_or(0, |total| total.least),
                },
                most: Size { windows: rules.most, slots: rules.most_covered() },
            },
            enough_slots: rules.only_least_total().unwrap_or(usize::MAX),
        }
    }

    /// The same from the last slot to the first, for which `rules` has the borders. For shared bounds.
    pub fn mirrored<'b>(&'b self, rules: &'b Rules) -> Problem<'b> {
        let whole = self.prefix[rules.slots];
        let prefix = self.prefix.iter().rev().map(|before| whole - before).collect();
        Problem { rules, prefix, ..*self }
    }

    pub fn bands(&self) -> &'a [Band] {
        self.bands
    }

    /// The band of the window that has so many after it, or of the first if there is none.
    #[inline(always)]
    pub fn band(&self, later_windows: usize) -> &'a Band {
        &self.bands[(self.bands.len() - 1).saturating_sub(later_windows)]
    }

    /// The cells of one row of a bound.
    pub fn cells(&self) -> usize {
        bands::cells(self.bands)
    }

    /// Whether the lengths of the windows before the last so many allow one of the sizes in `rest`.
    pub fn lengths_allow(&self, rest: SizeRange, later_windows: usize) -> bool {
        let SizeRange { least, most } = rest;
        let band = self.band(later_windows);
        if self.shares_bounds {
            least.windows <= most.windows
                && least.windows.saturating_mul(band.task.min) <= most.slots
        } else if most.windows == 0 {
            least.slots == 0
        } else {
            band.least_covered <= most.slots && least.slots <= band.most_covered
        }
    }

    /// `from` with so much more for a window and for a slot, as far as the reach allows.
    pub fn moved(&self, from: Multipliers, window: i128, slot: i128) -> Multipliers {
        Multipliers {
            window: (from.window + window).clamp(-self.reach, self.reach),
            slot: (from.slot + slot).clamp(-self.reach, self.reach),
        }
    }

    /// The least value of a schedule that covers no blocked slot.
    pub fn least_unpenalised(&self, earnings: &Earnings<'_>) -> i128 {
        self.grain - (earnings.magnitudes.penalty() / 2 + 1) * Self::factor(self.rules)
    }

    /// The sizes that a whole schedule may have.
    pub fn sizes(&self) -> SizeRange {
        self.rest(self.asked, Size::default())
    }

    /// The sizes that the rest of a schedule may have after `used`, if the `whole` has one of those.
    pub fn rest(&self, whole: SizeRange, used: Size) -> SizeRange {
        let SizeRange { least, most } = whole;
        let slots = least.slots.saturating_sub(used.slots);
        let mut windows = least.windows.saturating_sub(used.windows);
        if self.shares_bounds {
            windows = windows.max(slots.div_ceil(self.rules.task(0).max));
        }
        let most = Size { windows: most.windows - used.windows, slots: most.slots - used.slots };
        SizeRange { least: Size { windows, slots }, most }
    }
}

/// Bounds on the size of a schedule, or of the part that is still to be placed.
#[derive(Clone, Copy)]
pub(super) struct SizeRange {
    pub least: Size,
    pub most: Size,
}

impl SizeRange {
    /// The size that is charged the most.
    pub fn most_charged(self, multipliers: Multipliers) -> Size {
        Size {
            windows: if multipliers.window > 0 { self.most } else { self.least }.windows,
            slots: if multipliers.slot > 0 { self.most } else { self.least }.slots,
        }
    }

    /// Whether the size that is charged the most at `first` is also charged the most at `second`.
    pub fn refunds_alike(self, first: Multipliers, second: Multipliers) -> bool {
        let keeps_sign = |first: i128, second: i128| first.signum() * second.signum() >= 0;
        (self.least.windows == self.most.windows || keeps_sign(first.window, second.window))
            && (self.least.slots == self.most.slots || keeps_sign(first.slot, second.slot))
    }

    /// Leaves out the totals whose refund is more than `slack` below the greatest refund. If there are any,
    /// it also returns the least by which their refund is below that.
    pub fn narrowed(mut self, multipliers: Multipliers, slack: i128) -> (Self, Option<i128>) {
        let per_slot = multipliers.slot.abs();
        let spare = slack.checked_div(per_slot).and_then(|spare| usize::try_from(spare).ok());
        let width = self.most.slots.saturating_sub(self.least.slots);
        let Some(spare) = spare.filter(|spare| *spare < width) else { return (self, None) };
        if multipliers.slot > 0 {
            self.least.slots = self.most.slots - spare;
        } else {
            self.most.slots = self.least.slots + spare;
        }
        (self, Some((spare as i128 + 1) * per_slot))
    }

    /// The most that one of these sizes is charged. A bound adds that back to the net value.
    pub fn refund(self, multipliers: Multipliers) -> i128 {
        multipliers.charge(self.most_charged(multipliers))
    }
}
