//! `max_slope` against Horn's formula in whole numbers.

use crate::{allowed, decimal, layer};
use rstest::rstest;
use sched_plan::sites::{Layer, Place, Slope};
use sched_plan::{Decimal, Numbers};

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
        let (width, length) = (random.i64(1..3), random.i64(1..3));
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
            let slope = 100 * ((across * length).pow(2) + (down * width).pow(2));
            let limit = (8 * width * length * percent).pow(2);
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
        let place = Place::new([5e5, 4e6], [width as f64, 0.0], [0.0, -length as f64]);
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
#[case("0.5773", "1", "30deg", true)]
#[case("0.5774", "1", "30deg", false)]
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
    let ask = |question: &mut sched_plan::sites::Siting| {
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
