//! Lists of values, sizes of cells, and rules in combination.

use crate::{decimal, drawn, layer, solve};
use rstest::rstest;
use sched_plan::sched_json::sched_space::Grid;
use sched_plan::sites::{Boundary, CellSize, Layer, Place, Side, Siting, Slope};
use sched_plan::{Control, ErrorKind, NoteKind, Setting};
use std::cmp::Ordering;

#[rstest]
#[case("5cm", Some("0.05"))]
#[case("50 mm", Some("0.05"))]
#[case("1.5km", Some("1500"))]
#[case("30m", Some("30"))]
#[case("2.5", Some("2.5"))]
#[case("0m", None)]
#[case("-1", None)]
#[case("1e308km", None)]
#[case("3ft", None)]
fn sizes_of_cells(#[case] text: &str, #[case] metres: Option<&str>) {
    assert_eq!(text.parse().ok().map(CellSize::metres), metres.map(decimal));
}

#[rstest]
#[case("1.5:1", Some([6, 9]))]
#[case("-1:2", Some([9, 4]))]
#[case("0:1", None)]
#[case("2:1-1:1", None)]
fn aspects_shape_the_site(#[case] text: &str, #[case] size: Option<[usize; 2]>) {
    let size_with = |aspect| {
        let sites = solve(layer(9, 9, vec![0; 81]), |question| question.aspect = aspect).unwrap();
        [sites.found[0].rows[1], sites.found[0].cols[1]]
    };
    assert_eq!(text.parse().ok().map(size_with), size);
}

#[test]
fn a_cell_size_turns_metres_into_cells() {
    let ask = |question: &mut Siting| {
        question.max_cols = "90cm".parse().ok();
        question.max_rows = Some(Side::Metres(decimal("0.35")));
    };
    let floor = || layer(20, 20, vec![0; 400]);
    let why = solve(floor(), ask).unwrap_err();
    assert!(why.message().settings().any(|setting| setting == Setting::CellSize));

    // The place names no unit, so the size that is given overrules its own.
    for heights in [floor(), floor().place(Place::new([900.0; 2], [7.0, 0.0], [0.0, -7.0]))] {
        let sites = solve(heights, |question| {
            ask(question);
            question.cell_size = "5cm".parse().ok();
        });
        let sites = sites.unwrap();
        assert_eq!((sites.found[0].rows, sites.found[0].cols), ([0, 7], [0, 18]));
        assert_eq!(sites.metres(&sites.found[0]).unwrap()[0], 0.9);
        assert_eq!(sites.notes, []);
    }
}

#[test]
fn listed_values_are_those_before_the_step() {
    let sites = solve(drawn("1 3 5 2/3 1 5.5 4"), |question| {
        question.only = ["1", "3", "5.0"].map(decimal).to_vec();
        question.step = Some(10.into());
        question.max_distinct = Some(1);
        question.sites = Some(3);
    });
    let sites = sites.unwrap();
    let found: Vec<_> = sites.found.iter().map(|site| (site.rows, site.cols)).collect();
    assert_eq!(found, [([0, 2], [0, 2]), ([0, 1], [2, 3])]);
    assert_eq!(sites.notes.iter().map(|note| note.kind()).collect::<Vec<_>>(), [NoteKind::LeftOut]);
}

fn every_rule(question: &mut Siting) {
    let corners = [[0, 0], [5, 0], [5, 3], [0, 3]];
    let ring = corners.map(|corner: [i128; 2]| corner.map(Into::into)).to_vec();
    question.within = Some(Boundary::new(vec![vec![ring]]));
    question.block_above = Some(8.into());
    question.block_below = Some(1.into());
    question.only = vec![2.into()];
    question.max_slope = "100%".parse().ok();
    question.cell_size = "10m".parse().ok();
}

const MIXED: &str = "2 2 9 0 2 9/2 2 3 2 2 2/2 2 2 2 2 -";

#[test]
fn each_blocked_cell_names_its_first_rule() {
    let sites = solve(drawn(MIXED), every_rule).unwrap();
    let rule = |row, col| sites.blocked_by(row, col);
    assert_eq!(rule(0, 5), Some(Setting::Within));
    assert_eq!(rule(0, 2), Some(Setting::BlockAbove));
    assert_eq!(rule(0, 3), Some(Setting::BlockBelow));
    assert_eq!(rule(1, 2), Some(Setting::Only));
    assert_eq!(rule(1, 4), Some(Setting::MaxSlope));
    assert_eq!([rule(1, 1), rule(2, 5), rule(0, 6)], [None; 3]);
    assert_eq!(sites.threshold_side(0, 5), Ordering::Greater);
}

