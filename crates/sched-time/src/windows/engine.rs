//! The choice of algorithm.

use super::earnings::Earnings;
use super::layout::Layout;
use super::{Invalid, price, recurrence};
use crate::Control;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::Halt;

/// How [`Windows`](super::Windows) is solved. With exact numbers, all give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// Charges a price for each window and looks for the price at which the count comes out right.
    /// It needs windows that share their bounds, and no total. Windows that may be both empty and
    /// touching also need no `max_gap`.
    PriceSearch,
    /// Dynamic programming, a window at a time. It applies to every problem.
    Recurrence,
}

/// Up to this many windows, their vector passes are faster than a search's scalar ones.
const FEW_WINDOWS: usize = 11;

/// An optimum in the solver's sign, units and direction.
pub(super) struct Best {
    pub value: i128,
    /// The last window first.
    pub traced: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    PriceSearch,
    Recurrence,
}

pub(super) fn choose(layout: &Layout, wanted: Algorithm) -> Result<Engine, Invalid> {
    match (wanted, price::applies(layout)) {
        (Algorithm::PriceSearch, true) => Ok(Engine::PriceSearch),
        (Algorithm::PriceSearch, false) if layout.most > 0 => Err(Invalid::UnsuitableAlgorithm),
        (Algorithm::Automatic, true) if layout.most > FEW_WINDOWS => Ok(Engine::PriceSearch),
        _ => Ok(Engine::Recurrence),
    }
}

impl Engine {
    /// How many times its largest term a sum in this engine may be.
    pub fn headroom(self, layout: &Layout) -> u128 {
        match self {
            Self::PriceSearch => price::headroom(layout),
            Self::Recurrence => recurrence::headroom(layout),
        }
    }

    /// `None` if there is no schedule.
    pub fn solve(
        self,
        layout: &Layout,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Best>, Halt> {
        match self {
            Self::PriceSearch => price::solve(layout, earnings, control),
            Self::Recurrence => recurrence::solve(layout, earnings, control),
        }
    }
}
