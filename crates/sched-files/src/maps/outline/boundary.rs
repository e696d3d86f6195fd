//! An outline with all its parts and holes, read for a raster that it must share coordinates with.

use super::choice::{self, Candidate, Ring};
use super::read::{from_table, is_geojson};
use super::ring::floats;
use super::system::{self, Stated};
use super::{features, plane, wkt};
use crate::maps::raster::Raster;
use crate::maps::{Crs, Unit, ground};
use crate::options::Options;
use crate::source::Source;
use crate::tables::{Shape, Table};
use crate::text::text;
use sched_json::Decimal;
use sched_plan::Note;
use sched_plan::sites::Boundary;
use sched_plan::support::mention::FEATURE;
use sched_plan::support::messages::{Result, ensure, note};
use std::rc::Rc;

/// The outer ring, then the holes.
type Polygon = Vec<Ring>;

/// A ring that jumps across the map is taken to cross the antimeridian, if it is then at most so many
/// degrees wide. Otherwise its edges are straight in longitude, as GeoJSON defines them.
const WIDEST_ACROSS_ANTIMERIDIAN: f64 = 90.0;

/// Reads one feature of GeoJSON or WKT, or a table with a vertex in each row, as an outline on `raster`.
///
/// # Errors
/// The file is malformed, ambiguous or past a limit, or it is in another coordinate system than `raster`.
pub fn read_boundary(
    source: Source,
    raster: &Raster,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Boundary> {
    let name = source.name.clone();
    source.read_with(&options.limits, notes, |bytes, notes| {
        let text = text(bytes, options, notes)?;
        let (polygons, crs) = read_polygons(&text, options, notes)?;
        ensure!(
            polygons.iter().all(|rings| rings.first().is_some_and(|ring| ring.len() >= 3)),
            Malformed,
            "an outline needs at least three vertices"
        );
        let vertices: Vec<[f64; 2]> =
            polygons.iter().flatten().flat_map(|ring| floats(ring)).collect();
        let is_geojson = is_geojson(&text);
        let stated = Stated {
            is_default: is_geojson && crs.member.is_none(),
            crs,
            extent: ground::extent(&vertices),
            geojson_file: is_geojson.then_some(&name),
        };
        system::check(&stated, raster, notes)?;
        let polygons = on_longitudes_of(raster, polygons, notes);
        Ok(Boundary::new(polygons))
    })
}

fn read_polygons(
    text: &str,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<(Vec<Polygon>, Crs)> {
    let candidates = if is_geojson(text) {
        features::read(text, &options.limits)?
    } else if wkt::is_in(text) {
        wkt::read(text, &options.limits)?
    } else {
        ensure!(
            options.feature.is_none(),
            Invalid,
            "{FEATURE} is for GeoJSON and WKT, and this file is neither"
        );
        let outline = from_table(&Table::parse(text, options, Shape::Columns, notes)?)?;
        return Ok((vec![vec![outline.points]], outline.crs));
    };
    let parts = parts_of_one_feature(candidates, options.feature.as_deref(), notes)?;
    let crs = Crs::clone(&parts[0].crs);
    ensure!(
        parts.iter().all(|part| part.crs.member == crs.member),
        Malformed,
        "the parts of the outline name different coordinate systems"
    );
    Ok((parts.into_iter().map(|part| part.rings).collect(), crs))
}

/// Each feature's first polygon that is not empty stands for it in the choice.
fn parts_of_one_feature(
    candidates: Vec<Candidate>,
    wanted: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Candidate>> {
    let features = || candidates.chunk_by(|_, next| next.is_further_part);
    let first = |parts: &[Candidate]| {
        parts.iter().find(|part| !part.is_empty()).unwrap_or(&parts[0]).clone()
    };
    let chosen = choice::choose(features().map(first).collect(), wanted, notes)?;
    let is_chosen = |part: &Candidate| Rc::ptr_eq(&part.labels, &chosen.labels);
    let parts = features().filter(|parts| parts.iter().any(is_chosen)).flatten();
    Ok(parts.filter(|part| !part.is_empty()).cloned().collect())
}

/// On a raster in angles, moves each polygon by whole turns to wherever it meets the raster, whose
/// longitudes may run from 0 to 360 or past 180.
fn on_longitudes_of(
    raster: &Raster,
    polygons: Vec<Polygon>,
    notes: &mut Vec<Note>,
) -> Vec<Polygon> {
    let Some(place) = &raster.place else { return polygons };
    let Unit::Angle(degrees) = place.unit() else { return polygons };
    let [west, _, east, _] = place.bounds([0, raster.grid.rows()], [0, raster.grid.cols()]);
    let turn = 360.0 / degrees;
    let mut placed = Vec::new();
    let mut crosses_antimeridian = false;
    for polygon in polygons {
        let short = across_antimeridian(&polygon, degrees);
        crosses_antimeridian |= short.is_some();
        let polygon = short.unwrap_or(polygon);
        let [low, high] = longitudes(&polygon);
        for shift in [-turn, 0.0, turn] {
            if shift == 0.0 || low + shift < east && high + shift > west {
                let step = Decimal::from_f64(shift).unwrap_or_default();
                placed.push(with_longitudes(&polygon, |x| x.checked_add(step).unwrap_or(x)));
            }
        }
    }
    if crosses_antimeridian {
        notes.push(note!(Assumed, "the outline was taken to cross the 180th meridian"));
    }
    placed
}

/// The polygon without the jump in its longitudes, if it has one.
fn across_antimeridian(polygon: &Polygon, degrees: f64) -> Option<Polygon> {
    let width = |[low, high]: [f64; 2]| (high - low) * degrees;
    let start = polygon[0][0][0];
    let short = with_longitudes(polygon, |x| plane::unwrap(x, start, degrees));
    let is_jump = |ends: &[[Decimal; 2]]| {
        let span = (ends[0][0].to_f64() - ends[1][0].to_f64()).abs() * degrees;
        // An edge from -180 to 180 goes round the globe.
        span > 180.0 && span < 360.0
    };
    let jumps = polygon[0].windows(2).any(is_jump);
    (jumps && width(longitudes(&short)) <= WIDEST_ACROSS_ANTIMERIDIAN).then_some(short)
}

/// The least and the greatest.
fn longitudes(polygon: &Polygon) -> [f64; 2] {
    ground::extent(&floats(&polygon[0])).map(|[x, _]| x)
}

fn with_longitudes(polygon: &Polygon, change: impl Fn(Decimal) -> Decimal) -> Polygon {
    polygon.iter().map(|ring| ring.iter().map(|&[x, y]| [change(x), y]).collect()).collect()
}
