//! A series between slots that are free and earn nothing.

use crate::lane::{AnyLane, Lane};
use crate::series::{Rates, Source};
use alloc::vec::Vec;
use core::ops::Range;

/// The `slots` of `inner`, after so many empty ones and followed by any number.
pub(crate) struct Padded<S> {
    pub inner: S,
    pub before: usize,
    pub slots: usize,
}

impl Padded<&dyn Source> {
    fn prefix_sums<L: Lane>(&self, slots: Range<usize>, rates: Rates, out: &mut Vec<L>) {
        let within = |edge: usize| edge.saturating_sub(self.before).min(self.slots);
        out.clear();
        out.reserve(slots.len() + 1);
        self.inner.accumulate(within(slots.start)..within(slots.end), rates, out);
        let (known, empty) = (out.len(), self.before.saturating_sub(slots.start).min(slots.len()));
        out.resize(slots.len() + 1, out[known - 1]);
        if empty > 0 {
            out.copy_within(..known, empty);
            out[..empty].fill(L::zero());
        }
    }

    /// Not generic, so that it is compiled once.
    #[inline(never)]
    fn fill(&self, slots: Range<usize>, rates: Rates, out: AnyLane<'_>) {
        match out {
            AnyLane::I32(out) => self.prefix_sums(slots, rates, out),
            AnyLane::I64(out) => self.prefix_sums(slots, rates, out),
            AnyLane::I128(out) => self.prefix_sums(slots, rates, out),
        }
    }
}

impl<S: Source> Source for Padded<S> {
    fn accumulate_any(&self, slots: Range<usize>, rates: Rates, out: AnyLane<'_>) {
        let inner: &dyn Source = &self.inner;
        Padded { inner, before: self.before, slots: self.slots }.fill(slots, rates, out);
    }

    fn blocked_runs(&self) -> Vec<Range<usize>> {
        let mut runs = self.inner.blocked_runs();
        for run in &mut runs {
            *run = run.start + self.before..run.end + self.before;
        }
        runs
    }
}

impl Source for &dyn Source {
    fn accumulate_any(&self, slots: Range<usize>, rates: Rates, out: AnyLane<'_>) {
        (**self).accumulate_any(slots, rates, out);
    }

    fn blocked_runs(&self) -> Vec<Range<usize>> {
        (**self).blocked_runs()
    }
}
