//! The sizes of numbers at which a solver widens its sums or refuses. A refusal that comes sooner
//! breaks callers, and one that comes later may wrap, so each is held here with its answer.

use rstest::rstest;
use sched_time::windows::{Algorithm, Windows};
use sched_time::{Control, SolveError, anchored, pack};

const HOLE: [bool; 12] = {
    let mut flags = [false; 12];
    flags[6] = true;
    flags
};

/// The value, or the bytes asked for, with each number `size` times what it would be at 1.
type Form = fn(size: i128, Control<'_>) -> Outcome;
type Outcome = Result<i128, Option<u128>>;

fn outcome<T, I: std::fmt::Debug, F: std::fmt::Debug>(
    result: Result<T, SolveError<I, F>>,
    value: fn(T) -> i128,
) -> Outcome {
    result.map(value).map_err(|error| match error {
        SolveError::Limit(limit) => Some(limit.asked),
        SolveError::Overflow => None,
        other => panic!("{other:?}"),
    })
}

fn windows(size: i128, control: Control<'_>, form: fn(&[i128]) -> Windows<'_, i128>) -> Outcome {
    let values = [-size; 12];
    outcome(form(&values).start_cost(size).control(control).solve(), |plan| plan.value)
}

fn multiplier_search(size: i128, control: Control<'_>) -> Outcome {
    windows(size, control, |values| {
        Windows::identical(values, 2..=3, 3).algorithm(Algorithm::PriceSearch)
    })
}

fn rows(size: i128, control: Control<'_>) -> Outcome {
    windows(size, control, |values| Windows::identical(values, 3, 3..=4).blocked(&HOLE))
}

fn layers(size: i128, control: Control<'_>) -> Outcome {
    windows(size, control, |values| Windows::identical(values, 3, 1..=4).total(9).tile(1))
}

fn looping_layer(size: i128, control: Control<'_>) -> Outcome {
    windows(size, control, |values| Windows::identical(values, .., 1..=3).total(9))
}

fn anchored(size: i128, control: Control<'_>) -> Outcome {
    let activities = [anchored::Activity::new(3, 3..), anchored::Activity::new(8, 2..)];
    outcome(anchored::Anchored::new(&[-size; 12], &activities).control(control).solve(), |plan| {
        plan.value
    })
}

fn pack(size: i128, control: Control<'_>) -> Outcome {
    let activities = [0, 1, 1].map(|anchor| pack::Activity::new(anchor * size, size));
    outcome(pack::Pack::new(&activities).control(control).solve(), |packing| packing.placed[2].end)
}

/// The largest size from `low` on that `holds`.
fn last(mut low: i128, holds: impl Fn(i128) -> bool) -> i128 {
    let mut high = i128::MAX;
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}

/// `first_widening` is the last size in the narrowest type; `top_bits` are those of the last size of all.
#[rstest]
#[case(multiplier_search, -8, 6_004_799_503_160_661, 87_381)]
#[case(rows, -12, 4_793_490, 1_525_201)]
#[case(layers, -12, 18_512_790, 1_157_049)]
#[case(looping_layer, -12, 657_929, 41_120)]
#[case(anchored, -5, 3_532_045, 220_752)]
#[case(pack, 2, 715_827_882, 44_739_242)]
fn sums_are_right_on_both_sides_of_each_widening(
    #[case] form: Form,
    #[case] value: i128,
    #[case] first_widening: i128,
    #[case] top_bits: i128,
) {
    // The bytes asked for show the type, once the limit admits the bookkeeping.
    let bytes = |size| {
        let mut asked = 0;
        while let Err(more) = form(size, Control::new().max_memory(asked as u64)) {
            asked = more?;
        }
        Some(asked)
    };
    let mut edges = Vec::new();
    let mut size = 1;
    while let Some(asked) = bytes(size) {
        size = last(size, |size| bytes(size) == Some(asked)) + 1;
        edges.push(size - 1);
    }
    let largest = edges.pop().unwrap();
    for size in edges.iter().flat_map(|edge| [*edge, edge + 1]).chain([largest]) {
        assert_eq!(form(size, Control::new()), Ok(value * size));
    }
    assert_eq!((edges[0], largest >> 100), (first_widening, top_bits));
}

/// The least power of two that is still exact beside 1.
#[test]
fn windows_keep_so_many_bits_of_floats() {
    type FloatForm = fn(&[f64]) -> Windows<'_, f64>;
    let forms: [FloatForm; 4] = [
        |values| Windows::identical(values, 3, 3).algorithm(Algorithm::PriceSearch).blocked(&HOLE),
        |values| Windows::identical(values, 3, 3),
        |values| Windows::identical(values, 3, 3).blocked(&HOLE),
        |values| Windows::identical(values, .., 1..=2).total(3),
    ];
    let bits = forms.map(|form| exact_bits(|values| form(values).minimize().solve().is_ok()));
    assert!(bits.iter().zip([109, 116, 115, 114]).all(|(bits, least)| *bits >= least), "{bits:?}");
}

#[test]
fn anchored_and_pack_keep_so_many_bits() {
    let activities = [anchored::Activity::new(2, 1..=3), anchored::Activity::new(6, 1..=2)];
    let anchored =
        |values: &[f64]| anchored::Anchored::new(values, &activities).minimize().solve().is_ok();
    let pack = |values: &[f64]| {
        pack::Pack::new(&[pack::Activity::new(values[11], values[10])]).solve().is_ok()
    };
    assert_eq!([exact_bits(anchored), exact_bits(pack)], [115, 121]);
}

fn exact_bits(is_solved: impl Fn(&[f64]) -> bool) -> i32 {
    let with = |bits: &i32| {
        let mut values = [0.0; 12];
        (values[10], values[11]) = (0.5_f64.powi(*bits), 1.0);
        is_solved(&values)
    };
    (90..130).take_while(with).last().unwrap()
}
