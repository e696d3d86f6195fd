//! Every margin against overflow, with its derivation.
//!
//! A *bound* is a magnitude that no sum in a kernel passes. It picks the narrowest lane whose
//! [`limit`] is above it, or refuses the problem. A *headroom* is a bound for terms of size 1, known
//! before floats are put on a scale: terms below `2^bits` have a bound below `2^bits * headroom`.
//! So the scale may use the bits that the headroom leaves of a lane.
//!
//! The tests here hold each derivation at its edge, and `tests/time/magnitudes.rs` solves problems
//! on both sides of each change of lane.

use crate::saturating::{product, sum};
use sched_core::support::{NARROW_BITS, WIDE_BITS, bit_length};

/// The top bits of a lane that real sums leave alone.
///
/// Real sums lie strictly between -M and M, for the limit M. "Unreachable" starts at -2M and has
/// real sums added to it, so it stays strictly between -3M and -M: below every real sum, and above
/// the lane's least value if that is -4M. A factor of 4 and the sign make three bits.
const RESERVED_BITS: u32 = 3;
const _: () = assert!(NARROW_BITS == 64 - RESERVED_BITS && WIDE_BITS == 128 - RESERVED_BITS);

/// The magnitude that no real sum reaches in a lane of so many bits.
pub(crate) const fn limit(lane_bits: u32) -> u128 {
    1 << (lane_bits - RESERVED_BITS)
}

/// The mark of a state that no schedule reaches.
pub(crate) const fn unreachable(lane_bits: u32) -> i128 {
    -2 * limit(lane_bits) as i128
}

/// The bits that a term may have in the widest lane.
pub(crate) fn widest_term_bits(headroom: u128) -> u32 {
    WIDE_BITS.saturating_sub(bit_length(headroom))
}

/// How large the earnings of a windows problem can be.
#[derive(Clone, Copy)]
pub(crate) struct Magnitudes {
    /// No free slot earns or loses more than this.
    per_slot: u128,
    /// No schedule on free slots earns or loses more than this, start costs included.
    per_schedule: u128,
    start_cost: u128,
    blocked_slots: usize,
}

impl Magnitudes {
    /// For schedules of up to `windows` that cover up to `covered` slots. `None` if their values
    /// may not fit the widest lane.
    pub fn new(
        per_slot: u128,
        covered: usize,
        start_cost: u128,
        windows: usize,
        blocked_slots: usize,
    ) -> Option<Self> {
        let per_schedule =
            sum([product([per_slot, covered as u128]), product([start_cost, windows as u128])]);
        (per_schedule < limit(i128::BITS)).then_some(Self {
            per_slot,
            per_schedule,
            start_cost,
            blocked_slots,
        })
    }

    pub fn per_slot(&self) -> u128 {
        self.per_slot
    }

    /// No slot earns or loses more than this, blocked or not.
    pub fn per_slot_with_penalty(&self) -> u128 {
        let penalty = if self.blocked_slots > 0 { self.penalty() as u128 } else { 0 };
        self.per_slot.max(penalty)
    }

    /// The same for a kernel in which blocked slots earn 0.
    pub fn unblocked(self) -> Self {
        Self { blocked_slots: 0, ..self }
    }

    /// What covering a blocked slot costs. Values on free slots lie from -S to S, so one that pays
    /// 2S + 1 is at most -S - 1: below all that do not.
    pub fn penalty(&self) -> i128 {
        2 * self.per_schedule as i128 + 1
    }

    /// Whether a schedule of this value covers no blocked slot.
    pub fn is_unpenalised(&self, value: i128) -> bool {
        value >= -(self.per_schedule as i128)
    }

    /// A bound on the earnings of any so many slots, blocked ones included.
    fn over(&self, slots: usize) -> u128 {
        let penalties = product([self.penalty() as u128, self.blocked_slots.min(slots) as u128]);
        sum([product([self.per_slot, slots as u128]), penalties])
    }

    /// A cell of the recurrence is a schedule that covers up to `covered` slots. Within a step it
    /// also holds a term for a start and one for an end, each measured from a base at most `nearby`
    /// slots away.
    pub fn recurrence_bound(&self, covered: usize, nearby: usize) -> u128 {
        sum([self.over(covered), product([self.over(nearby), 2])])
    }

