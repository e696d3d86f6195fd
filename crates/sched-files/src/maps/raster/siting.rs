//! The question of the best sites on a raster.

use super::advice;
use super::bounds::SideBounds;
use super::filling::too_large_for_step;
use super::read::Raster;
use super::sites::Sites;
use super::size::{Aspect, Side};
use sched_json::matrix::{Answer, Matrix};
use sched_json::sched_space::Grid;
use sched_json::support::{compare_each, counted};
use sched_json::{Control, Decimal, NumberGrid, Numbers};
use sched_plan::Note;
use sched_plan::support::mention::{BLOCK_ABOVE, BLOCK_BELOW, SITES, STEP};
use sched_plan::support::{Result, bail, ensure, error, note};
use std::cmp::Ordering;

/// The best rectangles of a raster, with sizes in cells or metres. The default asks for the largest.
///
/// ```
/// use sched_files::raster::{Raster, Siting};
/// use sched_files::{Control, Options, Source};
///
/// let file = Source::new("hill.csv", "1,2,9,1\n2,1,9,1\n");
/// let heights = Raster::read(file, &Options::default(), &mut Vec::new())?;
/// let mut question = Siting::default();
/// (question.block_above, question.sites) = (Some(5.into()), Some(2));
/// let sites = question.solve(heights, None, Control::new(), &mut Vec::new())?;
/// assert_eq!((sites.found[0].cols, sites.found[1].cols), ([0, 2], [3, 4]));
/// # Ok::<(), sched_files::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Siting {
    /// The most different heights.
    pub max_distinct: Option<usize>,
    /// The most from the lowest height to the highest.
    pub max_range: Option<Decimal>,
    /// Blocks the cells that are higher.
    pub block_above: Option<Decimal>,
    /// Blocks the cells that are lower.
    pub block_below: Option<Decimal>,
    /// Rounds each height down to a multiple of this, after the thresholds have seen it. A raster
    /// that was read with the same step stays as it is.
    pub step: Option<Decimal>,
    /// The fewest rows. Metres round up.
    pub min_rows: Option<Side>,
    /// The fewest columns. Metres round up.
    pub min_cols: Option<Side>,
    /// The most rows. Metres round down.
    pub max_rows: Option<Side>,
    /// The most columns. Metres round down.
    pub max_cols: Option<Side>,
    /// Bounds on the count of columns divided by that of rows.
    pub aspect: Aspect,
    /// Whether a site is worth its highest utility, in place of their sum.
    pub aggregate_max: bool,
    /// Up to so many sites, each the best that shares no cell with those before it. The set as a
    /// whole need not be the best. Without this, one.
    pub sites: Option<usize>,
}

