//! Minimum or maximum, chosen by type.

/// Which end of the order a structure looks for: [`Max`] or [`Min`].
pub trait Order: sealed::Sealed {
    /// Whether `challenger` is strictly better than `holder`.
    fn beats<T: PartialOrd>(challenger: &T, holder: &T) -> bool;
}

/// Larger values win.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Max;

/// Smaller values win.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Min;

impl Order for Max {
    #[inline(always)]
    fn beats<T: PartialOrd>(challenger: &T, holder: &T) -> bool {
        challenger > holder
    }
}

impl Order for Min {
    #[inline(always)]
    fn beats<T: PartialOrd>(challenger: &T, holder: &T) -> bool {
        challenger < holder
    }
}

/// The better of two values; the first if they tie.
#[inline(always)]
pub(crate) fn better<O: Order, T: PartialOrd>(first: T, second: T) -> T {
    if O::beats(&second, &first) { second } else { first }
}

/// The index of the first value that is not ordered even with itself, such as NaN.
#[inline(always)]
pub fn find_unordered<T: PartialOrd>(values: &[T]) -> Option<usize> {
    let is_unordered = |value: &T| value.partial_cmp(value).is_none();
    // The fold has no early exit, so it vectorises, and for integers it compiles to nothing.
    let found = values.iter().fold(false, |found, value| found | is_unordered(value));
    found.then(|| values.iter().position(is_unordered)).flatten()
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Max {}
    impl Sealed for super::Min {}
}
