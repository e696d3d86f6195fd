//! The constants that trade time against memory. No answer in exact numbers depends on them.

/// Solvers read [`DEFAULT`](Self::DEFAULT). A windows problem carries its own copy, which tests
/// change so that input small enough for the oracle takes the paths of large input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub left_out: Option<Stage>,

    /// Up to this many windows, the recurrence's vector passes beat the search's scalar ones.
    pub few_windows: usize,
    /// The passes of a multiplier search to budget for; most take fewer.
    pub usual_passes: u128,
    /// One guess in so many halves the bracket, which bounds the passes on any input.
    pub guesses_per_halving: u32,
    /// In a bracket of up to so many counts, chords find the multiplier sooner than secants.
    pub most_counts_for_chords: usize,
    /// The sample that guesses a multiplier has one slot in so many; at least 2.
    pub slots_per_sampled_slot: usize,
    /// It takes so many slots in a row, which should be well above the length of a window.
    pub sampled_stretch: usize,
    /// With fewer windows in the sample, its guess is no help.
    pub fewest_sampled_windows: usize,
    /// Slots read at a time where the prefix sums need not all be in memory.
    pub streamed_slots: usize,

    /// No tile of the recurrence has more cells.
    pub longest_tile: usize,
    /// Cells in a tile of a row, so that all buffers of one pass fit the first-level cache.
    pub row_tile: usize,
    /// A row shifts its carry to a new base, or hands it to another thread, at most once in so many
    /// times the longest carry.
    pub carries_per_stretch: usize,
    /// The carries of a group of rows, which should fit the second-level cache.
    pub group_bytes: usize,
    /// Enough rows to hide the reading of a tile from memory, and few enough to leave threads groups.
    pub rows_per_group: usize,
    /// The most memory for the rows that one sweep keeps.
    pub checkpoint_bytes: usize,
    /// Up to this much, keeping a row costs less than computing it again.
    pub cached_checkpoint_bytes: usize,
    /// The rows that a sweep keeps however long they are; at least 2.
    pub fewest_checkpoints: usize,

    /// With less than so many slots for each run of blocked ones, rows prefer penalties to cuts.
    pub fewest_slots_per_cut: usize,
    /// From so many rows across the whole series, a pass that measures its sums may repay itself.
    pub fewest_rows_to_measure: u128,
    /// From so many rows across the whole series, 128-bit sums repay two solves in 64 bits.
    pub fewest_rows_to_squeeze: u128,

    /// The positions in a block of the coarse bound.
    pub coarse_block: usize,
    /// That bound repays its passes from so many windows, and so many more for each block of the longest.
    pub fewest_windows_for_blocks: usize,
    pub windows_per_block_of_length: usize,
    /// With more pieces for a window on average, a coarse row costs too large a share of an exact one.
    pub most_pieces_per_window: usize,
    /// Windows that may cover more of the series than this crowd each other, which loosens the bound.
    pub most_covered_percent: usize,
    /// Whether to do without it where all windows could lie on the best value, as on a fixed tariff.
    pub skips_blocks_on_ties: bool,
    /// The first exact solve may stray so many blocks from the best coarse schedule.
    pub thin_band_blocks: usize,

    /// From so many windows, the confined programme may beat the rows. It has less to set up for each.
    pub fewest_confined_windows: usize,
    /// It stores more of its cells, so the average stretch from release to deadline must be this short,
    /// and the average slot must lie in so few of them.
    pub most_slots_per_confined_window: usize,
    pub most_windows_per_confined_slot: usize,
    /// That programme reads so many slots at a time.
    pub slots_per_batch: usize,
    /// It traces once it has the choices of so many ends, which fit the first-level cache.
    pub ends_per_trace: usize,
    /// `anchored` guesses the size of its integers from so many, which spares the rest a pass of their own.
    pub slots_to_guess_from: usize,

    /// Up to this many states, all layers are one tile and nothing is computed twice.
    pub small_table: u128,
    /// Shorter tiles of a layer would spend more on their set-up than on their cells.
    pub shortest_layer_tile: usize,
    /// What a row of a layer that feeds itself costs, in rows of ordinary layers.
    pub looping_row_cost: usize,

    /// With quotas, the rows that the trace has at hand may take this much on any series.
    pub least_segment_bytes: usize,

    /// Up to this many rows of the table for a total, the table beats the branch and bound.
    pub few_rows: u128,
    /// What a step of its search costs, in cells of that table. The search gives way to the table
    /// once it has cost as much. With 0 it never does.
    pub cells_per_search_step: u128,
    /// The same with own bounds. There is no sparse table then, so each step is a state of the search.
    pub cells_per_state: u128,
    pub patience: Patience,
    /// With fewer differences in size between tied schedules, nudged bounds and residues do not help.
    pub fewest_tied_differences: usize,
    /// Its table of residues has at most so many cells for each edge.
    pub most_residues: u128,
    /// The passes for its multipliers to budget for, and the most to make.
    pub usual_dual_passes: u128,
    pub most_dual_passes: usize,
    /// Steps of its search between two looks at the limits.
    pub search_steps_per_report: u64,

    /// Waking a thread costs about as much as a tile of a few rows, so a job must be well above that.
    pub tiles_per_job: usize,
    /// Shorter rows are not shared among threads.
    #[cfg(feature = "parallel")]
    pub fewest_jobs_per_row: usize,
    /// With fewer steps, the two passes of the coarse bound run one after the other.
    #[cfg(feature = "parallel")]
    pub fewest_coarse_steps_to_share: u128,

    /// Fewer activities do not repay the counting of a radix sort.
    pub fewest_to_deal: usize,
    /// A radix sort's digit, whose counters and write positions must stay in the cache.
    pub digit_bits: u32,

    /// Positions of a pass between two calls to the watcher.
    pub positions_per_report: usize,
    /// Starts and ends of confined windows between two calls to the watcher.
    pub confined_steps_per_report: usize,
    /// Items of `pack` and `lexmin` between two calls to the watcher.
    pub items_per_report: usize,
}

