//! A checked problem, as the kernels see it, and what it costs.

use super::total::Total;

/// How [`Polygon`](super::Polygon) is solved. With exact numbers all give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// A recurrence over all ranges of vertices. It applies to every problem.
    Recurrence,
    /// The same over just those ranges that can be cut off at a small loss. It applies to area.
    CheapLinks,
}

#[derive(Clone, Copy)]
pub(super) struct Problem {
    pub n: usize,
    pub parts: usize,
    pub min_vertices: usize,
    /// `None` if it cannot bind.
    pub max_chords: Option<usize>,
    /// Area counts the closing edge against a part, as the shoelace sum does.
    pub is_area: bool,
}

impl Problem {
    /// The different numbers of chords that a chain may have.
    pub fn chord_counts(&self) -> usize {
        self.max_chords.map_or(1, |chords| chords + 1)
    }

    /// The steps for one first vertex that has `left` vertices after it.
    pub fn work_with(&self, left: usize) -> u128 {
        let factors = [left, left, self.parts, self.parts + 1, self.chord_counts()];
        factors.into_iter().fold(1_u128, |steps, factor| steps.saturating_mul(factor as u128)) / 4
    }

    pub fn work(&self) -> u128 {
        self.work_with(self.n).saturating_mul(self.n as u128) / 3
    }

    pub fn cells(&self) -> u128 {
        let (side, parts) = (self.n as u128 + 1, self.parts as u128);
        side.saturating_mul(side * (parts + 2) + parts * (self.chord_counts() as u128 + 1))
    }

    /// Whether one of several parts can have 3 vertices, and so an area.
    pub fn can_enclose_area(&self) -> bool {
        self.max_chords != Some(0) && 3 + (self.parts - 1) * self.min_vertices <= self.n
    }

    /// The worth of a part, from that of its open chain and of the edge between the chain's ends.
    #[inline(always)]
    pub fn close<W: Total>(&self, chain: W, edge: W) -> W {
        if self.is_area { chain - edge } else { chain + edge }
    }
}
