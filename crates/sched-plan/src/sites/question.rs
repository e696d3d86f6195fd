//! The question for the best sites on a grid.

use super::boundary::Boundary;
use super::size::{Aspect, CellSize, Side};
use super::slope::Slope;
use crate::map::HeightUnit;
use crate::question::setters::with_setters;
use sched_json::Decimal;

with_setters! {
    /// Asks for the best rectangles of a grid. The default asks for the largest.
    ///
    /// ```
    /// use sched_plan::sites::{CellSize, Layer, Siting};
    /// use sched_plan::{Control, NumberGrid};
    ///
    /// let land_cover = NumberGrid::new(2, 4, vec![1, 2, 9, 1, 2, 1, 9, 1].into())?;
    /// let question = Siting::new()
    ///     .only([1.into(), 2.into()])
    ///     .cell_size("10m".parse::<CellSize>()?)
    ///     .sites(2_usize);
    /// let sites = question.solve(Layer::new(land_cover), None, Control::new())?;
    /// assert_eq!(sites.metres(&sites.found[0]), Some([20.0, 20.0]));
    /// assert_eq!(sites.found[1].cols, [3, 4]);
    /// # Ok::<(), sched_plan::Error>(())
    /// ```
    pub struct Siting {
        /// The most different heights.
        pub max_distinct: Option<usize>,
        /// The most from the lowest height to the highest.
        pub max_range: Option<Decimal>,
        /// Rounds each height down to a multiple of this. The rules that block cells see it unrounded.
        pub step: Option<Decimal>,

        /// Blocks the cells that are higher.
        pub block_above: Option<Decimal>,
        /// Blocks the cells that are lower.
        pub block_below: Option<Decimal>,
        /// Blocks the cells that have none of these values, unless the list is empty.
        pub only: Vec<Decimal>,
        /// Blocks the cells that are steeper by Horn's formula. A cell on the border or beside a missing
        /// one has no slope, and is blocked too.
        pub max_slope: Option<Slope>,
        /// The unit of the heights, for `max_slope`. Without this it is the layer's, or else metres.
        pub height_unit: Option<HeightUnit>,
        /// Blocks the cells that do not lie wholly inside this outline, its edge included. Positions
        /// count to 14 digits, so an edge that rounding has moved off a line of the grid is still on it.
        pub within: Option<Boundary>,

        /// The size of a cell, for a grid that does not state it.
        pub cell_size: Option<CellSize>,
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
}
