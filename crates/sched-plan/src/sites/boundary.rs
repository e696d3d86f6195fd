//! An outline that a site must lie in.

use crate::map::place::Place;
use sched_json::Decimal;

/// An outline of one or more polygons, in the coordinates of a grid's [`Place`]. On a grid that has no
/// place, they count cells from its lower left corner.
///
/// ```
/// # use sched_plan::sites::Boundary;
/// let ring = |corners: [[i128; 2]; 3]| corners.map(|corner| corner.map(Into::into)).to_vec();
/// let yard = ring([[0, 0], [90, 0], [0, 90]]);
/// let pond = ring([[10, 10], [20, 10], [10, 20]]);
/// let parcel = Boundary::new(vec![vec![yard, pond]]);
/// assert_eq!(parcel.polygons()[0].len(), 2);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    polygons: Vec<Vec<Vec<[Decimal; 2]>>>,
}

impl Boundary {
    /// Each polygon is a list of rings: the outer one, then its holes. A ring may run either way, and
    /// need not repeat its first vertex.
    pub fn new(polygons: Vec<Vec<Vec<[Decimal; 2]>>>) -> Self {
        Self { polygons }
    }

    /// The polygons, as they were given.
    pub fn polygons(&self) -> &[Vec<Vec<[Decimal; 2]>>] {
        &self.polygons
    }

    /// Every ring, with each vertex as a column and a row of the grid at `place`.
    #[doc(hidden)]
    pub fn rings_in_cells(&self, place: &Place) -> impl Iterator<Item = Vec<[f64; 2]>> {
        let in_cells = |vertex: &[Decimal; 2]| place.to_cells(vertex.map(Decimal::to_f64));
        self.polygons.iter().flatten().map(move |ring| ring.iter().map(in_cells).collect())
    }
}
