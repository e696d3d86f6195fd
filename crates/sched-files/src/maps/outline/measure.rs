//! The sizes of an outline's hull and parts. A part is a list of vertices, in the order of the ring.

use super::hull;
use super::ring::{Outline, floats};
use crate::maps::{self, Unit, ground};
use sched_json::Decimal;
use sched_plan::Note;
use sched_plan::support::messages::note;
use serde_json::json;

/// Crossings are sought among all pairs of edges, so only up to this many.
const MOST_EDGES_TO_CROSS: usize = 3000;

impl Outline {
    /// The corners of the points' convex hull, in the order of the ring. A note says what it adds.
    pub fn hull(&self, notes: &mut Vec<Note>) -> Vec<usize> {
        let corners = hull::corners(&self.unwrapped());
        if corners.len() >= 3 {
            let holes = if self.has_holes() { " and covers its holes" } else { "" };
            notes.push(note!(
                Assumed,
                "using the convex hull, which has {} of the {} vertices{holes}{}",
                corners.len(),
                self.points.len(),
                self.added_by(&corners).unwrap_or_default()
            ));
        }
        corners
    }

    /// `None` if the points are no simple ring, and so have no area of their own.
    fn added_by(&self, hull: &[usize]) -> Option<String> {
        let points = floats(&self.unwrapped());
        let is_simple = if points.len() <= MOST_EDGES_TO_CROSS {
            !crosses_itself(&points)
        } else {
            self.is_ring
        };
        let area = |ring: &[[f64; 2]]| ground::signed_area(ring).abs();
        let holes: f64 = self.holes.iter().map(|hole| area(&floats(&self.unwrap(hole)))).sum();
        let own = area(&points) - holes;
        let whole = area(&pick(&points, hull));
        if !is_simple || own <= 0.0 {
            return None;
        }
        if whole - own <= 1e-9 * whole {
            return Some("; it adds no area".to_owned());
        }
        // The plane is a linear map, so shares of area are the same on it.
        let measured = area(&pick(&floats(&self.measured(&mut Vec::new())), hull));
        let [added, before] = [whole - own, own].map(|area| rounded(area / whole * measured, 7));
        let unit = if self.is_angular() { " m²" } else { "" };
        let percent = rounded(100.0 * (whole - own) / own, 3);
        Some(format!(
            "; it adds {added}{unit} ({percent}%) to the polygon's area of {before}{unit}"
        ))
    }

    /// Each part's area and perimeter in the unit of [`Self::measured`], to seven digits.
    ///
    /// # Panics
    /// A part has a vertex that the outline does not.
    pub fn sizes(&self, parts: &[Vec<usize>]) -> Vec<[Decimal; 2]> {
        let points = floats(&self.measured(&mut Vec::new()));
        parts.iter().map(|part| size(&pick(&points, part)).map(|x| rounded(x, 7))).collect()
    }

    /// For an outline in Web Mercator, the true total of the parts' areas or perimeters.
    ///
    /// # Panics
    /// A part has a vertex that the outline does not.
    pub fn distortion(&self, parts: &[Vec<usize>], is_perimeter: bool) -> Option<Note> {
        if self.crs.unit != Unit::WebMercator {
            return None;
        }
        let points = floats(&self.points);
        let which = usize::from(is_perimeter);
        let mut on_map = 0.0;
        let mut on_ground = 0.0;
        for part in parts {
            let corners = pick(&points, part);
            let [[_, south], [_, north]] = ground::extent(&corners);
            let [east, up] = ground::scale(Unit::WebMercator, south.midpoint(north))?;
            on_map += size(&corners)[which];
            on_ground +=
                size(&corners.iter().map(|[x, y]| [x * east, y * up]).collect::<Vec<_>>())[which];
        }
        let (measure, unit) = if is_perimeter { ("lengths", "m") } else { ("areas", "m²") };
        (on_ground > 0.0).then(|| {
            note!(
                Inexact,
                "the coordinates are Web Mercator, which makes {measure} here {:.0}% too \
                 large; on the ground the total is about {} {unit}",
                100.0 * (on_map / on_ground - 1.0),
                rounded(on_ground, 7)
            )
        })
    }

    /// The parts as GeoJSON, in the file's coordinates and cut at the antimeridian.
    ///
    /// # Panics
    /// A part has a vertex that the outline does not.
    pub fn geojson(&self, parts: &[Vec<usize>], notes: &mut Vec<Note>) -> String {
        let points = floats(&self.unwrapped());
        let shapes =
            parts.iter().zip(self.sizes(parts)).zip(1_usize..).map(|((part, size), number)| {
                let [area, perimeter] = size.map(Decimal::to_f64);
                let properties =
                    json!({"part": number, "vertices": part, "area": area, "perimeter": perimeter});
                (pick(&points, part), properties)
            });
        maps::collection(shapes.collect(), &self.crs, notes)
    }
}

fn pick(points: &[[f64; 2]], vertices: &[usize]) -> Vec<[f64; 2]> {
    vertices.iter().map(|vertex| points[*vertex]).collect()
}

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    let count = if ring.len() < 3 { ring.len().saturating_sub(1) } else { ring.len() };
    (0..count).map(|at| [ring[at], ring[(at + 1) % ring.len()]])
}

/// Area and perimeter.
fn size(ring: &[[f64; 2]]) -> [f64; 2] {
    let perimeter = edges(ring).map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
    [ground::signed_area(ring).abs(), perimeter]
}

fn crosses_itself(ring: &[[f64; 2]]) -> bool {
    let parts = |[a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]| {
        let side = |p: [f64; 2]| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        side(c) * side(d) < 0.0
    };
    edges(ring)
        .enumerate()
        .any(|(at, one)| edges(ring).take(at).any(|other| parts(one, other) && parts(other, one)))
}

/// To so many significant digits.
fn rounded(number: f64, digits: usize) -> Decimal {
    Decimal::parse(&format!("{number:.*e}", digits - 1)).unwrap_or_default()
}
