//! Confines each of many windows to a narrow band, by an upper bound on blocks of positions.
//!
//! Cut the positions into blocks, and let two windows overlap within a block. The recurrence then needs
//! one cell for each block, and gives an upper bound on what the first windows can earn before a block.
//! The mirror image gives one for the other windows after it. An exact solve near the best coarse
//! schedule gives a value that some schedule has. Wherever the two bounds together are below that value,
//! no best schedule passes from the first windows to the others. What is left becomes releases and
//! deadlines. Every best schedule keeps them, so the tie rule is not affected.
//!
//! On `5 1 | 0 0 | 4 3`, take two windows of one slot. The coarse bound is 10, for the 5 taken twice.
//! Once a schedule of 9 is known, both windows cannot lie in the last block, where they would get 8.

mod narrow;
mod pass;
mod pieces;
mod terms;

pub(super) use narrow::narrowed;
