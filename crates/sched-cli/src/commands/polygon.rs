//! `sched polygon`

use super::map_file;
use super::output::MapOutput;
use crate::console::{counted, shortened, table, warn};
use crate::limits::Limits;
use crate::number::{Decimal, NumberGrid, Numbers};
use crate::plot;
use crate::problem::Problem;
use crate::problem::hull::Hull;
use crate::problem::polygon::{Flaw, Polygon};
use crate::problem::status::optimal_line;
use crate::read::outline::{Outline, OutlineFile};
use crate::read::raster::{Cleaning, Raster};
use crate::read::table::Format;
use anyhow::{Result, bail, ensure};
use sched_space::polygon::Invalid;
use serde::Serialize;
use serde_json::json;
use std::path::{Path, PathBuf};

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
    #[command(flatten)]
    input: OutlineFile,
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
        let outline = self.input.read(limits)?;
        let (ring, measured) = (self.convex_ring(&outline, limits)?, outline.measured());
        let problem = self.problem(&measured, &ring, limits)?;
        let answer = problem.solve(limits)?;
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
        let points: Vec<[f64; 2]> = (0..outline.points.len())
            .map(|vertex| [0, 1].map(|axis| measured.number(2 * vertex + axis).to_f64()))
            .collect();
        let inputs: Vec<&Path> =
            self.weights.as_deref().into_iter().chain([&*self.input.file]).collect();
        self.output.write(
            &inputs,
            || Ok(plot::polygon(&headline, &points, &ring, &parts, outline.is_degrees)),
            || Ok(map(&outline, &parts, &points)),
        )?;
        if self.output.common.json {
            let corners = |part: &Vec<usize>| part.iter().map(|at| outline.points[*at]).collect();
            let (coordinates, hull) =
                (parts.iter().map(corners).collect(), self.hull.then_some(&ring[..]));
            return optimal_line(Line { value, parts: &parts, coordinates, unit, hull });
        }
        Ok(summary(&parts, &points) + "\n" + &headline + "\n")
    }

    /// The problem on the vertices in `ring`, of all that are `measured`.
    fn problem(&self, measured: &Numbers, ring: &[usize], limits: &Limits) -> Result<Polygon> {
        let indices = ring.iter().flat_map(|vertex| [2 * vertex, 2 * vertex + 1]);
        let read =
            |path: &Path| weights(path, &self.input.format, measured.len() / 2, ring, limits);
        Ok(Polygon {
            coordinates: indices.map(|index| measured.number(index)).collect(),
            parts: self.parts,
            max_chords: self.max_chords,
            min_vertices: self.min_vertices,
            perimeter: self.weights.is_some() || self.objective == Some(Objective::Perimeter),
            weights: self.weights.as_deref().map(read).transpose()?,
        })
    }

    /// The file's vertices that make the ring to divide.
    fn convex_ring(&self, outline: &Outline, limits: &Limits) -> Result<Vec<usize>> {
        let (exact, vertices) = (outline.exact(), outline.points.len());
        if self.hull {
            let hull = Hull(&exact).solve(limits)?;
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
        match Flaw(&exact).solve(limits)? {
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

/// The rows and columns of `ring`, from a table over all `vertices` of the file.
fn weights(
    path: &Path,
    format: &Format,
    vertices: usize,
    ring: &[usize],
    limits: &Limits,
) -> Result<NumberGrid> {
    let NumberGrid { cells, rows, cols } =
        Raster::read(path, &format.for_second_file(), Cleaning::default(), limits)?.grid;
    ensure!(
        (rows, cols) == (vertices, vertices),
        "the weights are {rows} x {cols}, but there are {vertices} vertices"
    );
    if let Some(index) =
        (0..rows * cols).find(|index| index / cols != index % cols && cells.get(*index).is_none())
    {
        bail!("weights[{}][{}] is missing", index / cols, index % cols);
    }
    let chosen: Numbers =
        ring.iter().flat_map(|a| ring.iter().map(|b| cells.number(*a * cols + b))).collect();
    Ok(NumberGrid { cells: chosen, rows: ring.len(), cols: ring.len() })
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
