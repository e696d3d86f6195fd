//! `sched-json`.

use crate::{Outcome, decimal};
use sched_json::{
    Answer, BadNumber, Bounds, Control, Decimal, Error, Infeasible, Invalid, NumberGrid, Numbers,
    Problem, Progress, Ties, anchored, lexmin, matrix, pack, polygon, sched_space, sched_time,
    windows,
};
use serde::Serialize;
use std::{fmt::Display, hash::Hash, str::FromStr};

implements!(windows::Windows, windows::Activity, anchored::Anchored, pack::Pack => Clone + Default);
implements!(lexmin::Lexmin, polygon::Polygon, matrix::Matrix, NumberGrid => Clone + Default);
implements!(windows::Answer, pack::Answer, pack::Placement, lexmin::Answer => Clone + Eq + Serialize);
implements!(polygon::Answer, matrix::Answer, Answer => Clone + Eq + Serialize);
implements!(Problem, Progress, anchored::Activity => Clone);
implements!(Error, Invalid, Infeasible => Clone + Eq + std::error::Error);
implements!(BadNumber => Copy + Eq + std::error::Error);
implements!(Decimal => Copy + Default + Ord + Hash + Display + Serialize + From<i128> + FromStr<Err = BadNumber>);
implements!(Numbers => Clone + Default + FromIterator<Decimal> + FromIterator<Option<Decimal>>);
implements!(Numbers => From<Vec<u8>> + From<Vec<u16>> + From<Vec<u32>> + From<Vec<u64>> + From<Vec<f32>>);
implements!(Numbers => From<Vec<i8>> + From<Vec<i16>> + From<Vec<i32>> + From<Vec<i64>> + From<Vec<f64>>);

has_fields!(windows::Windows {
    values: Numbers, activities: Option<Vec<windows::Activity>>, count: Bounds, length: Bounds,
    minimize: bool, ties: Ties, min_gap: usize, max_gap: Option<usize>, total: Option<Bounds>,
    running: Option<usize>, idle: Option<usize>, any_order: bool, start_cost: Decimal,
});
has_fields!(windows::Activity {
    length: Bounds, profile: Option<Numbers>, release: Option<usize>, deadline: Option<usize>,
});
has_fields!(windows::Answer { value: Decimal, windows: Vec<[usize; 2]>, is_rounded: bool });
has_fields!(anchored::Anchored {
    values: Numbers, activities: Vec<sched_time::anchored::Activity>, minimize: bool, ties: Ties,
});
has_fields!(pack::Pack {
    anchors: Numbers, lengths: Numbers, from: Option<Decimal>, until: Option<Decimal>,
});
has_fields!(pack::Answer { value: usize, placed: Vec<pack::Placement>, is_rounded: bool });
has_fields!(pack::Placement { activity: usize, start: Decimal, end: Decimal });
has_fields!(lexmin::Lexmin { values: Numbers, count: usize, length: usize });
has_fields!(lexmin::Answer { value: Vec<Decimal>, windows: Vec<[usize; 2]>, is_rounded: bool });
has_fields!(polygon::Polygon {
    vertices: NumberGrid, parts: usize, max_chords: Option<usize>, min_vertices: Option<usize>,
    perimeter: bool, weights: Option<NumberGrid>,
});
has_fields!(polygon::Answer { value: Decimal, parts: Vec<Vec<usize>>, is_rounded: bool });
has_fields!(matrix::Matrix {
    heights: NumberGrid, max_distinct: Option<usize>, max_range: Option<Decimal>,
    utilities: Option<NumberGrid>, aggregate_max: bool, min_rows: Option<usize>,
    min_cols: Option<usize>, max_rows: Option<usize>, max_cols: Option<usize>,
    min_aspect: Option<[usize; 2]>, max_aspect: Option<[usize; 2]>,
});
has_fields!(matrix::Answer {
    value: Decimal,
    area: usize,
    rows: [usize; 2],
    cols: [usize; 2],
    is_rounded: bool,
});

/// Fails to compile unless each problem's causes convert, and stand in the variant of that name.
macro_rules! wraps_causes {
    ($($variant:ident: $library:ident::$problem:ident,)+) => {$(
        implements!(Invalid => From<$library::$problem::Invalid>);
        implements!(Infeasible => From<$library::$problem::Infeasible>);
        const _: fn($library::$problem::Invalid) -> Invalid = Invalid::$variant;
        const _: fn($library::$problem::Infeasible) -> Infeasible = Infeasible::$variant;
    )+};
}

wraps_causes! {
    Windows: sched_time::windows,
    Anchored: sched_time::anchored,
    Pack: sched_time::pack,
    Lexmin: sched_time::lexmin,
    Polygon: sched_space::polygon,
    Matrix: sched_space::matrix,
}

#[test]
fn decimals() -> Outcome {
    let price = Decimal::new(125_i128, -2_i32);
    assert_eq!(Decimal::parse("1.250")?, price);
    assert_eq!(Decimal::from_f64(1.25), Some(price));
    assert_eq!(Decimal::from_f32(0.3), Some(decimal("0.3")));
    assert_eq!(price.to_f64(), 1.25_f64);
    assert_eq!(price.places(), 2_u32);
    assert_eq!(price.units_at(3_u32), Some(1250_i128));
    assert!(price.is_positive() && !price.negated().is_positive());
    assert_eq!(price.checked_mul(Decimal::from(2)), Some(decimal("2.5")));
    assert_eq!(price.divided_by(5_u64), Some(decimal("0.25")));
    assert_eq!(price.floor_to(Decimal::ONE), Some(Decimal::ONE));
    assert_eq!(serde_json::to_string(&price)?, price.to_string());

    assert_numbered!(BadNumber: Syntax TooManyDigits OutOfRange);
    assert_eq!(Decimal::parse("one"), Err(BadNumber::Syntax));
    let wanted: &'static str = BadNumber::Syntax.wanted();
    assert!(!wanted.is_empty());
    Ok(())
}

