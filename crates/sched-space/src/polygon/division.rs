//! The answer.

use alloc::vec::Vec;
use core::ops::Deref;
use smallvec::SmallVec;

/// The best parts and their total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Division {
    /// The total area or perimeter.
    pub value: f64,
    /// Twice the total, exactly, since an area may end in a half. `None` for Euclidean perimeters
    /// and for floats.
    pub doubled_value: Option<i128>,
    /// The parts, in order of their first vertex.
    pub parts: Vec<Part>,
}

/// The indices of one part's vertices, ascending. It dereferences to a slice.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Part(pub(super) SmallVec<[usize; 6]>);

impl Deref for Part {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.0
    }
}

impl AsRef<[usize]> for Part {
    fn as_ref(&self) -> &[usize] {
        self
    }
}

impl<'a> IntoIterator for &'a Part {
    type Item = &'a usize;
    type IntoIter = core::slice::Iter<'a, usize>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const N: usize> PartialEq<[usize; N]> for Part {
    fn eq(&self, vertices: &[usize; N]) -> bool {
        **self == *vertices
    }
}

impl From<Part> for Vec<usize> {
    fn from(part: Part) -> Self {
        part.0.into_vec()
    }
}
