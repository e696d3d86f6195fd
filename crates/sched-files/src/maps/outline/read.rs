//! Tells the format of an outline from its content, and what its coordinates are.

use super::choice::{self, Candidate};
use super::ring::Outline;
use super::{features, wkt};
use crate::maps::{Crs, Unit, ground};
use crate::options::{Coordinates, Options};
use crate::source::Source;
use crate::tables::{Shape, Table};
use crate::text::text;
use sched_json::Decimal;
use sched_plan::Note;
use sched_plan::support::mention::{COORDINATES, FEATURE};
use sched_plan::support::messages::{Result, bail, ensure, note};

impl Outline {
    /// Reads GeoJSON, WKT, or a table with a point in each row.
    ///
    /// # Errors
    /// The file is malformed, ambiguous or past a limit.
    pub fn read(source: Source, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        source.read_with(&options.limits, notes, |bytes, notes| {
            Self::parse(&text(bytes, options, notes)?, options, notes)
        })
    }

    fn parse(text: &str, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        let is_geojson = is_geojson(text);
        let is_wkt = !is_geojson && wkt::is_in(text);
        let mut outline = if is_geojson || is_wkt {
            let read = if is_wkt { wkt::read } else { features::read };
            let Candidate { mut rings, crs, .. } =
                choice::choose(read(text, &options.limits)?, options.feature.as_deref(), notes)?;
            Self { points: rings.remove(0), holes: rings, crs: Crs::clone(&crs), is_ring: true }
        } else {
            ensure!(
                options.feature.is_none(),
                Invalid,
                "{FEATURE} is for GeoJSON and WKT, and this file is neither"
            );
            from_table(&Table::parse(text, options, Shape::Columns, notes)?)?
        };
        if outline.points.len() > 1 && outline.points.first() == outline.points.last() {
            outline.points.pop();
        }
        match (options.coordinates, outline.crs.unit) {
            (Some(Coordinates::Degrees), Unit::Unknown) if outline.crs.is_given() => {
                outline.crs.unit = Unit::Angle(1.0);
            }
            (Some(Coordinates::Degrees), Unit::Angle(_)) => {}
            (Some(Coordinates::Degrees), _) => outline.crs = Crs::degrees(),
            (Some(Coordinates::Planar), Unit::Angle(_)) => {
                outline.crs.unit = Unit::Unknown;
                outline.crs.code = outline.crs.code.filter(|_| outline.crs.member.is_some());
            }
            (None, Unit::Unknown) => outline.judge_unit(is_wkt, notes),
            _ => {}
        }
        if let Unit::Angle(degrees) = outline.crs.unit
            && let Some([x, y]) = outline
                .points
                .iter()
                .find(|point| !ground::is_on_globe(point.map(|x| x.to_f64() * degrees)))
        {
            bail!(
                Malformed,
                "({x}, {y}) is no longitude and latitude";
                "if the coordinates are lengths, give {COORDINATES} planar"
            );
        }
        Ok(outline)
    }

    /// For a file that gives no unit. WKT comes from map programs, so it gets the benefit of the doubt.
    fn judge_unit(&mut self, is_wkt: bool, notes: &mut Vec<Note>) {
        let points: Vec<[f64; 2]> =
            self.points.iter().map(|point| point.map(Decimal::to_f64)).collect();
        if points.is_empty() || !points.iter().copied().all(ground::is_on_globe) {
            return;
        }
        let [[west, south], [east, north]] = ground::extent(&points);
        // Longitudes may jump at the antimeridian.
        let size = (east - west).min(360.0 - (east - west)).max(north - south);
        let is_remote = [west, south, east, north].iter().any(|x| x.abs() > 2.0 * size);
        let places = self.points.as_flattened().iter().map(|x| x.places()).max().unwrap_or(0);
        // A drawing has round numbers or lies around its origin. A place on the globe does neither.
        let looks_like_degrees =
            size < 0.1 || is_remote && (places >= 3 || places > 0 && size <= 1.0);
        if looks_like_degrees && is_wkt && !self.crs.is_given() {
            self.crs = Crs::degrees();
            notes.push(note!(
                Assumed,
                "the WKT has no SRID, and was read as longitude and latitude";
                "if the coordinates are lengths, give {COORDINATES} planar"
            ));
        } else if looks_like_degrees || is_wkt || self.crs.is_given() {
            let doubt = if looks_like_degrees { "look like degrees" } else { "have no known unit" };
            notes.push(note!(
                Assumed,
                "x and y {doubt}, and were read as lengths";
                "if they are longitude and latitude, give {COORDINATES} degrees"
            ));
        }
    }
}

pub(super) fn is_geojson(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"type\"")
}

pub(super) fn from_table(table: &Table) -> Result<Outline> {
    let numeric = table.numeric_columns();
    let named =
        |words: &[&str]| numeric.iter().copied().find(|column| table.name_has(*column, words));
    let degrees = named(&["lon", "lng", "long", "longitude"]).zip(named(&["lat", "latitude"]));
    let planar = named(&["x", "easting", "east"]).zip(named(&["y", "northing", "north"]));
    // Without names, a third number may be a height, unless the first only counts the rows.
    let is_counter = |column: usize| {
        table.column(column).zip(table.column(column).skip(1)).all(|(a, b)| {
            a.parse::<u32>()
                .ok()
                .zip(b.parse::<u32>().ok())
                .is_some_and(|(a, b)| a.checked_add(1) == Some(b))
        })
    };
    let (x, y) = match (planar.or(degrees), &numeric[..]) {
        (Some(columns), _) => columns,
        (None, &[x, y]) => (x, y),
        (None, &[x, y, _]) if table.name(x).is_empty() && !is_counter(x) => (x, y),
        _ => bail!(
            Ambiguous,
            "name two columns x and y, or lon and lat. The columns are:{}",
            table.list(0..table.width())
        ),
    };
    let reader = table.numbers(&[x, y])?;
    let points = (0..table.len())
        .map(|row| Ok([reader.require(row, x)?, reader.require(row, y)?]))
        .collect::<Result<_>>()?;
    let crs = if planar.is_none() && degrees.is_some() { Crs::degrees() } else { Crs::default() };
    Ok(Outline { points, holes: Vec::new(), crs, is_ring: false })
}
