//! The unit of each EPSG system.
//!
//! The table has only codes and units, 15 kB in all. A crate of whole definitions would bring the
//! parameters of thousands of projections, which nothing here needs.

use super::Unit;

const TABLE: &str = include_str!("epsg.txt");

pub fn unit(code: u32) -> Option<Unit> {
    let holds = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        first.parse().is_ok_and(|first: u32| first <= code)
            && last.parse().is_ok_and(|last: u32| code <= last)
    };
    TABLE.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let mut words = line.split(' ');
        let kind = words.next()?;
        let size = words.next()?.parse().ok()?;
        words.any(holds).then_some(match kind {
            "angle" => Unit::Angle(size),
            "length" => Unit::Length(size),
            _ => Unit::WebMercator,
        })
    })
}
