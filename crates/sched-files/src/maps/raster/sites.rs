//! The sites found on a raster.

use super::place::Place;
use sched_json::NumberGrid;
use sched_json::matrix::Answer;
use sched_plan::Note;
use sched_plan::support::{Result, error, note};
use std::cmp::Ordering;

/// The answer to a [`Siting`](super::Siting), with the ground that it lies on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sites {
    /// The best site, then the best of what is left, and so on. There is at least one.
    pub found: Vec<Answer>,
    /// The heights, after any step.
    pub heights: NumberGrid,
    /// `None` if the file has no map position.
    pub place: Option<Place>,
    /// For each cell; empty without thresholds.
    pub(super) sides: Vec<Ordering>,
    /// Whether a number of sites was asked for.
    pub(super) are_numbered: bool,
}

impl Sites {
    /// `Greater` for a cell that `block_above` blocks, `Less` for one that `block_below` blocks, and
    /// `Equal` for any other.
    pub fn threshold_side(&self, row: usize, col: usize) -> Ordering {
        let is_inside = row < self.heights.rows() && col < self.heights.cols();
        let side = is_inside.then(|| self.sides.get(row * self.heights.cols() + col)).flatten();
        side.copied().unwrap_or(Ordering::Equal)
    }

    /// A feature for each site, as by [`Place::geojson`]. If a number of sites was asked for, the
    /// property `site` counts them from 1.
    ///
    /// # Errors
    /// A value cannot be written as JSON.
    pub fn geojson(&self, notes: &mut Vec<Note>) -> Result<String> {
        let block = |(site, number): (&Answer, usize)| {
            let mut properties =
                serde_json::to_value(site).map_err(|why| error!(Invalid, "{why}"))?;
            if self.are_numbered {
                properties["site"] = number.into();
            }
            Ok((site.rows, site.cols, properties))
        };
        let blocks = self.found.iter().zip(1..).map(block).collect::<Result<_>>()?;
        let Some(place) = &self.place else {
            notes.push(note!(
                Assumed,
                "the grid has no map position, so the GeoJSON counts cells from its lower left \
                 corner"
            ));
            return Ok(Place::in_cells(self.heights.rows()).collection(blocks, &mut Vec::new()));
        };
        Ok(place.collection(blocks, notes))
    }
}
