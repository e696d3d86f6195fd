//! A grid of numbers with its place on the map.

use super::size::{CellSize, SLACK};
use crate::error::{Error, Result, bail, error};
use crate::map::HeightUnit;
use crate::map::place::{Place, Steps};
use crate::message::mention::{CELL_SIZE, NODATA, STEP};
use sched_json::sched_space::Grid;
use sched_json::{Decimal, NumberGrid};

/// A grid of heights, classes or utilities, and maybe where it lies.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layer {
    /// The cells, from the top row on. No site holds a missing cell.
    pub grid: NumberGrid,
    /// `None` if it has no map position.
    pub place: Option<Place>,
    /// The unit of the cells as heights, if their source names it.
    pub height_unit: Option<HeightUnit>,
    /// Flags that block cells which have a number, in the shape of `grid`. No promise covers it.
    #[doc(hidden)]
    pub avoided: Option<Grid<bool>>,
    /// A file may hold what its user has not seen, so it gets more advice than a caller's own numbers.
    pub(super) is_from_file: bool,
    /// The step to which a reader has rounded the cells already.
    pub(super) rounded_to: Option<Decimal>,
}

impl Layer {
    /// A grid that has no map position.
    pub fn new(grid: NumberGrid) -> Self {
        Self { grid, ..Self::default() }
    }

    /// The same grid, at this place.
    #[must_use]
    pub fn place(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    #[doc(hidden)]
    pub fn from_file(grid: NumberGrid, place: Option<Place>, rounded_to: Option<Decimal>) -> Self {
        Self { grid, place, is_from_file: true, rounded_to, ..Self::default() }
    }
}

/// The error for a cell that has too many digits when it is counted in steps.
pub fn too_large_for_step(cell: Decimal, step: Decimal) -> Error {
    error!(
        Invalid,
        "{cell} is too large for {STEP} {step}";
        "if it marks missing cells, give it as {NODATA}"
    )
}

/// Says how many metres a cell is.
#[derive(Clone, Debug)]
pub(super) enum Scale {
    Unknown,
    Given(CellSize),
    OfPlace(Place),
}

impl Scale {
    /// A `given` size overrules one that rests on a guessed unit, but not one that the grid states.
    pub(super) fn new(layer: &Layer, given: Option<CellSize>) -> Result<Self> {
        let own = layer.place.clone().map_or(Self::Unknown, Self::OfPlace);
        let Some(given) = given else { return Ok(own) };
        let is_stated = layer.place.as_ref().is_some_and(|place| !place.is_unit_assumed());
        let differs = |side: f64| (side / given.metres().to_f64() - 1.0).abs() > SLACK;
        if let Some([width, height]) = own.in_middle_of(&layer.grid)
            && is_stated
            && (differs(width) || differs(height))
        {
            bail!(
                Invalid,
                "{CELL_SIZE} is {given}, but the grid says that its cells are {width:.3} m wide \
                 and {height:.3} m high";
                "leave {CELL_SIZE} out"
            );
        }
        Ok(Self::Given(given))
    }

    /// The steps in metres from a cell in the middle of a block.
    pub(super) fn steps(&self, rows: [usize; 2], cols: [usize; 2]) -> Option<Steps> {
        match self {
            Self::Unknown => None,
            Self::Given(size) => {
                let side = size.metres().to_f64();
                Some([[side, 0.0], [0.0, side]])
            }
            Self::OfPlace(place) => place.steps_in_metres(rows, cols),
        }
    }

    /// The width and the height of that cell.
    pub(super) fn cell_metres(&self, rows: [usize; 2], cols: [usize; 2]) -> Option<[f64; 2]> {
        Some(self.steps(rows, cols)?.map(|[east, north]| east.hypot(north)))
    }

    pub(super) fn in_middle_of(&self, grid: &NumberGrid) -> Option<[f64; 2]> {
        self.cell_metres([0, grid.rows()], [0, grid.cols()])
    }
}
