//! Which totals of a range can hold the best schedule.
//!
//! **Idea.** The bound gives back one multiplier for each slot of the dearest total, which is an end of
//! the range. For any other total it is lower, by that multiplier for each slot between them.
//!
//! **Invariant.** No schedule whose total is `d` slots from that end is worth more than
//! `bound - d * |per_slot|`.
//!
//! **Example.** For 10 to 90 slots, the bound is 50 with a multiplier of -4. If some schedule of 10
//! slots is worth 41, the best has 10 to 12.

use super::bound::Bound;
use super::dual::tightest;
use super::problem::Problem;
use crate::Control;
use crate::windows::count_key::CountKey;
use crate::windows::earnings::{Best, Earnings};
use crate::windows::layout::Layout;
use crate::windows::outline::Total;
use sched_core::support::{Halt, Meter};

/// The tightest bound, as a function of the total. Sums are in the units of [`Problem`].
pub(in crate::windows) struct Slope {
    range: Total,
    bound: i128,
    /// Not 0.
    per_slot: i128,
    count_key: CountKey,
    grain: i128,
}

/// `None` if the bound is about the same over the whole range, or there is no schedule.
pub(in crate::windows) fn slope(
    layout: &Layout,
    range: Total,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Slope>, Halt> {
    let factor = Problem::factor(layout);
    let reach = earnings.magnitudes.branching_reach(layout.slots, factor).ok_or(Halt::Overflow)?;
    let positions = layout.slots as u128 + 1;
    // A bound's two rows, the prefix sums, and two trailing windows.
    let bytes = 5 * positions * size_of::<i128>() as u128;
    let meter = Meter::start(control, layout.tuning.usual_dual_passes * positions, bytes)?;
    let problem = Problem::new(layout, earnings);
    let floor = problem.least_unpenalised(earnings);
    let probe = tightest(&problem, &mut Bound::new(layout.slots), reach, floor, &meter)?;
    let Problem { count_key, grain, .. } = problem;
    let slope = probe.map(|probe| Slope {
        range,
        bound: probe.bound,
        per_slot: probe.multipliers.slot,
        count_key,
        grain,
    });
    Ok(slope.filter(|slope| slope.per_slot.abs() * range.slack() as i128 >= grain))
}

impl Slope {
    /// The totals within so many slots of the dearest.
    pub fn within(&self, slots: usize) -> Total {
        let (Total { least, most }, slots) = (self.range, slots.min(self.range.slack()));
        if self.per_slot > 0 {
            Total { least: most - slots, most }
        } else {
            Total { least, most: least + slots }
        }
    }

    /// The totals with which a schedule may be as good as `known`.
    pub fn rivals_of(&self, known: &Best) -> Total {
        let gap = self.bound - self.count_key.pack(known.value, known.traced.len()) * self.grain;
        debug_assert!(gap >= 0);
        self.within((gap / self.per_slot.abs()).try_into().unwrap_or(usize::MAX))
    }
}
