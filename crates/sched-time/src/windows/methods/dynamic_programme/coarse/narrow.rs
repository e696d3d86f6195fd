//! Runs the two coarse passes, and turns their rows into releases and deadlines.

use super::pass::{CoarsePass, HEAD};
use super::pieces::{self, Pieces};
use super::terms::{CoarseTerms, TILE};
use crate::Control;
use crate::lane::Lane;
use crate::saturating::sum;
use crate::tuning::{Stage, Tuning};
use crate::windows::problem::rules::Rules;
use crate::windows::problem::unchecked::Task;
use crate::windows::scale::earnings::Earnings;
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;
use fearless_simd::{Level, dispatch};
use sched_core::support::{Halt, Meter, holding, level};

/// Whether the bound is true for this problem, near enough to it, and likely to repay its passes.
fn applies(rules: &Rules, earnings: &Earnings<'_>) -> bool {
    let tuning = &rules.tuning;
    let distance = || pieces::greatest_distance(rules);
    let goes_anywhere = |task: &Task| task.release == 0 && task.deadline == rules.slots;
    tuning.uses(Stage::CoarseBound)
        && rules.most >= tuning.fewest_windows_for_blocks
        && rules.fewest == rules.most
        && rules.total.is_none()
        && !rules.any_order
        && rules.borders.are_open()
        && earnings.profiles.is_empty()
        && rules.tasks.iter().all(goes_anywhere)
        && rules.most_covered() <= tuning.most_covered_percent * (rules.slots / 100 + 1)
        && distance() <= HEAD
        && rules.most - tuning.fewest_windows_for_blocks
            >= tuning.windows_per_block_of_length * distance()
        && pieces::count(rules) / rules.most <= tuning.most_pieces_per_window
}

/// The same problem with releases and deadlines that every best schedule keeps, if the bound applies.
/// `value_of` solves a problem exactly.
pub(in crate::windows::methods::dynamic_programme) fn narrowed(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
    value_of: impl Fn(&Rules, &Control<'_>) -> Result<Option<i128>, Halt>,
) -> Result<Option<Rules>, Halt> {
    if !applies(rules, earnings) {
        return Ok(None);
    }
    let tuning = &rules.tuning;
    let uses = pieces::count(rules);
    let lists =
        Pieces::BYTES_PER_USE * uses as u128 + 2 * size_of::<Task>() as u128 * rules.most as u128;
    Meter::admit(control, 0, lists)?;
    let pieces = Pieces::new(rules);
    let distance = pieces::greatest_distance(rules);
    let blocks = CoarseTerms::blocks(rules);
    // Each band is about one spacing wider than it need be, and each kept row takes memory.
    let affordable = tuning.checkpoint_bytes / (2 * size_of::<i32>()) / blocks;
    let kept = (2 * rules.most.isqrt()).min(affordable.max(tuning.fewest_checkpoints));
    let spacing = rules.most.div_ceil(kept + 1);
    let table_steps = (distance + 1) * tuning.coarse_block.pow(2) / 4;
    let steps_per_block = rules.most as u64 + table_steps as u64;
    let pass_bytes = CoarsePass::bytes(rules, spacing, pieces.distinct.len());
    let bytes = sum([lists, CoarseTerms::bytes(rules), pass_bytes, pass_bytes]);
    let work = 2 * blocks as u128 * u128::from(steps_per_block);
    let meter = Meter::start(control, work, bytes)?;

    let longest = (distance + 1) * tuning.coarse_block;
    let Some(terms) = CoarseTerms::new(rules, earnings, longest) else { return Ok(None) };
    let meter = meter.for_method("coarse bound");
    // The exact solves that follow get the last part of the progress.
    let steps_per_tile = steps_per_block * TILE as u64 * 2 / 3;
    let level = level(control);
    let pass = CoarsePass {
        rules,
        terms: &terms,
        pieces: &pieces,
        spacing,
        level,
        meter: &meter,
        steps_per_tile,
    };
    let (forwards, backwards) = both(tuning, work, |is_mirrored| pass.run(is_mirrored));
    let dropped = terms.dropped;
    let splits = Splits::new(rules, forwards?, backwards?, &terms.deposits, spacing, level);
    drop((terms, meter));

    let thin = splits.confine(|bounds| {
        let best = dispatch!(level, _ => bounds.iter().copied().fold(i32::MIN, i32::max));
        let block = *blocks_reaching(bounds, best, level).end();
        block.saturating_sub(tuning.thin_band_blocks)..=block + tuning.thin_band_blocks
    });
    let Some(value) = value_of(&thin, &holding(control, lists + pass_bytes))? else {
        return Ok(None);
    };
    let earned = value + earnings.start_cost * rules.most as i128;
    Ok(Some(splits.confine(|bounds| blocks_reaching(bounds, i32::wrap(earned >> dropped), level))))
}

/// From the first to the last block whose bound reaches `goal`. There must be one.
fn blocks_reaching(bounds: &[i32], goal: i32, level: Level) -> RangeInclusive<usize> {
    let reaches = |bound: &i32| *bound >= goal;
    // Whole tiles are compared without an early exit, which vectorises.
    let misses = |tile: &&[i32]| dispatch!(level, _ => tile.iter().fold(true, |all, bound| all & !reaches(bound)));
    let before = TILE * bounds.chunks(TILE).take_while(misses).count();
    let until = bounds.len() - TILE * bounds.rchunks(TILE).take_while(misses).count();
    let within = &bounds[before..until];
    let found = within.iter().position(reaches).zip(within.iter().rposition(reaches));
    let (first, last) = found.expect("the bound allows a schedule that exists");
    before + first..=before + last
}

/// The results of `run` for `false` and for `true`, on two threads if that much `work` repays them.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
fn both<R: Send>(tuning: &Tuning, work: u128, run: impl Fn(bool) -> R + Sync) -> (R, R) {
    #[cfg(feature = "parallel")]
    if work >= tuning.fewest_coarse_steps_to_share && rayon::current_num_threads() > 1 {
        return rayon::join(|| run(false), || run(true));
    }
    (run(false), run(true))
}

/// The bounds at each *split*, which parts the windows into those before it and those after it.
struct Splits<'a> {
    rules: &'a Rules,
    /// For each split and block, a bound on the schedules whose windows before the split end in that block or
    /// earlier, while the others start in it or later.
    bounds: Vec<i32>,
    blocks: usize,
    /// The windows from one split to the next.
    spacing: usize,
}

