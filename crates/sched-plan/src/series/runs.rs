//! A set of slots, or of polls.

use crate::time::quantities::common;
use std::ops::Range;

/// Runs that are in order, not empty, and apart. It collects from any runs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Runs(Vec<Range<usize>>);

impl Runs {
    /// The run that holds a slot.
    pub fn around(&self, slot: usize) -> Option<&Range<usize>> {
        let first_not_before = self.0.partition_point(|run| run.end <= slot);
        self.0.get(first_not_before).filter(|run| run.start <= slot)
    }

    pub fn contains(&self, slot: usize) -> bool {
        self.around(slot).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Range<usize>> + Clone {
        self.0.iter().cloned()
    }

    /// The parts of its runs that lie within `span`.
    pub fn within(&self, span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let first = self.0.partition_point(|run| run.end <= span.start);
        let parts = self.0[first..].iter().map(move |run| common(run, &span));
        parts.take_while(|part| !part.is_empty())
    }

    /// How many slots it has within `span`.
    pub fn count_within(&self, span: Range<usize>) -> usize {
        self.within(span).map(|run| run.len()).sum()
    }

    /// The slots of `span` that pass a test.
    pub fn of(span: Range<usize>, is_in: impl Fn(usize) -> bool) -> Self {
        span.filter(|slot| is_in(*slot)).map(|slot| slot..slot + 1).collect()
    }

    /// As the public answers have them.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        self.iter().map(|run| [run.start, run.end]).collect()
    }
}

impl FromIterator<Range<usize>> for Runs {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(runs: I) -> Self {
        let mut runs: Vec<Range<usize>> = runs.into_iter().filter(|run| !run.is_empty()).collect();
        runs.sort_unstable_by_key(|run| run.start);
        runs.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        Self(runs)
    }
}

/// The runs of slots between one span and the next.
pub fn between(spans: &[Range<usize>]) -> impl Iterator<Item = Range<usize>> {
    spans.windows(2).map(|pair| pair[0].end..pair[1].start)
}

impl IntoIterator for Runs {
    type Item = Range<usize>;
    type IntoIter = std::vec::IntoIter<Range<usize>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
