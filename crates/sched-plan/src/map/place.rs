//! Where a grid lies on the map.

use super::{Crs, Unit, collection, ground};
use crate::error::{Result, error};
use crate::note::Note;
use serde::Serialize;
use serde_json::Value;

/// With no unit given, cells smaller than this are taken for degrees: as metres they would be less
/// than a centimetre.
const LARGEST_CELL_IN_DEGREES: f64 = 0.01;

/// From a cell to the next column and to the next row, each as a way east and north.
pub(crate) type Steps = [[f64; 2]; 2];

/// Where a grid lies on the map.
///
/// A block of cells is given as its `rows` and `cols`: the first, and the one after the last.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The outer corner of the first cell.
    pub origin: [f64; 2],
    /// What one column adds to the map position.
    pub per_col: [f64; 2],
    /// What one row adds to it.
    pub per_row: [f64; 2],
    #[doc(hidden)]
    pub crs: Crs,
}

impl Place {
    /// A place with no named unit. That is judged from the numbers: small steps on the globe are
    /// degrees, and others are metres.
    pub fn new(origin: [f64; 2], per_col: [f64; 2], per_row: [f64; 2]) -> Self {
        Self { origin, per_col, per_row, crs: Crs::default() }
    }

    /// For a grid of so many rows that has no map position: cells, counted from the lower left.
    pub fn in_cells(rows: usize) -> Self {
        Self::new([0.0, rows as f64], [1.0, 0.0], [0.0, -1.0])
    }

    /// The same place, in this system.
    #[doc(hidden)]
    pub fn in_system(self, crs: Crs) -> Self {
        Self { crs, ..self }
    }

    /// For a position that was given for the centre of the first cell.
    #[doc(hidden)]
    pub fn moved_to_corner(mut self) -> Self {
        self.origin = self.at(-0.5, -0.5);
        self
    }

    /// Whether its numbers are finite and its cells have an area.
    #[doc(hidden)]
    pub fn is_sound(&self) -> bool {
        let ([a, b], [c, d]) = (self.per_col, self.per_row);
        (a * d - b * c).is_normal() && self.origin.iter().all(|x| x.is_finite())
    }

    fn at(&self, row: f64, col: f64) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + col * self.per_col[axis] + row * self.per_row[axis])
    }

    /// The column and the row, with their fractions, at a map position.
    pub(crate) fn to_cells(&self, position: [f64; 2]) -> [f64; 2] {
        let [x, y] = [0, 1].map(|axis| position[axis] - self.origin[axis]);
        let ([a, b], [c, d]) = (self.per_col, self.per_row);
        [x * d - y * c, y * a - x * b].map(|area| area / (a * d - b * c))
    }

    /// The map position of a corner between cells, to 15 digits, which hides the rounding of the sum.
    pub fn corner(&self, row: usize, col: usize) -> [f64; 2] {
        self.at(row as f64, col as f64).map(|x| format!("{x:.14e}").parse().unwrap_or(f64::NAN))
    }

    fn corners(&self, [top, bottom]: [usize; 2], [left, right]: [usize; 2]) -> [[f64; 2]; 4] {
        [(bottom, left), (bottom, right), (top, right), (top, left)]
            .map(|(row, col)| self.corner(row, col))
    }

    /// The west, south, east and north of a block, in the file's coordinates.
    pub fn bounds(&self, rows: [usize; 2], cols: [usize; 2]) -> [f64; 4] {
        let [[west, south], [east, north]] = ground::extent(&self.corners(rows, cols));
        [west, south, east, north]
    }

    /// Whether the files name no unit, so that it is judged from the numbers.
    pub fn is_unit_assumed(&self) -> bool {
        self.crs.unit == Unit::Unknown
    }

    /// The unit that is named, or else judged.
    #[doc(hidden)]
    pub fn unit(&self) -> Unit {
        // The first row of a global grid may reach half a cell past the pole.
        let may_be_degrees = ground::is_on_globe(self.at(1.0, 1.0));
        match (self.crs.unit, self.per_col[0].hypot(self.per_col[1])) {
            (Unit::Unknown, ..LARGEST_CELL_IN_DEGREES) if may_be_degrees => Unit::Angle(1.0),
            (Unit::Unknown, ..=1.0) if may_be_degrees => Unit::Unknown,
            (Unit::Unknown, _) => Unit::Length(1.0),
            (unit, _) => unit,
        }
    }

    /// Whether positions are longitudes and latitudes in degrees.
    pub fn is_degrees(&self) -> bool {
        self.unit() == Unit::Angle(1.0)
    }

    /// The width and the height in metres of a cell in the middle of a block: on the ground for
    /// angles and Web Mercator, and on the map for other projections.
    ///
    /// `None` if the unit cannot be told, or the angles are not on the Earth.
    pub fn cell_metres(&self, rows: [usize; 2], cols: [usize; 2]) -> Option<[f64; 2]> {
        Some(self.steps_in_metres(rows, cols)?.map(|[east, north]| east.hypot(north)))
    }

    /// The metres east and north that one column adds there, and those that one row adds.
    pub(crate) fn steps_in_metres(&self, rows: [usize; 2], cols: [usize; 2]) -> Option<Steps> {
        let [row, col] = [rows, cols].map(|[first, end]| (first as f64).midpoint(end as f64));
        let unit = self.unit();
        let is_measurable = !self.crs.is_off_earth || matches!(unit, Unit::Length(_));
        let [x, y] = ground::scale(unit, self.at(row, col)[1]).filter(|_| is_measurable)?;
        Some([self.per_col, self.per_row].map(|step| [step[0] * x, step[1] * y]))
    }

    /// A block as GeoJSON, in the file's coordinates and cut at the antimeridian.
    ///
    /// # Errors
    /// `properties` cannot be written as JSON.
    pub fn geojson(
        &self,
        rows: [usize; 2],
        cols: [usize; 2],
        properties: &impl Serialize,
        notes: &mut Vec<Note>,
    ) -> Result<String> {
        let properties =
            serde_json::to_value(properties).map_err(|why| error!(Invalid, "{why}"))?;
        Ok(self.collection(vec![(rows, cols, properties)], notes))
    }

    /// Each block has its rows, its columns and its properties.
    pub(crate) fn collection(
        &self,
        blocks: Vec<([usize; 2], [usize; 2], Value)>,
        notes: &mut Vec<Note>,
    ) -> String {
        let shape = |(rows, cols, properties)| (self.corners(rows, cols).to_vec(), properties);
        collection(blocks.into_iter().map(shape).collect(), &self.crs, notes)
    }
}
