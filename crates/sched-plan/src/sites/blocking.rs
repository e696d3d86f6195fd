//! The cells that the rules of a question put off limits, and which rule did it.

use super::layer::{Layer, Scale};
use super::question::Siting;
use super::slope;
use super::stages::Stages;
use super::within::Sweep;
use crate::error::{Result, ensure};
use crate::map::HeightUnit;
use crate::map::place::Place;
use crate::message::mention::{CELL_SIZE, MAX_SLOPE};
use crate::message::{Mention, Setting};
use sched_json::Numbers;
use sched_json::support::{compare_each, counted, unmark_listed};
use std::cmp::Ordering;

/// The settings that block cells. Where several block one, the first is said to.
const RULES: [Setting; 5] =
    [Setting::Within, Setting::BlockAbove, Setting::BlockBelow, Setting::Only, Setting::MaxSlope];

/// Marks the cells that came blocked with the layer.
const AVOIDED: u8 = 1 << RULES.len();

fn bit(rule: Setting) -> u8 {
    RULES.iter().position(|other| *other == rule).map_or(0, |index| 1 << index)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Blocking {
    /// For each cell, the [`bit`] of each rule that blocks it. It is empty if there is no rule.
    flags: Vec<u8>,
}

impl Blocking {
    pub(super) fn new(
        question: &Siting,
        heights: &Layer,
        scale: &Scale,
        stages: &Stages<'_>,
    ) -> Result<Self> {
        let all_rules = rules_of(question).fold(0, |bits, (rule, _)| bits | bit(rule));
        if all_rules == 0 {
            return Ok(Self::default());
        }
        let grid = &heights.grid;
        // Each rule begins by blocking every cell, and then frees those that meet it.
        let mut flags = match &heights.avoided {
            Some(avoided) => {
                avoided.iter().map(|it| all_rules | (u8::from(*it) * AVOIDED)).collect()
            }
            None => vec![all_rules; grid.cells().len()],
        };
        if let Some(boundary) = &question.within {
            let place = heights.place.clone().unwrap_or_else(|| Place::in_cells(grid.rows()));
            let sweep = Sweep::new(boundary, &place, [grid.rows(), grid.cols()])?;
            stages
                .next(|control| sweep.unmark_inside(&mut flags, bit(Setting::Within), control))?;
        }
        if let Some(limit) = question.max_slope {
            ensure!(
                scale.in_middle_of(grid).is_some(),
                Invalid,
                "{MAX_SLOPE} needs the size of a cell in metres, which the grid does not say";
                "give it as {CELL_SIZE}"
            );
            let unit = question.height_unit.or(heights.height_unit).unwrap_or(HeightUnit::Metre);
            slope::unmark_gentle(grid, scale, unit, limit, &mut flags, bit(Setting::MaxSlope));
        }
        if !question.only.is_empty() {
            unmark_listed(grid.cells(), &question.only, &mut flags, bit(Setting::Only));
        }
        for (threshold, blocked_side, mark) in [
            (question.block_above, Ordering::Greater, bit(Setting::BlockAbove)),
            (question.block_below, Ordering::Less, bit(Setting::BlockBelow)),
        ] {
            let Some(threshold) = threshold else { continue };
            for (flag, side) in flags.iter_mut().zip(compare_each(grid.cells(), threshold)) {
                *flag &= if side == blocked_side { u8::MAX } else { !mark };
            }
        }
        Ok(Self { flags })
    }

    /// For each cell, whether a rule blocks it; `None` if there is no rule.
    pub(super) fn mask(&self) -> Option<Vec<bool>> {
        (!self.flags.is_empty()).then(|| self.flags.iter().map(|flag| *flag != 0).collect())
    }

    pub(super) fn blocks(&self, rule: Setting, cell: usize) -> bool {
        self.flags.get(cell).is_some_and(|flag| flag & bit(rule) != 0)
    }

    pub(super) fn first_rule(&self, cell: usize) -> Option<Setting> {
        RULES.into_iter().find(|rule| self.blocks(*rule, cell))
    }

    /// Says how many of the cells with data each rule blocks; `None` if there is no rule.
    pub(super) fn tally(&self, question: &Siting, cells: &Numbers) -> Option<String> {
        if self.flags.is_empty() {
            return None;
        }
        let mut cells_by_flag = [0_usize; 1 << RULES.len()];
        let missing = cells.missing().unwrap_or_default();
        for (cell, flag) in self.flags.iter().enumerate() {
            if flag & AVOIDED == 0 && missing.get(cell) != Some(&true) {
                cells_by_flag[usize::from(*flag)] += 1;
            }
        }
        let describe = |(rule, value): (Setting, String)| {
            let counts = (0_u8..).zip(cells_by_flag).filter(|(flag, _)| flag & bit(rule) != 0);
            let count: usize = counts.map(|(_, count)| count).sum();
            format!("{count} blocked by {}{value}", Mention::Setting(rule))
        };
        Some(format!(
            "of {}, {}, and {} left",
            counted(cells_by_flag.iter().sum(), "usable cell"),
            rules_of(question).map(describe).collect::<Vec<String>>().join(", "),
            cells_by_flag[0]
        ))
    }
}

/// The rules that a question has, each with the words that follow its name in a message.
fn rules_of(question: &Siting) -> impl Iterator<Item = (Setting, String)> {
    let values = [
        question.within.as_ref().map(|_| String::new()),
        question.block_above.map(|height| format!(" {height}")),
        question.block_below.map(|height| format!(" {height}")),
        question.only.first().map(|_| String::new()),
        question.max_slope.map(|slope| format!(" {slope}")),
    ];
    RULES.into_iter().zip(values).filter_map(|(rule, value)| Some((rule, value?)))
}
