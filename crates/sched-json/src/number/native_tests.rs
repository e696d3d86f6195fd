//! Entries kept in machine types give what their decimals give.

use super::{Decimal, NumberGrid, Numbers};
use crate::matrix::Matrix;
use rstest::rstest;
use sched_time::Control;

/// Lists of 48 entries, many of which differ by round amounts or by one float more or less.
fn lists() -> impl Iterator<Item = Numbers> {
    (0..40_u64).flat_map(|seed| {
        let random = (1..=48)
            .map(|at: u64| (at * at + 99 * seed * at).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40);
        let base = [0, -3, 10_000, -77_777][seed as usize % 4];
        let tenths = random.clone().map(|random| base + (random % 6) as i32);
        let doubles = tenths.clone().map(|tenths| f64::from(tenths) / 10.0);
        let singles = doubles.clone().zip(random).map(|(double, random)| match random % 23 {
            0 => f32::NAN,
            1..4 if double != 0.0 => (double as f32).next_up(),
            4..7 if double != 0.0 => (double as f32).next_down(),
            _ => double as f32,
        });
        [
            singles.collect::<Vec<f32>>().into(),
            doubles.collect::<Vec<f64>>().into(),
            tenths.clone().map(|tenths| tenths as u8).collect::<Vec<u8>>().into(),
            tenths.collect::<Vec<i32>>().into(),
        ]
    })
}

fn problem(rows: usize, cells: Numbers, range: Decimal, max_distinct: Option<usize>) -> Matrix {
    let heights = NumberGrid::new(rows, cells.len() / rows, cells).unwrap();
    Matrix { heights, max_range: Some(range), max_distinct, ..Matrix::default() }
}

#[rstest]
fn sites_are_the_same(
    #[values("0", "0.1", "0.3", "0.29999999", "2.5", "300", "-0.5")] range: Decimal,
) {
    for (natives, most) in lists().flat_map(|list| [(list.clone(), None), (list, Some(4))]) {
        let solve = |cells| problem(6, cells, range, most).solve(Control::new());
        assert_eq!(solve(natives.iter().collect()), solve(natives));
    }
}

#[rstest]
fn bands_are_the_same(#[values("0.1", "0.3", "2", "1e-9", "1e12")] step: Decimal) {
    for natives in lists() {
        let floors = natives.floor_to(step).unwrap();
        assert!(floors.iter().eq(natives.iter().map(|entry| entry?.floor_to(step))));
        let solve = |cells| problem(8, cells, step, None).solve(Control::new());
        assert_eq!(solve(floors.iter().collect()), solve(floors));
    }
}

#[rstest]
#[case([-1e-40, 20.0], "20", 1)]
#[case([1e-40, 20.0], "20", 2)]
#[case([1.6e38, 1.8e38], "2e37", 2)]
#[case([3e38, 3e38], "1e-30", 2)]
fn a_range_is_exact_at_any_size(
    #[case] cells: [f32; 2],
    #[case] range: Decimal,
    #[case] area: usize,
) {
    let answer = problem(1, cells.to_vec().into(), range, None).solve(Control::new()).unwrap();
    assert_eq!((answer.area, answer.is_rounded), (area, false));
}

#[test]
fn floats_add_and_grow_as_decimals() {
    let mut numbers = Numbers::from(vec![0.1_f32, 0.2, 0.125]);
    numbers.mark_missing(&[false, false, true]);
    assert_eq!((numbers.places(), numbers.sum(0..3)), (1, "0.3".parse().ok()));
    numbers.push(Some(Decimal::ONE));
    assert!(numbers.iter().eq(["0.1", "0.2", "", "1"].map(|text| text.parse().ok())));
}
