//! `sched polygon`

use super::map_file;
use super::matrix::read_raster;
use crate::console::{noting, table, warn, warn_if_rounded};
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
use serde_json::json;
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
    /// GeoJSON, or CSV with x and y in each row; - for standard input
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
            (None, true) => ("perimeter", outline.is_degrees.then_some("m")),
            (None, false) => ("area", outline.is_degrees.then_some("m²")),
        };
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
            || Ok(plot::polygon(&headline, &points, &ring, &parts, outline.is_degrees)),
            || Ok(map(&outline, &parts, &points)),
        )?;
        if self.output.common.json {
            let corners = |part: &Vec<usize>| part.iter().map(|at| outline.points[*at]).collect();
            let (coordinates, hull) =
                (parts.iter().map(corners).collect(), self.hull.then_some(&ring[..]));
            return Ok(optimal_line(Line { value, parts: &parts, coordinates, unit, hull }) + "\n");
        }
        Ok(summary(&parts, &points) + "\n" + &headline + "\n")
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
        let vertices = outline.points.len();
        if self.hull {
            let hull = outline.hull();
            ensure!(hull.len() >= 3, "the points lie on one line, so their hull has no area");
            let holes = if outline.has_holes { " and covers its holes" } else { "" };
            warn(format!(
                "using the convex hull, which has {} of the {vertices} vertices{holes}",
                hull.len()
            ));
            return Ok(hull);
        }
        const ADVICE: &str = "--hull divides its convex hull";
        ensure!(!outline.has_holes, "the polygon has holes; {ADVICE}");
        match flaw(outline, limits)? {
            None => Ok((0..vertices).collect()),
            Some(
                flaw @ (Invalid::Reflex { vertex }
                | Invalid::Collinear { vertex }
                | Invalid::Repeated { vertex, .. }
                | Invalid::WindsTwice { vertex }),
            ) => {
                let [x, y] = outline.points[vertex];
                bail!("{flaw}; that vertex is at ({x}, {y}). {ADVICE}")
            }
            Some(flaw) => bail!("{flaw}"),
        }
    }
}

fn polygon_of(points: impl ExactSizeIterator<Item = [Decimal; 2]>) -> Result<Polygon> {
    let mut polygon = Polygon::default();
    polygon.vertices = NumberGrid::new(points.len(), 2, points.flatten().collect())?;
    Ok(polygon)
}

/// What keeps the ring from being strictly convex, as the solver says when asked the least.
fn flaw(outline: &Outline, limits: &Limits) -> Result<Option<Invalid>> {
    let mut whole = polygon_of(outline.unwrapped().into_iter())?;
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

fn summary(parts: &[Vec<usize>], points: &[[f64; 2]]) -> String {
    let row = |(index, part): (usize, &Vec<usize>)| {
        let vertices: Vec<String> = part.iter().map(ToString::to_string).collect();
        let [area, perimeter] = measurements(part, points).map(|number| number.to_string());
        vec![(index + 1).to_string(), shortened(&vertices.join(" "), 48), area, perimeter]
    };
    table(&["part", "vertices", "area", "perimeter"], 2, parts.iter().enumerate().map(row))
}

/// The parts as GeoJSON, in the file's coordinates.
fn map(outline: &Outline, parts: &[Vec<usize>], points: &[[f64; 2]]) -> String {
    let shapes = parts.iter().zip(1_usize..).map(|(part, number)| {
        let [area, perimeter] = measurements(part, points).map(Decimal::to_f64);
        (
            part.iter().map(|vertex| outline.points[*vertex].map(Decimal::to_f64)).collect(),
            json!({"part": number, "vertices": part, "area": area, "perimeter": perimeter}),
        )
    });
    map_file::collection(shapes, outline.crs.clone())
}

/// A part's area and perimeter, rounded.
fn measurements(part: &[usize], points: &[[f64; 2]]) -> [Decimal; 2] {
    let offset = |vertex: usize| [0, 1].map(|axis| points[vertex][axis] - points[part[0]][axis]);
    let edge_count = if part.len() < 3 { part.len() - 1 } else { part.len() };
    let edges =
        || (0..edge_count).map(|at| (offset(part[at]), offset(part[(at + 1) % part.len()])));
    [
        edges().map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0,
        edges().map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum(),
    ]
    .map(rounded)
}

/// To seven significant digits.
fn rounded(number: f64) -> Decimal {
    Decimal::parse(&format!("{number:.6e}")).unwrap_or_default()
}
