//! The choice of algorithm, and what it prepares once for any number of searches.

use super::score::{Incumbent, Rank, Worth};
use super::terrain::Terrain;
use super::{Error, Invalid, Rules, histogram, search};
use crate::Number;
use sched_core::support::{Halt, Meter, level};

/// How [`Matrix`](super::Matrix) is solved. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// One pass over the rows. It needs rectangles of a single height, or no rule on heights.
    Histogram,
    /// Branch and bound over the top and bottom rows, with each column's heights as a bit set if
    /// the grid has few enough. It applies to every problem.
    BranchAndBound,
    /// The same, with each column's heights always as a list.
    BranchAndBoundOnLists,
}

pub(super) struct Finder<'a, H> {
    rules: &'a Rules<'a, H>,
    /// `None` for the histogram method.
    terrain: Option<Terrain>,
    meter: Meter<'a>,
}

impl<H: Number> Rules<'_, H> {
    pub(super) fn needs_one_height(&self) -> bool {
        self.max_distinct == Some(1) || self.max_range == Some(H::zero())
    }
}

impl<'a, H: Number> Finder<'a, H> {
    /// The caller will allocate `table_bytes` for each cell besides.
    pub fn new(rules: &'a Rules<'a, H>, table_bytes: u128) -> Result<Self, Error> {
        let (rows, cols) = (rules.heights.rows() as u128, rules.heights.cols() as u128);
        let tables = table_bytes * (rows + 1) * (cols + 1);
        let has_no_rule = rules.max_distinct.is_none() && rules.max_range.is_none();
        match (rules.algorithm, rules.needs_one_height() || has_no_rule) {
            (Algorithm::Automatic | Algorithm::Histogram, true) => {
                let meter = Meter::start(
                    &rules.control,
                    rows * cols,
                    tables + histogram::BYTES_PER_COLUMN * cols,
                )?;
                Ok(Self { rules, terrain: None, meter })
            }
            (Algorithm::Histogram, false) => Err(Error::Invalid(Invalid::UnsuitableAlgorithm)),
            _ => {
                let work = rows * cols * (rows.min(cols) + 1) / 2;
                let admit = |bytes: u128| Meter::start(&rules.control, work, tables + bytes);
                let terrain = Terrain::new(rules, &|bytes| admit(bytes).map(drop))?;
                let meter = admit(terrain.bytes() + search::bytes(&terrain))?;
                Ok(Self { rules, terrain: Some(terrain), meter })
            }
        }
    }

    pub fn best(&self, worth: &Worth) -> Result<Option<Rank>, Halt> {
        let Rules { min_rows, min_cols, ref control, .. } = *self.rules;
        let incumbent = Incumbent { worth, min_rows, min_cols, best: None };
        match &self.terrain {
            None => histogram::best(self.rules, incumbent, &self.meter),
            Some(terrain) => search::best(terrain, incumbent, level(control), &self.meter),
        }
    }
}
