//! How large numbers may be before a sum could overflow, and why.

/// The bits that the polygon's integer totals need, for edges of at most `largest` in size.
///
/// Disjoint parts on n vertices have at most n edges, and one more is tried when a part closes.
/// With b bits, a total must stay below 2^(b - 3) in size. "Unreachable" is -2^(b - 2), so with a
/// total added it neither wraps nor rises to -2^(b - 3), above which all real totals lie.
pub(crate) fn polygon_bits(largest: u128, vertices: usize) -> u32 {
    sched_core::support::bit_length(largest.saturating_mul(vertices as u128 + 1)) + 3
}

/// Whether lost areas fit an `i64`, if no doubled area or product in it is above `largest`.
///
/// Losses that are added up lie apart within the polygon, and a limit is at most twice a loss. For
/// `i128`, [`polygon_bits`] leaves more room than that.
pub(crate) fn losses_fit_i64(largest: u128) -> bool {
    largest < i64::MAX as u128 / 2
}

/// The least limit on lost area for floats, as a share of the bounding box. It is far below their
/// rounding, and with coordinates in range it is still above 0.
pub(crate) const LEAST_LOSS_SHARE: f64 = f64::EPSILON / 1024.0;

/// The largest float weight. A total has at most n + 1 of them, and 2n leaves room for rounding.
pub(crate) fn largest_float_weight(vertices: usize) -> f64 {
    f64::MAX / (2 * vertices) as f64
}

/// A determinant is two products of differences, at most 2 x (2 x 10¹⁵⁰)², and `f64` reaches 10³⁰⁸.
pub(crate) const LARGEST_COORDINATE: f64 = 1e150;

/// The exact predicate multiplies last digits, each at least 2⁻⁵³ x 10⁻¹³⁰. Their products are
/// above 10⁻²⁹², and `f64` loses digits only below 10⁻³⁰⁷.
pub(crate) const SMALLEST_COORDINATE: f64 = 1e-130;

/// Whether the matrix can add up `cells` utilities of at most `largest` in an `i64`. None is
/// negative and there is no "unreachable", so the whole range is free for the sum of all.
pub(crate) fn utilities_fit_i64(largest: u128, cells: usize) -> bool {
    largest.saturating_mul(cells as u128) <= i64::MAX as u128
}
