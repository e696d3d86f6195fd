//! The largest rectangle of like cells, for 64 places at a time.
//!
//! **Idea.** A bitmap marks the top left *corners* of the rectangles of one size whose cells are free
//! and alike. Two of those that overlap make a larger one, so a *pass* that joins the bitmap with a
//! shifted copy nearly doubles the size. Heights are tried from the lowest, each only if it could
//! still win, and at each the width grows as far as it can. The first corner wins the ties.
//!
//! **Invariant.** No rectangle of the current height, or of a greater one, is wider than `widest`.
//! Every lower site has been offered, or could not win.
//!
//! **Example.** The row `a a a b b` has the corners 11010 for width 2. With a copy shifted by one,
//! that gives 10000 for width 3.

use super::likeness::{Likeness, WORD, mark_free, mark_grid};
use super::problem::Problem;
use super::score::Incumbent;
use super::shape::{Shape, Size};
use alloc::vec;
use core::mem::swap;
use core::ops::RangeInclusive;
use fearless_simd::{Level, dispatch};
use sched_core::Budget;
use sched_core::support::{Halt, Meter, bit_length, level};

/// Two of like neighbours, and three of corners.
const BITMAPS: usize = 5;

/// The words of a cache line. Bitmaps start on one, so that a vector is not stored across two.
const LINE: usize = 8;

/// The length of a bitmap. It ends with a spare word of zeros, for shifted copies to read.
fn words_for(cells: usize) -> usize {
    (cells.div_ceil(WORD) + 1).next_multiple_of(LINE)
}

pub(super) fn bytes(cells: usize) -> u128 {
    size_of::<u64>() as u128 * (BITMAPS * words_for(cells) + LINE) as u128
}

/// A height doubles up to its own, and a width doubles, gallops and then halves its step.
pub(super) fn most_steps_per_height((rows, cols): Size) -> u128 {
    let passes = bit_length(rows as u128) + 3 * bit_length(cols as u128) + 4;
    u128::from(passes) * words_for(rows * cols) as u128
}

/// How long the search may go on.
pub(super) enum Allowance<'a> {
    /// So many passes, whatever the grid's size, and none once a site is larger than this.
    Passes { left: usize, largest_area: usize },
    /// A step is one word of a pass.
    Steps(&'a mut Budget),
}

