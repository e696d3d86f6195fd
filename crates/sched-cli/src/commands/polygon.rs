//! `sched polygon`

use super::matrix::read_raster;
use crate::console::{noting, table, warn_if_rounded};
use crate::flags::{Format, Limits, MapOutput, choice};
use crate::{input, plot};
use anyhow::{Result, bail, ensure};
use sched_files::Coordinates;
use sched_files::outline::Outline;
use sched_json::polygon::Polygon;
use sched_json::sched_space::polygon::Invalid;
use sched_json::support::{counted, optimal_line, shortened};
use sched_json::{Decimal, NumberGrid};
use serde::Serialize;
use std::path::{Path, PathBuf};

const COORDINATES: &[(&[&str], Coordinates)] =
    &[(&["degrees"], Coordinates::Degrees), (&["planar"], Coordinates::Planar)];

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Objective {
    Area,
    Perimeter,
}

#[derive(clap::Args)]
pub struct Args {
    /// How many parts
    #[arg(long)]
    parts: usize,
    /// The most edges of one part that are not edges of the polygon
    #[arg(long, value_name = "CHORDS")]
    max_chords: Option<usize>,
    /// What to maximise [default: area, or perimeter with --weights]
    #[arg(long)]
    objective: Option<Objective>,
    /// A symmetric table with a row and a column for each vertex, to use in place of lengths
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// The fewest vertices of a part: 1, 2 or 3 [default: 3]
    #[arg(long, value_name = "VERTICES")]
    min_vertices: Option<usize>,
    /// Divide the convex hull of the ring
    #[arg(long)]
    hull: bool,
    /// GeoJSON, WKT, or CSV with x and y in each row; - for standard input
    file: PathBuf,
    /// The polygon to use: its number from 1, its id, or the value of one of its properties
    #[arg(long)]
    feature: Option<String>,
    /// What the coordinates are, if the file misleads: longitude and latitude, or lengths
    #[arg(long, value_parser = choice(COORDINATES))]
    coordinates: Option<Coordinates>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    pub output: MapOutput,
}

#[derive(Serialize)]
struct Line<'a> {
    value: Decimal,
    parts: &'a [Vec<usize>],
    coordinates: Vec<Vec<[Decimal; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hull: Option<&'a [usize]>,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        ensure!(
            self.weights.is_none() || self.objective != Some(Objective::Area),
            "--weights is for --objective perimeter"
        );
        let outline = self.read(limits)?;
        let (ring, measured) =
            (self.convex_ring(&outline, limits)?, noting(|notes| outline.measured(notes)));
        let problem = self.problem(&measured, &ring, limits)?;
        let answer = limits.supervise(|control| problem.solve(control))?;
        warn_if_rounded(answer.is_rounded);
        let parts: Vec<Vec<usize>> =
            answer.parts.iter().map(|part| part.iter().map(|at| ring[*at]).collect()).collect();
        let (measure, unit) = match (&problem.weights, problem.perimeter) {
            (Some(_), _) => ("weight", None),
            (None, true) => ("perimeter", outline.is_angular().then_some("m")),
            (None, false) => ("area", outline.is_angular().then_some("m²")),
        };
        if problem.weights.is_none() {
            noting(|notes| notes.extend(outline.distortion(&parts, problem.perimeter)));
        }
        // The plane is good to a few digits only, so more would mislead.
        let value = if unit.is_some() { rounded(answer.value.to_f64()) } else { answer.value };
        let headline = format!(
            "Largest total {measure}: {value}{}, in {}",
            unit.map_or(String::new(), |unit| format!(" {unit}")),
            counted(parts.len(), "part")
        );
        let points: Vec<[f64; 2]> =
            measured.iter().map(|point| point.map(Decimal::to_f64)).collect();
        let inputs: Vec<&Path> = self.weights.as_deref().into_iter().chain([&*self.file]).collect();
        self.output.write(
            &inputs,
            || Ok(plot::polygon(&headline, &points, &ring, &parts, outline.is_angular())),
            || Ok(noting(|notes| outline.geojson(&parts, notes))),
        )?;
        if self.output.common.json {
            let corners = |part: &Vec<usize>| part.iter().map(|at| outline.points[*at]).collect();
            let (coordinates, hull) =
                (parts.iter().map(corners).collect(), self.hull.then_some(&ring[..]));
            return Ok(optimal_line(Line { value, parts: &parts, coordinates, unit, hull }) + "\n");
        }
        Ok(summary(&parts, &outline) + "\n" + &headline + "\n")
    }

    fn read(&self, limits: &Limits) -> Result<Outline> {
        let mut options = self.format.options(limits);
        (options.feature, options.coordinates) = (self.feature.clone(), self.coordinates);
        let source = input::read(&self.file, &options.limits)?;
        Ok(noting(|notes| Outline::read(source, &options, notes))?)
    }

    /// The problem on the vertices in `ring`, of all that are `measured`.
    fn problem(
        &self,
        measured: &[[Decimal; 2]],
        ring: &[usize],
        limits: &Limits,
    ) -> Result<Polygon> {
        let mut problem = polygon_of(ring.iter().map(|vertex| measured[*vertex]))?;
        problem.parts = self.parts;
        (problem.max_chords, problem.min_vertices) = (self.max_chords, self.min_vertices);
        problem.perimeter = self.weights.is_some() || self.objective == Some(Objective::Perimeter);
        if let Some(path) = &self.weights {
            let table = read_raster(path, &self.format.for_second_file(limits))?.grid;
            problem.weights = Some(weights(&table, measured.len(), ring)?);
        }
        Ok(problem)
    }

    /// The file's vertices that make the ring to divide.
    fn convex_ring(&self, outline: &Outline, limits: &Limits) -> Result<Vec<usize>> {
        if self.hull {
            let hull = noting(|notes| outline.hull(notes));
            ensure!(hull.len() >= 3, "the points lie on one line, so their hull has no area");
            return Ok(hull);
        }
        const ADVICE: &str = "--hull divides its convex hull";
        ensure!(!outline.has_holes(), "the polygon has holes; {ADVICE}");
        let ring = noting(|notes| outline.ring(notes));
        let Some(mut flaw) = flaw(outline, &ring, limits)? else { return Ok(ring) };
        // The solver counts the ring's vertices, and the message must count the file's.
        if let Invalid::Repeated { first, .. } = &mut flaw {
            *first = ring[*first];
        }
        let (Invalid::Reflex { vertex }
        | Invalid::Collinear { vertex }
        | Invalid::Repeated { vertex, .. }
        | Invalid::WindsTwice { vertex }) = &mut flaw
        else {
            bail!("{flaw}")
        };
        *vertex = ring[*vertex];
        let [x, y] = outline.points[*vertex];
        bail!("{flaw}; that vertex is at ({x}, {y}). {ADVICE}")
    }
}

