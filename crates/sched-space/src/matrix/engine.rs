//! The choice of algorithm, and what it prepares once for any number of searches.

use super::error::{Error, Invalid};
use super::problem::{Algorithm, Problem};
use super::score::{Incumbent, Objective, Rank};
use super::shape::{Caps, Shape};
use super::terrain::Terrain;
use super::utilities::Demand;
use super::{histogram, search};
use crate::Number;
use sched_core::Budget;
use sched_core::support::{Halt, Meter, level};

pub(super) struct Engine<'a, H> {
    problem: &'a Problem<'a, H>,
    /// `None` for the histogram method.
    terrain: Option<Terrain<'a>>,
    caps: Option<Caps>,
    /// Counts rows or bands, whose number is known, over all searches that may be needed.
    meter: Meter<'a>,
    /// Counts steps, whose number depends on the pruning.
    budget: Budget,
}

impl<'a, H: Number> Engine<'a, H> {
    pub fn new(problem: &'a Problem<'a, H>, demand: Demand) -> Result<Self, Error> {
        let (rows, cols) = (problem.heights.rows as u128, problem.heights.cols as u128);
        let has_no_rule = problem.max_distinct.is_none() && problem.max_range.is_none();
        let grid = problem.heights.size();
        let is_capped = problem.shape.is_capped(grid);
        // The histogram's bars overlap too much to try each place in each of them.
        let tries_places = is_capped && demand.has_utilities;
        let (short, long) = (rows.min(cols), rows.max(cols));
        let suits_histogram = (problem.needs_one_height() || has_no_rule)
            && !tries_places
            && long <= histogram::LONGEST_SIDE;
        let is_histogram = match (problem.algorithm, suits_histogram) {
            (Algorithm::Automatic | Algorithm::Histogram, true) => true,
            (Algorithm::Histogram, false) => {
                return Err(Error::Invalid(Invalid::UnsuitableAlgorithm));
            }
            _ => false,
        };
        let (units, steps_per_unit) = if is_histogram {
            (rows, cols)
        } else {
            let longest_list = short.min(problem.max_distinct.unwrap_or(0) as u128);
            (
                short * (short + 1) / 2,
                long * search::most_steps_per_column(longest_list, tries_places),
            )
        };
        let units = units * demand.searches;
        let budget = Budget::new(&problem.control, units.saturating_mul(steps_per_unit));
        // Every method reads each cell, so only that much is refused beforehand.
        let mut after_reading = budget;
        after_reading.spend((rows * cols) as u64).map_err(Halt::Limit)?;
        let tables = demand.bytes_per_cell * (rows + 1) * (cols + 1)
            + if is_capped { Caps::bytes(grid) } else { 0 };
        let caps = || is_capped.then(|| Caps::new(problem.shape, grid));
        let control = problem.control.max_work(u64::MAX);
        let admit = |bytes: u128| Meter::start(&control, units, tables + bytes);
        if is_histogram {
            let meter = admit(histogram::bytes(cols))?.for_method("matrix histogram");
            return Ok(Self { problem, terrain: None, caps: caps(), meter, budget });
        }
        let terrain = Terrain::new(problem, demand.has_utilities, &|bytes| admit(bytes).map(drop))?;
        let meter =
            admit(terrain.bytes() + search::bytes(&terrain))?.for_method("matrix branch and bound");
        Ok(Self { problem, terrain: Some(terrain), caps: caps(), meter, budget: after_reading })
    }

    pub fn best(&mut self, objective: &Objective) -> Result<Option<Rank>, Halt> {
        let best = self.search(objective);
        self.meter.revise(self.budget.spent(), 0);
        best
    }

    fn search(&mut self, objective: &Objective) -> Result<Option<Rank>, Halt> {
        let Problem { shape: Shape { min_rows, min_cols, .. }, ref control, heights, .. } =
            *self.problem;
        let incumbent =
            Incumbent { objective, min_rows, min_cols, caps: self.caps.as_ref(), best: None };
        let Some(terrain) = &self.terrain else {
            self.budget.spend(heights.cells.len() as u64).map_err(Halt::Limit)?;
            return histogram::best(self.problem, incumbent, &self.meter);
        };
        search::best(terrain, incumbent, level(control), &self.meter, &mut self.budget)
    }
}