#[test]
fn with_no_site_left_each_rule_gives_its_count() {
    let why = solve(drawn(MIXED), |question| {
        every_rule(question);
        question.min_cols = Some(Side::Cells(2));
    });
    let why = why.unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Infeasible);
    let text = why.message().naming(|setting| format!("<{}>", setting.name()));
    let count_before = |name: &str| {
        let before = text.split(name).next().unwrap();
        before.split(' ').rev().find_map(|word| word.parse::<usize>().ok())
    };
    let names = ["<within>", "<block_above>", "<block_below>", "<only>", "<max_slope>"];
    assert_eq!(names.map(count_before), [2, 2, 1, 4, 14].map(Some), "{text}");
    assert_eq!(why.notes()[0].kind(), NoteKind::Assumed);
}

#[rstest]
#[case(|it: &mut Siting| it.step = Some(0.into()), Setting::Step)]
#[case(|it: &mut Siting| (it.block_below, it.block_above) = (Some(2.into()), Some(1.into())), Setting::BlockBelow)]
#[case(|it: &mut Siting| it.sites = Some(0), Setting::Sites)]
#[case(|it: &mut Siting| it.max_slope = Some(Slope::Degrees(90.into())), Setting::MaxSlope)]
#[case(|it: &mut Siting| it.max_slope = Some(Slope::Percent(5.into())), Setting::CellSize)]
fn an_invalid_question_names_its_setting(#[case] ask: fn(&mut Siting), #[case] setting: Setting) {
    let why = solve(drawn(MIXED), ask).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Invalid);
    assert!(why.message().settings().any(|named| named == setting), "{why}");
}

#[rstest]
fn grids_with_no_cell_have_no_site(#[values([0, 0], [0, 4], [4, 0])] size: [usize; 2]) {
    let empty = || layer(size[0], size[1], Vec::<i32>::new());
    let without_rules = solve(empty(), |_| ()).unwrap_err();
    assert_eq!(solve(empty(), every_rule).unwrap_err().kind(), without_rules.kind());
}

#[test]
fn a_height_on_a_threshold_is_allowed() {
    let sites = solve(drawn("1 2 3 -"), |it| {
        (it.block_below, it.block_above) = (Some(2.into()), Some(2.into()))
    });
    let sites = sites.unwrap();
    assert_eq!(sites.found[0].cols, [1, 2]);
    let sides = [0, 1, 2, 3].map(|col| sites.threshold_side(0, col));
    assert_eq!(sides, [Ordering::Less, Ordering::Equal, Ordering::Greater, Ordering::Equal]);
}

#[rstest]
#[case(None, [1, 4])]
#[case(Some(5), [1, 3])]
fn cells_that_come_avoided_stay_so(#[case] highest: Option<i128>, #[case] cols: [usize; 2]) {
    let mut heights = drawn("1 1 1 9");
    heights.avoided = Grid::from_vec(1, 4, vec![true, false, false, false]).ok();
    let sites = solve(heights, |it| it.block_above = highest.map(Into::into)).unwrap();
    assert_eq!((sites.found[0].cols, sites.blocked_by(0, 0)), (cols, None));
}

#[test]
fn the_tally_counts_only_cells_that_could_be_used() {
    let mut heights = drawn("1 1 1 9 9 9 9 - 1");
    heights.avoided = Grid::from_fn(1, 9, |_, col| col == 0 || col == 3).ok();
    let why =
        solve(heights, |it| (it.block_above, it.min_cols) = (Some(5.into()), Some(Side::Cells(3))));
    let text = why.unwrap_err().to_string();
    let (_, tally) = text.rsplit_once(':').unwrap();
    let numbers: Vec<usize> = tally.split([' ', ',']).filter_map(|it| it.parse().ok()).collect();
    assert_eq!(numbers, [6, 3, 5, 3], "{text}");
}

#[rstest]
#[case::by_the_question(None, "10")]
#[case::by_the_reader_to_another(Some(3), "10")]
#[case::by_the_reader_already(Some(5), "12")]
fn heights_are_rounded_once(#[case] rounded_to: Option<i128>, #[case] height: &str) {
    let heights = Layer::from_file(drawn("12").grid, None, rounded_to.map(Into::into));
    let sites = solve(heights, |question| question.step = Some(5.into())).unwrap();
    assert_eq!(sites.heights.get(0, 0), Some(decimal(height)));
}

#[test]
fn utilities_too_far_apart_to_stay_exact_get_a_note() {
    let sites = Siting::new().solve(drawn("1 1"), Some(drawn("1e-30 1e30")), Control::new());
    assert!(sites.unwrap().notes.iter().map(|note| note.kind()).eq([NoteKind::Inexact]));
}
