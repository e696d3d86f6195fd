//! Arithmetic for bounds and estimates. It stops at `u128::MAX`, which is past every limit.

pub(crate) fn product<const N: usize>(factors: [u128; N]) -> u128 {
    factors.into_iter().fold(1, u128::saturating_mul)
}

pub(crate) fn sum<const N: usize>(terms: [u128; N]) -> u128 {
    terms.into_iter().fold(0, u128::saturating_add)
}
