//! The question for the best sites on a raster, as a thin layer over that of `sched-plan`.

use crate::maps::raster::Raster;
use sched_json::{Control, Decimal};
use sched_plan::Note;
use sched_plan::sites::{self, Aspect, Side, Sites};
use sched_plan::support::messages::Result;

/// The best rectangles of a raster, with sizes in cells or metres. The default asks for the largest.
/// [`sched_plan::sites::Siting`] has more options, and takes a [`Raster`] through `into`.
///
/// ```
/// use sched_files::raster::{Raster, Siting};
/// use sched_files::{Control, Options, Source};
///
/// let file = Source::new("hill.csv", "1,2,9,1\n2,1,9,1\n");
/// let heights = Raster::read(file, &Options::default(), &mut Vec::new())?;
/// let mut question = Siting::default();
/// question.block_above = Some(5.into());
/// question.sites = Some(2);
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
        let mut question = sites::Siting::new();
        question.max_distinct = self.max_distinct;
        question.max_range = self.max_range;
        question.block_above = self.block_above;
        question.block_below = self.block_below;
        question.step = self.step;
        question.min_rows = self.min_rows;
        question.min_cols = self.min_cols;
        question.max_rows = self.max_rows;
        question.max_cols = self.max_cols;
        question.aspect = self.aspect;
        question.aggregate_max = self.aggregate_max;
        question.sites = self.sites;
        let mut answer = question.solve(heights.into(), utilities.map(Into::into), control);
        match &mut answer {
            Ok(sites) => notes.append(&mut sites.notes),
            Err(why) => why.move_notes_to(notes),
        }
        answer
    }
}
