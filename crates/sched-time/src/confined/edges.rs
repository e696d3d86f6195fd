//! Where one window can start and end.

/// Inclusive ranges that are exact: every start has an end at a distance from `min` to `max`, and the
/// reverse. The first start leaves room for the window before, and the last end is not before its last.
#[derive(Clone, Copy)]
pub(crate) struct EdgeRanges {
    pub min: usize,
    pub max: usize,
    pub first_start: usize,
    pub last_start: usize,
    pub first_end: usize,
    pub last_end: usize,
}

impl EdgeRanges {
    #[inline(always)]
    pub(super) fn starts(&self) -> usize {
        self.last_start - self.first_start + 1
    }

    #[inline(always)]
    pub(super) fn ends(&self) -> usize {
        self.last_end - self.first_end + 1
    }

    #[inline(always)]
    pub(super) fn steps(&self) -> usize {
        self.starts() + self.ends()
    }

    /// The slots that the window may cover.
    #[inline(always)]
    pub(super) fn slots(&self) -> usize {
        self.last_end - self.first_start
    }

    pub(super) fn are_exact(&self) -> bool {
        let fits = |start: usize, end: usize| (start + self.min..=start + self.max).contains(&end);
        self.first_start <= self.last_start
            && self.first_end <= self.last_end
            && fits(self.first_start, self.first_end)
            && fits(self.last_start, self.last_end)
    }
}