/// Why the search ended before it was sure.
pub(super) enum Stop {
    OutOfPasses,
    Halt(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

/// Offers the best site, where only area counts. Some cell must be free.
pub(super) fn search<H>(
    problem: &Problem<'_, H>,
    likeness: &dyn Likeness,
    incumbent: &mut Incumbent<'_>,
    allowance: Allowance<'_>,
    meter: &Meter<'_>,
) -> Result<(), Stop> {
    let (grid, cells) = (problem.heights.size(), problem.heights.cells.len());
    let (words, level) = (words_for(cells), level(&problem.control));
    // One allocation, which the allocator keeps for the next solve where it would return five.
    let mut memory = vec![0_u64; BITMAPS * words + LINE];
    let first = memory.as_ptr().align_offset(size_of::<[u64; LINE]>()).min(LINE);
    let mut bitmaps = memory[first..].chunks_exact_mut(words);
    let [across, down, tall, wide, trial] =
        [(); BITMAPS].map(|()| bitmaps.next().unwrap_or_default());
    mark_grid(likeness, grid, [across, down], meter)?;
    mark_free(cells, problem.blocked.map(|blocked| blocked.cells), tall, level);
    let mut corners =
        Corners { across, down, grid, height: 1, tall, wide, trial, level, allowance, meter };
    corners.try_heights(problem.shape, incumbent)
}

struct Corners<'a, 'b> {
    /// Whether a cell is like the one to its right.
    across: &'a [u64],
    /// Whether it is like the one below.
    down: &'a [u64],
    grid: Size,
    height: usize,
    /// The corners for `height` and one column.
    tall: &'a mut [u64],
    /// Those for `height` and the current width, if that is above 1.
    wide: &'a mut [u64],
    trial: &'a mut [u64],
    level: Level,
    allowance: Allowance<'b>,
    meter: &'a Meter<'a>,
}

impl Corners<'_, '_> {
    fn count_pass(&mut self) -> Result<(), Stop> {
        match &mut self.allowance {
            Allowance::Passes { left, .. } => {
                *left = left.checked_sub(1).ok_or(Stop::OutOfPasses)?
            }
            Allowance::Steps(budget) => {
                budget.spend(self.tall.len() as u64).map_err(Halt::Limit)?
            }
        }
        Ok(self.meter.advance(0)?)
    }

    fn try_heights(&mut self, shape: Shape, incumbent: &mut Incumbent<'_>) -> Result<(), Stop> {
        let mut widest = self.grid.1;
        for (height, widths) in shape.sizes(self.grid) {
            let least = incumbent.least_area().div_ceil(height).max(*widths.start());
            let most = widest.min(*widths.end());
            if least > most {
                continue;
            }
            if !self.grow_down(height)? {
                break;
            }
            let width = self.grow_across(least..=most, &mut widest)?;
            if width >= least {
                let (top, left) = self.first_corner(width);
                incumbent.offer(top..top + height, left..left + width);
                if let Allowance::Passes { left, largest_area } = &mut self.allowance
                    && height * width > *largest_area
                {
                    *left = 0;
                }
            }
        }
        Ok(())
    }

    /// Whether some column has that height.
    fn grow_down(&mut self, height: usize) -> Result<bool, Stop> {
        while self.height < height {
            self.count_pass()?;
            let step = (height - self.height).min(longest_step(self.height));
            let seams = if self.height == 1 { self.down } else { &*self.tall };
            if !join(self.tall, seams, step * self.grid.1, self.trial, self.level) {
                return Ok(false);
            }
            swap(&mut self.tall, &mut self.trial);
            self.height += step;
        }
        Ok(true)
    }

    /// The greatest of the `wanted` widths that has a corner, or else some smaller width. A width
    /// that has none lowers `widest`.
    fn grow_across(
        &mut self,
        wanted: RangeInclusive<usize>,
        widest: &mut usize,
    ) -> Result<usize, Stop> {
        let (least, mut most, mut width) = (*wanted.start(), *wanted.end(), 1);
        while width.max(least - 1) < most {
            self.count_pass()?;
            // The greatest width is seldom far beyond the least that would win.
            let step = match width.checked_sub(least) {
                None => least - width,
                Some(beyond) => (beyond + 1).min((most - width).div_ceil(2)),
            };
            let step = step.min(longest_step(width));
            let (corners, seams) =
                if width == 1 { (&*self.tall, self.across) } else { (&*self.wide, &*self.wide) };
            if join(corners, seams, step, self.trial, self.level) {
                swap(&mut self.wide, &mut self.trial);
                width += step;
            } else {
                most = width + step - 1;
                *widest = most;
            }
        }
        Ok(width)
    }

    fn first_corner(&self, width: usize) -> (usize, usize) {
        let corners = if width == 1 { &self.tall } else { &self.wide };
        let word = corners.iter().position(|word| *word != 0).expect("this size has a corner");
        let cell = word * WORD + corners[word].trailing_zeros() as usize;
        (cell / self.grid.1, cell % self.grid.1)
    }
}

/// Two rectangles must overlap, to be of one height. Single lines cannot, so the bits of like neighbours vouch
/// for their seam.
fn longest_step(side: usize) -> usize {
    (side - 1).max(1)
}

/// Marks the `corners` that are in `seams` and have another `offset` cells later. Returns whether
/// there are any.
fn join(corners: &[u64], seams: &[u64], offset: usize, joined: &mut [u64], level: Level) -> bool {
    let (later, shift) = (&corners[offset / WORD..], offset % WORD);
    // The high word moves in two steps, since a shift by 64 is not allowed.
    let shifted = |(low, high): (&u64, &u64)| low >> shift | high << 1 << (WORD - 1 - shift);
    let others = later.iter().zip(&later[1..]).map(shifted);
    let (joined, beyond) = joined.split_at_mut(others.len());
    beyond.fill(0);
    dispatch!(level, _ => {
        let mut any = 0;
        for ((word, other), (corner, seam)) in joined.iter_mut().zip(others).zip(corners.iter().zip(seams)) {
            *word = corner & seam & other;
            any |= *word;
        }
        any != 0
    })
}