    /// A layer that feeds itself also takes a start cost and a count for each of up to `windows`,
    /// and holds all that times `factor`, to make room for the count.
    pub fn looping_bound(
        &self,
        covered: usize,
        nearby: usize,
        windows: u128,
        factor: i128,
    ) -> u128 {
        let costs = product([self.start_cost + 1, windows]);
        product([sum([self.recurrence_bound(covered, nearby), costs]), factor as u128])
    }

    /// A key of a pass is a schedule less a prefix sum, each over at most all `slots`. It takes the
    /// multiplier and a count for each of the `fitting` windows, for one being closed and for one
    /// that the trace gives back. It holds all that times `factor`.
    pub fn pass_bound(&self, slots: usize, multiplier: i128, fitting: usize, factor: i128) -> u128 {
        let multipliers = product([multiplier.unsigned_abs() + 1, fitting as u128 + 2]);
        product([sum([product([self.over(slots), 2]), multipliers]), factor as u128])
    }

    /// The largest multiplier of the branch and bound, whose sums are all times `factor`; `None` if
    /// even its sums without multipliers may not fit.
    ///
    /// A bound adds up three schedules or prefix sums over at most all `slots`, each with a cost and
    /// a count for each window. Each slot is charged or refunded two multipliers in each of the
    /// three. Both parts stay below an eighth of the limit, so differences of bounds fit as well.
    /// A penalty outweighs all else, so no larger multiplier is needed.
    pub fn branching_reach(&self, slots: usize, factor: i128) -> Option<i128> {
        let (room, terms) = (limit(i128::BITS) / 8, slots as u128 + 1);
        let schedule =
            sum([self.over(slots), product([self.start_cost + 1, terms]), self.penalty() as u128]);
        let penalty = product([self.penalty() as u128, factor as u128]);
        (product([schedule, 3, factor as u128]) < room)
            .then(|| penalty.min(room / (6 * terms)) as i128)
    }

    /// More than the earnings of any two schedules on free slots differ. At this multiplier a change
    /// of count outweighs all else but penalties, so a search need not go further.
    pub fn multiplier_limit(&self, slots: usize) -> i128 {
        2 * self.per_slot as i128 * slots as i128 + 1
    }
}

/// More than the number of values and start costs in any sum: n in the two derivations below.
fn terms(slots: usize, windows: usize) -> u128 {
    slots as u128 + windows as u128 + 1
}

/// With terms of size 1 a bonus for each covered slot is a penalty, so a slot earns at most 2n.
pub(crate) fn headroom_with_bonus(headroom: u128, slots: usize, windows: usize) -> u128 {
    product([headroom, 2, terms(slots, windows)])
}

/// With terms of size 1, a penalty is below 2n, so any slots earn less than n(2b + 1) when b are
/// blocked. [`Magnitudes::recurrence_bound`] has three such sums, and the costs of
/// [`Magnitudes::looping_bound`] are less than a fourth.
pub(crate) fn recurrence_headroom(
    slots: usize,
    windows: usize,
    blocked: usize,
    factor: i128,
) -> u128 {
    product([factor as u128, terms(slots, windows), 4, 2 * blocked as u128 + 1])
}

/// With terms of size 1 the multiplier is below 2n, so for f fitting windows
/// [`Magnitudes::pass_bound`] is below 2n(2b + 1) + 2n(f + 2), which is less than 4n(b + f + 3).
/// One more bit is spare. It stays, because the scale decides ties among rounded floats.
pub(crate) fn search_headroom(
    slots: usize,
    windows: usize,
    blocked: usize,
    fitting: usize,
    factor: i128,
) -> u128 {
    product([factor as u128, terms(slots, windows), 8, blocked as u128 + fitting as u128 + 3])
}

/// With terms of size 1, a schedule in [`Magnitudes::branching_reach`] is below n(2b + 5), and three
/// must fit an eighth of the limit. What is left for a multiplier is then above a term times `factor`.
/// A further 2⁸ lets it reach what a long window earns.
pub(crate) fn branching_headroom(
    slots: usize,
    windows: usize,
    blocked: usize,
    factor: i128,
) -> u128 {
    product([factor as u128, terms(slots, windows), 24 << 8, 2 * blocked as u128 + 5])
}

