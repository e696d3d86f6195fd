//! The units of each EPSG system.
//!
//! The table has only codes and units, 24 kB in all. A crate of whole definitions would bring the
//! parameters of thousands of projections, which nothing here needs.

use super::Unit;
use sched_plan::sites::HeightUnit;

const TABLE: &str = include_str!("epsg.txt");

/// The rest of each line of this kind.
fn lines(kind: &str) -> impl Iterator<Item = &'static str> {
    TABLE.lines().filter_map(move |line| line.strip_prefix(kind)?.strip_prefix(' '))
}

/// The size of a system's unit of this kind, if it has one.
fn size(kind: &str, code: u32) -> Option<f64> {
    let holds = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        first.parse().is_ok_and(|first: u32| first <= code)
            && last.parse().is_ok_and(|last: u32| code <= last)
    };
    lines(kind).find_map(|line| {
        let (size, runs) = line.split_once(' ')?;
        size.parse().ok().filter(|_| runs.split(' ').any(holds))
    })
}

pub fn unit(code: u32) -> Option<Unit> {
    let angle = size("angle", code).map(Unit::Angle);
    let length = || size("length", code).map(Unit::Length);
    angle.or_else(length).or_else(|| size("mercator", code).map(|_| Unit::WebMercator))
}

/// Of a vertical system, or of one that has a vertical part.
pub fn height_unit(code: u32) -> Option<HeightUnit> {
    HeightUnit::from_metres(size("height", code)?)
}

/// Whether x and y mean the same in two systems, whatever those say of heights.
pub fn agree_in_plan(a: u32, b: u32) -> bool {
    let without_heights = |code: u32| {
        let key = format!("{code}:");
        let mut pairs = lines("flat").flat_map(|line| line.split(' '));
        pairs.find_map(|pair| pair.strip_prefix(&key)?.parse().ok()).unwrap_or(code)
    };
    without_heights(a) == without_heights(b) || [a, b].map(unit) == [Some(Unit::WebMercator); 2]
}
