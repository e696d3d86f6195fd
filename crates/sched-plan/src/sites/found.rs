//! The sites found on a grid.

use super::blocking::Blocking;
use super::layer::Scale;
use crate::error::{Result, error};
use crate::map::place::Place;
use crate::message::Setting;
use crate::note::{Note, note};
use sched_json::NumberGrid;
use sched_json::matrix::Answer;
use std::cmp::Ordering;

/// The answer to a [`Siting`](super::Siting), with the ground that it lies on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sites {
    /// The best site, then the best of what is left, and so on. There is at least one.
    pub found: Vec<Answer>,
    /// The heights, after any step.
    pub heights: NumberGrid,
    /// `None` if the grid has no map position.
    pub place: Option<Place>,
    /// What a person should know about the grid, the question or the answer.
    pub notes: Vec<Note>,
    pub(super) blocking: Blocking,
    pub(super) scale: Scale,
    /// Whether a number of sites was asked for.
    pub(crate) are_numbered: bool,
}

impl Sites {
    /// The rule that blocks a cell with data. If several do, it is the first of `Within`,
    /// `BlockAbove`, `BlockBelow`, `Only` and `MaxSlope`.
    pub fn blocked_by(&self, row: usize, col: usize) -> Option<Setting> {
        self.blocking.first_rule(self.index_with_data(row, col)?)
    }

    /// `Greater` for a cell that `block_above` blocks, `Less` for one that `block_below` blocks, and
    /// `Equal` for any other.
    pub fn threshold_side(&self, row: usize, col: usize) -> Ordering {
        match self.index_with_data(row, col) {
            Some(cell) if self.blocking.blocks(Setting::BlockAbove, cell) => Ordering::Greater,
            Some(cell) if self.blocking.blocks(Setting::BlockBelow, cell) => Ordering::Less,
            _ => Ordering::Equal,
        }
    }

    fn index_with_data(&self, row: usize, col: usize) -> Option<usize> {
        self.heights.get(row, col).map(|_| row * self.heights.cols() + col)
    }

    /// A site's width and height in metres, if the size of a cell is known.
    pub fn metres(&self, site: &Answer) -> Option<[f64; 2]> {
        let [width, height] = self.scale.cell_metres(site.rows, site.cols)?;
        let cells = |[first, end]: [usize; 2]| end as f64 - first as f64;
        Some([cells(site.cols) * width, cells(site.rows) * height])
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
