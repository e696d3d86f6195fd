//! Bounds on what a schedule does in one part of the series.

use super::error::Invalid;
use crate::Bounds;
use core::ops::Range;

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
    /// A quota for the slots of `span`, with no bounds yet.
    pub fn new(span: Range<usize>) -> Self {
        let open = Bounds::default();
        Self { start: span.start, end: span.end, total: open, count: open }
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

    /// The slots that it is for.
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