/// The branch and bound takes fewer slots than this. Its table holds spares below 2³⁰ in 32 bits, and
/// each union rounds them up by less than 1. A value passes at most six unions for each slot.
pub(crate) const MOST_BRANCHING_SLOTS: usize = 1 << 27;

/// [`Magnitudes::recurrence_bound`] from the series itself, where no activity has a profile. Disjoint
/// windows earn at most all `gains` and lose at most all `losses`, and a term is at most the `spread`
/// of the prefix sums.
pub(crate) fn measured_recurrence_bound(gains: u128, losses: u128, spread: u128) -> u128 {
    sum([gains.max(losses), spread, spread])
}

/// The low bits to drop from each slot so that a recurrence within `bound` fits 64 bits, when the
/// edges of each of its `windows` also take a bonus of less than the number of `positions`.
///
/// The bound itself gets half the lane. Rounding adds less than 1 for each slot of its three sums, and
/// there is a bonus for each window and for the two terms of a step. Those must fit the other half.
pub(crate) fn bits_to_drop(bound: u128, positions: usize, windows: usize) -> Option<u32> {
    let half = limit(i64::BITS) / 2;
    (product([positions as u128, windows as u128 + 5]) < half)
        .then(|| bit_length(bound).saturating_sub(half.ilog2()))
}

/// The low bits to drop so that the coarse bound fits 32 bits, if the exact sums fit 128.
///
/// Its `windows` cover up to `covered` slots. Each is paid the deposits of less than two blocks, and a
/// deposit is at most twice `per_slot`. The worst window has a penalty of `longest` values in each of its
/// `longest` slots. All that gets half the lane. Rounding adds at most 2 for each window and each deposit,
/// which must fit the other half.
pub(crate) fn coarse_bits_to_drop(
    per_slot: u128,
    covered: usize,
    windows: usize,
    block: usize,
    longest: usize,
) -> Option<u32> {
    let half = limit(i32::BITS) / 2;
    let deposits = 4 * block as u128 * (windows as u128 + 1);
    let bound = product([per_slot, sum([covered as u128, deposits, (longest as u128).pow(2)])]);
    (bound < limit(i128::BITS) && 2 * deposits < half)
        .then(|| bit_length(bound).saturating_sub(half.ilog2()))
}

/// A key of the confined programme is the difference of two values in the row before, plus a sum over
/// at most the `slots` of one window. It is shifted past `offset_bits` that add less than one more unit.
///
/// Either term is a sum over at most the whole `extent`. Without a gap the first is much smaller: to
/// end `d` slots sooner, a schedule closes up its last windows, which uncovers at most `d` slots and
/// covers at most `d` others. And `d` is below the number of `ends` of a window.
pub(crate) fn confined_headroom(
    extent: usize,
    min_gap: usize,
    ends: usize,
    slots: usize,
    offset_bits: u32,
) -> u128 {
    let moved = if min_gap == 0 { 2 * ends as u128 } else { u128::MAX };
    product([moved.min(extent as u128) + slots as u128 + 1, 1 << offset_bits])
}

/// The room that `anchored` leaves when it puts floats on a scale. It is at least the
/// [`confined_headroom`]. A tighter one would round differently, and so break near ties differently.
pub(crate) fn anchored_headroom(slots: usize, offset_bits: u32) -> u128 {
    product([2 * slots as u128 + 1, 1 << offset_bits])
}

/// `pack` measures from the first anchor. An interval ends at most one length past the last anchor,
/// and a trial adds one more length. Nothing is "unreachable", so all reserved bits but the sign
/// are free.
pub(crate) fn pack_bound(extent: u128, longest: u128) -> u128 {
    sum([extent, longest, longest, 1]) >> (RESERVED_BITS - 1)
}

/// The bits of a float in `pack`. The extent is at most twice the largest number, so the sum in
/// [`pack_bound`] is below 2¹²⁴, well within the widest lane.
pub(crate) const PACK_FLOAT_BITS: u32 = WIDE_BITS - 3;

