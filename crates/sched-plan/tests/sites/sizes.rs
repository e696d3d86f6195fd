//! Bounds on a site's sides and proportions, in cells and in metres.

use crate::{layer, solve};
use rstest::rstest;
use sched_plan::sites::{Aspect, CellSize, Layer, Place, Side, Siting};
use sched_plan::support::maps::{Crs, Unit};
use sched_plan::{ErrorKind, NoteKind, Setting};

/// As in "min_rows=2 aspect=1:1".
fn asking(settings: &str) -> impl FnOnce(&mut Siting) {
    move |question| {
        for (name, value) in settings.split(' ').map(|word| word.split_once('=').unwrap()) {
            match name {
                "min_rows" => question.min_rows = Some(value.parse().unwrap()),
                "min_cols" => question.min_cols = Some(value.parse().unwrap()),
                "max_rows" => question.max_rows = Some(value.parse().unwrap()),
                "max_cols" => question.max_cols = Some(value.parse().unwrap()),
                "aspect" => question.aspect = value.parse().unwrap(),
                _ => question.cell_size = Some(value.parse().unwrap()),
            }
        }
    }
}

/// Six rows and eight columns, with cells of this width and height.
fn floor([width, height]: [f64; 2]) -> Layer {
    let crs = Crs { unit: Unit::Length(1.0), ..Crs::default() };
    layer(6, 8, vec![0; 48])
        .place(Place::new([0.0; 2], [width, 0.0], [0.0, -height]).in_system(crs))
}

/// In floats, 0.3 / 0.1 is below 3, and 2.1 / 0.7 is above it.
#[rstest]
#[case("max_cols=0.3m max_rows=2.1m", Some([3, 3]))]
#[case("max_cols=0.2999m max_rows=2.7m", Some([3, 2]))]
#[case("min_rows=2.1m max_rows=3", Some([3, 8]))]
#[case("min_rows=4.2m min_cols=0.8m", Some([6, 8]))]
#[case("min_rows=4.2001m", None)]
#[case("min_cols=0.81m", None)]
#[case("min_rows=0m max_rows=1", Some([1, 8]))]
#[case("aspect=2:1 max_cols=2", Some([1, 2]))]
#[case("aspect=2:1- max_cols=6 min_rows=3", Some([3, 6]))]
#[case("aspect=-1:2 max_rows=4 min_cols=2", Some([4, 2]))]
fn sides_round_inwards(#[case] settings: &str, #[case] size: Option<[usize; 2]>) {
    let found = solve(floor([0.1, 0.7]), asking(settings)).map_err(|why| why.kind());
    let found = found.map(|sites| ([sites.found[0].rows[1], sites.found[0].cols[1]], sites.notes));
    assert_eq!(found, size.map(|size| (size, vec![])).ok_or(ErrorKind::Infeasible));
}

#[rstest]
#[case("max_rows=0.6m", &[Setting::MaxRows])]
#[case("max_cols=0", &[Setting::MaxCols])]
#[case("min_rows=2.11m max_rows=3", &[Setting::MinRows, Setting::MaxRows])]
#[case("min_cols=3 max_cols=2", &[Setting::MinCols, Setting::MaxCols])]
#[case("aspect=2:1 max_cols=1", &[Setting::Aspect, Setting::MaxCols])]
#[case("aspect=2:1 max_cols=1 min_rows=0", &[Setting::Aspect, Setting::MinRows, Setting::MaxCols])]
#[case("aspect=2:1- max_cols=5 min_rows=3", &[Setting::Aspect, Setting::MinRows, Setting::MaxCols])]
#[case("aspect=-1:2 max_rows=3 min_cols=2", &[Setting::Aspect, Setting::MinCols, Setting::MaxRows])]
#[case("cell_size=0.1", &[Setting::CellSize, Setting::CellSize])]
#[case("cell_size=0.7", &[Setting::CellSize, Setting::CellSize])]
fn contradictions_name_their_settings(#[case] settings: &str, #[case] named: &[Setting]) {
    let why = solve(floor([0.1, 0.7]), asking(settings)).unwrap_err();
    assert_eq!(
        (why.kind(), &why.message().settings().collect::<Vec<_>>()[..]),
        (ErrorKind::Invalid, named)
    );
}

