//! Bounds on what a schedule does in one part of the series.

use super::error::Invalid;
use crate::Bounds;
use core::ops::{Bound, Range, RangeBounds};

/// The end of a span that goes on to the end of the series.
const OPEN_END: usize = usize::MAX;

/// Bounds on the slots that are covered in a span of the series, and on the windows that start there.
///
/// ```
/// use sched_time::windows::Quota;
///
/// // On the second day: 8 hours or more, in at most 3 runs.
/// let quota = Quota::new(24..48).total(8..).count(..=3);
/// assert_eq!(quota.span(), 24..48);
/// assert_eq!(quota.count_bounds().max(), Some(3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[must_use]
pub struct Quota {
    pub(super) start: usize,
    pub(super) end: usize,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(super) total: Bounds,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(super) count: Bounds,
}

impl Quota {
    /// A quota for the slots of `span`, with no bounds yet. Any kind of range will do: `24..48`,
    /// `24..=47`, `..24`, or `24..` for the rest of the series.
    pub fn new(span: impl RangeBounds<usize>) -> Self {
        let start = match span.start_bound() {
            Bound::Included(first) => *first,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match span.end_bound() {
            Bound::Included(last) => last.saturating_add(1),
            Bound::Excluded(end) => *end,
            Bound::Unbounded => OPEN_END,
        };
        let open = Bounds::default();
        Self { start, end, total: open, count: open }
    }

    /// Bounds how many of its slots are covered.
    pub fn total(self, slots: impl Into<Bounds>) -> Self {
        Self { total: slots.into(), ..self }
    }

    /// Bounds how many windows start in it. A [running](super::Windows::running) window starts in
    /// no span.
    pub fn count(self, windows: impl Into<Bounds>) -> Self {
        Self { count: windows.into(), ..self }
    }

    /// The slots that it is for. A span without an end ends at `usize::MAX`.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The bounds of its [`total`](Self::total).
    pub fn total_bounds(&self) -> Bounds {
        self.total
    }

    /// The bounds of its [`count`](Self::count).
    pub fn count_bounds(&self) -> Bounds {
        self.count
    }

    /// The same on a series of so many `slots`, which gives an open span its end.
    pub(super) fn closed_at(self, slots: usize) -> Self {
        if self.end == OPEN_END { Self { end: slots, ..self } } else { self }
    }

    /// Whether it rules out any way of covering its slots.
    pub(super) fn binds(&self) -> bool {
        let binds = |(least, most)| least > 0 || most < self.span().len();
        binds(self.total.counts()) || binds(self.count.counts())
    }
}

/// Checks that the spans are in order within so many `slots`, and that no bounds are reversed.
pub(super) fn validate(quotas: &[Quota], slots: usize) -> Result<(), Invalid> {
    let mut previous_end = 0;
    for (quota, &Quota { start, end, total, count }) in quotas.iter().enumerate() {
        if start >= end || end > slots {
            return Err(Invalid::QuotaSpan { quota, start, end, slots });
        }
        if start < previous_end {
            return Err(Invalid::QuotaOrder { quota, start, previous_end });
        }
        match (total.counts(), count.counts()) {
            ((min, max), _) if min > max => return Err(Invalid::QuotaTotal { quota, min, max }),
            (_, (min, max)) if min > max => return Err(Invalid::QuotaCount { quota, min, max }),
            _ => previous_end = end,
        }
    }
    Ok(())
}