impl Siting {
    /// Answers the question. Each site's search has the limits of `control` to itself.
    ///
    /// # Errors
    /// The question contradicts itself, does not suit the raster, has no answer or is past a limit.
    pub fn solve(
        &self,
        heights: Raster,
        utilities: Option<Raster>,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Sites> {
        ensure!(self.sites != Some(0), Invalid, "{SITES} must be at least 1");
        let Raster { grid, place, step: read_with } = heights;
        let (least, greatest) = ([self.min_cols, self.min_rows], [self.max_cols, self.max_rows]);
        let bounds = SideBounds::new(least, greatest, &grid, place.as_ref())?;
        let mut problem = Matrix::default();
        bounds.apply(self.aspect, &mut problem)?;
        let sides = self.threshold_sides(grid.cells())?;
        problem.heights = self.stepped(grid, read_with)?;
        if !sides.is_empty() {
            for (is_avoided, side) in avoided(&mut problem)?.iter_mut().zip(&sides) {
                *is_avoided = side.is_ne();
            }
        }
        (problem.max_distinct, problem.max_range) = (self.max_distinct, self.max_range);
        problem.aggregate_max = self.aggregate_max;
        let (utilities, their_place) = utilities.map(|raster| (raster.grid, raster.place)).unzip();
        problem.utilities = utilities;
        advice::on_ground(&problem, place.as_ref().zip(their_place.flatten().as_ref()), notes);

        let found = self.one_by_one(&mut problem, control, notes)?;
        let heights = problem.heights;
        notes.extend(found.iter().any(|site| site.is_rounded).then(Note::rounded));
        let is_stepped = self.step.or(read_with).is_some();
        notes.extend(found.iter().find_map(|site| advice::on_markers(&heights, site, is_stepped)));
        notes.extend(found.iter().find_map(|site| bounds.on_miss(site, place.as_ref()?)));
        Ok(Sites { found, heights, place, sides, are_numbered: self.sites.is_some() })
    }

    /// For each cell, the side of the thresholds that it is on; empty if there are none.
    fn threshold_sides(&self, cells: &Numbers) -> Result<Vec<Ordering>> {
        if let Some((below, above)) = self.block_below.zip(self.block_above) {
            ensure!(
                compare_each(&Numbers::from_iter([below]), above)[0].is_le(),
                Invalid,
                "{BLOCK_BELOW} {below} and {BLOCK_ABOVE} {above} leave no height between them"
            );
        }
        let mut sides = Vec::new();
        let mut given = Vec::new();
        for (threshold, setting, blocked) in [
            (self.block_below, BLOCK_BELOW, Ordering::Less),
            (self.block_above, BLOCK_ABOVE, Ordering::Greater),
        ] {
            let Some(threshold) = threshold else { continue };
            given.push(format!("{setting} {threshold}"));
            sides.resize(cells.len(), Ordering::Equal);
            for (side, found) in sides.iter_mut().zip(compare_each(cells, threshold)) {
                *side = if found == blocked { found } else { *side };
            }
        }
        let is_missing = |index: usize| cells.missing().is_some_and(|missing| missing[index]);
        if sides.iter().enumerate().all(|(index, side)| side.is_ne() || is_missing(index))
            && sides.iter().any(|side| side.is_ne())
        {
            bail!(Infeasible, "every cell is blocked by {}", given.join(" or "));
        }
        Ok(sides)
    }

    fn stepped(&self, grid: NumberGrid, read_with: Option<Decimal>) -> Result<NumberGrid> {
        let Some(step) = self.step.filter(|step| Some(*step) != read_with) else { return Ok(grid) };
        ensure!(step.is_positive(), Invalid, "{STEP} must be above 0");
        let cells = grid.cells().floor_to(step).map_err(|cell| too_large_for_step(cell, step))?;
        Ok(NumberGrid::new(grid.rows(), grid.cols(), cells)?)
    }

    fn one_by_one(
        &self,
        problem: &mut Matrix,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Answer>> {
        let (wanted, width) = (self.sites.unwrap_or(1), problem.heights.cols());
        let mut found = vec![problem.solve(control)?];
        while found.len() < wanted {
            let Answer { rows: [top, bottom], cols: [left, right], .. } = found[found.len() - 1];
            let avoided = avoided(problem)?;
            for row in top..bottom {
                avoided[row * width..][left..right].fill(true);
            }
            match problem.solve(control) {
                Err(sched_json::Error::Infeasible(_)) => {
                    let taken = counted(found.len(), "site");
                    notes.push(note!(
                        LeftOut,
                        "{SITES} is {wanted}, but after {taken} no other fits"
                    ));
                    break;
                }
                site => found.push(site?),
            }
        }
        Ok(found)
    }
}

/// The flags of the cells that no site may cover, row by row. They are made on first use.
fn avoided(problem: &mut Matrix) -> Result<&mut [bool]> {
    let (rows, cols) = (problem.heights.rows(), problem.heights.cols());
    let flags = match problem.avoided.take() {
        Some(flags) => flags,
        None => Grid::from_vec(rows, cols, vec![false; rows * cols])
            .map_err(|why| error!(Invalid, "{why}"))?,
    };
    Ok(problem.avoided.insert(flags).iter_mut().into_slice())
}