/// The steps for each slot after which the branch and bound goes on to its next stage.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    /// The search with one bound.
    pub plain: u64,
    /// The search with the usual nudged bounds too.
    pub usual_nudges: u64,
    /// The making of the first sparse table, and of each later one.
    pub first_table: u64,
    pub later_table: u64,
    /// The search with the nudged bounds of the ties.
    pub tied: u64,
    /// The search with residues as well, before tables of any size.
    pub residues: u64,
}

/// A part of a solver that only saves time. For benchmarks; not public API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    CoarseBound,
    Squeeze,
    Sample,
    UnboundedScan,
    UsualNudges,
    OpenCount,
    SparseTable,
    Residues,
}

impl Tuning {
    pub fn uses(&self, stage: Stage) -> bool {
        self.left_out != Some(stage)
    }

    pub const DEFAULT: Self = Self {
        left_out: None,
        few_windows: 11,
        usual_passes: 16,
        guesses_per_halving: 8,
        most_counts_for_chords: 12,
        slots_per_sampled_slot: 32,
        sampled_stretch: 1 << 9,
        fewest_sampled_windows: 8,
        streamed_slots: 1 << 10,
        longest_tile: usize::MAX,
        row_tile: 1024,
        carries_per_stretch: 4,
        group_bytes: 512 << 10,
        rows_per_group: 32,
        checkpoint_bytes: 48 << 20,
        cached_checkpoint_bytes: 4 << 20,
        fewest_checkpoints: 3,
        fewest_slots_per_cut: 32,
        fewest_rows_to_measure: 32,
        fewest_rows_to_squeeze: 8,
        coarse_block: 16,
        fewest_windows_for_blocks: 150,
        windows_per_block_of_length: 10,
        most_pieces_per_window: 12,
        most_covered_percent: 50,
        skips_blocks_on_ties: true,
        thin_band_blocks: 16,
        fewest_confined_windows: 64,
        most_slots_per_confined_window: 1024,
        most_windows_per_confined_slot: 2,
        slots_per_batch: 1024,
        ends_per_trace: 1 << 11,
        slots_to_guess_from: 1 << 10,
        small_table: 1 << 20,
        shortest_layer_tile: 256,
        looping_row_cost: 1,
        least_segment_bytes: 512 << 10,
        few_rows: 2000,
        cells_per_search_step: 10,
        cells_per_state: 200,
        patience: Patience {
            plain: 1,
            usual_nudges: 2,
            first_table: 60,
            later_table: 600,
            tied: 10,
            residues: 200,
        },
        fewest_tied_differences: 16,
        most_residues: 1000,
        usual_dual_passes: 100,
        most_dual_passes: 300,
        search_steps_per_report: 1 << 12,
        tiles_per_job: 16,
        #[cfg(feature = "parallel")]
        fewest_jobs_per_row: 4,
        #[cfg(feature = "parallel")]
        fewest_coarse_steps_to_share: 1 << 22,
        fewest_to_deal: 512,
        digit_bits: 10,
        positions_per_report: 1 << 18,
        confined_steps_per_report: 1 << 14,
        items_per_report: 1 << 16,
    };

    /// Tiles of at most `cells`, the fewest checkpoints, constant looks at the limits, and threads
    /// for any job. With more than one cell, any two windows get a coarse bound. The search for a total
    /// goes straight to one stage: with one cell to the usual nudged bounds, with two to the sparse
    /// table, and with more to the ties and their residues.
    pub fn miniature(self, cells: usize) -> Self {
        Self {
            longest_tile: cells.max(1),
            search_steps_per_report: 1,
            few_rows: 0,
            fewest_tied_differences: 0,
            cells_per_search_step: if cells == 1 { 0 } else { self.cells_per_search_step },
            patience: Patience {
                plain: 0,
                usual_nudges: if cells == 1 { u64::MAX } else { 0 },
                first_table: if cells == 2 { u64::MAX } else { 0 },
                later_table: if cells == 2 { u64::MAX } else { 0 },
                tied: 0,
                residues: u64::MAX,
            },
            carries_per_stretch: 1,
            rows_per_group: 2,
            slots_per_sampled_slot: 2,
            sampled_stretch: cells.max(1),
            fewest_sampled_windows: 1,
            checkpoint_bytes: 0,
            fewest_slots_per_cut: 1,
            fewest_rows_to_measure: 0,
            fewest_rows_to_squeeze: 0,
            coarse_block: if cells > 16 { 16 } else { 2 },
            fewest_windows_for_blocks: if cells == 1 { usize::MAX } else { 2 },
            windows_per_block_of_length: 0,
            most_pieces_per_window: usize::MAX,
            most_covered_percent: 100,
            skips_blocks_on_ties: false,
            thin_band_blocks: 1,
            tiles_per_job: 1,
            #[cfg(feature = "parallel")]
            fewest_jobs_per_row: 0,
            ..self
        }
    }
}
