//! The notes on a grid that comes from a file, and what its reader may do.

use crate::{drawn, layer, solve};
use rstest::rstest;
use sched_plan::sites::{Layer, Place, Siting};
use sched_plan::{Control, ErrorKind, Limits, NoteKind, Setting};

fn from_file(layer: Layer) -> Layer {
    Layer::from_file(layer.grid, layer.place, None)
}

/// The first setting that each note names.
fn advised(heights: Layer, ask: impl FnOnce(&mut Siting)) -> Vec<Option<Setting>> {
    let notes = solve(heights, ask).unwrap().notes;
    notes.iter().map(|note| note.message().settings().next()).collect()
}

#[rstest]
#[case(20, 16, None, true)]
#[case(20, 15, None, false)]
#[case::too_few_to_tell(19, 19, None, false)]
#[case::a_range_is_given(20, 20, Some(5), false)]
fn counting_heights_that_nearly_all_differ_is_doubted(
    #[case] cells: usize,
    #[case] distinct: i64,
    #[case] range: Option<i128>,
    #[case] is_doubted: bool,
) {
    let heights = || layer(1, cells, (0..cells as i64).map(|at| at % distinct).collect::<Vec<_>>());
    let ask = |question: &mut Siting| {
        question.max_distinct = Some(2);
        question.max_range = range.map(Into::into);
    };
    let expected = Vec::from_iter(is_doubted.then_some(Some(Setting::Step)));
    assert_eq!(advised(from_file(heights()), ask), expected);
    assert_eq!(advised(heights(), ask), []);
}

#[rstest]
#[case("-9999 -9999 5", &[Some(Setting::Nodata)])]
#[case("2e30 2e30 5", &[Some(Setting::Nodata)])]
#[case("1e30 1e30 5", &[])]
#[case("-9998 -9998 5", &[])]
#[case("5 5 -9999", &[])]
#[case("5 5 -", &[None])]
fn a_site_on_a_marker_is_doubted(#[case] cells: &str, #[case] expected: &[Option<Setting>]) {
    let ask = |question: &mut Siting| question.max_distinct = Some(1);
    assert_eq!(advised(from_file(drawn(cells)), ask), expected);
}

#[rstest]
#[case([1004.0, 497.5], 10.0, false)]
#[case([1004.0, 496.0], 10.0, true)]
#[case([1000.0, 500.0], 13.0, true)]
fn utilities_over_half_a_cell_away_are_doubted(
    #[case] origin: [f64; 2],
    #[case] size: f64,
    #[case] is_doubted: bool,
) {
    let at = |origin, size: f64| drawn("1 1").place(Place::new(origin, [size, 0.0], [0.0, -size]));
    let heights = at([1000.0, 500.0], 10.0);
    let sites = Siting::new().solve(heights, Some(at(origin, size)), Control::new()).unwrap();
    let kinds: Vec<_> = sites.notes.iter().map(|note| note.kind()).collect();
    assert_eq!(kinds, Vec::from_iter(is_doubted.then_some(NoteKind::Assumed)));
}

#[test]
fn missing_cells_are_counted() {
    let notes = solve(from_file(drawn("- 1 - 1 -")), |_| ()).unwrap().notes;
    let text = notes[0].message().to_string();
    let numbers: Vec<usize> = text.split(' ').filter_map(|word| word.parse().ok()).collect();
    assert_eq!((notes[0].kind(), numbers), (NoteKind::Blocked, vec![3, 5]));
}

#[rstest]
#[case(None, None, false)]
#[case(Some(1), None, true)]
#[case(None, Some(1), true)]
fn a_marker_may_have_been_rounded(
    #[case] step: Option<i128>,
    #[case] rounded_to: Option<i128>,
    #[case] names_step: bool,
) {
    let heights = Layer::from_file(drawn("-9999").grid, None, rounded_to.map(Into::into));
    let notes = solve(heights, |question| question.step = step.map(Into::into)).unwrap().notes;
    assert_eq!(notes[0].message().settings().any(|it| it == Setting::Step), names_step);
}

#[test]
fn a_reader_may_round_only_if_no_rule_needs_the_heights() {
    let stepped = || Siting::new().step(5);
    assert_eq!(stepped().step_for_reader(), Some(5.into()));
    let mut on_slopes = stepped();
    on_slopes.max_slope = "5%".parse().ok();
    for question in
        [stepped().block_above(1), stepped().block_below(1), stepped().only([1.into()]), on_slopes]
    {
        assert_eq!(question.step_for_reader(), None);
    }
}

#[test]
fn images_have_their_own_limit_on_cells() {
    let mut limits = Limits::default();
    limits.max_cells = 10;
    limits.max_image_cells = 50;
    assert!(limits.admit_image(50, "cells").is_ok());
    assert_eq!(limits.admit_image(51, "cells").unwrap_err().kind(), ErrorKind::Limit);
}
