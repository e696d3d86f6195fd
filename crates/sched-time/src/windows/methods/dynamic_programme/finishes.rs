//! The best complete schedule for each count, as the kernels report them.

use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;

/// The memory that describes each window's row or layer, its finish and its place in the answer.
pub(super) fn bookkeeping_bytes(rules: &Rules) -> u128 {
    256 * rules.most as u128
}

/// The best complete schedule found for each count.
pub(super) struct Finishes<'a> {
    pub rules: &'a Rules,
    pub earnings: &'a Earnings<'a>,
    pub wants_windows: bool,
    by_count: Vec<Option<Finish>>,
}

#[derive(Clone, Copy)]
pub(super) struct Finish {
    /// Net of start costs.
    pub value: i128,
    /// The entry in the solver's table, and its column.
    pub cell: i128,
    pub column: usize,
}

impl<'a> Finishes<'a> {
    pub fn new(rules: &'a Rules, earnings: &'a Earnings<'a>, wants_windows: bool) -> Self {
        Self { rules, earnings, wants_windows, by_count: Vec::new() }
    }

    /// Columns must arrive in ascending order, so that the latest wins a tie.
    pub fn offer(&mut self, count: usize, earned: i128, cell: i128, column: usize) {
        let Some(value) = self.earnings.net(earned, count).filter(|_| count >= self.rules.fewest)
        else {
            return;
        };
        if self.by_count.len() <= count {
            self.by_count.resize(count + 1, None);
        }
        if self.by_count[count].is_none_or(|best| value >= best.value) {
            self.by_count[count] = Some(Finish { value, cell, column });
        }
    }

    pub fn value(&self, count: usize) -> Option<i128> {
        self.by_count.get(count)?.map(|finish| finish.value)
    }

    /// The best finish, and among equals the one with the fewest windows.
    pub fn winner(&self) -> Option<(usize, Finish)> {
        let finishes = self
            .by_count
            .iter()
            .enumerate()
            .filter_map(|(count, finish)| Some((count, (*finish)?)));
        finishes.rev().max_by_key(|(_, finish)| finish.value)
    }

    pub fn to_trace(&self) -> Option<(usize, Finish)> {
        self.winner().filter(|(count, _)| self.wants_windows && *count > 0)
    }
}
