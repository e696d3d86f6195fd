//! Bounds on a site's sides, from cells or metres to cells.

use super::layer::Scale;
use super::question::Siting;
use super::size::{Aspect, SLACK, Side, is_wider};
use crate::error::{Result, ensure, error};
use crate::message::Mention;
use crate::message::mention::{ASPECT, CELL_SIZE, MAX_COLS, MAX_ROWS, MIN_COLS, MIN_ROWS};
use crate::note::{Note, note};
use sched_json::matrix::{Answer, Matrix};
use std::fmt;

/// One bound that was given.
#[derive(Clone, Copy)]
struct Bound {
    setting: Mention,
    side: Side,
    cells: usize,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.setting, self.side)?;
        match self.side {
            Side::Cells(_) => Ok(()),
            Side::Metres(_) => write!(f, " ({})", sched_json::support::counted(self.cells, "cell")),
        }
    }
}

/// Each pair is for the columns and then the rows, as a cell's width and height are.
pub struct SideBounds {
    least: [Option<Bound>; 2],
    greatest: [Option<Bound>; 2],
}

impl SideBounds {
    /// `cell` is the width and the height in metres of one in the middle of the grid. Least sizes
    /// round up, and greatest sizes down.
    pub fn new(question: &Siting, cell: Option<[f64; 2]>) -> Result<Self> {
        let Siting { min_cols, min_rows, max_cols, max_rows, .. } = *question;
        let bound = |side: Option<Side>, setting: Mention, axis: usize, round: fn(f64) -> f64| {
            let Some(side) = side else { return Ok::<_, crate::Error>(None) };
            let cells = match side {
                Side::Cells(cells) => cells,
                Side::Metres(metres) => {
                    let cell = cell.ok_or_else(|| {
                        error!(
                            Invalid,
                            "{setting} {side}: the grid does not say how many metres a cell is";
                            "give a number of cells, or {CELL_SIZE}"
                        )
                    })?;
                    round(metres.to_f64() / cell[axis]) as usize
                }
            };
            Ok(Some(Bound { setting, side, cells }))
        };
        let up = |cells: f64| (cells * (1.0 - SLACK)).ceil();
        let down = |cells: f64| (cells * (1.0 + SLACK)).floor();
        Ok(Self {
            least: [bound(min_cols, MIN_COLS, 0, up)?, bound(min_rows, MIN_ROWS, 1, up)?],
            greatest: [bound(max_cols, MAX_COLS, 0, down)?, bound(max_rows, MAX_ROWS, 1, down)?],
        })
    }

    /// Puts the bounds and `aspect` in `problem`, unless they contradict each other.
    pub fn apply(&self, aspect: Aspect, problem: &mut Matrix) -> Result<()> {
        for (least, greatest) in self.least.iter().zip(&self.greatest) {
            let Some(greatest) = greatest else { continue };
            ensure!(greatest.cells > 0, Invalid, "{greatest} leaves no room for a cell");
            if let Some(least) = least {
                ensure!(least.cells <= greatest.cells, Invalid, "{least} is above {greatest}");
            }
        }
        let ([min_cols, min_rows], [max_cols, max_rows]) = (self.least, self.greatest);
        // With rows and columns swapped, a greatest aspect is a least one.
        let turned = aspect.max.map(|[cols, rows]| [rows, cols]);
        for (ratio, across, along) in
            [(aspect.min, max_cols, min_rows), (turned, max_rows, min_cols)]
        {
            let Some((ratio, across)) = ratio.zip(across) else { continue };
            let with = along.map_or(String::new(), |along| format!(" with {along}"));
            ensure!(
                !is_wider(ratio, [across.cells, along.map_or(1, |along| along.cells.max(1))]),
                Invalid,
                "{ASPECT}{with} needs more than {across}"
            );
        }
        let cells = |bound: Option<Bound>| bound.map(|bound| bound.cells);
        [problem.min_cols, problem.min_rows] = self.least.map(cells);
        [problem.max_cols, problem.max_rows] = self.greatest.map(cells);
        problem.min_aspect = aspect.min;
        problem.max_aspect = aspect.max;
        Ok(())
    }

    /// Says so if a site misses a bound in metres, as it may where cells differ in size.
    pub fn on_miss(&self, site: &Answer, scale: &Scale) -> Option<Note> {
        let cell = scale.cell_metres(site.rows, site.cols)?;
        let miss = |bound: Option<Bound>, axis: usize, sign: f64| {
            let bound = bound?;
            let Side::Metres(metres) = bound.side else { return None };
            let [first, end] = [site.cols, site.rows][axis];
            let length = (end - first) as f64 * cell[axis];
            (sign * (length / metres.to_f64() - 1.0) > 2.0 * SLACK).then(|| {
                note!(
                    Inexact,
                    "{bound} was measured in the middle of the grid; where the site lies, its side \
                     is {length:.1} m"
                )
            })
        };
        (0..2).find_map(|axis| {
            miss(self.least[axis], axis, -1.0).or_else(|| miss(self.greatest[axis], axis, 1.0))
        })
    }
}
