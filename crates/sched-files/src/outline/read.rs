//! Tells the format of an outline from its content, and reads tables of points.

use super::features;
use super::ring::Outline;
use crate::error::{Result, bail, ensure};
use crate::message::mention::{COORDINATES, FEATURE};
use crate::note::Note;
use crate::options::{Coordinates, Options};
use crate::source::Source;
use crate::table::{Layout, Table};
use crate::text::text;
use sched_json::Decimal;

impl Outline {
    /// Reads GeoJSON, or a table with a point in each row.
    ///
    /// # Errors
    /// The file is malformed, ambiguous or past a limit.
    pub fn read(source: Source, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        source.read_with(&options.limits, notes, |bytes, notes| {
            Self::parse(&text(bytes, options, notes)?, options, notes)
        })
    }

    fn parse(text: &str, options: &Options, notes: &mut Vec<Note>) -> Result<Self> {
        let mut outline = if text.trim_start().starts_with('{') && text.contains("\"type\"") {
            features::read(text, options.feature.as_deref(), &options.limits)?
        } else {
            ensure!(
                options.feature.is_none(),
                Invalid,
                "{FEATURE} is for GeoJSON, and this file is not"
            );
            from_table(&Table::parse(text, options, Layout::Columns, notes)?)?
        };
        if outline.points.len() > 1 && outline.points.first() == outline.points.last() {
            outline.points.pop();
        }
        outline.is_degrees =
            options.coordinates.map_or(outline.is_degrees, |given| given == Coordinates::Degrees);
        let is_off_the_globe =
            |[x, y]: &&[Decimal; 2]| x.to_f64().abs() > 360.0 || y.to_f64().abs() > 90.0;
        if let Some([x, y]) =
            outline.points.iter().find(is_off_the_globe).filter(|_| outline.is_degrees)
        {
            bail!(
                Malformed,
                "({x}, {y}) is no longitude and latitude; if the coordinates are \
                 lengths, give {COORDINATES} planar"
            );
        }
        Ok(outline)
    }
}

fn from_table(table: &Table) -> Result<Outline> {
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
    Ok(Outline {
        points,
        is_degrees: planar.is_none() && degrees.is_some(),
        has_holes: false,
        crs: None,
    })
}
