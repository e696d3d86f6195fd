//! The modules `raster` and `outline` of `sched-files`.

use crate::{Outcome, decimal, kinds};
use sched_files::outline::Outline;
use sched_files::raster::{Aspect, Place, Raster, Side, Sites, Siting};
use sched_files::sched_json::matrix::Answer;
use sched_files::{Control, Decimal, Error, NoteKind, NumberGrid, Options, Source};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::{cmp::Ordering, fmt::Display, str::FromStr};

implements!(Outline, Place, Raster, Sites => Clone);
implements!(Siting => Clone + Default);
implements!(Aspect => Copy + Default + Eq + FromStr<Err = Error>);
implements!(Side => Copy + Eq + Display + FromStr<Err = Error>);

has_fields!(Outline { points: Vec<[Decimal; 2]> });
has_fields!(Place { origin: [f64; 2], per_col: [f64; 2], per_row: [f64; 2] });
has_fields!(Raster { grid: NumberGrid, place: Option<Place> });
has_fields!(Sites { found: Vec<Answer>, heights: NumberGrid, place: Option<Place> });
has_fields!(Aspect { min: Option<[usize; 2]>, max: Option<[usize; 2]> });
has_fields!(Siting {
    max_distinct: Option<usize>, max_range: Option<Decimal>, block_above: Option<Decimal>,
    block_below: Option<Decimal>, step: Option<Decimal>, min_rows: Option<Side>,
    min_cols: Option<Side>, max_rows: Option<Side>, max_cols: Option<Side>, aspect: Aspect,
    aggregate_max: bool, sites: Option<usize>,
});

/// Two rows of four cells, each 10 m wide.
fn hill() -> Result<Raster, Error> {
    let text = "ncols 4\nnrows 2\nxllcorner 500\nyllcorner 900\ncellsize 10\n1 2 9 1\n2 1 9 1\n";
    let file = Source::new("hill.asc", text).with_companion(Source::new("hill.prj", "EPSG:25832"));
    Raster::read(file, &Options::default(), &mut Vec::new())
}

#[test]
fn places() -> Outcome {
    let place = hill()?.place.unwrap();
    assert_eq!(place.origin, [500.0, 920.0]);
    assert_eq!((place.per_col, place.per_row), ([10.0, 0.0], [0.0, -10.0]));
    assert_eq!(place.corner(1, 2), [520.0, 910.0]);
    assert_eq!(place.bounds([0, 1], [1, 3]), [510.0, 910.0, 530.0, 920.0]);
    assert!(!place.is_unit_assumed() && !place.is_degrees());
    assert_eq!(place.cell_metres([0, 2], [0, 4]), Some([10.0, 10.0]));
    let map = place.geojson([0, 1], [0, 1], &json!({"name": "shed"}), &mut Vec::new())?;
    assert_eq!(serde_json::from_str::<Value>(&map)?["features"][0]["properties"]["name"], "shed");
    assert_eq!(Place::in_cells(3).corner(0, 0), [0.0, 3.0]);
    assert!(Raster::companion_paths(Path::new("hill.tif")).contains(&PathBuf::from("hill.tfw")));
    Ok(())
}

#[test]
fn sites() -> Outcome {
    assert_eq!("12".parse(), Ok(Side::Cells(12_usize)));
    assert_eq!(Side::Metres(decimal("2.5")).to_string(), "2.5m");
    assert_eq!("16:9-".parse::<Aspect>()?.min, Some([16, 9]));

    let mut question = Siting::default();
    question.block_above = Some(5.into());
    question.step = Some(2.into());
    question.min_rows = Some("0.02km".parse()?);
    question.sites = Some(3);
    let mut notes = Vec::new();
    let sites: Sites = question.solve(hill()?, Some(hill()?), Control::new(), &mut notes)?;
    let found: Vec<_> = sites.found.iter().map(|site| (site.value, site.cols)).collect();
    assert_eq!(found, [(6.into(), [0, 2]), (2.into(), [3, 4])]);
    assert_eq!(kinds(&notes), [NoteKind::LeftOut]);
    assert_eq!(sites.heights.get(0, 2), Some(8.into()));
    assert_eq!(sites.threshold_side(0, 2), Ordering::Greater);
    assert_eq!(sites.threshold_side(0, 0), Ordering::Equal);
    let map: Value = serde_json::from_str(&sites.geojson(&mut notes)?)?;
    assert_eq!(map["features"][1]["properties"]["site"], 2);
    Ok(())
}

#[test]
fn outlines() -> Outcome {
    let text = "SRID=25832;POLYGON((0 0, 4 0, 4 0, 2 1, 0 3, 0 0))";
    let mut notes = Vec::new();
    let outline = Outline::read(Source::new("plot.wkt", text), &Options::default(), &mut notes)?;
    assert!(!outline.is_angular() && !outline.has_holes());
    assert_eq!(outline.unwrapped(), outline.points);
    assert_eq!(outline.measured(&mut notes), outline.points);
    assert_eq!(outline.ring(&mut notes), [0, 1, 3, 4]);
    let parts = [outline.hull(&mut notes)];
    assert_eq!(parts[0], [0, 1, 4]);
    assert_eq!(outline.sizes(&parts), [[6.into(), 12.into()]]);
    assert_eq!(outline.distortion(&parts, false), None);
    let map: Value = serde_json::from_str(&outline.geojson(&parts, &mut notes))?;
    assert_eq!(map["features"][0]["geometry"]["type"], "Polygon");
    Ok(())
}
