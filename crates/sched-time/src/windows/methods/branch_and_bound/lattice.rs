//! The differences in size between schedules that tie, and the classes of sizes that they leave.
//!
//! **Idea.** Whole multiples of the differences form a lattice in the plane of (windows, slots).
//! Euclid's algorithm keeps a basis of two vectors for it. Two sizes have the same *residue* if they
//! differ by a point of the lattice.
//!
//! **Invariant.** The lattice is spanned by (`windows`, `slots`) and (0, `period`).
//!
//! **Example.** On a tariff with cheap nights of 28 slots, one more night is (1, 28), and a bridge
//! across the day between two nights is (-1, 68). The basis is (1, 28) and (0, 96), so there are 96
//! residues, and all tied schedules have the same one.

use sched_core::support::gcd;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Lattice {
    windows: i128,
    slots: i128,
    period: i128,
}

impl Lattice {
    /// Widens the lattice so that it holds this difference.
    pub fn include(&mut self, mut windows: i128, mut slots: i128) {
        while windows != 0 {
            let times = self.windows / windows;
            let rest = (self.windows - times * windows, self.slots - times * slots);
            self.windows = windows;
            self.slots = slots;
            (windows, slots) = rest;
        }
        if self.windows < 0 {
            self.windows = -self.windows;
            self.slots = -self.slots;
        }
        self.period = gcd(self.period, slots);
        self.slots = self.slots.checked_rem_euclid(self.period).unwrap_or(self.slots);
    }

    /// Widens the lattice until it has finitely many residues. The methods below need that.
    pub fn complete(&mut self) {
        if self.windows == 0 {
            self.include(1, 0);
        }
        if self.period == 0 {
            self.include(0, 1);
        }
    }

    pub fn residues(&self) -> u128 {
        self.windows as u128 * self.period as u128
    }

    /// So many slots change no residue.
    pub fn period(&self) -> usize {
        self.period as usize
    }

    /// The number of a size's residue. Each count of windows has `period` numbers in a row.
    pub fn residue(&self, windows: i64, slots: i64) -> usize {
        let [across, along, period] = [self.windows, self.slots, self.period].map(|n| n as i64);
        let slots = slots - windows.div_euclid(across) * along;
        (windows.rem_euclid(across) * period + slots.rem_euclid(period)) as usize
    }

    /// Moves the cell of each residue to the residue with so many more slots.
    pub fn add_slots<L>(&self, cells: &mut [L], slots: i64) {
        let turn = slots.rem_euclid(self.period as i64) as usize;
        cells.chunks_exact_mut(self.period()).for_each(|block| block.rotate_right(turn));
    }

    /// Moves the cell of each residue to the residue with one more window.
    pub fn add_window<L>(&self, cells: &mut [L]) {
        cells.rotate_right(self.period());
        cells[..self.period()].rotate_left(self.slots as usize);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    #[test]
    fn nights_and_bridges_leave_a_residue_for_each_slot_of_a_day() {
        let mut lattice = Lattice::default();
        lattice.include(-1, 68);
        lattice.include(1, 28);
        assert_eq!(lattice, Lattice { windows: 1, slots: 28, period: 96 });
        assert_eq!(lattice.residue(-3, 3 * 68), 0);
    }

    #[test]
    fn cells_move_with_their_sizes() {
        let mut lattice = Lattice::default();
        lattice.include(3, 5);
        lattice.include(-3, 2);
        for (windows, slots) in
            (-4..4).flat_map(|windows| (-8..8).map(move |slots| (windows, slots)))
        {
            let mut cells: Vec<usize> = (0..21).collect();
            lattice.add_window(&mut cells);
            lattice.add_slots(&mut cells, -9);
            assert_eq!(
                cells[lattice.residue(windows + 1, slots - 9)],
                lattice.residue(windows, slots)
            );
        }
    }
}