#[test]
fn lists_and_grids() -> Outcome {
    let mut numbers = Numbers::from(vec![0.1, 0.2, 7.5]);
    numbers.push(Some(4.into()));
    assert_eq!(numbers.sum(0..2), Some(decimal("0.3")));
    numbers.mark_missing(&[false, true]);
    assert_eq!((numbers.len(), numbers.is_empty()), (4, false));
    assert!(numbers.places() >= 1_u32);
    assert_eq!(numbers.missing(), Some(&[false, true, false, false][..]));
    assert_eq!(numbers.first_missing(), Some(1));
    assert_eq!(numbers.get(1), None);
    assert_eq!(numbers.iter().clone().len(), 4);
    let floored: Result<Numbers, Decimal> = numbers.floor_to(2.into());
    assert_eq!(floored.unwrap().iter().nth(2), Some(Some(6.into())));

    let grid: Result<NumberGrid, Error> = NumberGrid::new(2, 2, numbers);
    let grid = grid?;
    assert_eq!((grid.rows(), grid.cols(), grid.cells().len()), (2, 2, 4));
    assert_eq!(grid.get(1, 0), Some(decimal("7.5")));
    assert_eq!(grid.extremes(0..2, 1..2), Some([4.into(), 4.into()]));
    Ok(())
}

#[test]
fn problems_on_a_line() -> Outcome {
    let values = Numbers::from(vec![3, -5, 4]);
    let mut best = windows::Windows::default();
    best.values = values.clone();
    best.count = Bounds::new(None, Some(2));
    let answer: windows::Answer = best.solve(Control::new())?;
    assert_eq!(answer.windows, [[0, 1], [2, 3]]);
    assert_eq!(best.values_by_count(Control::new())?, [0, 4, 7].map(|sum| Some(sum.into())));
    assert_eq!(Problem::Windows(best).solve(Control::new())?, Answer::Windows(answer));

    let mut around = anchored::Anchored::default();
    around.values = values.clone();
    around.activities = vec![anchored::Activity::new(1, 1..=2)];
    let answer: windows::Answer = around.solve(Control::new())?;
    assert_eq!(answer.windows, [[1, 3]]);
    assert_eq!(Problem::Anchored(around).solve(Control::new())?, Answer::Windows(answer));

    let mut cover = lexmin::Lexmin::default();
    cover.values = values.clone();
    cover.count = 1;
    cover.length = 1;
    let answer = cover.solve(Control::new())?;
    assert_eq!(answer.windows, [[0, 1]]);
    assert_eq!(Problem::Lexmin(cover).solve(Control::new())?, Answer::Lexmin(answer));

    let mut quay = pack::Pack::default();
    quay.anchors = values;
    quay.lengths = vec![1, 1, 1].into();
    let answer = quay.solve(Control::new())?;
    assert_eq!((answer.value, answer.placed[0].activity), (3, 1));
    assert_eq!(Problem::Pack(quay).solve(Control::new())?, Answer::Pack(answer));
    Ok(())
}

#[test]
fn problems_in_the_plane() -> Outcome {
    let grid = NumberGrid::new(3, 2, vec![0, 0, 3, 0, 0, 3].into())?;
    let mut plot = polygon::Polygon::default();
    plot.vertices = grid.clone();
    plot.parts = 1;
    let answer = plot.solve(Control::new())?;
    assert_eq!(answer.value, decimal("4.5"));
    assert_eq!(Problem::Polygon(plot).solve(Control::new())?, Answer::Polygon(answer));

    let mut terrain = matrix::Matrix::default();
    terrain.heights = grid;
    terrain.max_distinct = Some(1);
    let answer = terrain.solve(Control::new())?;
    assert_eq!((answer.rows, answer.cols), ([0, 1], [0, 2]));
    assert_eq!(Problem::Matrix(terrain).solve(Control::new())?, Answer::Matrix(answer));
    Ok(())
}

#[test]
fn json_text() -> Outcome {
    let text = r#"{"problem":"windows","values":[0.1,0.2]}"#;
    let answer: Answer = sched_json::solve(text, Control::new())?;
    assert_eq!(answer.to_json(), r#"{"status":"optimal","value":0.3,"windows":[[0,2]]}"#);
    assert_eq!(serde_json::to_string(&answer)?, r#"{"value":0.3,"windows":[[0,2]]}"#);
    assert!(!answer.is_rounded());

    let _: [fn(String) -> Invalid; 2] = [Invalid::Syntax, Invalid::Field];
    assert!(matches!(Problem::from_json("{"), Err(Error::Invalid(Invalid::Syntax(_)))));
    assert!(matches!(Problem::from_json("{}"), Err(Error::Invalid(Invalid::Field(_)))));
    let too_long = r#"{"problem":"windows","values":[1],"total":2}"#;
    let error: sched_time::SolveError<Invalid, Infeasible> =
        sched_json::solve(too_long, Control::new()).unwrap_err();
    assert!(matches!(error, Error::Infeasible(Infeasible::Windows(_))));
    assert!(sched_json::failure_to_json(&error).starts_with(r#"{"status":"infeasible","#));
    Ok(())
}