fn polygon_of(points: impl ExactSizeIterator<Item = [Decimal; 2]>) -> Result<Polygon> {
    let mut polygon = Polygon::default();
    polygon.vertices = NumberGrid::new(points.len(), 2, points.flatten().collect())?;
    Ok(polygon)
}

/// What keeps the ring from being strictly convex, as the solver says when asked the least.
fn flaw(outline: &Outline, ring: &[usize], limits: &Limits) -> Result<Option<Invalid>> {
    let points = outline.unwrapped();
    let mut whole = polygon_of(ring.iter().map(|vertex| points[*vertex]))?;
    (whole.parts, whole.perimeter) = (1, true);
    Ok(limits.supervise(|control| match whole.solve(control) {
        Err(sched_json::Error::Invalid(sched_json::Invalid::Polygon(flaw))) => Ok(Some(flaw)),
        other => other.map(|_| None),
    })?)
}

/// The rows and columns of `ring`, from a table over all `vertices` of the file.
fn weights(table: &NumberGrid, vertices: usize, ring: &[usize]) -> Result<NumberGrid> {
    let (cells, rows, cols) = (table.cells(), table.rows(), table.cols());
    ensure!(
        (rows, cols) == (vertices, vertices),
        "the weights are {rows} x {cols}, but there are {vertices} vertices"
    );
    if let Some(index) =
        (0..rows * cols).find(|index| index / cols != index % cols && cells.get(*index).is_none())
    {
        bail!("weights[{}][{}] is missing", index / cols, index % cols);
    }
    let chosen =
        ring.iter().flat_map(|a| ring.iter().map(|b| table.get(*a, *b).unwrap_or_default()));
    Ok(NumberGrid::new(ring.len(), ring.len(), chosen.collect())?)
}

fn summary(parts: &[Vec<usize>], outline: &Outline) -> String {
    let sizes = outline.sizes(parts);
    let row = |(index, part): (usize, &Vec<usize>)| {
        let vertices: Vec<String> = part.iter().map(ToString::to_string).collect();
        let [area, perimeter] = sizes[index].map(|number| number.to_string());
        vec![(index + 1).to_string(), shortened(&vertices.join(" "), 48), area, perimeter]
    };
    table(&["part", "vertices", "area", "perimeter"], 2, parts.iter().enumerate().map(row))
}

/// To seven significant digits.
fn rounded(number: f64) -> Decimal {
    Decimal::parse(&format!("{number:.6e}")).unwrap_or_default()
}
