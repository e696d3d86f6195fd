//! A builder's input: the caller's slice, or what a closure made of the caller's rows.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

/// Unlike `Cow`, this puts no bound on `T` and stays covariant in it.
#[derive(Clone)]
pub(crate) enum Items<'a, T> {
    Borrowed(&'a [T]),
    Owned(Vec<T>),
}

impl<T> Items<'_, T> {
    /// The closure is called once for each row. A solver reads its input several times, and could not
    /// rule out overflow if the answers changed.
    pub fn by<R>(rows: impl IntoIterator<Item = R>, item: impl FnMut(R) -> T) -> Self {
        Self::Owned(rows.into_iter().map(item).collect())
    }
}

impl<T> Deref for Items<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Borrowed(items) => items,
            Self::Owned(items) => items,
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Items<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
