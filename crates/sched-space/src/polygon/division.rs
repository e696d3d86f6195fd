//! The answer.

use alloc::vec::Vec;
use core::ops::Deref;
use smallvec::SmallVec;

/// The best parts and their total.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Division {
    /// The total area or perimeter.
    pub value: f64,
    /// Twice the total, exactly, since an area may end in a half. `None` for Euclidean perimeters
    /// and for floats.
    #[cfg_attr(
        feature = "serde",
        serde(default, deserialize_with = "sched_core::support::stored::optional_number")
    )]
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

#[cfg(feature = "serde")]
impl serde::Serialize for Part {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Part {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let vertices = Vec::<usize>::deserialize(deserializer)?;
        if vertices.is_empty() || !vertices.is_sorted_by(|a, b| a < b) {
            return Err(serde::de::Error::custom("a part must be one or more ascending vertices"));
        }
        Ok(Self(vertices.into()))
    }
}
