//! Answers the question for the best sites.

use super::advice;
use super::blocking::Blocking;
use super::bounds::SideBounds;
use super::found::Sites;
use super::layer::{Layer, Scale, too_large_for_step};
use super::question::Siting;
use super::runners_up::{RunnersUp, mask_of};
use super::slope::Slope;
use super::stages::Stages;
use crate::error::{About, Result, bail, ensure, error};
use crate::message::mention::{BLOCK_ABOVE, BLOCK_BELOW, MAX_SLOPE, SITES, STEP};
use crate::note::{Note, note};
use sched_json::matrix::{Answer, Matrix};
use sched_json::support::counted;
use sched_json::{Control, Decimal, NumberGrid};

impl Siting {
    /// Answers the question. The outline and each site's search have the limits of `control` to
    /// themselves. Its watcher sees the progress of the whole.
    ///
    /// # Errors
    /// The question contradicts itself, does not suit the grid, has no answer or is past a limit.
    pub fn solve(
        &self,
        heights: Layer,
        utilities: Option<Layer>,
        control: Control<'_>,
    ) -> Result<Sites> {
        let mut notes = Vec::new();
        match self.solve_noting(heights, utilities, control, &mut notes) {
            Ok(sites) => Ok(Sites { notes, ..sites }),
            Err(why) => Err(why.after(notes)),
        }
    }

    /// The step, if a reader may round to it because no rule needs the heights as they were.
    #[doc(hidden)]
    pub fn step_for_reader(&self) -> Option<Decimal> {
        let needs_heights = self.block_above.is_some()
            || self.block_below.is_some()
            || !self.only.is_empty()
            || self.max_slope.is_some();
        self.step.filter(|_| !needs_heights)
    }

    /// Refuses settings that are wrong whatever the grid.
    fn check(&self) -> Result<()> {
        ensure!(self.sites != Some(0), Invalid, "{SITES} must be at least 1");
        ensure!(self.step.is_none_or(Decimal::is_positive), Invalid, "{STEP} must be above 0");
        self.max_slope.map(Slope::checked).transpose().about(MAX_SLOPE)?;
        if let Some((below, above)) = self.block_below.zip(self.block_above)
            && below > above
        {
            bail!(
                Invalid,
                "{BLOCK_BELOW} {below} and {BLOCK_ABOVE} {above} leave no height between them"
            );
        }
        Ok(())
    }

    fn solve_noting(
        &self,
        heights: Layer,
        utilities: Option<Layer>,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Sites> {
        self.check()?;
        let scale = Scale::new(&heights, self.cell_size)?;
        let bounds = SideBounds::new(self, scale.in_middle_of(&heights.grid))?;
        let mut problem = Matrix::default();
        bounds.apply(self.aspect, &mut problem)?;
        let most_sites = self.sites.unwrap_or(1).min(heights.grid.cells().len());
        let stages = Stages::new(usize::from(self.within.is_some()) + most_sites, control)?;
        let blocking = Blocking::new(self, &heights, &scale, &stages)?;
        advice::on_layers(self, &heights, utilities.as_ref(), notes);

        let Layer { grid, place, avoided, is_from_file, rounded_to, .. } = heights;
        problem.avoided = match blocking.mask() {
            Some(mask) => Some(mask_of(grid.rows(), grid.cols(), mask)?),
            None => avoided,
        };
        problem.heights = self.stepped(grid, rounded_to)?;
        problem.utilities = utilities.map(|layer| layer.grid);
        problem.max_distinct = self.max_distinct;
        problem.max_range = self.max_range;
        problem.aggregate_max = self.aggregate_max;
        if is_from_file {
            notes.extend(advice::on_distinct_heights(&problem));
        }

        let best = stages.next(|control| {
            problem.solve(control).map_err(|why| {
                let cells = problem.heights.cells();
                match why.is_infeasible().then(|| blocking.tally(self, cells)).flatten() {
                    Some(tally) => error!(Infeasible, "{why}: {tally}"),
                    None => why.into(),
                }
            })
        })?;
        let found = self.with_next_best(best, &mut problem, &stages, notes)?;

        let heights = problem.heights;
        notes.extend(found.iter().any(|site| site.is_rounded).then(Note::rounded));
        if is_from_file {
            let is_stepped = self.step.or(rounded_to).is_some();
            notes.extend(
                found.iter().find_map(|site| advice::on_markers(&heights, site, is_stepped)),
            );
        }
        notes.extend(found.iter().find_map(|site| bounds.on_miss(site, &scale)));
        let are_numbered = self.sites.is_some();
        Ok(Sites { found, heights, place, notes: Vec::new(), blocking, scale, are_numbered })
    }

    fn stepped(&self, grid: NumberGrid, rounded_to: Option<Decimal>) -> Result<NumberGrid> {
        let Some(step) = self.step.filter(|step| Some(*step) != rounded_to) else {
            return Ok(grid);
        };
        let cells = grid.cells().floor_to(step).map_err(|cell| too_large_for_step(cell, step))?;
        Ok(NumberGrid::new(grid.rows(), grid.cols(), cells)?)
    }

    /// The `best` site, and as many more as were asked for and fit.
    fn with_next_best(
        &self,
        best: Answer,
        problem: &mut Matrix,
        stages: &Stages<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Answer>> {
        let wanted = self.sites.unwrap_or(1);
        let mut found = vec![best];
        let mut runners_up = RunnersUp::new(problem);
        while found.len() < wanted {
            let last = &found[found.len() - 1];
            let Some(site) = stages.next(|control| runners_up.after(last, control))? else {
                let taken = counted(found.len(), "site");
                notes.push(note!(LeftOut, "{SITES} is {wanted}, but after {taken} no other fits"));
                break;
            };
            found.push(site);
        }
        Ok(found)
    }
}