impl<'a> Splits<'a> {
    fn new(
        rules: &'a Rules,
        mut forwards: Vec<i32>,
        backwards: Vec<i32>,
        deposits: &[i32],
        spacing: usize,
        level: Level,
    ) -> Self {
        let blocks = deposits.len();
        // Each row has an unreachable cell on the side where there is no further block.
        let mut before = vec![i32::UNREACHABLE; blocks + 1];
        let mut after = before.clone();
        for (bounds, backwards) in
            forwards.chunks_exact_mut(blocks).zip(backwards.chunks_exact(blocks))
        {
            dispatch!(level, _ => {
                before[1..].copy_from_slice(bounds);
                for (after, bound) in after.iter_mut().zip(backwards.iter().rev()) {
                    *after = *bound;
                }
                let sides = before.windows(2).zip(after.windows(2));
                for ((bound, (before, after)), deposits) in bounds.iter_mut().zip(sides).zip(deposits) {
                    let sharing = (before[1] + after[0]).saturating_sub(*deposits);
                    *bound = sharing.max(before[0] + after[0]).max(before[1] + after[1]);
                }
            });
        }
        Self { rules, bounds: forwards, blocks, spacing }
    }

    /// The problem with each split within the blocks that `choose` picks from its bounds.
    fn confine(&self, choose: impl Fn(&[i32]) -> RangeInclusive<usize>) -> Rules {
        let rules = self.rules;
        let block = rules.tuning.coarse_block;
        let mut tasks: Vec<Task> = (0..rules.most).map(|index| rules.task(index)).collect();
        for (split, bounds) in self.bounds.chunks_exact(self.blocks).enumerate() {
            let (first, last) = choose(bounds).into_inner();
            let next = (split + 1) * self.spacing;
            let last_end = ((last + 1) * block - 1).saturating_sub(rules.min_gap);
            tasks[next - 1].deadline = last_end.min(rules.slots);
            tasks[next].release = first * block;
        }
        Rules { tasks, ..rules.clone() }
    }
}
