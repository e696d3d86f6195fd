//! Where a grid lies on the map.

/// Where a grid lies on the map.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The outer corner of the first cell.
    pub origin: [f64; 2],
    /// What one column adds to the map position.
    pub per_col: [f64; 2],
    /// What one row adds to it.
    pub per_row: [f64; 2],
    /// The EPSG code of the map's system, if the file gives one.
    pub epsg: Option<u16>,
    /// Whether positions are longitudes and latitudes.
    pub is_degrees: bool,
}

impl Place {
    /// For a grid of so many rows that has no map position: cells, counted from the lower left.
    pub fn in_cells(rows: usize) -> Self {
        Self {
            origin: [0.0, rows as f64],
            per_col: [1.0, 0.0],
            per_row: [0.0, -1.0],
            epsg: None,
            is_degrees: false,
        }
    }

    /// The map position of a corner between cells, to 15 digits, which hides the rounding of the sum.
    pub fn corner(&self, row: usize, col: usize) -> [f64; 2] {
        let at = |axis: usize| {
            self.origin[axis] + col as f64 * self.per_col[axis] + row as f64 * self.per_row[axis]
        };
        [0, 1].map(|axis| format!("{:.14e}", at(axis)).parse().unwrap_or(f64::NAN))
    }
}
