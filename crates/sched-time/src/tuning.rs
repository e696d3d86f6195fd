//! The constants that trade time against memory. No answer in exact numbers depends on them.

/// Solvers read [`DEFAULT`](Self::DEFAULT). A windows problem carries its own copy, which tests
/// change so that input small enough for the oracle takes the paths of large input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Up to this many windows, the recurrence's vector passes beat the search's scalar ones.
    pub few_windows: usize,
    /// The passes of a multiplier search to budget for; most take fewer.
    pub usual_passes: u128,
    /// One guess in so many halves the bracket, which bounds the passes on any input.
    pub guesses_per_halving: u32,
    /// Slots read at a time where the prefix sums need not all be in memory.
    pub streamed_slots: usize,

    /// No tile of the recurrence has more cells.
    pub longest_tile: usize,
    /// Cells in a tile of a row, so that all buffers of one pass fit the first-level cache.
    pub row_tile: usize,
    /// A tile of a row is at least so many times its longest carry, which is read twice.
    pub carries_per_tile: usize,
    /// Rows are tiled if all carries take no more than so many rows, or so many cells.
    pub small_carries: (usize, usize),
    /// The memory for the rows kept by the first sweep.
    pub first_checkpoint_bytes: usize,
    /// The same for each sweep of the trace.
    pub later_checkpoint_bytes: usize,
    /// The rows that a sweep keeps however long they are; at least 2.
    pub fewest_checkpoints: usize,

    /// Up to this many states, all layers are one tile and nothing is computed twice.
    pub small_table: u128,
    /// Shorter tiles of a layer would spend more on their set-up than on their cells.
    pub shortest_layer_tile: usize,
    /// What a row of a layer that feeds itself costs, in rows of ordinary layers.
    pub looping_row_cost: usize,

    /// Up to this many rows of the table for a total, the table beats the branch and bound.
    pub few_rows: u128,
    /// What a step of its search costs, in cells of that table. The search gives way to the table
    /// once it has cost as much.
    pub cells_per_search_step: u128,
    /// The passes for its multipliers to budget for, and the most to make.
    pub usual_dual_passes: u128,
    pub most_dual_passes: usize,
    /// Steps of its search between two looks at the limits.
    pub search_steps_per_report: u64,

    /// When rows are shared among threads.
    #[cfg(feature = "parallel")]
    pub threads: Threads,

    /// Fewer activities do not repay the counting of a radix sort.
    pub fewest_to_deal: usize,
    /// A radix sort's digit, whose counters and write positions must stay in the cache.
    pub digit_bits: u32,

    /// Positions of a pass between two calls to the watcher.
    pub positions_per_report: usize,
    /// Anchored windows between two calls to the watcher.
    pub windows_per_report: usize,
    /// Items of `pack` and `lexmin` between two calls to the watcher.
    pub items_per_report: usize,
}

/// Waking a thread costs about as much as a tile of a few rows, so a job must be well above that.
#[cfg(feature = "parallel")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Threads {
    pub tiles_per_job: usize,
    pub fewest_rows_per_job: usize,
    pub fewest_jobs_per_row: usize,
}

impl Tuning {
    pub const DEFAULT: Self = Self {
        few_windows: 11,
        usual_passes: 16,
        guesses_per_halving: 8,
        streamed_slots: 1 << 10,
        longest_tile: usize::MAX,
        row_tile: 1024,
        carries_per_tile: 4,
        small_carries: (4, 1 << 20),
        first_checkpoint_bytes: 48 << 20,
        later_checkpoint_bytes: 8 << 20,
        fewest_checkpoints: 3,
        small_table: 1 << 20,
        shortest_layer_tile: 256,
        looping_row_cost: 1,
        few_rows: 2000,
        cells_per_search_step: 30,
        usual_dual_passes: 100,
        most_dual_passes: 300,
        search_steps_per_report: 1 << 12,
        #[cfg(feature = "parallel")]
        threads: Threads { tiles_per_job: 12, fewest_rows_per_job: 4, fewest_jobs_per_row: 4 },
        fewest_to_deal: 512,
        digit_bits: 10,
        positions_per_report: 1 << 18,
        windows_per_report: 1 << 10,
        items_per_report: 1 << 16,
    };

    /// Tiles of at most `cells`, the fewest checkpoints, constant looks at the limits, and threads for any job.
    pub fn miniature(self, cells: usize) -> Self {
        Self {
            longest_tile: cells.max(1),
            first_checkpoint_bytes: 0,
            search_steps_per_report: 1,
            later_checkpoint_bytes: 0,
            #[cfg(feature = "parallel")]
            threads: Threads { tiles_per_job: 1, fewest_rows_per_job: 1, fewest_jobs_per_row: 0 },
            ..self
        }
    }
}
