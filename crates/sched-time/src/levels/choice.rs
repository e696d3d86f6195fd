//! The answer.

use alloc::vec::Vec;
use core::ops::Range;

/// The best level for each slot, and what they are worth together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Choice<S> {
    /// The total of the chosen levels' values, worsened by any start costs.
    pub value: S,
    /// The level of each slot: the level itself, and not its index.
    pub chosen: Vec<i64>,
    /// Each longest run of slots whose level is not 0. A [`running`](super::Levels::running) window
    /// comes first, and is `0..0` if it stops at once.
    pub windows: Vec<Range<usize>>,
}

pub(super) fn windows_of(chosen: &[i64], is_running: bool) -> Vec<Range<usize>> {
    let mut windows = Vec::from_iter(is_running.then_some(0..0));
    for slot in (0..chosen.len()).filter(|slot| chosen[*slot] != 0) {
        match windows.last_mut() {
            Some(window) if window.end == slot => window.end += 1,
            _ => windows.push(slot..slot + 1),
        }
    }
    windows
}
