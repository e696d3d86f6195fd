//! When cheap links beat the recurrence. These measured figures change speed, and no exact answer.
//!
//! They come from regular polygons, parabolas and rings of uneven edges, with 30 to 600 vertices.

use super::problem::Problem;

/// With fewer, the recurrence is done before links make up for their passes.
const SPARE_VERTICES: usize = 16;

/// Whether links are likely to be three or more times as fast.
///
/// That depends on the vertices to spare. The fewer chords a part has, the more parts must share a
/// gap, so that the gaps are larger and the links more.
pub(super) fn links_may_pay(problem: &Problem) -> bool {
    let Problem { n, parts, min_vertices, .. } = *problem;
    let times_the_fewest = match problem.max_chords.filter(|chords| *chords < parts - 1) {
        Some(1) => parts.saturating_mul(4).max(24),
        Some(2) => parts.saturating_mul(12).isqrt(),
        Some(_) => 4,
        None => 2,
    };
    n.saturating_sub(SPARE_VERTICES) / (parts * min_vertices) >= times_the_fewest
}

/// The steps on links that take about a quarter of the recurrence's time. A shape that needs more
/// is left to the recurrence, and loses only that much.
pub(super) fn patience(problem: &Problem) -> u64 {
    let (n, parts) = (problem.n as u128, problem.parts as u128);
    // The recurrence runs in vectors, and skips more of its estimate the fewer chords it allows.
    let work_per_step = match problem.max_chords {
        Some(1) => 12 * (parts + 1),
        Some(_) => 32,
        None => 12,
    };
    // Setting up its rows is most of the time for a small polygon.
    let for_rows = (n * n).saturating_mul(parts);
    (problem.work() / work_per_step).saturating_add(for_rows).try_into().unwrap_or(u64::MAX)
}
