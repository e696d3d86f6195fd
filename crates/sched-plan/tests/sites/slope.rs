//! `max_slope` against Horn's formula in whole numbers.

use crate::{allowed, decimal, layer, solve};
use rstest::rstest;
use sched_plan::sites::{HeightUnit, Layer, Place, Siting, Slope};
use sched_plan::{Decimal, Numbers, Setting};

fn gentle_cells(heights: Layer, limit: &str, cell_size: Option<&str>) -> Vec<bool> {
    allowed(heights, |question| {
        question.max_slope = Some(limit.parse().unwrap());
        question.cell_size = cell_size.map(|size| size.parse().unwrap());
        // The slope is that of the heights before they are rounded.
        question.step = Some(1000.into());
    })
}

#[rstest]
#[case("5%", Some(Slope::Percent(5.into())))]
#[case("250 %", Some(Slope::Percent(250.into())))]
#[case("2.5deg", Some(Slope::Degrees(decimal("2.5"))))]
#[case("0°", Some(Slope::Degrees(0.into())))]
#[case("5", None)]
#[case("-1%", None)]
#[case("90deg", None)]
fn slopes_need_a_unit(#[case] text: &str, #[case] slope: Option<Slope>) {
    assert_eq!(text.parse().ok(), slope);
}

/// Heights in tenths of a metre vary so little that many slopes equal the limit.
#[test]
fn random_terrains_in_every_kind_of_number() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut ties = 0;
    for _ in 0..400 {
        let (rows, cols) = (random.usize(1..9), random.usize(1..12));
        let base = [0, 12_345, -987][random.usize(..3)];
        let tenths: Vec<Option<i64>> = (0..rows * cols)
            .map(|_| (random.u8(..40) > 0).then(|| base + random.i64(0..4)))
            .collect();
        // The steps of a column and of a row: upright, turned or sheared.
        let (width, length) = (random.i64(1..3), random.i64(1..3));
        let [u, v] = match random.u8(..4) {
            0 => [[width, 1], [length, -width * length - 1]],
            1 => [[width, 0], [random.i64(-3..=3), length]],
            _ => [[width, 0], [0, -length]],
        };
        let percent = 5 * random.i64(0..4);

        let mut is_gentle = |cell: usize| {
            let (row, col) = (cell / cols, cell % cols);
            let (mut across, mut down) = (0, 0);
            for (dy, dx) in (-1..=1).flat_map(|dy| (-1..=1).map(move |dx| (dy, dx))) {
                let row = row.checked_add_signed(dy).filter(|row| *row < rows)?;
                let col = col.checked_add_signed(dx).filter(|col| *col < cols)?;
                let height = tenths[row * cols + col]?;
                across += (dx * (2 - dy.abs())) as i64 * height;
                down += (dy * (2 - dx.abs())) as i64 * height;
            }
            // The inverse of the matrix of the steps' dot products measures the gradient.
            let dot = |a: [i64; 2], b: [i64; 2]| a[0] * b[0] + a[1] * b[1];
            let (uu, uv, vv) = (dot(u, u), dot(u, v), dot(v, v));
            let slope = 100 * (across * across * vv - 2 * across * down * uv + down * down * uu);
            let limit = (8 * percent).pow(2) * (uu * vv - uv * uv);
            ties += usize::from(slope == limit);
            Some(slope <= limit)
        };
        let expected: Vec<bool> =
            (0..rows * cols).map(|cell| is_gentle(cell) == Some(true)).collect();

        let heights: Vec<Option<Decimal>> =
            tenths.iter().map(|tenths| tenths.map(|it| Decimal::new(it.into(), -1))).collect();
        let floats = || heights.iter().map(|height| height.map_or(f64::NAN, Decimal::to_f64));
        let lifted = |height: &Option<Decimal>| height.as_ref()?.checked_add(Decimal::new(1, 20));
        let kinds: [Numbers; 4] = [
            heights.iter().copied().collect(),
            heights.iter().map(lifted).collect(),
            floats().collect::<Vec<f64>>().into(),
            floats().map(|float| float as f32).collect::<Vec<f32>>().into(),
        ];
        let place = Place::new([5e5, 4e6], u.map(|x| x as f64), v.map(|x| x as f64));
        for cells in kinds {
            let heights = layer(rows, cols, cells).place(place.clone());
            assert_eq!(gentle_cells(heights, &format!("{percent}%"), None), expected, "{tenths:?}");
        }
    }
    assert!(ties > 20, "only {ties} slopes were at their limit");
}

#[rstest]
#[case("0.3", "0.1", "300%", true)]
#[case("0.3", "0.1", "299.99999999999999999999%", false)]
#[case("0.7", "0.7", "45deg", true)]
#[case("0.70000000000000000001", "0.7", "45deg", false)]
#[case("0.5773502691896257645", "1", "30deg", true)]
#[case("0.5773502691896257646", "1", "30deg", false)]
#[case("1.7320508075688772935", "1", "60deg", true)]
#[case("1.7320508075688772936", "1", "60deg", false)]
#[case("0.0524", "1", "3deg", true)]
#[case("0.0525", "1", "3deg", false)]
#[case("1e-200", "1", "0%", false)]
#[case("1e-200", "1e-200", "100%", true)]
fn ramps_at_the_limit(
    #[case] rise: &str,
    #[case] cell: &str,
    #[case] limit: &str,
    #[case] is_gentle: bool,
) {
    let row = [decimal(rise).negated(), Decimal::default(), decimal(rise)];
    let ramp: Numbers = row.into_iter().cycle().take(9).collect();
    let ask = |question: &mut Siting| {
        question.max_slope = limit.parse().ok();
        question.cell_size = cell.parse().ok();
    };
    assert_eq!(allowed(layer(3, 3, ramp), ask)[4], is_gentle);
}

