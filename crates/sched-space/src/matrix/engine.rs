//! The choice of algorithm, and what it prepares once for any number of searches.
//!
//! | problem | method |
//! |---|---|
//! | one height or no rule on heights, and no utilities | bitmaps if the grid is rough, which give way if it has large flat regions too |
//! | the same on a smooth grid, or with utilities but no greatest size or aspect | the histogram |
//! | any other | branch and bound |

use super::bitmaps::{self, Allowance, Stop};
use super::error::{Error, Invalid};
use super::kind::Kind;
use super::likeness::{Compared, roughness};
use super::problem::{Algorithm, Problem};
use super::score::{Incumbent, Objective, Rank};
use super::shape::{Caps, Shape};
use super::terrain::Terrain;
use super::utilities::Demand;
use super::{histogram, search};
use alloc::boxed::Box;
use sched_core::Budget;
use sched_core::support::{Halt, Meter, level};

pub(super) struct Engine<'a, H> {
    problem: &'a Problem<'a, H>,
    method: Method<'a>,
    likeness: Compared<'a, H>,
    caps: Option<Caps>,
    /// Counts rows or bands, whose number is known, over all searches that may be needed.
    meter: Meter<'a>,
    /// Counts steps, whose number depends on the pruning.
    budget: Budget,
}

enum Method<'a> {
    /// With the memory that the histogram takes if they give way.
    Bitmaps {
        histogram_bytes: u128,
    },
    Histogram,
    Search(Box<Terrain<'a>>),
}

const HISTOGRAM: &str = "matrix histogram";

impl<'a, H: PartialEq> Engine<'a, H> {
    pub fn new(
        problem: &'a Problem<'a, H>,
        kind: &dyn Kind<H>,
        demand: Demand,
    ) -> Result<Self, Error> {
        let (rows, cols) = (problem.heights.rows as u128, problem.heights.cols as u128);
        let has_no_rule = problem.max_distinct.is_none() && problem.max_range.is_none();
        let needs_one_height = problem.max_distinct == Some(1)
            || problem.max_range.as_ref().is_some_and(|range| kind.is_zero(range));
        let (grid, cells) = (problem.heights.size(), problem.heights.cells.len());
        let is_capped = problem.shape.is_capped(grid);
        // The histogram's bars overlap too much to try each place in each of them.
        let tries_places = is_capped && demand.has_utilities;
        let (short, long) = (rows.min(cols), rows.max(cols));
        let suits_histogram =
            (needs_one_height || has_no_rule) && !tries_places && long <= histogram::LONGEST_SIDE;
        let suits_bitmaps = suits_histogram && !demand.has_utilities;
        let is_search = match problem.algorithm {
            Algorithm::Automatic => !suits_histogram,
            Algorithm::Histogram if suits_histogram => false,
            Algorithm::Bitmaps if suits_bitmaps => false,
            Algorithm::Histogram | Algorithm::Bitmaps => {
                return Err(Error::Invalid(Invalid::UnsuitableAlgorithm));
            }
            Algorithm::BranchAndBound | Algorithm::BranchAndBoundOnLists => true,
        };
        let (units, steps_per_unit) = if is_search {
            let longest_list = short.min(problem.max_distinct.unwrap_or(0) as u128);
            (
                short * (short + 1) / 2,
                long * search::most_steps_per_column(longest_list, tries_places),
            )
        } else if problem.algorithm == Algorithm::Bitmaps {
            (rows, cols + bitmaps::most_steps_per_height(grid))
        } else {
            (rows, cols)
        };
        let units = units * demand.searches;
        let mut budget = Budget::new(&problem.control, units.saturating_mul(steps_per_unit));
        // Every method reads each cell, so only that much is refused beforehand.
        let mut after_reading = budget;
        after_reading.spend(cells as u64).map_err(Halt::Limit)?;
        let tables = demand.bytes_per_cell * (rows + 1) * (cols + 1)
            + if is_capped { Caps::bytes(grid) } else { 0 };
        let control = problem.control.max_work(u64::MAX);
        let start = |bytes: u128, name| {
            Meter::start(&control, units, bytes).map(|meter| meter.for_method(name))
        };
        let with_histogram = tables + histogram::bytes(cols);
        let with_bitmaps = with_histogram + bitmaps::bytes(cells);
        let likeness = Compared::new(problem, needs_one_height);
        let prefers_bitmaps = problem.algorithm == Algorithm::Automatic
            && suits_bitmaps
            && Meter::admit(&control, 0, with_bitmaps).is_ok()
            && roughness(&likeness, grid) >= problem.tuning.least_roughness;
        let (method, meter) = if is_search {
            let admit = |bytes: u128| Meter::start(&control, units, tables + bytes).map(drop);
            let terrain = kind.terrain(problem, demand.has_utilities, &admit)?;
            let bytes = tables + terrain.bytes() + search::bytes(&terrain);
            budget = after_reading;
            (Method::Search(Box::new(terrain)), start(bytes, "matrix branch and bound")?)
        } else if prefers_bitmaps || problem.algorithm == Algorithm::Bitmaps {
            (
                Method::Bitmaps { histogram_bytes: with_histogram },
                start(with_bitmaps, "matrix bitmaps")?,
            )
        } else {
            (Method::Histogram, start(with_histogram, HISTOGRAM)?)
        };
        let caps = is_capped.then(|| Caps::new(problem.shape, grid));
        Ok(Self { problem, method, likeness, caps, meter, budget })
    }

    pub fn best(&mut self, objective: &Objective) -> Result<Option<Rank>, Halt> {
        let best = self.search(objective);
        self.meter.revise(self.budget.spent(), 0);
        best
    }

    fn search(&mut self, objective: &Objective) -> Result<Option<Rank>, Halt> {
        let Self { problem, ref mut meter, ref mut budget, .. } = *self;
        let Problem { shape, ref control, heights, tuning, .. } = *problem;
        let Shape { min_rows, min_cols, .. } = shape;
        let mut incumbent =
            Incumbent { objective, min_rows, min_cols, caps: self.caps.as_ref(), best: None };
        if let Method::Search(terrain) = &self.method {
            return search::best(terrain, incumbent, level(control), meter, budget);
        }
        budget.spend(heights.cells.len() as u64).map_err(Halt::Limit)?;
        if let Method::Bitmaps { histogram_bytes } = self.method {
            let allowance = match problem.algorithm {
                Algorithm::Bitmaps => Allowance::Steps(budget),
                _ => Allowance::Passes {
                    left: tuning.most_passes,
                    largest_area: tuning.largest_for_bitmaps,
                },
            };
            match bitmaps::search(problem, &self.likeness, &mut incumbent, allowance, meter) {
                Ok(()) => return Ok(incumbent.best),
                Err(Stop::Halt(halt)) => return Err(halt),
                Err(Stop::OutOfPasses) => meter.revise(budget.spent(), 0),
            }
            *meter =
                Meter::start(control, heights.rows as u128, histogram_bytes)?.for_method(HISTOGRAM);
        }
        let blocked = problem.blocked.map(|blocked| blocked.cells);
        histogram::best(&self.likeness, blocked, heights.size(), incumbent, level(control), meter)
    }
}
