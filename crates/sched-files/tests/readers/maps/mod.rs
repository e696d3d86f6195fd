//! Rasters and outlines, and where they lie.

mod grids;
mod images;
mod outlines;
mod places;

use crate::support::{Outcome, options};
use sched_files::Source;
use sched_files::raster::Raster;

fn raster(settings: &str, file: impl AsRef<[u8]>) -> Outcome<Raster> {
    raster_among(settings, &[("file", file.as_ref())])
}

/// Reads the first of `files`, with those of the others that it asks for as its companions.
fn raster_among(settings: &str, files: &[(&str, &[u8])]) -> Outcome<Raster> {
    let (name, bytes) = files[0];
    let wanted = Raster::companion_paths(name.as_ref());
    let found =
        wanted.iter().filter_map(|path| files.iter().find(|(name, _)| path.as_os_str() == *name));
    let source = found.fold(Source::new(name, bytes), |source, (name, bytes)| {
        source.with_companion(Source::new(name, *bytes))
    });
    Outcome::of(|notes| Raster::read(source, &options(settings), notes))
}

/// The cells, as in "- 5 / 5 5". A dash is a missing one, and a slash ends a row.
fn cells(Raster { grid, .. }: &Raster) -> String {
    let row = |row: usize| {
        let cell = |col: usize| grid.get(row, col).map_or("-".to_owned(), |it| it.to_string());
        (0..grid.cols()).map(cell).collect::<Vec<String>>().join(" ")
    };
    (0..grid.rows()).map(row).collect::<Vec<String>>().join(" / ")
}

/// The west, south, east and north of all cells.
fn bounds(Raster { grid, place, .. }: &Raster) -> Option<[f64; 4]> {
    Some(place.as_ref()?.bounds([0, grid.rows()], [0, grid.cols()]))
}