#[test]
fn in_degrees_each_row_has_its_own_width() {
    // Rows of 0.005 degrees run south from 60.1 north. At 60 north a cell is 279.0 m wide.
    let ramp: Vec<i32> = (0..40 * 3).map(|cell| 279 * (cell % 3)).collect();
    let place = Place::new([10.0, 60.1], [0.005, 0.0], [0.0, -0.005]);
    let cells = gentle_cells(layer(40, 3, ramp).place(place), "100%", None);
    let rows: Vec<usize> = (0..40).filter(|row| cells[3 * row + 1]).collect();
    assert_eq!(rows, (20..39).collect::<Vec<usize>>());
}

/// Rises by 1 from each column to the next.
fn ramp() -> Layer {
    layer(3, 3, vec![0, 1, 2, 0, 1, 2, 0, 1, 2])
}

#[rstest]
#[case("m", 10.0, "10")]
#[case("ft", 10.0, "3.048")]
#[case("ft", 25.0 * 0.3048, "4")]
#[case("us-ft", 25.0 * 0.304_800_609_601_219, "4")]
#[case("US-ft", 1200.0 / 3937.0, "100")]
fn heights_count_in_their_unit(
    #[case] unit: HeightUnit,
    #[case] cell: f64,
    #[case] percent: Decimal,
) {
    assert_eq!(unit.to_string().parse(), Ok(unit));
    for (change, is_gentle) in [("1e-3", true), ("0", true), ("-1e-18", false), ("-1e-3", false)] {
        let limit = Slope::Percent(percent.checked_add(decimal(change)).unwrap());
        let mut heights = ramp().place(Place::new([5e5, 4e6], [cell, 0.0], [0.0, -cell]));
        let asked = allowed(heights.clone(), |it| {
            (it.max_slope, it.height_unit) = (Some(limit), Some(unit))
        });
        heights.height_unit = Some(unit);
        let named = allowed(heights, |it| it.max_slope = Some(limit));
        assert_eq!([asked[4], named[4]], [is_gentle; 2], "{change}");
    }
}

#[rstest]
#[case(None, None, Some(Setting::MaxSlope))]
#[case(Some(HeightUnit::Foot), None, None)]
#[case(None, Some(HeightUnit::Foot), None)]
#[case(Some(HeightUnit::Foot), Some(HeightUnit::Foot), None)]
#[case(Some(HeightUnit::Metre), Some(HeightUnit::Foot), Some(Setting::HeightUnit))]
fn a_unit_that_is_assumed_or_overruled_gets_a_note(
    #[case] named: Option<HeightUnit>,
    #[case] asked: Option<HeightUnit>,
    #[case] noted: Option<Setting>,
) {
    let mut heights = Layer::from_file(ramp().grid, None, None);
    heights.height_unit = named;
    let is_in_feet = named.or(asked).is_some();
    let sites = solve(heights, |question| {
        question.max_slope = if is_in_feet { "31%" } else { "100%" }.parse().ok();
        question.cell_size = "1m".parse().ok();
        question.height_unit = asked;
    });
    let notes = sites.unwrap().notes;
    let settings: Vec<_> = notes.iter().filter_map(|it| it.message().settings().next()).collect();
    assert_eq!(settings, Vec::from_iter(noted));
}

#[rstest]
#[case(1.0, Some(HeightUnit::Metre))]
#[case(0.3048, Some(HeightUnit::Foot))]
#[case(0.304_800_6, Some(HeightUnit::UsFoot))]
#[case(0.304_797, None)]
fn a_unit_is_known_by_its_length(#[case] metres: f64, #[case] unit: Option<HeightUnit>) {
    assert_eq!(HeightUnit::from_metres(metres), unit);
}

#[rstest]
#[case([10.0, 0.0], [0.0, 0.0])]
#[case([10.0, 0.0], [20.0, 0.0])]
fn cells_with_no_area_have_no_slope(#[case] per_col: [f64; 2], #[case] per_row: [f64; 2]) {
    let level = layer(3, 3, vec![0; 9]).place(Place::new([5e5, 4e6], per_col, per_row));
    assert_eq!(gentle_cells(level, "5%", None), [false; 9]);
}

/// Floats cannot hold the larger of these heights, and the shear magnifies their error.
#[rstest]
fn large_heights_on_thin_cells_are_decided_exactly(
    #[values(0, 1 << 24, 1 << 53, 1 << 60)] base: i64,
) {
    // The plane rises by 3 for each metre east, and by 4 for each metre north.
    let cells: Vec<i64> = (0..9).map(|at| base + 3 * (at % 3) + 3004 * (at / 3)).collect();
    let heights = layer(3, 3, cells).place(Place::new([5e5, 4e6], [1.0, 0.0], [1000.0, 1.0]));
    for (limit, is_gentle) in [("500%", true), ("499.9999999999999999%", false), ("501%", true)] {
        assert_eq!(allowed(heights.clone(), |it| it.max_slope = limit.parse().ok())[4], is_gentle);
    }
}

#[rstest]
fn slopes_are_written_as_they_are_read(#[values("2.5%", "3deg")] text: &str) {
    assert_eq!(text.parse::<Slope>().unwrap().to_string(), text);
}
