//! The ranges of vertices that can be divided within the limit.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// The best way to give all the vertices from some start up to `end` to so many parts.
#[derive(Clone, Copy)]
pub(super) struct Span<A> {
    pub end: usize,
    pub parts: usize,
    /// All that is lost under the chord between the vertices on either side of the range.
    pub loss: A,
}

/// By start, and then in order of end and parts.
pub(super) struct Spans<A>(Vec<Box<[Span<A>]>>);

impl<A: Copy> Spans<A> {
    pub fn new(n: usize) -> Self {
        Self((0..=n).map(|_| Box::default()).collect())
    }

    pub fn clear(&mut self) {
        self.0.fill_with(Box::default);
    }

    pub fn set(&mut self, start: usize, spans: Vec<Span<A>>) {
        self.0[start] = spans.into();
    }

    #[inline(always)]
    pub fn starting_at(&self, start: usize) -> &[Span<A>] {
        &self.0[start]
    }

    /// Those of one range, from the fewest parts.
    pub fn over(&self, range: Range<usize>) -> &[Span<A>] {
        let spans = self.starting_at(range.start);
        let spans = &spans[spans.partition_point(|span| span.end < range.end)..];
        &spans[..spans.partition_point(|span| span.end == range.end)]
    }

    pub fn loss(&self, range: Range<usize>, parts: usize) -> Option<A> {
        self.over(range).iter().find(|span| span.parts == parts).map(|span| span.loss)
    }
}