#[rstest]
#[case(30.0, true)]
#[case(30.000_000_001, true)]
#[case(30.000_001, false)]
#[case(29.999_999, false)]
fn a_cell_size_may_repeat_the_grids_own(#[case] side: f64, #[case] agrees: bool) {
    assert_eq!(solve(floor([side; 2]), asking("cell_size=30m")).is_ok(), agrees);
}

#[test]
fn a_site_is_measured_by_its_own_cells() {
    let mut heights = floor([2.0, 5.0]);
    heights.grid = layer(3, 4, vec![1, 2, 3, 4, 5, 0, 0, 0, 6, 0, 0, 0]).grid;
    let sites = solve(heights, |question| question.max_distinct = Some(1)).unwrap();
    assert_eq!(sites.metres(&sites.found[0]), Some([6.0, 10.0]));
}

/// Rows of a degree run from 70 north to 50. A cell is 55.8 km wide in the middle, 39.1 km in the first
/// row and 70.9 km in the last. Only three cells of one row have data.
#[rstest]
#[case(0, "min_cols=160km", Some(Setting::MinCols))]
#[case(0, "min_cols=115km", None)]
#[case(0, "max_cols=170km", None)]
#[case(19, "max_cols=210km", Some(Setting::MaxCols))]
#[case(19, "max_cols=215km", None)]
#[case(19, "min_cols=160km", None)]
#[case(19, "min_rows=111.4km", Some(Setting::MinRows))]
#[case(0, "max_rows=111.5km", Some(Setting::MaxRows))]
fn a_length_that_is_missed_where_the_site_lies_gets_a_note(
    #[case] row: usize,
    #[case] settings: &str,
    #[case] missed: Option<Setting>,
) {
    let has_data = |at: usize| at / 5 == row && at % 5 >= 2;
    let cells: Vec<f64> = (0..100).map(|at| if has_data(at) { 0.0 } else { f64::NAN }).collect();
    let place = Place::new([0.0, 70.0], [1.0, 0.0], [0.0, -1.0]).in_system(Crs::degrees());
    let notes = solve(layer(20, 5, cells).place(place), asking(settings)).unwrap().notes;
    let notes = notes.iter().map(|note| (note.kind(), note.message().settings().next().unwrap()));
    assert_eq!(Vec::from_iter(notes), Vec::from_iter(missed.map(|it| (NoteKind::Inexact, it))));
}

#[rstest]
#[case("12", Some("12"))]
#[case("1.5 km", Some("1500m"))]
#[case("25mm", Some("0.025m"))]
#[case("0cm", Some("0m"))]
#[case("-1m", None)]
#[case("1.5", None)]
fn sides_are_cells_or_lengths(#[case] text: &str, #[case] written: Option<&str>) {
    assert_eq!(text.parse::<Side>().ok().map(|side| side.to_string()).as_deref(), written);
}

#[test]
fn a_cell_size_is_written_in_metres() {
    assert_eq!("5cm".parse::<CellSize>().unwrap().to_string(), "0.05m");
}

#[rstest]
#[case("16:9", Some([Some([16, 9]); 2]))]
#[case("1:1.25 - 2:1", Some([Some([100, 125]), Some([2, 1])]))]
#[case("2:2-1:1", Some([Some([2, 2]), Some([1, 1])]))]
#[case("3:2-", Some([Some([3, 2]), None]))]
#[case("3:2-4:3", None)]
#[case("-", None)]
#[case("1:0", None)]
#[case("2", None)]
fn aspects_are_ranges_of_ratios(#[case] text: &str, #[case] ends: Option<[Option<[usize; 2]>; 2]>) {
    assert_eq!(text.parse::<Aspect>().ok().map(|aspect| [aspect.min, aspect.max]), ends);
}
