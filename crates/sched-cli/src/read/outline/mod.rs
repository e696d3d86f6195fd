//! A polygon's ring, from CSV or GeoJSON.

mod features;
mod plane;

use super::source;
use super::table::{Format, Layout, Table};
use crate::limits::Limits;
use crate::number::{Decimal, Numbers};
use anyhow::{Context, Result, bail, ensure};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Coordinates {
    /// Longitude and latitude
    Degrees,
    /// x and y in one unit of length
    Planar,
}

#[derive(clap::Args)]
pub struct OutlineFile {
    /// GeoJSON, or CSV with x and y in each row; - for standard input
    pub file: PathBuf,
    /// The polygon to use: its number from 1, its id, or the value of one of its properties
    #[arg(long)]
    feature: Option<String>,
    /// What the coordinates are, if the file misleads
    #[arg(long)]
    coordinates: Option<Coordinates>,
    #[command(flatten)]
    pub format: Format,
}

/// An open ring, as the file has it.
pub struct Outline {
    pub points: Vec<[Decimal; 2]>,
    pub is_degrees: bool,
    pub has_holes: bool,
    /// GeoJSON's old `crs` member, to be passed on.
    pub crs: Option<serde_json::Value>,
}

impl OutlineFile {
    pub fn read(&self, limits: &Limits) -> Result<Outline> {
        self.try_read(limits).with_context(|| source::name(&self.file))
    }

    fn try_read(&self, limits: &Limits) -> Result<Outline> {
        let text = source::text(source::bytes(&self.file, limits)?, self.format.encoding)?;
        let mut outline = if text.trim_start().starts_with('{') && text.contains("\"type\"") {
            features::read(&text, self.feature.as_deref(), limits)?
        } else {
            ensure!(self.feature.is_none(), "--feature is for GeoJSON, and this file is not");
            from_table(&Table::parse(&text, &self.format, Layout::Columns, limits)?)?
        };
        if outline.points.len() > 1 && outline.points.first() == outline.points.last() {
            outline.points.pop();
        }
        outline.is_degrees =
            self.coordinates.map_or(outline.is_degrees, |given| given == Coordinates::Degrees);
        let is_off_the_globe =
            |[x, y]: &&[Decimal; 2]| x.to_f64().abs() > 360.0 || y.to_f64().abs() > 90.0;
        if let Some([x, y]) =
            outline.points.iter().find(is_off_the_globe).filter(|_| outline.is_degrees)
        {
            bail!(
                "({x}, {y}) is no longitude and latitude; if the coordinates are lengths, give --coordinates planar"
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

impl Outline {
    /// Each x and y, with longitudes that do not jump at the date line.
    pub fn exact(&self) -> Numbers {
        let unwrap = |&[x, y]: &[Decimal; 2]| {
            [if self.is_degrees { plane::unwrap(x, self.points[0][0]) } else { x }, y]
        };
        self.points.iter().flat_map(unwrap).collect()
    }

    /// Each x and y in a unit of length: metres, if the file has degrees.
    pub fn measured(&self) -> Numbers {
        if self.is_degrees { plane::in_metres(&self.exact()) } else { self.exact() }
    }
}
