//! How large the sums in the rows can be, which picks the lane.

use super::geometry::RowGeometry;
use crate::lane::Lane;
use crate::margins;
use crate::saturating::product;
use crate::series::Rates;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;

pub(super) struct Sums {
    pub bound: u128,
    /// Whether the maxima are cut at blocked slots. If not, those slots have a penalty.
    pub cuts: bool,
}

impl Sums {
    pub fn new(rules: &Rules, earnings: &Earnings<'_>, geometry: &RowGeometry) -> Self {
        let tuning = &rules.tuning;
        let magnitudes = earnings.magnitudes;
        let covered = rules.most_covered();
        let behind = geometry.overlap.saturating_sub(1);
        let nearby = (geometry.stretch.min(geometry.cells) + behind).min(rules.slots);
        // Each cut takes time, and a penalty only takes bits.
        if rules.blocked_runs > rules.slots / tuning.fewest_slots_per_cut {
            let bound = magnitudes.recurrence_bound(covered, nearby);
            if bound < i64::LIMIT {
                return Self { bound, cuts: false };
            }
        }
        let mut bound = magnitudes.unblocked().recurrence_bound(covered, nearby);
        if (i32::LIMIT..i128::LIMIT).contains(&bound)
            && geometry.steps >= tuning.fewest_rows_to_measure * rules.slots as u128
            && earnings.profiles.is_empty()
            && product([magnitudes.per_slot(), rules.slots as u128]) < i128::LIMIT
        {
            bound = bound.min(measured_bound(rules, earnings));
        }
        Self { bound, cuts: true }
    }
}

/// Far below the bound from the largest value if that is a spike, or if values cancel.
fn measured_bound(rules: &Rules, earnings: &Earnings<'_>) -> u128 {
    let rates = Rates { penalty: 0, ..earnings.rates(1) };
    let chunk = rules.tuning.streamed_slots;
    let mut sums = Vec::<i128>::new();
    let mut gains = 0;
    let mut total = 0;
    let mut lowest = 0;
    let mut highest = 0;
    for first in (0..rules.slots).step_by(chunk) {
        earnings.source.accumulate(first..rules.slots.min(first + chunk), rates, &mut sums);
        for pair in sums.windows(2) {
            let earned = pair[1] - pair[0];
            gains += earned.larger(0);
            total += earned;
            lowest = total.min(lowest);
            highest = total.max(highest);
        }
    }
    margins::measured_recurrence_bound(
        gains as u128,
        gains.abs_diff(total),
        highest.abs_diff(lowest),
    )
}