/// A slot adds to a key of `levels` a value and maybe a start cost, both times `tie_unit`, and takes
/// off the magnitude of a level.
pub(crate) fn levels_slot_headroom(tie_unit: u128, largest_level: u128) -> u128 {
    sum([product([2, tie_unit]), largest_level])
}

/// Two keys of `levels` differ by at most twice what all slots add, and that must fit half a lane.
pub(crate) fn levels_headroom(slot_headroom: u128, slots: usize) -> u128 {
    product([4, slot_headroom, slots as u128])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unreachable_stays_below_every_sum_without_wrapping() {
        for (bits, least) in [(32, i32::MIN.into()), (64, i64::MIN.into()), (128, i128::MIN)] {
            let largest = limit(bits) as i128 - 1;
            assert!(unreachable(bits) + largest < -largest);
            assert!(unreachable(bits).checked_sub(largest).is_some_and(|sum| sum >= least));
        }
    }

    #[test]
    fn the_best_penalised_schedule_is_just_below_the_worst_free_one() {
        let magnitudes = Magnitudes::new(7, 5, 3, 2, 1).unwrap();
        assert_eq!(41 - magnitudes.penalty(), -42);
        assert_eq!([-41, -42].map(|value| magnitudes.is_unpenalised(value)), [true, false]);
    }

    #[test]
    fn schedules_are_refused_from_the_limit_on() {
        let fits = |cost| Magnitudes::new(limit(128) - 2, 1, cost, 1, 0).is_some();
        assert_eq!([fits(1), fits(2)], [true, false]);
    }

    #[test]
    fn the_largest_terms_that_a_headroom_allows_fit_the_widest_lane() {
        for slots in (1..40).chain([1 << 20]) {
            for (windows, blocked) in [(1, 0), (1, slots), (slots, 0), (slots, slots)] {
                let largest = |headroom| {
                    let term = (1 << widest_term_bits(headroom)) - 1;
                    Magnitudes::new(term, slots, term, windows, blocked).unwrap()
                };
                let cells = largest(recurrence_headroom(slots, windows, blocked, 64));
                assert!(
                    cells.looping_bound(slots, slots, (windows + slots) as u128, 64) < limit(128)
                );
                let bounds = largest(branching_headroom(slots, windows, blocked, 64));
                assert!(bounds.branching_reach(slots, 64) >= Some(64 * bounds.per_slot() as i128));
                let keys = largest(search_headroom(slots, windows, blocked, slots, 64));
                assert!(
                    keys.pass_bound(slots, keys.multiplier_limit(slots), slots, 64) < limit(128)
                );
            }
        }
    }

    #[test]
    fn coarse_sums_and_their_bonuses_fit_64_bits() {
        let positions = (1 << 30) - 1;
        assert_eq!(bits_to_drop(limit(64), positions + 1, (1 << 30) - 5), None);
        for bound in [limit(64), 2 * limit(64) - 1, limit(128) - 1] {
            let dropped = bits_to_drop(bound, positions, (1 << 30) - 5).unwrap();
            assert!((bound >> dropped) + ((positions as u128) << 30) < limit(64));
        }
    }

    #[test]
    fn the_coarse_bound_drops_just_the_bits_that_half_a_lane_needs() {
        // With these sizes, the bound is 10 + 4 * 2 * 2 + 3 * 3 values.
        let dropped = |per_slot| coarse_bits_to_drop(per_slot, 10, 1, 2, 3);
        let largest = (limit(32) / 2 - 1) / 35;
        assert_eq!([largest, largest + 1].map(dropped), [Some(0), Some(1)]);
        assert_eq!(dropped(limit(128) / 35 + 1), None);
    }

    #[test]
    fn pack_uses_all_of_a_lane_but_its_sign() {
        let fits = |extent| pack_bound(extent, 1) < limit(32);
        assert_eq!([fits(i32::MAX as u128 - 3), fits(i32::MAX as u128 - 2)], [true, false]);
        let largest = (1 << PACK_FLOAT_BITS) - 1;
        assert!(pack_bound(2 * largest, largest) < limit(128));
    }
}
