//! Sizes that change the speed and never the answer.

#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    /// Rows that become ids together, so that transposing them writes whole cache lines.
    pub strip: usize,
    /// Entries in the dictionary's cache of recent heights; a power of two.
    pub recent: usize,
    /// With a smaller `max_distinct`, short lists beat the widest bit sets.
    pub fewest_for_wide_bits: usize,
    /// More new ids than this join a column's list by marks, and not by a search of the list.
    pub most_to_look_up: usize,
    /// Steps between two calls to the watcher.
    pub steps_per_report: u64,
    /// A smaller grid is searched before other threads would wake.
    pub fewest_cells_to_share: usize,
    /// Roots that a thread searches before it learns of the others' finds.
    pub roots_per_round: usize,
    /// If fewer neighbours are unlike, flat regions are so large that the histogram beats bitmaps.
    pub least_roughness: f64,
    /// Passes over bitmaps before the histogram takes over. They take about as long as it does.
    pub most_passes: usize,
    /// A larger site shows early that those passes will not be enough.
    pub largest_for_bitmaps: usize,
}

impl Tuning {
    pub const DEFAULT: Self = Self {
        strip: 16,
        recent: 1024,
        fewest_for_wide_bits: 33,
        most_to_look_up: 4,
        steps_per_report: 1 << 18,
        fewest_cells_to_share: 1 << 16,
        roots_per_round: 8,
        least_roughness: 0.15,
        most_passes: 256,
        largest_for_bitmaps: 200,
    };
}
