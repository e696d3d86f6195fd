//! Whether an outline and a raster are in the same coordinate system.

use crate::maps::raster::Raster;
use crate::maps::{Crs, Unit, epsg, ground};
use sched_plan::Error;
use sched_plan::Note;
use sched_plan::sites::Place;
use sched_plan::support::messages::{Result, error, note};

/// An outline that spans less than this is no drawing in metres or in cells.
const LARGEST_FIELD_IN_DEGREES: f64 = 0.1;

/// What a file says about the coordinates of its outline.
pub(super) struct Stated<'a> {
    pub crs: Crs,
    /// Whether `crs` is only what GeoJSON means when it names none. Programs also leave the name out
    /// when they do not know it.
    pub is_default: bool,
    /// The least and the greatest x and y.
    pub extent: [[f64; 2]; 2],
    /// The file's name, if it is GeoJSON.
    pub geojson_file: Option<&'a String>,
}

/// Refuses an outline in another system than the raster's, and notes where that cannot be told.
pub(super) fn check(outline: &Stated<'_>, raster: &Raster, notes: &mut Vec<Note>) -> Result<()> {
    let place = raster.place.clone().unwrap_or_else(|| Place::in_cells(raster.grid.rows()));
    let bounds = place.bounds([0, raster.grid.rows()], [0, raster.grid.cols()]);
    // A raster that has no position counts cells, which are no angles.
    let grid_unit = if raster.place.is_some() { place.unit() } else { Unit::Length(1.0) };
    let is_in_angles = matches!(grid_unit, Unit::Angle(_));
    let fits_globe = outline.extent.into_iter().all(ground::is_on_globe);
    let is_named = if outline.is_default {
        fits_globe && place.crs.is_given()
    } else {
        outline.crs.is_given()
    };
    let [[west, south], [east, north]] = outline.extent;
    let is_tiny = (east - west).max(north - south) < LARGEST_FIELD_IN_DEGREES;
    let may_be_degrees = fits_globe && (outline.is_default || place.crs.is_given() || is_tiny);

    if is_named {
        let differs = match outline.crs.code.zip(place.crs.code) {
            Some((own, theirs)) => !epsg::agree_in_plan(own, theirs),
            None if place.crs.is_given() => units_differ(outline.crs.unit, grid_unit),
            None => raster.place.is_none() || kinds_differ(outline.crs.unit, grid_unit),
        };
        if differs {
            let cause = format!("the outline is in {}", name(&outline.crs));
            return Err(other_system(&cause, outline, &outline.crs, &place.crs));
        }
    } else if may_be_degrees && !is_in_angles && !can_hold_a_cell(outline.extent, bounds, &place) {
        let cause = "the outline holds no cell and looks like longitude and latitude";
        return Err(other_system(cause, outline, &Crs::degrees(), &place.crs));
    } else if !fits_globe && grid_unit == Unit::Angle(1.0) {
        let cause = "the outline is not in longitude and latitude";
        return Err(other_system(cause, outline, &Crs::default(), &place.crs));
    }

    let is_certain = is_named && outline.crs.code.is_some() && place.crs.code.is_some();
    if !is_certain && (is_named || place.crs.is_given()) {
        notes.push(note!(
            Assumed,
            "the outline and the grid do not both name their coordinate system by a code, and were \
             taken to have the same"
        ));
    }
    Ok(())
}

/// Whether one is known to be an angle, and the other a length.
fn kinds_differ(a: Unit, b: Unit) -> bool {
    let is_angle = |unit: Unit| matches!(unit, Unit::Angle(_));
    a != Unit::Unknown && b != Unit::Unknown && is_angle(a) != is_angle(b)
}

fn units_differ(a: Unit, b: Unit) -> bool {
    match (a, b) {
        (Unit::Unknown, _) | (_, Unit::Unknown) => false,
        // Files round the length of a foot.
        (Unit::Length(a), Unit::Length(b)) => (a / b - 1.0).abs() > 1e-5,
        _ => a != b,
    }
}

/// Whether the outline's extent overlaps the raster's `bounds` by the area of a cell.
fn can_hold_a_cell([low, high]: [[f64; 2]; 2], bounds: [f64; 4], place: &Place) -> bool {
    let overlap =
        |axis: usize| (high[axis].min(bounds[axis + 2]) - low[axis].max(bounds[axis])).max(0.0);
    let ([a, b], [c, d]) = (place.per_col, place.per_row);
    overlap(0) * overlap(1) >= 0.99 * (a * d - b * c).abs()
}

fn name(crs: &Crs) -> String {
    let without_code = match crs.unit {
        _ if !crs.is_given() => "a system that it does not name",
        Unit::Angle(_) => "a system of angles that has no code",
        _ => "a system that has no code",
    };
    crs.authority_and_code().unwrap_or_else(|| without_code.to_owned())
}

/// The error, with the command that converts the outline `from` its system `to` the raster's.
fn other_system(cause: &str, outline: &Stated<'_>, from: &Crs, to: &Crs) -> Error {
    // A name that a shell would take apart is not put into a line that people copy.
    let is_plain = |name: &&String| {
        let is_plain_character = |c: char| c.is_alphanumeric() || "._-/".contains(c);
        name.ends_with("json") && !name.starts_with('-') && name.chars().all(is_plain_character)
    };
    let (first_step, file) = match outline.geojson_file.filter(is_plain) {
        Some(name) => ("", name.as_str()),
        None => ("save it as GeoJSON in outline.geojson and ", "outline.geojson"),
    };
    let source = from.authority_and_code().unwrap_or_else(|| "OUTLINE_SYSTEM".to_owned());
    let target = to.authority_and_code().unwrap_or_else(|| "GRID_SYSTEM".to_owned());
    let blanks = if from.code.is_some() && to.code.is_some() {
        ""
    } else {
        ", with a code or a .prj file for each SYSTEM"
    };
    error!(
        Invalid,
        "{cause}, but the grid is in {}", name(to);
        "{first_step}convert it{blanks}: ogr2ogr -s_srs {source} -t_srs {target} \
         converted.geojson {file}"
    )
}
