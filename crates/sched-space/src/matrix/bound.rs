//! Which columns might hold a better site, for the bands of one node of the search.

use super::score::Incumbent;
use super::shape::{Caps, Size};
use super::terrain::Terrain;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) struct Bound<'a> {
    pub terrain: &'a Terrain<'a>,
    pub incumbent: &'a Incumbent<'a>,
    /// The rows that any band of the node has.
    pub outer: Range<usize>,
    /// The rows that all have.
    pub shared: Range<usize>,
}

impl Bound<'_> {
    /// Whether some band of the node might beat the best so far within `cols`.
    #[inline(always)]
    pub fn is_promising(&self, cols: Range<usize>) -> bool {
        let (rows, cols) = self.terrain.as_given(self.outer.clone(), cols);
        self.incumbent.challenge(rows, cols).is_some()
    }

    /// The size that holds every site of the node within `width` columns, if there can be any.
    fn largest(&self, caps: &Caps, width: usize) -> Option<Size> {
        let (rows, cols) = caps.largest_within(self.terrain.as_given(self.outer.len(), width))?;
        Some(self.terrain.as_given(rows, cols)).filter(|(rows, _)| *rows >= self.shared.len())
    }

    /// No narrower window is promising.
    #[inline(never)]
    pub fn least_width(&self) -> usize {
        let Incumbent { min_rows, min_cols, caps, .. } = *self.incumbent;
        let (area, (_, fewest)) =
            (self.incumbent.least_area(), self.terrain.as_given(min_rows, min_cols));
        let mut least = area.div_ceil(self.outer.len()).max(fewest);
        let Some(caps) = caps else { return least };
        let mut enough = self.terrain.cols + 1;
        while least < enough {
            let width = least.midpoint(enough);
            match self.largest(caps, width) {
                Some((rows, cols)) if rows * cols >= area => enough = width,
                _ => least = width + 1,
            }
        }
        least
    }

    /// No site of the node is wider.
    pub fn greatest_width(&self) -> usize {
        let all = self.terrain.cols;
        self.incumbent.caps.and_then(|caps| self.largest(caps, all)).map_or(all, |(_, cols)| cols)
    }

    /// Cuts `spans` down to where a better site of up to `widest` columns could lie, and returns the
    /// steps taken.
    ///
    /// A window's worth is a poor bound on a site that is much smaller. But each site lies in a
    /// place of the largest size, which is worth as much or more, so those places are tried.
    pub fn sift(&self, caps: &Caps, spans: &mut Vec<Range<usize>>, widest: usize) -> u64 {
        let (given, mut steps) = (spans.len(), 0);
        for index in 0..given {
            let span = spans[index].clone();
            let Some((height, width)) = self.largest(caps, widest.min(span.len())) else {
                continue;
            };
            let top = self.outer.start.max(self.shared.end.saturating_sub(height));
            let rows = top..self.outer.end.min(self.shared.start + height);
            // A kept place keeps `width` columns, so to sift much finer would gain little.
            let together = width.div_ceil(4);
            for left in (span.start..=span.end - width).step_by(together) {
                let cols = left..span.end.min(left + together - 1 + width);
                let size = self.terrain.as_given(height, width);
                let within = self.terrain.as_given(rows.clone(), cols.clone());
                if self.incumbent.has_better_place(size, within.0, within.1, &mut steps) {
                    match spans[given..].last_mut() {
                        Some(kept) if cols.start < kept.end => kept.end = cols.end,
                        _ => spans.push(cols),
                    }
                }
            }
        }
        spans.drain(..given);
        steps
    }
}
